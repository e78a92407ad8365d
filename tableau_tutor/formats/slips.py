"""Text that can be read, but probably not as its writer meant: units, typing slips, hidden products."""

import re
from collections import Counter
from dataclasses import dataclass, field

from .algebra import Algebra
from .draft import listing
from .expressions import Linear
from .names import LETTER, family, outline
from .source import Span


@dataclass
class Usage:
    """Where each variable was met."""

    on_left: set[str] = field(default_factory=set)
    on_right: set[str] = field(default_factory=set)
    defined: set[str] = field(default_factory=set)
    """The variables that stand alone on the left of an equation."""
    in_formulas: set[str] = field(default_factory=set)
    listed: list[str] = field(default_factory=list)
    order: list[Span] = field(default_factory=list)

    def note(self, values: list[Linear], relations: list[str], name_first: bool) -> None:
        first, *others = (value for value in values if value.terms)
        self.on_left.update(first.terms)
        for value in others:
            self.on_right.update(value.terms)
        if name_first and relations == ["="]:
            self.defined.update(first.terms)


def look_for_slips(algebra: Algebra, usage: Usage, declared: set[str], rows: list[Span]) -> None:
    """A variable that is given a sign by name is taken at its word."""
    _refuse_twins(algebra, declared)
    _check_objective(algebra, usage, declared)
    draft = algebra.draft
    listed = set(usage.listed)
    limited = {name for row in draft.rows if len(row.terms) == 1 for name in row.terms}
    for name in draft.columns:
        position = algebra.first_seen[name]
        if name not in usage.in_formulas and name not in listed:
            algebra.warn(position, f"{name} is in neither the objective nor a row with others. Is it mistyped?", "idle")
        if name in declared:
            continue
        _refuse_product(algebra, name)
        if name in usage.on_right and not (name in usage.on_left or name in limited or name in draft.objective):
            if len(name) > 1 and not family(name) and name.isalpha():
                raise algebra.source.error(
                    position,
                    f"{name} would be a variable that occurs only on a right-hand side. If it is a unit or a "
                    f"remark, put it in brackets; if it is a variable, add {name} >= 0.",
                )
            algebra.warn(position, f"{name} occurs only on a right-hand side, and is read as a variable.", "right")
    _warn_of_hyphens(algebra)
    texts = [text for row in rows if (text := algebra.source[row].strip())]
    if len(texts) > 1 and all(text.startswith("- ") for text in texts):
        draft.warn("Every row begins with '- ', which is read as a minus sign and not as a bullet.")


def _refuse_twins(algebra: Algebra, declared: set[str]) -> None:
    seen: dict[str, str] = {}
    for name in algebra.draft.columns:
        first = seen.setdefault(outline(name), name)
        if first != name and not {first, name} <= declared:
            script = " (their letters come from different alphabets)" * (first.isascii() != name.isascii())
            raise algebra.source.error(
                algebra.first_seen[name],
                f"{name} and {first} look like one variable spelt in two ways{script}. Use one spelling; "
                f"if they are two variables, add {first}, {name} >= 0.",
            )


def _refuse_product(algebra: Algebra, name: str) -> None:
    columns = algebra.draft.columns
    if pair := re.fullmatch(rf"({LETTER}[0-9]*)({LETTER}[0-9]*)", name):
        if pair[1] in columns and pair[2] in columns:
            raise algebra.source.error(
                algebra.first_seen[name],
                f"{name} looks like {pair[1]} times {pair[2]}, which is not linear. "
                f"If it is a variable of its own, add {name} >= 0.",
            )
    if name[0] in "Σ∑" and len(name) > 1 and name[-1] in "ijk":
        raise algebra.source.error(algebra.first_seen[name], "a sum over an index cannot be read. Write it out.")


def _check_objective(algebra: Algebra, usage: Usage, declared: set[str]) -> None:
    draft = algebra.draft
    name = draft.objective_name
    if name in draft.columns and name not in draft.objective and name not in usage.listed:
        raise algebra.source.error(
            algebra.first_seen[name],
            f"{name} names the objective, and here it would be a variable. "
            "Write the objective's terms in its place, or give one of the two another name.",
        )
    in_rows = {name for row in draft.rows for name in row.terms}
    loose = [name for name in draft.objective if name not in in_rows and name not in declared]
    if loose and usage.on_left:
        draft.warn(f"No constraint mentions {listing(loose)}, which the objective does. Is a name mistyped?")
    if len(draft.objective) == 1 and (only := set(draft.objective) & usage.defined - declared):
        name = only.pop()
        draft.warn(
            f"{name} is read as a variable, so it is non-negative unless stated. "
            f"To name the objective instead, write {draft.sense} {name} = ... on one line."
        )


def _warn_of_hyphens(algebra: Algebra) -> None:
    """Two words that are only ever met with a hyphen between them are probably one name."""
    text = algebra.source.text
    pairs = Counter(re.findall(rf"(?<!{LETTER})({LETTER}{{3,}})-({LETTER}+)\b", text))
    words = Counter(re.findall(rf"{LETTER}+", text)) if pairs else Counter()
    for (left, right), count in pairs.items():
        if {left, right} <= algebra.draft.columns.keys() and words[left] == words[right] == count:
            algebra.draft.warn(f"{left}-{right} is read as {left} minus {right}. For one name, write {left}_{right}.")
