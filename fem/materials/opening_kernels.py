"""One crack at a point: the stress across it, and how far a given stress opens it."""

from fem.arrays import Floats
from fem.compiled import kernel
from fem.materials.base import RIGID
from fem.materials.crack_state import HOOP, Law, Point
from fem.materials.softening import STRAIN, STRAIN_WORK, STRESS, WIDTH, WIDTH_WORK


@kernel
def reach(point: Point, crack: int) -> float:
    """The opening from which a crack softens further."""
    return RIGID if point.held and crack != HOOP else point.reach[crack]


@kernel
def _on_curve(
    table: Floats, point: Point, crack: int, by_opening: float, by_stress: float, target: float
) -> tuple[float, float, float, float]:
    """The spot on a crack's curve where by_opening * a + by_stress * stress reaches `target`.

    Returns its opening, stress, slope and incremental energy. The search walks on from where it last ended.
    """
    per, factor, row, last = 1 / point.band[crack], point.factor, point.row[crack], len(table) - 1
    way = 0  # never reversed, so that rounding cannot keep it walking
    while True:
        ahead = min(row + 1, last)
        a0, a1 = (
            table[row, STRAIN] + table[row, WIDTH] * per,
            table[ahead, STRAIN] + table[ahead, WIDTH] * per,
        )
        s0, s1 = factor * table[row, STRESS], factor * table[ahead, STRESS]
        short = target - by_opening * a0 - by_stress * s0
        if row > 0 and short < 0 and way <= 0:
            way = -1
        elif row < last and target >= by_opening * a1 + by_stress * s1 and way >= 0:
            way = 1
        else:
            break
        row += way
    point.row[crack] = row
    slope = (s1 - s0) / (a1 - a0) if row < last else 0.0
    past = short / (by_opening + by_stress * slope)
    work = factor * (table[row, STRAIN_WORK] + table[row, WIDTH_WORK] * per) + (s0 + slope * past / 2) * past
    return a0 + past, s0 + slope * past, slope, work - point.spent[crack]


@kernel
def resistance(table: Floats, point: Point, crack: int, opening: float) -> tuple[float, float, float]:
    """Stress, slope and incremental energy of a crack; it unloads toward the origin."""
    if opening < reach(point, crack):
        secant = point.secant[crack]
        return secant * opening, secant, secant * opening * opening / 2
    return _on_curve(table, point, crack, 1.0, 0.0, opening)[1:]


@kernel
def threshold(law: Law, point: Point, crack: int) -> float:
    """The stress up to which a closed crack stays closed."""
    if reach(point, crack) == 0:
        return law.ft * point.factor
    return RIGID if point.secant[crack] == RIGID else 0.0


@kernel
def open_minor(law: Law, table: Floats, point: Point, crack: int, drive: float) -> tuple[float, float]:
    """The opening of a second or hoop crack, and its energy."""
    return open_crack(law, table, point, crack, drive, law.first + 2 * law.shear)


@kernel
def open_crack(
    law: Law, table: Floats, point: Point, crack: int, drive: float, modulus: float
) -> tuple[float, float]:
    """Solve resistance(a) = drive - modulus * a. Returns the opening and its energy."""
    point.slope[crack] = RIGID
    if drive <= threshold(law, point, crack):
        return 0.0, 0.0
    opening = drive / (modulus + point.secant[crack])
    if opening < reach(point, crack):
        point.slope[crack] = point.secant[crack]
        return opening, point.secant[crack] * opening * opening / 2
    opening, _, point.slope[crack], energy = _on_curve(table, point, crack, modulus, 1.0, drive)
    return opening, energy


@kernel
def release(matrix: Floats, n0: float, n1: float, n2: float, n3: float, slope: float) -> None:
    """Condense out a mechanism of direction n and stiffness H: D -= Dn nD / (nDn + H)."""
    d = (
        matrix[0, 0] * n0 + matrix[0, 1] * n1 + matrix[0, 2] * n2 + matrix[0, 3] * n3,
        matrix[1, 0] * n0 + matrix[1, 1] * n1 + matrix[1, 2] * n2 + matrix[1, 3] * n3,
        matrix[2, 0] * n0 + matrix[2, 1] * n1 + matrix[2, 2] * n2 + matrix[2, 3] * n3,
        matrix[3, 0] * n0 + matrix[3, 1] * n1 + matrix[3, 2] * n2 + matrix[3, 3] * n3,
    )
    per = 1 / (d[0] * n0 + d[1] * n1 + d[2] * n2 + d[3] * n3 + slope)
    for row in range(4):
        for column in range(4):
            matrix[row, column] -= d[row] * d[column] * per
