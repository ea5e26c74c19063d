"""Routing and wavelength assignment, measured against proven optima.

The names here are the public interface. Each is imported on first use, so that the command line starts at once;
`__init__.pyi` says where it lives, for this file and for type checkers alike.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
