"""The public functions that join the layers. The heavy layers are imported only when they are used."""

from __future__ import annotations

from collections.abc import Callable
from os import PathLike
from pathlib import Path
from typing import Any

from .catalog import Source, as_problem
from .engine.run import Run, Step
from .engine.saved import loads
from .engine.tableau import Tableau
from .methods import slope
from .methods import solve as solver
from .model.errors import InputError


def solve(
    problem: Source,
    rule: Any = "dantzig",
    ties: str = "top-row",
    phase1: str | None = None,
    basis: Any = None,
    on_cycle: str = "bland",
    arithmetic: str = "exact",
    *,
    limit: int = solver.LIMIT,
    on_step: Callable[[Step], object] | None = None,
) -> Run:
    """Solve a linear program and record every step.

    :param problem: a `Problem`, its text, a file, or the name of an example.
    :param rule: a name from `rules`, a rule object, a list of (entering, leaving) pairs, or your own
        function of a `Tableau` (see `Choice`).
    :param ties: which row leaves on a tie: ``top-row``, ``lowest-index``, ``largest-pivot`` or
        ``lexicographic``.
    :param phase1: ``two-phase``, ``big-m`` or ``auxiliary``; for the dual method, ``gdpo`` or
        ``first-breakpoint``.
    :param basis: the starting basis by row, as names or numbers from 1; or a `Tableau` of this problem
        or a changed one, of whose basis as much as possible is kept.
    :param on_cycle: ``bland`` records a cycle and uses Bland's rule until the objective moves;
        ``stop`` ends the run there.
    :param arithmetic: ``exact`` or ``float``.
    :param limit: the most steps to take; a run that needs more ends with the status ``limit``.
    :param on_step: called with each `Step` as it is made.

    >>> run = solve("beale")
    >>> run.objective, len(run.cycle), run.verify()
    (-1/20, 6, True)
    """
    return solver.solve(
        as_problem(problem), rule, ties, phase1, basis, on_cycle, arithmetic, limit=limit, on_step=on_step
    )


def tableau(problem: Source, rule: Any = "dantzig", phase1: str | None = None, basis: Any = None) -> Tableau:
    """The first tableau of the run that `solve` would make, to work by hand.

    >>> tableau("workshop").pivot("x1").objective
    25
    """
    return solve(problem, rule, phase1=phase1, basis=basis, limit=0).stages[0].start


def slope_algorithm(problem: Source) -> slope.SlopeRun:
    """The slope algorithm alone, on a two-variable maximisation with positive costs and a feasible origin.

    >>> found = slope_algorithm("vitor-easton-1")
    >>> found.point, found.pair
    ((6, 3), (9, 4))
    """
    return slope.slope_algorithm(as_problem(problem))


def load(path: str | PathLike[str]) -> Run:
    """Read a run that `Run.save` or ``tableau-tutor solve --json`` wrote.

    >>> import tempfile, os
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     solve("diet").save(os.path.join(folder, "diet.json"))
    ...     load(os.path.join(folder, "diet.json")) == solve("diet")
    True
    """
    from .formats import decode

    try:
        data = Path(path).expanduser().read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    return loads(decode(data, str(path)), str(path))
