import numpy as np
import pytest
from points import BAND, FC, FT, GF, SQUARE, E, concrete, dissipated, follow, move, respond, squeeze, turned

from fem.materials.softening import SHAPES

RADIAL, AXIAL, HOOP = np.eye(4)[:3]


@pytest.mark.parametrize("shape", SHAPES)
def test_a_crack_peaks_at_ft_and_takes_gf_to_open(shape):
    material, strains = concrete(0.0, shape), np.r_[0, FT / E * np.geomspace(1, 400, 500)]
    stress = follow(material, np.outer(strains, AXIAL))[:, 1]
    assert (stress.max(), stress[-1]) == pytest.approx((FT, 0), abs=1e-7)
    assert np.trapezoid(stress, strains) * BAND == pytest.approx(GF, rel=1e-3)
    assert dissipated(material) * BAND == pytest.approx(GF)


@pytest.mark.parametrize(("angle", "band"), [(0, 20), (90, 5), (45, 25 / np.sqrt(2))])
def test_the_band_is_the_extent_of_the_element_across_the_crack(angle, band):
    material = concrete(0.0, corners=SQUARE * [20, 5])
    move(material, turned(0.1 * RADIAL, angle))
    _, angles, widths, _ = material.damage()
    assert dissipated(material) == pytest.approx(GF / band)
    assert (angles[0], widths[0, 0]) == pytest.approx((angle, 0.1 * band))


def test_a_radial_crack_has_its_own_band_and_leaves_the_axial_stiffness():
    material = concrete(0.0, radial_band=40.0)
    stress = move(material, 0.1 * HOOP + 5e-5 * AXIAL)
    assert dissipated(material) == pytest.approx(GF / 40)
    assert stress == pytest.approx(5e-5 * E * AXIAL, abs=1e-6)


def test_without_radial_cracks_the_hoop_stays_elastic():
    assert move(concrete(0.0, radial_band=np.inf), 0.01 * HOOP) == pytest.approx(0.01 * E * HOOP)


def test_a_crack_unloads_to_the_origin_and_closes_to_full_stiffness():
    material = concrete(0.0)
    stress = follow(material, np.outer([2e-3, 1e-3, 0, -5e-4, 2e-3], AXIAL))[:, 1]
    assert 0 < stress[0] < FT
    assert stress[1:] == pytest.approx([stress[0] / 2, 0, -5e-4 * E, stress[0]], abs=1e-7)


@pytest.mark.parametrize("pressure", [0, 3, 10, 30])
def test_strength_grows_four_times_as_fast_as_confinement(pressure):
    stress = squeeze(concrete(), np.linspace(0, -0.01, 21)[1:], pressure)
    assert -stress[-5:] == pytest.approx(FC + 4 * pressure, rel=1e-5)
    assert -stress.min() == pytest.approx(FC + 4 * pressure, rel=1e-5)


def test_fibre_concrete_hardens_whatever_the_band_and_then_softens_by_gf():
    for band in (5, 20):
        material = concrete(0.0, hardening=((0.0, 2.0), (0.01, FT)), corners=band * SQUARE)
        strains = [2 / E, 0.005 + 2.5 / E, 0.01 + FT / E, 0.1]
        assert follow(material, np.outer(strains, AXIAL))[:, 1] == pytest.approx([2, 2.5, FT, 0], abs=1e-7)
        assert dissipated(material) == pytest.approx(2.5 * 0.01 + GF / band)


@pytest.mark.parametrize(("band", "flagged"), [(250, 0), (400, 1)])
def test_a_band_too_wide_for_the_law_is_flagged(band, flagged):
    material = concrete(0.0, "exponential", corners=band * SQUARE)
    assert respond(material, 1.001 * FT / E * AXIAL)[1][1] > 0.95 * FT
    move(material, 0.01 * AXIAL)
    assert material.oversized() == flagged
