import pytest
from problems import random_problem
from support import highs

import tableau_tutor as tt
from tableau_tutor.analysis.duality import dual, duality


def satisfies(problem, point):
    sums = [(x, point[x.name]) for x in problem.variables]
    sums += [(row, sum(a * point[x] for x, a in row.coefficients.items())) for row in problem.constraints]
    return all((o.lower is None or o.lower <= v) and (o.upper is None or v <= o.upper) for o, v in sums)


def test_each_kind_of_row_and_variable_gets_the_textbook_sign():
    bounds = [(0, None), (None, 0), (None, None)]
    A, relations = [[1, 2, 3], [4, 5, 6], [7, 8, 9]], ["<=", ">=", "="]
    of_max = dual(tt.Problem.from_arrays([1, 2, 3], A, relations, [10, 11, 12], "max", bounds))
    assert (of_max.sense, of_max.objective) == ("min", {"y1": 10, "y2": 11, "y3": 12})
    assert [(y.lower, y.upper) for y in of_max.variables] == bounds
    assert [row.relation for row in of_max.constraints] == [">=", "<=", "="]
    assert of_max.constraints[1].coefficients == {"y1": 2, "y2": 5, "y3": 8}
    of_min = dual(tt.Problem.from_arrays([1, 2, 3], A, relations, [10, 11, 12], "min", bounds))
    assert [(y.lower, y.upper) for y in of_min.variables] == [(None, 0), (0, None), (None, None)]
    assert [row.relation for row in of_min.constraints] == ["<=", ">=", "="]


def test_the_dual_of_the_dual_is_the_problem():
    problem = tt.parse("max 3x1 - 5x2 st y1: x1 <= 4; y2: x1 + 2x2 >= 1; y3: 3x1 + 2x2 = 18; x2 free")
    assert dual(dual(problem)) == problem


def test_the_duality_theorems():
    for seed in range(100):
        problem = random_problem(seed)
        status, value = highs(problem)
        found, once, twice = duality(problem), tt.solve(dual(problem)), tt.solve(dual(dual(problem)))
        assert twice.status == status
        if status != "optimal":
            assert found.y is None
            assert once.status == "infeasible" or (status, once.status) == ("infeasible", "unbounded")
            continue
        assert once.objective == twice.objective == found.objective
        assert float(once.objective) == pytest.approx(value)
        assert satisfies(found.dual, found.y)
        assert (
            problem.constant + sum(b * found.y[y] for y, b in found.dual.objective.items()) == once.objective
        )
        assert not any(pair.value * pair.slack for pair in found.row_slackness + found.column_slackness)
