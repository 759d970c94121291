"""The cohesive crack, the steel and the bond know nothing of the axisymmetric section."""

import math

import numpy as np
import pytest
from points import BAND, FT, GF, ONE, E

from fem.materials.bond import bond_curve
from fem.materials.cohesive import CRACK, open_crack, remember, uncracked
from fem.materials.rate import principal_range
from fem.materials.softening import crack_table
from fem.materials.steel import Steel
from fem.materials.struts import Struts


def test_a_crack_in_a_rod_peaks_at_ft_and_takes_gf():
    table, cracks = crack_table("hordijk", FT, GF), np.zeros(1, CRACK)
    uncracked(cracks, BAND)
    strains, stresses = np.r_[0, FT / E * np.geomspace(1, 400, 500)], []
    for strain in strains:
        cracks["opening"], _ = open_crack(table, cracks[0], E * strain, E)
        remember(table, cracks[0])
        stresses.append(E * (strain - cracks["opening"][0]))
    assert (max(stresses), BAND * np.trapezoid(stresses, strains)) == pytest.approx((FT, GF), rel=1e-3)


@pytest.mark.parametrize("shears", [(1, 0, 0), (0, 1, 0), (0, 0, 1), (0.6, 0, 0.8)])
def test_steel_in_a_solid_yields_in_any_shear_at_fy_over_root_three(shears):
    steel, stress = Steel(1, 200_000, 0.3, 400, 400, 0.5, components=6), np.zeros((1, 6))
    steel.respond(0.05 * np.array([[0, 0, 0, *shears]], float), stress, ONE)
    assert stress[0] == pytest.approx(400 / math.sqrt(3) * np.array([0, 0, 0, *shears]))
    assert np.ravel(principal_range(stress)) == pytest.approx(400 / math.sqrt(3) * np.array([-1, 1]))
    matrix = np.zeros((1, 6, 6))
    steel.tangent(matrix, exact=True, points=np.arange(1))
    assert matrix[0] @ stress[0] == pytest.approx(0, abs=1e-3)


def test_bond_on_a_surface_with_two_slips_and_an_opening():
    points, lean = np.array([0]), np.array([[[1.0, 0.0, -0.5]]])
    bond = Struts(bond_curve(10, 1, 2, 8, 0.4), points, np.ones((1, 1)), lean, points[:0])
    traction = np.zeros((1, 3))
    bond.respond(np.array([[1.5, 0.2, 0.0]]), traction, np.zeros(1))
    assert traction[0] == pytest.approx([10, 0, -5])
