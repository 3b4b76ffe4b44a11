"""The laboratory's own reference results, which a submission names under `references`."""

from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

from tesstd.documents.document import Document, Path
from tesstd.documents.parse import parse_document
from tesstd.documents.schema import check_schema
from tesstd.errors import InputError, listing, suggest
from tesstd.inputs import Inputs
from tesstd.measures.eu_label import class_names
from tesstd.procedure.loader import find_procedure
from tesstd.procedure.model import Definition, Procedure
from tesstd.resources import shipped
from tesstd.units import UNITS, UnitError, parse_quantity, split_quantity

SCHEMA = "reference-stores"
VOLUME = "volume"
# Each index is a column of the certificate's table of comparison, and the page has room for no more.
MOST_INDICES = 8


@dataclass(frozen=True, kw_only=True)
class ReferenceStore:
    """Indices, conditions and parameters are as typed, so that they keep their digits."""

    name: str
    laboratory: str
    version: str | None
    procedure: str
    own_procedure: bool
    origin: str
    indices: dict[str, str]
    conditions: dict[str, str]
    parameters: dict[str, str]
    fluid: str | None
    deviations: str | None
    source: str


def read_references(document: Document, inputs: Inputs) -> list[ReferenceStore]:
    given = document.data.get("references", [])
    named: dict[Path, Any] = (
        {("references",): given}
        if isinstance(given, str)
        else {("references", number): name for number, name in enumerate(given)}
    )
    procedures = _procedures(document, inputs) if named else []
    stores: list[ReferenceStore] = []
    for path, name in named.items():
        if not document.is_faulty(path):
            try:
                stores += _read_file(name, inputs, procedures, stores)
            except InputError as error:
                document.adopt(path, error)
    return stores


def _procedures(submission: Document, inputs: Inputs) -> list[Procedure]:
    """Only those of the submission are embedded, so only they may decide whether a file is sound."""
    procedures = []
    for name in dict.fromkeys(test["procedure"] for test in submission.data.get("tests", []) if "procedure" in test):
        with suppress(InputError):  # Reading the test has reported it.
            procedures.append(find_procedure(name, inputs))
    return procedures


def _read_file(
    name: str, inputs: Inputs, procedures: list[Procedure], earlier: list[ReferenceStore]
) -> list[ReferenceStore]:
    if name.lower().endswith((".pdf", ".csv", ".xlsx", ".ods", ".sqlite", ".db")):
        remedy = "Name a YAML file of reference results. `tesstd collect` writes one from certificates or a registry."
        raise InputError.of("not_a_document", f"'{name}' is not a file of reference results.", remedy)
    file = inputs.read(name, "reference")
    document = parse_document(file.content, file.name)
    check_schema(document, SCHEMA)
    stores: dict[Path, ReferenceStore] = {
        ("stores", number): _store(entry, document.data)
        for number, entry in enumerate(document.data.get("stores", []))
        if "procedure" in entry
    }
    listed = list(earlier)
    for path, store in stores.items():
        _check_procedure(document, path, store, procedures)
        _check_place_in_table(document, path, store, [each for each in listed if each.procedure == store.procedure])
        listed.append(store)
    document.raise_faults()
    return list(stores.values())


def _store(entry: dict[str, Any], head: dict[str, Any]) -> ReferenceStore:
    """An entry that is missing has been reported, and its store is never used."""

    def typed(block: str) -> dict[str, str]:
        return {str(key): str(value).strip() for key, value in entry.get(block, {}).items()}

    return ReferenceStore(
        name=str(entry.get("name", "")).strip(),
        laboratory=entry.get("laboratory", head.get("laboratory", "")),
        version=str(head["version"]) if "version" in head else None,
        procedure=entry["procedure"],
        own_procedure=entry.get("own_procedure", False),
        origin=entry.get("origin", ""),
        indices=typed("indices"),
        conditions=typed("conditions"),
        parameters=typed("parameters"),
        fluid=entry.get("fluid"),
        deviations=entry.get("deviations"),
        source=str(entry.get("source", "")),
    )


def _check_place_in_table(document: Document, path: Path, store: ReferenceStore, above: list[ReferenceStore]) -> None:
    if store.name and any((each.name, each.laboratory) == (store.name, store.laboratory) for each in above):
        message = f"'{store.name}' is already listed for {store.procedure}."
        document.fault((*path, "name"), "bad_value", message, "Remove one of the two, or give each its own name.")
    columns = {name for each in above for name in each.indices}
    if len(columns) <= MOST_INDICES < len(columns := columns | store.indices.keys()):
        message = f"The stores of {store.procedure} have {len(columns)} different indices; the limit is {MOST_INDICES}."
        document.fault((*path, "indices"), "bad_value", message, "Keep those that the certificate is to compare.")


def _check_procedure(document: Document, path: Path, store: ReferenceStore, procedures: list[Procedure]) -> None:
    known = dict.fromkeys([*(procedure.id for procedure in procedures), *shipped("procedures")])
    if store.procedure not in known and not store.own_procedure:
        remedy = f"{suggest(store.procedure, known)} For a procedure of your own, add `own_procedure: true`."
        document.fault((*path, "procedure"), "unknown_name", f"There is no procedure '{store.procedure}'.", remedy)
    for procedure in procedures:
        if procedure.id == store.procedure:
            check = partial(_check_entries, document, procedure)
            check((*path, "indices"), store.indices, "index", procedure.indices, _check_index)
            conditions = [VOLUME, *procedure.terms, *procedure.indices]
            check((*path, "conditions"), store.conditions, "condition", conditions, _check_condition)
            check((*path, "parameters"), store.parameters, "parameter", procedure.parameters, _check_parameter)


def _check_entries(
    document: Document,
    procedure: Procedure,
    path: Path,
    typed: dict[str, str],
    noun: str,
    known: Collection[str],
    check: Callable[[Procedure, str, str], None],
) -> None:
    for name, text in typed.items():
        if name not in known:
            message = f"{procedure.id} has no {noun} '{name}'."
            document.fault((*path, name), "unknown_name", message, suggest(name, dict.fromkeys(known)))
            continue
        try:
            check(procedure, name, text)
        except UnitError as error:
            document.fault((*path, name), "bad_quantity", error.message, error.remedy)


def _check_index(procedure: Procedure, name: str, text: str) -> None:
    definition = procedure.indices[name]
    if definition.unit:
        # An efficiency can be negative, but a loss, a volume or an energy cannot.
        if _in_si(definition, text) < 0 and definition.better and definition.unit.dimension != "ratio":
            raise UnitError(f"'{text}' is negative.", "Check the number.")
    elif procedure.label and name == procedure.label["class"]:
        classes = class_names(procedure.published)
        if text not in classes:
            raise UnitError(f"'{text}' is not a class.", f"Use one of: {listing(classes)}.")


def _check_condition(procedure: Procedure, name: str, text: str) -> None:
    if name == VOLUME:
        parse_quantity(text, "volume")
    elif procedure.definitions[name].unit:
        _in_si(procedure.definitions[name], text)


def _check_parameter(procedure: Procedure, name: str, text: str) -> None:
    parameter = procedure.parameters[name]
    if parameter.choices and text not in parameter.choices:
        raise UnitError(f"'{text}' is not one of: {listing(parameter.choices)}.", suggest(text, parameter.choices))
    if parameter.kind in UNITS:
        parse_quantity(text, parameter.kind)


def _in_si(definition: Definition, text: str) -> float:
    assert definition.unit
    number, stated = split_quantity(text, definition.unit.dimension)
    if definition.unit.name == "%" and stated.name == "1" and number > 1:
        raise UnitError(f"'{text}' would be {number:.0%}.", f"Write {text} %.")
    return stated.to_si(number)
