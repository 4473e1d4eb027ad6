"""Runs replayed as words, tables and pictures. A view does no simplex arithmetic."""
