"""How reading grows with the input, how it compares with HiGHS, and how soon a refusal comes.

python tests/benchmarks/reading.py
"""

import gzip
import random
import warnings
from functools import partial

import highspy
from timing import DATA, hardware, least_time

from tableau_tutor import InputError
from tableau_tutor.formats import parse, problem_text, read, read_bytes

ROWS = 300


def texts(size):
    """One problem with `size` rows of ten terms, in each format."""
    chance = random.Random(size)
    rows = [{f"x{j}": chance.randint(1, 999) for j in chance.sample(range(1, size), 10)} for _ in range(size)]
    sums = [" + ".join(f"{value} {name}" for name, value in row.items()) for row in rows]
    objective = " + ".join(f"x{j}" for j in range(1, size))
    typed = f"max {objective}\n" + "\n".join(f"{terms} <= 100" for terms in sums)
    latex = typed.replace("max", r"\max").replace(" x", " x_").replace("<=", r"& \le").replace("\n", "\\\\\n")
    header = ",".join(f"x{j}" for j in range(10))
    table = "\n".join(f"r{i},{','.join(map(str, row.values()))},<=,100" for i, row in enumerate(rows))
    problem = parse(typed)
    return {
        "text": typed,
        "LaTeX": latex,
        "CPLEX LP": problem_text(problem, "lp"),
        "lp_solve": f"/**/ max: {objective};\n" + "".join(f"{terms} <= 100;\n" for terms in sums),
        "MPS": problem_text(problem, "mps"),
        "CSV": f",{header}\nmax{',1' * 10}\n{table}",
    }


def growth():
    small, large = texts(ROWS), texts(10 * ROWS)
    for format in small:
        short, long = (least_time(partial(parse, text[format]), 3)[0] for text in (small, large))
        print(
            f"{format:9} {ROWS} rows {short:.3f} s, {10 * ROWS} rows {long:.3f} s, ratio {long / short:.1f}"
        )


def netlib():
    paths = sorted(DATA.glob("netlib*/*.mps"))
    if not paths:
        print("The Netlib files are not in ../shared/data.")
        return
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    ours, _ = least_time(lambda: [read(path) for path in paths], 2)
    theirs, _ = least_time(lambda: [solver.readModel(str(path)) for path in paths], 2)
    print(f"{len(paths)} Netlib files: {ours:.2f} s, {ours / theirs:.0f} times HiGHS's {theirs:.2f} s")


def refusals():
    def refuse(content):
        try:
            read_bytes(content)
        except InputError:
            return
        raise AssertionError("this input should have been refused")

    for name, content in {
        "1e999999999": b"max 1e999999999 x",
        "10,000 brackets": b"max " + b"(" * 10_000 + b"x" + b")" * 10_000,
        "a gzip of 1 GB": gzip.compress(b" " * 10**7) * 100,
    }.items():
        print(f"Refusing {name}: {least_time(partial(refuse, content), 3)[0]:.3f} s")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    print(hardware())
    growth()
    netlib()
    refusals()
