"""From the recorded steps to the figures of a result, and the notes that go with them."""

from dataclasses import replace

import numpy as np

from fem.case.defaults import Resolved
from fem.cracks.angle import pattern_at, traced_pattern, visible_width
from fem.cracks.cone import broken_cone, from_the_edge, snapped_off, surfaced_cone
from fem.cracks.field import CrackField, open_cracks
from fem.cracks.initiation import weakest_cone
from fem.cracks.mode import failure_mode, full_cone_depth, has_split, is_smear
from fem.cracks.outline import chip_depth
from fem.cracks.paths import CrackPath, trace
from fem.cracks.ring import jammed_cone
from fem.loading import is_ringing
from fem.materials.steel import Steel
from fem.meshing.head import head_edge, sinking
from fem.model import Model
from fem.peak import first_fall, furthest_step, has_fallen, hidden_peak
from fem.results.frame import Frame
from fem.results.result import Cone, Result, Stage


class Measures:
    def __init__(self, resolved: Resolved, model: Model) -> None:
        self.resolved, self.model, self.mesh = resolved, model, model.mesh
        self.brittle = resolved.case.concrete.model == "brittle"
        # A softening crack counts once it has lost most of its strength.
        self.open_width = 0.0 if self.brittle else resolved.concrete.Gf / resolved.concrete.ft
        self.long_step: int | None = None  # one of the user's own steps that may hide the peak

    def smeared(self, frame: Frame) -> bool:
        return self.brittle and is_smear(self.mesh, frame)

    def first_smear(self, result: Result) -> int:
        """Only for a result that has one."""
        return next(step for step, frame in enumerate(result.frames) if self.smeared(frame))

    def surfaced(self, frame: Frame) -> CrackPath | None:
        field = open_cracks(self.mesh, self.model.points, frame.cracks, self.open_width / 20)
        if not (field.points[:, 1] < 2 * field.heights).any():
            return None
        return surfaced_cone(self._paths(field), self.open_width)

    def shows_a_cone(self, frame: Frame) -> bool:
        """What load.until waits for. A brittle bar's cone follows from its crack angle, so that too."""
        if self.smeared(frame):
            return True
        case = self.resolved.case
        field = open_cracks(self.mesh, self.model.points, frame.cracks, visible_width(case))
        return self.surfaced(frame) is not None and (
            case.anchor.type != "bar"
            or traced_pattern(self.mesh, field, case.anchor.diameter).angle is not None
        )

    def _paths(self, field: CrackField) -> list[CrackPath]:
        chip = chip_depth(self.mesh, self.resolved.geometry.diameter)
        # Brittle cracks from below the top rib turn along the face, so load.until must not wait for one.
        least = chip / 2 if self.brittle else chip
        return [path for path in trace(self.mesh, field) if path.origin_depth >= least]

    def complete(self, result: Result, stage_ends: list[int], stiffness: float) -> Result:
        """`result` with everything that is measured filled in. `stiffness` is that before any crack."""
        load = self.resolved.case.load
        if load.steps and (load.displacement or load.history) and len(result.curve) > 1:
            self.long_step = hidden_peak(result.curve, stiffness)
        stages = tuple(
            self._stage(result, *each) for each in zip(stage_ends, load.bar_stress or (), strict=False)
        )
        result = replace(
            self._with_angle(self._with_jam(result), stages),
            stages=stages,
            yield_load=self._yield_load(result),
            energy_error=None if self.brittle else _energy_error(result.curve),
        )
        if result.jammed:
            return replace(result, peak_passed=self._peak_passed(result))
        if self._peak_passed(result):
            result = self._failed(result)
        if self.brittle and result.case.anchor.type == "bar":
            return replace(result, cone=self._weakest_cone(result))
        return result if result.peak_passed else replace(result, cone=self._first_cone(result))

    def _with_jam(self, result: Result) -> Result:
        """A cone that has run under the ring has failed, whatever happens to it afterward."""
        if self.brittle or self.long_step:
            return result
        if not (found := jammed_cone(result, self._full_depth(), self.open_width / 20)):
            return result
        step, path = found
        # The crack arrived somewhere within this step, so the load before it is the safe one.
        cone = replace(self._cone(result, step, path), load=float(result.curve["load"][:step].max()))
        return replace(result, jammed=True, failure_mode="cone", cone=cone)

    def _full_depth(self) -> float:
        size = self.resolved.geometry
        return full_cone_depth(self.mesh, size.embedment, size.diameter, size.rib_spacing)

    def _is_full(self, cone: CrackPath | None) -> bool:
        return cone is not None and cone.origin_depth >= self._full_depth()

    def _angle(self, result: Result, step: int) -> tuple[float | None, float | None]:
        """Without load the cracks are shut, and what is left of them is no line."""
        loads = np.abs(result.curve["load"])
        if loads[step] <= 1e-3 * loads.max():
            return None, None
        pattern = pattern_at(result, step)
        return pattern.angle, pattern.angle_spread

    def _with_angle(self, result: Result, stages: tuple[Stage, ...]) -> Result:
        """At the highest stage or at failure, since unloading makes no cracks; in a smear, just before it."""
        step = result.failure_step or result.peak_step
        step = max(reversed(stages), key=lambda stage: abs(stage.load)).step if stages else step
        steps = [step]
        if self.smeared(result.frames[step]):
            first = self.first_smear(result)
            steps = [first - 1, first]
        for step in steps:
            angle, spread = self._angle(result, step)
            if angle is not None:
                return replace(result, crack_angle=angle, crack_angle_spread=spread, crack_angle_step=step)
        return result

    def _stage(self, result: Result, step: int, stress: float) -> Stage:
        frame = result.frames[step]
        cracked = sum(frame.cracks[name] > 0 for name in ("width", "second_width", "hoop_width"))
        load = float(result.curve["load"][step])
        angle, spread = (None, None) if self.smeared(frame) else self._angle(result, step)
        return Stage(step, stress, load, angle, spread, int(np.count_nonzero(cracked)))

    def _peak_passed(self, result: Result) -> bool:
        load, curve = self.resolved.case.load, result.curve
        if load.by_force or is_ringing(load, self.model, curve["stored"][furthest_step(curve)]):
            return False
        return (has_fallen(curve) or self.model.interface.law.crushed_through) and self.long_step is None

    def _failed(self, result: Result) -> Result:
        step = furthest_step(result.curve)
        frame, fall = result.frames[step], first_fall(result.curve)
        path = None if self.smeared(frame) else self._broken_cone(result, step)
        if fall < step and not (self.brittle or self._is_full(path)):
            # Late in the pull a full cone's crack may run on to the side of the block, and lose its shape.
            early = self._broken_cone(result, fall)
            if self._is_full(early):
                step, frame, path = fall, result.frames[fall], early
        split = not self.brittle and has_split(self.mesh, frame, path, self.open_width)
        mode = failure_mode(self.mesh, frame, path, self._full_depth(), self._severed(), split)
        if self.resolved.bond.model == "none" and mode in ("bond", "cone+bond"):
            mode = "cone" if path else None
        if mode != "steel" and self.model.interface.law.crushed_through:
            mode = "pullout"
        if mode in ("steel", "splitting", "pullout") and path and not path.reaches_face:
            path = None
        cone = self._cone(result, step, path) if path else None
        return replace(result, peak_passed=True, failure_mode=mode, cone=cone)

    def _broken_cone(self, result: Result, step: int) -> CrackPath | None:
        frame = result.frames[step]
        # Fibres still bridge the crack of a cone that has failed, so a tenth of the pull is wide enough too.
        wide = min(2 * self.open_width, result.curve["displacement"][step] / 10)
        # Hairline cracks all around the wide ones would only blur their paths.
        field, at_peak = (
            open_cracks(self.mesh, result.points, each.cracks, wide / 40)
            for each in (frame, result.frames[result.peak_step])
        )
        # A cone that comes away opens with the anchor; a crack that a slipping bar leaves behind does not.
        tip = -frame.nodal[self.mesh.cells[self.mesh.steel], 1].max()
        if self.model.interface.law.head:
            tip -= sinking(self.mesh, frame.contact)
        path = broken_cone(self._paths(field), max(wide, tip / 10), at_peak, field)
        opened = open_cracks(self.mesh, result.points, frame.cracks, wide / 2)
        if path and self.model.interface.law.head:
            path = from_the_edge(path, head_edge(self.mesh), opened)
        return path and snapped_off(path, opened)

    def _weakest_cone(self, result: Result) -> Cone | None:
        angle, step = result.crack_angle, result.crack_angle_step
        if angle is None or step is None:
            return None
        return weakest_cone(result.case, angle, step, float(result.curve["load"][step]))

    def _severed(self) -> bool:
        """Two ruptured points cut an element through; one alone is a corner that has torn."""
        steel = self.model.steel.material
        return isinstance(steel, Steel) and bool(steel.state["broken"].reshape(-1, 4).sum(axis=1).max() >= 2)

    def _first_cone(self, result: Result) -> Cone | None:
        for step, frame in enumerate(result.frames):
            if self.smeared(frame):
                break
            if path := self.surfaced(frame):
                return self._cone(result, step, path)
        return None

    def _cone(self, result: Result, step: int, path: CrackPath) -> Cone:
        load = result.curve["load"][: step + 1].max()
        depth = min(path.origin_depth, self.resolved.geometry.embedment)
        radius = float(path.points[-1, 0]) if path.reaches_face else None
        return Cone(step, float(load), depth, radius, tuple((r, z) for r, z in path.points.tolist()))

    def _yield_load(self, result: Result) -> float | None:
        """The force that yields the whole loaded section, if the run got there."""
        fy = result.case.steel.fy
        if fy is None or not result.frames[-1].plastic.any():
            return None
        force = fy * self.resolved.geometry.stress_share * self.model.load_area
        return force if result.curve["load"].max() >= 0.99 * force else None


def _energy_error(curve: np.ndarray) -> float | None:
    """What a jump releases would be motion in a test, so it is left out of the balance."""
    missing = np.diff(curve["work"] - curve["stored"] - curve["dissipated"] - curve["kinetic"])
    work = curve["work"].max()
    return float(missing[~curve["jump"][1:]].sum() / work) if work > 0 else None
