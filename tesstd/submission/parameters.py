"""A test's parameters: the procedure's values, and the submission's changes to them."""

import math
import re
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from tesstd.documents.document import Document, Path
from tesstd.documents.schema import check_quantity
from tesstd.errors import Finding, InputError, listing, suggest
from tesstd.inputs import Inputs
from tesstd.messages import Figure, Message, Term
from tesstd.procedure.loader import find_procedure
from tesstd.procedure.model import Parameter, Procedure
from tesstd.procedure.profiles import find_profile
from tesstd.units import UNITS, UnitError, parse_quantity


@dataclass(frozen=True)
class Awaited:
    """A choice that the submission leaves to another of its tests."""

    choices: dict[str, Any]
    missing: Finding
    """The fault, if that test gives no result."""


@dataclass
class Parameters:
    values: dict[str, Any] = field(default_factory=dict)
    stated: dict[str, str] = field(default_factory=dict)
    deviations: list[str] = field(default_factory=list)
    departures: list[str] = field(default_factory=list)
    """The values behind the deviations, as stated."""
    awaited: dict[str, Awaited] = field(default_factory=dict)


def read_parameters(
    document: Document, path: Path, given: dict[str, Any], procedure: Procedure | None, inputs: Inputs
) -> Parameters:
    found = Parameters()
    if not procedure:
        return found
    for name in given:
        if name not in procedure.parameters:
            message = f"{procedure.id} has no parameter '{name}'."
            unknown = ("unknown_key", message, suggest(name, procedure.parameters))
            document.fault((*path, name), *(_out_of_scope(f"{name} {given[name]}", procedure) or unknown))
    for name, parameter in procedure.parameters.items():
        if name not in given and parameter.optional:
            found.values[name] = None
            continue
        if name not in given and parameter.default is None:
            if parameter.choices and not document.is_faulty((*path, name)) and _is_supplied(name, document, inputs):
                found.awaited[name] = _awaited(document, (*path, name), parameter, procedure, inputs)
                found.values[name] = None
                continue
            message = "" if document.is_faulty((*path, name)) else f"{procedure.id} needs the parameter '{name}'."
            document.fault(
                (*path, name), "missing_key", message, f"Add it: {listing(parameter.choices) or parameter.title}."
            )
            continue
        try:
            text = found.stated[name] = _as_listed(str(given.get(name, parameter.default)), parameter, procedure)
            named_in = "" if name in given and not parameter.choices else procedure.file.name
            found.values[name] = _value(text, parameter, inputs, named_in)
        except InputError as error:
            document.adopt((*path, name), error)
            continue
        if parameter.is_deviation and _departs(text, parameter):
            found.departures.append(text)
            found.deviations.append(
                Message(
                    "deviation.parameter",
                    "{title}: {value}, in place of the procedure's {usual}.",
                    title=Term(parameter.title),
                    value=_shown(text, parameter),
                    usual=_shown(parameter.default, parameter),
                )
            )
    return found


def _shown(text: str | None, parameter: Parameter) -> str:
    if not text:
        return Message("word.none", "none")
    if parameter.choices:
        return Term(text)
    return Figure(text) if parameter.kind in UNITS else text


def _is_supplied(name: str, document: Document, inputs: Inputs) -> bool:
    for entry in document.data["tests"]:
        # A procedure that cannot be read is reported at its own test.
        with suppress(InputError):
            if "procedure" in entry and name in find_procedure(entry["procedure"], inputs).supplies:
                return True
    return False


def _awaited(document: Document, path: Path, parameter: Parameter, procedure: Procedure, inputs: Inputs) -> Awaited:
    message = f"{procedure.id} needs the parameter '{path[-1]}', and no other test gives a result for it."
    remedy = f"Add it: {listing(parameter.choices)}. A simulated test cannot supply it to a measured one."
    return Awaited(
        {word: _value(word, parameter, inputs, procedure.file.name) for word in parameter.choices},
        document.finding(path, "missing_key", message, remedy, severity="error"),
    )


def _out_of_scope(text: str, procedure: Procedure) -> tuple[str, str, str] | None:
    words = set(re.findall("[a-z]+", text.lower()))
    excluded = next((each for each in procedure.out_of_scope if words & set(each["words"])), None)
    return ("out_of_scope", excluded["reason"], excluded["remedy"]) if excluded else None


def _as_listed(text: str, parameter: Parameter, procedure: Procedure) -> str:
    if not parameter.choices:
        return text
    if listed := parameter.listed(text):
        return listed
    message = f"'{text}' is not one of: {listing(parameter.choices, len(parameter.choices))}."
    raise InputError.of(*(_out_of_scope(text, procedure) or ("bad_value", message, suggest(text, parameter.choices))))


def _value(text: str, parameter: Parameter, inputs: Inputs, named_in: str) -> Any:
    meant = parameter.choices.get(text, text)
    if parameter.kind == "choice":
        return meant
    if parameter.kind == "profile":
        return replace(find_profile(meant, inputs, beside=named_in), name=text)
    try:
        return check_quantity(text, {"of": [parameter.kind], **parameter.bounds})
    except UnitError as error:
        raise InputError.of("bad_quantity", error.message, error.remedy) from None


def _departs(text: str, parameter: Parameter) -> bool:
    if parameter.default in (None, text):
        return parameter.default is None and parameter.optional
    if parameter.kind not in UNITS:
        return True
    return not math.isclose(parse_quantity(text, parameter.kind), parse_quantity(parameter.default, parameter.kind))
