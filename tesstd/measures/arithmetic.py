"""Combining values that a procedure has named."""

import math

from tesstd.measures import reasons
from tesstd.measures.definition import Difference, Energy, Ratio, Temperature, measure, quotient, trend
from tesstd.measures.growing import Trend
from tesstd.measures.run import Run


@trend(Trend.LOCAL)
@measure
def efficiency(run: Run, gained: Energy, of: Energy, less: Energy = 0.0) -> Ratio:
    """(gained − less) ÷ of."""
    return quotient(gained - less, of, reasons.REFERENCE_ENERGY_NOT_POSITIVE)


@trend(Trend.LOCAL)
@measure
def product(run: Run, of: list[Ratio]) -> Ratio:
    """Efficiencies multiplied together."""
    return math.prod(of)


@trend(Trend.LEVEL)
@measure
def temperature_difference(run: Run, of: Temperature, above: Temperature) -> Difference:
    """One temperature minus another."""
    return of - above
