"""What a calculation leaves behind: formulas, checks, errors and progress."""

from calcsheet.checks import Check, at_least, at_most
from calcsheet.errors import HullwiseError, InputError
from calcsheet.formula import Formula, Step, Worksheet, formula
from calcsheet.progress import Progress

__all__ = [
    "Check",
    "Formula",
    "HullwiseError",
    "InputError",
    "Progress",
    "Step",
    "Worksheet",
    "at_least",
    "at_most",
    "formula",
]
