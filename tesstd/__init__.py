"""Test and certify thermal energy stores.

The names in `__all__` and those of `tesstd.physics` are public and stay as they are. Everything else is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from tesstd.api import Certificate, certify, compare, evaluate, plan, read_log, report, simulate, verify
from tesstd.errors import Finding, InputError, InvalidTestError, TesstdError
from tesstd.version import __version__

if TYPE_CHECKING:
    from tesstd.notebook.objects import Log, Result
    from tesstd.verification.checking import Verification

__all__ = [
    "Certificate",
    "Finding",
    "InputError",
    "InvalidTestError",
    "Log",
    "Result",
    "TesstdError",
    "Verification",
    "__version__",
    "certify",
    "compare",
    "evaluate",
    "plan",
    "read_log",
    "report",
    "simulate",
    "verify",
]

# These would load numpy or pyHanko, which `tesstd --help` has no use for.
_LOADED_ON_USE = {"Log": "notebook.objects", "Result": "notebook.objects", "Verification": "verification.checking"}


def __getattr__(name: str) -> Any:
    if name == "physics":
        return import_module("tesstd.physics")
    if name in _LOADED_ON_USE:
        return getattr(import_module(f"tesstd.{_LOADED_ON_USE[name]}"), name)
    raise AttributeError(f"module 'tesstd' has no attribute '{name}'")
