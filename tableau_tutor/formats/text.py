"""Reading a problem as people type and paste it: algebra, LaTeX and LINDO."""

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise
from math import inf

from ..model.errors import InputError, shorten
from ..model.numbers import Number
from .algebra import WITH_COMMA, Algebra
from .clauses import Clause, Clauses, is_everything
from .draft import ZERO, Draft, Row, mirrored, sides
from .expressions import Linear, Token, between, comparison
from .families import Families, mark_quantifiers, no_index
from .layout import RELATION, mark_breaks, statements, take_objective
from .lindo import read_after_end, take_end
from .names import NAME, natural_order
from .signs import Signs
from .slips import Usage, look_for_slips
from .source import Source, Span
from .traits import Trait
from .typography import tidy

_NAME = re.compile(NAME)
_INFINITE = re.compile(r"([+-]?) ?(?:∞|inf|infinity)", re.IGNORECASE)
_CONSTANT = re.compile(r"(?:[-+*/^(){}\s0-9.,]|(?<=[0-9.])[eE](?=[-+]?[0-9]))+")


@dataclass
class _About:
    """What one clause says of a list of variables, each on its own."""

    items: list[Span]
    clause: Clause
    lower: Number | None = None
    upper: Number | None = None
    traits: list[Trait] = field(default_factory=list)

    @property
    def has_limit(self) -> bool:
        return self.lower is not None or self.upper is not None


def read_text(text: str) -> Draft:
    return _Reader(Source(text)).read()


class _Reader:
    def __init__(self, source: Source) -> None:
        self.source, self.draft = source, Draft()
        self.algebra = Algebra(source, self.draft, tidy(source))
        self.usage = Usage()
        self.entries: list[Row | _About] = []
        self.remarks: list[tuple[Row, str]] = []
        self.labels: set[str] = set()

    def read(self) -> Draft:
        source, draft = self.source, self.draft
        mark_quantifiers(source)
        mark_breaks(source)
        parts, after_end = take_end(source, statements(source), draft)
        self.lindo = self.algebra.ignore_case = after_end is not None
        objective, parts = take_objective(self.algebra, parts)
        clauses = Clauses(self.algebra, [objective, *parts])
        self._objective(objective, clauses)
        for part in parts:
            self._statement(list(clauses.of(part)))
        clauses.warn_of_lone_numbers()
        signs = Signs(draft, solver_rules=self.lindo)
        self._add_entries(signs)
        read_after_end(self.algebra, signs, after_end or [])
        look_for_slips(self.algebra, self.usage, signs.declared, parts)
        signs.settle()
        self._name_rows()
        draft.reorder([*self.usage.listed, *natural_order(draft.columns)])
        draft.objective_name = draft.objective_name or "z"
        return draft

    def _objective(self, span: Span, clauses: Clauses) -> None:
        rest, _, statement = clauses.take_remark(span)
        if rest.start < rest.end and not statement:
            span = rest
        if relation := RELATION.search(self.source.text, *span):
            raise self.source.error(
                relation.start(), "the objective holds a relation. Write it like max z = 3x + 5y, then a new line."
            )
        value = self.algebra.read(span)
        self.draft.objective, self.draft.constant = value.terms, value.constant
        if self.draft.objective_name:
            self.draft.objective_name = self.algebra.name(self.draft.objective_name)

    def _statement(self, clauses: list[Clause]) -> None:
        """Gather the clauses of ``x1, x2 >= 0, integer`` into one, and read the others as rows."""
        last: _About | None = None
        for clause in clauses:
            if not clause.sides:
                if last is None and self.entries and isinstance(self.entries[-1], _About):
                    last = self.entries[-1]
                if last is None:
                    raise self.source.error(clause.start, "say which variables this is about, as in: x, y integer")
                last.traits += clause.traits
                continue
            about = self._about(clause)
            if not (last and about and self._extend(last, about)):
                self._check_complete(last)
                self._check_label(clause)
                self.entries += [about] if about else self._rows(clause)
                last = about
        self._check_complete(last)

    def _about(self, clause: Clause) -> _About | None:
        texts = [self.source[side] for side in clause.sides]
        loose = [i for i, text in enumerate(texts) if not (_CONSTANT.fullmatch(text) or _INFINITE.fullmatch(text))]
        if len(loose) != 1 or len(texts) > 3 or (len(texts) == 3 and loose != [1]):
            return None
        place = loose[0]
        if not (_NAME.fullmatch(texts[place]) or texts[place] == "…" or is_everything(texts[place])):
            return None
        about = _About([clause.sides[place]], clause, traits=[*filter(None, [clause.leading]), *clause.traits])
        for i, relation in enumerate(clause.relations):
            value = self._limit(clause.sides[i if i < place else i + 1])
            if abs(value) != inf:
                self._warn_if_strict(clause, relation)
            low, high = sides(mirrored(relation) if i < place else relation, value)
            if (low is not None and about.lower is not None) or (high is not None and about.upper is not None):
                raise self._crooked(clause)
            about.lower, about.upper = about.lower if low is None else low, about.upper if high is None else high
        if self.source[about.items[0]] != "…":
            self.usage.order.append(about.items[0])
        return about

    def _limit(self, span: Span) -> Number:
        if infinite := _INFINITE.fullmatch(self.source[span].strip()):
            return -inf if infinite[1] == "-" else inf
        value = self.algebra.read(span)
        if value.terms:
            raise self.source.error(span.start, "the end of an interval must be a number.")
        return value.constant

    def _extend(self, last: _About, about: _About) -> bool:
        """Add the next clause to a list of names, if the list is still open."""
        clause = about.clause
        if clause.label or clause.leading or clause.sides[0] != about.items[0] or last.clause.traits:
            return False
        if last.has_limit:
            opens = last.clause.sides[-1] == last.items[0] and len(last.clause.relations) == 1
            closes = (last.lower is None) != (about.lower is None) and (last.upper is None) != (about.upper is None)
            if not opens or about.traits or (about.has_limit and not closes):
                return False
            if about.has_limit and len(last.items) == 1:
                self.algebra.warn(clause.start, "both limits are read as holding for each variable between them.")
        elif last.traits and (about.has_limit or about.traits):
            return False
        last.items += about.items
        last.traits += about.traits
        if about.has_limit or about.traits:
            last.lower = about.lower if last.lower is None else last.lower
            last.upper = about.upper if last.upper is None else last.upper
            last.clause = clause
        return True

    def _check_complete(self, about: _About | None) -> None:
        if about and not (about.has_limit or about.traits):
            raise self._no_relation(about.items[-1])

    def _check_label(self, clause: Clause) -> None:
        if clause.label in self.labels:
            raise self.source.error(clause.start, f"a second row is labelled {shorten(clause.label)}. Rename one.")
        if clause.label:
            self.labels.add(clause.label)

    def _rows(self, clause: Clause) -> list[Row]:
        if clause.indices is not None:
            raise no_index(self.source, clause.start)
        if words := clause.leading or next(iter(clause.traits), None):
            raise self.source.error(words.position, "this can only be said of a list of variables, as in: x, y free")
        if len(clause.sides) > 1 and any(side.start == side.end for side in clause.sides[1:-1]):
            raise self.source.error(clause.sides[1].start, "two relations stand together. Use <=, >= or =.")
        values = [self.algebra.read(side) for side in clause.sides]
        if not clause.relations:
            raise self._no_relation(clause.sides[0])
        if not any(value.terms for value in values):
            raise self.source.error(clause.start, "this constraint has no variable.")
        for relation in clause.relations:
            self._warn_if_strict(clause, relation)
        self.usage.note(values, clause.relations, _NAME.fullmatch(self.source[clause.sides[0]]) is not None)
        if len(values) == 2:
            rows = [comparison(values[0], clause.relations[0], values[1])]
        else:
            rows = self._chain(clause, values)
        rows[0].name = clause.label
        if clause.remark:
            self.remarks.append((rows[0], clause.remark))
        return rows

    def _chain(self, clause: Clause, values: list[Linear]) -> list[Row]:
        middles = clause.sides[1:-1]
        if len(values) == 3 and not values[0].terms and not values[2].terms:
            if row := between(values[0].constant, clause.relations, values[1], values[2].constant):
                return [row]
            raise self._crooked(clause)
        # Otherwise "x <= 4 y <= 6" is far more often two rows that have lost their line break.
        for middle in middles:
            if not _NAME.fullmatch(self.source[middle]):
                comma = " A comma needs a space after it." * bool(re.search(WITH_COMMA, self.source[middle]))
                raise self.source.error(
                    middle.start, f"constraints seem to run together here. Put ; or a new line between them.{comma}"
                )
        if len({mirrored(relation) in "≥>" for relation in clause.relations}) > 1:
            raise self._crooked(clause)
        pairs = zip(pairwise(values), clause.relations, strict=True)
        return [comparison(left, relation, right) for (left, right), relation in pairs]

    def _add_entries(self, signs: Signs) -> None:
        draft, algebra = self.draft, self.algebra
        self.usage.in_formulas = set(draft.columns)
        for entry in self.entries:
            if isinstance(entry, _About) and any(trait.kind == "listed" for trait in entry.traits):
                for item in entry.items:
                    if self.source[item] != "…":
                        self.usage.listed.append(algebra.variable(Token("name", self.source[item], item.start)))
        # A variable may occur in no formula, only in a limit such as x3 <= 4, and still be one of a family.
        families = Families(algebra)
        for item in self.usage.order:
            if self.source[item][-1].isdigit() and not families.family_of(item):
                algebra.variable(Token("name", self.source[item], item.start))
        families = Families(algebra)
        for entry in self.entries:
            if isinstance(entry, Row):
                draft.rows.append(entry)
                continue
            named = families.expand(entry.items, entry.clause.indices)
            if any(self.source[item] == "…" for item in entry.items) and entry.traits[:1] and entry.traits[0].kind == "listed":
                self.usage.listed = [name for name, _, _ in named]
            for name, general, position in named:
                algebra.first_seen.setdefault(name, position)
                self._say(signs, entry, name, general, alone=len(named) == 1 and not general)

    def _say(self, signs: Signs, about: _About, name: str, general: bool, alone: bool) -> None:
        said, clause = signs.of(name), about.clause
        if about.has_limit:
            if about.lower == inf or about.upper == -inf:
                raise self.source.error(clause.start, f"{name} cannot be infinite.")
            row = signs.limit(name, about.lower, about.upper, clause.label if alone else None, general)
            if alone and clause.remark:
                self.remarks.append((row, clause.remark))
        for trait in about.traits:
            if not general:
                signs.declared.add(name)
            said.free |= trait.kind == "free" and not general
            said.real |= trait.kind in ("free", "real")
            said.binary |= trait.kind == "binary"
            self.draft.columns[name].integer |= trait.kind == "integer"
            if trait.kind in ("nonnegative", "nonpositive"):
                signs.limit(name, *sides("≥" if trait.kind == "nonnegative" else "≤", ZERO), None, general)
            if trait.interval:
                said.intervals.append(self._interval(*trait.interval))

    def _interval(self, first: Span, last: Span) -> tuple[Number | None, Number | None]:
        low, high = self._limit(first), self._limit(last)
        if low == inf or high == -inf:
            raise self.source.error(first.start, "this interval holds no number.")
        text = self.source.text
        if (text[first.start - 1] == "(" and low != -inf) or (text[last.end] == ")" and high != inf):
            self.algebra.warn(first.start, "an open interval is read with its ends included.", "open")
        return None if low == -inf else low, None if high == inf else high

    def _name_rows(self) -> None:
        """A closing remark such as (labour) names its row, if it is the only one of its kind."""
        counts = Counter(remark for _, remark in self.remarks)
        for row, remark in self.remarks:
            if row.name is None and counts[remark] == 1 and remark not in self.labels and remark.strip():
                row.name = remark

    def _warn_if_strict(self, clause: Clause, relation: str) -> None:
        if relation in "<>" and not self.lindo:
            message = f"the strict {relation} is read as {relation}=, as a linear program includes its boundary."
            self.algebra.warn(clause.start, message, "strict")

    def _crooked(self, clause: Clause) -> InputError:
        return self.source.error(clause.start, "the relations of a chain must point one way, as in 2 <= x <= 5.")

    def _no_relation(self, span: Span) -> InputError:
        return self.source.error(
            span.end, "this has no <=, >= or =. Complete the constraint, or put # before a remark."
        )
