"""Several units of one model on one certificate, which compete as their mean."""

import math
from collections import Counter, defaultdict
from statistics import fmean, stdev

from tesstd.display.words import RESERVATIONS
from tesstd.evaluation.uncertainty import COVERAGE_FACTOR
from tesstd.registry.queries import Candidate


def by_model(candidates: list[Candidate]) -> tuple[list[Candidate], list[Candidate]]:
    """Of tests that were run alike: what competes, and the tests that repeat a unit or a log of a mean."""
    tests_of = Counter(each.number for each in candidates)
    models: dict[object, list[Candidate]] = defaultdict(list)
    for each in candidates:
        if each.serial and tests_of[each.number] > 1:
            models[each.source].append(each)
    means, repeats = {}, []
    for source, tests in models.items():
        units: list[Candidate] = []
        for each in sorted(tests, key=lambda each: each.test or 0):
            if all(each.serial != unit.serial and each.log != unit.log for unit in units):
                units.append(each)
        if len(units) > 1:
            means[source] = _mean(units)
            repeats += [each for each in tests if each not in units]
    if not means:
        return candidates, []
    return [each for each in candidates if not (each.serial and each.source in means)] + [*means.values()], repeats


def _mean(units: list[Candidate]) -> Candidate:
    """One rig measured all units, so their uncertainties do not average out. The scatter between them adds to them."""
    values = [each.value or 0.0 for each in units]
    deviation, uncertainty = stdev(values), None
    if all(each.expanded_uncertainty for each in units):
        measurement = fmean(each.expanded_uncertainty or 0.0 for each in units)
        uncertainty = math.hypot(measurement, COVERAGE_FACTOR * deviation / math.sqrt(len(units)))
    return units[0]._replace(
        verdict=next((word for word in RESERVATIONS if any(each.verdict == word for each in units)), units[0].verdict),
        value=fmean(values),
        expanded_uncertainty=uncertainty,
        partial=any(each.partial for each in units),
        serial=None,
        shared=tuple(dict.fromkeys(other for each in units for other in each.shared)),
        units=tuple(units),
        standard_deviation=deviation,
    )
