"""The socket for methods that point up the layers, such as ``run.export``.

The package's public layer fills it on import, so the lower layers never import the higher ones.
"""

from collections.abc import Callable
from typing import Any

_provided: dict[str, Callable[..., Any]] = {}


def provide(function: Callable[..., Any]) -> Callable[..., Any]:
    _provided[function.__name__] = function
    return function


def convenience(name: str, /, *arguments: Any, **options: Any) -> Any:
    return _provided[name](*arguments, **options)


class Shown:
    """Prints as text, and shows itself at the end of a notebook cell."""

    def __str__(self) -> str:
        return str(convenience("as_text", self))

    def _repr_html_(self) -> str:
        return str(convenience("as_html", self))
