"""Which format a text is in."""

import re

from .table import delimiter_of

_EXTENSIONS = {"mps": "mps", "fmps": "mps", "lp": "lp", "csv": "csv", "tsv": "csv"}


def extension(name: str) -> str:
    stem, dot, last = name.lower().removesuffix(".gz").rpartition(".")
    return last if dot else ""


def candidates(text: str, name: str) -> list[str]:
    """The formats to try, in order. The first one's complaint is the one to show."""
    named = _EXTENSIONS.get(extension(name))
    if _line(text, r"rows *(?:[$*].*)?") and _line(text, r"(?:columns|endata) *(?:[$*].*)?"):
        return ["mps"]
    if _is_table(text):
        return ["csv"]
    if named in ("mps", "csv") and not _line(text, r"(?:max|min)\w*:? [^\n,\t]*\S"):
        return [named]
    if named == "lp":
        dialect = lp_dialect(text)
        if _is_algebra(text, dialect):
            return ["text", dialect]
        return [dialect] if _is_marked(text, dialect) else [dialect, "text"]
    if _is_marked(text, "cplex"):
        return ["text", "cplex"] if _is_algebra(text, "cplex") else ["cplex", "text"]
    if lp_dialect(text) == "lpsolve" and _line(text, r"(?:/\*.{0,200}\*/ *)?(?:max|min)\w*:.*"):
        return ["lpsolve", "text"] if _is_marked(text, "lpsolve") else ["text", "lpsolve"]
    if _line(text, r"(?:max|min)\w*") and _line(text, "end") and not _is_algebra(text, "cplex"):
        return ["cplex", "text"]
    return ["text", "cplex"] if re.search(r"(?i)\sbounds?\s", text) else ["text"]


def lp_dialect(text: str) -> str:
    """Two solvers call their format LP; lp_solve's ends each statement with a semicolon."""
    ended = re.search(r"(?m)^[^\\\n]*;[ \t]*(?://.*|/\*.*)?$", text)
    return "lpsolve" if ended and not _line(text, r"end|subject to|s\.?t\.?") else "cplex"


def _line(text: str, pattern: str) -> bool:
    return re.search(rf"(?im)^[^\S\n]*(?:{pattern})[^\S\n]*$", text) is not None


def _is_marked(text: str, dialect: str) -> bool:
    """Whether the text has something that only this kind of file has."""
    if dialect == "lpsolve":
        return re.search(r"/\*|1e\+?0?30\b", text) is not None
    sections = _line(text, r"bounds?|generals?|gen|binar(?:y|ies)|bin|integers")
    return re.search(r"(?m)^ ?\\[ *\w][^\n\\]*(?:\*\\)?$", text[:2000]) is not None and _line(text, "end") or (sections and _line(text, "end"))


def _is_algebra(text: str, dialect: str) -> bool:
    """Whether the text has something that people type and this kind of file cannot have."""
    if dialect == "lpsolve":
        return False
    text = re.sub(r"(?m)^ ?\\[ *].*", "", text)
    return re.search(r"[≤≥−]|(?<![\w\])])[0-9.]+[(/]|(?<![^\s+-])[A-Za-z]\w?(?:/[0-9]+(?![\w/])|, ?[A-Za-z]\w?\b)", text) is not None


def _is_table(text: str) -> bool:
    """A relation between two tabs may only be tidy typing, so a table also has a bare coefficient."""
    delimiter = delimiter_of(text)
    if delimiter != "\t":
        return delimiter is not None
    rows = [line for line in text.split("\n", 200)[:200] if re.search(r"\t[ \"']*[<>=≤≥]{1,2}[ \"]*\t", line)]
    cells = [[cell for cell in re.split("[<>=≤≥]", row)[0].split("\t") if cell.strip(" \"'")] for row in rows]
    return any(row and re.fullmatch(r"[^A-Za-z]*[0-9][^A-Za-z]*", row[-1]) and not re.search(r"[^\W\d]", row[-1]) and len(row) > 1 for row in cells) and not any("+" in map(str.strip, row) for row in cells)
