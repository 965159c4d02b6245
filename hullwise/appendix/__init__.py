"""The calculation appendix: a document built once from a result, and then rendered."""

from hullwise.appendix.assembly import appendix_of
from hullwise.appendix.html import as_html

__all__ = ["appendix_of", "as_html"]
