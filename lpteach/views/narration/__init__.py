"""Every sentence that explains a step. To reword or translate the narration, edit this folder."""

from lpteach.views.narration import outcomes, primal, setup  # noqa: F401  (each registers its events' sentences)
from lpteach.views.narration.teller import Moment, paragraphs, title

__all__ = ["Moment", "paragraphs", "title"]
