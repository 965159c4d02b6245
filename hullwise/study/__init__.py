"""Study files: reading, validating, varying and running them."""

from hullwise.study.outcome import StudyResult
from hullwise.study.study import Study, load

__all__ = ["Study", "StudyResult", "load"]
