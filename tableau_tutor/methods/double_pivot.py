"""The double pivot simplex method (Vitor and Easton, 2018) and its longest-step form (Yang and Vitor, 2022).

Both take Dantzig's column as the *first* and differ in the *second*. The slope algorithm then finds
the best basis that the two can reach together.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

from ..engine.core import Core
from ..engine.evidence import Candidate, Evidence
from ..engine.rule import Context, Move, Stop
from ..engine.tolerance import exceeds, greatest
from ..model.errors import InputError
from ..model.numbers import Number, Value, inner, rational
from ..model.symbolic import m_part
from .classical import classic_pivot, largest_gain
from .primal import PrimalRule, primal_move
from .slope import SlopeRun, run_slopes


@dataclass(frozen=True, slots=True)
class DoublePivot(Evidence):
    """Two columns, the slope run on them, and what it gained.

    `pricing` chose the second column from `considered`. `kind` says who enters: ``first``, ``second`` or
    ``both`` (None for a ray). `gain` is the objective's improvement; `first_gain` and `second_gain` are
    those of a classic pivot on either column alone. A gain is None where nothing limits it.
    """

    pricing: str
    candidates: tuple[Candidate, ...]
    considered: tuple[str, ...]
    share: Value | None
    first: str
    second: str
    slopes: SlopeRun
    kind: str | None
    gain: Value | None
    first_gain: Value | None
    second_gain: Value | None


class Columns(NamedTuple):
    """The two columns, those that the second was chosen from, and the minimum ratios that were found."""

    first: int
    second: int | None
    considered: list[int]
    steps: dict[int, Number | None]


class DoublePivotRule(PrimalRule):
    """The two columns of largest gain."""

    name = "double-pivot"
    share: Any = 0

    def columns(self, core: Core) -> Columns:
        first = largest_gain(core)
        others = [j for j in core.improving() if j != first]
        if not others:
            return Columns(first, None, [], {})
        second = greatest({j: core.gains[j] for j in others})[0]
        return Columns(first, second, others, _steps(core, [first, second]))

    def choose(self, core: Core, context: Context) -> Move | Stop:
        columns = self.columns(core)
        if columns.second is None:
            return classic_pivot(core, context)
        return _double_move(core, context, self, columns.first, columns.second)


@dataclass(frozen=True)
class LongestStep(DoublePivotRule):
    """Dantzig's column and the other improving column that can go furthest.

    With a `share`, only columns whose gain is above that share of the largest are considered.

    >>> import tableau_tutor as tt
    >>> tt.solve(tt.example("vitor-easton-2"), tt.LongestStep(share="0.7")).objective
    706
    """

    share: Any = 0
    name = "double-pivot-longest-step"

    def __post_init__(self) -> None:
        object.__setattr__(self, "share", rational(self.share, "share"))
        if not 0 <= self.share < 1:
            raise InputError(f"share must be at least 0 and below 1, not {self.share}.")

    def columns(self, core: Core) -> Columns:
        first, gains = largest_gain(core), core.gains
        floor = core.number(inner(self.share)) * gains[first]
        others = [j for j in core.improving() if j != first and gains[j] > floor and exceeds(gains[j], floor)]
        if not others:
            return Columns(first, None, [], {})
        steps = _steps(core, [first, *others])
        return Columns(first, greatest({j: steps[j] or core.zero for j in others})[0], others, steps)

    def choose(self, core: Core, context: Context) -> Move | Stop:
        first, second, _, steps = self.columns(core)
        if second is None:
            return classic_pivot(
                core, context, "dantzig" if len(core.improving()) == 1 else "empty-shortlist"
            )
        for j, step in steps.items():
            if step is None:
                return primal_move(core, j, ([], None, context.ties, None), "unblocked")
        return _double_move(core, context, self, first, second)


@dataclass(frozen=True, slots=True)
class DoubleRecipe:
    """Lays out the evidence when it is read. A slope run has several records for every row."""

    rule: DoublePivotRule
    kind: str | None

    def __call__(self, core: Core) -> DoublePivot:
        first, second, considered, steps = self.rule.columns(core)
        assert second is not None
        names, gains, slopes = core.system.names, core.gains, _slopes(core, first, second)
        return DoublePivot(
            self.rule.name,
            tuple(Candidate(names[j], gains[j], steps.get(j)) for j in core.improving()),
            core.system.named(considered),
            core.number(inner(self.rule.share)) or None,
            names[first],
            names[second],
            slopes,
            self.kind,
            slopes.objective,
            *(None if steps[j] is None else gains[j] * steps[j] for j in (first, second)),
        )


def _steps(core: Core, columns: list[int]) -> dict[int, Number | None]:
    return dict(zip(columns, core.step_lengths(columns), strict=True))


def _slopes(core: Core, first: int, second: int) -> SlopeRun:
    names, gains, zero = core.system.names, core.gains, core.zero
    a1, a2 = core.column(first), core.column(second)
    rows = [
        (core.basic_name(i), a1.get(i, zero), a2.get(i, zero), max(b, zero))
        for i, b in enumerate(core.values)
    ]
    return run_slopes((names[first], names[second]), (gains[first], gains[second]), rows, zero)


def _double_move(core: Core, context: Context, rule: DoublePivotRule, first: int, second: int) -> Move | Stop:
    try:
        slopes = _slopes(core, first, second)
    except ZeroDivisionError:
        if not core.tolerance:
            raise
        return classic_pivot(core, context, "unsafe-double-pivot")
    if slopes.ray is not None:
        if min(slopes.ray) < 0:
            # In floating point, two rows that are both nearly parallel to the objective seem never to meet.
            return classic_pivot(core, context, "unsafe-double-pivot")
        direction = dict(zip((first, second), slopes.ray, strict=True))
        return Stop("ray", DoubleRecipe(rule, None)(core), direction=direction)
    low, high = map(slopes.row, slopes.pair)
    if m_part(low.slope) == -2:
        kind, pivots = "first", [(first, high, high.a1)]
    elif m_part(high.slope) == 2:
        kind, pivots = "second", [(second, low, low.a2)]
    else:
        kind, pivots = "both", [(first, low, low.a1), (second, high, high.a2 - high.a1 * low.a2 / low.a1)]
    if core.tolerance and not all(
        row.number <= len(core.basis) and core.is_safe_pivot(row.number - 1, j, a) for j, row, a in pivots
    ):
        return classic_pivot(core, context, "unsafe-double-pivot")
    return Move([(core.system.names[j], row.name) for j, row, _ in pivots], DoubleRecipe(rule, kind))
