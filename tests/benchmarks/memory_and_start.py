"""The peak memory of two long exact runs, and the command's start-up beside sympy's.

python tests/benchmarks/memory_and_start.py
"""

import compileall
import os
import shutil
import sys
import tempfile
from pathlib import Path

from timing import DATA, hardware, least_process_time

LONG_RUN = """
import resource, sys, time
import tableau_tutor as tt

start = time.process_time()
run = tt.solve(sys.argv[1])
solving, slowest = time.process_time() - start, 0
for step in run.steps[:: run.iterations // 10]:
    start = time.process_time()
    assert step.evidence.ratios and step.after.values and step.after.gains
    slowest = max(slowest, time.process_time() - start)
assert run.verify()
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
print(f"{run.iterations} steps in {solving:.1f} s, {peak:.0f} MB; a step is read in {slowest * 1e3:.0f} ms")
"""


def main(folder):
    print(hardware())
    # A compiled copy, as pip would install it: sympy has that advantage too.
    shutil.copytree(Path(__file__).resolve().parents[2] / "tableau_tutor", Path(folder, "tableau_tutor"))
    compileall.compile_dir(folder, quiet=1)
    for source in ("klee-minty-14", DATA / "netlib" / "israel.mps"):
        _, printed = least_process_time([sys.executable, "-c", LONG_RUN, source], 1)
        print(f"{Path(source).stem}: {printed.strip()}", flush=True)
    commands = ["-m", "tableau_tutor", "solve", "beale"], ["-c", "import sympy"]
    trials = [
        [least_process_time([sys.executable, *command], 1)[0] for command in commands] for _ in range(3)
    ]
    ours, theirs = map(min, zip(*trials, strict=True))
    print(f"solve beale: {ours:.2f} s; import sympy: {theirs:.2f} s; ratio {ours / theirs:.2f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        main(scratch)
        os.chdir(Path.home())
