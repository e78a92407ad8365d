"""The dual simplex method's phase 2, on fixed, bounded, non-negative and free variables."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from ..engine.core import Core
from ..engine.evidence import Evidence, Ratio, RatioTest
from ..engine.rule import Chooser, Context, Move, Pivot, Stop
from ..engine.tolerance import exceeds, greatest
from ..model.numbers import Number, Value
from ..model.system import Sparse
from .primal import Verdict, lexicographic_least


@dataclass(frozen=True, slots=True)
class Violation(Evidence):
    """A basic variable out of bounds: `excess` is negative below zero, positive above its upper bound."""

    name: str
    value: Value
    excess: Value


@dataclass(frozen=True, slots=True)
class Flip(Evidence):
    """A bounded column passed in the ratio test, and how much of the violation is `left` after it."""

    name: str
    bound: Value
    left: Value


@dataclass(frozen=True, slots=True)
class DualPivot(Evidence):
    """The choice of a row by `pricing` (``largest``, ``bland`` or ``given``), and its dual ratio test.

    `tied` holds the rows that are equally far out, and `row_tie_rule` chose among them. The columns in
    `flips` go to their other bound, and the test then chooses among the rest.
    """

    pricing: str
    violations: tuple[Violation, ...]
    tied: tuple[str, ...]
    row_tie_rule: str
    test: RatioTest
    flips: tuple[Flip, ...] = ()


def entering_column(
    core: Core, entries: Sparse, ties: str, start: Core, favourite: int | None = None
) -> Verdict:
    """The dual ratio test on these entries of a row. The `favourite` column wins any tie that it is in."""
    tied = core.least_ratio_columns(entries)
    if len(tied) > 1 and favourite in tied:
        return tied, favourite, "ends-run", None
    if len(tied) > 1 and ties == "largest-pivot":
        return tied, greatest({j: abs(entries[j]) for j in tied})[0], ties, None
    if len(tied) > 1 and ties == "lexicographic":
        j, k = lexicographic_least(tied, start.nonbasic(), _perturbed_ratio(core, start, entries, tied))
        return tied, j, ties, core.system.names[k]
    return tied, tied[0] if tied else None, "lowest-index", None


def _perturbed_ratio(
    core: Core, start: Core, entries: Sparse, tied: list[int]
) -> Callable[[int, int], Number]:
    """How the ratio of column j grows as moving the first tableau's nonbasic k is made a little dearer."""
    rows, columns = {k: i for i, k in enumerate(core.basis)}, {j: core.column(j) for j in tied}

    def quotient(j: int, k: int) -> Number:
        rate = 1 if j == k else -columns[j].get(rows.get(k, -1), 0)
        return (-1 if (k in start.at_upper) != (j in core.at_upper) else 1) * rate / abs(entries[j])

    return quotient


def dual_ratio_table(core: Core, i: int, entries: Sparse, verdict: Verdict) -> RatioTest:
    tied, chosen, tie_rule, decided_by = verdict
    names, gains, row = core.system.names, core.gains, core.row(i)
    lines = tuple(
        Ratio(names[j], gains[j], row.get(j, core.zero), abs(gains[j] / entries[j]) if j in entries else None)
        for j in core.nonbasic()
    )
    entering = None if chosen is None else names[chosen]
    return RatioTest(core.basic_name(i), lines, core.system.named(tied), entering, tie_rule, decided_by)


def _evidence(
    pricing: str, ties: str, i: int, verdict: Verdict, flips: tuple[Flip, ...], core: Core
) -> DualPivot:
    violations = core.violations()
    listed = tuple(Violation(core.basic_name(k), core.values[k], excess) for k, excess in violations.items())
    excess: Number = violations.get(i, core.zero)
    tied = tuple(greatest({line.name: abs(line.excess) for line in listed})) if pricing == "largest" else ()
    test = dual_ratio_table(core, i, core.dual_candidates(i, rise=excess <= 0), verdict)
    return DualPivot(
        pricing, listed, tied, "lowest-index" if ties == "lowest-index" else "top-row", test, flips
    )


def _dual_move(
    core: Core, i: int, verdict: Verdict, pricing: str, ties: str, flips: tuple[Flip, ...] = ()
) -> Move | Stop:
    evidence = partial(_evidence, pricing, ties, i, verdict, flips)
    if (j := verdict[1]) is None:
        return Stop("impossible-row", evidence, row=i)
    leaving = core.basic_name(i)
    to_upper = (leaving,) if core.values[i] > 0 and core.kind(core.basis[i]) == "bounded" else ()
    return Move(
        [(core.system.names[j], leaving)], evidence, flips=(*(flip.name for flip in flips), *to_upper)
    )


class DualPhase2(Chooser):
    """The row furthest out of bounds leaves; the dual ratio test keeps the tableau dual feasible."""

    name = "dual"
    judges_by_dual = True

    def __init__(self, bound_flipping: bool = False) -> None:
        self.bound_flipping = bound_flipping

    def conclusion(self, core: Core, context: Context) -> Stop | None:
        return None if core.violations() else Stop("optimal")

    def accepts(self, core: Core) -> bool:
        return not core.improving()

    def fallback(self) -> Chooser:
        return DualBland()

    def choose(self, core: Core, context: Context) -> Move | Stop:
        violations = core.violations()
        rows = (
            sorted(violations, key=core.basis.__getitem__) if context.ties == "lowest-index" else violations
        )
        i = greatest({i: abs(violations[i]) for i in rows})[0]
        entries = core.dual_candidates(i, rise=violations[i] < 0)
        left, flips = abs(violations[i]), []
        while True:
            verdict = entering_column(core, entries, context.ties, context.start)
            j = verdict[1]
            if j is None or not self.bound_flipping or core.kind(j) != "bounded":
                break
            repair = abs(entries.pop(j)) * core.upper(j)
            if not exceeds(left, repair):
                break
            left -= repair
            flips.append(Flip(core.system.names[j], core.upper(j), left))
        return _dual_move(core, i, verdict, "largest", context.ties, tuple(flips))

    def judge(self, core: Core, pivots: Sequence[Pivot], context: Context) -> Move | None:
        j, i = core.system.index[pivots[0][0]], core.row_of(pivots[0][1])
        if len(pivots) > 1 or not (excess := core.violations().get(i)):
            return None
        tied = core.least_ratio_columns(core.dual_candidates(i, rise=excess < 0))
        move = _dual_move(core, i, (tied, j, "given", None), "given", context.ties)
        return move if j in tied and isinstance(move, Move) else None

    def dead_end(self, core: Core, context: Context) -> Stop | None:
        for i, excess in core.violations().items():
            if not core.dual_candidates(i, rise=excess < 0):
                stop = _dual_move(core, i, ([], None, context.ties, None), "given", context.ties)
                return stop if isinstance(stop, Stop) else None
        return None


class DualBland(DualPhase2):
    """Bland's rule for the dual: the lowest index leaves, and the lowest of tied columns enters."""

    name = "bland"

    def choose(self, core: Core, context: Context) -> Move | Stop:
        violations = core.violations()
        i = min(violations, key=core.basis.__getitem__)
        entries = core.dual_candidates(i, rise=violations[i] < 0)
        return _dual_move(
            core, i, entering_column(core, entries, "lowest-index", context.start), "bland", "lowest-index"
        )
