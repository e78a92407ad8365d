"""The exact engine, recording on, beside its peers.

    python tests/benchmarks/exact_speed.py glpsol
    python tests/benchmarks/exact_speed.py sympy
    python tests/benchmarks/exact_speed.py sage PYTHON    (an interpreter with passagemath-polyhedra)

Reading the problem is not timed, on either side. Each peer's optimum is checked against ours.
"""

import json
import random
import re
import subprocess
import sys
from functools import partial
from pathlib import Path
from statistics import geometric_mean

import sympy
from sympy.solvers.simplex import linprog
from timing import DATA, hardware, least_process_time, least_time

import tableau_tutor as tt

NETLIB = ["afiro", "sc50a", "sc50b", "adlittle", "blend", "kb2", "sc105", "share2b", "stocfor1", "scagr7"]


def netlib():
    for name in NETLIB:
        path = DATA / "netlib" / f"{name}.mps"
        yield name, path, tt.read(path)


def against_glpsol(rounds=5):
    print("problem    pivots  ours/ms  glpsol/ms  less its reading/ms")
    whole, net = [], []
    for name, path, problem in netlib():
        # Taking turns gives both sides the same share of whatever else the machine is doing.
        trials = [
            (
                least_time(partial(tt.solve, problem), 1),
                least_process_time(["glpsol", "--mps", path, "--exact", "-w", "/dev/stdout"], 1),
                least_process_time(["glpsol", "--mps", path, "--check"], 1),
            )
            for _ in range(rounds)
        ]
        ours, theirs, reading = (min(trial[k][0] for trial in trials) for k in range(3))
        run, printed = trials[0][0][1], trials[0][1][1]
        optimum = float(re.search(r"^s bas .* (\S+)$", printed, re.MULTILINE)[1])
        assert abs(optimum / run.objective - 1) < 1e-7
        times = f"{ours * 1e3:9.1f}{theirs * 1e3:11.1f}{(theirs - reading) * 1e3:21.1f}"
        print(f"{name:10}{run.iterations:7}{times}")
        whole.append(ours / theirs)
        net.append(ours / (theirs - reading))
    print(f"Our time over glpsol's: {geometric_mean(whole):.2f}; less its reading: {geometric_mean(net):.2f}")


def sympy_arguments(problem):
    """A minimisation over x >= 0, with bounds as rows."""
    assert problem.sense == "min" and all(x.lower == 0 for x in problem.variables)
    rows = [*problem.constraints]
    rows += [tt.Constraint(x.name, {x.name: 1}, None, x.upper) for x in problem.variables if x.upper]
    A, b, A_eq, b_eq = [], [], [], []
    for row in rows:
        sign = -1 if row.relation == ">=" else 1
        left, right = (A_eq, b_eq) if row.relation == "=" else (A, b)
        left.append([sign * row.coefficients.get(x, 0) for x in problem.names])
        right.append(sign * row.rhs)
    costs = [problem.objective.get(x, 0) for x in problem.names]
    return [sympy.Matrix(part) for part in ([costs], A, b, A_eq, b_eq)]


def against_sympy():
    print("problem    ours/ms  sympy/ms   ratio")
    ratios = []
    for name, _, problem in netlib():
        theirs, (optimum, _) = least_time(partial(linprog, *sympy_arguments(problem)), 1)
        ours, run = least_time(partial(tt.solve, problem), 3)
        ratios.append(theirs / ours)
        remark = "" if optimum == run.objective else f"  sympy's optimum differs: {float(optimum)}"
        print(f"{name:10}{ours * 1e3:8.1f}{theirs * 1e3:10.0f}{ratios[-1]:8.0f}{remark}", flush=True)
    print(f"We are {geometric_mean(ratios):.0f} times faster.")


def dense(size, seed):
    rng = random.Random(seed)
    A = [[rng.randint(1, 99) for _ in range(size)] for _ in range(size)]
    return A, [rng.randint(900, 999) for _ in range(size)], [rng.randint(50, 99) for _ in range(size)]


def against_sage(python):
    """Bland's rule on both sides, since it is Sage's: the pivots are the very same."""
    print("size  pivots  ours/ms  Sage/ms  ratio  Sage unrecorded/ms  ratio   (per pivot)")
    for size in (20, 50):
        arrays = [dense(size, seed) for seed in range(3 if size == 20 else 1)]
        script = Path(__file__).with_name("sage_peer.py")
        printed = subprocess.run(
            [python, script], input=json.dumps(arrays), capture_output=True, check=True, encoding="utf-8"
        ).stdout
        peers, ours = json.loads(printed), 0
        for (A, b, c), peer in zip(arrays, peers, strict=True):
            seconds, run = least_time(partial(tt.solve, tt.Problem.from_arrays(c, A, "<=", b), "bland"), 3)
            assert (run.iterations, str(run.objective)) == (peer["pivots"], peer["optimum"])
            ours += seconds
        pivots, recorded, bare = (sum(peer[key] for peer in peers) for key in ("pivots", "recorded", "bare"))
        each = 1e3 / pivots
        print(
            f"{size:4}{pivots:8}{ours * each:9.2f}{recorded * each:9.1f}{recorded / ours:7.0f}"
            f"{bare * each:20.1f}{bare / ours:7.1f}"
        )


if __name__ == "__main__":
    peers = {"glpsol": against_glpsol, "sympy": against_sympy, "sage": against_sage}
    if len(sys.argv) < 2 or sys.argv[1] not in peers:
        sys.exit(__doc__)
    print(hardware())
    peers[sys.argv[1]](*sys.argv[2:])
