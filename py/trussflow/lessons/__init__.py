"""Worked solutions, made from the solver's own steps. Each is data, for the page or a report."""
