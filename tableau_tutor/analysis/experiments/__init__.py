"""The papers' experiments, run again, with the printed figures beside ours."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import replace
from inspect import signature
from typing import Any

from ...model.errors import InputError, shorten, unknown
from . import hard_cases, netlib, random_sets
from .arguments import whole
from .results import Experiment
from .workers import Workers

__all__ = ["Experiment", "experiment", "experiments"]

_EXPERIMENTS: dict[str, Callable[..., Experiment]] = {
    "klee-minty": hard_cases.cubes,
    "yang-vitor-random": random_sets.yang_vitor_random,
    "yang-vitor-netlib": netlib.yang_vitor_netlib,
    "vitor-easton": netlib.vitor_easton,
    "chen-pardalos-saunders": random_sets.chen_pardalos_saunders,
    "etoa": random_sets.etoa,
    "maros": netlib.maros,
    "cycling": hard_cases.cycling,
}


def experiments() -> dict[str, str]:
    """The names that `experiment` takes, each with what it does.

    >>> experiments()["cycling"]
    'Every rule on every cycling problem.'
    """
    return {name: function.__doc__ or "" for name, function in _EXPERIMENTS.items()}


def experiment(
    name: str,
    *,
    full: bool = False,
    executor: Executor | None = None,
    workers: int | None = None,
    progress: bool = True,
    **options: Any,
) -> Experiment:
    """Run a paper's experiment again. The same options give the same figures on any executor.

    :param name: one of `experiments`.
    :param full: use the paper's larger sizes, or all its problems in the folder; this may take minutes.
    :param executor: any `concurrent.futures.Executor`. By default a process for each core is started.
    :param workers: how many processes to start; with 1 the work is done in this one.
    :param progress: show a bar, on a terminal or in a notebook.
    :param options: for random problems, ``sizes`` (such as ``[10, 100]`` or ``["50x25"]``),
        ``instances`` and ``seed``; for the cubes, ``sizes``; for Netlib, ``folder`` and the names of
        ``problems`` in it; for ``cycling``, ``ties``.

    >>> found = experiment("klee-minty", sizes=[5], workers=1, progress=False)
    >>> found.rows[0]["dantzig"], found.rows[0]["longest_step"]
    (31, 1)
    """
    if not isinstance(name, str) or name not in _EXPERIMENTS:
        raise unknown("experiment", name, _EXPERIMENTS)
    known = list(signature(_EXPERIMENTS[name]).parameters)[2:]
    for option in sorted(options.keys() - known):
        raise InputError(f"The experiment {name} has no option {option}; it takes {', '.join(known)}.")
    if executor is not None and not isinstance(executor, Executor):
        raise InputError(f"{shorten(executor)} is not a concurrent.futures.Executor.")
    if executor is not None and workers is not None:
        raise InputError("Give an executor or a number of workers, not both.")
    count = None if workers is None else whole(workers, "The number of workers")
    found = _EXPERIMENTS[name](Workers(name, executor, count, progress), full, **options)
    return replace(found, findings=tuple(filter(None, found.findings)))
