"""The zonal subdivision index."""

from stability.subdivision.index import subdivision_index
from stability.subdivision.result import Case, SubdivisionResult

__all__ = ["Case", "SubdivisionResult", "subdivision_index"]
