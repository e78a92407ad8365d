"""Dantzig's rule, the steepest edge and round robin."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..engine.core import Core
from ..engine.evidence import Candidate
from ..engine.rule import Context, Move, Stop
from ..engine.tolerance import greatest
from ..model.errors import InputError, shorten, unknown
from ..model.numbers import Number
from ..model.symbolic import Symbolic, combine
from .primal import PrimalRule, candidates, leaving_row, primal_move


def largest_gain(core: Core) -> int:
    """The column of largest gain; of several, the leftmost."""
    return core.largest_gains()[0]


def _largest_gains(core: Core) -> tuple[tuple[Candidate, ...], tuple[str, ...]]:
    return candidates(core), core.system.named(core.largest_gains())


def classic_pivot(
    core: Core, context: Context, pricing: str = "dantzig", j: int | None = None
) -> Move | Stop:
    j = largest_gain(core) if j is None else j
    return primal_move(core, j, leaving_row(core, j, context.ties, context.start), pricing, _largest_gains)


@dataclass(frozen=True)
class Dantzig(PrimalRule):
    """The column of largest gain enters. Ties go to the left, or to the name that is first in `order`.

    >>> import tableau_tutor as tt
    >>> cube = tt.klee_minty(3, variant=3)
    >>> tt.solve(cube, tt.Dantzig(order=["x1", "x4", "x2", "x5", "x3", "x6"])).iterations
    7
    """

    order: Sequence[str] = ()
    name = "dantzig"

    def __post_init__(self) -> None:
        if isinstance(self.order, str) or not isinstance(self.order, Iterable):
            raise InputError(f"The order must be a list of variables, not {shorten(self.order)}.")
        object.__setattr__(self, "order", tuple(self.order))

    def check(self, columns: Sequence[str]) -> None:
        for name in self.order:
            if name not in columns:
                raise unknown("variable", name, columns)

    def choose(self, core: Core, context: Context) -> Move | Stop:
        if self.order:
            tied, index = core.largest_gains(), core.system.index
            for name in self.order:
                if index.get(name) in tied:
                    return classic_pivot(core, context, "dantzig-ordered", index[name])
        return classic_pivot(core, context)


class SteepestEdge(PrimalRule):
    """The column with the largest gain per unit of distance moved, in the space of all variables."""

    name = "steepest-edge"

    def choose(self, core: Core, context: Context) -> Move | Stop:
        j = _steepest(core)[1][0]
        return self.enter(core, j, context, _survey_edges)


def _steepest(core: Core) -> tuple[dict[int, Number], list[int]]:
    columns = core.improving()
    squares = dict(zip(columns, core.edge_squares(columns), strict=True))
    # Signed squares order gain / length with no square root, and part by part where a gain holds M.
    return squares, greatest({j: _signed_square(core.gains[j]) / squares[j] for j in columns})


def _signed_square(gain: Number) -> Number:
    return combine(map(_signed_square, gain.parts)) if isinstance(gain, Symbolic) else gain * abs(gain)


def _survey_edges(core: Core) -> tuple[tuple[Candidate, ...], tuple[str, ...]]:
    squares, tied = _steepest(core)
    listed = tuple(Candidate(core.system.names[j], core.gains[j], edge_squared=squares[j]) for j in squares)
    return listed, core.system.named(tied)


class RoundRobin(PrimalRule):
    """The next improving column after the one that last entered, going round to the first."""

    name = "round-robin"

    def choose(self, core: Core, context: Context) -> Move | Stop:
        last = context.previous.pivots[-1][0] if context.previous else None
        position = -1 if last is None else core.system.index[last]
        j = min(core.improving(), key=lambda j: (j <= position, j))
        return primal_move(core, j, leaving_row(core, j, context.ties, context.start), self.name, after=last)
