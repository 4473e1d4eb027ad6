"""Steps that have no tableau to show: those of a tree search and of the interior-point methods."""

from lpteach.views.panels import interior, searches  # noqa: F401  (each registers its events)
from lpteach.views.panels.panel import Panel, panel

__all__ = ["Panel", "panel"]
