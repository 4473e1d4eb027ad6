"""Every sentence that explains a step. To reword or translate the narration, edit this folder.

Each module registers the sentences of its own events with `tell`.
"""

from lpteach.views.narration import dual, integer, interior, outcomes, primal, primal_dual, revised, setup, what_if  # noqa: F401
from lpteach.views.narration.teller import Moment, paragraphs, title

__all__ = ["Moment", "paragraphs", "title"]
