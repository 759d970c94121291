"""From the model's state to the frames and the curve of a result."""

import numpy as np

from fem.arrays import Records
from fem.materials.concrete import Concrete
from fem.materials.steel import Steel
from fem.model import Model
from fem.results.frame import CONTACT, CRACK, Frame
from fem.results.result import CURVE
from fem.results.spool import Spool
from fem.solver.driver import Step


class Recorder:
    def __init__(self, model: Model) -> None:
        self.model, self.frames = model, Spool()
        self.latest = self._frame(np.zeros(model.system.size))
        self.frames.append(self.latest)
        self._rows: list[tuple] = [(0.0, 0.0, 0.0, 0, 0.0, False, 0.0, 0.0, 0.0, 0.0)]

    def add(self, step: Step) -> None:
        """Call it right after the step is committed."""
        before = np.array(self._rows[-1], CURVE)
        moved = step.displacement - before["displacement"]
        work = before["work"] + (before["load"] + step.load) * moved / 2
        state = step.displacement, step.load, step.time, step.iterations, step.residual, step.jump
        row = *state, float(work), *self.model.system.energies()
        self.latest = self._frame(step.u)
        self._rows.append(row)
        self.frames.append(self.latest)

    def curve(self) -> Records:
        """As long as the frames, even if an interrupt came between a row and its frame."""
        return np.array(self._rows[: len(self.frames)], CURVE)

    def _frame(self, u: np.ndarray) -> Frame:
        model, steel = self.model, self.model.mesh.steel
        stress, plastic = np.empty((len(steel), 4), "f4"), np.zeros(len(steel), "f4")
        stress[model.mesh.concrete] = model.concrete.cell_mean(model.concrete.stress)
        if model.mortar:
            stress[model.mesh.mortar] = model.mortar.cell_mean(model.mortar.stress)
        stress[steel] = model.steel.cell_mean(model.steel.stress)
        if isinstance(model.steel.material, Steel):
            plastic[steel] = model.steel.cell_mean(model.steel.material.state["equivalent"])[:, 0]
        return Frame(u[model.equations].astype("f4"), stress, plastic, self._cracks(), self._contact())

    def _cracks(self) -> Records:
        material = self.model.concrete.material
        if not isinstance(material, Concrete):
            return np.zeros(0, CRACK)
        points, angles, widths, crushing = material.damage()
        cracks = np.zeros(len(points), CRACK)
        cracks["point"] = 4 * np.flatnonzero(self.model.mesh.concrete)[points // 4] + points % 4
        cracks["angle"], cracks["crushing"] = angles, crushing
        cracks["width"], cracks["second_width"], cracks["hoop_width"] = widths.T
        return cracks

    def _contact(self) -> Records:
        slip = self.model.interface
        # By area, so that a segment's traction times its surface is its force.
        shares = slip.area.reshape(-1, 2, 1) / slip.area.reshape(-1, 2, 1).sum(axis=1, keepdims=True)
        jump, traction = (
            (each.reshape(-1, 2, 2) * shares).sum(axis=1) for each in (slip.jump, slip.traction)
        )
        contact = np.zeros(len(jump), CONTACT)
        contact["slip"], contact["opening"] = jump.T
        contact["shear"], contact["pressure"] = traction[:, 0], -traction[:, 1]
        return contact
