"""A ranking in the words that terminal, CSV and PDF share."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from tesstd.display.numbers import lower_first, number_text, value_text
from tesstd.display.uncertainty import PARTIAL, plus_minus
from tesstd.errors import counted, listing
from tesstd.evaluation.comparisons import SAME_WITHIN_SHARE
from tesstd.ranking.ranking import Group, LeftOut, Place, Ranking
from tesstd.registry.summary import Data
from tesstd.result import Index, Value

MOST_SHOWN = 50
NOTHING_RANKED = "Nothing could be ranked."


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


def head(group: Group, index: str) -> tuple[str, ...]:
    return "Rank", "Product", group.setup["indices"][index]["symbol"] or "Value", "", "Lead over next"


def title(group: Group, index: str) -> str:
    form = group.setup["indices"][index]
    return f"{form['title']}, {group.setup['origin']}: {form['better']} is better"


def conditions(group: Group) -> str:
    setup = group.setup
    parts = [
        f"{setup['procedure']}, version {setup['version']}{'' if setup['shipped'] else ', not a shipped procedure'}"
    ]
    parts += [f"own file {digest[:12]}" for digest in setup["own_files"]]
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


def _ranked(place: Place, form: Index) -> Line:
    entry = place.candidate
    shown = replace(
        form, value=entry.value, expanded_uncertainty=entry.expanded_uncertainty, undeclared=["some"] * entry.partial
    )
    source = f"{entry.number}, {entry.issuer}" if entry.number else f"UNCERTIFIED: {entry.file}"
    source += f", test {entry.test}" + "; a declared value is not met" * (entry.verdict == "nonconforming")
    return Line(
        rank=str(place.rank),
        product=f"{entry.maker} {entry.model}" + (f", {entry.volume_l:.7g} L" if entry.volume_l else ""),
        source=source,
        text=" ".join(part.replace(" ", "\xa0") for part in (value_text(shown), plus_minus(shown)) if part),
        difference=(place.difference or "") + ("" if place.e_n is None else f", Eₙ\xa0{_e_n_text(place.e_n)}"),
        value=entry.value or 0.0,
        uncertainty=entry.expanded_uncertainty or 0.0,
        partial=bool(entry.partial),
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
        notes.append(f"These are the first {MOST_SHOWN} of {len(group.places)}. The CSV and JSON have all.")
    if len(group.places) == 1:
        notes.append("No other result has this procedure, origin and conditions.")
    volumes = [place.candidate.volume_l for place in group.places if place.candidate.volume_l]
    if volumes and max(volumes) > min(volumes) * (1 + SAME_WITHIN_SHARE):
        notes.append(f"Volumes range from {min(volumes):.7g} to {max(volumes):.7g} L. Size may explain a difference.")
    stores = references(group, index)
    if stores:
        notes.append("Published stores are not ranked: their conditions may differ, and they carry no uncertainty.")
    return notes + list(dict.fromkeys(f"{store['citation']}: {store['note']}" for store in stores if store["note"]))


def general_notes(ranking: Ranking) -> list[str]:
    if not ranking.groups:
        return []
    notes = [
        "± and the bars are expanded uncertainties (k = 2). A lead is real if Eₙ = |x₁ − x₂|/√(U₁² + U₂²) is above 1, "
        "and otherwise not shown. It is unknown if an uncertainty is missing, or if Eₙ is above 1 on a partial one."
    ]
    shown = (place.candidate for group in ranking.groups for place in group.places[:MOST_SHOWN])
    if any(each.partial and each.expanded_uncertainty for each in shown):
        notes.append(f"{PARTIAL} and a dashed bar: the uncertainty budget is partial, and so too small.")
    if len(ranking.groups) > 1:
        notes.append(
            f"The {len(ranking.groups)} rankings differ in procedure, origin or conditions. Do not merge them."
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
    return f"{each.maker} {each.model} ({source})" if each.maker else source
