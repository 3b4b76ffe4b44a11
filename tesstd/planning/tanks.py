"""The tank that a plan is made for: a model, or a plain cylinder of a given volume, height and loss."""

from dataclasses import replace

from tesstd.errors import InputError
from tesstd.simulation.loader import model_from_mapping
from tesstd.simulation.model import Model
from tesstd.simulation.schedule import Schedule
from tesstd.units import LITRE, UnitError, split_quantity

# A standing loss is stated for a store that is this much warmer than its room.
_STANDING_EXCESS_K = 45
# Those of an ordinary steel tank of 300 L: 30 kJ/K and 4.5 kW.
_SOLIDS_J_K_PER_L, _HEATER_W_PER_L = 100, 15
_FURTHER_PARTS = {"charge": "direct charging connections", "discharge": "direct discharging connections"}


def chosen_tank(model: Model | None, volume: str | None, height: str | None, loss: str | None) -> Model:
    if model and not (volume or height or loss):
        return model
    if model or not (volume and height and loss):
        remedy = "Give either a model, or all three of the volume, the height and a rough loss."
        raise InputError.of("bad_value", "It is unclear which tank the test is planned for.", remedy)
    return _plain_tank(volume, height, loss)


def _plain_tank(volume: str, height: str, loss: str) -> Model:
    """Return the model. `loss` is a rate in W/K, or a standing loss in W or kWh/24h."""
    numbers = {}
    for name, text, dimensions in (
        ("volume", volume, ("volume",)),
        ("height", height, ("length",)),
        ("loss", loss, ("heat transfer rate", "power")),
    ):
        try:
            number, unit = split_quantity(text, *dimensions)
        except UnitError as error:
            raise InputError.of("bad_quantity", f"The tank's {name}: {error.message}", error.remedy) from None
        numbers[name] = unit.to_si(number) / (_STANDING_EXCESS_K if unit.dimension == "power" else 1)
    try:
        return _cylinder(**numbers)
    except InputError as error:
        raise InputError(replace(fault, file="The tank") for fault in error.faults) from None


def _cylinder(volume: float, height: float, loss: float) -> Model:
    litres = volume / LITRE
    return model_from_mapping(
        {
            "format": 1,
            "title": f"A tank of {litres:.6g} L",
            "volume": f"{litres:.6f} L",
            "height": f"{height:.6f} m",
            "heat_loss_rate": f"{loss:.6f} W/K",
            "solid_heat_capacity": f"{_SOLIDS_J_K_PER_L * litres:.1f} J/K",
            "charge": {"path": ["100 %", "0 %"], "inlet_mixing": "6 %"},
            "discharge": {"path": ["0 %", "100 %"], "inlet_mixing": "6 %"},
            "heater": {
                "power": f"{_HEATER_W_PER_L * litres:.1f} W",
                "height": "0 %",
                "sensor_height": "20 %",
                "deadband": "2 K",
            },
            "mixing_valve": "45 degC",
        }
    )


def fitted_out(model: Model, schedule: Schedule) -> tuple[Model, list[str]]:
    """Return the model with whatever the schedule needs and it lacks, and those parts in words."""
    lacking = [name for name in schedule.circuits if name not in model.connections]
    lacks_heater = bool(schedule.thermostat and not model.heater)
    if not (lacking or lacks_heater):
        return model, []
    usual = _cylinder(model.volume, model.height, model.heat_loss_rate)
    connections = model.connections | {name: usual.connections[name] for name in lacking}
    parts = [_FURTHER_PARTS[name] for name in lacking] + (["a heater at its bottom"] if lacks_heater else [])
    return replace(model, connections=connections, heater=model.heater or usual.heater), parts
