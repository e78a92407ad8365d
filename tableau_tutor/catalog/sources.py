"""A problem from whatever names one: itself, an example's name, a file, or its text."""

import os.path
import re
from os import PathLike

from ..formats import parse, read
from ..model.errors import InputError, shorten, unknown
from ..model.problem import Problem
from .named import example, examples, is_example

Source = Problem | str | PathLike[str]


def as_problem(source: Source) -> Problem:
    if isinstance(source, Problem):
        return source
    if isinstance(source, PathLike):
        return read(source)
    if not isinstance(source, str):
        raise InputError(f"{shorten(source)} is not a problem, its text, a file or the name of an example.")
    if is_example(source):
        if os.path.isfile(source):
            raise InputError(f"{source} is both an example and a file here. For the file, write ./{source}.")
        return example(source)
    if os.path.isfile(source):
        return read(source)
    if re.fullmatch(r"[\w'-]+", source):
        raise InputError(str(unknown("example or file", source, examples())))
    is_text = re.search(r"[<>=≤≥\n]|^\s*\\?(?:max|min)\w*[\s:]", source, re.IGNORECASE)
    return parse(source) if is_text or not re.search(r"[/\\]|\.\w+$", source) else read(source)
