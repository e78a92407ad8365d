"""How often the checker names the step and the kind of an injected mistake.

Run ``python tests/checking/rates.py [RUNS]``; it prints the table that the manual quotes.
"""

import sys

from pupil import KINDS, pupils

FIRST_SEED = 50_000

if __name__ == "__main__":
    runs = int(sys.argv[1]) if sys.argv[1:] else 120
    faulted = sum(not pupil.marked().correct for pupil in pupils(None, 5 * runs, FIRST_SEED))
    print(
        f"{faulted} of {5 * runs} correct runs were faulted.\n\n| Mistake | Step named | "
        "Kind named |\n|---|---|---|"
    )
    for kind in KINDS:
        found = [(pupil.slipped, pupil.marked().first) for pupil in pupils(kind, runs, FIRST_SEED)]
        steps = sum(bool(first) and first.step == step for step, first in found)
        kinds = sum(bool(first) and (first.step, first.kind) == (step, kind) for step, first in found)
        print(f"| `{kind}` | {steps} of {runs} | {kinds} of {runs} |", flush=True)
