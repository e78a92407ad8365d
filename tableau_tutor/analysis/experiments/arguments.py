"""Reading an experiment's sizes, counts and folder."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from numbers import Integral
from os import PathLike
from pathlib import Path
from typing import Any

from ...model.errors import InputError, shorten, unknown
from ...model.files import user_path

Folder = str | PathLike[str]
Size = tuple[int, ...]

LARGEST = 2000
QUICK_FILES = 12


def whole(value: Any, name: str, least: int = 1) -> int:
    if not isinstance(value, Integral) or isinstance(value, bool) or int(value) < least:
        raise InputError(f"{name} must be a whole number, {least} or more, not {shorten(value)}.")
    return int(value)


def label(size: Size) -> str:
    return "x".join(map(str, size))


def _listed(given: Any, what: str) -> list[Any]:
    items = given.replace(",", " ").split() if isinstance(given, str) else given
    listed = list(items) if isinstance(items, Iterable) else [items]
    if not listed:
        raise InputError(f"The list of {what} is empty.")
    return listed


def read_sizes(given: Any, default: Sequence[Any], largest: int = LARGEST) -> list[Size]:
    """Sizes of the shape of the default's: numbers, or ``"50x25"`` or ``(50, 25)``."""
    example, sizes = str(default[0]), []
    for item in _listed(default if given is None else given, "sizes"):
        text = label(tuple(item)) if isinstance(item, (tuple, list)) else str(item)
        if not re.fullmatch("[0-9]{1,9}" + "x[0-9]{1,9}" * example.count("x"), text):
            raise InputError(f"{shorten(item)} is not a size of this experiment. Write it like {example}.")
        sizes.append(tuple(map(int, text.split("x"))))
        if min(sizes[-1]) < 2 or max(sizes[-1]) > largest:
            raise InputError(f"The size {text} is out of range: each number must be from 2 to {largest:,}.")
    return sorted(set(sizes), key=lambda size: size[::-1])


def netlib_files(
    folder: Folder | None, problems: Any, in_paper: Iterable[str], full: bool
) -> dict[str, Path]:
    """The files named; or else those that the paper used, or the smallest of them. Small ones come first."""
    if not isinstance(folder, (str, PathLike)):
        raise InputError(
            "This experiment needs a folder of Netlib problems as MPS files: "
            'give --folder PATH, or folder="PATH" in Python.'
        )
    try:
        paths = [path for path in sorted(user_path(folder).iterdir()) if path.is_file()]
    except OSError as error:
        raise InputError(f"Cannot read the folder {folder}: {error.strerror}.") from None
    found = {
        _name(path.name): path.resolve() for path in paths if path.suffix.lower() in ("", ".mps", ".sif")
    }
    if problems is None:
        names = [name for name in in_paper if name in found]
        if not names:
            raise InputError(
                f"The folder {folder} has none of the paper's problems, such as agg.mps. "
                "To use other MPS files, name them as the problems."
            )
    else:
        names = list(dict.fromkeys(_name(str(name)) for name in _listed(problems, "problems")))
        for name in names:
            if name not in found:
                raise unknown(f"MPS file in {folder} called", name, found)
    names.sort(key=lambda name: found[name].stat().st_size)
    return {name: found[name] for name in (names if full or problems is not None else names[:QUICK_FILES])}


def _name(file: str) -> str:
    return re.sub(r"\.(mps|sif)$", "", file.lower()).replace("_", "-").replace("recipelp", "recipe")
