"""Text as people type it, read into problems and tables."""
