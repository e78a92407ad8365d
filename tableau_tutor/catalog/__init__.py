"""Named example problems, and generators of more."""

from .cubes import klee_minty
from .named import SETS, entry, example, examples
from .sources import Source, as_problem

__all__ = ["SETS", "Source", "as_problem", "entry", "example", "examples", "klee_minty"]
