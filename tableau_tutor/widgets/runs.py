"""The runs of one problem that the stepper's menus offer. Each is solved when it is first asked for."""

from __future__ import annotations

from typing import Any

from ..engine.run import Run
from ..methods import registry
from ..methods.dual_method import DUAL_STARTS, Dual
from ..methods.solve import solve
from ..methods.starts import PRIMAL_STARTS
from ..model.errors import InputError, unknown
from ..model.problem import Problem

RULE_NAMES = {
    "dantzig": "Dantzig",
    "bland": "Bland",
    "steepest-edge": "Steepest edge",
    "round-robin": "Round robin",
    "greatest-improvement": "Greatest improvement",
    "double-pivot": "Double pivot",
    "double-pivot-longest-step": "Double, longest step",
    "primal-dual": "Primal and dual",
    "primal-dual-best-adjacent": "Best adjacent pair",
    "dual": "Dual simplex",
}
OPTIONS = ("ties", "phase1", "basis", "on_cycle", "arithmetic", "limit")


def options_of(run: Run) -> dict[str, Any]:
    """The arguments under which another rule makes a fair rival to this run."""
    options = {name: getattr(run.settings, name) for name in OPTIONS}
    # The problem's own basis is only a suggestion, which some methods must pass over.
    return options | {"basis": None} if run.settings.basis == run.problem.basis else options


def check(rules: list[Any], options: dict[str, Any]) -> None:
    """Refuse what is wrong whatever the problem."""
    for name in options.keys() - OPTIONS:
        raise unknown("option", name, OPTIONS)
    for rule in rules:
        if not isinstance(rule, Run):
            registry.resolve(rule)


class Runs:
    """`names` has the words for each key. The key of a built-in rule is its name."""

    def __init__(self, problem: Problem, options: dict[str, Any]) -> None:
        self.problem, self.options = problem, options
        self.names = {name: RULE_NAMES.get(name, name) for name in registry.rules()}
        self._rules: dict[str, Any] = {name: name for name in self.names}
        self._runs: dict[str, Run] = {}

    def add(self, rule: Any, strict: bool = False) -> str:
        """The key of a rule or a finished run. Unless `strict`, a phase 1 of another method is dropped."""
        if isinstance(rule, Run) and rule.problem != self.problem:
            raise InputError("Two runs can be stepped side by side only if they are of the same problem.")
        run = rule if isinstance(rule, Run) else self._solve(rule, strict)
        settings, usual = run.settings, {"ties": "top-row", "arithmetic": "exact"} | self.options
        given = any(step.rule == "given" for step in run.steps)
        extras = [settings.options, "given pivots" * given]
        if isinstance(rule, Run):
            extras += [
                v
                for name in ("phase1", "ties", "arithmetic")
                if (v := getattr(settings, name)) != usual.get(name)
            ]
        key, notes = settings.rule, ", ".join(filter(None, extras))
        name = RULE_NAMES.get(key, key) + (f" ({notes})" if notes else "")
        if notes or key in self._runs:
            key = f"{len(self.names)}"
        self.names[key], self._runs[key] = name, run
        if not (isinstance(rule, Run) or given):
            self._rules[key] = rule
        return key

    def rule(self, key: str) -> Any:
        """What to run on another problem in place of this entry."""
        return self._rules.get(key) or (
            name if (name := self[key].settings.rule) in RULE_NAMES else "dantzig"
        )

    def __getitem__(self, key: str) -> Run:
        if key not in self._runs:
            self._runs[key] = self._solve(self._rules[key], strict=False)
        return self._runs[key]

    def _solve(self, rule: Any, strict: bool) -> Run:
        foreign = PRIMAL_STARTS if isinstance(registry.resolve(rule)[0], Dual) else DUAL_STARTS
        dropped: dict[str, Any] = (
            {"phase1": None} if not strict and self.options.get("phase1") in foreign else {}
        )
        return solve(self.problem, rule, **self.options | dropped)
