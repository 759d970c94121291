import pytest
from made_up import bar_case

from fem.case.defaults import resolve
from fem.errors import InputError

HEADED = {"type": "headed", "diameter": 16, "embedment": 100}


@pytest.mark.parametrize(("aggregate", "energy"), [(12.5, 0.1), (21.6, 0.12), (42.1875, 0.15)])
def test_concrete_has_the_modulus_of_model_code_1990_and_the_fracture_energy_of_jsce(aggregate, energy):
    values = resolve(bar_case(concrete={"fc": 80, "max_aggregate": aggregate})).concrete
    assert (values.E, values.Gf) == pytest.approx((43_000, energy))


@pytest.mark.parametrize(("fc", "fctm"), [(28, 2.2), (38, 2.9), (58, 4.1), (98, 5.0)])
def test_the_tensile_strength_of_a_mean_fc_is_near_eurocode_2s_for_that_class_and_names_its_source(fc, fctm):
    entry = resolve(bar_case(concrete={"fc": fc})).used()["concrete.ft"]
    assert entry["value"] == pytest.approx(fctm, rel=0.11)
    assert "Noguchi" in entry["source"]


def test_a_given_value_wins_and_every_value_has_a_source():
    used = resolve(bar_case(concrete={"fc": 27, "E": 25_000})).used()
    assert used["concrete.E"] == {"value": 25_000, "unit": "MPa", "source": "given"}
    assert used["concrete.ft"]["value"] == pytest.approx(0.291 * 27**0.637)
    assert all(entry["source"] for entry in used.values())


def test_only_what_a_run_reads_is_listed():
    used = resolve(
        bar_case(anchor=HEADED, concrete={"fc": 30, "model": "brittle"}, load={"bar_stress": 50})
    ).used()
    assert "concrete.ft" in used
    assert not {"concrete.Gf", "concrete.density", "bond.strength"} & set(used)


@pytest.mark.parametrize("support", [{}, {"inner_radius": 900}, {"outer_radius": 700}, {"outer_radius": 60}])
def test_the_default_block_holds_the_ring(support):
    size = resolve(bar_case(anchor=HEADED, support=support)).geometry
    assert size.head_diameter / 2 < size.support_from < size.support_to <= size.radius


@pytest.mark.parametrize(
    ("tables", "key"),
    [
        ({"anchor": HEADED, "block": {"height": 102}}, "block.height"),
        ({"anchor": HEADED, "block": {"radius": 12}}, "block.radius"),
        (
            {"anchor": {"diameter": 16, "embedment": 100, "rib_width": 12}, "bond": {"model": "ribs"}},
            "rib_width",
        ),
        ({"concrete": {"fc": 100, "model": "hardening", "strain_capacity": 1e-4}}, "strain_capacity"),
    ],
)
def test_a_value_that_clashes_with_a_default_is_refused_by_name(tables, key):
    with pytest.raises(InputError, match=key):
        resolve(bar_case(**tables))
