"""A run claims only what it has shown, and the solver's settings don't change it."""

import numpy as np
import pytest
from anchors import HEADED, case_of, pulled, says

import fem


def test_a_stall_is_no_failure_and_keeps_its_steps():
    starved = {"solver__max_iterations": 1, "solver__max_cutbacks": 0}
    result = pulled(HEADED, load__displacement=0.5, load__steps=250, **starved)
    assert (result.status, result.peak_passed, result.failure_mode) == ("stalled", False, None)
    assert says(result, "stalled")
    assert len(result.frames) == len(result.curve) > 1
    assert result.curve["residual"].max() <= 1e-3


def test_a_stall_in_the_first_step_has_no_load():
    result = pulled(HEADED, solver__max_iterations=1, solver__max_cutbacks=0)
    assert (result.status, result.peak_load, result.crack_angle) == ("stalled", None, None)


def test_a_force_above_the_capacity_finds_no_equilibrium():
    result = pulled(HEADED, load__bar_stress=900, solver__max_iterations=300, solver__max_cutbacks=3)
    assert (result.status, result.peak_passed, result.stages) == ("stalled", False, ())
    assert result.peak_load == pytest.approx(pulled(HEADED).peak_load, rel=0.02)
    assert says(result, "above the capacity")


def test_the_last_load_is_no_peak():
    result = pulled(HEADED, load__displacement=0.02)
    assert (result.status, result.peak_passed, result.failure_mode) == ("completed", False, None)
    assert result.curve["displacement"][-1] == 0.02


def test_a_pull_that_ends_without_failure_says_so():
    result = pulled(
        HEADED, concrete__model="elastic", steel__fy=200, steel__fu=400, steel__rupture_strain=0.9
    )
    assert (result.status, result.peak_passed) == ("completed", False)
    assert says(result, "no capacity")


@pytest.mark.parametrize("tolerance", [1e-4, 1e-6])
def test_the_tolerance_does_not_move_the_peak(tolerance):
    result = pulled(HEADED, solver__tolerance=tolerance)
    assert result.peak_load == pytest.approx(pulled(HEADED).peak_load, rel=0.02)
    assert result.curve["residual"].max() <= tolerance


@pytest.mark.parametrize("steps", [50, 100, 200])
def test_the_step_size_does_not_move_the_peak(steps):
    result = pulled(HEADED, load__displacement=0.45, load__steps=steps)
    assert result.peak_passed
    assert result.peak_load == pytest.approx(pulled(HEADED).peak_load, rel=0.02)


def test_the_work_done_is_stored_or_dissipated():
    result = pulled(HEADED)
    curve = result.curve[: result.peak_step + 1]
    work = np.trapezoid(curve["load"], curve["displacement"])
    assert curve["stored"][-1] + curve["dissipated"][-1] == pytest.approx(work, rel=0.01)
    assert np.diff(result.curve["dissipated"]).min() >= 0
    assert abs(result.energy_error) < 0.05


def test_the_same_case_gives_the_same_numbers():
    first, again = pulled(HEADED), fem.run(case_of(HEADED))
    assert first.summary() == again.summary()
    assert np.array_equal(first.curve, again.curve)


def test_an_interrupted_run_keeps_its_steps():
    def interrupt(progress):
        if progress.step == 5:
            raise KeyboardInterrupt

    result = fem.run(case_of(HEADED), interrupt)
    assert (result.status, result.peak_passed, len(result.frames)) == ("interrupted", False, 6)
    assert np.array_equal(result.curve, pulled(HEADED).curve[:6])


def test_elements_too_large_for_the_softening_law_are_flagged():
    assert says(pulled(HEADED, concrete__ft=10, concrete__Gf=0.011), "Refine the mesh")
    assert not says(pulled(HEADED, load__displacement=0.02), "Refine the mesh")
