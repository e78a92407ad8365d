"""A figure as the bytes of an image file: the same bytes every time."""

from __future__ import annotations

import re
from hashlib import sha256
from io import BytesIO
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from ..model.errors import InputError, shorten, unknown

PNG_DPI = 192

_METADATA: dict[str, dict[str, None]] = {
    "svg": dict.fromkeys(("Date", "Creator", "Format", "Type")),
    "png": {"Software": None},
    "pdf": dict.fromkeys(("CreationDate", "Creator", "Producer")),
}
_SETTINGS: dict[Any, Any] = {
    "svg.fonttype": "none",
    "svg.hashsalt": "tableau-tutor",
    "pdf.fonttype": 42,
    "savefig.bbox": None,
    "savefig.transparent": False,
    "savefig.facecolor": "auto",
}


def image(figure: Figure, format: str = "svg") -> bytes:
    """The figure as ``"svg"``, ``"png"`` or ``"pdf"``. An SVG keeps its text as text, and can be inlined.

    >>> from tableau_tutor import plots
    >>> plots.image(plots.region("workshop"), "svg")[:4]
    b'<svg'
    """
    if not isinstance(figure, Figure):
        raise InputError(f"{shorten(figure)} is not a matplotlib figure.")
    if not isinstance(format, str) or format not in _METADATA:
        raise unknown("image format", format, _METADATA)
    buffer = BytesIO()
    with matplotlib.rc_context(_SETTINGS):
        figure.savefig(buffer, format=format, dpi=PNG_DPI, metadata=_METADATA[format])
    data = buffer.getvalue()
    return _compact(data.decode("utf-8")).encode("utf-8") if format == "svg" else data


def _compact(svg: str) -> str:
    """Shorter, and safe beside other pictures in one page: no style sheet, and ids of its own."""
    svg = re.sub(r"<defs>\s*<style.*?</style>\s*</defs>", "", svg[svg.index("<svg") :], count=1, flags=re.S)
    svg = svg.replace("<svg ", '<svg stroke-linejoin="round" ', 1)
    prefix = sha256(svg.encode("utf-8")).hexdigest()[:6]
    # Odd pieces are the tags. The words between them, which may be a user's, are left alone.
    pieces = re.split(r"(<[^>]*>)", svg)
    tags = re.sub(r"\s+", " ", "\0".join(pieces[1::2]))
    tags = re.sub(r'<g id="\w+_\d+"', "<g", tags)
    tags = re.sub(r'( id="|href="#|url\(#)', rf"\1i{prefix}", tags)
    tags = re.sub(r"(?<=[1-9]\.\d\d)\d+|(?<=\d0\.\d\d)\d+", "", tags)
    # Verdana has nearly the same widths, for a reader who lacks matplotlib's font.
    tags = tags.replace("'DejaVu Sans'", "'DejaVu Sans', Verdana, sans-serif")
    pieces[1::2] = tags.split("\0")
    pieces[0::2] = [words if words.strip() else "" for words in pieces[0::2]]
    return "".join(pieces)
