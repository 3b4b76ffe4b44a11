"""Certified tests as participants, provided that they measured the same thing."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterable

from tesstd.display.numbers import lower_first, scaled, unit_text, value_text
from tesstd.errors import InputError, listing, suggest
from tesstd.evaluation.comparisons import LOSS_RATE, fluid_text
from tesstd.interlab.participants import USUAL_COVERAGE, Entries, Participant
from tesstd.ranking.certified import Certified, CertifiedTest
from tesstd.ranking.likeness import alike
from tesstd.registry.summary import Data, setup_of
from tesstd.result import Value
from tesstd.units import UnitError, find_unit, parse_quantity

_OMIT = "leave certificates out with --omit"


def from_certificates(certified: Certified, index: str) -> Entries:
    known = sorted({name for entry in certified.tests for name in entry.test["indices"]})
    if known and index not in known:
        raise InputError.of("index_unknown", f"No result has an index '{index}'.", suggest(index, known))
    entries, tests = Entries(left_out=list(certified.left_out)), []
    for entry in certified.tests:
        reason = entry.objection(index) if index in entry.test["indices"] else f"the test does not give {index}"
        if reason:
            entries.left_out.append((entry.source, reason))
        else:
            tests.append(entry)
    if tests:
        _refuse_unlike(tests)
        _warn_of_differences(tests, index, entries)
        first = tests[0]
        entries.title, entries.item = first.test["indices"][index]["title"], first.product
        entries.procedure = first.test["procedure"]
        entries.participants = [_participant(entry, entry.test["indices"][index]) for entry in tests]
    return entries


def _value(data: Data) -> Value:
    return Value(**{key: data[key] for key in ("title", "value", "unit", "percent", "decimals")})


def _participant(entry: CertifiedTest, index: Data) -> Participant:
    form, uncertainty = _value(index), index["expanded_uncertainty"]
    return Participant(
        laboratory=entry.laboratory,
        value=scaled(index["value"], form),
        unit=unit_text(form),
        expanded_uncertainty=scaled(uncertainty, form) if uncertainty else None,
        k=USUAL_COVERAGE,
        partial=bool(uncertainty and index["undeclared"]),
        origin=entry.test["origin"],
        source=entry.source,
    )


def _grouped(tests: Iterable[CertifiedTest], key: Callable[[CertifiedTest], str]) -> dict[str, list[CertifiedTest]]:
    groups = defaultdict(list)
    for entry in tests:
        groups[key(entry)].append(entry)
    return groups


def _spelt(groups: dict[str, list[CertifiedTest]]) -> str:
    return listing(f"{key} ({listing((entry.number for entry in group), 3)})" for key, group in groups.items())


def _procedure(entry: CertifiedTest) -> str:
    own_files = setup_of(entry.result, entry.test)["own_files"]
    return entry.test["procedure"] + "".join(f" with own file {digest[:12]}" for digest in own_files)


def _settings(entry: CertifiedTest) -> str:
    stated = [f"{name.replace('_', ' ')} {_meaning(text)}" for name, text in entry.test["parameters"].items()]
    return " and ".join([*sorted(stated), fluid_text(entry.test["log"]["fluids"])])


def _meaning(parameter: str) -> str:
    """So that 1440 min is 24 h."""
    try:
        return f"{parse_quantity(parameter, 'time') / 3600:.6g} h"
    except UnitError:
        return parameter


def _readings(entry: CertifiedTest) -> str:
    logs = sorted(file["sha256"] for file in entry.result["inputs"] if file["role"] == "log")
    return json.dumps(logs)


def _refuse_unlike(tests: list[CertifiedTest]) -> None:
    if len(groups := _grouped(tests, _procedure)) > 1:
        message = f"The results come from different procedures: {_spelt(groups)}."
        raise InputError.of("procedures_differ", message, f"Choose one with --procedure, or {_OMIT}.")
    if (
        len(_grouped(tests, lambda entry: "".join(filter(str.isalnum, entry.result["product"]["model"].casefold()))))
        > 1
    ):
        message = f"The results are for different products: {_spelt(_grouped(tests, lambda entry: entry.product))}."
        raise InputError.of("items_differ", message, f"Choose the one that was circulated with --model, or {_OMIT}.")
    if len(groups := _grouped(tests, _settings)) > 1:
        message = f"The tests differ in their parameters or fluids: {_spelt(groups)}."
        raise InputError.of("procedures_differ", message, f"Compare like tests only, and {_OMIT}.")
    for group in _grouped(tests, _readings).values():
        if len({entry.laboratory for entry in group}) > 1:
            message = f"These laboratories evaluated the very same logs: {_spelt(_grouped(group, _laboratory))}."
            raise InputError.of("laboratory_twice", message, f"A measurement may count only once, so {_OMIT}.")


def _laboratory(entry: CertifiedTest) -> str:
    return entry.laboratory


def _warn_of_differences(tests: list[CertifiedTest], index: str, entries: Entries) -> None:
    for words, key in (
        ("versions of the procedure", lambda entry: entry.test["procedure_version"]),
        ("manufacturers", lambda entry: entry.result["product"]["manufacturer"]),
        ("serial numbers", lambda entry: entry.serial or "none"),
        ("volumes", lambda entry: f"{entry.result['store']['volume']['value']:.0f} L"),
    ):
        if len(groups := _grouped(tests, key)) > 1:
            message = f"The certificates state different {words}, which may explain a score: {_spelt(groups)}."
            entries.warn("certificates_differ", message)
    for group in _grouped(tests, lambda entry: entry.fingerprint).values():
        if len(names := _grouped(group, _laboratory)) > 1:
            entries.warn("signer_shared", f"One key signed for {listing(names)}, so they may not be independent.")
    if departing := [entry.laboratory for entry in tests if entry.test["deviations"]]:
        entries.warn("deviations_declared", f"Deviations from the procedure were declared by {listing(departing)}.")
    form = tests[0].test["indices"][index]
    is_loss_rate = find_unit(form["unit"], LOSS_RATE) and form["better"] != "more"
    for name, term in tests[0].conditions.items():
        if name not in ("volume", index) and not (is_loss_rate and find_unit(term["unit"], "time")):
            _warn_of_condition(tests, name, term, entries)


def _warn_of_condition(tests: list[CertifiedTest], name: str, term: Data, entries: Entries) -> None:
    values = [entry.conditions.get(name, {}).get("value") for entry in tests]
    title = lower_first(term["title"])
    if unknown := [entry.laboratory for entry, value in zip(tests, values, strict=True) if value is None]:
        entries.warn("conditions_differ", f"One condition, {title}, is not known for {listing(unknown)}.")
    known = [value for value in values if value is not None]
    if len(alike([known], [term["unit"]], len(known))) > 1:
        low, high = (value_text(_value(term | {"value": end})) for end in (min(known), max(known)))
        message = f"The conditions differ, which may explain a score: {title} ranges from {low} to {high}."
        entries.warn("conditions_differ", message)
