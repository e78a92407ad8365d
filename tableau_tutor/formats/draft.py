"""A problem while it is being read: what every reader fills in, with the limits on its size."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from gmpy2 import mpq

from ..model.errors import InputError
from ..model.numbers import Number, inner, public, rational
from ..model.problem import Constraint, Problem, Variable

MAX_ROWS = 100_000
MAX_COLUMNS = 100_000
MAX_WARNINGS = 20
ZERO, ONE = mpq(0), mpq(1)
HUGE = mpq(10) ** 30
"""From this size on, a limit in a solver's file means no limit."""


def number(text: str) -> Number:
    """A decimal or a fraction, exactly."""
    return mpq(int(text)) if len(text) < 19 and text.isascii() and text.isdigit() else inner(rational(text))


def listing(names: Iterable[str], most: int = 5) -> str:
    """``x, y and z``, cut short if there are many."""
    words = list(names)
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


@dataclass
class Column:
    lower: Number | None = ZERO
    upper: Number | None = None
    integer: bool = False

    def make_binary(self) -> None:
        """Narrow the bounds to [0, 1]."""
        self.lower = ZERO if self.lower is None else max(self.lower, ZERO)
        self.upper = ONE if self.upper is None else min(self.upper, ONE)
        self.integer = True


@dataclass
class Row:
    name: str | None
    terms: dict[str, Number]
    lower: Number | None = None
    upper: Number | None = None


@dataclass
class Draft:
    sense: str = "min"
    name: str = ""
    objective_name: str = "z"
    objective: dict[str, Number] = field(default_factory=dict)
    constant: Number = ZERO
    columns: dict[str, Column] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)
    basis: tuple[str, ...] | None = None
    notes: dict[str, str] = field(default_factory=dict)

    def column(self, name: str) -> Column:
        """The column of this name, which is added if it is new."""
        if name not in self.columns:
            if len(self.columns) >= MAX_COLUMNS:
                raise InputError(f"A problem may have at most {MAX_COLUMNS:,} variables.")
            self.columns[name] = Column()
        return self.columns[name]

    def add(self, row: Row) -> Row:
        if len(self.rows) >= MAX_ROWS:
            raise InputError(f"A problem may have at most {MAX_ROWS:,} constraints.")
        self.rows.append(row)
        return row

    def warn(self, message: str, kind: str = "") -> None:
        """Note a reading that had to be chosen. Of one `kind`, only the first is kept."""
        self.notes.setdefault(kind or message, message)

    def problem(self) -> Problem:
        warnings = list(self.notes.values())
        if len(warnings) > MAX_WARNINGS:
            warnings[MAX_WARNINGS:] = [f"There are {len(warnings) - MAX_WARNINGS} more warnings."]
        if whole := [name for name, column in self.columns.items() if column.integer]:
            warnings.append(
                f"{listing(whole)} {'is' if len(whole) == 1 else 'are'} declared integer, but the linear "
                "relaxation is solved: the answer may have fractions."
            )
        rows = [row for row in self.rows if row.lower is not None or row.upper is not None]
        return Problem(
            self.sense,
            _public(self.objective),
            tuple(
                Constraint(name, _public(row.terms), public(row.lower), public(row.upper))
                for name, row in zip(_row_names(rows), rows, strict=True)
            ),
            tuple(
                Variable(name, public(column.lower), public(column.upper), column.integer)
                for name, column in self.columns.items()
            ),
            public(self.constant),
            name=self.name,
            objective_name=self.objective_name,
            basis=self.basis,
            warnings=tuple(warnings),
        )


def _public(terms: dict[str, Number]) -> dict[str, Any]:
    return {name: public(value) for name, value in terms.items()}


def _row_names(rows: list[Row]) -> list[str]:
    """Unnamed rows are c1, c2, ... by position, with a prime where the user has taken that name."""
    taken = {row.name for row in rows}
    names = []
    for position, row in enumerate(rows, 1):
        name = row.name or f"c{position}"
        while not row.name and name in taken:
            name += "'"
        names.append(name)
    return names


_INDEXED = re.compile(r"(.*[^0-9])([0-9]{1,9})")


def family(name: str) -> tuple[str, int] | None:
    """``("x", 12)`` for x12; None for a name with no index."""
    match = _INDEXED.fullmatch(name) if name[-1:].isdigit() and len(name) < 300 else None
    return (match[1], int(match[2])) if match else None


def natural_order(names: Iterable[str]) -> list[str]:
    """Order of first appearance, except that a family x1, x2, ... stands together in numeric order."""
    groups: dict[tuple[str, bool], list[tuple[int, str]]] = {}
    for name in names:
        stem, index = family(name) or (name, -1)
        groups.setdefault((stem, index < 0), []).append((index, name))
    return [name for group in groups.values() for _, name in sorted(group)]
