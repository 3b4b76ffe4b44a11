"""What `init` takes from a rig or an earlier submission: all that belongs to the laboratory, and nothing of a store."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from tesstd.inputs import Inputs
from tesstd.logs.options import ReadOptions
from tesstd.recording.sources import channel_entries
from tesstd.rigs.rig_file import SHARED_BLOCKS, RigFile, read_rig, spelt_out
from tesstd.submission.loader import find_submission, parse_submission
from tesstd.submission.log_files import read_options

# What was true of one store, one log or one day.
_OF_ONE_TEST = ("height", "volume", "exclude", "file", "year", "override_date")


@dataclass(frozen=True, kw_only=True)
class StartingPoint:
    """Files are named as the file that is being written must name them."""

    rig: RigFile | None = None
    rig_name: str | None = None
    blocks: dict[str, dict[str, Any]] = field(default_factory=dict)
    channels: dict[str, Any] = field(default_factory=dict)
    differing: list[str] = field(default_factory=list)
    """The channels that the earlier tests did not all map alike."""
    reader: dict[str, Any] = field(default_factory=dict)
    fluids: dict[str, Any] = field(default_factory=dict)

    @property
    def rig_channels(self) -> dict[str, Any]:
        return self.rig.channels if self.rig else {}

    @property
    def all_channels(self) -> dict[str, Any]:
        return self.rig_channels | self.channels

    @property
    def columns(self) -> set[str]:
        entries = (*channel_entries(self.rig_channels), *channel_entries(self.channels))
        return {str(entry["column"]) for _, entry in entries if "column" in entry}

    def read_options(self, typed: dict[str, Any]) -> ReadOptions:
        """The options on the command line go first."""
        time = self.rig_channels.get("time", {}) | self.channels.get("time", {})
        if typed.get("time_column"):
            time.pop("unit", None)
        given = {key: value for key, value in typed.items() if value is not None}
        return replace(read_options({"time": time, "reader": self.reader}), **given)


def starting_point(
    rig: Path | None, earlier: Path | None, procedure: str, named: Callable[[Path], str]
) -> StartingPoint:
    if not earlier:
        return StartingPoint(rig=read_rig(str(rig), Inputs(Path())), rig_name=named(rig)) if rig else StartingPoint()
    earlier = find_submission(earlier)
    document = parse_submission(str(earlier), Inputs(Path()))
    document.raise_faults()
    data = document.data

    def beside(name: str) -> Path:
        return earlier.parent / name.replace("\\", "/")

    blocks = {key: data[key] for key in SHARED_BLOCKS if data.get(key)}
    if logo := blocks.get("laboratory", {}).get("logo"):
        blocks["laboratory"]["logo"] = named(beside(logo))
    tests = sorted(data["tests"], key=lambda test: test["procedure"] != procedure)
    channels, differing = _channels(tests)
    return replace(
        starting_point(beside(data["rig"]) if "rig" in data else None, None, procedure, named),
        blocks=blocks,
        channels=channels,
        differing=differing,
        reader={key: value for key, value in tests[0].get("reader", {}).items() if not key.endswith("_line")},
        fluids=tests[0].get("fluids", {}),
    )


def _channels(tests: list[dict[str, Any]]) -> tuple[dict[str, Any], list[str]]:
    """Each from the first test that has it."""
    channels: dict[str, Any] = {}
    differing = []
    for test in tests:
        for name, given in spelt_out(test.get("channels", {})).items():
            lasting = [_lasting(layer) for layer in given] if name == "layers" else _lasting(given)
            # Layers that were listed by their position in the rig have nothing to hand on.
            if not lasting or "value" in given or (name == "layers" and not all("column" in each for each in lasting)):
                continue
            if channels.setdefault(name, lasting) != lasting:
                differing.append(name)
    return channels, list(dict.fromkeys(differing))


def _lasting(entry: dict[str, Any]) -> dict[str, Any]:
    """Of a height, only the uncertainty is kept."""
    kept = {key: value for key, value in entry.items() if key not in _OF_ONE_TEST}
    if isinstance(height := entry.get("height"), dict) and len(height) > 1:
        kept["height"] = {key: value for key, value in height.items() if key != "value"}
    return kept
