"""The double pivot simplex method (Vitor and Easton, 2018) and its longest-step form (Yang and Vitor, 2022).

Both take Dantzig's column as the *first* and differ in the *second*. The slope algorithm then finds
the best basis that the two can reach together.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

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


class DoublePivotRule(PrimalRule):
    """The two columns of largest gain."""

    name = "double-pivot"

    def choose(self, core: Core, context: Context) -> Move | Stop:
        first = largest_gain(core)
        others = [j for j in core.improving() if j != first]
        if not others:
            return classic_pivot(core, context)
        second = greatest({j: core.gains[j] for j in others})[0]
        steps = dict(zip((first, second), core.step_lengths([first, second]), strict=True))
        return _double_move(core, context, self.name, first, second, others, steps)


@dataclass(frozen=True)
class LongestStep(PrimalRule):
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

    def choose(self, core: Core, context: Context) -> Move | Stop:
        first, improving = largest_gain(core), core.improving()
        share = core.number(inner(self.share))
        others = [j for j in improving if j != first and exceeds(core.gains[j], share * core.gains[first])]
        if not others:
            return classic_pivot(core, context, "dantzig" if len(improving) == 1 else "empty-shortlist")
        steps = dict(zip([first, *others], core.step_lengths([first, *others]), strict=True))
        for j, step in steps.items():
            if step is None:
                return primal_move(core, j, ([], None, context.ties, None), "unblocked")
        second = greatest({j: steps[j] for j in others})[0]
        return _double_move(core, context, self.name, first, second, others, steps, share or None)


def _double_move(
    core: Core,
    context: Context,
    pricing: str,
    first: int,
    second: int,
    considered: list[int],
    steps: dict[int, Number | None],
    share: Number | None = None,
) -> Move | Stop:
    names, gains, zero = core.system.names, core.gains, core.zero
    p, q = names[first], names[second]
    a1, a2 = core.column(first), core.column(second)
    rows = [
        (core.basic_name(i), a1.get(i, zero), a2.get(i, zero), max(b, zero))
        for i, b in enumerate(core.values)
    ]
    try:
        slopes = run_slopes((p, q), (gains[first], gains[second]), rows, zero)
    except ZeroDivisionError:
        if not core.tolerance:
            raise
        return classic_pivot(core, context, "unsafe-double-pivot")

    def evidence(kind: str | None) -> DoublePivot:
        listed = tuple(Candidate(names[j], gains[j], steps.get(j)) for j in core.improving())
        alone = [None if steps[j] is None else gains[j] * steps[j] for j in (first, second)]
        others = core.system.named(considered)
        return DoublePivot(pricing, listed, others, share, p, q, slopes, kind, slopes.objective, *alone)

    if slopes.ray is not None:
        return Stop("ray", evidence(None), direction=dict(zip((first, second), slopes.ray, strict=True)))
    low, high = map(slopes.row, slopes.pair)
    if m_part(low.slope) == -2:
        kind, pivots = "first", [(first, high, high.a1)]
    elif m_part(high.slope) == 2:
        kind, pivots = "second", [(second, low, low.a2)]
    else:
        kind, pivots = "both", [(first, low, low.a1), (second, high, high.a2 - high.a1 * low.a2 / low.a1)]
    if core.tolerance and not all(
        row.number <= len(rows) and core.is_safe_pivot(row.number - 1, j, a) for j, row, a in pivots
    ):
        return classic_pivot(core, context, "unsafe-double-pivot")
    return Move([(names[j], row.name) for j, row, _ in pivots], evidence(kind))
