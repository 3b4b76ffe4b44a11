__version__ = "0.1.0"

METHOD_VERSION = 1
"""Raised by any change to the code that changes a result, so that recomputation can tell that from a forgery."""
