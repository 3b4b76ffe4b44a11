"""A test's parameters: the procedure's values, and the submission's changes to them."""

import math
import re
from dataclasses import dataclass, field
from typing import Any

from tesstd.documents.document import Document, Path
from tesstd.documents.schema import check_quantity
from tesstd.errors import InputError, listing, suggest
from tesstd.inputs import Inputs
from tesstd.procedure.model import Parameter, Procedure
from tesstd.procedure.profiles import find_profile
from tesstd.units import UNITS, UnitError, parse_quantity


@dataclass
class Parameters:
    values: dict[str, Any] = field(default_factory=dict)
    stated: dict[str, str] = field(default_factory=dict)
    deviations: list[str] = field(default_factory=list)
    departures: list[str] = field(default_factory=list)
    """The values behind the deviations, as stated."""


def read_parameters(
    document: Document, path: Path, given: dict[str, Any], procedure: Procedure | None, inputs: Inputs
) -> Parameters:
    found = Parameters()
    if not procedure:
        return found
    for name in given:
        if name not in procedure.parameters:
            message = f"{procedure.id} has no parameter '{name}'."
            document.fault((*path, name), "unknown_key", message, suggest(name, procedure.parameters))
    for name, parameter in procedure.parameters.items():
        if name not in given and parameter.optional:
            found.values[name] = None
            continue
        if name not in given and parameter.default is None:
            message = "" if document.is_faulty((*path, name)) else f"{procedure.id} needs the parameter '{name}'."
            document.fault(
                (*path, name), "missing_key", message, f"Add it: {listing(parameter.choices) or parameter.title}."
            )
            continue
        try:
            text = found.stated[name] = _as_listed(str(given.get(name, parameter.default)), parameter)
            named_in = "" if name in given and not parameter.choices else procedure.file.name
            found.values[name] = _value(parameter.choices.get(text, text), parameter, inputs, named_in)
        except InputError as error:
            document.adopt((*path, name), error)
            continue
        if _departs(text, parameter):
            found.departures.append(text)
            found.deviations.append(
                f"{parameter.title}: {text}, in place of the procedure's {parameter.default or 'none'}."
            )
    return found


def _as_listed(text: str, parameter: Parameter) -> str:
    listed = re.sub("[ _]", "-", text.strip().lower())
    if parameter.choices and listed not in parameter.choices:
        raise InputError.of(
            "bad_value", f"'{text}' is not one of: {listing(parameter.choices)}.", suggest(text, parameter.choices)
        )
    return listed if parameter.choices else text


def _value(text: str, parameter: Parameter, inputs: Inputs, named_in: str) -> Any:
    if parameter.kind == "choice":
        return text
    if parameter.kind == "profile":
        return find_profile(text, inputs, beside=named_in)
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
