"""A test's indices, each with its uncertainty and budget."""

from dataclasses import replace

from tesstd.evaluation.evaluator import Evaluator, in_unit, size_in_unit
from tesstd.evaluation.uncertainty import COVERAGE_FACTOR, Estimate, estimate
from tesstd.influences import Influence
from tesstd.measures.definition import UnmeasurableError
from tesstd.messages import Message
from tesstd.result import Contribution, Index, UncertaintyMethod
from tesstd.units import Unit

_TOO_UNCERTAIN = Message("caveat.too_uncertain", "too uncertain to be stated")
# A quarter of an efficiency's whole range, to either side.
_WIDEST_FRACTION = 0.25
_WIDEST_SHARE = 0.5
_RATES = ("heat transfer rate", "power")


def indices(
    evaluator: Evaluator, influences: list[Influence], method: UncertaintyMethod | None
) -> tuple[dict[str, Index], dict[str, Estimate]]:
    estimates = estimate(evaluator, influences, method) if method else {}
    found = {}
    for name, definition in evaluator.procedure.indices.items():
        index = Index(**vars(evaluator.reported(name)), headline=definition.headline, better=definition.better)
        if name in estimates and definition.unit:
            index = _with_uncertainty(index, estimates[name], definition.unit)
            if evaluator.procedure.budget and _is_meaningless(index, definition.unit):
                index = replace(index, meaningless=True, caveat=index.caveat or _TOO_UNCERTAIN)
        elif method:
            words = _alternatives(evaluator, name, estimates) if isinstance(index.value, str) else []
            index = replace(
                index,
                uncertainty_reason=Message("reason.not_measured", "it is not a measured quantity"),
                alternatives=words,
            )
        found[name] = index
    meaningless = {name for name, index in found.items() if index.meaningless}
    for name, index in found.items():
        # A number that is well known keeps its word, whatever went into that number.
        if isinstance(index.value, str) and meaningless & evaluator.procedure.needs(name, not_beyond=estimates):
            found[name] = replace(index, meaningless=True, caveat=_TOO_UNCERTAIN, alternatives=[])
    return found, estimates


def _with_uncertainty(index: Index, estimate: Estimate, unit: Unit) -> Index:
    if estimate.standard is None:
        return replace(index, uncertainty_reason=estimate.reason, undeclared=estimate.undeclared)
    variance = sum(change**2 for _, _, change in estimate.contributions)
    return replace(
        index,
        expanded_uncertainty=size_in_unit(COVERAGE_FACTOR * estimate.standard, unit),
        uncertainty_reason=None,
        coverage_interval=[in_unit(end, unit) for end in estimate.interval] if estimate.interval else None,
        budget=[
            Contribution(
                input=name, declared=stated, standard_uncertainty=size_in_unit(change, unit), share=change**2 / variance
            )
            for name, stated, change in sorted(estimate.contributions, key=_largest_first)
        ],
        undeclared=estimate.undeclared,
    )


def _is_meaningless(index: Index, unit: Unit) -> bool:
    """A minor amount, such as the heat accumulated, may well be zero within its uncertainty."""
    size = index.expanded_uncertainty or 0
    if index.percent:
        return size > _WIDEST_FRACTION * max(abs(float(index.value or 0)), 1)
    matters = (index.headline or unit.dimension in _RATES) and unit.dimension != "temperature"
    return matters and size > _WIDEST_SHARE * abs(float(index.value or 0))


def _largest_first(contribution: tuple[str, str, float]) -> float:
    """Equal contributions differ in their last bits from one processor to another, and must keep their order."""
    return -float(f"{contribution[2]:.6g}")


def _alternatives(evaluator: Evaluator, name: str, estimates: dict[str, Estimate]) -> list[str]:
    """The other words that an index such as a class takes when a number behind it moves by its expanded uncertainty."""
    words = []
    for other, found in estimates.items():
        if found.standard and other in evaluator.procedure.needs(name):
            value = evaluator.value(other)
            # A loss cannot pass zero, however uncertain it is.
            for moved in (
                max(value - COVERAGE_FACTOR * found.standard, value * 1e-9),
                value + COVERAGE_FACTOR * found.standard,
            ):
                try:
                    words.append(evaluator.assuming({other: moved}).value(name))
                except UnmeasurableError:
                    continue
    return [word for word in dict.fromkeys(words) if word != evaluator.value(name)]
