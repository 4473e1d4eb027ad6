"""Checks that name a student's mistake, practice that uses them, and a problem for each student."""
