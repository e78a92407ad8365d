import pickle
import random

import pytest
import sympy
from problems import random_problem

import tableau_tutor as tt


def matrix(tableau):
    return sympy.Matrix([[*tableau.row(x).values(), tableau.values[x]] for x in tableau.basis])


def test_long_chains_of_pivots_agree_with_matrix_inversion():
    rng = random.Random(3)
    A = [[rng.choice([0, 0, 1, -2, "3/7"]) for _ in range(7)] for _ in range(6)]
    first = tableau = tt.tableau(tt.Problem.from_arrays(range(7), A, "<=", range(6)))
    for count in range(120):
        tableau = tableau.pivot(
            *rng.choice([(x, y) for x in tableau.nonbasic for y, a in tableau.column(x).items() if a])
        )
        if count % 10 == 0:
            solved = matrix(first)[:, [first.columns.index(x) for x in tableau.basis]].inv() * matrix(first)
            assert matrix(tableau) == solved
            prices = sympy.Matrix([[tableau.cost(x) for x in tableau.basis]]) * solved
            assert [tableau.cost(x) - tableau.gain(x) for x in first.columns] + [tableau.objective] == list(
                prices
            )


def test_a_pivot_leaves_the_tableau_as_it_was():
    first = tt.tableau("workshop")
    before = matrix(first)
    second = first.pivot("x1")
    assert matrix(first) == before and second != first and second.pivot("x4", "x1") == first
    assert isinstance(second.objective, sympy.Rational) and len({first, second, tt.tableau("workshop")}) == 2


def test_the_feasibility_tests():
    first = tt.tableau("workshop")
    overshot = first.pivot("x1", "x3")
    assert (first.is_feasible(), first.is_dual_feasible(), first.is_degenerate()) == (True, False, False)
    assert (overshot.is_feasible(), overshot.is_dual_feasible(), overshot.infeasible()) == (
        False,
        True,
        ("x4",),
    )
    assert first.pivot("x1").pivot("x2").is_optimal() and tt.tableau("beale").is_degenerate()


@pytest.mark.parametrize(
    ("pivot", "message"),
    [
        (("x1", "x5"), "is zero"),
        (("x3", "x4"), "basic already"),
        (("x1", "x2"), "x2 is not basic"),
        (("X1",), "mean 'x1'"),
    ],
)
def test_an_impossible_pivot_says_why(pivot, message):
    with pytest.raises(tt.InputError, match=message):
        tt.tableau("workshop").pivot(*pivot)


@pytest.mark.parametrize("rule", tt.rules())
def test_a_run_can_cross_to_another_process(rule):
    run = tt.solve(random_problem(5), rule)
    assert pickle.loads(pickle.dumps(run)) == run
