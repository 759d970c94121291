"""What a user must know about the mesh, the model and the speed of a solid run."""

from collections.abc import Iterator
from typing import NamedTuple

from fem.analysis.block.notes import block_notes, tipping_note
from fem.analysis.solid.model import Model
from fem.case.checks import IGNORED_ZONE
from fem.case.defaults import Resolved

_SLOW_ENOUGH, _HOURGLASS = 0.05, 0.15


class Health(NamedTuple):
    """At one step."""

    imbalance: float = 0.0  # between the load and the reaction, over the peak
    kinetic: float = 0.0  # of the internal energy
    hourglass: float = 0.0  # of the concrete's


def solid_notes(resolved: Resolved, model: Model, at_peak: Health) -> tuple[str, ...]:
    of_the_pull = [tipping_note(resolved)] if model.tips else _of_the_pull(at_peak)
    return *of_the_pull, *block_notes(resolved, "bricks"), *_of_the_bond(resolved)


def _of_the_pull(at_peak: Health) -> Iterator[str]:
    if max(at_peak.imbalance, at_peak.kinetic) > _SLOW_ENOUGH:
        yield (
            f"The pull was not slow enough at the peak. Load and reaction differ by {at_peak.imbalance:.0%}, "
            f"and {at_peak.kinetic:.0%} of the energy is kinetic, so the peak may be as much too high."
        )
    if at_peak.hourglass > _HOURGLASS:
        yield (
            f"At the peak, {at_peak.hourglass:.0%} of the concrete's energy is in the hourglass modes of the "
            "bricks. They are too coarse for how it bends: lower mesh.size."
        )


def _of_the_bond(resolved: Resolved) -> Iterator[str]:
    if resolved.bond.model != "none" and resolved.case.concrete.model != "elastic":
        yield (
            "Bricks are coarse beside a bonded rod, so a shallow cone is a thick band and its depth is "
            "rough. For one anchor far from edges, the axisymmetric method shows the cracks better."
        )
    if resolved.case.bond.zone is not None:
        yield IGNORED_ZONE
    if resolved.mortar:
        yield "The mortar is not meshed. The weaker of its two surfaces acts at the wall of the hole."
