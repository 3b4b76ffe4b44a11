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


def read_parameters(document: Document, path: Path, given: dict[str, Any], procedure: Procedure | None, inputs: Inputs) -> Parameters:
    found = Parameters()
    if not procedure:
        return found
    for name in given:
        if name not in procedure.parameters:
            message = f"{procedure.id} has no parameter '{name}'."
            document.fault((*path, name), "unknown_key", message, suggest(name, procedure.parameters))
    for name, parameter in procedure.parameters.items():
        if name not in given and parameter.default is None:
            if not document.is_faulty((*path, name)):
                document.fault((*path, name), "missing_key", f"{procedure.id} needs the parameter '{name}'.", f"Add it: {parameter.title}.")
            continue
        text = found.stated[name] = str(given.get(name, parameter.default))
        try:
            if parameter.kind == "profile":
                found.values[name] = find_profile(text, inputs, beside="" if name in given else procedure.file.name)
            else:
                found.values[name] = check_quantity(text, {"of": [parameter.kind], **parameter.bounds})
        except UnitError as error:
            document.fault((*path, name), "bad_quantity", error.message, error.remedy)
        except InputError as error:
            document.adopt((*path, name), error)
        else:
            if _departs(text, parameter):
                found.deviations.append(f"{parameter.title}: {text}, in place of the procedure's {parameter.default}.")
    return found


def _departs(text: str, parameter: Parameter) -> bool:
    if parameter.default in (None, text):
        return False
    if parameter.kind == "profile":
        return True
    return not math.isclose(parse_quantity(text, parameter.kind), parse_quantity(parameter.default, parameter.kind))
