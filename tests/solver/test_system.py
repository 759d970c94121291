"""A whole cracked, slipping and moving anchor: forces and stiffness are the derivatives of one energy."""

import numpy as np
import pytest
from cracked_bar import cracked_bar
from grids import whole


@pytest.mark.parametrize("load", [{}, {"velocity": 5000}], ids=["static", "transient"])
def test_forces_and_exact_stiffness_match_finite_differences(load):
    model, u = cracked_bar(load)
    system = model.system
    assert model.concrete.material.inelastic.any() and model.steel.material.inelastic.any()
    shift = np.r_[np.random.default_rng(0).normal(0, 1e-9, system.unknowns), 0, 0]
    (_, ahead), (_, behind) = system.evaluate(u + shift), system.evaluate(u - shift)
    system.evaluate(u)
    change = whole(system.stiffness(exact=True)) @ shift[:-2]
    assert (ahead - behind)[:-2] / 2 == pytest.approx(change, abs=1e-3 * np.abs(change).max())
    # Away from equilibrium, where the forces are not all zero.
    u = u + 1e4 * shift
    slope = (system.evaluate(u + 10 * shift)[0] - system.evaluate(u - 10 * shift)[0]) / 20
    assert slope == pytest.approx(system.evaluate(u)[1] @ shift, rel=1e-3)
