"""What a user must know before trusting a result."""

from collections.abc import Iterator

from fem.capacity_notes import capacity_notes
from fem.case.checks import poisson_warning
from fem.case.defaults import Resolved
from fem.cracks.ring import NEAR_RING, ring_radius
from fem.materials.concrete import Concrete
from fem.measuring import Measures
from fem.results.result import Result

_FEW_RIBS = 6


def caveats(result: Result, measures: Measures) -> tuple[str, ...]:
    of_the_model = *_of_the_model(measures.resolved), *_of_the_bond(measures.resolved)
    of_the_run = *capacity_notes(result, measures.resolved), *_of_the_run(result, measures.long_step)
    return *of_the_run, *of_the_model, *_of_the_cracks(result, measures)


def _of_the_run(result: Result, long_step: int | None) -> Iterator[str]:
    case, curve = result.case, result.curve
    if not case.group.is_lone_anchor:
        yield "This run models one anchor on the axis of a round block. [group] enters the closed forms only."
    if result.status == "stalled":
        yield "The solver stalled. That is no failure of the anchor, and the last load is no capacity."
        if case.load.by_force:
            yield "A force above the capacity has no equilibrium. Remove [load] to pull until failure."
    if not (case.load.bar_stress or case.load.displacement or case.load.history):
        if case.load.steps:
            yield "load.steps was ignored: it divides a load.displacement, load.history or load.bar_stress."
        if result.status == "completed" and not (result.failure_load or case.load.until):
            yield (
                f"The anchor had not failed at {curve['displacement'][-1]:.3g} mm, so the largest load is "
                "no capacity. Give load.displacement to pull further."
            )
    if long_step:
        start, end = curve["displacement"][long_step - 1 : long_step + 1]
        yield (
            f"The step from {start:.3g} to {end:.3g} mm is too long: a higher peak may lie inside it, so the "
            "largest load is no capacity. Raise load.steps, or remove it to let the run choose its steps."
        )
    if (peak := curve[result.peak_step])["kinetic"] > peak["stored"] / 2:
        yield "Much of the peak load is the force of impact, which accelerates the anchor and the concrete."
    if curve["jump"].any():
        first = curve[curve["jump"].argmax()]
        yield (
            f"The load dropped in a jump at {first['displacement']:.3g} mm. A test would snap there; the "
            "energy released is left out of the balance."
        )
    if (
        result.yield_load
        and case.anchor.type != "bar"
        and not (case.anchor.stress_area or case.design.steel_area)
    ):
        yield "The steel has its full section. A threaded bolt is weaker: give anchor.stress_area."
    if result.peak_passed and result.failure_mode is None:
        yield "The load fell, but the cracks show none of the known modes. Look at the crack plot."
    if result.energy_error is not None and abs(result.energy_error) > 0.1:
        yield f"The energy balance is out by {abs(result.energy_error):.0%} of the work done."


def _of_the_model(resolved: Resolved) -> Iterator[str]:
    case, size = resolved.case, resolved.geometry
    if case.mesh.file is None and resolved.mesh.size > size.embedment / 4:
        yield (
            f"mesh.size = {resolved.mesh.size:g} mm is more than a quarter of the embedment, which is too "
            "coarse for a cone. The load may be far too high."
        )
    bonded = size.embedment - size.unbonded_length
    if case.mesh.file is None and size.head_diameter and 0 < bonded < resolved.mesh.size / 2:
        yield (
            f"anchor.unbonded_length ends {bonded:g} mm above the head. The thin row of elements between "
            "them distorts the load: let it end at the head, or lower mesh.size."
        )
    if warning := poisson_warning(case):
        yield warning


def _of_the_bond(resolved: Resolved) -> Iterator[str]:
    case, size, bond = resolved.case, resolved.geometry, resolved.bond
    if (reason := resolved.values["bond.model"]["source"]) not in ("default", "given"):
        yield f"The bond is a slip law and not meshed ribs, because {reason}."
    if case.bond.zone and 0 < size.bond_zone < case.bond.zone:
        yield f"bond.zone was cut to {size.bond_zone:g} mm, half of the concrete beside the anchor."
    advice = ' For a bar, bond.model = "ribs" needs no zone.' * (case.anchor.type == "bar")
    if size.crack_spacing and size.embedment > size.unbonded_length:
        yield (
            f"Inclined cracks start about {size.crack_spacing:g} mm apart along the bond. If a shallow "
            "cone breaks out, bond.crack_spacing affects its depth, and the load by up to a fifth. Other "
            f"cracks inside the bond zone are held square to the steel, and have no true angle.{advice}"
        )
    elif size.bond_zone and size.embedment > size.unbonded_length:
        yield (
            f"Cracks inside the bond zone, within {size.bond_zone:g} mm of the steel, have no true angle: "
            "they are held square to it. The crack angle is measured outside the zone, and a shallow "
            f"cone's depth depends on bond.zone.{advice}"
        )
    if not bond.ribs_yield:
        return
    for name in ("zone", "crack_spacing"):
        if getattr(case.bond, name) is not None:
            yield f'bond.{name} is ignored: meshed ribs need none. It applies with bond.model = "slip".'
    if case.mesh.file is None and resolved.mesh.size > size.rib_spacing / 3:
        yield (
            f"mesh.size = {resolved.mesh.size:g} mm is more than a third of the rib spacing, so the cracks "
            "of neighbouring ribs run together. The crack angle and the cone depth are rough."
        )
    if size.embedment - size.unbonded_length < _FEW_RIBS * size.rib_spacing:
        yield (
            "So few ribs are embedded that the load and the cone depend on where they sit. The first is "
            "taken half a spacing into the bonded length; anchor.unbonded_length moves them all."
        )
    if case.bond.strength is None and not 15 <= case.concrete.fc <= 35:
        yield (
            f"The bond strength, {bond.strength:.1f} MPa, is extrapolated from tests in 18 to 32 MPa "
            "concrete. Give bond.strength if you have measured it."
        )


def _of_the_cracks(result: Result, measures: Measures) -> Iterator[str]:
    last, cone, mesh = result.frames[-1], result.traced_cone, result.mesh
    if measures.smeared(last):
        load = result.curve["load"][measures.first_smear(result)]
        yield (
            f"From {load / 1000:.1f} kN more than half of the section is cracked. That is a smear, so "
            "no later step has an angle or a cone."
        )
    material = measures.model.concrete.material
    if isinstance(material, Concrete) and (count := material.oversized()):
        yield (
            f"{count:,} cracked points lie in elements wider than {material.law.widest:.0f} mm, the most "
            "that the softening law allows, and dissipate too much. Refine the mesh there."
        )
    if result.jammed:
        return
    if cone and cone.radius is None:
        r, depth = cone.profile[-1]
        if r > 0.9 * mesh.nodes[:, 0].max():
            yield f"The cone's crack runs out of the side of the block, {depth:.0f} mm deep."
        else:
            yield f"The cone's crack had reached r = {r:.0f} mm, {depth:.0f} mm deep, at step {cone.step}."
    if cone and cone.profile[-1][0] > NEAR_RING * ring_radius(mesh):
        yield "The cone runs to the support, which shapes it and may raise the load."
