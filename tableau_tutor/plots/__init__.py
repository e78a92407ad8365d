"""Pictures of problems and runs. Each function returns a matplotlib figure, and takes an optional `ax`.

>>> import tableau_tutor as tt
>>> from tableau_tutor import plots
>>> plots.image(plots.region(tt.solve("workshop")), "png")[1:4]
b'PNG'
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .bars import gains
    from .concave import breakpoints
    from .double import double_pivot
    from .feasible import region
    from .images import image
    from .objectives import progress
    from .parametric import optimal_value
    from .primal_dual import duality_gap, primal_dual_paths
    from .ring import cycle
    from .slopes import slope_ordering

# Matplotlib is slow to import, so a picture's module waits until the picture is asked for.
_LAZY = {
    "breakpoints": "concave",
    "cycle": "ring",
    "double_pivot": "double",
    "duality_gap": "primal_dual",
    "gains": "bars",
    "image": "images",
    "optimal_value": "parametric",
    "primal_dual_paths": "primal_dual",
    "progress": "objectives",
    "region": "feasible",
    "slope_ordering": "slopes",
}

__all__ = [
    "breakpoints",
    "cycle",
    "double_pivot",
    "duality_gap",
    "gains",
    "image",
    "optimal_value",
    "primal_dual_paths",
    "progress",
    "region",
    "slope_ordering",
]


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_LAZY[name]}", __name__), name)


def __dir__() -> list[str]:
    return __all__
