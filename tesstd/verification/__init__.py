"""Checking a PDF: its signatures, its recomputation and its pages."""

from tesstd import signatures  # noqa: F401 - it silences pyHanko before anything here imports that
