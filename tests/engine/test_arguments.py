from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy

import tableau_tutor as tt


@pytest.mark.parametrize(
    "tenth",
    [
        0.1,
        "0.1",
        "1/10",
        "1e-1",
        Fraction(1, 10),
        Decimal("0.1"),
        sympy.Rational(1, 10),
        sympy.Float(0.1),
        np.float32(0.1),
        np.float64(0.1),
    ],
)
def test_every_kind_of_number_is_exact(tenth):
    assert tt.Problem.from_arrays([tenth], [], "<=", []).objective["x1"] == sympy.Rational(1, 10)


@pytest.mark.parametrize("array", [np.array, sympy.Matrix])
def test_arrays_of_other_libraries(array):
    c, A, b = [3, 5], [[1, 0], [3, 2]], [4, 18]
    assert tt.Problem.from_arrays(
        array(c), array(A), "<=", array(b), bounds=(0, np.inf)
    ) == tt.Problem.from_arrays(c, A, "<=", b)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"A": [[1, 2], [3]]}, "Row 2 of A has 1 entry, but c has 2"),
        ({"b": [1]}, "b has 1 entry, but A has 2 rows"),
        ({"relations": ["<="] * 3}, "relations has 3 entries"),
        ({"relations": "<"}, "Constraint c1: the relation is '<'"),
        ({"A": [[1, 2], [3, float("nan")]]}, r"A, row 2, column 2: .*NaN"),
        ({"b": [1, float("inf")]}, "Entry 2 of b: .*infinite"),
        ({"c": [1, sympy.sqrt(2)]}, "Entry 2 of c: .*not a rational"),
        ({"c": [1, "1/0"]}, "divides by zero"),
        ({"c": [1, "1e999999999"]}, "exponent"),
        ({"bounds": [(0, 1), (0, 1, 2)]}, "The bounds of x2"),
        ({"sense": "best"}, "The sense is 'best'"),
        ({"names": ["x", "x"]}, "2 variables are named x"),
    ],
)
def test_bad_arrays(change, message):
    with pytest.raises(tt.InputError, match=message):
        tt.Problem.from_arrays(
            **{"c": [1, 1], "A": [[1, 2], [3, 4]], "relations": "<=", "b": [1, 2], **change}
        )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"rule": "danzig"}, "Did you mean 'dantzig'"),
        ({"ties": "top"}, "no tie rule 'top'"),
        ({"phase1": "gdpo"}, "does not go with the rule dantzig"),
        ({"rule": "dual", "phase1": "big-m"}, "gdpo or first-breakpoint"),
        ({"arithmetic": "fast"}, "no arithmetic 'fast'"),
        ({"basis": ["x1", "x3", "x4"]}, "singular: the column of"),
        ({"basis": ["x1", "x1", "x5"]}, "names x1 2 times"),
        ({"basis": ["x1"]}, "3, not 1"),
        ({"basis": ["x1", "y", "x5"]}, "no variable 'y'"),
        ({"limit": -1}, "whole number"),
        ({"rule": 7}, "7 is not a rule"),
        ({"rule": tt.Pivots(7)}, "list of pairs"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(tt.InputError, match=message):
        tt.solve("workshop", **options)


def test_an_unknown_example_suggests_the_nearest():
    for call in (tt.example, tt.solve):
        with pytest.raises(tt.InputError, match="Did you mean 'beale'"):
            call("beal")


def test_the_limit_ends_a_run_without_an_answer():
    run = tt.solve(tt.klee_minty(30), limit=50)
    assert (run.status, run.iterations, run.objective, run.verify()) == ("limit", 50, None, False)
    assert tt.solve("workshop", limit=2).status == "optimal"


def test_a_problem_cannot_be_changed():
    with pytest.raises(TypeError):
        tt.example("workshop").objective["x1"] = 9


@pytest.mark.parametrize("name", tt.examples())
def test_every_example_reads_cleanly_and_is_solved(name):
    problem = tt.example(name)
    assert problem.about and not problem.warnings and tt.solve(problem).verify()


def test_options_may_come_as_iterators_arrays_or_text():
    pivots = tt.Pivots(zip(["x2"], ["x3"], strict=True), allow_mistakes=True)
    assert [tt.solve("workshop", pivots).steps[0].rule for _ in range(2)] == ["given", "given"]
    for order, text in [([], ""), (iter(["x2"]), "order=x2"), (np.array(["x2", "x1"]), "order=x2 x1")]:
        assert tt.solve("workshop", tt.Dantzig(order)).settings.options == text
    with pytest.raises(tt.InputError, match="list of variables"):
        tt.Dantzig("x2 x1")
    run = tt.solve("workshop", basis="5, 4, x3", limit=np.int64(1))
    assert run.settings.basis == ("x5", "x4", "x3") and '"limit": 1' in run.to_json()


def test_another_librarys_problem_has_no_document():
    with pytest.raises(tt.InputError, match="is not a run"):
        tt.document(type("Problem", (), {})())
