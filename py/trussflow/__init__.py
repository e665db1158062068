"""Trussflow solves trusses by joints, sections, stiffness, flexibility and redistribution.
They may be plane or in space. It solves flow networks with the same algebra.

The names below are the whole public interface. Every submodule is private.
"""

from trussflow.api.base import Condensation
from trussflow.api.capacities import Capacity
from trussflow.api.flows import FlowNetwork, FlowResult
from trussflow.api.trusses import Result, Truss
from trussflow.errors import InvalidModelError, TrussflowError, UnstableError, UnsupportedError
from trussflow.stability.verdict import Stability
from trussflow.version import VERSION

__version__ = VERSION

__all__ = [
    "Capacity",
    "Condensation",
    "FlowNetwork",
    "FlowResult",
    "InvalidModelError",
    "Result",
    "Stability",
    "Truss",
    "TrussflowError",
    "UnstableError",
    "UnsupportedError",
]
