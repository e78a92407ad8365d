from dataclasses import replace
from itertools import combinations

import pytest
from problems import METHODS, cone_problem, random_problem
from sympy import Matrix, Rational

import tableau_tutor as tt
from tableau_tutor.analysis.sensitivity import sensitivity

WYNDOR = "max 3x + 5y st one: x <= 4; two: 2y <= 12; three: 3x + 2y <= 18"
NEAR = Rational(1, 10**6)


def with_cost(problem, name, cost):
    return replace(problem, objective={**problem.objective, name: cost})


def with_rhs(problem, line, rhs):
    limits = dict.fromkeys(("lower", "upper") if line.side == "both" else (line.side,), rhs)
    rows = [replace(row, **limits) if row.name == line.name else row for row in problem.constraints]
    return replace(problem, constraints=rows)


def probes(now, low, high):
    """(value, whether it is inside) at and around each end of a range."""
    for end, outwards in ((low, -1), (high, 1)):
        if end is None:
            yield now + 1000 * outwards, True
        else:
            yield (end if end == now else end - NEAR * outwards), True
            yield end + NEAR * outwards, False


def test_the_report_of_hillier_and_lieberman():
    report = sensitivity(WYNDOR)
    assert [(r.price, r.low, r.high) for r in report.constraints.values()] == [
        (0, 2, None),
        (Rational(3, 2), 6, 18),
        (1, 12, 24),
    ]
    assert [(x.low, x.high) for x in report.variables.values()] == [(0, Rational(15, 2)), (2, None)]
    assert (report.degenerate, report.dual_degenerate, report.optima.unique) == (False, False, True)


@pytest.mark.parametrize(("k", "method"), list(enumerate(METHODS)))
def test_each_range_by_solving_again_just_inside_and_just_outside(k, method):
    for seed in range(4 * k, 4 * k + 4):
        problem = random_problem(seed)
        run = tt.solve(problem, method[0], phase1=method[1])
        if run.status != "optimal":
            continue
        report = sensitivity(run)
        assert {name: line.price for name, line in report.constraints.items()} == run.duals
        for x in report.variables.values():
            for cost, inside in probes(x.cost, x.low, x.high):
                again = tt.solve(with_cost(problem, x.name, cost))
                holds = again.objective == run.objective + (cost - x.cost) * x.value
                assert holds == inside or (holds and report.degenerate), (seed, x, cost)
        for row in report.constraints.values():
            for rhs, inside in probes(row.rhs, row.low, row.high):
                again = tt.solve(with_rhs(problem, row, rhs))
                holds = again.objective == run.objective + (rhs - row.rhs) * row.price
                assert holds == inside or (holds and report.dual_degenerate), (seed, row, rhs)


def test_the_one_sided_rates_of_degenerate_optima():
    kinks = 0
    for problem in [*map(cone_problem, range(10)), *map(random_problem, range(30))]:
        if (run := tt.solve(problem)).status == "optimal":
            report = sensitivity(run)
            for row in report.constraints.values():
                rates = report.rates(row.name)
                kinks += rates != (row.price, row.price)
                assert report.degenerate or rates == (row.price, row.price)
                for step, rate in zip((-NEAR, NEAR), rates, strict=True):
                    value = tt.solve(with_rhs(problem, row, row.rhs + step)).objective
                    assert value == (None if rate is None else run.objective + rate * step)
    assert kinks > 10


def corners(problem):
    """Every vertex, by brute force."""
    n = len(problem.names)
    owners = [(x, [int(x.name == name) for name in problem.names]) for x in problem.variables]
    owners += [
        (row, [row.coefficients.get(name, 0) for name in problem.names]) for row in problem.constraints
    ]
    planes = [(a, b) for owner, a in owners for b in {owner.lower, owner.upper} - {None}]
    for chosen in combinations(planes, n):
        reduced, pivots = Matrix([[*a, b] for a, b in chosen]).rref()
        if pivots == tuple(range(n)):
            point = tuple(reduced[:, n])
            sums = [(o, sum(p * q for p, q in zip(a, point, strict=True))) for o, a in owners]
            if all((o.lower is None or o.lower <= v) and (o.upper is None or v <= o.upper) for o, v in sums):
                yield point


def test_the_optimal_vertices_are_those_that_brute_force_finds():
    several = 0
    for seed in range(110):
        problem = random_problem(seed)
        problem = replace(problem, objective=dict(list(problem.objective.items())[:1]), constant=0)
        if len(problem.names) > 3 or (run := tt.solve(problem)).status != "optimal":
            continue
        found = sensitivity(run).optima
        costs = [problem.objective.get(name, 0) for name in problem.names]
        best = {p for p in corners(problem) if Matrix(costs).dot(Matrix(p)) == run.objective}
        assert found.complete
        assert best == (set() if found.lines else {tuple(v.values()) for v in found.vertices}), seed
        several += len(best) > 1
    assert several > 4


def test_optimal_rays_and_lines():
    assert sensitivity("min x - 2y st x - 2y >= 1").optima.rays == ({"x": 2, "y": 1},)
    found = sensitivity("max x + y st x + y <= 1; x free; y free").optima
    assert (found.lines, found.rays, found.unique) == (({"x": -1, "y": 1},), (), False)


def test_a_zero_reduced_cost_does_not_always_mean_another_optimum():
    report = sensitivity("max x st x <= 1; x + y <= 1")
    assert report.dual_degenerate
    assert report.optima.unique


def test_a_redundant_equation_cannot_move_alone():
    report = sensitivity("max x + 2y st a: x + y = 2; b: 2x + 2y = 4")
    assert [(r.low, r.high) for r in report.constraints.values()] == [(2, 2), (4, 4)]
    assert report.rates("a") == (None, None)


def test_a_floating_point_run_is_made_exact():
    assert sensitivity(tt.solve(WYNDOR, arithmetic="float")).constraints == sensitivity(WYNDOR).constraints


def test_there_is_no_report_without_an_optimum():
    with pytest.raises(tt.InputError, match="this problem is unbounded"):
        sensitivity("max x st x >= 1")
