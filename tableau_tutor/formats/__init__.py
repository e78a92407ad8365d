"""Reading and writing problems."""

import re
from os import PathLike
from pathlib import Path

from ..model.errors import InputError
from ..model.numbers import Number
from ..model.problem import Problem
from .draft import ONE, ZERO, Draft, Row, natural_order, number
from .mps import read_mps

_TERM = re.compile(r"\s*([+-]?)\s*\(?([0-9./]*)\)?\s*\*?\s*([A-Za-z]\w*'*)?\s*")


def _sum(text: str, draft: Draft) -> tuple[dict[str, Number], Number]:
    terms, at = {"": ZERO}, 0
    while at < len(text):
        match = _TERM.match(text, at)
        if not match or not (match[2] or match[3]):
            raise InputError(f"Cannot read {text!r}.")
        name = match[3] or ""
        if name:
            draft.column(name)
        size = number(match[2]) if match[2] else ONE
        terms[name] = terms.get(name, ZERO) + (-size if match[1] == "-" else size)
        at = match.end()
    return terms, terms.pop("")


def parse(text: str, format: str | None = None) -> Problem:
    """Read a problem from algebraic text."""
    first, *rest = filter(None, map(str.strip, re.split(r"[;\n]|\bst\b|s\.t\.|subject to", text)))
    head = re.fullmatch(r"(?i)(max|min)\w*\s+(?:(\w+)\s*=)?(.*)", first)
    if not head:
        raise InputError("Start with max or min.")
    draft = Draft(head[1].lower(), objective_name=head[2] or "z")
    draft.objective, draft.constant = _sum(head[3], draft)
    for line in rest:
        label, _, line = line.rpartition(":")
        left, relation, right = re.split(r"(<=|>=|=)", line) if "=" in line else (line[:-4], "free", "")
        if relation == "free" or (relation == ">=" and re.fullmatch(r"[A-Za-z][\w\s,]*>=\s*0", line.strip())):
            for name in left.split(","):
                draft.column(name.strip()).lower = None if relation == "free" else ZERO
            continue
        terms, constant = _sum(left, draft)
        rhs = number(right.strip()) - constant
        draft.add(
            Row(label.strip(), terms, None if relation == "<=" else rhs, None if relation == ">=" else rhs)
        )
    draft.columns = {name: draft.columns[name] for name in natural_order(draft.columns)}
    return draft.problem()


def read(path: str | PathLike[str], format: str | None = None) -> Problem:
    """Read a problem from a file."""
    text = Path(path).read_text(encoding="utf-8")
    return read_mps(text).problem() if str(path).endswith(".mps") else parse(text)
