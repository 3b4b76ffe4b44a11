"""One round of a comparison: the assigned value, σ_pt and the scores, and what a reader must know to trust them."""

import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from statistics import median
from typing import NamedTuple

from tesstd.errors import Finding, InputError, counted, listing
from tesstd.interlab import statistics
from tesstd.interlab.participants import USUAL_COVERAGE, Entries, Participant, converted, in_one_unit
from tesstd.interlab.statistics import Consensus, Signal
from tesstd.units import UnitError, find_unit, split_quantity, unit_label

# With fewer results, Algorithm A widens s* until it takes in even one wild result, which then gets no signal.
LEAST_FOR_CONSENSUS = 5
# With fewer, the scatter of s* from one round to the next is more than about a quarter of its value.
FEW_FOR_CONSENSUS = 12
# The normal distribution's factor for 95 %, below which an expanded uncertainty is too narrow for E_n's limit of 1.
_LEAST_USUAL_COVERAGE = 1.96
# A stated value that lies this many combined standard uncertainties from the consensus is worth a second look.
_DISAGREEMENT = 2.0
_TYPED = re.compile(r"([^\sA-Za-z%°µ]+(?:[eE][+-]?\d+)?)\s*(.*)")


@dataclass(frozen=True, kw_only=True)
class Stated:
    """What the organiser fixes, as typed. The rest comes from the participants."""

    assigned: str | None = None
    assigned_uncertainty: str | None = None
    assigned_k: float = USUAL_COVERAGE
    sigma_pt: str | None = None


class Assigned(NamedTuple):
    value: float
    standard_uncertainty: float
    expanded_uncertainty: float
    k: float
    method: str


class Score(NamedTuple):
    value: float
    signal: Signal


@dataclass(frozen=True, kw_only=True)
class Scored:
    participant: Participant
    deviation: float
    scores: dict[str, Score | None]
    """By the names z, z_prime, zeta and e_n."""


@dataclass(frozen=True, kw_only=True)
class Round:
    index: str | None
    title: str | None
    item: str | None
    procedure: str | None
    unit: str
    simulated: bool
    assigned: Assigned
    sigma_pt: float | None
    sigma_method: str | None
    decisive: str | None
    """Which of z and z_prime is to be judged."""
    results: list[Scored]
    warnings: list[Finding]
    left_out: list[tuple[str, str]]

    @property
    def judged(self) -> list[str]:
        return [*filter(None, [self.decisive]), "zeta", "e_n"]

    def signals(self, result: Scored) -> dict[str, Signal]:
        return {name: score.signal for name in self.judged if (score := result.scores[name])}


def checked_participants(entries: Entries) -> tuple[list[Participant], bool]:
    """Return them in one unit, and whether they are simulated."""
    if not entries.participants:
        reasons = "".join(f" {source}: {reason.rstrip('.')}." for source, reason in entries.left_out[:12])
        raise InputError.of("too_few_laboratories", f"There is no result to compare.{reasons}", "Check the inputs.")
    participants = in_one_unit(entries.participants)
    _refuse_repeats(participants)
    _warn_of_uncertainties(participants, entries)
    return participants, _is_simulated(participants)


def score_round(entries: Entries, index: str | None, stated: Stated) -> Round:
    participants, simulated = checked_participants(entries)
    unit = participants[0].unit
    consensus = _consensus(participants, stated, entries)
    assigned = _assigned(stated, consensus, unit, entries)
    sigma, sigma_method = _sigma_pt(stated, consensus, assigned, unit)
    if sigma is None and not any(each.expanded_uncertainty for each in participants):
        message = "No score can be computed: the results have no uncertainties, and give no robust standard deviation."
        raise InputError.of("too_few_laboratories", message, "State σ_pt with --sigma-pt.")
    negligible = sigma and round(assigned.standard_uncertainty / sigma, 9) < statistics.NEGLIGIBLE_SHARE
    return Round(
        index=index,
        title=entries.title,
        item=entries.item,
        procedure=entries.procedure,
        unit=unit,
        simulated=simulated,
        assigned=assigned,
        sigma_pt=sigma,
        sigma_method=sigma_method,
        decisive=None if sigma is None else "z" if negligible else "z_prime",
        results=[_scored(each, assigned, sigma) for each in sorted(participants, key=lambda each: each.value)],
        warnings=entries.warnings,
        left_out=entries.left_out,
    )


def _refuse_repeats(participants: list[Participant]) -> None:
    by_name = defaultdict(list)
    for each in participants:
        # Case, spaces and punctuation do not tell laboratories apart, except between digits: 1.11 is not 11.1.
        by_name[re.sub(r"(?<!\d)[\W_]+|[\W_]+(?!\d)", "", each.laboratory.casefold()) or each.laboratory].append(each)
    faults = [
        Finding(
            code="laboratory_twice",
            severity="error",
            message=f"{group[0].laboratory} has {len(group)} results: {'; '.join(each.source for each in group[:6])}.",
            remedy="A laboratory may count only once. Keep one row in a table, or choose with --omit or --serial.",
        )
        for group in by_name.values()
        if len(group) > 1
    ]
    if faults:
        raise InputError(faults)


def _is_simulated(participants: list[Participant]) -> bool:
    simulated = [each.laboratory for each in participants if each.origin == "simulated"]
    if 0 < len(simulated) < len(participants):
        message = f"The results of {listing(simulated)} are simulated, and the others are not."
        raise InputError.of("origins_differ", message, "Leave the simulated ones out with --omit.")
    return bool(simulated)


def _consensus(participants: list[Participant], stated: Stated, entries: Entries) -> Consensus | None:
    count, values = len(participants), [each.value for each in participants]
    consensus = statistics.algorithm_a(values) if count >= LEAST_FOR_CONSENSUS else None
    if consensus and consensus.standard_deviation:
        if count < FEW_FOR_CONSENSUS and not (stated.assigned and stated.sigma_pt):
            message = (
                f"The consensus rests on only {count} laboratories. With fewer than {FEW_FOR_CONSENSUS} it is "
                "uncertain, and a result that is far out may get no signal."
            )
            entries.warn("few_laboratories", message)
        return consensus
    reason = (
        f"A consensus needs at least {LEAST_FOR_CONSENSUS} laboratories, and this comparison has {count}."
        if consensus is None
        else f"{counted(values.count(median(values)), 'result')} of {count} are equal, which leaves no robust scatter."
    )
    if not stated.assigned:
        remedy = "State a reference value with --assigned and --assigned-uncertainty."
        raise InputError.of("too_few_laboratories", reason, remedy)
    if not stated.sigma_pt:
        entries.warn("no_sigma_pt", f"{reason} No standard deviation is stated either, so there are no z scores.")
    return None


def _assigned(stated: Stated, consensus: Consensus | None, unit: str, entries: Entries) -> Assigned:
    if not (stated.assigned and stated.assigned_uncertainty):
        assert consensus
        standard = consensus.standard_uncertainty
        return Assigned(consensus.mean, standard, USUAL_COVERAGE * standard, USUAL_COVERAGE, "algorithm-a")
    value = _typed(stated.assigned, "--assigned", unit)
    expanded = _typed(stated.assigned_uncertainty, "--assigned-uncertainty", unit, spread_of=value)
    standard = expanded / stated.assigned_k
    if consensus:
        distance = statistics.score(consensus.mean - value, standard, consensus.standard_uncertainty)
        if abs(distance) > _DISAGREEMENT:
            shown = f"{consensus.mean:.4g} {unit}".strip()
            message = (
                f"The laboratories' robust mean, {shown}, differs from the stated value by more than the uncertainties "
                "of the two allow. The stated value may be wrong, or the laboratories may share an error."
            )
            entries.warn("assigned_value_doubted", message)
    return Assigned(value, standard, expanded, stated.assigned_k, "stated")


def _sigma_pt(
    stated: Stated, consensus: Consensus | None, assigned: Assigned, unit: str
) -> tuple[float | None, str | None]:
    if stated.sigma_pt:
        return _typed(stated.sigma_pt, "--sigma-pt", unit, spread_of=assigned.value), "stated"
    return (consensus.standard_deviation, "algorithm-a") if consensus else (None, None)


def _typed(text: str, option: str, unit: str, *, spread_of: float | None = None) -> float:
    """In the results' unit. A spread may be a percentage of a value, unless the results are percentages themselves."""
    parts = _TYPED.fullmatch(text.strip("± "))
    try:
        number, _ = split_quantity(parts[1] if parts else text, "ratio")
    except UnitError as error:
        raise InputError.of(
            "bad_quantity", f"{option}: {error.message}", f"Write it like 1.5 {unit}".strip() + "."
        ) from None
    typed_unit = unit_label(parts[2]) if parts else ""
    value = converted(number, typed_unit, unit, difference=spread_of is not None)
    if typed_unit == "%" and unit != "%" and spread_of is not None:
        value = abs(spread_of) * number / 100
    elif not typed_unit and not find_unit(unit):
        value = number
    if value is None:
        message = f"{option} is '{text}', but the results {f'are in {unit}' if unit else 'have no unit'}."
        raise InputError.of("bad_quantity", message, f"Write it like '{f'{number:g} {unit}'.strip()}'.")
    if spread_of is not None and value < 1e-30:
        raise InputError.of("bad_quantity", f"{option} is '{text}', which is not above zero.", "Check the number.")
    return value


def _warn_of_uncertainties(participants: list[Participant], entries: Entries) -> None:
    if names := [each.laboratory for each in participants if not each.expanded_uncertainty]:
        whom = "any laboratory" if len(names) == len(participants) else listing(names)
        entries.warn("uncertainty_missing", f"Without an uncertainty, ζ and Eₙ cannot be computed for {whom}.")
    if names := [each.laboratory for each in participants if each.partial]:
        message = (
            f"The uncertainty of {listing(names)} omits inputs for which none was declared. "
            "This makes ζ and Eₙ too large, so a score beyond its limit is inconclusive."
        )
        entries.warn("uncertainty_partial", message)
    if names := [
        each.laboratory for each in participants if each.expanded_uncertainty and each.k < _LEAST_USUAL_COVERAGE
    ]:
        message = f"The coverage factor of {listing(names)} is below 2, which makes Eₙ larger. Go by ζ instead."
        entries.warn("coverage_low", message)


def _scored(participant: Participant, assigned: Assigned, sigma: float | None) -> Scored:
    deviation = participant.value - assigned.value

    def judged(judge: Callable[[float], Signal], *spreads: float, partial: bool = False) -> Score:
        value = statistics.score(deviation, *spreads)
        signal = judge(value)
        return Score(value, "inconclusive" if partial and signal != "acceptable" else signal)

    scores: dict[str, Score | None] = dict.fromkeys(("z", "z_prime", "zeta", "e_n"))
    if sigma:
        scores["z"] = judged(statistics.signal, sigma)
        scores["z_prime"] = judged(statistics.signal, sigma, assigned.standard_uncertainty)
    if expanded := participant.expanded_uncertainty:
        standard, partial = expanded / participant.k, participant.partial
        scores["zeta"] = judged(statistics.signal, standard, assigned.standard_uncertainty, partial=partial)
        scores["e_n"] = judged(statistics.e_n_signal, expanded, assigned.expanded_uncertainty, partial=partial)
    return Scored(participant=participant, deviation=deviation, scores=scores)
