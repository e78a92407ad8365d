"""The base of every widget: Python writes the HTML, and the browser sends back what was done to it."""

from __future__ import annotations

import os
import re
import warnings
from base64 import b64encode
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import resources
from typing import Any

import anywidget
import traitlets

from ..model.errors import InputError, InputWarning
from ..render import html
from . import markup

STILL_NOTE = "This is a still view. Run the notebook in Jupyter to use the controls."


def asset(name: str) -> str:
    return (resources.files(__package__) / "assets" / name).read_text(encoding="utf-8")


CSS = html.CSS + asset("screen.css")


class Screen(anywidget.AnyWidget):
    """A widget that is drawn whole, from its state, after each action.

    A subclass writes `_view` from the pieces in `markup`, and a method ``_on_NAME(value)`` for each
    control whose action is NAME. The browser changes only what differs, so the focus and typed text
    stay. `_fields` has the text of every box. An `InputError` or `InputWarning` in an action goes
    into `_messages`, which the view should place. The subclass's ``__init__`` ends with `_redraw`.
    Its own styles go in ``_css = CSS + "..."``.

    >>> class Echo(Screen):
    ...     def _view(self):
    ...         box = markup.text_box("words", self._fields.get("words", ""), "Words")
    ...         return box + markup.button("Read", "read") + self._messages
    ...     def _on_read(self, value):
    ...         raise InputError(f"Cannot read {self._fields['words']}.")
    >>> echo = Echo()
    >>> echo._act("read", fields={"words": "<b>"})
    >>> "Cannot read &lt;b&gt;." in echo._html
    True
    """

    _esm = asset("screen.js")
    _css = CSS
    _html = traitlets.Unicode().tag(sync=True)
    _done = traitlets.Unicode().tag(sync=True)

    def __init__(self) -> None:
        super().__init__()
        self._fields: dict[str, str] = {}
        self._messages = self._drawn = ""
        self.on_msg(self._receive)

    def _view(self) -> str:
        raise NotImplementedError

    def _still(self) -> str:
        """What stands in where no kernel runs: by default the view, without its controls."""
        return self._html

    def _redraw(self) -> None:
        self._html = self._drawn = self._view()

    def _act(self, action: str, value: Any = "", fields: dict[str, str] | None = None) -> None:
        """Do what a control does."""
        self._fields |= fields or {}
        self._messages = ""
        with self._reporting():
            getattr(self, f"_on_{action}")(value)
        self._redraw()

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", InputWarning)
            try:
                yield
            except InputError as error:
                self._messages += markup.message(str(error), "error")
        for warning in caught:
            if issubclass(warning.category, InputWarning):
                self._messages += markup.message(str(warning.message), "warning")

    def _receive(self, widget: Any, content: dict[str, Any], buffers: Any) -> None:
        with self.hold_sync():
            # The browser waits for this before it sends the next action, whatever becomes of this one.
            self._done = content["id"]
            try:
                self._act(content["action"], content["value"], content["fields"])
            except Exception as error:
                # Jupyter would show the traceback only in its log, and the widget would seem dead.
                fault = markup.message(f"{type(error).__name__}: {error}", "error")
                self._html = self._drawn + fault
                raise

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        data, metadata = super()._repr_mimebundle_(**kwargs) or ({}, {})
        classes = "tt-screen-root tt-still tex2jax_ignore mathjax_ignore"
        root = markup.tag("div", _frozen(self._still()) + markup.message(STILL_NOTE), class_=classes)
        page = markup.tag("style", str(self._css)) + markup.tag("div", root, class_="tt-host")
        still = {"text/plain": repr(self), "text/html": page}
        # A converted notebook would prefer the widget, and fetch its code from the network or stay blank.
        return (still, {}) if _is_unattended() else (data | still, metadata)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: a widget for a Jupyter notebook>"


def _frozen(html: str) -> str:
    """For a host that drops styles and inline pictures: no bars of controls, and each picture an image."""

    def image(match: re.Match[str]) -> str:
        data = b64encode(match[3].encode("utf-8")).decode("ascii")
        return f'{match[1]}<img alt={match[2]} src="data:image/svg+xml;base64,{data}">'

    html = re.sub(r'<div class="tt-controls">(?:(?!<div).)*?</div>', "", html, flags=re.S)
    return re.sub(r'(<div class="tt-drawing" [^>]*?("[^"]*")>)(<svg.*?</svg>)', image, html, flags=re.S)


def _is_unattended() -> bool:
    """Whether a program such as nbconvert runs this cell. It says so by refusing keyboard input."""
    from IPython.core.getipython import get_ipython

    kernel = getattr(get_ipython(), "kernel", None)
    request = kernel.get_parent() if kernel and hasattr(kernel, "get_parent") else {}
    # Voilà refuses it too, but keeps the kernel for the page.
    return request.get("content", {}).get("allow_stdin") is False and "VOILA_KERNEL_ID" not in os.environ
