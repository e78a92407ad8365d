"""From whatever a user passes to the run, or the step, that a picture is of."""

from __future__ import annotations

from collections.abc import Callable
from numbers import Integral
from typing import Any

from ..catalog import as_problem
from ..engine.run import Run, Stage, Step
from ..methods.solve import solve
from ..model.errors import InputError, shorten


def as_run(source: Any, rule: str = "dantzig") -> Run:
    """A run as it is; a problem, solved by the rule that the picture belongs to."""
    return source if isinstance(source, Run) else solve(as_problem(source), rule)


def step_with(source: Any, fits: Callable[[Any], bool], rule: str, what: str) -> Step | Stage:
    """A step whose evidence fits, or the first such of a run. A stage stands for its last look."""
    advice = f'This picture is for the steps of rule="{rule}" that have one.'
    if isinstance(source, (Step, Stage)):
        if not fits(source.evidence):
            which = (
                f"Step {source.number} ({source.rule})"
                if isinstance(source, Step)
                else "The end of this stage"
            )
            raise InputError(f"{which} has no {what}. {advice}")
        return source
    run = as_run(source, rule)
    moments: list[Step | Stage] = [*run.steps, *run.stages]
    if found := next((moment for moment in moments if fits(moment.evidence)), None):
        return found
    raise InputError(f"This run ({run.settings.rule}) has no {what}. {advice}")


def so_far(value: Any, last: int, argument: str = "upto") -> int:
    """How much of a story to show: all of it, unless a count is given."""
    if value is None:
        return last
    if isinstance(value, bool) or not isinstance(value, Integral) or not 0 <= int(value) <= last:
        raise InputError(f"{argument} is {shorten(value)}; it must be a whole number from 0 to {last}.")
    return int(value)


def thinned(count: int, most: int) -> list[int]:
    """At most `most` positions out of `count`, evenly spread, with the first and the last."""
    stride = max(-(-(count - 1) // (most - 1)), 1)
    return sorted({*range(0, count, stride), count - 1}) if count else []
