"""Trussflow solves plane trusses four ways: by joints, sections, stiffness and redistribution.

The names below are the whole public interface. Every submodule is private.
"""

from trussflow.api import Result, Truss
from trussflow.errors import InvalidModelError, TrussflowError, UnstableError, UnsupportedError
from trussflow.network.stability import Stability

__all__ = [
    "InvalidModelError",
    "Result",
    "Stability",
    "Truss",
    "TrussflowError",
    "UnstableError",
    "UnsupportedError",
]
