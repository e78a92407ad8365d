"""The rules by name, and what else may be passed as a rule."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import fields, is_dataclass
from typing import Any

from ..engine.given import Script
from ..engine.rule import Chooser
from ..model.errors import InputError, shorten, unknown
from .best_adjacent import BestAdjacent
from .classical import Dantzig, RoundRobin, SteepestEdge
from .custom import Pivots, UserRule, script
from .double_pivot import DoublePivotRule, LongestStep
from .dual_method import Dual
from .greatest_improvement import GreatestImprovement
from .primal import Bland
from .primal_dual import PrimalDual, WithBoundingRow

_RULES: dict[str, Callable[[], Chooser | Dual]] = {
    rule.name: rule
    for rule in (
        Dantzig,
        Bland,
        SteepestEdge,
        RoundRobin,
        GreatestImprovement,
        DoublePivotRule,
        LongestStep,
        PrimalDual,
        BestAdjacent,
        Dual,
    )
}
_RESERVED = {*_RULES, Script.name, "lift", "drive-out", "correction", "gdpo", "first-breakpoint"}


def rules() -> list[str]:
    """The names that `solve` takes as its rule.

    >>> rules()[:2]
    ['dantzig', 'bland']
    """
    return list(_RULES)


def resolve(rule: Any) -> tuple[Chooser | Dual, Script | None]:
    """The rule to run, and the given pivots to make first."""
    if isinstance(rule, (list, tuple)):
        rule = Pivots(rule)
    if isinstance(rule, Pivots):
        then, nested = resolve(rule.then)
        if nested or isinstance(then, WithBoundingRow):
            raise InputError(
                "Given pivots can be followed by a primal rule or by the dual method, but not by this."
            )
        return then, script(rule)
    if isinstance(rule, str):
        if rule not in _RULES:
            raise unknown("rule", rule, _RULES)
        return _RULES[rule](), None
    if isinstance(rule, type):
        raise InputError(f"The rule is the class {rule.__name__}; pass an object of it: {rule.__name__}().")
    if isinstance(rule, (Chooser, Dual)):
        return rule, None
    if not callable(function := getattr(rule, "choose", rule)):
        raise InputError(
            f"{shorten(rule)} is not a rule. Give a name, a list of pivots, or a function of a tableau."
        )
    name = str(getattr(rule, "name", getattr(rule, "__name__", type(rule).__name__))).replace(
        "<lambda>", "custom"
    )
    # The explanations speak for a built-in rule by its name.
    return UserRule(function, f"my-{name}" if name in _RESERVED else name), None


def options(rule: Chooser | Dual) -> str:
    """A rule's options that differ from their defaults."""
    if not is_dataclass(rule):
        return ""
    changed = {f.name: value for f in fields(rule) if (value := getattr(rule, f.name)) != f.default}
    return ", ".join(
        f"{key}={' '.join(value) if key == 'order' else value}" for key, value in changed.items()
    )
