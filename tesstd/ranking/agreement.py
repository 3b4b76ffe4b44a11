"""Several results for one model: which of them is ranked, how well they agree, and a laboratory's steady bias."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations
from statistics import fmean, median
from typing import NamedTuple

from tesstd.ranking.likeness import alike
from tesstd.registry.queries import Candidate
from tesstd.registry.summary import squeezed

# The pairs grow with the square of the results, and a model that is certified batch by batch may have hundreds.
_MOST_COMPARED = 20
_FEWEST_SHARED_MODELS = 3
_FEWEST_FOR_A_MAJORITY = 3


class Pair(NamedTuple):
    one: Candidate
    other: Candidate
    e_n: float | None
    difference: str


class Bias(NamedTuple):
    """Both shares are of the other laboratories' values."""

    laboratory: str
    models: int
    mean_deviation: float
    expanded_uncertainty: float


def difference(one: Candidate, other: Candidate) -> tuple[float | None, str]:
    """E_n = |x₁ − x₂|/√(U₁² + U₂²) (ISO 13528), and whether the difference is `real`, `not shown` or `unknown`.

    A partial budget is too small, so it can show that two results agree but never that they differ.
    """
    if one.value is None or other.value is None or not (one.expanded_uncertainty and other.expanded_uncertainty):
        return None, "unknown"
    e_n = abs(one.value - other.value) / math.hypot(one.expanded_uncertainty, other.expanded_uncertainty)
    return e_n, "not shown" if e_n <= 1 else "unknown" if one.partial or other.partial else "real"


def of_one_model(entries: list[Candidate]) -> list[list[Candidate]]:
    """Return each set of several results that have one name and volume.

    A submission goes by its file, since the drafts of a design often share their name.
    """
    by_name: dict[object, list[Candidate]] = defaultdict(list)
    for each in entries:
        by_name[squeezed(each.maker + each.model) if each.number else each.source].append(each)
    return [
        [namesakes[row] for row in sorted(rows)]
        for namesakes in by_name.values()
        if len(namesakes) > 1
        for rows in alike([[each.volume_l or 0.0 for each in namesakes]], ["L"], len(namesakes))
        if len(rows) > 1
    ]


def pairs_of(results: list[Candidate]) -> list[Pair]:
    return [Pair(*two, *difference(*two)) for two in combinations(results[-_MOST_COMPARED:], 2)]


def _deviations(results: list[Candidate]) -> Iterator[tuple[str, float, float]]:
    """For each laboratory: its relative deviation for this model, and what its stated uncertainty allows."""
    by_laboratory: dict[str, list[Candidate]] = defaultdict(list)
    for each in results:
        if each.laboratory and each.value and each.expanded_uncertainty:
            by_laboratory[squeezed(each.laboratory)].append(each)
    values = {name: fmean(each.value or 0 for each in own) for name, own in by_laboratory.items()}
    doubts = {name: fmean(each.expanded_uncertainty or 0 for each in own) for name, own in by_laboratory.items()}
    for name, own in by_laboratory.items() if len(values) > 1 else ():
        others = [other for other in values if other != name]
        # The median of all is not moved by one laboratory. Of two, either may be the one that is off.
        reference = median(values.values()) if len(values) >= _FEWEST_FOR_A_MAJORITY else values[others[0]]
        allowed = math.hypot(doubts[name], median(doubts[other] for other in others))
        if reference:
            yield str(own[0].laboratory), (values[name] - reference) / abs(reference), allowed / abs(reference)


def steady_biases(models: Iterable[list[Candidate]]) -> list[Bias]:
    """Return the laboratories whose deviation has one sign and exceeds the uncertainties, model after model."""
    by_laboratory: dict[str, list[tuple[str, float, float]]] = defaultdict(list)
    for results in models:
        for deviation in _deviations(results):
            by_laboratory[squeezed(deviation[0])].append(deviation)
    biases = []
    for found in by_laboratory.values():
        names, deviations, allowed = zip(*found, strict=True)
        mean, count = fmean(deviations), len(deviations)
        scatter = math.sqrt(sum((each - mean) ** 2 for each in deviations) / max(count - 1, 1) / count)
        if count >= _FEWEST_SHARED_MODELS and abs(mean) > max(fmean(allowed), _student_t(count - 1) * scatter):
            biases.append(Bias(names[0], count, mean, fmean(allowed)))
    return sorted(biases, key=lambda bias: -abs(bias.mean_deviation))


def _student_t(degrees_of_freedom: int) -> float:
    from scipy.special import stdtrit

    return float(stdtrit(degrees_of_freedom, 0.975))
