"""What surrounds a picture: its figure, title, key and scales."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from gmpy2 import mpq
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.transforms import Affine2D, ScaledTranslation

from ..model.errors import InputError, shorten
from . import lettering, style, wording
from .geometry import drawable_limits
from .label import Label
from .panel import Limits, Panel, markers, size_of, stroke
from .style import AXIS, GREY, SMALL, TITLE, Dot, Pen

ROW = 13.0
"""The height of a row of the key, in points."""


class Entry(NamedTuple):
    """A line of the key. With neither pen nor dot it is a note."""

    text: str
    pen: Pen | None = None
    dot: Dot | None = None


@dataclass(frozen=True)
class Frame:
    """`names` are those of the two scales; a picture without them has none.

    `square` lets the limits grow a little to give both scales one unit. `steps` counts in whole numbers
    along the bottom.
    """

    title: str
    limits: Limits
    names: tuple[str, str] | None = None
    square: bool = False
    steps: bool = False


class _QuickAxes(Axes):
    """Axes that make no ticks until they need them; ordinary ones spend half their set-up on ticks."""

    _ready = False

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self._ready = True

    def tick_params(self, *arguments: Any, **options: Any) -> None:
        if self._ready:
            super().tick_params(*arguments, **options)

    def grid(self, *arguments: Any, **options: Any) -> None:
        if self._ready:
            super().grid(*arguments, **options)

    def clear(self) -> None:
        for axis in (self.xaxis, self.yaxis):
            vars(axis)["set_clip_path"] = lambda _: None
        super().clear()
        for axis in (self.xaxis, self.yaxis):
            del vars(axis)["set_clip_path"]


def panels(
    ax: Any, frames: Sequence[Frame], key: Sequence[Entry] = (), size: tuple[float, float] | None = None
) -> list[Panel]:
    """A panel for each frame, side by side: on the user's axes, or else on a new figure."""
    limits = [drawable_limits(frame.limits) for frame in frames]
    size = size or (style.ONE_PANEL if len(frames) == 1 else style.TWO_PANELS)
    if ax is None:
        rows = _key_rows(key, size[0] * 72 - 16)
        axes = _new_axes(frames, limits, len(rows), size)
    else:
        axes = _given_axes(ax, len(frames))
        rows = _key_rows(
            key,
            (axes[-1].bbox.x1 - axes[0].bbox.x0) * 72 / axes[0].figure.dpi
            if _abreast(axes)
            else size_of(axes[0])[0],
        )
    made = []
    for own, frame, window in zip(axes, frames, limits, strict=True):
        window = _squared(window, size_of(own)) if frame.square else window
        own.set_xlim(*map(float, window[0]))
        own.set_ylim(*map(float, window[1]))
        made.append(panel := Panel(own, window, clipped=ax is not None))
        _title(own, frame.title, len(rows) * ROW if ax is not None else 0)
        if frame.names is None:
            own.set_axis_off()
        elif ax is None:
            _scales(panel, frame)
        else:
            _native_scales(own, frame)
    _key(axes[0], rows, below=ax is None)
    return made


def finished(*drawn: Panel) -> Figure:
    for panel in drawn:
        panel.finish()
    figure: Figure = drawn[0].ax.figure.figure  # type: ignore[assignment]
    return figure


def _abreast(axes: list[Axes]) -> bool:
    return axes[0].figure is axes[-1].figure and axes[-1].bbox.x0 >= axes[0].bbox.x0


def _given_axes(ax: Any, wanted: int) -> list[Axes]:
    axes = list(np.ravel(ax)) if isinstance(ax, (list, tuple, np.ndarray)) else [ax]
    if len(axes) not in (1, wanted) or not all(isinstance(a, Axes) and a.name == "rectilinear" for a in axes):
        what = "one ordinary matplotlib Axes" + " or a pair of them" * (wanted == 2)
        raise InputError(f"ax is {shorten(ax)}; this picture needs {what}.")
    if len(axes) < wanted:
        axes[0].set_axis_off()
        return [axes[0].inset_axes((left, 0, 0.44, 1)) for left in (0, 0.56)]
    return axes


def _new_axes(
    frames: Sequence[Frame], limits: list[Limits], key_rows: int, size: tuple[float, float]
) -> list[Axes]:
    """Margins are worked out from the text that they hold; a layout engine would draw everything twice."""
    width, height = size[0] * 72, size[1] * 72 + key_rows * ROW
    figure, share = style.figure((width / 72, height / 72)), width / len(frames)
    axes = []
    for k, (frame, window) in enumerate(zip(frames, limits, strict=True)):
        left = 8 if frame.names is None else 27 + _tick_width(window)
        bottom = (6 if frame.names is None else 35) + key_rows * ROW + 4 * bool(key_rows)
        box = np.array([k * share + left, bottom, share - left - 10, height - bottom - 24])
        axes.append(figure.add_axes(_QuickAxes(figure, tuple(box / (width, height, width, height)))))
    return axes


def _tick_width(window: Limits) -> float:
    low, high = map(float, window[1])
    return max(12, *(lettering.width(text, SMALL) for _, text in wording.ticks(low, high, 8)))


def _squared(limits: Limits, size: Any) -> Limits:
    units = [(high - low) / round(side) for (low, high), side in zip(limits, size, strict=True)]
    if max(units) > mpq(7, 5) * min(units):
        return limits
    return tuple((low, low + max(units) * round(side)) for (low, _), side in zip(limits, size, strict=True))


def _title(ax: Axes, text: str, lift: float) -> None:
    text, size = lettering.fitted(text, size_of(ax)[0] + 8, TITLE, bold=True)
    ax.set_title("", y=1)
    # As the axes' own title, it gives way to a later set_title.
    ax.title = Label((0.5, 1), text, (0, 11 + lift), size=size, bold=True)
    ax.title.set(figure=ax.figure, transform=ax.transAxes)


def _native_scales(ax: Axes, frame: Frame) -> None:
    assert frame.names is not None
    for axis, name in zip((ax.xaxis, ax.yaxis), frame.names, strict=True):
        text, families = lettering.drawable(name)
        axis.set_label_text(text, parse_math=False, usetex=False, family=[style.FONT, *families])
    ax.spines[["top", "right"]].set_visible(False)
    if frame.steps:
        ax.locator_params(axis="x", integer=True)


def _scales(panel: Panel, frame: Frame) -> None:
    """Scales drawn as plain lines and labels: matplotlib's ticks take longer than all the rest."""
    assert frame.names is not None
    ax, (w, h) = panel.ax, panel.size
    (left, right), (bottom, top) = (tuple(map(float, pair)) for pair in panel.limits)
    widest = max(
        lettering.width(text, SMALL) for _, text in wording.ticks(left, right, 8, frame.steps) or [(0, "")]
    )
    marks, made = [(0, h), (0, 0), (w, 0)], []
    for x, text in wording.ticks(left, right, max(min(int(w / max(widest + 14, 40)), 8), 2), frame.steps):
        at = panel.page((x, bottom))[0]
        if at + lettering.width(text, SMALL) / 2 < w + 9:
            marks += [(np.nan, np.nan), (at, 0), (at, -3)]
            made.append(Label((x, bottom), text, (0, -11), size=SMALL, colour=GREY))
    room = 0.0
    for y, text in wording.ticks(bottom, top, max(min(int(h / 32), 8), 3)):
        at, room = panel.page((left, y))[1], max(room, lettering.width(text, SMALL))
        marks += [(np.nan, np.nan), (0, at), (-3, at)]
        made.append(Label((left, y), text, (-5, 0), align="right", size=SMALL, colour=GREY))
    across, up = (lettering.fitted(name, side) for name, side in zip(frame.names, (w, h), strict=True))
    made.append(Label(((left + right) / 2, bottom), across[0], (0, -25), size=across[1]))
    angle = 90 * (lettering.width(up[0]) > 16)
    made.append(Label((left, (bottom + top) / 2), up[0], (-room - 16, 0), angle=angle, size=up[1]))
    artists = [panel.add(artist) for artist in (*made, stroke(panel.data(marks), AXIS))]
    ax.set_axis_off()

    def hand_over(_: Axes) -> None:
        """New limits need real scales."""
        if artists:
            while artists:
                artists.pop().remove()
            for artist in (*ax.lines, *ax.patches):
                artist.set_clip_on(artist.get_transform() is ax.transData)
            _native_scales(ax, frame)
            ax.tick_params(top=False, right=False)
            ax.set_axis_on()

    ax.callbacks.connect("xlim_changed", hand_over)
    ax.callbacks.connect("ylim_changed", hand_over)


def _entry_width(entry: Entry) -> float:
    return _sample_width(entry) + lettering.width(entry.text, SMALL)


def _sample_width(entry: Entry) -> float:
    return 25 if entry.pen else 14 if entry.dot else 0


def _key_rows(key: Sequence[Entry], room: float) -> list[list[Entry]]:
    rows: list[list[Entry]] = []
    for entry in key:
        while len(entry.text) > 1 and _entry_width(entry) > room:
            entry = entry._replace(text=entry.text[:-2] + "…")
        if not rows or sum(_entry_width(other) + 12 for other in rows[-1]) + _entry_width(entry) > room:
            rows.append([])
        rows[-1].append(entry)
    return rows


def _key(ax: Axes, rows: list[list[Entry]], below: bool) -> None:
    """Centred at the foot of our own figure; on a user's axes, under the title."""
    origin = (
        ScaledTranslation(0.5, 0, ax.figure.transFigure) if below else ScaledTranslation(0, 1, ax.transAxes)
    )  # type: ignore[arg-type]
    in_points = Affine2D().scale(1 / 72) + ax.figure.dpi_scale_trans + origin
    for k, row in enumerate(reversed(rows)):
        x, y = -(sum(map(_entry_width, row)) + 12 * (len(row) - 1)) / 2 if below else 0, 10 + k * ROW
        for entry in row:
            sample = _sample_width(entry)
            artists: list[Any] = [Label((x + sample, y), entry.text, align="left", size=SMALL)]
            if entry.pen:
                artists.append(stroke([(x + 1, y), (x + 20, y)], entry.pen))
            if entry.dot:
                artists.append(
                    markers([(x + sample / 2 - 2, y)], entry.dot._replace(size=min(entry.dot.size, 11)))
                )
            for artist in artists:
                artist.set_transform(in_points)
                artist.set_clip_on(False)
                ax.add_artist(artist)
            x += _entry_width(entry) + 12
