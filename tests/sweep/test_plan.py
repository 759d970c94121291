import math
import statistics

import numpy as np
import pytest
from made_up import bar_case

import fem
from fem.sweep.jobs import fingerprint
from fem.sweep.plan import make_plan

BASE = "[anchor]\ndiameter = 16\n[concrete]\nfc = 30\n[sweep]\n"


def column(plan, key):
    return [specimen.values[key] for specimen in plan]


def from_file(folder, sweep, table=""):
    (folder / "case.toml").write_text(BASE + sweep)
    (folder / "lab.csv").write_text(table, encoding="utf-8")
    return make_plan(folder / "case.toml")


def test_a_grid_is_every_combination_and_may_supply_a_required_key(tmp_path):
    plan = from_file(
        tmp_path, 'anchor.embedment = {from = "5 cm", to = 100, count = 3}\n"Concrete.fc" = [20, 40]'
    )
    cases = [plan.case(specimen) for specimen in plan]
    assert [(c.anchor.embedment, c.concrete.fc) for c in cases] == [
        (h, f) for h in (50, 75, 100) for f in (20, 40)
    ]


def test_python_takes_arrays_and_lists_of_cases():
    plan = make_plan(
        bar_case(), {"cases": [{"anchor.type": "headed"}, {}], "concrete.fc": np.array([20, 40])}
    )
    cases = [plan.case(specimen) for specimen in plan]
    assert [(c.anchor.type, c.concrete.fc) for c in cases] == [
        (t, f) for t in ("headed", "bar") for f in (20, 40)
    ]


@pytest.mark.parametrize(
    ("spec", "mean", "deviation"),
    [
        ({"uniform": ["2 cm", 80]}, 50, 60 / math.sqrt(12)),
        ({"loguniform": [10, 100]}, 90 / math.log(10), 24.94),
        ({"normal": [50, 5]}, 50, 5),
        ({"lognormal": [50, 10]}, 50, 10),
        ({"choice": [40, 60]}, 50, 10),
    ],
)
def test_samples_have_their_distributions_moments(spec, mean, deviation):
    count = 10_000
    drawn = column(make_plan(bar_case(), {"anchor.embedment": spec, "samples": count}), "anchor.embedment")
    assert statistics.fmean(drawn) == pytest.approx(mean, abs=4 * deviation / math.sqrt(count))
    assert statistics.stdev(drawn) == pytest.approx(deviation, rel=0.04)


def test_a_seed_fixes_the_samples_even_if_more_are_added():
    def strengths(**more):
        vary = {"concrete.fc": {"uniform": [20, 60]}, "samples": 5, "seed": 1}
        return column(make_plan(bar_case(), vary | more), "concrete.fc")

    assert strengths(samples=9, **{"anchor.diameter": {"uniform": [10, 20]}})[:5] == strengths()
    assert not set(strengths(seed=2)) & set(strengths())


def test_a_specimen_table_as_a_german_spreadsheet_saves_it(tmp_path):
    table = "Versuche;;;\nNr;Embedment [cm];fc (N/mm²);type;load_tf\n"
    table += "007;7,5;25,5;Bonded;4,9\n008;10;;;\n009;?;;;\n"
    plan = from_file(tmp_path, 'cases = "lab.csv"', table)
    first, second, third = plan
    assert first.labels == {"Nr": "007", "load_tf": "4.9"}
    assert plan.case(first) == bar_case().with_values(
        {"anchor.embedment": 75, "concrete.fc": 25.5, "anchor.type": "bonded"}
    )
    assert plan.case(second) == bar_case()
    with pytest.raises(fem.InputError, match=r'lab.csv, line 5: Embedment \[cm\] = "\?"'):
        plan.case(third)


def test_a_cell_may_hold_a_list_of_stages(tmp_path):
    plan = from_file(tmp_path, 'cases = "lab.csv"', 'load.bar_stress (kPa)\n"[1000, 2000]"\n3000\n')
    assert column(plan, "load.bar_stress") == [["1000 kPa", "2000 kPa"], 3]


def test_a_table_is_found_beside_a_case_that_was_read_earlier(tmp_path):
    from_file(tmp_path, 'cases = "lab.csv"', "embedment\n50\n70\n")
    case = fem.read_case(tmp_path / "case.toml", {"anchor.embedment": 100})
    assert column(make_plan(case), "anchor.embedment") == [50, 70]


@pytest.mark.parametrize("header", ["embedmnt", "hef"])
def test_a_column_that_may_be_an_input_is_not_dropped_silently(tmp_path, header):
    with pytest.warns(UserWarning, match="name it anchor.embedment"):
        from_file(tmp_path, 'cases = "lab.csv"', f"fc,{header}\n30,100\n")


@pytest.mark.parametrize(
    ("sweep", "table", "message"),
    [
        ("", "", "nothing to sweep"),
        ('"anchor.embedmnt" = [1]', "", "did you mean anchor.embedment"),
        ("sample = 3", "", "did you mean samples"),
        ('"concrete.fc" = 30', "", "must be a list"),
        ('"concrete.fc" = []', "", "at least one"),
        ('"concrete.fc" = {uniform = [20, 60]}', "", "samples = N"),
        ('samples = 2\n"concrete.fc" = {uniform = [60, 20]}', "", "least first"),
        ('samples = 1e9\n"concrete.fc" = {normal = [30, 2]}', "", "whole number from 1 to 100,000"),
        (
            "concrete.fc = {from=1, to=2, count=999}\nsteel.fy = {from=1, to=2, count=999}",
            "",
            "998,001 cases",
        ),
        ('cases = "lab.csv"\n"concrete.fc" = [20]', "fc\n30\n", "also given"),
        ('cases = "lab.csv"', "E\n30000\n", "concrete.E or steel.E"),
        ('cases = "lab.csv"', "fc (mm)\n30\n", "needs a stress"),
        ('cases = "lab.csv"', "fc,anchor.embedmnt\n30,1\n", "did you mean anchor.embedment"),
        ('cases = "lab.csv"', "a,b\n1,2\n", "no column names a case key"),
    ],
)
def test_a_bad_sweep_is_refused_with_its_file(tmp_path, sweep, table, message):
    with pytest.raises(fem.InputError, match=f"case.toml.*{message}"):
        from_file(tmp_path, sweep, table)


def test_a_fingerprint_follows_inputs_file_content_and_solver_but_not_spelling(tmp_path, monkeypatch):
    def with_mesh(name, text):
        (tmp_path / name).write_text(text)
        return fingerprint(bar_case(mesh={"file": tmp_path / name}))

    assert with_mesh("a.geo", "one") == with_mesh("b.geo", "one") != with_mesh("a.geo", "two")
    plain = fingerprint(bar_case())
    assert plain == fingerprint(bar_case().with_values({"anchor.embedment": "0.1 m", "anchor.type": "bar"}))
    assert plain != fingerprint(bar_case().with_values({"solver.tolerance": 1e-4}))
    monkeypatch.setattr("fem.sweep.jobs.solver_version", lambda: "next")
    assert plain != fingerprint(bar_case())


def test_a_listed_case_scatters_only_if_it_has_that_table():
    case = fem.Case(anchor={"diameter": 16, "embedment": 100}, concrete={"fc": 30})
    assert not make_plan(case, {"cases": [{"scatter": None}]}).scatters
    assert make_plan(case, {"cases": [{"scatter": None}, {"scatter.samples": 4}]}).scatters
