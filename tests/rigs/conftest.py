import pytest
import yaml
from rig import Bench, cooling


class RigBench(Bench):
    """A simulated cool-down of 2 W/K, whose channels are in a rig file in another folder. `rig` may be edited too."""

    def __init__(self, folder):
        super().__init__(folder)
        self.test = self.add("cool-down", cooling(step=300), date="2026-02-16")
        self.channels = self.test.pop("channels")
        self.channels["ambient"]["instrument"] = "PT-07"
        self.calibration = {"certificate": "K-1", "date": "2025-01-10", "due": "2027-01-10"}
        self.instrument = {"serial": "4711", "standard_uncertainty": "0.1 K", "calibration": self.calibration}
        self.rig = {"format": 1, "name": "Rig 1", "instruments": {"PT-07": self.instrument}, "channels": self.channels}
        self.data["rig"] = "lab/rig.yaml"
        (folder / "lab").mkdir()

    def write(self):
        (self.folder / "lab" / "rig.yaml").write_text(yaml.safe_dump(self.rig, sort_keys=False), "utf-8")
        return super().write()


@pytest.fixture
def lab(tmp_path):
    return RigBench(tmp_path)
