import random
from dataclasses import replace
from functools import partial
from itertools import pairwise

import pytest
from problems import METHODS, random_problem
from support import highs
from sympy import Rational

import tableau_tutor as tt
from tableau_tutor.analysis import vertex
from tableau_tutor.analysis.parametric import parametric
from tableau_tutor.analysis.sensitivity import sensitivity
from tableau_tutor.analysis.what_if import what_if

WYNDOR = "max 3x1 + 5x2 st one: x1 <= 4; two: 2x2 <= 12; three: 3x1 + 2x2 <= 18"


def optimal_runs(seeds):
    for seed in seeds:
        rule, start = METHODS[seed % len(METHODS)]
        if (run := tt.solve(random_problem(seed), rule, phase1=start)).status == "optimal":
            yield random.Random(seed), run


def test_a_change_goes_on_from_the_old_basis_to_the_answer_of_highs():
    for rng, run in optimal_runs(range(40)):
        problem, number = run.problem, lambda rng=rng: rng.randint(-3, 3)
        rows = [row for row in problem.constraints if row.relation != "range"]
        same = what_if(run, cost=dict(problem.objective))
        assert (same.feasible, same.dual_feasible, same.after.x) == (True, True, run.x)
        assert not [step for step in same.after.steps if not step.degenerate]
        new_row = tt.Constraint.of(
            "new", {x: number() for x in problem.names}, rng.choice(["<=", "="]), number()
        )
        for change, kept in [
            ({"cost": {rng.choice(problem.names): number()}}, "feasible"),
            ({"add_column": ("new", number(), {row.name: number() for row in rows})}, "feasible"),
            ({"rhs": {row.name: number() for row in rows[:1]}}, "dual_feasible"),
            ({"add_row": new_row}, "dual_feasible"),
        ]:
            found = what_if(run, **change)
            status, value = highs(found.after.problem)
            assert getattr(found, kept), (problem.to_text(), change)
            assert found.after.status == status
            assert found.after.verify()
            assert value is None or float(found.after.objective) == pytest.approx(value)


def test_a_new_column_may_take_the_name_of_an_old_slack():
    found = what_if(WYNDOR, add_column=("x3", 7, {"one": 2, "two": 3, "three": 1}))
    assert found.after.stages[0].start.basis == ("x4", "x2", "x1")
    assert found.after.steps[0].entering == ("x3",)


def test_a_right_hand_side_out_of_its_range_takes_a_dual_step():
    found = what_if(WYNDOR, rhs={"two": 24})
    assert (found.after.settings.rule, found.after.iterations, found.after.objective) == ("dual", 1, 45)


@pytest.mark.parametrize(("row", "least"), [("-1 <= x <= 1", -1), ("0 <= x <= 1", 0), ("x >= 0", 0)])
def test_a_new_row_on_one_variable_keeps_its_limits(row, least):
    assert what_if("min x st 2x >= -8; x free", add_row=row).after.objective == least


def test_a_basis_that_is_still_optimal_takes_no_step():
    found = what_if(WYNDOR, add_row="x1 + x2 = 8")
    assert (found.feasible, found.dual_feasible, found.after.iterations) == (True, True, 0)


def test_the_value_function_is_exact_for_any_kind_of_number():
    found = parametric(WYNDOR, rhs="three")
    assert found.at(12.1) == found.at("121/10") == found.pieces[1].at(12.1) == Rational(301, 10)


def test_a_problem_beyond_the_limit_is_not_analysed(monkeypatch):
    monkeypatch.setattr(vertex, "solve", partial(tt.solve, limit=1))
    with pytest.raises(tt.InputError, match="not solved after"):
        tt.duality(WYNDOR)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({}, "Say what changes"),
        ({"cost": {"x9": 1}}, "no variable 'x9'"),
        ({"cost": 4}, "by name"),
        ({"rhs": {"tow": 1}}, "Did you mean 'two'"),
        ({"rhs": {"two": "many"}}, "Constraint two: 'many' is not a number"),
        ({"add_row": "x1 + q <= 3"}, "In the new row: There is no variable 'q'"),
        ({"add_row": "x1 + x2"}, "In the new row"),
        ({"add_row": "x1 <= 1; x2 <= 1"}, "must be one constraint"),
        ({"add_row": "x1 + x2 <= 7; x1 >= 0"}, "must be one constraint"),
        ({"add_row": "x1 + x2 <= 7, x1 <= 0"}, "must be one constraint"),
        ({"add_row": "one: x1 <= 1"}, "2 constraints are named one"),
        ({"add_column": ("x1", 1, {})}, "2 variables are named x1"),
        ({"add_column": "x3"}, "its name, cost and entries"),
    ],
)
def test_a_change_that_cannot_be_made(change, message):
    with pytest.raises(tt.InputError, match=message):
        what_if(WYNDOR, **change)


def test_the_value_function_at_between_and_beyond_its_breakpoints():
    bends = 0
    for rng, run in optimal_runs(range(100, 140)):
        problem, x = run.problem, rng.choice(run.problem.names)
        cases = [
            (parametric(run, cost=x), lambda t, p=problem, x=x: replace(p, objective={**p.objective, x: t}))
        ]
        for line in list(sensitivity(run).constraints.values())[:1]:
            sides = ("lower", "upper") if line.side == "both" else (line.side,)

            def moved(t, p=problem, sides=sides):
                first = replace(p.constraints[0], **dict.fromkeys(sides, t))
                return replace(p, constraints=(first, *p.constraints[1:]))

            cases.append((parametric(run, rhs=line.name), moved))
        for found, changed in cases:
            assert all(a.high == b.low and a.slope != b.slope for a, b in pairwise(found.pieces))
            bends += len(found.pieces) - 1
            ends = {end for piece in found.pieces for end in (piece.low, piece.high)} - {None}
            for t in {end + step for end in ends for step in (Rational(-1, 99), 0, Rational(1, 99))} | {
                -99,
                99,
            }:
                assert found.at(t) == tt.solve(changed(t)).objective
    assert bends > 8


def said(item):
    return " ".join(str(item).split())


def test_a_degenerate_report_warns_and_gives_the_rate_on_each_side():
    words = said(sensitivity("max x + y st a: x <= 1; b: y <= 1; c: x + y <= 2"))
    assert "This optimum is degenerate" in words
    assert "Rate just below" in words
    assert "degenerate" not in said(sensitivity(WYNDOR))


def test_every_result_can_be_set_out_in_words():
    for rng, run in optimal_runs(range(200, 225)):
        x = rng.choice(run.problem.names)
        assert "the two objectives meet" in said(tt.duality(run))
        assert "Other optimal solutions" in said(sensitivity(run))
        assert f"the cost of {x}" in said(parametric(run, cost=x))
    assert "primal steps carry on" in said(what_if(WYNDOR, cost={"x1": 9}))
    assert "so the dual is infeasible" in said(
        tt.document(tt.solve("unbounded"), sensitivity=True, figures=False)
    )


@pytest.mark.parametrize("problem", [WYNDOR, "max x1 st one: x1 = 1; two: 2x1 = 2"])
def test_the_graph_of_the_optimal_value(problem):
    figure = tt.plots.optimal_value(parametric(problem, rhs="two"))
    assert "infeasible" in [text.get_text() for text in figure.findobj(lambda a: hasattr(a, "get_text"))]
