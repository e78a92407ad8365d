"""The interface between the driver and a pivot rule."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import TYPE_CHECKING

from ..model.system import Sparse
from .core import Core
from .evidence import Evidence

if TYPE_CHECKING:
    from .driver import Driver

Pivot = tuple[str, str]
"""An entering and a leaving variable."""
Recipe = Evidence | Callable[[Core], Evidence]
"""Evidence, or a function that lays it out from the tableau when somebody reads it."""


@dataclass(frozen=True, slots=True)
class Move:
    """What a rule chooses: one pivot or several, made in order as a single step.

    `flips` are nonbasic variables that go to their other bound after the pivots, and `drops` is an
    artificial whose row is struck out. A method that measures progress by something other than the
    objective says whether the move `stalls`; one that keeps a second basis gives it as `companion`.
    """

    pivots: Sequence[Pivot]
    evidence: Recipe
    _: KW_ONLY
    flips: tuple[str, ...] = ()
    drops: str | None = None
    stalls: bool | None = None
    companion: frozenset[str] = frozenset()


@dataclass(frozen=True, slots=True)
class Stop:
    """Why a stage ends: one of the outcomes of `Stage`.

    A ray has its `direction` over the nonbasic columns; an impossible row has its `row`.
    """

    outcome: str
    evidence: Recipe | None = None
    direction: Sparse | None = None
    row: int | None = None


@dataclass(slots=True)
class Context:
    """What a rule knows beside the tableau: the tie rule, the stage's first tableau, its last move."""

    ties: str
    start: Core
    previous: Move | None = None


class Chooser:
    """Looks at a tableau and chooses. It changes nothing, and keeps no state of its own."""

    name = "rule"
    judges_by_dual = False

    def check(self, columns: Sequence[str]) -> None:
        """Refuse options that do not fit a problem with these columns."""

    def conclusion(self, core: Core, context: Context) -> Stop | None:
        """The end of the stage, if this tableau is one at a glance."""
        return Stop("optimal") if core.is_dual_feasible() else None

    def choose(self, core: Core, context: Context) -> Move | Stop:
        """The next move, or the proof that there is none."""
        raise NotImplementedError

    def fallback(self) -> Chooser:
        """The form of Bland's rule that takes over after a cycle."""
        raise NotImplementedError

    def accepts(self, core: Core) -> bool:
        """Whether the rule can work from this tableau. One left by a mistaken pivot may not do."""
        return not core.violations()

    def judge(self, core: Core, pivots: Sequence[Pivot], context: Context) -> Move | None:
        """Somebody else's pivots with the evidence of this method, if they are a move of it."""
        return None

    def dead_end(self, core: Core, context: Context) -> Stop | None:
        """A ray or an impossible row anywhere in the tableau, whether or not the rule would pick it."""
        return None

    def lead(self, driver: Driver, enough: Callable[[Core], bool] | None = None) -> Stop:
        """Take the stage to its end. A method that must prepare the tableau first does so here."""
        return driver.follow(self, enough)


def applied(core: Core, move: Move) -> Core:
    """The tableau after a move."""
    system = core.system
    for entering, leaving in move.pivots:
        core = core.pivot(core.row_of(leaving), system.index[entering])
    if move.flips:
        core = core.flipped(system.index[name] for name in move.flips)
    if move.drops is not None:
        j = system.index[move.drops]
        (row,) = system.columns[j]
        core = core.on(
            system.without({j}, row), (name for name in system.named(core.basis) if name != move.drops)
        )
    return core
