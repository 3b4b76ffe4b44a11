"""The uncertainties that a submission declares for channels, layers and the store."""

import re
from typing import Any, Literal

from tesstd.channels import channel
from tesstd.documents.document import Document, Path
from tesstd.documents.shipped_data import SENSOR_CLASSES, read_table
from tesstd.errors import suggest
from tesstd.influences import PROBE_HEIGHT, PROBE_KELVIN, PROBE_SHARE, ROOT_THREE, Influence, Spread
from tesstd.inputs import Inputs
from tesstd.messages import Figure, Joined, Message, Term
from tesstd.record import Store
from tesstd.units import CELSIUS_ZERO, Unit, UnitError, difference_of, parse_quantity, split_quantity, unit_label

FORMS = ("standard_uncertainty", "expanded_uncertainty", "tolerance", "sensor_class")
UNCERTAINTY_KEYS = (*FORMS, "k")
_USUAL_K = 2
_STORE_INPUTS = {"volume": "volume", "solid_heat_capacity": "heat capacity", "heat_loss_rate": "heat transfer rate"}
_STORE_WORDS = {
    "volume": Message("input.volume", "store volume"),
    "solid_heat_capacity": Message("input.solid_heat_capacity", "heat capacity of the solids"),
    "heat_loss_rate": Message("input.heat_loss_rate", "heat-loss rate"),
}


def plain_value(given: Any) -> Any:
    """The quantity of an entry that may be written as `{value: 300 L, tolerance: 1 %}`."""
    return given.get("value") if isinstance(given, dict) else given


def declares_uncertainty(entry: Any) -> bool:
    return isinstance(entry, dict) and any(key in FORMS or declares_uncertainty(item) for key, item in entry.items())


def store_influences(document: Document) -> list[Influence]:
    entries = document.data.get("store", {})
    found = []
    for key, dimension in _STORE_INPUTS.items():
        if plain_value(entries.get(key)) is not None:
            spread = read_spread(document, ("store", key), entries[key], dimension)
            found.append(_influence(Term(key, _STORE_WORDS[key]), "store", key, entries[key], spread, PROBE_SHARE))
    return found


def channel_influence(
    document: Document, path: Path, name: str, entry: dict[str, Any], unit: Unit, inputs: Inputs
) -> Influence:
    spread = sensor_spread(document, path, entry, unit, inputs)
    probe = PROBE_KELVIN if unit.dimension == "temperature" else PROBE_SHARE
    return _influence(channel(name).term, "channel", name, entry, spread, probe)


def sensor_spread(document: Document, path: Path, entry: dict[str, Any], unit: Unit, inputs: Inputs) -> Spread | None:
    """What a channel, an instrument or a calibration declares for readings in `unit`."""
    if "sensor_class" in entry and unit.dimension != "temperature":
        message = f"A sensor class applies to temperatures, but this sensor measures {unit.dimension}."
        document.fault((*path, "sensor_class"), "bad_uncertainty", message, "Give its `tolerance` instead.")
    classes = read_table(SENSOR_CLASSES, inputs)["classes"] if "sensor_class" in entry else None
    return read_spread(document, path, entry, unit.dimension, origin=unit.offset, classes=classes)


def place_influence(document: Document, path: Path, name: str, entry: dict[str, Any], store: Store) -> Influence:
    """A layer's volume, or its sensor's height. There, per cent are those of the store's height."""
    if "volume" in entry:
        spread = read_spread(document, (*path, "volume"), entry["volume"], "volume")
        title = Term(f"volume of {name}", Message("input.layer_volume", "volume of {layer}", layer=channel(name).term))
        return _influence(title, "volume", name, entry["volume"], spread, PROBE_SHARE)
    spread = read_spread(document, (*path, "height"), entry.get("height"), "length")
    if spread and spread.absolute and not store.height:
        document.fault(
            (*path, "height"), "missing_key", "This uncertainty needs the store's height.", "Add that, or use %."
        )
    if spread:
        share = spread.relative + spread.absolute / (store.height or 1)
        spread = Spread(stated=spread.stated, absolute=share, rectangular=spread.rectangular)
    title = Term(f"height of {name}", Message("input.layer_height", "height of {layer}", layer=channel(name).term))
    return _influence(title, "relative_height", name, entry.get("height"), spread, PROBE_HEIGHT)


def _influence(
    name: str,
    target: Literal["channel", "store", "relative_height", "volume"],
    key: str,
    entry: Any,
    spread: Spread | None,
    probe: Spread,
) -> Influence:
    group = str(entry["correlation_group"]).casefold() if spread and "correlation_group" in entry else None
    return Influence(name=name, target=target, key=key, spread=spread or probe, declared=bool(spread), group=group)


def read_spread(
    document: Document, path: Path, entry: Any, dimension: str, origin: float = 0.0, classes: Any = None
) -> Spread | None:
    """Per cent are those of the reading, counted from `origin`."""
    if not isinstance(entry, dict) or document.is_faulty(path):
        return None
    forms = [form for form in FORMS if form in entry]
    try:
        if len(forms) > 1:
            raise UnitError(f"Both {forms[0]} and {forms[1]} are given.", "Combine them into one standard_uncertainty.")
        if "k" in entry and forms != ["expanded_uncertainty"]:
            raise UnitError("`k` belongs with expanded_uncertainty.", "Give that, or remove k.")
        if "correlation_group" in entry and not forms and "instrument" not in entry:
            raise UnitError("A correlation_group is given, but no uncertainty.", f"Add one of: {', '.join(FORMS)}.")
        if not forms:
            return None
        return (
            _sensor_class(str(entry["sensor_class"]), classes)
            if forms == ["sensor_class"]
            else _stated(forms[0], entry, dimension, origin)
        )
    except UnitError as error:
        document.fault((*path, *forms[:1]), "bad_uncertainty", error.message, error.remedy)
        return None


def read_difference(given: Any, dimension: str) -> tuple[float, bool]:
    """An amount in the channel's dimension or in per cent, and whether it is the latter."""
    number, unit = split_quantity(given, difference_of(dimension), "ratio")
    return unit.to_si(number), unit.dimension == "ratio"


def standard_in_words(size: str) -> Message:
    return Message("basis.standard", "u = {size}", size=size)


def expanded_in_words(size: str, coverage_factor: str) -> Message:
    return Message("basis.expanded", "U = {size}, k = {k}", size=size, k=coverage_factor)


def _rectangular(limits: str) -> Message:
    return Message("basis.rectangular", "{limits}, rectangular", limits=limits)


def _stated(form: str, entry: dict[str, Any], dimension: str, origin: float) -> Spread:
    amount, relative = read_difference(entry[form], dimension)
    if amount < 0:
        raise UnitError(f"The uncertainty '{entry[form]}' is negative.", "Give its size, with no sign.")
    k, shown = parse_quantity(entry.get("k", _USUAL_K), "ratio"), Figure(unit_label(str(entry[form])).lstrip("± "))
    expanded = expanded_in_words(shown, Figure(f"{k:g}"))
    if "k" not in entry:
        expanded = Message("basis.assumed", "{basis} assumed", basis=expanded)
    divisor, stated = {
        "standard_uncertainty": (1.0, standard_in_words(shown)),
        "expanded_uncertainty": (k, expanded),
        "tolerance": (ROOT_THREE, _rectangular(Joined(["±", shown]))),
    }[form]
    size = amount / divisor
    return Spread(
        stated=stated,
        absolute=0 if relative else size,
        relative=size if relative else 0,
        origin=origin,
        rectangular=form == "tolerance",
    )


def _sensor_class(typed: str, classes: dict[str, Any]) -> Spread:
    def fold(name: str) -> str:
        return re.sub(r"class|type|[\W_]", "", name.casefold()).replace("pt1000", "pt100")

    name = next((name for name in classes if fold(name) == fold(typed)), None)
    if not name:
        raise UnitError(f"'{typed}' is not a known sensor class.", suggest(typed, classes))
    offset, slope, least = (float(classes[name].get(key, 0)) / ROOT_THREE for key in ("offset", "slope", "least"))
    return Spread(
        stated=_rectangular(typed),
        absolute=offset,
        relative=slope,
        origin=CELSIUS_ZERO,
        least=least,
        rectangular=True,
    )
