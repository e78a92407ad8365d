"""Times SageMath's interactive simplex method for exact_speed.py, in an interpreter of its own."""

import json
import sys
import time

import sage.all__sagemath_polyhedra  # noqa: F401
from sage.numerical.interactive_simplex_method import InteractiveLPProblemStandardForm
from sage.rings.rational_field import QQ


def measure(A, b, c):
    """`recorded` is Sage's own loop, which keeps every dictionary; `bare` is its pivots alone."""
    problem = InteractiveLPProblemStandardForm(A, b, c, base_ring=QQ)
    dictionary, start = problem.initial_dictionary(), time.process_time()
    dictionary.run_simplex_method()
    recorded = time.process_time() - start
    dictionary, pivots, start = problem.initial_dictionary(), 0, time.process_time()
    while not dictionary.is_optimal():
        dictionary.enter(min(dictionary.possible_entering()))
        dictionary.leave(min(dictionary.possible_leaving()))
        dictionary.update()
        pivots += 1
    bare = time.process_time() - start
    return {
        "recorded": recorded,
        "bare": bare,
        "pivots": pivots,
        "optimum": str(dictionary.objective_value()),
    }


if __name__ == "__main__":
    print(json.dumps([measure(*arrays) for arrays in json.load(sys.stdin)]))
