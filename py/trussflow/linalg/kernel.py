"""Which kernel does the heavy arithmetic: the standard library, or NumPy and SciPy."""

import os
from importlib import import_module

from trussflow.errors import InvalidModelError

SETTING = "TRUSSFLOW_KERNEL"
LARGE = 2000
"""With fewer branches than this, the standard library is done before SciPy would be imported."""


def uses_scipy(branches: int) -> bool:
    """SciPy is imported only if the answer is yes."""
    choice = os.environ.get(SETTING) or "auto"
    if choice not in ("auto", "standard", "scipy"):
        raise InvalidModelError(f"{SETTING} is “{choice}”. Choose auto, standard or scipy.")
    if choice == "standard" or (choice == "auto" and branches < LARGE):
        return False
    try:
        import_module("trussflow.linalg.scipy_factor")
    except Exception as error:  # a broken installation can raise anything
        if choice == "scipy":
            raise InvalidModelError(f"{SETTING} asks for SciPy, but {error}.") from None
        return False
    return True
