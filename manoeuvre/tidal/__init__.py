"""Tidal windows: the start times at which a whole transit is safe."""

from manoeuvre.tidal.inputs import CrossCurrent, Forecast, Segment
from manoeuvre.tidal.result import TidalWindowResult, Window
from manoeuvre.tidal.windows import tidal_windows

__all__ = ["CrossCurrent", "Forecast", "Segment", "TidalWindowResult", "Window", "tidal_windows"]
