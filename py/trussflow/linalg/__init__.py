"""Sparse linear algebra on the standard library. Nothing here knows what a truss is."""
