"""Do the axisymmetric and the solid method give one anchor the same load and mode?"""

from shared import capacity, ending, number, show, solve

import fem
from fem.validation.cases import ozaka_bars

ON_A_BASE = {"support.type": "base", "support.depth": None}
STUD = fem.Case(anchor={"type": "headed", "diameter": 16, "embedment": 100}, concrete={"fc": 30})
ROD = fem.Case(anchor={"type": "bonded", "diameter": 16, "embedment": 128}, concrete={"fc": 30})
CASES = {
    "M16 stud, 100 mm": STUD,
    "Bar No. 11": next(each.case for each in ozaka_bars() if each.name.startswith("No. 11")),
    **{f"M16 bonded, {bond} MPa": ROD.with_values({"bond.strength": bond}) for bond in (10, 16, 30)},
    "M16, perfect bond": ROD.with_values({"bond.model": "perfect"}),
}
METHODS = "axisymmetric", "solid"


def cell(result):
    return f"{number(capacity(result))} kN, {ending(result)}, {number(result.cone_depth, '.0f')} mm"


if __name__ == "__main__":
    results = solve(
        {
            (name, method): case.with_values(ON_A_BASE | {"analysis.method": method})
            for name, case in CASES.items()
            for method in METHODS
        }
    )
    rows = []
    for name in CASES:
        section, solid = (results[name, method] for method in METHODS)
        rows.append([name, cell(section), cell(solid), f"{capacity(solid) / capacity(section) - 1:+.0%}"])
    show("Both on a held base", ["Anchor", "Axisymmetric", "Solid", "Difference"], rows)
