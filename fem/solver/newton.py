"""Equilibrium as the minimum of the incremental energy.

The tangent is factorised with its softening left out, so every direction leads downhill. BFGS updates on
top of that factor put the softening back and spare most factorisations. Between iterations, the worst
places are relaxed by themselves.
"""

from collections.abc import Iterator
from operator import attrgetter

import numpy as np
from scipy.linalg.blas import daxpy

from fem.arrays import Floats
from fem.solver.cholesky import Cholesky
from fem.solver.line_search import Iterate, search
from fem.solver.relaxation import Relaxation
from fem.solver.system import Region, System

_REFRESH = 12  # iterations on one factorisation
_SHORT = 0.2  # a step cut to less than this shows that the factor is out of date
# A running crack need not be balanced at each cell: this many tolerances will do, after so many iterations.
NEAR, _SETTLING = 100, 2


class Newton:
    def __init__(self, system: System, tolerance: float, max_iterations: int, bound: float) -> None:
        """A displacement past `bound` means that there is no equilibrium."""
        self.system, self.tolerance = system, tolerance
        self.max_iterations, self.bound = max_iterations, bound
        self.iterations = 0
        self._cholesky = Cholesky(system.stiffness(), system.positions, np.float32)
        self._relaxation = Relaxation(system)
        self._age = _REFRESH
        self._pairs: list[tuple[Floats, Floats, float]] = []

    def solve(
        self, guesses: Iterator[Floats], external: Floats, measured: int, least: float
    ) -> tuple[Iterate, float] | None:
        """The equilibrium nearest to the first guess and its residual, or None.

        The residual is the norm of the out-of-balance forces over the force at entry `measured`, or over
        `least` if that is more. If the first guess has one above 1, the guess of least energy is taken.
        """
        self._external, self._loaded = external, external.any()
        self._measured, self._least = measured, max(least, 1e-300)
        self._pairs.clear()
        point = self._evaluate(next(guesses))
        if not self._residual(point) <= 1:
            point = self._evaluate(min([point, *map(self._evaluate, guesses)], key=attrgetter("energy")).u)
        point, used = self._settle(point), 0
        while True:
            residual = self._residual(point)
            if residual <= self.tolerance:
                if not (changed := self.system.trigger()):
                    return point, residual
            else:
                near = used >= _SETTLING and residual <= NEAR * min(self.tolerance, 1e-3)
                changed = self.system.anticipate() if near else []
            if changed:
                # Each event is a new problem, and there are only so many: a running crack is no stall.
                point, used = self._settle(self._renew(point, changed)), 0
                continue
            if used == self.max_iterations or not np.abs(point.u).max() < self.bound:
                break
            used += 1
            try:
                point = self._iterate(point)
            except ArithmeticError:
                break
        self._age = _REFRESH
        return None

    def _residual(self, point: Iterate) -> float:
        return point.imbalance / max(abs(point.force[self._measured]), self._least)

    def _settle(self, point: Iterate) -> Iterate:
        """Keeps the point that was evaluated last, and relaxes it unless it is in balance or lost."""
        self.system.accept()
        if self.tolerance < self._residual(point) < np.inf:
            return self._relaxation.relax(point, self._external)
        return point

    def _evaluate(self, u: Floats) -> Iterate:
        energy, force = self.system.evaluate(u)
        if not self._loaded:
            return Iterate(u, energy, force, force[: self.system.unknowns])
        gradient = (force - self._external)[: self.system.unknowns]
        return Iterate(u, energy - float(self._external @ u), force, gradient)

    def _renew(self, point: Iterate, region: Region) -> Iterate:
        """The same displacements, after an event in this region."""
        before, after = self.system.recall(region), self.system.evaluate(point.u, region)
        return point.altered(point.u, after[0] - before[0], after[1] - before[1])

    def _iterate(self, point: Iterate) -> Iterate:
        if self._age >= _REFRESH:
            self._cholesky.factorise(self.system.stiffness())
            self._age = 0
            self._pairs.clear()
        self.iterations += 1
        self._age += 1
        found, length = search(self._evaluate, point, self._direction(point.gradient))
        if length < _SHORT and self._age > 1:
            self._age = _REFRESH
        found = self._settle(found)
        moved, change = (found.u - point.u)[: self.system.unknowns], found.gradient - point.gradient
        if (curvature := float(moved @ change)) > 0:
            self._pairs.append((moved, change, curvature))
        return found

    def _direction(self, gradient: Floats) -> Floats:
        """The two-loop recursion of limited-memory BFGS."""
        right, shares = -gradient, []
        for moved, change, curvature in reversed(self._pairs):
            shares.append(moved @ right / curvature)
            right = daxpy(change, right, a=-shares[-1])
        direction = self._cholesky.solve(right)
        for moved, change, curvature in self._pairs:
            direction = daxpy(moved, direction, a=shares.pop() - change @ direction / curvature)
        return direction
