"""What an appendix is made of. All text is plain: a rendering escapes it."""

from collections.abc import Sequence
from dataclasses import dataclass

from matplotlib.figure import Figure

from calcsheet.checks import Check
from calcsheet.formula import Step


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Points:
    items: Sequence[str]
    are_warnings: bool = False


@dataclass(frozen=True)
class Listing:
    caption: str
    text: str


@dataclass(frozen=True)
class Table:
    """`aligns` has an "l" for each column of text and an "r" for each of numbers."""

    caption: str
    headers: Sequence[str]
    aligns: str
    rows: Sequence[Sequence[str]]


@dataclass(frozen=True)
class Picture:
    caption: str
    figure: Figure


@dataclass(frozen=True)
class Workings:
    steps: Sequence[Step]


@dataclass(frozen=True)
class Checks:
    checks: Sequence[Check]


Block = Heading | Paragraph | Points | Listing | Table | Picture | Workings | Checks


@dataclass(frozen=True)
class Chapter:
    title: str
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Appendix:
    title: str
    subtitle: str
    verdict: str
    passed: bool
    chapters: Sequence[Chapter]


def particulars(caption: str, rows: Sequence[tuple[str, str, str]]) -> Table:
    """A table of quantity, value and unit."""
    return Table(caption, ("Quantity", "Value", "Unit"), "lrl", rows)
