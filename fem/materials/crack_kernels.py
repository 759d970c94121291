"""Concrete at one point: up to three cracks at right angles, and crushing.

In the crack frame the strain is elastic + (a1, a2 - slide, a_hoop) + flow * (k, -1, 0). The openings a,
the slide and the plastic flow minimise the incremental energy, so the stress derives from a potential.
"""

import math

from fem.arrays import Flags, Floats, Records
from fem.compiled import kernel
from fem.materials.base import RIGID
from fem.materials.crack_state import HOOP, Law, Point
from fem.materials.embedded_kernels import balance_embedded, release_embedded
from fem.materials.opening_kernels import open_minor, reach, release, resistance, threshold


@kernel
def _gap(law: Law, point: Point, opening: float) -> tuple[float, float, float]:
    """The free slide g = play * a * w^2 / (w^2 + w0^2) of a crack of width w, and its two derivatives."""
    if opening <= law.localises:
        return 0.0, 0.0, 0.0
    opening -= law.localises
    half = law.play_width / point.band[point.major]
    per = 1 / (opening**2 + half**2)
    held = half**2 * per
    rate, curvature = (1 - held) * (1 + 2 * held), 2 * opening * held * per * (4 * held - 1)
    return point.play * opening * (1 - held), point.play * rate, point.play * curvature


@kernel
def _friction(law: Law, point: Point) -> float:
    """Between fixed cracks the concrete crushes at fc, whatever stress their springs carry."""
    return 0.0 if point.fixed else law.friction


@kernel
def _open_hoop_alone(law: Law, table: Floats, point: Point, drive: float) -> tuple[float, float]:
    point.opening[0] = point.opening[1] = point.flow = point.gap_rate = point.dilation = 0.0
    point.slope[0] = point.slope[1] = RIGID
    point.shear = law.shear
    point.opening[HOOP], energy = open_minor(law, table, point, HOOP, drive)
    return point.opening[HOOP], energy


@kernel
def _open_major(
    law: Law, table: Floats, point: Point, drive: float, across: float, opening: float
) -> tuple[float, float, float, float]:
    """Find the major crack's opening with its slide and the flow. Returns also the crack's energy.

    `drive` and `across` are the two frame stresses with none of the three. Equilibrium of the crack is
    resistance(a) = s1 - g'(a) s2, and crushing holds k s1 - s2 at fc. The search starts from `opening`,
    so that where there are two solutions it stays with one.
    """
    crack, k, first = point.major, _friction(law, point), law.first
    if opening == 0 and drive <= threshold(law, point, crack) and k * drive - across <= point.fc:
        point.slope[crack], point.gap_rate, point.flow = RIGID, 0.0, 0.0
        return 0.0, 0.0, 0.0, 0.0
    modulus = first + 2 * law.shear
    push, pull = k * modulus - first, k * first - modulus
    flow_stiffness = k * push - pull
    low, high = -1.0, RIGID
    noise = 1e-10 * (abs(drive) + abs(across))
    slide = energy = 0.0
    for _ in range(80):
        gap, rate, curvature = _gap(law, point, opening)
        wanted = (first * opening - across) / modulus
        slide = min(max(wanted, 0.0), gap)
        free = 0 < wanted < gap
        if wanted < gap:
            rate = curvature = 0.0
        s1 = drive - modulus * opening + first * slide
        s2 = across - first * opening + modulus * slide
        point.flow = max(k * s1 - s2 - point.fc, 0.0) / flow_stiffness
        s1, s2 = s1 - push * point.flow, s2 - pull * point.flow
        stress, slope, energy = resistance(table, point, crack, opening)
        excess = s1 - rate * s2 - stress
        point.slope[crack], point.gap_rate = slope + curvature * s2, -1.0 if free else rate
        if opening == 0 and excess <= 0:
            point.slope[crack] = RIGID
            break
        if abs(excess) <= noise or high - low <= 1e-14 * high:
            break
        if excess > 0:
            low = opening
        else:
            high = opening
        stiffness = (
            modulus - first * first / modulus if free else modulus * (1 + rate * rate) - 2 * first * rate
        )
        if point.flow > 0:
            stiffness -= (push - rate * pull) ** 2 / flow_stiffness
        opening = max(opening + excess / max(stiffness + point.slope[crack], 0.01 * modulus), 0.0)
        if not low < opening < high:
            opening = (max(low, 0.0) + high) / 2
    return opening, slide, point.flow, energy


@kernel
def _turn_frame(
    law: Law, point: Point, corners: Floats, cell: int, mean: float, split: float, shear: float
) -> None:
    """Follow the principal strain, and until the point cracks, set its band and its play from it.

    The band is the element's extent along the crack's normal. `mean` is the elastic stress in the section.
    """
    radius = math.sqrt(split * split + shear * shear)
    cos2 = split / radius if radius > 0 else 1.0
    point.cos, point.sin = math.sqrt(max(1 + cos2, 0.0) / 2), math.sqrt(max(1 - cos2, 0.0) / 2)
    if shear < 0:
        point.cos = -point.cos
    if point.reach[0] <= law.localises and point.start[0] <= law.localises:
        least, most = RIGID, -RIGID
        for node in range(4):
            along = corners[cell, node, 0] * point.cos + corners[cell, node, 1] * point.sin
            least, most = min(least, along), max(most, along)
        point.band[0] = point.band[1] = min(most - least, law.widest)
        strut = max(law.shear * radius - mean, 0.0)
        point.play = law.play * max(1 - (strut / law.clamp) ** 2, 0.0)


@kernel
def _balance(
    law: Law, table: Floats, point: Point, e1: float, e2: float, e3: float
) -> tuple[float, float, float, float]:
    """The three normal stresses and the energy. Cracks couple by Poisson's effect alone, so take turns."""
    major, minor = point.major, 1 - point.major
    first, modulus = law.first, law.first + 2 * law.shear
    a1, a2 = point.start[major], point.start[minor]
    a3, _ = open_minor(law, table, point, HOOP, modulus * e3 + first * (e1 + e2 - point.dilation))
    x1 = x2 = energy = previous = 0.0
    for _ in range(40):
        x2, x3 = e2 - a2, e3 - a3
        drive, across = modulus * e1 + first * (x2 + x3), modulus * x2 + first * (e1 + x3)
        a1, slide, flow, energy = _open_major(law, table, point, drive, across, a1)
        x1, x2 = e1 - a1 - _friction(law, point) * flow, e2 + flow
        b2, energy2 = open_minor(law, table, point, minor, modulus * x2 + first * (x1 + x3))
        x2 += slide - b2
        b3, energy3 = open_minor(law, table, point, HOOP, modulus * e3 + first * (x1 + x2))
        energy += energy2 + energy3 + point.fc * flow
        point.opening[major], point.opening[minor], point.opening[HOOP] = a1, b2, b3
        change, settled = b3 - a3, (abs(b2 - a2) + abs(b3 - a3)) * modulus <= 1e-7 * law.ft
        a2, a3 = b2, b3
        if settled:
            break
        # The changes shrink geometrically, so jump to the sum of the series (Aitken).
        if 0 < change * previous < 0.5 * previous * previous:
            a3, change = max(b3 + change * change / (previous - change), 0.0), 0.0
        previous = change
    point.dilation = e1 + e2 - x1 - x2
    x3 = e3 - a3
    mean = first * (x1 + x2 + x3)
    s1, s2, s3 = mean + 2 * law.shear * x1, mean + 2 * law.shear * x2, mean + 2 * law.shear * x3
    return s1, s2, s3, energy + (s1 * x1 + s2 * x2 + s3 * x3) / 2


@kernel
def respond(
    law: Law,
    table: Floats,
    corners: Floats,
    state: Records,
    inelastic: Flags,
    strain: Floats,
    stress: Floats,
    volume: Floats,
) -> float:
    total = 0.0
    for i in range(len(state)):
        rr, zz, hoop, rz = strain[i, 0], strain[i, 1], strain[i, 2], strain[i, 3]
        point = state[i]
        # Most points are elastic, or have a hoop crack and nothing else.
        if not inelastic[i] or (
            min(point.secant[0], point.secant[1]) == RIGID
            and point.crushed == point.start[0] == point.embedded == 0
        ):
            opening = energy = 0.0
            drive = law.first * (rr + zz + hoop) + 2 * law.shear * hoop
            if inelastic[i] or drive > law.ft:
                inelastic[i] = True
                opening, energy = _open_hoop_alone(law, table, point, drive)
            mean = law.first * (rr + zz + hoop - opening) + law.shear * (rr + zz)
            split, tau = law.shear * (rr - zz), law.shear * rz
            radius = math.sqrt(split * split + tau * tau)
            if mean + radius <= law.ft and law.friction * (mean + radius) - mean + radius <= law.fc:
                third = drive - (law.first + 2 * law.shear) * opening
                stress[i, 0], stress[i, 1], stress[i, 2], stress[i, 3] = (
                    mean + split,
                    mean - split,
                    third,
                    tau,
                )
                work = mean * (rr + zz) + split * (rr - zz) + third * (hoop - opening) + tau * rz
                total += volume[i] * (energy + work / 2)
                continue
            inelastic[i] = True
        rr, zz, rz = rr - point.plastic[0], zz - point.plastic[1], rz - point.plastic[2]
        if not point.fixed:
            mean = law.first * (rr + zz + hoop) + law.shear * (rr + zz)
            _turn_frame(law, point, corners, i // 4, mean, rr - zz, rz)
        cos2, sin2 = point.cos**2 - point.sin**2, 2 * point.cos * point.sin
        split, skew = (rr - zz) * cos2 + rz * sin2, rz * cos2 - (rr - zz) * sin2
        if point.embedded:
            e1, e2 = (rr + zz + split) / 2, (rr + zz - split) / 2
            s1, s2, s3, tau, energy = balance_embedded(law, table, point, e1, e2, hoop, skew)
        else:
            point.major = 1 if point.fixed and split < 0 else 0
            e1, e2 = (rr + zz + abs(split)) / 2, (rr + zz - abs(split)) / 2
            s1, s2, s3, energy = _balance(law, table, point, e1, e2, hoop)
            point.shear = law.shear * point.retained
            if not point.fixed and split > 1e-14:
                point.shear = (s1 - s2) / (2 * split)
            tau = point.shear * skew * point.fixed
            energy += tau * skew / 2
        half = (s2 - s1 if point.major else s1 - s2) / 2
        turned = half * cos2 - tau * sin2
        stress[i, 0], stress[i, 1] = (s1 + s2) / 2 + turned, (s1 + s2) / 2 - turned
        stress[i, 2], stress[i, 3] = s3, half * sin2 + tau * cos2
        total += volume[i] * energy
    return total


@kernel
def tangent(
    law: Law, elasticity: Floats, state: Records, inelastic: Flags, least: float, out: Floats
) -> None:
    """The consistent tangent, with no mechanism softer than `least`."""
    for i in range(len(state)):
        if not inelastic[i]:
            continue
        point, matrix = state[i], out[i]
        cc, ss, cs = point.cos**2, point.sin**2, point.cos * point.sin
        if point.major:
            cc, ss, cs = ss, cc, -cs
        skew = (-2 * cs, 2 * cs, 0.0, cc - ss)
        for row in range(4):
            for column in range(4):
                lost = law.shear - max(point.shear, least)
                matrix[row, column] = elasticity[row, column] - lost * skew[row] * skew[column]
        if point.embedded:
            release_embedded(point, matrix, least)
            continue
        k = _friction(law, point)
        # Each mechanism: its share along the major, minor and hoop directions, and its stiffness.
        mechanisms = (
            (k / max(k, 1.0), -1 / max(k, 1.0), 0.0, 0.0 if point.flow > 0 else RIGID),
            (0.0, 1.0, 0.0, 0.0 if point.gap_rate < 0 else point.slope[1 - point.major]),
            (0.0, 0.0, 1.0, point.slope[HOOP]),
            (1.0, -max(point.gap_rate, 0.0), 0.0, point.slope[point.major]),
        )
        for n1, n2, n3, slope in mechanisms:
            if slope < RIGID:
                release(
                    matrix, n1 * cc + n2 * ss, n1 * ss + n2 * cc, n3, 2 * (n1 - n2) * cs, max(slope, least)
                )


@kernel
def accept(state: Records, inelastic: Flags) -> None:
    for i in range(len(state)):
        if inelastic[i]:
            for crack in range(3):
                state[i].start[crack] = state[i].opening[crack]


@kernel
def promote(law: Law, table: Floats, state: Records, inelastic: Flags) -> None:
    for i in range(len(state)):
        if not inelastic[i]:
            continue
        point = state[i]
        for crack in range(3):
            opening = point.opening[crack]
            if opening > reach(point, crack):
                stress, _, work = resistance(table, point, crack, opening)
                point.reach[crack], point.secant[crack] = opening, stress / opening
                point.spent[crack] += work - stress * opening / 2
        k = _friction(law, point)
        n1, n2 = (-1.0, k) if point.major else (k, -1.0)
        point.plastic[0] += point.flow * (n1 * point.cos**2 + n2 * point.sin**2)
        point.plastic[1] += point.flow * (n1 * point.sin**2 + n2 * point.cos**2)
        point.plastic[2] += point.flow * 2 * (n1 - n2) * point.cos * point.sin
        point.crushed += point.flow
