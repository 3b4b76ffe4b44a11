"""Changing the values of a model's file by their dotted names, for a sweep or after a fit."""

import copy
from collections.abc import Mapping
from typing import Any

import yaml

from tesstd.documents.document import Document
from tesstd.documents.parse import parse_document
from tesstd.errors import InputError
from tesstd.simulation.fitting import Fitted
from tesstd.simulation.loader import MARKS, build_model, read_model_file, value_names
from tesstd.simulation.model import Model


def model_data(name: str) -> dict[str, Any]:
    data: dict[str, Any] = parse_document(read_model_file(name), name).data
    return data


def with_values(data: dict[str, Any], values: Mapping[str, Any]) -> dict[str, Any]:
    changed = copy.deepcopy(data)
    for name, value in values.items():
        *blocks, key = name.split(".")
        entry = changed
        for block in blocks:
            if not isinstance(entry := entry.setdefault(block, {}), dict):
                remedy = "Name a value with the blocks that hold it, like insulation.thickness."
                raise InputError.of("unknown_name", f"The model has no value '{name}'.", remedy)
        entry[key] = value
    return changed


def varied_model(name: str, data: dict[str, Any], values: Mapping[str, str]) -> Model:
    # Going through text gives the values the types that they would have in the file.
    typed = {key: parse_document(f"value: {text}".encode(), key).data["value"] for key, text in values.items()}
    return build_model(Document(name, with_values(data, typed)))


def fitted_file(model: Model, fitted: list[Fitted], *, log: str, origin: str) -> bytes:
    """The model's file with each value that the log determines, marked as fitted. The others stay as they were."""
    data = model_data(model.name)
    values, notes = {}, {}
    for each in fitted:
        if each.expanded_uncertainty is not None:
            name, text = _entry(each, model)
            values[name] = text
            notes[name] = f"{each.value:.4g} ± {each.expanded_uncertainty:.2g} {each.unit} (k = 2)"
    data = with_values(data, values)
    if "conductivity" in values and "wall" in data:
        # The fitted conductivity is that of water and wall together.
        del data["wall"]
    kept = set(value_names(data)) - values.keys()
    for mark in MARKS:
        data[mark] = {name: text for name, text in data.get(mark, {}).items() if name in kept}
    # One simulated log among those fitted to makes the model a simulated one.
    was_simulated = bool(data["fitted"]) and data.get("fitted_to") == "simulated"
    data["fitted"] |= {name: f"{text}, from {log}"[:300] for name, text in notes.items()}
    data["fitted_to"] = "simulated" if was_simulated else origin
    before = data.get("source", model.title)
    data["source"] = f"Fitted to the {origin} log {log}. The model before the fit: {before}"[:500]
    marks = {mark: entries for mark in MARKS if (entries := data.pop(mark))}
    style: dict[str, Any] = {"sort_keys": False, "allow_unicode": True, "width": 120}
    body = yaml.safe_dump(data, default_flow_style=None, **style) + (yaml.safe_dump(marks, **style) if marks else "")
    return f"# Written by `tesstd replay --save`.\n{body}".encode()


def _entry(fitted: Fitted, model: Model) -> tuple[str, str]:
    """The name and the text under which a model's file holds a fitted value."""
    if fitted.name == "conductivity":
        return "conductivity", f"{fitted.value:.4f} W/(m K)"
    if fitted.name != "heat_loss_rate":
        return fitted.name.replace("_", "."), f"{fitted.value:.5g} W/K"
    if model.losses:
        return "loss_factor", f"{100 * fitted.value / model.losses.total:.5g} %"
    return "heat_loss_rate", f"{fitted.value:.5g} W/K"
