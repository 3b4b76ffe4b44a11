__version__ = "0.4.0"
"""One number is one released state, which `releases/` records."""

METHOD_VERSION = 4
"""Raised only when a fault in the code is corrected and results change.

The code keeps the earlier behaviour under the earlier number, so that a certificate is recomputed as it was issued.
"""

MARKS_UNRESOLVED_LOSS = 2
"""The first method that marks a loss rate which the layer sensors cannot resolve."""

READS_BEYOND_PLAIN_TABLES = 3
"""The first method that reads a log as more than one table, with one line of names, one clock and fixed units."""

KNOWS_ITS_READINGS = 4
"""The first method in which each channel knows how it was read, and the checks and budgets ask that."""

AWAITS_FURTHER_UNITS = 4
"""The first method that leaves an EU verification undecided if its only unit is outside the tolerance."""

SKIPS_NO_CALIBRATED_UNCERTAINTY = 4
"""The first method that reads a calibration certificate's relative uncertainty, and asks about any other."""

COMPARES_OWN_PROCEDURES = 4
"""The first method that holds a laboratory's own procedure against the shipped one, and rates only by the latter."""

LAYOUT_VERSION = 3
"""Raised by any change to what stands where on a certificate. Its wording is recorded with each release."""

SHORT_LAYOUT = 3
"""The first layout that leaves details to an annex, and gives a converted declared value no more digits than it had."""
