"""The command line. Exit status: 0 every check passes, 1 a check fails, 2 no result.

Each command imports what it needs, so that --help loads none of the heavy libraries.
"""

import io
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from hullwise import __version__

if TYPE_CHECKING:
    pass

app = typer.Typer(
    help="Does she survive damage, and can she make the passage?",
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)

Json = Annotated[bool, typer.Option("--json", help="Print the result as one JSON object.")]
HullFile = Annotated[
    Path, typer.Argument(metavar="HULL", help="An STL mesh, a CSV table of offsets, or a study.")
]
Density = Annotated[
    str | None, typer.Option(metavar="T/M3", help="Of the water; by default 1.025 or the study's.")
]


def _print_version(asked: bool) -> None:
    if asked:
        print(f"hullwise {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print it.")
    ] = False,
) -> None:
    """The options that come before a command."""


@app.command()
def check(
    study: Annotated[Path, typer.Argument(metavar="STUDY.toml", help="The study file.")],
    json: Json = False,
    report: Annotated[
        Path | None, typer.Option(metavar="FILE.html", help="Write the calculation appendix.")
    ] = None,
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="KEY=VALUE", help="Change a value, as bulkhead.holds=42.5."),
    ] = None,
) -> None:
    """Run every calculation of a study, and give the verdict."""
    from hullwise import terminal
    from hullwise.study import load
    from hullwise.study.outcome import require_report_path
    from hullwise.study.variants import parse_setting

    if report is not None:
        require_report_path(report)
    loaded = load(study, dict(map(parse_setting, settings or ())))
    with terminal.progress_bar() as progress:
        result = loaded.check(progress)
        if report is not None:
            progress("Writing the appendix", 0, 1)
            result.write_report(report)
    terminal.warn(result.warnings)
    if json:
        print(result.to_json())
    else:
        terminal.show_result(result)
    if report is not None:
        terminal.tell([f"Appendix: {report}"])
    raise typer.Exit(0 if result.passed else 1)


@app.command()
def hydrostatics(
    hull: HullFile,
    draught: Annotated[
        str,
        typer.Option("--draught", "--draft", metavar="M", help="Midway between perpendiculars."),
    ],
    trim: Annotated[str, typer.Option(metavar="M", help="Negative by the stern.")] = "0",
    length: Annotated[
        str | None, typer.Option(metavar="M", help="Between perpendiculars, from x = 0.")
    ] = None,
    density: Density = None,
    json: Json = False,
) -> None:
    """Give the hydrostatic particulars of a hull at one draught."""
    from hullwise import terminal
    from hullwise.arguments import hull_argument, option
    from hullwise.json_output import as_json
    from hydro.hydrostatics import hydrostatics as particulars

    at, by = option("--draught", draught, "length"), option("--trim", trim, "length")
    given = hull_argument(hull, length, density)
    with terminal.progress_bar(), given.faults():
        result = particulars(given.hull, at, trim=by, density=given.density)
    terminal.warn(result.warnings)
    if json:
        print(as_json(result, {"provenance": given.provenance}))
    else:
        terminal.show_hydrostatics(result)


@app.command()
def gz(
    hull: HullFile,
    displacement: Annotated[str, typer.Option(metavar="T", help="The ship's mass.")],
    cog: Annotated[str, typer.Option(metavar="X,Y,Z", help="Her centre of gravity.")],
    heel: Annotated[
        str, typer.Option(metavar="FROM:TO:STEP", help="Degrees to starboard; or a list, 0,10,30.")
    ] = "0:60:5",
    density: Density = None,
    json: Json = False,
) -> None:
    """Give the intact GZ curve of a hull, free to sink and trim."""
    from hullwise import terminal
    from hullwise.arguments import heel_option, hull_argument, option, point_option
    from hullwise.json_output import as_json
    from stability.gz import gz_curve

    mass, centre = option("--displacement", displacement, "mass"), point_option("--cog", cog)
    heels, given = heel_option(heel), hull_argument(hull, None, density)
    with terminal.progress_bar(), given.faults():
        curve = gz_curve(
            given.hull, displacement=mass, cog=centre, heel=heels, density=given.density
        )
    terminal.warn(curve.warnings)
    if json:
        print(as_json(curve, {"provenance": given.provenance}))
    else:
        terminal.show_curve(curve)
    raise typer.Exit(1 if curve.failure else 0)


@app.command()
def example(
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="The one to copy.")] = None,
) -> None:
    """List the example studies, or copy one into this folder."""
    from hullwise import terminal
    from hullwise.example_studies import copy_example, example_titles

    if name is None:
        terminal.show_lines(f"{stem:<12}{title}" for stem, title in example_titles().items())
        return
    files = copy_example(name, Path())
    run = f"hullwise check {files[0]} --report {Path(files[0]).stem}.html"
    terminal.show_lines([f"Wrote {', '.join(files)}.", f"Next: {run}"])


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a legacy code page lacks some signs
            stream.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="hullwise")
    except Exception as error:
        from calcsheet.errors import HullwiseError
        from hullwise import terminal

        if os.environ.get("HULLWISE_DEBUG"):
            raise
        message = str(error)
        if not isinstance(error, HullwiseError):  # Python's own status, 1, would mean "she fails"
            message = (
                f"hullwise stopped without a result ({type(error).__name__}: {error}). "
                "Set HULLWISE_DEBUG=1 to see where, and please report it."
            )
        terminal.tell(message.splitlines(), "red")
        sys.exit(2)
