"""A pupil who works the simplex method on paper, in one of several hands, and can be made to slip once.

It shares no code with the checker or the engine. A tableau has the row z_j - c_j of a maximisation.
"""

import random
from dataclasses import dataclass, replace
from fractions import Fraction

import tableau_tutor as tt

NOTATIONS = ["tableau", "tableau-bottom", "reduced-costs", "cj-zj", "dictionary", "condensed"]
CHOICES = ["not-improving", "sign-convention", "negative-ratio", "skipped-zero-ratio", "not-minimum"]
SLIPS = ["undivided", "sign-slip", "unchanged-row", "arithmetic"]
KINDS = [*CHOICES, *SLIPS, "stopped-early", "artificial-positive"]


@dataclass(frozen=True)
class Paper:
    """Each row ends with its right-hand side, and the last row is the objective's."""

    names: list
    basis: list
    rows: list
    costs: list
    label: str
    sense: int


def pivoted(paper, r, q):
    unit = [a / paper.rows[r][q] for a in paper.rows[r]]
    rows = [unit if i == r else minus(row, row[q], unit) for i, row in enumerate(paper.rows)]
    return replace(paper, rows=rows, basis=[q if i == r else j for i, j in enumerate(paper.basis)])


def minus(row, factor, other):
    return [a - factor * b for a, b in zip(row, other, strict=True)]


def with_objective(paper, costs, label, sense):
    goal = [*(-c for c in costs), Fraction(0)]
    for row, j in zip(paper.rows, paper.basis, strict=False):
        goal = minus(goal, goal[j], row)
    rows = [*paper.rows[: len(paper.basis)], goal]
    return replace(paper, rows=rows, costs=costs, label=label, sense=sense)


class Pupil:
    """`slipped` is the step at which the mistake of the asked kind was made, or None if it never could be."""

    def __init__(self, seed, notation, kind=None):
        self.rng = rng = random.Random(f"{seed} {kind}")
        self.notation, self.kind, self.slipped, self.steps = notation, kind, None, 0
        m, n = rng.randint(2, 4), rng.randint(2, 4)
        A = [[rng.choice([-2, -1, 0, 1, 1, 2, 2, 3, 4]) for _ in range(n)] for _ in range(m)]
        b = [rng.choice([0, *range(2, 13)] + [0] * 3 * (kind == "skipped-zero-ratio")) for _ in range(m)]
        hard = rng.random() < 0.35 or kind == "artificial-positive"
        relations = [rng.choice(["<=", ">=", "="]) if hard else "<=" for _ in range(m)]
        sense = rng.choice([1, 1, -1])
        c = [sense * rng.choice([-3, -1, 1, 2, 3, 4, 5, 7]) for _ in range(n)]
        self.problem = tt.Problem.from_arrays(c, A, relations, b, "max" if sense > 0 else "min")
        self.decimals, self.turned = rng.choice([None, None, None, 3]), sense < 0 and rng.random() < 0.4
        self.shuffle, self.bars, self.z_column = (rng.random() < p for p in (0.25, 0.6, 0.2))
        self.wait, self.closing = rng.choice([0, 0, 1, 1, 2]), ""
        stem = rng.choice(["s", "x", "w", "S_", "e"])
        slacks = [i for i in range(m) if relations[i] != "="]
        artificials = [i for i in range(m) if relations[i] != "<="]
        names = [f"x{j + 1}" for j in range(n)]
        names += [f"x{n + k + 1}" if stem == "x" else f"{stem}{i + 1}" for k, i in enumerate(slacks)]
        self.real = len(names)
        names += [f"{rng.choice('aaA')}{i + 1}" for i in artificials]
        rows = [
            [
                *A[i],
                *((i == k) * (1 if relations[i] == "<=" else -1) for k in slacks),
                *(int(i == k) for k in artificials),
                b[i],
            ]
            for i in range(m)
        ]
        basis = [
            self.real + artificials.index(i) if i in artificials else n + slacks.index(i) for i in range(m)
        ]
        paper = Paper(names, basis, [[Fraction(a) for a in row] for row in rows], [], "", 0)
        self.papers = []
        self.work(paper, [Fraction(sense * cost) for cost in c] + [Fraction(0)] * len(slacks), sense)

    def work(self, paper, profits, sense):
        if extra := len(paper.names) - self.real:
            paper = self.phase(
                with_objective(paper, [Fraction(0)] * self.real + [Fraction(-1)] * extra, "w", -1)
            )
            if paper is None:
                return
            left = [i for i, j in enumerate(paper.basis) if j >= self.real]
            if any(paper.rows[i][-1] for i in left):
                if self.kind != "artificial-positive" or self.slipped is not None:
                    self.closing = "So the problem is infeasible."
                    return
                self.slipped = self.steps
            elif left:
                for i in reversed(left):
                    if (q := next((j for j in range(self.real) if paper.rows[i][j]), None)) is None:
                        paper = replace(
                            paper,
                            rows=paper.rows[:i] + paper.rows[i + 1 :],
                            basis=paper.basis[:i] + paper.basis[i + 1 :],
                        )
                    else:
                        paper = pivoted(paper, i, q)
                        self.steps += 1
                    self.papers.append(paper)
            if max(paper.basis, default=0) < self.real:
                rows = [[*row[: self.real], row[-1]] for row in paper.rows]
                paper = replace(paper, names=paper.names[: self.real], rows=rows)
        profits = profits + [Fraction(0)] * (len(paper.names) - self.real)
        self.phase(with_objective(paper, profits, "z", 1 if self.turned else sense))

    def phase(self, paper):
        """Any improving column, and any side of a tie. Returns the last tableau, if the pupil goes on."""
        self.papers.append(paper)
        while self.steps < 10 or self.slipped is None:
            goal = paper.rows[-1]
            improving = [j for j in range(self.real) if goal[j] < 0 and j not in paper.basis]
            if not improving:
                self.closing = self.rng.choice(["", "This is optimal."]) if paper.label == "z" else ""
                return paper
            q = self.rng.choice(improving)
            if not (ratios := self.ratios(paper, q)):
                self.closing = "The problem is unbounded."
                return None
            r = self.rng.choice([i for i in ratios if ratios[i] == min(ratios.values())])
            after = None
            if self.kind and self.slipped is None and self.steps >= self.wait:
                # A column with no ratio, or a row that nothing can lower, is a proof in itself.
                stuck = any(row[-1] > 0 >= max(row[: self.real]) for row in paper.rows[:-1])
                if (
                    self.kind == "stopped-early"
                    and not stuck
                    and all(self.ratios(paper, j) for j in improving)
                ):
                    self.slipped, self.closing = self.steps, "This is optimal." * (paper.label == "z")
                    return None
                if after := self.slip(paper, r, q, ratios):
                    self.slipped = self.steps + 1
            paper = after or pivoted(paper, r, q)
            self.steps += 1
            self.papers.append(paper)
        return None

    @staticmethod
    def ratios(paper, q):
        return {i: row[-1] / row[q] for i, row in enumerate(paper.rows[:-1]) if row[q] > 0 and row[-1] >= 0}

    def slip(self, paper, r, q, ratios):
        rng, goal, least = self.rng, paper.rows[-1], min(ratios.values())
        nonbasic = [j for j in range(self.real) if j not in paper.basis]
        if self.kind in CHOICES and paper.label == "w" and not goal[-1]:
            return None  # with w at zero, any pivot that drives out an artificial is right
        if self.kind in ("not-improving", "sign-convention"):
            wrong = [j for j in nonbasic if goal[j] >= 0]
            if self.kind == "sign-convention":
                # A pupil with the sign test backwards has it backwards from the start.
                wrong = [j for j in wrong if goal[j] == max(goal[:-1]) > 0 and not self.steps]
            elif paper is self.papers[0] or paper.label != self.papers[-2].label:
                # At the start, the column that is best by the opposite test is that other mistake.
                wrong = [j for j in wrong if not goal[j] == max(goal[:-1]) > 0]
            options = [(min(found, key=found.get), j) for j in wrong if (found := self.ratios(paper, j))]
            return pivoted(paper, *rng.choice(options)) if options else None
        rows = {
            "negative-ratio": [i for i, row in enumerate(paper.rows[:-1]) if row[q] < 0],
            "skipped-zero-ratio": [i for i in ratios if ratios[i] > least == 0],
            "not-minimum": [i for i in ratios if ratios[i] > least > 0],
        }.get(self.kind)
        if rows is not None:
            return pivoted(paper, rng.choice(rows), q) if rows else None
        after = pivoted(paper, r, q)
        # Where z_j is worked out afresh, the last row has no row operation to go wrong.
        others = [
            i for i in range(len(paper.rows) - (self.notation == "cj-zj")) if i != r and paper.rows[i][q]
        ]
        if self.kind == "undivided" and paper.rows[r][q] != 1:
            i, row = r, paper.rows[r]
        elif self.kind in ("sign-slip", "unchanged-row") and others:
            i = rng.choice(others)
            row = minus(paper.rows[i], -paper.rows[i][q] * (self.kind == "sign-slip"), after.rows[r])
        elif self.kind == "arithmetic":
            i, j = rng.randrange(len(paper.rows)), rng.choice([-1, *(j for j in nonbasic if j != q)])
            row = after.rows[i][:]
            row[j] += rng.choice([-3, -2, -1, 1, 2, 3, Fraction(1, 2)])
        else:
            return None
        shown = [-1, *(j for j in range(len(paper.names)) if j not in after.basis)]
        if all(row[j] == after.rows[i][j] for j in shown):
            return None
        return replace(after, rows=[row if k == i else other for k, other in enumerate(after.rows)])

    def number(self, value):
        if self.decimals and value.denominator != 1:
            return f"{float(value):.{self.decimals}f}"
        return str(value)

    @property
    def text(self):
        remarks = ["", "Next tableau:", "Now pivot; the ratios are 6/2 = 3 and 8/1 = 8.", "R2 = R2 - 2 R1"]
        write = self.dictionary if self.notation == "dictionary" else self.tableau
        pages = [f"{self.rng.choice(remarks)}\n{write(paper)}\n" for paper in self.papers]
        return "\n".join([*pages, self.closing])

    def order(self, paper):
        order = list(range(len(paper.basis)))
        if self.shuffle:
            self.rng.shuffle(order)
        return order

    def dictionary(self, paper):
        def equation(name, row):
            terms = [j for j, a in enumerate(row[:-1]) if a and j not in paper.basis]
            return f"{name} = {self.number(row[-1])}" + "".join(
                f" {'-' if row[j] > 0 else '+'} {self.number(abs(row[j])) * (abs(row[j]) != 1)} "
                + paper.names[j]
                for j in terms
            )

        lines = [equation(paper.names[paper.basis[i]], paper.rows[i]) for i in self.order(paper)]
        return "\n".join([*lines, equation(paper.label, [paper.sense * a for a in paper.rows[-1]])])

    def tableau(self, paper):
        condensed = self.notation == "condensed"
        columns = [j for j in range(len(paper.names)) if not (condensed and j in paper.basis)]
        z_column = self.z_column and self.notation.startswith("tableau")

        def line(label, row, z=0, rhs=True):
            entries = [str(z)] * z_column + [self.number(row[j]) for j in columns]
            return [label, *entries, self.number(row[-1]) if rhs else ""]

        goal = [paper.sense * a for a in paper.rows[-1]]
        body = [line(paper.names[paper.basis[i]], paper.rows[i]) for i in self.order(paper)]
        if self.notation == "cj-zj":
            charges = [a + paper.sense * c for a, c in zip(goal, [*paper.costs, 0], strict=True)]
            foot = [line("zj", charges), line("cj - zj", [-a for a in goal], rhs=False)]
        elif self.notation == "reduced-costs":
            foot = [line(f"-{paper.label}", [-a for a in goal])]
        else:
            foot = [line(paper.label, goal, 1)]
        head = ["basis", *[paper.label] * z_column, *(paper.names[j] for j in columns), "RHS"]
        lines = [head, *foot, *body] if self.notation == "tableau" else [head, *body, *foot]
        bar = " | " if self.bars else " "
        return "\n".join(bar.join((cells[0], "  ".join(cells[1:-1]), cells[-1])) for cells in lines)

    def marked(self):
        notation = self.rng.choice([self.notation, None])
        return tt.check_work(self.problem, self.text, notation, decimals=self.decimals)


def pupils(kind, count, start=0):
    """So many pupils who do make this mistake (None: no mistake), taking the notations in turn."""
    found = 0
    for seed in range(start, start + 1000 * count):
        pupil = Pupil(seed, NOTATIONS[found % len(NOTATIONS)], kind)
        if kind is None or pupil.slipped is not None:
            yield pupil
            if (found := found + 1) == count:
                return
    raise AssertionError(f"too few runs have room for the mistake {kind}")
