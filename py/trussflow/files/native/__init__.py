"""Trussflow's own file format. See docs/format.md."""
