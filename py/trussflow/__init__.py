"""Trussflow solves trusses by joints, sections, stiffness, flexibility and redistribution.
They may be plane or in space. It solves flow networks with the same algebra.

The names below are the whole public interface. Every submodule is private.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING

from trussflow.errors import InvalidModelError, TrussflowError, UnstableError, UnsupportedError
from trussflow.version import VERSION

if _TYPE_CHECKING:
    from trussflow.api.base import Condensation
    from trussflow.api.capacities import Capacity
    from trussflow.api.flows import FlowNetwork, FlowResult
    from trussflow.api.trusses import Result, Truss
    from trussflow.stability.verdict import Stability
else:

    def __getattr__(name: str) -> object:
        """A class, imported when it is first asked for. The page uses none, and starts sooner."""
        if name not in _MODULES:
            raise AttributeError(f"module 'trussflow' has no attribute {name!r}")
        return getattr(_import_module(f"trussflow.{_MODULES[name]}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


_MODULES = {
    "Capacity": "api.capacities",
    "Condensation": "api.base",
    "FlowNetwork": "api.flows",
    "FlowResult": "api.flows",
    "Result": "api.trusses",
    "Stability": "stability.verdict",
    "Truss": "api.trusses",
}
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
