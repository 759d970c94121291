"""What the report and the notebook view share: the templates, and the figures that sum up a run."""

import base64
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from matplotlib.figure import Figure

from fem.cracks.steps import kilonewtons
from fem.plots.canvas import encode
from fem.plots.history import verdict
from fem.results.result import Result


def render(template: str, result: Result, **context: Any) -> str:
    environment = Environment(
        loader=PackageLoader("fem.plots"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(kN=kilonewtons, plain=plain, angle=angle)
    page = environment.get_template(template)
    return page.render(result=result, verdict=verdict(result), findings=_findings(result), **context)


def data_uri(picture: Figure | bytes) -> str:
    png = picture if isinstance(picture, bytes) else encode(picture, dpi=150)
    return "data:image/png;base64," + base64.b64encode(png).decode()


def plain(value: Any) -> str:
    if value is None:
        return "–"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:,.0f}" if abs(value) >= 1e4 else f"{value:.4g}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(plain, value))}]"
    return str(value)


def angle(mean: float | None, spread: float | None) -> str:
    return "–" if mean is None else f"{mean:.1f}°" + ("" if spread is None else f" ± {spread:.0f}°")


def _findings(result: Result) -> dict[str, str]:
    """Only those that exist."""
    found = {}
    if result.failure_load is not None:
        found["Failure load"] = kilonewtons(result.failure_load)
    if result.failure_mode:
        found["Failure mode"] = result.failure_mode
    if result.peak_load is not None and result.peak_load != result.failure_load:
        found["Peak load, on the rig" if result.jammed else "Largest load"] = kilonewtons(result.peak_load)
    if result.yield_load:
        found["Steel yields at"] = kilonewtons(result.yield_load)
    if result.crack_angle is not None:
        found["Crack angle"] = angle(result.crack_angle, result.crack_angle_spread)
    if result.cone:
        name = "Cone depth" if result.traced_cone else "Cone depth, by the weakest cone plus bond"
        found[name] = f"{result.cone.depth:.1f} mm"
    if result.cone and result.cone.radius is not None:
        found["Cone radius"] = f"{result.cone.radius:.0f} mm"
    if result.traced_cone and result.cone_angle is not None:
        found["Cone angle"] = angle(result.cone_angle, None)
    return found
