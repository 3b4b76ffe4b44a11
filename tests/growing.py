"""The simulated examples, cut off as a logger would have left them at some moment."""

import pandas as pd
import yaml
from rig import ROOT

import tesstd
from tesstd.inputs import Inputs
from tesstd.running.status import check_running

EXAMPLES = ROOT / "examples" / "simulated"
HOUR = 3600


class Running:
    """`frame`, `data` and `test` may be edited before `at`."""

    def __init__(self, folder, procedure):
        self.data = yaml.safe_load((EXAMPLES / procedure / "submission.yaml").read_text("utf-8"))
        self.test = self.data["tests"][0]
        self.frame = pd.read_csv(EXAMPLES / procedure / self.test["file"])
        self.hours = (self.frame.time - self.frame.time[0]) / HOUR
        self.path, self.log = folder / "submission.yaml", folder / self.test["file"]

    def write(self, hours):
        self.path.write_text(yaml.safe_dump(self.data, allow_unicode=True), "utf-8")
        self.frame[self.hours <= hours].to_csv(self.log, index=False, float_format="%.4f", lineterminator="\n")
        return self.path

    def check(self):
        return check_running(self.path.name, Inputs(self.path.parent))

    def at(self, hours):
        self.write(hours)
        return self.check()[0]

    def verdict(self):
        return tesstd.evaluate(self.path).verdict


def in_state(test, *states):
    return {condition.id for condition in test.conditions if condition.state in states}


def text_of(test, name):
    return next(condition.text for condition in test.conditions if condition.id == name)
