"""Path widths in a cross-current, and the lane rules that follow from them."""

from manoeuvre.fairway.assessment import assess_fairway
from manoeuvre.fairway.inputs import Fairway, Line, ServiceWidth, Tide, Traffic, service_width
from manoeuvre.fairway.result import FairwayResult, Situation, VesselWidths

__all__ = [
    "Fairway",
    "FairwayResult",
    "Line",
    "ServiceWidth",
    "Situation",
    "Tide",
    "Traffic",
    "VesselWidths",
    "assess_fairway",
    "service_width",
]
