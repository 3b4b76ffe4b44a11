"""The input files of EnergyPlus, HPWHsim and the UK's Home Energy Model."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from datetime import UTC, datetime
from typing import Any, NamedTuple

from tesstd.display.results import SIMULATED
from tesstd.export.store import ASSUMED, Circuit, ExportedStore, Known, assumed
from tesstd.units import LITRE
from tesstd.version import __version__

Fields = dict[str, Known]

_SET_POINT_C, _ROOM_C = 60.0, 20.0
_ENERGYPLUS_VERSION, _ENERGYPLUS_NODES, _ENERGYPLUS_WATER_CONDUCTIVITY = "26.1", 12, 0.6
# HPWHsim mixes whole nodes, so at its usual 12 it takes two of them, a sixth of the tank, to have any effect.
_HPWHSIM_NODES, _HPWHSIM_LEAST_MIXED = 12, 0.167
# The Home Energy Model takes the loss as EN 12897 states it: in kWh a day at 45 K.
_KWH_A_DAY_PER_W_K = 45 * 24 / 1000


class Export(NamedTuple):
    document: dict[str, Any]
    fields: Fields
    """Each value of the store in the document, by the target's name for it."""
    notes: Sequence[str] = ()
    """What this target cannot take."""


def _values(fields: Fields) -> dict[str, Any]:
    return {
        name: float(f"{each.value:.6g}") if isinstance(each.value, float) else each.value
        for name, each in fields.items()
    }


def _given(fields: dict[str, Known | None]) -> Fields:
    return {name: each for name, each in fields.items() if each}


def remarks(store: ExportedStore) -> list[str]:
    lines = [f"Exported by tesstd {__version__} from {store.source}."]
    if store.simulated:
        lines.append(f"{SIMULATED}.")
    return [*lines, *store.notes]


def _provenance(store: ExportedStore, fields: Fields) -> dict[str, Any]:
    return {
        "format": 1,
        "source": store.source,
        "simulated": store.simulated,
        "notes": remarks(store),
        ASSUMED: [name for name, each in fields.items() if ASSUMED in each.basis],
        "basis": {name: each.basis for name, each in fields.items()},
    }


def _energyplus_losses(store: ExportedStore) -> Fields:
    """The skin coefficient acts on the side and on both ends. Node 1 is the top."""
    paths, height = store.loss_paths, store.height.value
    skin = paths.side / (math.pi * store.diameter.value * height)
    fields = {
        "uniform_skin_loss_coefficient_per_unit_area_to_ambient_temperature": store.loss_rate.giving(skin, store.height)
    }
    if not store.losses:
        return fields
    of_end = skin * store.volume.value / height
    further: dict[int, float] = defaultdict(float, {1: paths.lid - of_end, _ENERGYPLUS_NODES: paths.base - of_end})
    for share, rate in paths.fittings:
        further[max(math.ceil((1 - share) * _ENERGYPLUS_NODES), 1)] += rate
    return fields | {
        f"node_{node}_additional_loss_coefficient": store.loss_rate.giving(further[node], store.losses)
        for node in sorted(further)
    }


def _energyplus_ports(store: ExportedStore, name: str) -> tuple[Known, Known]:
    """EnergyPlus sends water through the tank between two heights, so a coil needs its inlet and outlet at one.

    Buoyancy then spreads the heat upwards from a charging coil's lowest point, or the cold from the other's highest.
    """
    circuit: Circuit = getattr(store, name)
    if not (circuit.coil_span or circuit.coil_ua):
        return circuit.inlet, circuit.outlet
    lowest, highest = circuit.coil_span or sorted((circuit.inlet.value, circuit.outlet.value))
    end, height = ("lowest", lowest) if name == "charge" else ("highest", highest)
    port = Known(height, f"{circuit.inlet.basis}; the coil's {end} point, so that no water is displaced")
    return port, port


def energyplus(store: ExportedStore) -> Export:
    def above_base(share: Known) -> Known:
        return share.giving(share.value * store.height.value, store.height)

    origin = f"{store.source} simulated" if store.simulated else store.source
    # In the program's text format, these characters end a name.
    name = " ".join(re.sub("[,;!]", " ", f"{store.model[:50]} ({origin})").split())
    set_point, room = f"{name} set point", f"{name} room"
    thermostat = assumed(set_point, f"{_SET_POINT_C:g} °C")
    use, source = (_energyplus_ports(store, circuit) for circuit in ("discharge", "charge"))
    fields = _given(
        {
            "tank_volume": store.volume,
            "tank_height": store.height,
            "tank_shape": assumed("VerticalCylinder"),
            **_energyplus_losses(store),
            "additional_destratification_conductivity": store.conductivity.giving(
                max(store.conductivity.value - _ENERGYPLUS_WATER_CONDUCTIVITY, 0.0)
            ),
            "number_of_nodes": assumed(_ENERGYPLUS_NODES, "the most that EnergyPlus allows"),
            "use_side_inlet_height": above_base(use[0]),
            "use_side_outlet_height": above_base(use[1]),
            "use_side_effectiveness": store.effectiveness("discharge"),
            "source_side_inlet_height": above_base(source[0]),
            "source_side_outlet_height": above_base(source[1]),
            "source_side_effectiveness": store.effectiveness("charge"),
            "heater_1_setpoint_temperature_schedule_name": thermostat,
            "heater_1_deadband_temperature_difference": store.deadband,
            "heater_1_capacity": store.heater_power,
            "heater_1_height": above_base(store.heater_height),
            "heater_2_setpoint_temperature_schedule_name": thermostat,
            "heater_2_capacity": assumed(0.0, "there is no second heater"),
            "heater_fuel_type": assumed("Electricity"),
            "heater_thermal_efficiency": assumed(1.0),
            "ambient_temperature_indicator": assumed("Schedule"),
            "ambient_temperature_schedule_name": assumed(room, f"{_ROOM_C:g} °C"),
        }
    )
    document = {
        "Version": {"Version 1": {"version_identifier": _ENERGYPLUS_VERSION}},
        # The schema asks for these two in every file.
        "Building": {"Placeholder": {}},
        "GlobalGeometryRules": {
            "Placeholder": {
                "starting_vertex_position": "UpperLeftCorner",
                "vertex_entry_direction": "Counterclockwise",
                "coordinate_system": "Relative",
            }
        },
        "Schedule:Constant": {set_point: {"hourly_value": _SET_POINT_C}, room: {"hourly_value": _ROOM_C}},
        "WaterHeater:Stratified": {name: _values(fields) | {"tesstd": _provenance(store, fields)}},
    }
    return Export(document, fields)


def _hpwhsim_mixing(share: Known | None) -> tuple[Known | None, list[str]]:
    """Return the fraction to export, and a note if it is left out because it is nearer to one node than to two."""
    if not share or share.value >= _HPWHSIM_LEAST_MIXED:
        return share, []
    if round(share.value * _HPWHSIM_NODES) >= 2:
        return Known(_HPWHSIM_LEAST_MIXED, f"{share.basis}; raised from {share.value:.3g} to two of 12 nodes"), []
    return None, [
        f"The inflow mixes {100 * share.value:.3g} % of the store. This is left out: HPWHsim ignores a fraction under "
        "1/6 at its default 12 nodes, and its bottom node already mixes 8 %."
    ]


def hpwhsim(store: ExportedStore) -> Export:
    mixing, notes = _hpwhsim_mixing(store.discharge.mixed_share)
    of_fittings = sum(rate for _, rate in store.loss_paths.fittings)
    split = [store.losses] if store.losses and of_fittings else []
    fields = _given(
        {
            "volume": store.volume,
            "diameter": store.diameter,
            "ua": store.loss_rate.giving(store.loss_rate.value - of_fittings, *split),
            "fittings_ua": store.loss_rate.giving(of_fittings, *split) if split else None,
            "bottom_fraction_of_tank_mixing_on_draw": mixing,
            "heat_exchanger_effectiveness": store.effectiveness("discharge"),
        }
    )
    document: dict[str, Any] = {
        "metadata": {
            "schema_author": "Big Ladder Software, LLC",
            "schema_name": "RSTANK",
            "schema_version": "0.1.0",
            "author": f"tesstd {__version__}",
            "description": store.model,
            "time_of_creation": f"{datetime.now(UTC):%Y-%m-%dT%H:%MZ}",
            "source": " ".join([*remarks(store), *notes]),
            "notes": " ".join(f"{name} is {each.basis}." for name, each in fields.items()),
        }
    }
    if store.manufacturer:
        # The model number is a regular expression there.
        pattern = re.sub(r"[\\^$.*+?()\[\]{}|]", r"\\\g<0>", store.model)
        document["description"] = {"product_information": {"manufacturer": store.manufacturer, "model_number": pattern}}
    return Export(document | {"performance": _values(fields)}, fields, notes)


def home_energy_model(store: ExportedStore) -> Export:
    named = "a name that the dwelling's file must define"
    tank = _given(
        {
            "volume": store.volume.giving(store.volume.value / LITRE),
            "daily_losses": store.loss_rate.giving(store.loss_rate.value * _KWH_A_DAY_PER_W_K),
            "heat_exchanger_surface_area": store.charge.coil_area,
            "init_temp": assumed(_SET_POINT_C),
            "ColdWaterSource": assumed("mains water", named),
        }
    )
    heater = {
        "type": assumed("ImmersionHeater"),
        "power": store.heater_power.giving(store.heater_power.value / 1000),
        "heater_position": store.heater_height,
        "thermostat_position": store.thermostat_height,
        "EnergySupply": assumed("mains elec", named),
        "Controlmin": assumed("min_temp", named),
        "Controlmax": assumed("setpoint_temp_max", named),
    }
    fields = tank | {f"HeatSource.immersion.{name}": each for name, each in heater.items()}
    cylinder = {"type": "StorageTank", **_values(tank), "HeatSource": {"immersion": _values(heater)}}
    return Export({"HotWaterSource": {"hw cylinder": cylinder}, "tesstd": _provenance(store, fields)}, fields)


TARGETS: dict[str, Callable[[ExportedStore], Export]] = {
    "energyplus": energyplus,
    "hpwhsim": hpwhsim,
    "hem": home_energy_model,
}
