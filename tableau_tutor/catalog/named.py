"""The named examples, which live in the data files beside this one."""

import re
import sys
from dataclasses import dataclass, field, replace
from functools import cache
from importlib.resources import files

from ..formats import parse
from ..model.errors import unknown
from ..model.problem import Problem
from .cubes import klee_minty

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

SETS = ("teaching", "papers", "cycling", "gass-vinjamuri")

_CUBE = re.compile(r"klee-minty(?:-([0-9]{1,6})(?:-([0-9]))?)?")


@dataclass(frozen=True)
class Entry:
    """An example as its data file has it. `origin` says how far its numbers can be trusted."""

    group: str
    summary: str
    problem: str = ""
    story: str = ""
    source: str = ""
    origin: str = ""
    basis: list[str] = field(default_factory=list)
    gass_vinjamuri: int | None = None
    rule: str | None = None
    ties: str = "top-row"
    cycle: list[list[str]] = field(default_factory=list)


@cache
def _entries() -> dict[str, Entry]:
    entries: dict[str, Entry] = {}
    for group in SETS[:3]:
        table = tomllib.loads((files(__package__) / "data" / f"{group}.toml").read_text(encoding="utf-8"))
        entries |= {name: Entry(group, **fields) for name, fields in table.items()}
        if group == "papers":
            entries["klee-minty"] = Entry(
                group, "Dantzig's rule visits every vertex; klee-minty-N has size N"
            )
    return entries


def entry(name: str) -> Entry:
    if not isinstance(name, str) or name not in _entries():
        raise unknown("example", name, _entries())
    return _entries()[name]


def is_example(name: str) -> bool:
    return name in _entries() or bool(_CUBE.fullmatch(name))


def examples(group: str | None = None) -> list[str]:
    """The names of all examples, or of the set ``teaching``, ``papers``, ``cycling`` or ``gass-vinjamuri``.

    >>> len(examples("gass-vinjamuri"))
    11
    """
    if group is not None and group not in SETS:
        raise unknown("set of examples called", group, SETS)
    if group == "gass-vinjamuri":
        return [name for name, item in _entries().items() if item.gass_vinjamuri]
    return [name for name, item in _entries().items() if group in (None, item.group)]


def example(name: str) -> Problem:
    """A named problem. Its `about` says what it shows and where its numbers come from.

    >>> example("beale").basis
    ('x5', 'x6', 'x7')
    """
    if isinstance(name, str) and (cube := _CUBE.fullmatch(name)):
        return klee_minty(int(cube[1] or 3), int(cube[2] or 1))
    item = entry(name)
    problem = parse(item.problem)
    listed = f"; problem {item.gass_vinjamuri} of Gass and Vinjamuri (2004)" if item.gass_vinjamuri else ""
    about = (item.story or f"{item.summary}.", item.source and f"Source: {item.source}{listed}.", item.origin)
    return replace(
        problem,
        name=name,
        basis=tuple(item.basis) or None,
        about=tuple(filter(None, about)),
    )
