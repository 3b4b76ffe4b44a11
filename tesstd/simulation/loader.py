"""Finding a model's file, checking it and building the model."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from tesstd import limits
from tesstd.documents.document import Document
from tesstd.documents.mappings import to_yaml
from tesstd.documents.parse import encoding_doubts, parse_document
from tesstd.documents.schema import check_schema, require
from tesstd.errors import InputError, suggest
from tesstd.files import read_file
from tesstd.resources import is_path, shipped
from tesstd.simulation.insulation import through_end, through_side
from tesstd.simulation.model import CIRCUITS, Baffle, Coil, Connection, Heater, Losses, Model
from tesstd.units import parse_quantity

MARKS = ("published", "fitted", "assumed")
_NOT_VALUES = ("format", "title", "source", "fitted_to", *MARKS)
_PIPE_SIZES = ("length", "diameter", "bore", "helix_diameter")
_INLET_KEYS = ("inlet_mixing", "inlet_diameter")
_INSULATED_PARTS = ("thickness", "lid", "base")
_TIGHTEST_HELIX = 5


def find_model(name: str) -> Model:
    """A shipped model by its id, or one's own by its path."""
    content = read_model_file(name)
    return replace(build_model(parse_document(content, name)), warnings=tuple(map(str, encoding_doubts(content, name))))


def model_from_mapping(given: Mapping[str, Any]) -> Model:
    name = "model"
    return build_model(Document(name, parse_document(to_yaml(given, name).encode(), name).data))


def read_model_file(name: str) -> bytes:
    models = shipped("models")
    if not is_path(name) and name.lower() not in models:
        remedy = f"{suggest(name, models)} A model of your own is given as the path of its YAML file."
        raise InputError.of("unknown_model", f"There is no model '{name}'.", remedy)
    return read_file(Path(name) if is_path(name) else models[name.lower()], limit=limits.DOCUMENT_BYTES)


def build_model(document: Document) -> Model:
    check_schema(document, "model")
    _check_one_loss(document)
    document.raise_faults()
    model = _model(document)
    _check_fit_together(model, document)
    _check_marks(document)
    document.raise_faults()
    return model


def value_names(data: dict[str, Any]) -> list[str]:
    """Each value of a model's file, as `published` and `assumed` name it: `wall.thickness`."""
    names = []
    for key, value in data.items():
        if key not in _NOT_VALUES:
            names += [f"{key}.{inner}" for inner in value_names(value)] if isinstance(value, dict) else [key]
    return names


def _check_one_loss(document: Document) -> None:
    data = document.data
    if "insulation" not in data and not document.is_faulty(("insulation",)):
        require(document, ("heat_loss_rate",), data, "Give it, or the `insulation` that it follows from.")
        for key in data.keys() & {"fittings", "loss_factor"}:
            document.fault((key,), "bad_model", "This needs `insulation`.", "Give that in place of `heat_loss_rate`.")
    elif "heat_loss_rate" in data:
        remedy = "Remove one of them. `loss_factor` scales the calculated rate to a measured one."
        document.fault(("heat_loss_rate",), "bad_model", "The loss rate also follows from `insulation`.", remedy)


def _losses(data: dict[str, Any], model: Model) -> Losses:
    entry = data["insulation"]
    common = {"diameter": model.diameter, "conductivity": _conductivity(entry["conductivity"])}
    side, lid, base = (parse_quantity(entry.get(key, entry["thickness"]), "length") for key in _INSULATED_PARTS)
    return Losses(
        side=through_side(height=model.height, thickness=side, **common),
        lid=through_end(thickness=lid, **common),
        base=through_end(thickness=base, **common),
        fittings=tuple(
            (parse_quantity(each["height"], "ratio"), parse_quantity(each["loss_rate"], "heat transfer rate"))
            for each in data.get("fittings", {}).values()
        ),
    )


def _model(document: Document) -> Model:
    data = document.data
    model = Model(
        name=document.name,
        title=data["title"],
        volume=parse_quantity(data["volume"], "volume"),
        height=parse_quantity(data["height"], "length"),
        nodes=int(data.get("nodes", 50)),
        heat_loss_rate=parse_quantity(data.get("heat_loss_rate", "0 W/K"), "heat transfer rate"),
        solid_heat_capacity=parse_quantity(data.get("solid_heat_capacity", "0 J/K"), "heat capacity"),
        conductivity=_conductivity(data.get("conductivity", "0.64")),
        connections={name: _connection(document, name) for name in CIRCUITS if name in data},
        baffle=_baffle(data["baffle"]) if "baffle" in data else None,
        heater=_heater(data["heater"]) if "heater" in data else None,
        valve_setting=parse_quantity(data["mixing_valve"], "temperature") if "mixing_valve" in data else None,
    )
    if "insulation" in data:
        losses = _losses(data, model)
        model = replace(
            model, losses=losses, heat_loss_rate=losses.total * parse_quantity(data.get("loss_factor", 1), "ratio")
        )
    if "wall" not in data:
        return model
    # Spur et al. 2006, eq. 6.
    wall_share = (1 + 2 * parse_quantity(data["wall"]["thickness"], "length") / model.diameter) ** 2 - 1
    return replace(model, conductivity=model.conductivity + wall_share * _conductivity(data["wall"]["conductivity"]))


def _conductivity(text: str) -> float:
    """The schema has checked both number and unit."""
    return float(re.split("[ W]", text)[0])


def _connection(document: Document, name: str) -> Connection:
    entry = document.data[name]
    path = tuple(parse_quantity(height, "ratio") for height in entry["path"])
    if "coil" not in entry:
        if len(path) > 2:
            remedy = "Give the heights of inlet and outlet, or add `coil`."
            document.fault((name, "path"), "bad_model", "Only a coil can have a path with turning points.", remedy)
        if entry.keys() >= set(_INLET_KEYS):
            message = "The mixing at the inlet is given both as a height and by the inlet's diameter."
            document.fault((name, "inlet_mixing"), "bad_model", message, "Remove one of them.")
        return Connection(
            path=path,
            inlet_mixing=parse_quantity(entry.get("inlet_mixing", 0), "ratio"),
            inlet_diameter=parse_quantity(entry.get("inlet_diameter", "0 m"), "length"),
        )
    for key in entry.keys() & set(_INLET_KEYS):
        document.fault((name, key), "bad_model", "A coil has no inlet into the store's water.", "Remove it.")
    return Connection(path=path, coil=_coil(document, name))


def _coil(document: Document, name: str) -> Coil:
    entry, place = document.data[name]["coil"], (name, "coil")
    length, diameter, bore, helix_diameter = (parse_quantity(entry.get(key, "0 m"), "length") for key in _PIPE_SIZES)
    volume = parse_quantity(entry["volume"], "volume") if "volume" in entry else math.pi / 4 * bore**2 * length
    if entry.keys() - {"volume", "entrainment"} not in ({"ua"}, {"length", "diameter"}, set(_PIPE_SIZES)):
        remedy = "Give either `ua`; or `length` and `diameter`; or these two with `bore` and `helix_diameter`."
        document.fault(place, "bad_model", "The coil's heat transfer must be specified in exactly one way.", remedy)
    elif bore > diameter:
        remedy = "Give the pipe's inner diameter as `bore`, and its outer one as `diameter`."
        document.fault((*place, "bore"), "bad_model", "The bore is too large for the pipe's outer diameter.", remedy)
    elif helix_diameter < _TIGHTEST_HELIX * bore:
        remedy = f"Give the diameter of one turn, from centre to centre of the pipe: at least {_TIGHTEST_HELIX} bores."
        document.fault((*place, "helix_diameter"), "bad_model", "The pipe is wound too tightly for the model.", remedy)
    ua = parse_quantity(entry["ua"], "heat transfer rate") if "ua" in entry else None
    return Coil(
        ua=ua,
        length=length,
        diameter=diameter,
        bore=bore,
        helix_diameter=helix_diameter,
        volume=volume,
        entrainment=parse_quantity(entry.get("entrainment", 0), "ratio"),
    )


def _baffle(entry: dict[str, Any]) -> Baffle:
    return Baffle(
        width=parse_quantity(entry["width"], "length"),
        opening=parse_quantity(entry["opening"], "length"),
        discharge_coefficient=float(entry["discharge_coefficient"]),
        plate=parse_quantity(entry["plate"], "ratio") if "plate" in entry else None,
    )


def _heater(entry: dict[str, Any]) -> Heater:
    return Heater(
        power=parse_quantity(entry["power"], "power"),
        height=parse_quantity(entry["height"], "ratio"),
        sensor_height=parse_quantity(entry["sensor_height"], "ratio"),
        deadband=parse_quantity(entry["deadband"], "temperature difference"),
    )


def _check_fit_together(model: Model, document: Document) -> None:
    if model.coil_volume > model.volume / 2:
        remedy = "Check the volumes. The store's volume includes the water in the coils."
        document.fault(("volume",), "bad_model", "The coils hold more than half of this volume.", remedy)
    for name, connection in model.connections.items():
        if connection.coil and connection.coil.helix_diameter > model.diameter:
            remedy = f"Give less than the store's diameter of {model.diameter:.3g} m."
            document.fault((name, "coil", "helix_diameter"), "bad_model", "The coil does not fit in the store.", remedy)
    if model.baffle and not model.diameter / 100 <= model.baffle.width <= model.diameter / 3:
        remedy = f"Give between a hundredth and a third of the store's diameter of {model.diameter:.3g} m."
        document.fault(("baffle", "width"), "bad_model", "This baffle width is out of range.", remedy)
    if model.baffle and model.nodes < 10:
        document.fault(("nodes",), "bad_model", "A baffle needs more nodes.", "Give at least 10.")


def _check_marks(document: Document) -> None:
    names = value_names(document.data)
    for mark in MARKS:
        for name in document.data.get(mark, {}):
            if name not in names:
                document.fault((mark, name), "unknown_name", f"The model has no value '{name}'.", suggest(name, names))
