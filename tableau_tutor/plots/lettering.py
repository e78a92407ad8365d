"""Text that can be measured before it is drawn, and is drawn exactly as it is written."""

from __future__ import annotations

import math
from contextlib import suppress
from functools import cache
from typing import Any

import matplotlib
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.font_manager import FontProperties, findfont, fontManager, get_font
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text
from matplotlib.transforms import Bbox

from .style import FONT, INK, SIZE

LEADING = 1.2
MISSING = "□"
"""Stands, outside an SVG, for a character that no installed font has."""

_ALIGNMENT = {"left": 0.0, "center": 0.5, "right": 1.0}


@cache
def font(size: float, bold: bool = False, families: tuple[str, ...] = ()) -> FontProperties:
    weight = "bold" if bold else "normal"
    return FontProperties([FONT, *families], "normal", "normal", weight, "normal", size)


@cache
def _face(bold: bool) -> FT2Font:
    # A private copy: the cached fonts of matplotlib change their size as they draw.
    face = (
        FT2Font(findfont(font(SIZE, bold)), 1)
        if matplotlib.__version_info__ < (3, 11)
        else FT2Font(findfont(font(SIZE, bold)))
    )
    face.set_size(200, 72)
    return face


@cache
def _advance(character: str, bold: bool) -> float | None:
    """In ems; None if the font lacks the character."""
    face = _face(bold)
    if not face.get_char_index(ord(character)):
        return None
    return float(face.load_char(ord(character)).linearHoriAdvance) / 65536 / 200


@cache
def _family_with(character: str) -> str | None:
    for entry in sorted(fontManager.ttflist, key=lambda entry: ("Sans" not in entry.name, entry.name)):
        if entry.style == "normal" and entry.weight == 400 and not entry.name.startswith("Last Resort"):
            with suppress(OSError, RuntimeError):
                if get_font(entry.fname).get_char_index(ord(character)):
                    return entry.name
    return None


def drawable(text: str, bold: bool = False) -> tuple[str, tuple[str, ...]]:
    """The text as this machine's fonts can draw it, and the further font families that it needs."""
    strange = {c: _family_with(c) for c in text if _advance(c, bold) is None}
    lost = {ord(c): MISSING for c, family in strange.items() if family is None}
    return text.translate(lost), tuple(sorted(set(filter(None, strange.values()))))


def width(text: str, size: float = SIZE, bold: bool = False) -> float:
    """In points. A character from another font is taken to be a little more than square."""
    advances = ([_advance(c, bold) for c in line] for line in text.split("\n"))
    return size * max(sum(1.1 if a is None else a for a in line) for line in advances)


def height(text: str, size: float = SIZE) -> float:
    return size * LEADING * (text.count("\n") + 1)


def fitted(text: str, room: float, size: float = SIZE, bold: bool = False) -> tuple[str, float]:
    """The text and a size at which it fits the room: up to a fifth smaller, and then cut short."""
    size = max(0.8 * size, min(size, math.floor(4 * room / max(width(text, 1, bold), 1)) / 4))
    while len(text) > 1 and width(text, size, bold) > room:
        text = text[:-2].rstrip() + "…"
    return text, size


class Label(Text):
    """Text whose middle line lies `shift` points from its position.

    It skips matplotlib's layout, which is most of the cost of a small picture and reads ``$`` as mathtext.
    """

    def __init__(
        self,
        position: tuple[float, float],
        text: str,
        shift: tuple[float, float] = (0, 0),
        *,
        align: str = "center",
        angle: float = 0,
        colour: str = INK,
        size: float = SIZE,
        bold: bool = False,
    ) -> None:
        super().__init__(
            *position,
            text,
            color=colour,
            horizontalalignment=align,  # type: ignore[arg-type]
            fontproperties=font(size, bold),
            rotation=angle,
            usetex=False,
            parse_math=False,
        )
        self.shift = shift
        self.set_zorder(9)
        self.set_clip_on(False)

    def _metrics(self) -> tuple[float, bool]:
        return float(self.get_fontsize()), self.get_fontweight() == "bold"

    def _on_page(self, scale: float, points: list[tuple[float, float]]) -> list[tuple[float, float]]:
        """From points along and across the text to the renderer's pixels."""
        x, y = self.get_transform().transform(self.get_position())
        cos, sin = math.cos(angle := math.radians(self.get_rotation())), math.sin(angle)
        dx, dy = self.shift
        return [
            (x + scale * (dx + u * cos - v * sin), y + scale * (dy + u * sin + v * cos)) for u, v in points
        ]

    def get_window_extent(self, renderer: Any = None, dpi: float | None = None) -> Bbox:
        size, bold = self._metrics()
        w, h = width(self.get_text(), size, bold), height(self.get_text(), size)
        left = -w * _ALIGNMENT[self.get_horizontalalignment()]
        corners = [(u, v) for u in (left, left + w) for v in (-h / 2, h / 2)]
        assert self.figure is not None
        xs, ys = zip(*self._on_page((dpi or self.figure.dpi) / 72, corners), strict=True)
        return Bbox([[min(xs), min(ys)], [max(xs), max(ys)]])

    def draw(self, renderer: Any) -> None:
        if not self.get_visible() or not self.get_text():
            return
        lines, (size, bold) = self.get_text().split("\n"), self._metrics()
        share, top = _ALIGNMENT[self.get_horizontalalignment()], (len(lines) - 1) / 2
        starts = [
            (-share * width(line, size, bold), size * (LEADING * (top - k) - 0.35))
            for k, line in enumerate(lines)
        ]
        # An SVG leaves the choice of font to its reader.
        is_svg = isinstance(getattr(renderer, "_renderer", renderer), RendererSVG)
        stays_text = is_svg and matplotlib.rcParams["svg.fonttype"] == "none"
        context = renderer.new_gc()
        context.set_foreground(self.get_color())
        for line, (x, y) in zip(lines, self._on_page(renderer.points_to_pixels(1), starts), strict=True):
            line, families = (line, ()) if stays_text else drawable(line, bold)
            properties = font(size, False, families) if families else self.get_fontproperties()
            y = renderer.get_canvas_width_height()[1] - y if renderer.flipy() else y
            renderer.draw_text(context, x, y, line, properties, self.get_rotation())
        context.restore()
        self.stale = False
