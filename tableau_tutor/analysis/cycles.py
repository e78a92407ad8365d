"""Replaying the cycle of a catalog problem."""

from ..catalog import entry, example, examples
from ..engine.run import Run
from ..methods.custom import Pivots
from ..methods.solve import solve
from ..model.errors import InputError


def replay_cycle(name: str, on_cycle: str = "stop") -> Run:
    """Run a cycling example under the rule and tie rule that make it cycle, or by its list of pivots.

    >>> run = replay_cycle("solow")
    >>> run.status, len(run.cycle)
    ('cycling', 6)
    """
    item = entry(name)
    if not item.cycle:
        raise InputError(f"{name} has no known cycle. These do: {', '.join(examples('cycling'))}.")
    return solve(example(name), item.rule or Pivots(item.cycle), item.ties, on_cycle=on_cycle)
