"""The widgets for self-study, exercises and checking work, in a real JupyterLab."""

import pytest
from jupyter import lab, lab_server  # noqa: F401

import tableau_tutor as tt
from tableau_tutor.practice.exercises.progress import Progress

pytestmark = pytest.mark.xdist_group("jupyterlab")


def part(widget, letter):
    return widget.get_by_role("group", name=f"Part ({letter})")


def test_an_exercise_is_worked_and_taken_up_again(lab, tmp_path):  # noqa: F811
    cell = f"import tableau_tutor as tt; tt.practise('one-pivot', progress={str(tmp_path / 'p.json')!r})"
    (widget,) = lab.run(cell)
    first, second, third = (part(widget, letter) for letter in "abc")
    lab.press(first, "Hint")
    first.locator("button[value='a x1']").click()
    lab.settle()
    assert "Hint 1 of 2." in first.inner_text() and "not this rule's choice" in first.inner_text()
    first.locator("button[value='a x2']").click()
    second.locator("button[value='b x4']").click()
    third.get_by_role("textbox").fill("<b>twenty</b>")
    lab.key("Enter")
    assert "Not marked." in third.inner_text() and not third.locator("b").count()
    third.get_by_role("textbox").fill("40/2")
    lab.key("Enter")
    assert widget.inner_text().count("Right.") == 3 and "1 of 5 done" in widget.inner_text()
    lab.choose(widget, "Notation", "dictionary")
    lab.press(widget, "Worked solution")
    assert "the equation for" in widget.inner_text() and "Step 1" in widget.inner_text()
    assert Progress(tmp_path / "p.json").state(tt.exercise("one-pivot-1")) == "done"

    (widget,) = lab.run(cell)
    assert widget.get_by_role("heading").first.inner_text() == "Which rows count?"
    lab.press(widget, "Previous")
    assert part(widget, "c").get_by_role("textbox").input_value() == "40/2"
    lab.press(widget, "Start again")
    assert (
        "Right." not in widget.inner_text() and part(widget, "c").get_by_role("textbox").input_value() == ""
    )
    assert not lab.errors and not lab.outside


def test_a_model_is_typed_on_several_lines(lab):  # noqa: F811
    (widget,) = lab.run("import tableau_tutor as tt; tt.practise('modelling', progress=False)")
    widget.get_by_role("textbox").fill("max 9r + 6b\n2r + b <= 16")
    lab.press(widget, "Check")
    assert "breaks the constraint “oven”" in widget.inner_text()
    widget.get_by_role("textbox").fill("max 9r + 6b\n2r + b <= 16\nr + 2b <= 14")
    lab.key("Shift+Enter")
    lab.press(widget, "Next exercise")
    assert "Feeding the goats" in widget.inner_text() and widget.get_by_role("textbox").input_value() == ""


def test_pasted_tableaus_are_marked_and_mended(lab):  # noqa: F811
    (widget,) = lab.run("import tableau_tutor as tt; tt.check_by_pasting('max 3x st 2x <= 4')")
    box = widget.get_by_label("Your tableaus")
    lab.press(widget, "Check my work")
    assert "Type your tableaus first" in widget.get_by_role("alert").inner_text()
    work = "basis x s1 rhs\ns1 2 1 4\nz -3 0 0\n\nx 1 1/2 2\nz 0 3/2 7"
    box.fill(work)
    lab.key("Shift+Enter")
    assert "= 6, not 7" in widget.inner_text() and box.input_value() == work
    box.fill(work.replace("7", "6"))
    lab.press(widget, "Check my work")
    assert "All correct." in widget.inner_text()
    assert not lab.errors and not lab.outside


def test_bad_arguments():
    for arguments, words in [({"what": 3}, "not a topic"), ({"notation": "x"}, "no notation")]:
        with pytest.raises(tt.InputError, match=words):
            tt.practise(progress=False, **arguments)
