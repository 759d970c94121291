"""How far to go along a direction that leads downhill in energy."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from fem.arrays import Floats


class Iterate(NamedTuple):
    u: Floats
    energy: float
    force: Floats  # internal, at every displacement of the system
    gradient: Floats  # out-of-balance force at the unknowns, which are the first entries of u

    @property
    def imbalance(self) -> float:
        return math.sqrt(self.gradient @ self.gradient)

    def altered(self, u: Floats, energy: float, force: Floats) -> "Iterate":
        """At `u`, with this much more energy and internal force."""
        gradient = self.gradient + force[: len(self.gradient)]
        return Iterate(u, self.energy + energy, self.force + force, gradient)


def search(evaluate: Callable[[Floats], Iterate], point: Iterate, direction: Floats) -> tuple[Iterate, float]:
    """A point that meets the Wolfe conditions, and the length of the step to it, which may exceed 1."""
    initial = float(point.gradient @ direction)
    noise = 1e-11 * abs(point.energy)
    length, low, low_slope, high, high_slope = 1.0, 0.0, initial, np.inf, 0.0
    for _ in range(20):
        u = point.u.copy()
        u[: len(direction)] += length * direction
        trial = evaluate(u)
        slope = float(trial.gradient @ direction)
        lower = trial.energy <= point.energy + 1e-4 * length * initial + noise
        if lower and abs(slope) <= -0.8 * initial:
            break
        if lower and slope < 0:
            low, low_slope = length, slope
        else:
            high, high_slope = length, slope
        if high == np.inf:
            if length > 50:
                break
            length *= 3
        else:
            share = low_slope / (low_slope - high_slope) if high_slope > 0 else 0.3
            if low == 0 and high == length:
                share = _first_cut(trial.energy - point.energy, initial * length, slope * length)
            length = low + (high - low) * min(max(share, 0.03), 0.9)
    return trial, length


def _first_cut(change: float, start: float, end: float) -> float:
    """Where the energy is least along an overlong step, from its change and its slopes at both ends.

    A step usually overshoots because a crack or contact closes on the way: the slope stays level up to
    there and then rises in a straight line. Failing that, the energy is taken as a parabola.
    """
    excess, rise = change - start, end - start
    if excess <= 0:
        return 0.3
    if rise <= 2 * excess:
        return -start / (2 * excess)
    return 1 - 2 * excess / rise * end / rise
