__version__ = "0.2.0"

METHOD_VERSION = 2
"""Raised by any change to the code that changes a result, so that recomputation can tell that from a forgery."""
