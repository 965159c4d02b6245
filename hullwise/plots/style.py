"""The look that all figures share."""

from collections.abc import Mapping
from contextlib import AbstractContextManager

import matplotlib
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

WIDTH = 8.6  # inches
BLUE, ORANGE, GREEN, RED, PURPLE, GREY = (
    "#1b6ca8",
    "#d9741a",
    "#2a8a57",
    "#c0392b",
    "#7b5aa6",
    "#666",
)
SERIES = (BLUE, ORANGE, GREEN, PURPLE, RED, GREY)


def styled() -> AbstractContextManager[None]:
    """In force while a figure is built, and again while it is saved."""
    return matplotlib.rc_context(
        {
            "text.parse_math": False,  # a name with dollar signs is no formula
            "text.usetex": False,
            "font.family": "sans-serif",
            "font.size": 9,
            "axes.titlesize": 9,
            "axes.titlelocation": "left",
            "axes.spines.top": False,
            "axes.spines.right": False,
            "axes.formatter.useoffset": False,
            "axes.axisbelow": True,
            "grid.color": "#e3e3e3",
            "legend.frameon": False,
            "timezone": "UTC",
        }
    )


def stacked(heights: list[float], *, share_x: bool = False) -> tuple[Figure, list[Axes]]:
    """Panels one above the other, with their heights in inches."""
    figure = Figure(figsize=(WIDTH, sum(heights)), layout="constrained")
    grid = figure.subplots(len(heights), squeeze=False, sharex=share_x, height_ratios=heights)
    return figure, list(grid[:, 0])


def legend_below(figure: Figure, entries: Mapping[str, Artist], columns: int = 5) -> None:
    figure.legend(list(entries.values()), list(entries), loc="outside lower center", ncols=columns)
