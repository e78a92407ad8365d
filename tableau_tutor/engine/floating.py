"""The float64 tableau: dense, scaled, and factorised afresh at intervals.

Rules see it through the same questions as the exact one. Round-off is cleared from every number
that it hands out, so a rule's test of a sign needs no tolerance of its own.
"""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import LinAlgWarning, lu_factor, lu_solve
from scipy.linalg.blas import dger

from ..model.errors import InputError
from ..model.numbers import Number
from ..model.symbolic import Symbolic, combine, parts
from ..model.system import Sparse, System
from .core import Core

Array = NDArray[Any]

ZERO_TOLERANCE = 1e-9
"""A scaled entry, value or gain below this is zero."""
PIVOT_TOLERANCE = 1e-7
"""A scaled entry below this share of the largest in its column or row is a pivot of last resort."""
TIE_SHARE = 1e-3
"""Of the rows tied in a ratio test, those with an entry below this share of the largest are passed over."""
PERTURBATION = 1e-7
REFRESH_EVERY = 100
KEPT_CELLS = 2500
"""A tableau with at most this many cells is kept as it was computed, round-off and all."""
MAX_CELLS = 50_000_000


class Scaled:
    """A system in floats, its rows and columns scaled by powers of two (which round nothing)."""

    def __init__(self, system: System) -> None:
        m, n = len(system.rows), len(system.names)
        if m * n > MAX_CELLS:
            raise InputError(
                f"A floating-point tableau may have {MAX_CELLS:,} cells; this one needs {m * n:,}."
            )
        rows = np.repeat(np.arange(m), [len(row) for row in system.rows])
        columns = np.array([j for row in system.rows for j in row], dtype=int)
        entries = np.array([_float(a) for row in system.rows for a in row.values()])
        self.row_scale, self.scale = _scales(rows, columns, np.log2(np.abs(entries)), m, n)
        # Two right-hand sides (1 and Omega) and two cost rows (1 and M).
        rhs = np.array([[_float(parts(b)[k]) for k in (3, 1)] for b in system.rhs]).reshape(m, 2)
        costs = np.array([[_float(parts(c)[k]) for c in system.profits] for k in (3, 2)]).reshape(2, n)
        self.value_unit = _typical(rhs * self.row_scale[:, None])
        self.gain_unit = _typical((costs * self.scale).T)
        self.matrix = np.zeros((m + 2, n + 2))
        self.matrix[rows, columns] = entries * self.row_scale[rows] * self.scale[columns]
        self.matrix[:m, n:] = rhs * self.row_scale[:, None] / self.value_unit
        self.matrix[m:, :n] = costs * self.scale / self.gain_unit[:, None]


def _float(exact: Number) -> float:
    if exact and not 1e-150 < abs(exact) < 1e150:
        raise InputError('A number is too large or too small for floating point; use arithmetic="exact".')
    return float(exact)


def _scales(rows: Array, columns: Array, logs: Array, m: int, n: int) -> tuple[Array, Array]:
    """Geometric-mean scaling."""
    down, across = np.zeros(m), np.zeros(n)
    in_row, in_column = np.bincount(rows, minlength=m).clip(1), np.bincount(columns, minlength=n).clip(1)
    for _ in range(8):
        down = -np.bincount(rows, logs + across[columns], m) / in_row
        across = -np.bincount(columns, logs + down[rows], n) / in_column
    return 2.0 ** down.round(), 2.0 ** across.round()


def _typical(table: Array) -> Array:
    """For each column, the power of two nearest the geometric mean of its non-zero entries."""
    logs = np.log2(np.abs(table), out=np.zeros(table.shape), where=table != 0)
    return np.asarray(2.0 ** (logs.sum(axis=0) / np.count_nonzero(table, axis=0).clip(1)).round())


def _cleared(numbers: Array) -> Array:
    return np.where(np.abs(numbers) < ZERO_TOLERANCE, 0.0, numbers)


def _sparse(numbers: Array) -> Sparse:
    (places,) = numbers.nonzero()
    return dict(zip(places.tolist(), numbers[places].tolist(), strict=True))


def _joined(plain: Array, symbolic: Array, slot: int) -> list[Number]:
    numbers = plain.tolist()
    for k, multiple in _sparse(symbolic).items():
        # Equal multiples of a symbol must compare equal, or the finite parts would never be looked at.
        multiples = [0.0, 0.0, 0.0, numbers[k]]
        multiples[slot] = float(f"{multiple:.11g}")
        numbers[k] = Symbolic(tuple(multiples))
    return list(numbers)


class FloatCore(Core):
    arithmetic = "float"
    tolerance = ZERO_TOLERANCE
    zero = 0.0

    _age = 0
    _nudge: Array | None = None  # added to the scaled right-hand side while perturbed

    @cached_property
    def _scaled(self) -> Scaled:
        # Kept on the system, as its cached properties are, so that all its tableaus share it.
        if "scaled" not in vars(self.system):
            vars(self.system)["scaled"] = Scaled(self.system)
        scaled: Scaled = vars(self.system)["scaled"]
        return scaled

    @cached_property
    def _basic_scale(self) -> Array:
        return self._scaled.scale[list(self.basis)]

    def _solve(self, rhs: Array, transposed: bool = False) -> Array:
        if not self.basis:
            return rhs
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", LinAlgWarning)
            factors = lu_factor(self._scaled.matrix[:-2, list(self.basis)], check_finite=False)
        if np.abs(factors[0].diagonal()).min() < 1e-13:
            raise ArithmeticError("round-off has led to a singular basis")
        return np.asarray(lu_solve(factors, rhs, trans=int(transposed), check_finite=False))

    @cached_property
    def _table(self) -> Array:
        table, basis = self._scaled.matrix.copy(), list(self.basis)
        if self._nudge is not None:
            table[:-2, -2] += self._nudge
        table[:-2] = self._solve(table[:-2])
        table[-2:] -= table[-2:, basis] @ table[:-2]
        table[:, basis] = np.eye(len(table), len(basis))
        return table

    @cached_property
    def values(self) -> list[Number]:
        units, scale = self._scaled.value_unit, self._scaled.scale
        values = self._table[:-2, -2:].copy()
        if raised := list(self.at_upper):
            bounds = np.array([self.upper(j) for j in raised]) / scale[raised] / units[0]
            values[:, 0] -= self._table[:-2, raised] @ bounds
        values = _cleared(values) * self._basic_scale[:, None] * units
        return _joined(values[:, 0], values[:, 1], slot=1)

    @cached_property
    def gains(self) -> list[Number]:
        gains = _cleared(self._table[-2:, :-2]) / self._scaled.scale * self._scaled.gain_unit[:, None]
        return _joined(gains[0], gains[1], slot=2)

    @cached_property
    def objective(self) -> Number:
        *symbolic, plain = parts(super().objective)
        return combine([*(0.0 if abs(part) < ZERO_TOLERANCE else part for part in symbolic), plain])

    def _columns(self, columns: list[int]) -> Array:
        return np.asarray(
            _cleared(self._table[:-2, columns]) * self._basic_scale[:, None] / self._scaled.scale[columns]
        )

    def column(self, j: int) -> Sparse:
        return _sparse(self._columns([j])[:, 0])

    def row(self, i: int) -> Sparse:
        return _sparse(_cleared(self._table[i, :-2]) * self._basic_scale[i] / self._scaled.scale)

    def combination(self, weights: Sparse) -> Sparse:
        terms = self._columns(list(weights)) * np.array(list(weights.values()))
        total = terms.sum(axis=1)
        return _sparse(np.where(np.abs(total) > ZERO_TOLERANCE * np.abs(terms).sum(axis=1), total, 0.0))

    def multipliers(self, weights: Sparse) -> Sparse:
        layers = np.array([parts(weights.get(i, 0.0))[2:] for i in range(len(self.basis))], dtype=float)
        layers = layers.reshape(-1, 2) * self._basic_scale[:, None]
        solved = self._solve(layers, transposed=True)
        solved[np.abs(solved) < 1e-13 * np.abs(solved).max(axis=0, initial=0)] = 0
        solved *= self._scaled.row_scale[:, None]
        return {i: y for i, y in enumerate(_joined(solved[:, 1], solved[:, 0], slot=2)) if y}

    def _child(self, basis: tuple[int, ...], at_upper: frozenset[int], table: Array | None) -> FloatCore:
        child = FloatCore(self.system, basis, at_upper)
        child._nudge = self._nudge
        if table is not None:
            child._table, child._age = table, self._age + 1
        return child

    def pivot(self, i: int, j: int) -> FloatCore:
        basis = (*self.basis[:i], j, *self.basis[i + 1 :])
        column = self._table[:, j].copy()
        shaky = abs(column[i]) < 1e-5 * np.abs(column[:-2]).max()
        if shaky or self._age >= REFRESH_EVERY:
            return self._child(basis, self.at_upper - {j}, None)
        row = self._table[i] / column[i]
        table = dger(-1.0, row, column, a=self._table.T).T
        table[:, j] = 0
        table[i] = row
        return self._child(basis, self.at_upper - {j}, table)

    def flipped(self, columns: Iterable[int]) -> FloatCore:
        return self._child(self.basis, self.at_upper.symmetric_difference(columns), self._table)

    def number(self, exact: Number) -> Number:
        return combine(float(part) for part in exact.parts) if isinstance(exact, Symbolic) else float(exact)

    def least_ratio_rows(self, j: int) -> list[int]:
        column = self._table[:-2, j]
        (rows,) = (column >= ZERO_TOLERANCE).nonzero()
        values = self._table[rows, -2:].T
        return _harris(rows, values[0], values[1], column[rows], np.abs(column).max(initial=0))

    def least_ratio_columns(self, entries: Sparse) -> list[int]:
        columns = np.array(sorted(entries), dtype=int)
        sizes = np.array([abs(entries[j]) for j in columns]) * self._scaled.scale[columns]
        plain, big = _cleared(self._table[-2:, columns])
        signs = np.sign(np.where(big != 0, big, plain))
        return _harris(columns, plain * signs, big * signs, sizes, sizes.max(initial=0))

    def step_lengths(self, columns: list[int]) -> list[Number | None]:
        if any(isinstance(value, Symbolic) for value in self.values):
            return super().step_lengths(columns)
        entries, values = self._columns(columns), np.maximum(self.values, 0)[:, None]
        ratios = np.divide(values, entries, out=np.full(entries.shape, np.inf), where=entries > 0)
        return [None if step == np.inf else step for step in ratios.min(axis=0, initial=np.inf).tolist()]

    def edge_squares(self, columns: list[int]) -> list[Number]:
        return list((1 + (self._columns(columns) ** 2).sum(axis=0)).tolist())

    def exceeds(self, first: Number, second: Number) -> bool:
        for a, b in zip(parts(first), parts(second), strict=True):
            if abs(a - b) > ZERO_TOLERANCE * max(abs(a), abs(b), 1e-3):
                return bool(a > b)
        return False

    def is_safe_pivot(self, i: int, j: int, entry: Number) -> bool:
        size = abs(entry) * self._scaled.scale[j] / self._basic_scale[i]
        return bool(size > 1e-5 * max(np.abs(self._table[:-2, j]).max(), 1e-2))

    def shelved(self) -> Core:
        small = len(self.basis) * len(self.system.names) <= KEPT_CELLS
        return self if small else self._child(self.basis, self.at_upper, None)

    def refreshed(self) -> Core:
        return (
            FloatCore(self.system, self.basis, self.at_upper)
            if self._age or self._nudge is not None
            else self
        )

    def perturbed(self) -> Core:
        """Replace each basic variable at zero by a small positive number (Yang and Vitor, 2022)."""
        stuck = np.abs(self._table[:-2, -2]) < PERTURBATION / 10
        # Multiples of the golden ratio are evenly spread, and the same on every machine.
        lift = stuck * PERTURBATION * (1 + np.arange(len(stuck)) * 0.6180339887498949 % 1)
        table = self._table.copy()
        table[:-2, -2] += lift
        child = self._child(self.basis, self.at_upper, table)
        nudge = self._scaled.matrix[:-2, list(self.basis)] @ lift
        child._nudge = nudge if self._nudge is None else self._nudge + nudge
        return child


def _harris(keys: Array, plain: Array, symbolic: Array, sizes: Array, largest: float) -> list[int]:
    """Harris's ratio test: all whose ratio is least within the tolerance tie, but for the tiny pivots."""
    keep = sizes >= PIVOT_TOLERANCE * largest
    if not keep.any():
        keep[:] = True
    if not len(keys):
        return []
    for tops in (symbolic, np.where(_cleared(symbolic) == 0, plain.clip(0), plain)):
        keep &= tops / sizes <= ((tops + ZERO_TOLERANCE / 10) / sizes)[keep].min()
    keep &= sizes >= TIE_SHARE * sizes[keep].max()
    return list(keys[keep].tolist())
