"""Noisy logs of simulated stores, and what goes wrong with them on a rig or at a keyboard."""

import numpy as np
import pandas as pd
import yaml
from rig import EXAMPLES

import tesstd


class Trial:
    """A simulated example with sensor noise. Its log and its submission may be spoiled before `evaluate`."""

    def __init__(self, folder, procedure, seed=1):
        source = EXAMPLES / "simulated" / procedure
        self.folder, self.random = folder, np.random.default_rng(seed)
        self.data = yaml.safe_load((source / "submission.yaml").read_bytes())
        self.test, self.store = self.data["tests"][0], self.data["store"]
        self.channels = self.test["channels"]
        self.log = pd.read_csv(source / self.test["file"], comment="#").astype(float)
        for column in self.columns("degC"):
            self.log[column] += self.random.normal(0, 0.01, len(self.log))

    @property
    def time(self):
        return self.log[self.channels["time"]["column"]].to_numpy()

    def columns(self, name):
        """Of a channel, of `layer 3`, of all `layers`, or of everything in `degC`."""
        layers = [layer["column"] for layer in self.channels["layers"]]
        if name == "degC":
            pipes = [each for each in self.channels.values() if isinstance(each, dict) and each.get("unit") == name]
            return layers + [each["column"] for each in pipes]
        if name.startswith("layer"):
            return layers if name == "layers" else [layers[int(name.split()[1]) - 1]]
        return [self.channels[name]["column"]]

    def change(self, name, function):
        """`function` takes the readings and the share of the time that has passed."""
        for column in self.columns(name):
            self.log[column] = function(self.log[column].to_numpy(), (self.time - self.time[0]) / np.ptp(self.time))

    def keep(self, rows, *, renumbered=False):
        steps = np.diff(self.time, append=self.time[-1] + 1)[rows]
        self.log = self.log.iloc[rows].reset_index(drop=True)
        if renumbered:
            self.log[self.channels["time"]["column"]] = np.r_[0, np.cumsum(steps[:-1])]

    def write(self):
        self.log.round(dict.fromkeys(self.log.select_dtypes(float), 4)).to_csv(
            self.folder / self.test["file"], index=False
        )
        (self.folder / "submission.yaml").write_text(yaml.safe_dump(self.data), encoding="utf-8")
        return self.folder

    def evaluate(self):
        return tesstd.evaluate(self.write()).tests[0]


def changed(name, function):
    return lambda trial: trial.change(name, function)


def step(name, size, at=0.4):
    return changed(name, lambda values, share: values + size * (share >= at))


def drift(name, size):
    return changed(name, lambda values, share: values + size * share)


def gain(name, factor):
    return changed(name, lambda values, _: values * factor)


def towards_the_room(name, part):
    return changed(name, lambda values, _: values + part * (20 - values))


def frozen(name, at):
    return changed(name, lambda values, share: np.where(share < at, values, values[share.searchsorted(at)]))


def spliced(*parts):
    def splice(trial):
        edges = (np.array(parts) * len(trial.log)).astype(int)
        trial.keep(np.concatenate([np.arange(*part) for part in edges]), renumbered=True)

    return splice


def rows_lost_while_heating(trial):
    """Of a log with a row every two minutes, all but the last row of each late heating period is lost."""
    time = np.arange(0, trial.time[-1], 120)
    rows = trial.time.searchsorted(time, "right") - 1
    trial.log = trial.log.iloc[rows].assign(time=time).reset_index(drop=True)
    for column in trial.columns("degC"):
        trial.log[column] += trial.random.normal(0, 0.01, len(time))
    trial.channels["electric_power"]["readings"] = "mean-after"
    heating = trial.log.electric_power > 100
    trial.keep(np.flatnonzero(~(heating & heating.shift(-1, fill_value=False) & (time > 70 * 3600))))


def swapped(first, second):
    def swap(trial):
        one, other = trial.channels["layers"][first], trial.channels["layers"][second]
        one["column"], other["column"] = other["column"], one["column"]

    return swap


def upside_down(trial):
    for low in range(len(trial.channels["layers"]) // 2):
        swapped(low, -1 - low)(trial)


def declared_in(name, unit):
    return lambda trial: trial.channels[name].update(unit=unit)


def sampled_every(seconds):
    def sample(trial):
        trial.change("electric_power", lambda power, _: (power > power.max() / 2) * power.max())
        trial.keep(np.unique(trial.time.searchsorted(np.arange(0, trial.time[-1], seconds))))

    return sample


def beside_a_quicker_cooling(trial):
    other = trial.log.copy()
    other[trial.channels["time"]["column"]] *= 0.6
    other.to_csv(trial.folder / "other.csv", index=False)
    trial.data["tests"].append(trial.test | {"file": "other.csv"})


def heat_pump_in_kilowatts(trial):
    trial.test["parameters"]["heater"] = "heat-pump"
    gain("electric_power", 0.03)(trial)


def without_a_loss_rate(spoil):
    def both(trial):
        del trial.store["heat_loss_rate"]
        trial.test["explanations"] = {"phase_balance": "The meters are right."}
        spoil(trial)

    return both


CONTRADICTIONS = [
    ("ambient_plausible", "cool-down", declared_in("ambient", "degF"), "°C are declared as °F"),
    ("rows_genuine", "cool-down", spliced((0, 0.6), (0.5, 1)), "duplicate earlier ones"),
    ("gaps_harmless", "standing-loss", rows_lost_while_heating, "While no rows were logged"),
    ("sensors_live", "cool-down", frozen("layer 4", 0), "layer 4 is stuck"),
    ("sensors_live", "heat-loss", frozen("charge_outlet", 0.5), "charge outlet sensor is stuck"),
    ("sensors_steady", "cool-down", step("layer 6", -2), "layer 6 may have come loose"),
    ("sensors_steady", "cool-down", step("layer 1", -8), "unmetered cold water entered"),
    ("sensors_steady", "cool-down", spliced((0, 0.5), (0.58, 1)), "two recordings were joined"),
    ("sensors_steady", "standing-loss", step("ambient", -1.5), "ambient sensor may have been moved"),
    ("layers_in_order", "cool-down", towards_the_room("layer 7", 0.15), "layer 7 may have come loose"),
    ("layers_in_order", "stratification", upside_down, "reverse order"),
    ("layers_in_order", "draw-off", swapped(1, -2), "may be swapped"),
    ("outlet_plausible", "heat-loss", towards_the_room("charge_outlet", 0.15), "outlet sensor or the layer sensors"),
    ("no_unmetered_heat", "cool-down", changed("layers", lambda x, share: x + 6 * np.clip(share, 0.4, 0.6)), "heated"),
    ("power_sampling", "standing-loss", sampled_every(600), "logged as instantaneous values"),
    ("phase_balance", "standing-loss", declared_in("electric_power", "Btu/h"), "metered electric power, the store"),
    ("phase_balance", "uef-24h", gain("electric_power", 0.85), "but its temperatures and heat loss"),
    ("phase_balance", "exergy-cycle", towards_the_room("layers", 0.12), "metered charge flow"),
    ("loss_rate_steady", "heat-loss", drift("charge_inlet", -0.3), "inlet or outlet sensor may have drifted"),
    ("tests_agree", "cool-down", beside_a_quicker_cooling, "W/K in test 2"),
    ("thermodynamics", "storage-cycle", without_a_loss_rate(gain("discharge_flow", 1.4)), "Physically impossible"),
    ("possible_range", "uef-24h", heat_pump_in_kilowatts, "physically impossible"),
]
"""The condition that must fail, the procedure, the mishap, and what the laboratory must be told."""
