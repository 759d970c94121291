"""Linear isotropic elasticity."""

import numpy as np

from fem.arrays import Floats, Ints
from fem.materials.base import Material


class Elastic(Material):
    def __init__(self, points: int, modulus: float, poisson: float, components: int = 4) -> None:
        super().__init__(modulus, poisson, np.zeros(points, dtype=bool), components)

    def respond(self, strain: Floats, stress: Floats, volume: Floats) -> float:
        np.matmul(strain, self.elasticity, out=stress)
        return 0.5 * float((volume @ (stress * strain)).sum())

    def tangent(self, out: Floats, exact: bool, points: Ints) -> None:
        """No point is ever inelastic."""

    def energies(self, stress: Floats, volume: Floats) -> tuple[float, float]:
        return self.elastic_energy(stress, volume), 0.0

    def _promote(self) -> None:
        """There is no history."""
