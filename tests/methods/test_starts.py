import pytest
from problems import random_problem

import tableau_tutor as tt


def kinds(run):
    return [stage.kind for stage in run.stages]


def test_artificials_go_only_where_needed():
    problem = tt.Problem.from_arrays(
        [1, 1, 0], [[1, 1, 1], [1, -1, 0], [1, 2, 0], [1, 1, 0]], ["=", ">=", ">=", "<="], [4, 0, 2, 3]
    )
    assert tt.tableau(problem).basis == ("x3", "x4", "a3", "x6")


def test_names_never_collide():
    problem = tt.Problem.from_arrays(
        [1, 1, 1], [[1, 2, 2], [2, 2, 2]], ["<=", ">="], [9, 1], names=["s1", "a2", "w"]
    )
    first = tt.tableau(problem)
    assert first.columns == ("s1", "a2", "w", "s1'", "s2", "a2'") and first.objective_name == "w'"


def test_big_m_keeps_m_a_symbol():
    run = tt.solve("two-phase", phase1="big-m")
    first = run.stages[0].start
    assert (first.objective, first.gain("x2")) == (10 * tt.M, 4 * tt.M - 3)
    assert kinds(run) == ["big-m"] and run.objective == 9


def test_a_big_m_ray_does_not_hide_infeasibility():
    problem = tt.Problem.from_arrays([1, 0], [[0, 2], [0, 2]], [">=", "<="], [4, 2])
    run = tt.solve(problem, "bland", phase1="big-m")
    assert kinds(run) == ["big-m", "two-phase"] and run.status == "infeasible" and run.verify()


def test_the_auxiliary_start_has_one_x0():
    run = tt.solve("two-phase", phase1="auxiliary")
    assert run.steps[0].pivots == (("x0", "x4"),) and set(run.steps[0].before.column("x0").values()) == {-1}
    assert run.steps[0].after.is_feasible() and "x0" not in run.final.columns


def test_a_redundant_row_is_struck_out_in_a_step():
    run = tt.solve("redundant-row")
    (step,) = (step for step in run.steps if not step.entering)
    assert step.evidence.columns == () and (len(step.before.basis), len(step.basis)) == (4, 3)


def test_an_artificial_at_zero_is_driven_out_in_a_step():
    run = tt.solve(tt.Problem.from_arrays([1, 1], [[-1, -2], [1, 1]], ["=", "<="], [0, 4]))
    assert (run.steps[0].rule, run.steps[0].pivots, run.steps[0].degenerate) == (
        "drive-out",
        (("x1", "a1"),),
        True,
    )


@pytest.mark.parametrize("basis", [["x1", "x3", "x5"], "x1, x3, x5", [1, 3, 5]])
def test_a_given_basis(basis):
    problem = tt.Problem.from_arrays([5, 4], [[2, 1], [1, 1], [0, 1]], "<=", [10, 7, 6])
    assert tt.solve(problem, basis=["x1", "x4", "x5"]).stages[0].start.objective == 25
    with pytest.raises(tt.InputError, match="infeasible: it makes x3 = -4"):
        tt.solve(problem, basis=basis)
    for options in ({"rule": "dual"}, {"rule": "primal-dual"}, {"phase1": "auxiliary"}):
        run = tt.solve(problem, basis=basis, **options)
        assert run.stages[0].start.basis == ("x1", "x3", "x5") and run.objective == 31


@pytest.mark.parametrize("rule", ["dantzig", "dual"])
def test_a_final_tableau_is_a_warm_start(rule):
    for seed in range(80):
        first = tt.solve(random_problem(seed), rule)
        again = tt.solve(first.problem, rule, basis=first.final)
        assert (again.status, again.objective) == (first.status, first.objective) and again.verify()
        assert first.status != "optimal" or all(step.rule == "drive-out" for step in again.steps)


def test_duals_are_the_change_per_unit_of_right_hand_side():
    def optimum(b):
        return tt.solve(
            tt.Problem.from_arrays(
                [2, 3, 1], [[1, 1, 1], [-1, -3, 0], [0, 1, 2]], [">=", "<=", "="], b, "min"
            )
        )

    b = [40, -60, 25]
    run = optimum(b)
    for i, dual in enumerate(run.duals.values()):
        assert optimum([side + (k == i) for k, side in enumerate(b)]).objective - run.objective == dual != 0
