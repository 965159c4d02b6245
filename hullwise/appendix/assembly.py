"""The chapters of an appendix, in order."""

import importlib
from collections.abc import Iterator

from hullwise.appendix.chapters.ship import ship_chapter
from hullwise.appendix.document import (
    Appendix,
    Block,
    Chapter,
    Checks,
    Heading,
    Listing,
    Paragraph,
    Points,
    Table,
)
from hullwise.study import StudyResult
from hullwise.study.document import as_toml

_CONVENTIONS = (
    "Units are metres, tonnes, seconds and degrees. Times are UTC.",
    "Ship axes: x forward from the aft perpendicular, y to port, z up from the baseline. Heel is "
    "positive with the starboard side down.",
    "Draughts are moulded, on the centre plane, midway between the perpendiculars. Trim is the "
    "forward less the aft draught: negative by the stern.",
    "Chart axes: x east, y north. Headings and currents are compass degrees, going to. Rudder and "
    "offsets from a track are positive to starboard.",
)


def appendix_of(result: StudyResult) -> Appendix:
    study = result.study
    chapters = [Chapter("Summary", list(_summary(result)))]
    if study.has_hull:
        chapters.append(ship_chapter(study, result.results.get("subdivision")))
    for key, found in result.results.items():
        module = importlib.import_module(f"{__package__}.chapters.{key}")
        chapters += map(module.chapter, found if isinstance(found, tuple) else [found])
    chapters.append(Chapter("Conventions and inputs", list(_inputs(result))))
    subtitle = (
        f"Calculation appendix of {study.path.name}, by hullwise {result.provenance['version']}"
    )
    return Appendix(study.title, subtitle, result.verdict, result.passed, chapters)


def _summary(result: StudyResult) -> Iterator[Block]:
    yield Checks(result.checks)
    yield Points(result.summary())
    if result.warnings:
        yield Heading("Warnings")
        yield Points(result.warnings, are_warnings=True)


def _inputs(result: StudyResult) -> Iterator[Block]:
    yield Points(_CONVENTIONS)
    yield Paragraph("No class society or flag state has approved this program.")
    files = list(result.provenance["inputs"].items())
    yield Table("Input files", ("File", "SHA-256"), "ll", files)
    if settings := result.study.settings:
        rows = [(key, "taken out" if v is None else as_toml(v)) for key, v in settings.items()]
        yield Table("Values that replace those in the files", ("Key", "Value"), "ll", rows)
    for source in result.study.inputs.studies:
        yield Listing(source.path.name, source.text())
