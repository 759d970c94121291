"""What an accepted iterate and a converged step leave behind at each point."""

import math

import numpy as np

from fem.arrays import Flags, Floats, Ints, Records
from fem.compiled import kernel
from fem.materials.base import RIGID
from fem.materials.cohesive import remember
from fem.materials.concrete.interlock import stored_in_contacts
from fem.materials.concrete.radial import LEAST, UNKNOWN, remember_piece
from fem.materials.concrete.smeared_cracks import confinement_gain
from fem.materials.concrete.state import FIRST, RADIAL, SECOND, Law


@kernel
def accept(state: Records, pieces: Floats, cells: np.ndarray) -> None:
    """In these cells, the next search for each opening starts from this one."""
    for cell in cells:
        for i in range(4 * cell, min(4 * cell + 4, len(state))):
            if pieces[cell, LEAST, i & 3] == UNKNOWN:
                for number in range(3):
                    crack = state[i].cracks[number]
                    crack.accepted_opening = crack.opening


@kernel
def commit(law: Law, table: Floats, state: Records, inelastic: Flags, pieces: Floats, cracked: Ints) -> int:
    """Also lists the points with a crack in the section that has localised, and counts them."""
    count = 0
    for i in range(len(state)):
        if not inelastic[i]:
            continue
        point, row = state[i], pieces[i >> 2, :, i & 3]
        if row[LEAST] != UNKNOWN:
            remember_piece(table, point.cracks[RADIAL], row)
            continue
        for number in range(3):
            remember(table, point.cracks[number])
        frame, crushing, k = point.frame, point.crushing, confinement_gain(law, point)
        n1, n2 = (-1.0, k) if frame.major == SECOND else (k, -1.0)
        crushing.plastic_strain[0] += crushing.flow * (n1 * frame.cos**2 + n2 * frame.sin**2)
        crushing.plastic_strain[1] += crushing.flow * (n1 * frame.sin**2 + n2 * frame.cos**2)
        crushing.plastic_strain[2] += crushing.flow * 2 * (n1 - n2) * frame.cos * frame.sin
        crushing.accumulated += crushing.flow
        cracked[count] = i
        count += law.localisation_strain < point.cracks[FIRST].largest_opening < RIGID
    return count


@kernel
def energies(saved: Records, volume: Floats) -> tuple[float, float]:
    """Stored in the cracks of these points, and dissipated."""
    stored = dissipated = 0.0
    for i in range(len(saved)):
        point = saved[i]
        dissipated += volume[i] * point.crushing.strength * point.crushing.accumulated
        stored += volume[i] * point.line.area * stored_in_contacts(point)
        dissipated += volume[i] * point.line.area * point.sliding.dissipated
        for number in range(3):
            crack, share = point.cracks[number], volume[i] * (point.line.area if number == FIRST else 1.0)
            stored += share * crack.secant * crack.opening**2 / 2
            dissipated += share * crack.dissipated
    return stored, dissipated


@kernel
def damage(saved: Records, points: Ints, out: Floats) -> int:
    """Keeps the `points` that have cracked or crushed, and counts them.

    Each gets a row of `out`: its angle, its three widths and its crushing.
    """
    count = 0
    for i in range(len(saved)):
        point, row = saved[i], out[count]
        row[4], hurt = point.crushing.accumulated, point.crushing.accumulated > 0
        for number in range(3):
            crack = point.cracks[number]
            row[1 + number] = (crack.secant < RIGID) * crack.opening * crack.band
            hurt |= crack.secant < RIGID
        row[0] = math.degrees(math.atan2(point.frame.sin, point.frame.cos))
        if point.line.cut:
            row[0] = (row[0] + math.degrees(math.atan2(point.line.normal[1], point.line.normal[0]))) % 180
        points[count] = points[i]
        count += hurt
    return count
