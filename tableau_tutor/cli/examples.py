"""``tableau-tutor examples``."""

import click

from ..catalog import SETS, entry, example, examples
from ..conveniences import document
from .terminal import show

_HEADINGS = {
    "teaching": "For a first course",
    "papers": "From the papers, or for their methods",
    "cycling": "Problems that can cycle",
    "gass-vinjamuri": "The eleven of Gass and Vinjamuri (2004)",
}


@click.command("examples", short_help="List the example problems, or show one.")
@click.argument("name", required=False)
def command(name: str | None) -> None:
    """List the examples, or the set NAME (such as gass-vinjamuri), or show the example NAME."""
    if name and name not in SETS:
        _show_example(name)
        return
    for group in [name] if name else SETS[:3]:
        click.secho(f"{_HEADINGS[group]} ({group})", bold=True)
        for listed in examples(group):
            click.echo(f"  {listed:<28} {entry(listed).summary}")
        click.echo()
    click.echo("Show one with: tableau-tutor examples NAME\nSolve one with: tableau-tutor solve NAME")


def _show_example(name: str) -> None:
    show(document(example(name), title=name))
    if name in examples("cycling"):
        item = entry(name)
        pivots = ", ".join(f"{entering} for {leaving}" for entering, leaving in item.cycle)
        click.echo(
            f"\nThe pivots of its cycle: {pivots}.\nReplay them with: tableau-tutor solve {name}"
            " --replay-cycle"
        )
