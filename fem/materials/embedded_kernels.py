"""Concrete at a point of an element that a crack line cuts.

The nodes on one face of the line move away from the others by a jump w. That strains the element by
sym(b w), where b is the gradient of those nodes' shape functions, so taking this strain off leaves no stress
however the line crosses the element. The point's frame is along and across b, and its band is 1 / |b|.
The crack pulls back along w, with the stress that the softening curve gives for |w|.
"""

import math

from fem.arrays import Floats
from fem.compiled import kernel
from fem.materials.base import RIGID
from fem.materials.crack_state import HOOP, Law, Point
from fem.materials.opening_kernels import open_crack, open_minor, release, resistance, threshold


@kernel
def _part_freely(law: Law, table: Floats, point: Point, pull: float, drag: float) -> tuple[float, float]:
    """The size of the jump and its energy, if the faces could move in any direction."""
    across, along = (law.first + 2 * law.shear) / point.area, law.shear / point.area
    drive = math.sqrt(pull * pull + drag * drag)
    if drive <= threshold(law, point, 0):
        point.slope[0] = RIGID
        return 0.0, 0.0
    low, high = 0.0, drive / along
    jump = point.start[0] if 0 < point.start[0] < high else high / 2
    for _ in range(60):
        stress, slope, energy = resistance(table, point, 0, jump)
        first, second = 1 / (across * jump + stress), 1 / (along * jump + stress)
        # At the solution this is the jump's direction, of unit length.
        x, y = pull * first, drag * second
        length = math.sqrt(x * x + y * y)
        if abs(length - 1) <= 1e-11 or high - low <= 1e-14 * high:
            break
        if length > 1:
            low = jump
        else:
            high = jump
        # Newton's method on 1 / length, which is nearly linear in the jump.
        rate = x * x * first * (across + slope) + y * y * second * (along + slope)
        jump += (length - 1) * length * length / rate
        if not low < jump < high:
            jump = (low + high) / 2
    point.parting[0], point.parting[1] = x / length, y / length
    point.slope[0], point.turning = slope, stress / jump
    return jump, energy


@kernel
def _part(law: Law, table: Floats, point: Point, pull: float, drag: float) -> tuple[float, float]:
    """The size of the jump and its energy, from the normal and shear stress in the band with it shut."""
    pull, drag = pull / point.area, drag / point.area
    jump, energy = _part_freely(law, table, point, pull, drag)
    nx, ny, x, y = point.normal[0], point.normal[1], point.parting[0], point.parting[1]
    opening, slide = x * nx + y * ny, y * nx - x * ny
    if jump > 0 and opening < law.roughness * abs(slide):
        # The rough faces ride up on each other.
        side = math.copysign(1.0, slide)
        if law.roughness * (pull * nx + drag * ny) + side * (drag * nx - pull * ny) <= 0:
            side = -side
        per = 1 / math.sqrt(1 + law.roughness**2)
        x, y = (law.roughness * nx - side * ny) * per, (law.roughness * ny + side * nx) * per
        modulus = (law.shear + (law.first + law.shear) * x * x) / point.area
        jump, energy = open_crack(law, table, point, 0, pull * x + drag * y, modulus)
        point.parting[0], point.parting[1], point.turning = x, y, RIGID
    return jump, energy * point.area


@kernel
def balance_embedded(
    law: Law, table: Floats, point: Point, e1: float, e2: float, e3: float, skew: float
) -> tuple[float, float, float, float, float]:
    """The three normal stresses, the shear stress and the energy. The three cracks take turns."""
    first, modulus = law.first, law.first + 2 * law.shear
    a2, a3 = point.start[1], point.start[HOOP]
    for _ in range(40):
        jump, energy = _part(law, table, point, modulus * e1 + first * (e2 - a2 + e3 - a3), law.shear * skew)
        x1 = e1 - jump * point.parting[0]
        b2, energy2 = open_minor(law, table, point, 1, modulus * e2 + first * (x1 + e3 - a3))
        b3, energy3 = open_minor(law, table, point, HOOP, modulus * e3 + first * (x1 + e2 - b2))
        settled = (abs(b2 - a2) + abs(b3 - a3)) * modulus <= 1e-7 * law.ft
        a2, a3 = b2, b3
        if settled:
            break
    point.opening[0], point.opening[1], point.opening[HOOP] = jump, a2, a3
    x2, x3, slant = e2 - a2, e3 - a3, skew - jump * point.parting[1]
    mean, tau = first * (x1 + x2 + x3), law.shear * slant
    s1, s2, s3 = mean + 2 * law.shear * x1, mean + 2 * law.shear * x2, mean + 2 * law.shear * x3
    return s1, s2, s3, tau, energy + energy2 + energy3 + (s1 * x1 + s2 * x2 + s3 * x3 + tau * slant) / 2


@kernel
def release_embedded(point: Point, matrix: Floats, least: float) -> None:
    """Turn the elastic matrix into the tangent, with no mechanism softer than `least`."""
    cc, ss, cs = point.cos**2, point.sin**2, point.cos * point.sin
    if point.slope[1] < RIGID:
        release(matrix, ss, cc, 0.0, -2 * cs, max(point.slope[1], least))
    if point.slope[HOOP] < RIGID:
        release(matrix, 0.0, 0.0, 1.0, 0.0, max(point.slope[HOOP], least))
    across, along = point.parting[0], point.parting[1]
    for x, y, slope in ((-along, across, point.turning), (across, along, point.slope[0])):
        if max(slope, point.slope[0]) < RIGID:
            stiffness = max(slope * point.area, least)
            release(matrix, x * cc - y * cs, x * ss + y * cs, 0.0, 2 * x * cs + y * (cc - ss), stiffness)
