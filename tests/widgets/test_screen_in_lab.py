"""What every widget gets from its base, in a real JupyterLab."""

import pytest
from jupyter import lab, lab_server  # noqa: F401

pytestmark = pytest.mark.xdist_group("jupyterlab")

ECHO = """
import tableau_tutor as tt
from tableau_tutor.widgets import markup
from tableau_tutor.widgets.screen import Screen

class Echo(Screen):
    def _view(self):
        box = markup.text_box("words", self._fields.get("words", ""), "Words", rows=3, action="read")
        return box + markup.bar(markup.button("Read", "read"), markup.button("Fail", "fail")) + self._messages
    def _on_read(self, value):
        raise tt.InputError("Cannot read " + self._fields["words"])
    def _on_fail(self, value):
        1 / 0

echo = Echo()
echo._redraw()
echo
"""


def test_an_error_shows_inside_the_widget_and_keeps_the_text(lab):  # noqa: F811
    (widget,) = lab.run(ECHO)
    widget.get_by_label("Words").click()
    lab.page.keyboard.type("<b>add</b> $x$")
    lab.press(widget, "Read")
    assert widget.get_by_role("alert").inner_text() == "Cannot read <b>add</b> $x$"
    lab.press(widget, "Fail")
    assert "ZeroDivisionError" in widget.inner_text()
    assert widget.get_by_label("Words").input_value() == "<b>add</b> $x$"
    assert not lab.outside
