"""A test's parameters: the procedure's values, and the submission's changes to them."""

import math
from dataclasses import dataclass, field
from typing import Any

from tesstd.documents.document import Document, Path
from tesstd.documents.schema import check_quantity
from tesstd.errors import InputError, suggest
from tesstd.inputs import Inputs
from tesstd.procedure.model import Parameter, Procedure
from tesstd.procedure.profiles import find_profile
from tesstd.units import UnitError, parse_quantity


@dataclass
class Parameters:
    values: dict[str, Any] = field(default_factory=dict)
    stated: dict[str, str] = field(default_factory=dict)
    deviations: list[str] = field(default_factory=list)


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
        if name not in given and parameter.default is None:
            message = "" if document.is_faulty((*path, name)) else f"{procedure.id} needs the parameter '{name}'."
            document.fault((*path, name), "missing_key", message, f"Add it: {parameter.title}.")
            continue
        text = found.stated[name] = str(given.get(name, parameter.default))
        try:
            found.values[name] = _value(text, parameter, inputs, "" if name in given else procedure.file.name)
        except InputError as error:
            document.adopt((*path, name), error)
            continue
        if _departs(text, parameter):
            found.deviations.append(f"{parameter.title}: {text}, in place of the procedure's {parameter.default}.")
    return found


def _value(text: str, parameter: Parameter, inputs: Inputs, named_in: str) -> Any:
    if parameter.kind == "profile":
        return find_profile(text, inputs, beside=named_in)
    try:
        return check_quantity(text, {"of": [parameter.kind], **parameter.bounds})
    except UnitError as error:
        raise InputError.of("bad_quantity", error.message, error.remedy) from None


def _departs(text: str, parameter: Parameter) -> bool:
    if parameter.default in (None, text):
        return False
    if parameter.kind == "profile":
        return True
    return not math.isclose(parse_quantity(text, parameter.kind), parse_quantity(parameter.default, parameter.kind))
