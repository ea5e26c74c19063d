"""Routing and wavelength assignment, measured against proven optima.

Everything public is named here, and imported on first use so that the command line starts at once.
"""

import importlib
from typing import TYPE_CHECKING, Any

_HOMES = {
    "core.errors": ("WavepathError", "InputError", "NotApplicable", "TooLarge", "InvalidSolution"),
    "core.network": ("Link", "Network"),
    "core.request": ("Request",),
    "core.instance": ("Instance",),
    "core.solution": ("Route", "Solution"),
    "core.result": ("Result",),
    "core.checker": ("check",),
    "combinatorial.decomposition.api": ("branchwidth", "carving_width", "decompose"),
    "formats.instances": ("load", "save"),
    "methods.catalog": ("method",),
    "methods.guarantee": ("Ratio", "Formula"),
    "methods.solve": ("solve",),
}
_HOME_OF = {name: home for home, names in _HOMES.items() for name in names}

__all__ = list(_HOME_OF)

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _HOME_OF:
            raise AttributeError(f"module 'wavepath' has no attribute {name!r}")
        globals()[name] = value = getattr(importlib.import_module(f"wavepath.{_HOME_OF[name]}"), name)
        return value
