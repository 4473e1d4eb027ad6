"""The displays of the analyses. Each registers itself with `report`."""

from lpteach.views.reports import duality, sensitivity, structure, verdict  # noqa: F401
from lpteach.views.reports.parts import report

__all__ = ["report"]
