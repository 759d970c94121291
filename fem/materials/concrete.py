"""Concrete that softens: a rotating crack band with fracture energy, and crushing."""

import numpy as np

from fem.arrays import Flags, Floats, Ints
from fem.materials import crack_kernels
from fem.materials.base import RIGID, Material, lame
from fem.materials.crack_state import HOOP, STATE, Law
from fem.materials.rate import compression_factor, principal_range, tension_factor
from fem.materials.softening import STRAIN, STRESS, widest_band

FRICTION = 4.0  # Richart's gain in strength with confinement
# These three let a smeared crack slide; docs/validation.md says which tests chose them.
PLAY = 0.5
PLAY_WIDTH = 0.0055  # of the largest aggregate, which is what interlocks
CLAMP = 0.3  # of fc
ROUGHNESS = 0.5  # also the friction of an embedded crack that is pressed shut
_LEAST = 3e-4  # share of the shear modulus left in the iteration matrix


class Concrete(Material):
    """Four points for each cell in `corners`. `hoop_band` is the arc between radial cracks, or infinite."""

    def __init__(
        self,
        corners: Floats,
        hoop_band: Floats,
        modulus: float,
        poisson: float,
        fc: float,
        table: Floats,
        aggregate: float = 16.0,
    ) -> None:
        self.corners, self.table = corners, table
        ft = float(table[:, STRESS].max())
        self.law = Law(
            *lame(modulus, poisson),
            ft=float(table[0, STRESS]),
            fc=fc,
            # Cracking must come before crushing in pure tension, whatever ft the user gives.
            friction=min(FRICTION, 0.8 * fc / ft),
            play=PLAY,
            clamp=CLAMP * fc,
            play_width=PLAY_WIDTH * aggregate,
            localises=float(table[-1, STRAIN]),
            widest=0.9 * widest_band(table, modulus),
            roughness=ROUGHNESS,
        )
        super().__init__(modulus, poisson, self._virgin(hoop_band))

    def _virgin(self, hoop_band: Floats) -> np.ndarray:
        state = np.zeros(len(hoop_band), STATE)
        state["factor"] = state["area"] = state["retained"] = state["band"] = 1.0
        state["band"][:, HOOP] = np.minimum(hoop_band, self.law.widest)
        state["secant"] = RIGID
        state["fc"] = self.law.fc
        state["reach"][np.isinf(hoop_band), HOOP] = RIGID
        return state

    def keep_shear(self, points: Ints) -> None:
        """Before loading: let these points crack only across and along the axis, and never shear or crush."""
        state = self.state
        state["cos"][points], state["sin"][points] = 0.0, 1.0
        state["fc"][points] = RIGID
        self._fix(points)
        self._blank = state.copy()

    def set_strength(self, points: Flags, factor: Floats | float) -> None:
        """Scale the stress that the cracks of these points carry."""
        self._set("factor", points, factor)

    def stiffen(self, rates: Floats) -> None:
        state, (least, most) = self.state, principal_range(rates)
        whole = (state["secant"] == RIGID).all(axis=1)
        self.set_strength(whole, tension_factor(most[whole], self.law.fc))
        whole = (state["crushed"] == 0) & (state["fc"] < RIGID)
        self._set("fc", whole, self.law.fc * compression_factor(-least[whole], self.law.fc))

    def _fix(self, points: Ints) -> None:
        """Stop the frame from turning. Each band is the element's extent along its crack's normal."""
        state = self.state
        cos, sin = state["cos"][points], state["sin"][points]
        frames = np.array([[cos, -sin], [sin, cos]]).transpose(2, 0, 1)
        state["band"][points, :HOOP] = np.minimum(
            np.ptp(self.corners[points // 4] @ frames, axis=1), self.law.widest
        )
        state["fixed"][points] = 1.0

    def respond(self, strain: Floats, stress: Floats, volume: Floats) -> float:
        return crack_kernels.respond(
            self.law, self.table, self.corners, self.state, self.inelastic, strain, stress, volume
        )

    def tangent(self, out: Floats, exact: bool) -> None:
        least = -RIGID if exact else _LEAST * self.shear
        crack_kernels.tangent(self.law, self.elasticity, self.state, self.inelastic, least, out)

    def accept(self) -> None:
        crack_kernels.accept(self.state, self.inelastic)

    def energies(self, stress: Floats, volume: Floats) -> tuple[float, float]:
        state, share = self._saved, volume[self._saved_at]
        areas = np.column_stack([state["area"], np.ones((len(state), 2))])
        in_cracks = share @ (areas * state["secant"] * state["opening"] ** 2).sum(axis=1) / 2
        dissipated = share @ ((areas * state["spent"]).sum(axis=1) + state["fc"] * state["crushed"])
        return self.elastic_energy(stress, volume) + float(in_cracks), float(dissipated)

    def damage(self) -> tuple[np.ndarray, Floats, Floats, Floats]:
        """Of the committed points that have cracked or crushed: index, normal angle, widths and crushing."""
        state = self._saved
        cracked = state["secant"] < RIGID
        hurt = cracked[:, 0] | cracked[:, 1] | cracked[:, HOOP] | (state["crushed"] > 0)
        frame = np.degrees(np.arctan2(state["sin"][hurt], state["cos"][hurt]))
        lean = np.degrees(np.arctan2(*state["normal"][hurt, ::-1].T))
        angles = np.where(state["embedded"][hurt], (frame + lean) % 180, frame)
        widths = cracked * state["opening"] * state["band"]
        return self._saved_at[hurt], angles, widths[hurt], state["crushed"][hurt]

    def oversized(self) -> int:
        """How many points have softened by half in an element that is too wide for the law."""
        state = self._saved
        soft = state["reach"][:, 0] * state["secant"][:, 0] < self.law.ft / 2
        soft &= state["embedded"] == 0
        return int((soft & (state["reach"][:, 0] > 0) & (state["band"][:, 0] >= self.law.widest)).sum())

    def _promote(self) -> None:
        crack_kernels.promote(self.law, self.table, self.state, self.inelastic)
