"""The US rules that follow from a water heater's results: its draw pattern, and the federal minimum of its UEF."""

import math
from typing import Annotated, Literal

from tesstd.documents.shipped_data import US_HEATERS
from tesstd.measures import reasons
from tesstd.measures.definition import (
    NotGivenError,
    Ratio,
    UnmeasurableError,
    Volume,
    VolumeFlow,
    measure,
    prescribed,
    reads,
    trend,
)
from tesstd.measures.draws import Profile
from tesstd.measures.growing import Trend
from tesstd.measures.run import Run
from tesstd.units import parse_quantity

_GALLON = parse_quantity("1 gal", "volume")


def _rated_gallons(run: Run) -> int:
    return math.floor(run.store.volume / _GALLON + 0.5)


def _rating_ranges(run: Run) -> dict[str, tuple[float, float]]:
    """For each draw pattern, the first-hour ratings from which and below which it applies."""
    starts = {name: parse_quantity(text, "volume") for name, text in run.published[US_HEATERS]["patterns"].items()}
    ends = [*list(starts.values())[1:], math.inf]
    return {name: (start, end) for (name, start), end in zip(starts.items(), ends, strict=True)}


def _known_pattern(run: Run, profile: Profile) -> str:
    if profile.name not in run.published[US_HEATERS]["patterns"]:
        raise UnmeasurableError(reasons.NOT_A_FEDERAL_PATTERN)
    return profile.name


@reads(US_HEATERS)
@trend(Trend.LOCAL)
@measure
def first_hour_flow(run: Run) -> VolumeFlow:
    """The flow rate of the first-hour test, which is lower for a small tank."""
    flows = run.published[US_HEATERS]["first_hour_flow"]
    return parse_quantity(flows["small" if _rated_gallons(run) < flows["small_below"] else "usual"], "volume flow")


@reads(US_HEATERS)
@measure
def pattern_for_rating(run: Run, rating: Volume) -> Annotated[str, "text"]:
    """The draw pattern that a first-hour rating requires."""
    return next(name for name, (_, below) in _rating_ranges(run).items() if rating < below)


@reads(US_HEATERS)
@trend(Trend.LOCAL)
@measure
def rating_outside_pattern(run: Run, rating: Volume, profile: Profile) -> Volume:
    """How far a first-hour rating lies above (+) or below (−) the range of a draw pattern."""
    if rating is None:
        raise NotGivenError(reasons.NO_FIRST_HOUR_RATING)
    least, below = _rating_ranges(run)[_known_pattern(run, profile)]
    return rating - min(max(rating, least), below)


@prescribed
@reads(US_HEATERS)
@measure
def federal_minimum(
    run: Run,
    profile: Profile,
    product_class: Literal["storage", "tabletop", "grid-enabled"],
    made: Literal["before-may-2029", "from-may-2029"],
) -> Ratio:
    """The least UEF of an electric heater, a − b·V, with V the measured volume in gallons (10 CFR 430.32(d))."""
    gallons, pattern = _rated_gallons(run), _known_pattern(run, profile)
    # Version 1 of the table has no such key, and rounds the volume.
    volume = run.store.volume / _GALLON if "volume_in_minimum" in run.published[US_HEATERS] else gallons
    for row in run.published[US_HEATERS]["least_uef"][made].get(product_class, []):
        if row.get("from", 0) <= gallons <= row.get("to", math.inf) and pattern in row:
            a, b = row[pattern]
            return float(a) - float(b) * volume
    raise NotGivenError(reasons.NO_FEDERAL_MINIMUM)


@measure
def reaches(run: Run, value: Ratio, minimum: Ratio) -> Annotated[str, "text"]:
    """`yes` if the value is at least the minimum, else `no`."""
    return "yes" if value >= minimum else "no"
