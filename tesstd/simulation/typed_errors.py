"""The sensors' errors for a simulation, from the quantities that a user typed."""

from collections.abc import Callable
from numbers import Integral

from tesstd.documents.schema import check_quantity
from tesstd.errors import InputError
from tesstd.simulation.output import SensorErrors
from tesstd.units import UnitError

# Each with its least and its greatest value. More than that is a broken sensor or a wrong unit.
_TEMPERATURE = {"of": ["temperature difference"], "minimum": "0 K", "maximum": "2 K"}
_METER = {"of": ["ratio"], "minimum": "0 %", "maximum": "10 %"}
_RANGES = {"noise": _TEMPERATURE, "offset": _TEMPERATURE, "meter_noise": _METER, "meter_offset": _METER}


def sensor_errors(seed: int, option_name: Callable[[str], str], **typed: str) -> SensorErrors:
    """`option_name` spells a field of `SensorErrors` as the user knows it."""
    if not isinstance(seed, Integral) or seed < 0:
        raise InputError.of(
            "bad_value", f"{option_name('seed')}: {seed!r} cannot be used.", "Give a whole number from 0."
        )
    spreads = {}
    for name, text in typed.items():
        try:
            spreads[name] = check_quantity(text, _RANGES[name])
        except UnitError as error:
            raise InputError.of("bad_quantity", f"{option_name(name)}: {error.message}", error.remedy) from None
    return SensorErrors(seed=int(seed), **spreads)
