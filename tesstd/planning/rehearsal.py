"""One simulated test, evaluated with a rig's instruments as a real one would be."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from tesstd.channels import channel
from tesstd.documents.mappings import to_yaml
from tesstd.evaluation.assessment import assess
from tesstd.inputs import InputFile, Inputs
from tesstd.planning.logger import CLOCK, Entry, Logger, log_of, unit_of
from tesstd.procedure.model import Procedure
from tesstd.recording.uncertainties import plain_value
from tesstd.result import TestResult
from tesstd.rigs.rig_file import RigFile
from tesstd.simulation.model import Model
from tesstd.simulation.rig import Readings, run_schedule
from tesstd.simulation.schedule import Schedule
from tesstd.simulation.store import node_heights
from tesstd.submission.loader import read_submission
from tesstd.units import LITRE, split_quantity

SOLIDS_UNCERTAINTY, LOSS_RATE_UNCERTAINTY = "10 %", "5 %"
"""Standard uncertainties of what a submission declares of its tank."""
_SUBMISSION, _LOG = "simulated submission.yaml", "simulated log.csv"
# What says how a real log is to be found or mended. The simulated sensors read true.
_NOT_SIMULATED = ("file", "wraps_at", "blank", "override_unit", "correction", "as_found", "exclude")


@dataclass(frozen=True, kw_only=True)
class Rehearsal:
    procedure: Procedure
    procedure_name: str
    rig: RigFile
    model: Model
    schedule: Schedule
    logger: Logger
    volume_tolerance: str
    inputs: Inputs
    has_twice_the_sensors: bool = False
    simulated: Readings | None = None
    """The readings of another rehearsal that differs only in how it is logged."""

    @cached_property
    def layers(self) -> list[tuple[Entry, float]]:
        """Return each of the rig's layer sensors with its height, as a share of the tank's."""
        entries = [each for each in self.rig.channels.get("layers", []) if "exclude" not in each]
        if "layers" not in self.procedure.channels:
            return []
        if self.has_twice_the_sensors:
            doubled = [entry for entry in entries for _ in range(2)]
            return list(zip(doubled, node_heights(len(doubled)).tolist(), strict=True))
        stated = [self._level(entry) for entry in entries]
        heights = [each for each in stated if each is not None and 0 <= each <= 1]
        if len(heights) < len(entries):
            heights = node_heights(len(entries)).tolist()
        return list(zip(entries, heights, strict=True))

    def _level(self, entry: Entry) -> float | None:
        if (height := plain_value(entry.get("height"))) is None:
            return None
        number, unit = split_quantity(height, "length", "ratio")
        return unit.to_si(number) / (self.model.height if unit.dimension == "length" else 1)

    @cached_property
    def uses_valve(self) -> bool:
        return "tap_flow" in self.rig.channels and "tap_temperature" in self.procedure.channels

    @cached_property
    def readings(self) -> Readings:
        """With the rig's own sensors first, and then twice as many."""
        own = [height for _, height in self.layers]
        schedule = replace(self.schedule, heights=(*own, *node_heights(2 * len(own)).tolist()) if own else ())
        return self.simulated or run_schedule(self.model, schedule, valve=self.uses_valve)

    def logged_otherwise(self, **changes: Any) -> "Rehearsal":
        return replace(self, simulated=self.readings, **changes)

    def result(self, *, linearly: bool = False) -> TestResult:
        """Return the test's result. A linear budget is the quicker one, where the procedure asks for Monte Carlo."""
        channels = {
            name: entry
            for name, entry in self.rig.channels.items()
            if name in self.procedure.channels and name in self.readings.channels and "column" in entry
        }
        columns = self.readings.layers.T[-len(self.layers) :] if self.has_twice_the_sensors else self.readings.layers.T
        layers = {f"T{number}": (columns[number - 1], entry) for number, (entry, _) in enumerate(self.layers, 1)}
        files = {
            _SUBMISSION: to_yaml(self._submission(linearly), _SUBMISSION).encode(),
            self.rig.document.name: to_yaml(self._rig(channels), self.rig.document.name).encode(),
            _LOG: log_of(self.readings, channels, layers, self.logger),
        }
        inputs = self.inputs.apart()
        roles = dict(zip(files, ("submission", "rig", "log"), strict=True))
        inputs.files = {(name, False): InputFile(name, roles[name], content) for name, content in files.items()}
        return assess(read_submission(_SUBMISSION, inputs)).result.tests[0]

    def _rig(self, channels: dict[str, Entry]) -> dict[str, Any]:
        """The rig with the simulated log's columns."""

        def logged(name: str, column: str, entry: Entry) -> Entry:
            is_as_read = channel(name).is_meter and entry.get("readings") != "on-change"
            kept = {key: each for key, each in entry.items() if is_as_read or key != "readings"}
            return kept | {"column": column, "unit": unit_of(name, entry).name}

        found: dict[str, Any] = {name: logged(name, name, entry) for name, entry in channels.items()}
        if "value" in self.rig.channels.get("ambient", {}):
            found["ambient"] = self.rig.channels["ambient"] | {"value": f"{self.schedule.ambient:.2f} K"}
        for number, (entry, level) in enumerate(self.layers, 1):
            height = entry["height"] if isinstance(entry.get("height"), dict) else {}
            is_share = any("%" in str(each) for each in height.values())
            value = f"{100 * level:.4f} %" if is_share else f"{level * self.model.height:.5f} m"
            placed = {key: each for key, each in entry.items() if key != "volume"} | {
                "height": height | {"value": value}
            }
            found.setdefault("layers", []).append(logged("layers", f"T{number}", placed))
        instruments = self.rig.instruments
        rig = {"format": 1, "name": self.rig.name, "channels": {"time": {"column": CLOCK, "unit": "s"}, **found}}
        return dict(_true_reading(rig | ({"instruments": instruments} if instruments else {})))

    def _submission(self, linearly: bool) -> dict[str, Any]:
        model = self.model
        store: dict[str, Any] = {
            "volume": {"value": f"{model.volume / LITRE:.4f} L", "tolerance": self.volume_tolerance},
            "height": f"{model.height:.5f} m",
            "heat_loss_rate": {
                "value": f"{model.heat_loss_rate:.5f} W/K",
                "standard_uncertainty": LOSS_RATE_UNCERTAINTY,
            },
            "coil": "charge" in self.schedule.circuits and bool(model.connections["charge"].coil),
        }
        if model.solid_heat_capacity:
            solids = f"{model.solid_heat_capacity:.1f} J/K"
            store["solid_heat_capacity"] = {"value": solids, "standard_uncertainty": SOLIDS_UNCERTAINTY}
        test: dict[str, Any] = {
            "procedure": self.procedure_name,
            "file": _LOG,
            "origin": "simulated",
            "date": self.inputs.today.isoformat(),
        }
        test |= {"parameters": self.schedule.parameters} if self.schedule.parameters else {}
        test |= {"uncertainty": {"method": "linear"}} if linearly else {}
        return {
            "format": 1,
            "rig": self.rig.document.name,
            "product": {"manufacturer": "Simulated store", "model": model.title},
            "laboratory": {"name": "tesstd plan"},
            "store": store,
            "tests": [test],
        }


def _true_reading(data: Any, key: str = "") -> Any:
    """A calibration's file stays, since it has the uncertainty."""
    if isinstance(data, list):
        return [_true_reading(each, key) for each in data]
    if not isinstance(data, dict):
        return data
    kept = [
        own
        for own in data
        if own not in _NOT_SIMULATED or key == "instruments" or (key, own) == ("calibration", "file")
    ]
    return {own: _true_reading(data[own], own) for own in kept}
