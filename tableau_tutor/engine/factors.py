"""An exact sparse LU factorisation of a basis, updated in product form."""

from __future__ import annotations

from collections.abc import Sequence
from heapq import heapify, heappop, heappush
from typing import NamedTuple

from ..model.numbers import Number
from ..model.system import Sparse

Entries = list[tuple[int, Number]]


class Elimination(NamedTuple):
    """One pivot of Gaussian elimination, with the rest of its row of U and of its column of L."""

    row: int
    position: int
    pivot: Number
    right: Entries
    below: Entries


def eliminate(columns: Sequence[Sparse], height: int) -> list[Elimination]:
    """Gaussian elimination, sparsest first. A column that depends on the others gets no pivot."""
    rows: list[Sparse] = [{} for _ in range(height)]
    for position, column in enumerate(columns):
        for i, entry in column.items():
            rows[i][position] = entry
    waiting = {position: set(column) for position, column in enumerate(columns)}
    by_length = [(len(column), position) for position, column in enumerate(columns)]
    heapify(by_length)
    single_rows = [i for i, row in enumerate(rows) if len(row) == 1]
    done = []
    while by_length:
        if single_rows and by_length[0][0] > 1:
            i = single_rows.pop()
            if len(rows[i]) != 1:
                continue
            (position,) = rows[i]
        else:
            length, position = heappop(by_length)
            if not length or len(waiting.get(position, ())) != length:
                continue
            i = min(waiting[position], key=lambda k: len(rows[k])) if length > 1 else min(waiting[position])
        others = waiting.pop(position)
        others.remove(i)
        pivot = rows[i].pop(position)
        right, rows[i] = list(rows[i].items()), {}
        below = [(k, rows[k].pop(position) / pivot) for k in others]
        for k, multiple in below:
            row = rows[k]
            for j, entry in right:
                if j not in row:
                    row[j] = -multiple * entry
                    waiting[j].add(k)
                elif left := row[j] - multiple * entry:
                    row[j] = left
                else:
                    del row[j]
                    waiting[j].remove(k)
            if len(row) == 1:
                single_rows.append(k)
        for j, _ in right:
            waiting[j].remove(i)
            heappush(by_length, (len(waiting[j]), j))
        done.append(Elimination(i, position, pivot, right, below))
    return done


class LU:
    """The factors of one basis, laid out for solving in either direction."""

    def __init__(self, columns: Sequence[Sparse]) -> None:
        self.size = len(columns)
        steps = eliminate(columns, self.size)
        if len(steps) < self.size:
            raise ZeroDivisionError("the basis is singular")
        above: list[Entries] = [[] for _ in columns]
        for step in steps:
            for position, entry in step.right:
                above[position].append((step.row, entry))
        # None stands for a pivot of 1, which most are.
        self.forward = [(s.row, s.position, None if s.pivot == 1 else s.pivot, s.right) for s in steps]
        self.backward = [(i, k, pivot, above[k]) for i, k, pivot, _ in reversed(self.forward)]
        self.lower = [(step.row, step.below) for step in steps if step.below]
        self.weight = self.size + sum(len(step.right) + len(step.below) for step in steps)


class Factors(NamedTuple):
    """The inverse of a basis: shared LU factors, and one eta column for each pivot made since."""

    lu: LU
    etas: tuple[tuple[int, Number, Entries], ...] = ()
    weight: int = 0

    def pivoted(self, row: int, column: Sparse) -> Factors | None:
        """The factors after a pivot, or None where factorising afresh has become cheaper."""
        weight = self.weight + len(column)
        if weight > 1.5 * self.lu.weight + 50:
            return None
        eta = (row, column[row], [entry for entry in column.items() if entry[0] != row])
        return Factors(self.lu, (*self.etas, eta), weight)

    def solve(self, vector: Sparse) -> Sparse:
        """x with B x = vector."""
        work: list[Number] = [0] * self.lu.size
        x = work[:]
        for i, entry in vector.items():
            work[i] = entry
        for i, below in self.lu.lower:
            if value := work[i]:
                for k, multiple in below:
                    work[k] -= multiple * value
        for i, position, pivot, above in self.lu.backward:
            if value := work[i]:
                x[position] = value = value if pivot is None else value / pivot
                for k, entry in above:
                    work[k] -= entry * value
        for i, pivot, others in self.etas:
            if value := x[i]:
                x[i] = value = value / pivot
                for k, entry in others:
                    x[k] -= entry * value
        return {i: value for i, value in enumerate(x) if value}

    def solve_left(self, vector: Sparse) -> Sparse:
        """y with y B = vector."""
        work: list[Number] = [0] * self.lu.size
        y = work[:]
        for i, entry in vector.items():
            work[i] = entry
        for i, pivot, others in reversed(self.etas):
            value = work[i]
            for k, entry in others:
                if work[k]:
                    value -= entry * work[k]
            work[i] = value / pivot if value else 0
        for i, position, pivot, right in self.lu.forward:
            if value := work[position]:
                y[i] = value = value if pivot is None else value / pivot
                for k, entry in right:
                    work[k] -= entry * value
        for i, below in reversed(self.lu.lower):
            for k, multiple in below:
                if y[k]:
                    y[i] -= multiple * y[k]
        return {i: value for i, value in enumerate(y) if value}
