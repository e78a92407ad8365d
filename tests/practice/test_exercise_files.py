"""A lecturer's own files."""

from pathlib import Path

import pytest

import tableau_tutor as tt

FIXTURE = Path(__file__).parent / "fixtures" / "exercises-version-1.toml"
TEXT = FIXTURE.read_text(encoding="utf-8")


def test_version_1_is_read():
    cafe, given = tt.exercises(folder=FIXTURE)
    assert (cafe.id, cafe.topic, cafe.level, cafe.title) == ("cafe", "week-3", 1, "Tea and coffee")
    assert (cafe.answer("b"), given.answer("a"), given.answer("b")) == ("66", "x2", "x3: 3/2")
    assert "cups:" not in str(cafe) and "<= 18" not in str(cafe) and "<= 18" in str(cafe.solution())
    assert str(cafe.hint("a", 2)) == "Hint 2 of 5. Beans are not."
    assert "An optimal point is (x1, x2) = (5/2, 3/2)." in str(given)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_as_windows_saves_them(tmp_path, encoding):
    (tmp_path / "Week.TOML").write_bytes(TEXT.replace("\n", "\r\n").encode(encoding))
    (tmp_path / "._Week.toml").write_bytes(b"\0\5\26\7")
    assert str(tt.exercises(folder=tmp_path).sheet()) == str(tt.exercises(folder=FIXTURE).sheet())


def test_an_author_s_text_stays_text(tmp_path):
    (tmp_path / "a.toml").write_text(
        TEXT.replace("Tea and", "<script>{x}</script> $5 or $6"), encoding="utf-8"
    )
    page = tt.exercise("cafe", tmp_path)._repr_html_()
    assert "<script>" not in page and "&lt;script&gt;{x}" in page


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('format = "tableau-tutor-exercises"', "", "a.toml: a file of exercises begins with the line format"),
        ("version = 1", "version = 2", "a.toml: it is in version 2 of the format. Upgrade"),
        ('topic = "week-3"', 'topic = "week 3"', "a.toml: the topic 'week 3' must be one word"),
        ('title = "From a basis"', "title = From a basis", r"a.toml is not valid TOML: .*line 31"),
        ('"From a basis"', "“From a basis”", "plain quotation marks"),
        ('id = "cafe"', "", "a.toml, exercise number 1: id is missing"),
        ('id = "given-basis"', 'id = "cafe"', "exercise cafe: this id is taken already"),
        ("level = 2", 'level = "easy"', "exercise given-basis: level is 'easy'; it must be 1, 2 or 3"),
        ("remark =", "remarks =", "exercise cafe: There is no key 'remarks'. Did you mean 'remark'"),
        ("remark =", "answer =", "exercise cafe: There is no key 'answer'"),
        ("t + c <= 18", "t * c <= 18", "exercise cafe: in its problem: Line 3.*not linear"),
        ('"optimum"]', '"optimal"]', "exercise cafe, question 'optimal': .*Did you mean 'optimum'"),
        ('"optimum"]', '"ray"]', "question 'ray': it needs an unbounded problem"),
        ('"optimum"]', '"entering"]', "question 'entering': it is about a tableau. Say which with after"),
        ('"optimum"]', '"cost-range"]', 'write it as "cost-range VARIABLE"'),
        ('"optimum"]', '"shadow-price cup"]', "Did you mean 'cups'"),
        ('"optimum"]', "3]", "exercise cafe: ask holds 3"),
        ("hints.model", "hints.modle", "there are hints for 'modle', which is not in ask"),
        ('variables.t = "teas"', "", "must say what each of t, c stands for"),
        ("after = 0", "after = 5", "exercise given-basis: after is 5, but the run has only 1 step"),
        ("after = 0", 'after = "end"', "question 'entering': no pivot follows"),
        ('rule = "bland"', 'rule = "blend"', "Did you mean 'bland'"),
        ('["x3", "x1"]', '["x3", "x4"]', "exercise given-basis: The starting basis is infeasible"),
    ],
)
def test_a_mistake_is_named_with_its_file_and_exercise(tmp_path, old, new, words):
    assert old in TEXT
    (tmp_path / "a.toml").write_text(TEXT.replace(old, new), encoding="utf-8")
    with pytest.raises(tt.InputError, match=words):
        tt.exercises(folder=tmp_path)


@pytest.mark.parametrize(
    ("problem", "settings", "words"),
    [
        (
            "max x + y + w st x + y + w <= 4; x <= 1",
            'rule = "double-pivot"\nafter = 0\nask = ["entering"]',
            "a tie",
        ),
        (r"max \"red: hot\" st \"red: hot\" <= 4", 'ask = ["point"]', "cannot be typed"),
        ("max x + y st x + y <= 4; x <= 1", 'ask = ["steps"]', "depends on a tie"),
        ("max x + y st x + y <= 4; x <= 1", 'ask = ["binding"]', "several optimal points"),
        ("max x + y st x <= 1; y <= 1; x + y <= 2", 'ask = ["shadow-price 3"]', "differs on the two sides"),
        ("max x + y st x <= 1; y <= 1; x + y <= 2", 'ask = ["cost-range x"]', "which optimal basis"),
    ],
)
def test_a_question_that_could_fail_a_right_answer_is_refused(tmp_path, problem, settings, words):
    opening = TEXT[: TEXT.index("text = ")]
    (tmp_path / "a.toml").write_text(f'{opening}problem = "{problem}"\n{settings}', encoding="utf-8")
    with pytest.raises(tt.InputError, match=words):
        tt.exercises(folder=tmp_path)


def test_places_that_hold_no_exercises(tmp_path):
    with pytest.raises(tt.InputError, match=r"has no \.toml file"):
        tt.exercises(folder=tmp_path)
    with pytest.raises(tt.InputError, match="Cannot read"):
        tt.exercises(folder=tmp_path / "gone")
    with pytest.raises(tt.InputError, match="The topics are: modelling, standard-form"):
        tt.exercises("pivoting")


@pytest.mark.parametrize(
    ("problem", "keys", "words"),
    [
        (
            "max 5x st 2x <= 6; x <= 3",
            'ties = "largest-pivot"\nafter = 0\nask = ["leaving x"]',
            "largest pivot",
        ),
        ("max 5x st 2x <= 6; x <= 3", 'rule = "bland"\nafter = 0\nask = ["leaving x"]', "Bland"),
        ("klee-minty-3", 'after = 2\nask = ["steps"]', "How many more steps"),
        ("klee-minty-3", 'after = 2\nask = ["steps bland"]', "from the start"),
        ("diet", 'phase1 = "auxiliary"\nask = ["steps bland"]', "one auxiliary variable"),
        ("max 2x + y st x + 2y <= 4", 'rule = "dual"\nafter = 0\nask = ["entering"]', "largest |v|"),
    ],
)
def test_a_question_says_all_that_its_answer_depends_on(tmp_path, problem, keys, words):
    head = TEXT.partition("[[exercise]]")[0] + '[[exercise]]\nid = "a"\ntitle = "A"\nlevel = 1\n'
    (tmp_path / "a.toml").write_text(f'{head}problem = "{problem}"\n{keys}', encoding="utf-8")
    assert words in " ".join(str(tt.exercise("a", tmp_path)).split())
