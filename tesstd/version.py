__version__ = "0.3.0"
"""One number is one released state, which `releases/` records."""

METHOD_VERSION = 3
"""Raised only when a fault in the code is corrected and results change. `verification/corrections.py` names it."""

LAYOUT_VERSION = 2
"""Raised by any change to how a certificate looks, its wording and digits included."""
