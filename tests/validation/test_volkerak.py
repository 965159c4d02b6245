"""J.W. Koeman (1983), Dwarsstroomhinder bij de uitmonding van de Schelde-Rijnverbinding.

Table 15 from the lines of table 14. The report does not print its available widths; those below
were found by fitting.
"""

import pytest
from pytest import approx

from manoeuvre.fairway import Fairway, Line, Traffic, assess_fairway, service_width


def vessel(name, breadth, kind, still, *slopes):
    lines = [Line(still, slope) for slope in slopes]
    by_phase = {"flood": lines[:2], "ebb": lines[2:]}
    widths = {p: {"inbound": two[0], "outbound": two[1]} for p, two in by_phase.items()}
    return Traffic(name, breadth, widths, service_width(kind))


TRAFFIC = [
    vessel("tow", 22.8, "push tow", 22.8, 48.2, 46.2, 35.3, 15.3),
    vessel("empty 10", 22.8, "push tow", 32, 38, 39, 30, 13),
    vessel("empty 15", 22.8, "push tow", 37, 52, 43, 46, 15),
    vessel("V", 11.5, "class V", 11.5, 18.5, 10.5, 12.5, 9.2),
    vessel("IV", 9.5, "class IV", 9.5, 14.5, 9, 11.7, 7.5),
]


@pytest.mark.parametrize(
    ("meeting", "width", "flood", "ebb"),
    [
        (("tow", "tow"), 162, 0.10, 0.18),
        (("tow", "V"), 170, 0.48, 0.64),
        (("tow", "IV"), 170, 0.48, 0.65),
        (("V", "tow"), 200, 0.77, 1.83),
        (("IV", "tow"), 200, 0.80, 1.84),
        (("empty 10", "V"), 170, 0.39, 0.49),
        (("empty 15", "V"), 170, 0.22, 0.25),
    ],
)
def test_meetings(meeting, width, flood, ebb):
    limit = assess_fairway(Fairway(width), TRAFFIC, meetings=[meeting]).situation(*meeting).limit
    assert limit == approx({"flood": flood, "ebb": ebb}, abs=0.02)


def test_one_lane():
    alone = assess_fairway(Fairway(162), TRAFFIC).situation("empty 15")
    assert alone.limit["flood"] == approx(0.70, abs=0.005)
