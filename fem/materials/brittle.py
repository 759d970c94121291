"""Ozaka's concrete: a fixed crack that keeps a small share of its stiffness while it is open."""

import numpy as np

from fem.arrays import Floats, Ints
from fem.materials.base import RIGID
from fem.materials.cells import Cells
from fem.materials.concrete import Concrete
from fem.materials.crack_state import HOOP
from fem.materials.softening import crack_table
from fem.materials.tracking import Tracker

# Only points this close to the most overstressed crack together: the others may be relieved by them.
_TOGETHER = 0.8


class Brittle(Concrete):
    """Every crack is a linear spring that never lengthens its reach; an uncracked one is rigid.

    First cracks are tracked: an element cracks as a whole, along the line that runs through it.
    """

    def __init__(
        self,
        corners: Floats,
        hoop_band: Floats,
        modulus: float,
        poisson: float,
        fc: float,
        ft: float,
        retention: float,
        shear_retention: float,
    ) -> None:
        super().__init__(corners, hoop_band, modulus, poisson, fc, crack_table("linear", ft, 1.0))
        self.law = self.law._replace(widest=RIGID, play=0.0)
        self.spring = modulus * retention / (1 - retention)
        self.shear_retention = shear_retention
        self.hoop_cracks = np.isfinite(hoop_band)
        self.tracker = Tracker(Cells(corners))
        self._tracks = self.tracker.tracks

    def _virgin(self, hoop_band: Floats) -> np.ndarray:
        state = super()._virgin(hoop_band)
        state["reach"] = RIGID
        state["band"][:, HOOP] = np.where(np.isfinite(hoop_band), hoop_band, 0.0)
        return state

    def trigger(self, stress: Floats) -> bool:
        at = np.flatnonzero(self.inelastic)
        state = self.state
        cos, sin, (rr, zz, hoop, rz) = state["cos"][at], state["sin"][at], stress[at].T
        normal = rr * cos**2 + zz * sin**2 + 2 * rz * cos * sin
        first = normal * self.tracker.may_crack()[at // 4]
        second = (rr + zz - normal) * state["fixed"][at]
        tension = np.column_stack([first, second, hoop * self.hoop_cracks[at]])
        tension[state["secant"][at] < RIGID] = 0.0
        tension /= state["factor"][at, None]
        threshold = max(self.law.ft, _TOGETHER * tension.max(initial=0.0))
        points, cracks = np.nonzero(tension >= threshold)
        state["secant"][at[points[cracks > 0]], cracks[cracks > 0]] = self.spring
        overstressed = points[cracks == 0]
        worst_first = at[overstressed[np.argsort(-tension[overstressed, 0], kind="stable")]] // 4
        self._crack_cells(np.array(list(dict.fromkeys(worst_first.tolist())), dtype=int), stress)
        return len(points) > 0

    def _crack_cells(self, cells: Ints, stress: Floats) -> None:
        state, of_cells = self.state, np.arange(len(stress)).reshape(len(self.corners), -1)
        cells, normals = self.tracker.grow(cells, stress[of_cells].mean(axis=1))
        points = of_cells[cells].ravel()
        state["cos"][points], state["sin"][points] = normals.repeat(of_cells.shape[1], axis=0).T
        state["secant"][points, 0], state["retained"][points] = self.spring, self.shear_retention
        self.inelastic[points] = True
        self._fix(points)

    def rollback(self) -> None:
        super().rollback()
        self.tracker.tracks = self._tracks

    def _promote(self) -> None:
        super()._promote()
        self._tracks = self.tracker.tracks
        at = np.flatnonzero(self.state["fixed"])
        is_open = self.state["opening"][at, :HOOP].max(axis=1) > 1e-15
        self.state["retained"][at] = np.where(is_open, self.shear_retention, 1.0)
