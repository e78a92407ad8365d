from fractions import Fraction

import pytest
from problems import random_problem

import tableau_tutor as tt


def words(found):
    return " ".join(str(found).split())


def test_errors_grow_on_a_hilbert_matrix_until_a_gain_is_lost():
    rows = [[Fraction(1, i + j + 1) for j in range(8)] for i in range(8)]
    sums = list(map(sum, rows))
    found = tt.round_off(tt.Problem.from_arrays(sums, rows, "<=", sums))
    assert found.parting == 14 and len(found.errors) == 13
    assert found.errors[0] < 1e-15 and found.errors[-1] > 1e-11
    assert set(found.exact.x.values()) == {1} and found.floating.x["x6"] == 0
    assert "The gain of x6 is not zero, but the float run holds it as zero." in words(found)
    assert "<svg" in found._repr_html_() or "<img" in found._repr_html_()


def test_a_near_tie():
    found = tt.round_off("max x + 1.000000000001y st x + y <= 1")
    assert "The gains of y and x differ by less than" in words(found) and "one more step" in words(found)


def test_a_tiny_infeasibility_is_missed_and_certifying_finds_it():
    found = tt.round_off("max x + y st x + y <= 1; x + y >= 1.000000000001")
    assert (found.exact.status, found.floating.status) == ("infeasible", "optimal")
    assert "proves that the problem is infeasible" in words(found)


@pytest.mark.parametrize("rule", ["dantzig", "double-pivot", "primal-dual", "dual"])
def test_runs_that_never_part(rule):
    for seed in range(6):
        found = tt.round_off(random_problem(seed), rule)
        assert found.parting is None and max(found.errors, default=0) < 1e-13
        assert "The two runs make the same steps." in words(found)
