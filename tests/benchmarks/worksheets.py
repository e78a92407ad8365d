"""One command, from start to finish: 100 variants of a 3 x 3 problem with their answer key.

python tests/benchmarks/worksheets.py ["OPTIONS" ...]
"""

import os
import subprocess
import sys
import tempfile
import time

from timing import hardware

CASES = [
    "-o sheet.pdf",
    "-o sheet.pdf --pivots 3",
    "-o sheet.pdf --feature phase-1",
    "-o sheet.html --key worked",
]

if __name__ == "__main__":
    print(hardware())
    print(f"{'tableau-tutor worksheet -n 100':34} elapsed/s  CPU/s")
    for case in sys.argv[1:] or CASES:
        with tempfile.TemporaryDirectory() as folder:
            command = [sys.executable, "-m", "tableau_tutor", "worksheet", "-n", "100", *case.split()]
            started, used = time.perf_counter(), sum(os.times()[2:4])
            subprocess.run(command, cwd=folder, check=True, capture_output=True)
            print(
                f"{case:34} {time.perf_counter() - started:9.1f} {sum(os.times()[2:4]) - used:6.1f}",
                flush=True,
            )
