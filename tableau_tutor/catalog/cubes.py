"""The Klee-Minty cubes, in the three variants that Yang and Vitor (2022) use."""

from dataclasses import replace
from numbers import Integral

from ..model.errors import InputError, shorten
from ..model.problem import Problem

MAX_SIZE = 1000

_SOURCES = {
    1: "Greenberg (1997), as given by Yang and Vitor (2022)",
    2: "Ibrahima (2013), as given by Yang and Vitor (2022), with the factor 2 that their rows lack",
    3: "Kitahara and Mizuno (2011), as given by Yang and Vitor (2022)",
}


def klee_minty(size: int, variant: int = 1) -> Problem:
    """A squashed cube on which Dantzig's rule can visit all ``2 ** size`` vertices.

    Variant 3 is full of ties; it takes the long way only if each variable ranks with its row's slack
    (see `Dantzig`).

    >>> import tableau_tutor as tt
    >>> tt.solve(klee_minty(4)).iterations
    15
    """
    if not isinstance(size, Integral) or not 1 <= size <= MAX_SIZE:
        raise InputError(
            f"The size of a cube must be a whole number from 1 to {MAX_SIZE}, not {shorten(size)}."
        )
    if variant not in tuple(_SOURCES):
        raise InputError(f"The variant of a cube must be 1, 2 or 3, not {shorten(variant)}.")
    m, variant = int(size), int(variant)
    base = {1: 2, 2: 10, 3: 1}[variant]
    c = [-(base ** (m - i)) for i in range(1, m + 1)]
    A = [[2 * base ** (i - j) if j < i else int(i == j) for j in range(m)] for i in range(m)]
    b = [5**i if variant == 1 else 100 ** (i - 1) if variant == 2 else 2**i - 1 for i in range(1, m + 1)]
    about = (f"The Klee-Minty cube of size {m}, variant {variant}.", f"Source: {_SOURCES[variant]}.")
    name = f"klee-minty-{m}" + (f"-{variant}" if variant > 1 else "")
    return replace(Problem.from_arrays(c, A, "<=", b, sense="min"), name=name, about=about)
