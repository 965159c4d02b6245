"""An appendix as one HTML file that needs no network, fonts or scripts."""

import io
import itertools
import re
import warnings
from importlib.resources import files

import matplotlib
from jinja2 import Environment, StrictUndefined
from markupsafe import Markup
from matplotlib.figure import Figure

from calcsheet.formula import Step
from calcsheet.notation import MathML
from calcsheet.printing import print_step
from hullwise.appendix.document import Appendix
from hullwise.figures import check_figures
from hullwise.plots.style import styled


def as_html(appendix: Appendix) -> str:
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    template = files(__package__).joinpath("appendix.html").read_text(encoding="utf-8")
    tables, figures = itertools.count(1), itertools.count(1)
    return environment.from_string(template).render(
        appendix=appendix,
        kind=lambda block: type(block).__name__,
        next_table=lambda: next(tables),
        next_figure=lambda: next(figures),
        check_figures=check_figures,
        equation=_equation,
        svg=_svg,
    )


def _equation(step: Step) -> list[Markup]:
    """Symbol, symbols, numbers and result, each a piece that may start a new line."""
    printed = print_step(step, MathML())
    parts = [f"{printed.symbol}<mo>=</mo>{printed.symbols}"]
    parts += [f"<mo>=</mo>{part}" for part in (printed.numbers, printed.result)]
    return [Markup(f'<math displaystyle="true">{part}</math>') for part in parts]


def _svg(figure: Figure, number: int) -> Markup:
    """Text stays text, which the browser sets in whatever font has the characters."""
    out = io.StringIO()
    settings = matplotlib.rc_context({"svg.fonttype": "none"})
    with styled(), settings, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        metadata = dict.fromkeys(("Date", "Creator", "Format", "Type"))
        figure.savefig(out, format="svg", metadata=metadata)
    drawing = out.getvalue()
    drawing = drawing[drawing.index("<svg") :]
    # matplotlib's ids repeat from figure to figure, and vary from run to run.
    drawing = re.sub(r'<g id="[^"]*"', "<g", drawing)
    for count, old in enumerate(re.findall(r'<[^<>]* id="([^"]+)"', drawing)):
        drawing = drawing.replace(old, f"figure-{number}-{count}")
    return Markup(drawing)
