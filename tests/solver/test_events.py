"""After an event only the elements that it upset are evaluated. That must give what the whole would."""

import pytest
from anchors import HEADED, case_of
from made_up import bar_case

import fem
from fem.solver.newton import Newton

COARSE = {"size": 12, "far_size": 150}
CASES = {
    "crack lines": lambda: case_of(HEADED, mesh__size=8),
    "crack lines, with inertia": lambda: case_of(HEADED, mesh__size=8, load__velocity=500),
    "brittle cracks and adhesion": lambda: bar_case(
        mesh=COARSE, concrete={"fc": 30, "model": "brittle"}, bond={"adhesion": 1}, load={"bar_stress": [150]}
    ),
    "rupture": lambda: case_of(HEADED, mesh__size=8, steel__fy=150, steel__fu=180),
}


@pytest.mark.parametrize("name", CASES)
def test_the_forces_and_the_energy_are_those_of_a_whole_evaluation(name, monkeypatch):
    renew, errors = Newton._renew, []

    def checked(newton, point, region):
        found, whole = renew(newton, point, region), newton._evaluate(point.u)
        load = abs(point.force[newton._measured])
        errors.append(abs(found.force - whole.force).max() / load)
        errors.append(abs((found.energy - whole.energy) / point.energy))
        return found

    monkeypatch.setattr(Newton, "_renew", checked)
    assert fem.run(CASES[name]()).status == "completed"
    assert errors and max(errors) < 1e-6
