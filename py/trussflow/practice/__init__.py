"""Exercises on any truss: questions, marking, the diagnosis of slips, hints and new problems."""
