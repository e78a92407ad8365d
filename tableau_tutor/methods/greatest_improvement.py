"""The greatest-improvement rule (Etoa, 2016)."""

from ..engine.core import Core
from ..engine.evidence import Candidate
from ..engine.rule import Context, Move, Stop
from ..engine.tolerance import greatest
from ..model.numbers import Number
from .primal import PrimalRule


class GreatestImprovement(PrimalRule):
    """The column whose whole step gains most. Ties go to the larger gain per unit, then to the left."""

    name = "greatest-improvement"

    def choose(self, core: Core, context: Context) -> Move | Stop:
        _, tied = _greatest(core)
        return self.enter(core, greatest({j: core.gains[j] for j in tied})[0], context, _survey)


def _greatest(core: Core) -> tuple[dict[int, Number | None], list[int]]:
    columns = core.improving()
    steps = dict(zip(columns, core.step_lengths(columns), strict=True))
    if unblocked := [j for j in columns if steps[j] is None]:
        return steps, unblocked
    return steps, greatest({j: core.gains[j] * steps[j] for j in columns})


def _survey(core: Core) -> tuple[tuple[Candidate, ...], tuple[str, ...]]:
    steps, tied = _greatest(core)
    return tuple(Candidate(core.system.names[j], core.gains[j], steps[j]) for j in steps), core.system.named(
        tied
    )
