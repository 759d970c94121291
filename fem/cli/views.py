"""`plot`, `report` and `measure`: looking at a stored result."""

from pathlib import Path
from typing import Annotated

import typer

from fem.cli.compare import Ink, References, observe
from fem.cli.curves import (
    Gauge,
    GaugeColumns,
    KeepSlack,
    LoadColumn,
    Measured,
    SheetName,
    print_comparisons,
    read_logs,
)
from fem.cli.shared import STEP_HELP, Stored, beside

app = typer.Typer()

KINDS = "cracks, curve, time, slip, width, bond, stress, deformed, breakout, damage, "
KINDS += "convergence, energy or animation."


@app.command()
def plot(
    stored: Stored,
    kind: Annotated[str, typer.Argument(help=KINDS)] = "cracks",
    out: Annotated[
        Path | None, typer.Option(help="A .png, .svg, .pdf or .gif file.", show_default="DIR/plot-KIND.png")
    ] = None,
    step: Annotated[list[str] | None, typer.Option(help=f"{STEP_HELP} Repeat it for more panels.")] = None,
    mirror: Annotated[bool, typer.Option("--mirror", help="Show both sides of the axis.")] = False,
    whole: Annotated[bool, typer.Option("--whole", help="Show the whole block.")] = False,
    min_width: Annotated[float | None, typer.Option(help="Hide narrower cracks (mm).")] = None,
    component: Annotated[str | None, typer.Option(help="major, minor, radial, axial, hoop or shear.")] = None,
    scale: Annotated[float | None, typer.Option(help="Magnification of the deformed shape.")] = None,
    dpi: Annotated[int | None, typer.Option(min=30, max=1200, show_default="200")] = None,
    measured: Measured = None,
    gauge: Gauge = None,
    load: LoadColumn = None,
    displacement: GaugeColumns = None,
    sheet: SheetName = None,
    keep_slack: KeepSlack = False,
) -> None:
    """Draw a figure from a stored result."""
    from fem.curves import compare_curve
    from fem.output import opening
    from fem.plots.kinds import save_plot

    result, kind = opening.load(stored), kind.lower()
    curves = read_logs(measured or [], gauge, load, displacement, sheet, keep_slack)
    options = {
        "steps": step or None,
        "mirror": mirror or None,
        "zoom": False if whole else None,
        "min_width": min_width,
        "component": component and component.lower(),
        "scale": scale,
        "dpi": dpi,
        "measured": curves or None,
    }
    path = out or beside(stored, f"plot-{kind}.{'gif' if kind == 'animation' else 'png'}")
    save_plot(result, kind, path, **{name: value for name, value in options.items() if value is not None})
    print_comparisons([compare_curve(result, curve) for curve in curves])
    typer.echo(f"Wrote {path}")


@app.command()
def report(
    stored: Stored,
    out: Annotated[
        Path | None, typer.Option(help="The file to write.", show_default="DIR/report.html")
    ] = None,
    measured: Measured = None,
    gauge: Gauge = None,
    load: LoadColumn = None,
    displacement: GaugeColumns = None,
    sheet: SheetName = None,
    keep_slack: KeepSlack = False,
    traces: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="Traced cracks, or a photograph.")
    ] = None,
    ref: References = None,
    ink: Ink = "red",
) -> None:
    """Write one self-contained HTML page about a stored result."""
    from fem.cracks.comparison import compare
    from fem.output import opening
    from fem.plots.pages.report import save_report

    result = opening.load(stored)
    curves = read_logs(measured or [], gauge, load, displacement, sheet, keep_slack)
    cracks = compare(result, observe(result, traces, ref or [], ink)) if traces else None
    typer.echo(f"Wrote {save_report(result, out or beside(stored, 'report.html'), curves, cracks)}")


@app.command()
def measure(
    stored: Stored,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Save the new figures in this folder.")
    ] = None,
) -> None:
    """Measure a stored result again, by this release's rules and without a new run."""
    from fem.cli.verdict import verdict
    from fem.output.opening import load

    result = load(stored).measured_again()
    if out is not None:
        from fem.output.files import write_run

        write_run(result, out)
    typer.echo("\n".join(verdict(result)) + (f"\n\nResults are in {out}" if out else ""))
