"""From the strain of each Gauss point to its stress. Components are (rr, zz, hoop, engineering shear)."""

import math

import numpy as np

from fem.arrays import Floats, Records
from fem.compiled import inlined, kernel
from fem.materials.base import RIGID
from fem.materials.cohesive import open_crack
from fem.materials.concrete.embedded_crack import balance_embedded
from fem.materials.concrete.radial import (
    COMPLIANCE,
    CONSTANT,
    INTERCEPT,
    LEAST,
    MOST,
    OPENING,
    STRENGTH,
    UNKNOWN,
    note_piece,
    on_piece,
)
from fem.materials.concrete.smeared_cracks import balance
from fem.materials.concrete.state import FIRST, RADIAL, SECOND, Law, Point


@kernel
def respond(
    law: Law,
    table: Floats,
    corners: Floats,
    state: Records,
    flags: np.ndarray,
    pieces: Floats,
    cells: np.ndarray,
    strain: Floats,
    stress: Floats,
    volume: Floats,
    energies: Floats,
) -> float:
    """Fills `stress` and the incremental `energies` in these cells, and returns the sum of those.

    The rows of `flags` mark the points that are inelastic, and those whose tangent may have changed.
    """
    total, modulus, inelastic, moved = 0.0, law.lame + 2 * law.shear_modulus, flags[0], flags[1]
    for cell in cells:
        in_cell = 0.0
        for i in range(np.uint64(4 * cell), np.uint64(min(4 * cell + 4, len(state)))):
            rr, zz, hoop, rz = strain[i, 0], strain[i, 1], strain[i, 2], strain[i, 3]
            point, row = state[i], pieces[cell, :, i & np.uint64(3)]
            shut = law.lame * (rr + zz) + modulus * hoop
            linear = row[LEAST] <= shut <= row[MOST]
            if not linear and (not inelastic[i] or _is_whole_in_section(point)):
                # All the falling pieces of a curve have one stiffness in the iteration matrix.
                was_falling = row[LEAST] != UNKNOWN and row[COMPLIANCE] * modulus > 1
                linear, inelastic[i] = True, inelastic[i] or shut > law.ft * row[STRENGTH]
                _open_radial_alone(law, table, point, inelastic[i], shut, row)
                moved[i] |= not (was_falling and row[COMPLIANCE] * modulus > 1)
            if linear:
                line = row[COMPLIANCE], row[INTERCEPT], row[STRENGTH]
                margin, row[OPENING], found, work = on_piece(law, (-UNKNOWN, UNKNOWN), line, rr, zz, hoop, rz)
                linear, energy = margin >= 0, row[CONSTANT] + work
            if not linear:
                row[LEAST], inelastic[i], moved[i] = UNKNOWN, True, True
                plastic = point.crushing.plastic_strain
                rr, zz, rz = rr - plastic[0], zz - plastic[1], rz - plastic[2]
                if not point.frame.fixed:
                    _turn_frame(law, point, corners, cell, rr - zz, rz)
                found, energy = _in_frame(law, table, point, rr, zz, hoop, rz)
            stress[i, 0], stress[i, 1], stress[i, 2], stress[i, 3] = found
            in_cell += volume[i] * energy
        energies[cell] = in_cell
        total += in_cell
    return total


@inlined
def _is_whole_in_section(point: Point) -> bool:
    first, second = point.cracks[FIRST], point.cracks[SECOND]
    return (
        min(first.secant, second.secant) == RIGID
        and point.crushing.accumulated == first.accepted_opening == point.line.cut == 0
    )


@inlined
def _open_radial_alone(
    law: Law, table: Floats, point: Point, inelastic: bool, shut: float, row: Floats
) -> None:
    if not inelastic:
        row[LEAST], row[MOST] = -UNKNOWN, law.ft * row[STRENGTH]
        row[COMPLIANCE] = row[INTERCEPT] = row[CONSTANT] = 0.0
        return
    first, second, radial = point.cracks[FIRST], point.cracks[SECOND], point.cracks[RADIAL]
    first.opening = second.opening = point.crushing.flow = point.sliding.slip = point.area_change = 0.0
    first.slope = second.slope = RIGID
    point.frame.shear_modulus = law.shear_modulus
    modulus = law.lame + 2 * law.shear_modulus
    radial.opening, energy = open_crack(table, radial, shut, modulus)
    note_piece(table, radial, modulus, shut, energy, row)


@inlined
def _turn_frame(law: Law, point: Point, corners: Floats, cell: int, difference: float, shear: float) -> None:
    """Follows the principal strain. Until the point cracks, that also sets its band.

    `difference` is the radial less the axial strain.
    """
    frame, first = point.frame, point.cracks[FIRST]
    diameter = math.sqrt(difference * difference + shear * shear)  # of Mohr's circle of the strain
    cos2 = difference / diameter if diameter > 0 else 1.0
    frame.cos, frame.sin = math.sqrt(max(1 + cos2, 0.0) / 2), math.sqrt(max(1 - cos2, 0.0) / 2)
    if shear < 0:
        frame.cos = -frame.cos
    if first.largest_opening <= law.localisation_strain and first.accepted_opening <= law.localisation_strain:
        # The band is the element's extent along the crack's normal.
        least, most = RIGID, -RIGID
        for node in range(4):
            along = corners[cell, node, 0] * frame.cos + corners[cell, node, 1] * frame.sin
            least, most = min(least, along), max(most, along)
        first.band = point.cracks[SECOND].band = min(most - least, law.widest_band)
        frame.formed[0], frame.formed[1] = frame.cos, frame.sin


@inlined
def _in_frame(
    law: Law, table: Floats, point: Point, rr: float, zz: float, hoop: float, rz: float
) -> tuple[tuple[float, float, float, float], float]:
    """Turns the strain into the frame, balances the cracks there, and turns the stress back.

    Returns the four stresses and the energy.
    """
    frame = point.frame
    cos2, sin2 = frame.cos**2 - frame.sin**2, 2 * frame.cos * frame.sin
    difference, shear = (rr - zz) * cos2 + rz * sin2, rz * cos2 - (rr - zz) * sin2
    if point.line.cut:
        e1, e2 = (rr + zz + difference) / 2, (rr + zz - difference) / 2
        s1, s2, s3, tau, energy = balance_embedded(law, table, point, e1, e2, hoop, shear)
    else:
        frame.major = SECOND if frame.fixed and difference < 0 else FIRST
        e1, e2 = (rr + zz + abs(difference)) / 2, (rr + zz - abs(difference)) / 2
        s1, s2, s3, energy = balance(law, table, point, e1, e2, hoop)
        frame.shear_modulus = law.shear_modulus * frame.shear_retention
        if not frame.fixed and difference > 1e-14:
            # A rotating crack has the shear modulus that keeps stress and strain coaxial.
            frame.shear_modulus = (s1 - s2) / (2 * difference)
        tau = frame.shear_modulus * shear * frame.fixed
        energy += tau * shear / 2
    half = (s2 - s1 if frame.major == SECOND else s1 - s2) / 2
    turned = half * cos2 - tau * sin2
    return ((s1 + s2) / 2 + turned, (s1 + s2) / 2 - turned, s3, half * sin2 + tau * cos2), energy
