"""A ranking in the words that terminal, CSV and PDF share."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from tesstd.display.numbers import like, lower_first, number_text, value_text
from tesstd.display.uncertainty import PARTIAL, plus_minus
from tesstd.display.words import RESERVATIONS
from tesstd.errors import counted, listing
from tesstd.evaluation.comparisons import SAME_WITHIN_SHARE
from tesstd.ranking.agreement import Bias
from tesstd.ranking.likeness import deciding_terms
from tesstd.ranking.ranking import Group, LeftOut, Place, Ranking
from tesstd.registry.queries import Candidate
from tesstd.registry.summary import Data
from tesstd.result import Index, Value

MOST_SHOWN = 50
NOTHING_RANKED = "No result could be ranked."
DEVIATES = "‡"
DEVIATION_NOTE = f"{DEVIATES} marks a test with a declared deviation from its procedure, which may affect the value."
MEAN_NOTE = (
    "Several units of a model on one certificate are ranked by their mean. "
    "Its uncertainty combines that of the measurement with the scatter between the units."
)
SHARED_LOG_NOTE = (
    "Where one log was certified for several products, a product is not ranked if another was certified earlier "
    "or has a less favourable value."
)
_OWN = ", the laboratory's own procedure"
# A row must fit on a page. The JSON and the spreadsheets have every text in full.
_MOST_DEVIATIONS = 3
_LONGEST_DEVIATION = 200
_MOST_UNITS = 20
_MOST_PAIRS = 10
_AGREEMENT = {"real": "disagree", "not shown": "agree", "unknown": "cannot be held against each other"}
_LEADS = {"real": "significant", "not shown": "not significant", "unknown": "undetermined"}


class Line(NamedTuple):
    """A row of the table, with the numbers for its bar."""

    rank: str
    product: str
    source: str
    text: str
    difference: str
    value: float
    uncertainty: float = 0.0
    partial: bool = False
    published: bool = False
    units: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()


def head(group: Group, index: str) -> tuple[str, ...]:
    return "Rank", "Product", group.setup["indices"][index]["symbol"] or "Value", "", "Lead over next"


def title(group: Group, index: str) -> str:
    form = group.setup["indices"][index]
    return f"{form['title']}, {group.setup['origin']}: {'lower' if form['better'] == 'less' else 'higher'} is better"


def conditions(group: Group) -> str:
    setup = group.setup
    parts = [f"{setup['procedure']}, version {setup['version']}{'' if setup['shipped'] else _OWN}"]
    parts += ["accepted by this registry"] if setup.get("accepted") else []
    parts += [f"laboratory's file with SHA-256 {digest[:12]}…" for digest in setup["own_files"]]
    parts += [f"{name.replace('_', ' ')}: {text}" for name, text in setup["parameters"].items()]
    parts += [f"{name} fluid: {text}" for name, text in setup["fluids"].items()]
    for form, span in zip(setup["context"], group.spans, strict=True):
        ends = dict.fromkeys(value_text(Value(value=end, **form)) for end in span)
        parts.append(f"{lower_first(form['title'])}: {' to '.join(ends)}")
    return "; ".join(parts)


def references(group: Group, index: str) -> list[Data]:
    found = (store for store in group.setup["references"] if index in store["indices"])
    return [store for store in found if isinstance(store["indices"][index][0], int | float)]


def published_conditions(store: Data) -> str:
    return "; ".join(f"{lower_first(name)}: {text}" for name, text in store["conditions"].items())


def lines(group: Group, index: str) -> list[Line]:
    form = Index(value=None, **group.setup["indices"][index])
    found = [_ranked(place, form) for place in group.places[:MOST_SHOWN]]
    for store in references(group, index):
        value, decimals = store["indices"][index]
        source = f"Published: {store['citation']}, {store['origin']}; {published_conditions(store)}".rstrip("; ")
        text = value_text(replace(form, value=value, decimals=decimals))
        found.append(Line("", store["name"], source, text, "", value, published=True))
    return found


def measured_text(entry: Candidate, form: Index) -> str:
    """The value with its uncertainty. Only the space before ± may break."""
    shown = replace(
        form,
        value=entry.value,
        expanded_uncertainty=entry.expanded_uncertainty,
        undeclared=["some"] if entry.partial else [],
    )
    return " ".join(part.replace(" ", "\xa0") for part in (value_text(shown), plus_minus(shown)) if part)


def unit_texts(entry: Candidate, form: Index) -> list[str]:
    if entry.standard_deviation is None:
        return []
    deviation = like(entry.standard_deviation, form).replace(" ", "\xa0")
    texts = [f"Mean of {len(entry.units)} units, standard deviation {deviation}"]
    texts += [f"Serial number {each.serial}: {measured_text(each, form)}" for each in entry.units[:_MOST_UNITS]]
    if len(entry.units) > _MOST_UNITS:
        texts.append(f"The CSV, xlsx and JSON list all {len(entry.units)} units.")
    return texts


def remarks(entry: Candidate) -> list[str]:
    """What a reader must know before relying on the value."""
    found = []
    if entry.shared:
        found.append(f"The same log was used for {listing(entry.shared, _MOST_DEVIATIONS)}.")
    if entry.explained:
        found.append(f"{DEVIATES} Not met, but explained by the laboratory: {listing(entry.explained)}.")
    deviations = entry.deviations
    for text in deviations[:_MOST_DEVIATIONS]:
        found.append(
            f"{DEVIATES} Deviation: {text if len(text) <= _LONGEST_DEVIATION else text[:_LONGEST_DEVIATION] + '…'}"
        )
    if len(deviations) > _MOST_DEVIATIONS:
        found.append(
            f"{DEVIATES} The certificate lists {counted(len(deviations) - _MOST_DEVIATIONS, 'further deviation')}."
        )
    return found


def _ranked(place: Place, form: Index) -> Line:
    entry = place.candidate
    source = f"{entry.number}, {entry.issuer}" if entry.number else f"UNCERTIFIED: {entry.file}"
    source += f", tests {listing(each.test for each in entry.units)}" if entry.units else f", test {entry.test}"
    source += f", serial number {entry.own_serial}" if entry.own_serial else ""
    source += f"; {RESERVATIONS[entry.verdict]}" if entry.verdict in RESERVATIONS else ""
    lead = _LEADS[place.difference] if place.difference else ""
    return Line(
        rank=f"{place.rank}{DEVIATES if entry.deviations or entry.explained else ''}",
        product=f"{entry.maker} {entry.model}" + (f", {entry.volume_l:.7g} L" if entry.volume_l else ""),
        source=source,
        text=measured_text(entry, form),
        difference=lead + ("" if place.e_n is None else f", Eₙ\xa0{_e_n_text(place.e_n)}"),
        value=entry.value or 0.0,
        uncertainty=entry.expanded_uncertainty or 0.0,
        partial=bool(entry.partial),
        units=tuple(unit_texts(entry, form)),
        remarks=tuple(remarks(entry)),
    )


def _e_n_text(e_n: float) -> str:
    text = number_text(e_n, 2)
    return ">\xa01" if text == "1.00" and e_n > 1 else text


def extent(shown: list[Line]) -> tuple[float, float]:
    """The ends of the scale that a group's bars share."""
    low = min(line.value - line.uncertainty for line in shown)
    high = max(line.value + line.uncertainty for line in shown)
    margin = 0.0 if high > low else abs(low) / 10 or 1.0
    return low - margin, high + margin


def extent_texts(group: Group, index: str, shown: list[Line]) -> list[str]:
    return [value_text(Index(value=end, **group.setup["indices"][index])) for end in extent(shown)]


def group_notes(group: Group, index: str) -> list[str]:
    notes = []
    if len(group.places) > MOST_SHOWN:
        notes.append(
            f"These are the first {MOST_SHOWN} of {len(group.places)} results. The CSV, xlsx and JSON list all."
        )
    if len(group.places) == 1:
        notes.append("No other ranked result has the same procedure, origin of data and test conditions.")
    volumes = [place.candidate.volume_l for place in group.places if place.candidate.volume_l]
    if volumes and max(volumes) > min(volumes) * (1 + SAME_WITHIN_SHARE):
        notes.append(
            f"Volumes range from {min(volumes):.7g} to {max(volumes):.7g} L, which may account for a difference."
        )
    notes += _on_agreement(group, index)
    deciding = deciding_terms(group.setup, index)
    if any(low != high for term, (low, high) in enumerate(group.spans) if term not in deciding):
        notes.append("Tests of different durations are ranked together, since a rate of heat loss is comparable.")
    stores = references(group, index)
    if stores:
        notes.append(
            "Published results are not ranked: their test conditions may differ, and they state no uncertainty."
        )
    return notes + list(dict.fromkeys(f"{store['citation']}: {store['note']}" for store in stores if store["note"]))


def _on_agreement(group: Group, index: str) -> list[str]:
    form = Index(value=None, **group.setup["indices"][index])

    def result(each: Candidate) -> str:
        return f"{measured_text(each, form)} ({each.number or each.file}, {each.laboratory}, test {each.test})"

    worst_first = sorted(group.pairs, key=lambda pair: -(pair.e_n or 0))
    notes = [
        f"Two results for {one.maker} {one.model} {_AGREEMENT[verdict]}: {result(one)} and {result(other)}"
        + ("." if e_n is None else f", with Eₙ\xa0{_e_n_text(e_n)}.")
        for one, other, e_n, verdict in worst_first[:_MOST_PAIRS]
    ]
    if len(worst_first) > _MOST_PAIRS:
        notes.append(f"The CSV, xlsx and JSON list all {len(worst_first)} pairs of results for one model.")
    return notes


def bias_text(bias: Bias) -> str:
    direction = "high" if bias.mean_deviation > 0 else "low"
    return (
        f"{bias.laboratory} reads {abs(bias.mean_deviation) * 100:.1f} % {direction} "
        f"on average, over the {bias.models} models that other laboratories tested too. "
        f"The stated uncertainties allow {bias.expanded_uncertainty * 100:.1f} %."
    )


def general_notes(ranking: Ranking) -> list[str]:
    if not ranking.groups:
        return []
    notes = [
        "± and the bars give the expanded uncertainty U (k = 2). A lead is significant if Eₙ = |x₁ − x₂|/√(U₁² + U₂²) "
        "exceeds 1. It is undetermined if an uncertainty is missing, or if Eₙ exceeds 1 with an incomplete budget."
    ]
    shown = [place.candidate for group in ranking.groups for place in group.places[:MOST_SHOWN]]
    if any(each.partial and each.expanded_uncertainty for each in shown):
        notes.append(f"{PARTIAL} and a dashed bar mark an uncertainty that omits inputs for which none was declared.")
    if any(each.units for each in shown):
        notes.append(MEAN_NOTE)
    if any(each.deviations or each.explained for each in shown):
        notes.append(DEVIATION_NOTE)
    if any(each.shared for each in shown):
        notes.append(SHARED_LOG_NOTE)
    if len(ranking.groups) > 1:
        notes.append(
            f"The {len(ranking.groups)} rankings differ in procedure, origin of data or test conditions, "
            "so their values are not comparable with each other."
        )
    return notes


def left_out_texts(ranking: Ranking) -> list[str]:
    by_reason: dict[str, list[LeftOut]] = defaultdict(list)
    for each in ranking.left_out:
        by_reason[each.reason].append(each)
    return [
        f"{counted(len(all_), 'result')}, as {reason.rstrip('.')}: {listing(map(_name, all_))}."
        if len(all_) > 1
        else f"{_name(all_[0])}: {reason.rstrip('.')}."
        for reason, all_ in by_reason.items()
    ]


def _name(each: LeftOut) -> str:
    source = f"{each.number or each.file}" + (f", test {each.test}" if each.test else "")
    source += f", serial number {each.serial}" if each.serial else ""
    return f"{each.maker} {each.model} ({source})" if each.maker else source
