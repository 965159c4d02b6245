"""Tidal windows."""

from collections.abc import Iterator

from hullwise.appendix.document import (
    Block,
    Chapter,
    Checks,
    Heading,
    Paragraph,
    Picture,
    Table,
    Workings,
    particulars,
)
from hullwise.figures import fixed, rounded_down, span
from hullwise.plots.tidal import windows
from manoeuvre.tidal import TidalWindowResult


def chapter(result: TidalWindowResult) -> Chapter:
    return Chapter("Tidal window", [Checks(result.checks), *_windows(result), *_basis(result)])


def _windows(result: TidalWindowResult) -> Iterator[Block]:
    yield Paragraph(
        "A window is an unbroken set of start times for which the whole transit is safe. Start "
        f"times from {result.first_start:%Y-%m-%d %H:%M} to {result.last_start:%Y-%m-%d %H:%M} UTC "
        f"are considered, and {len(result.windows) or 'no'} "
        f"{'window is' if len(result.windows) == 1 else 'windows are'} found."
    )
    if result.windows:
        yield Table(
            "Windows, in UTC",
            ("Opens", "Closes", "Length [min]", "Advised start", "Opened by", "Closed by"),
            "rrrrll",
            [
                (
                    *(f"{time:%Y-%m-%d %H:%M:%S}" for time in (window.open, window.close)),
                    fixed(window.minutes, 1),
                    f"{window.advised_start:%H:%M:%S}",
                    window.opened_by,
                    window.closed_by,
                )
                for window in result.windows
            ],
        )
    yield Picture(
        "The water at the time itself (above), and the start times that follow from it (below).",
        windows(result),
    )


def _basis(result: TidalWindowResult) -> Iterator[Block]:
    vessel, cross = result.vessel, result.cross_current
    yield Heading("Basis")
    yield Paragraph(
        "The water is calm and has one level along the whole route. Squat is that of open water, "
        "at her speed over the ground: a head current, a narrow channel, heel and waves would each "
        "take more of the clearance. Level and cross-current count 1.96 spreads on the unsafe side."
    )
    rows = [
        ("Length", fixed(vessel.length, 2), "m"),
        ("Draught", fixed(vessel.draught, 2), "m"),
        ("Displacement", fixed(vessel.displacement, 0), "t"),
        ("Duration of the transit", fixed(result.transit_minutes, 1), "min"),
        ("Spread of the water level", fixed(result.water_level.spread, 2), "m"),
    ]
    if cross:
        allowed = f"-{rounded_down(-cross.limits[0], 3)} to {rounded_down(cross.limits[1], 3)}"
        rows += [
            ("Cross-current checked at", fixed(cross.at, 0), "m"),
            (f"Cross-current allowed, from {cross.limit_source}", allowed, "m/s"),
            ("Spread of the cross-current", fixed(cross.forecast.spread, 2), "m/s"),
        ]
    yield particulars(f"{vessel.name} and the water", rows)
    yield Table(
        "The route",
        (
            *("Segment", "Length [m]", "Heading [°]", "Depth [m]", "Speed [m/s]", "In it [min]"),
            *("Clearance [m]", "Squat [m]", "Level needed [m]"),
        ),
        "lrrrrrrrr",
        [
            (
                leg.segment.name,
                *(fixed(value, 0) for value in (leg.segment.length, leg.segment.heading)),
                *(fixed(value, 2) for value in (leg.segment.depth, leg.segment.speed)),
                span(leg.enter_minutes, leg.leave_minutes, 1),
                *(fixed(value, 2) for value in (leg.min_clearance, leg.squat, leg.level_needed)),
            )
            for leg in result.legs
        ],
    )
    yield Heading("The level that each segment needs")
    yield Paragraph("The depth of water h is the least that holds draught, squat and clearance.")
    yield Workings([s.replace(remark=leg.segment.name) for leg in result.legs for s in leg.steps])
