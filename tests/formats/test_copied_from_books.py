"""Problems with the sentences and the damage that come along from a textbook's page."""

import pytest

import tableau_tutor as tt

BODY = "max z = 3x1 + 5x2\nx1 + x2 <= 4\n3x1 + 2x2 <= 18"

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(
    "words",
    [
        "(no lower bound constraint for x1).",
        "x2 >= 0 (no nonnegativity constraint for x1)",
        "There is no sign restriction on x1.",
        "x1 has no lower bound",
    ],
)
def test_a_sign_taken_away_in_words(words):
    assert tt.parse(f"{BODY}\nx2 >= 0\n{words}") == tt.parse(f"{BODY}\nx1 free")


@pytest.mark.parametrize(
    "text",
    [
        f"{BODY}\nxi ≥ 0 (i = 1, 2) (Sign restrictions)",
        BODY.replace("max", "Maximise the profit,"),
        BODY.replace("max", "Maximize (total profit)"),
        BODY.replace("3x1 + 5x2", "£3x1 + £5x2"),
        BODY.replace("<=", "<_"),
    ],
)
def test_read_with_no_warning(text):
    assert tt.parse(text) == tt.parse(BODY)


@pytest.mark.parametrize(
    ("text", "phrase"),
    [
        (f"{BODY}\n(a) Work through the simplex method step by step.", "a question"),
        (f"{BODY}\nFind the maximum value of z.", "a question"),
        (f"Let x1 = number of chairs\n{BODY}", "meaning"),
        (f"{BODY}\nAnswer: x1 = 0, x2 = 4", "answer"),
        (f"{BODY}\nOptimal solution: x1 = 0, x2 = 4; z = 20", "answer"),
        (f"{BODY}\n(x1 is at least twice x2)", "a remark"),
        (f"{BODY}\nx1, x2 Ú 0".replace("<=", "…"), "garbled"),
        (BODY.replace("x1", " x 1").replace("x2", " x 2"), "x 1 is read as x1"),
    ],
)
def test_read_with_a_warning(text, phrase):
    with pytest.warns(tt.InputWarning, match=phrase):
        assert tt.parse(text) == tt.parse(BODY)


@pytest.mark.parametrize(
    ("line", "phrase"),
    [("wood - x1 + x2 <= 4", "wood is read as a variable"), ("Hint: x1 = 0", "read as a constraint")],
)
def test_a_doubtful_label_is_announced(line, phrase):
    with pytest.warns(tt.InputWarning, match=phrase):
        assert len(tt.parse(f"{BODY}\n{line}").constraints) == 3


def test_a_label_may_begin_like_a_question():
    assert tt.parse(f"{BODY}\nwork hours: x1 + 2x2 = 5").constraints[2].name == "work hours"


@pytest.mark.parametrize("words", ["Chairs cannot outnumber tables.", "Use only integer values."])
def test_a_condition_in_words_is_refused(words):
    with pytest.raises(tt.InputError, match="reads as words"):
        tt.parse(f"{BODY}\n{words}")


@pytest.mark.parametrize(
    "act",
    [
        lambda _: tt.solve("max x st x < 1"),
        lambda _: tt.compare("max x st x < 1", ["bland"]),
        lambda _: tt.parse("max x/3 st x <= 1").to_text("mps"),
        lambda folder: tt.parse("max x/3 st x <= 1").write(folder / "a.lp"),
        lambda folder: tt.solve("max 价 st 价 <= 1").export(folder / "a.tex", figures=False),
    ],
)
def test_warnings_point_at_the_users_line(act, tmp_path):
    with pytest.warns(tt.InputWarning) as issued:
        act(tmp_path)
    assert {warning.filename for warning in issued} == {__file__}
