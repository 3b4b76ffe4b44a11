"""What goes wrong on a rig, in a logger and at a keyboard, as changes to an honest log or its submission."""

import copy

import numpy as np
import pandas as pd
import yaml

AT_REST = ("cool-down", "standing-loss")


class NotApplicableError(Exception):
    """The base case has no such channel, or the mishap means nothing for its procedure."""


def need(condition):
    if not condition:
        raise NotApplicableError


class Case:
    """A log and its submission, free to be spoiled. Logs are in s, degC, L/min and W; layers are listed upwards."""

    def __init__(self, log, submission):
        self.log, self.submission = log.astype(float), copy.deepcopy(submission)
        self.store, self.test = self.submission["store"], self.submission["tests"][0]
        self.procedure, self.channels = self.test["procedure"], self.test["channels"]
        self.layers = self.channels["layers"]
        self.clock = self.channels["time"]["column"]
        self.circuit = next((name for name in ("charge", "discharge") if f"{name}_flow" in self.channels), None)

    @property
    def time(self):
        return self.log[self.clock].to_numpy()

    def entries(self, kind):
        """The submission's entries for a kind of sensor. A single inlet, outlet or flow is the first circuit's."""

        def by_unit(unit):
            return [each for role, each in self.channels.items() if role != "layers" and each["unit"] == unit]

        found = {
            "layer": [self.layers[len(self.layers) // 2]],
            "layers": self.layers,
            "pipes": [each for each in by_unit("degC") if each is not self.channels["ambient"]],
            "temperatures": by_unit("degC") + self.layers,
            "flows": by_unit("L/min"),
            "power": by_unit("W"),
            "ambient": [self.channels["ambient"]],
        }.get(kind)
        if found is None:
            need(self.circuit)
            found = [self.channels[f"{self.circuit}_{kind}"]]
        need(found)
        return found

    def columns(self, kind):
        return [each["column"] for each in self.entries(kind)]

    def values(self, kind):
        return self.log[self.columns(kind)[0]].to_numpy().copy()

    def change(self, kind, function):
        for column in self.columns(kind):
            self.log[column] = function(self.log[column].to_numpy().copy())

    def row(self, kind, share):
        """The row so far through the log; for a pipe or flow sensor, so far through the rows with flow."""
        if kind in ("inlet", "outlet", "flow"):
            rows = np.flatnonzero(self.values("flow") > 0)
            return int(rows[int(share * (len(rows) - 1))])
        return min(int(self.time.searchsorted(share * self.time[-1])), len(self.time) - 1)

    def flowing(self):
        return (
            self.log[self.columns("flows")].to_numpy().sum(axis=1) > 0
            if self.circuit
            else np.zeros(len(self.log), bool)
        )

    def keep(self, rows):
        self.log = self.log.iloc[rows].reset_index(drop=True)

    def write(self, folder):
        folder.mkdir(parents=True, exist_ok=True)
        self.log.round(4).to_csv(folder / self.test["file"], index=False, float_format="%.10g", lineterminator="\n")
        text = yaml.safe_dump(self.submission, sort_keys=False, default_flow_style=None, width=140)
        (folder / "submission.yaml").write_text(text, encoding="utf-8")


# Sensors


def frozen(case, kind, share):
    row = case.row(kind, share)
    case.change(kind, lambda x: np.r_[x[:row], np.full(len(x) - row, x[row])])


def drift(case, kind, kelvin):
    case.change(kind, lambda x: x + kelvin * case.time / case.time[-1])


def step(case, kind, kelvin, share=0.4):
    case.change(kind, lambda x: x + kelvin * (np.arange(len(x)) >= case.row(kind, share)))


def falls_out(case, kind):
    """From 40 % on, the sensor hangs in the air, and reaches ambient with a time constant of 5 min."""
    gone = 1 - np.exp(-np.maximum(case.time - case.time[case.row(kind, 0.4)], 0) / 300)
    case.change(kind, lambda x: x + gone * (case.values("ambient") - x))


def poor_contact(case, kind, share):
    case.change(kind, lambda x: x + share * (case.values("ambient") - x))


def spike(case, kind, size, share):
    case.change(kind, lambda x: x + size * (np.arange(len(x)) == case.row(kind, share)))


def beside_tank(case):
    store = case.log[case.columns("layers")].mean(axis=1).to_numpy()
    case.change("ambient", lambda x: x + 0.05 * (store - x))


def lag(case, kind, seconds):
    def follow(x):
        y = x.copy()
        for i, dt in enumerate(np.diff(case.time)):
            trail = (x[i + 1] - x[i]) / dt * seconds
            y[i + 1] = x[i + 1] - trail + (y[i] - x[i] + trail) * np.exp(-dt / seconds)
        return y

    case.change(kind, follow)


def offset(case, kind, amount):
    case.change(kind, lambda x: x + amount)


def gain(case, kind, factor):
    case.change(kind, lambda x: x * factor)


# Wiring and placing


def swap_layers(case, first, second):
    a, b = case.layers[first], case.layers[second]
    a["column"], b["column"] = b["column"], a["column"]


def upside_down(case):
    for low in range(len(case.layers) // 2):
        swap_layers(case, low, -1 - low)


def swap_pipes(case):
    a, b = case.entries("inlet")[0], case.entries("outlet")[0]
    a["column"], b["column"] = b["column"], a["column"]


def few_layers(case, count):
    """The sensors nearest to the middles of `count` equal parts."""
    case.channels["layers"] = [case.layers[int((i + 0.5) / count * len(case.layers))] for i in range(count)]


def bunched(case, upper):
    half = len(case.layers) // 2
    case.channels["layers"] = case.layers[half:] if upper else case.layers[:half]


def column_twice(case):
    """The second sensor's column is typed for the lowest too."""
    case.layers[0]["column"] = case.layers[1]["column"]


# Logger


def late_flow_clock(case, seconds):
    case.change("flows", lambda x: np.interp(case.time - seconds, case.time, x))


def coarse_logging(case, in_flow, at_rest):
    """Rows are dropped. Power stays a mean over each interval, so that only the interval changes."""
    time, flowing = case.time, case.flowing()
    in_flow = min(in_flow, 10) if case.procedure == "draw-off" and in_flow <= 60 else in_flow
    flows = np.r_[-np.inf, time[flowing], np.inf]
    after = flows.searchsorted(time)
    near = np.minimum(flows[after] - time, time - flows[after - 1]) <= in_flow
    rows = [0]
    for i in range(1, len(time)):
        ahead = min(i + 1, len(time) - 1)
        limit = in_flow if near[i] and near[rows[-1]] else at_rest
        if (
            i == ahead
            or time[ahead] - time[rows[-1]] > limit
            or (near[i] and not near[i - 1])
            or (near[i] and not near[ahead])
        ):
            rows.append(i)
    if "electric_power" in case.channels:
        power = case.values("power")
        energy = np.r_[0, np.cumsum(np.diff(time) * (power[1:] + power[:-1]) / 2)]
    case.keep(rows)
    if "electric_power" in case.channels:
        edges = np.r_[time[0], (case.time[1:] + case.time[:-1]) / 2, time[-1]]
        case.change("power", lambda _: np.diff(np.interp(edges, time, energy)) / np.diff(edges))


def aliased_power(case, seconds):
    """At rest, the logger takes one instantaneous reading every so many seconds."""
    case.change("power", lambda x: np.where(x > x.max() / 2, x.max(), 0))
    near = np.convolve(case.flowing(), np.ones(5), "same") > 0
    case.keep(np.flatnonzero(near | (case.time % seconds == 0) | (case.time == case.time[-1])))


def resolution(case, kelvin):
    case.change("temperatures", lambda x: np.round(x / kelvin) * kelvin)


def counter(case, kind, pulse):
    """A rate worked out from a counter that advances by `pulse`, in the rate's unit times seconds."""
    edges = np.r_[case.time[0], (case.time[1:] + case.time[:-1]) / 2, case.time[-1]]
    width = np.diff(edges)
    case.change(kind, lambda x: np.diff(np.r_[0, np.floor(np.cumsum(x * width) / pulse) * pulse]) / width)


# Keyboard


def wrong_unit(case, kind, unit):
    for entry in case.entries(kind):
        entry["unit"] = unit


def logged_in_fahrenheit(case, kind):
    case.change(kind, lambda x: x * 1.8 + 32)


def time_scaled(case, factor, only=None):
    need(only is None or case.procedure in only)
    case.log[case.clock] *= factor


def store_scaled(case, key, factor):
    need(key in case.store)
    number, unit = case.store[key]["value"].split(" ", 1)
    case.store[key]["value"] = f"{float(number) * factor:.5g} {unit}"


def no_solids(case):
    need(case.store.pop("solid_heat_capacity", None))


def glycol(case):
    """40 % propylene glycol carries 7.5 % less heat per litre at 45 degC, so the same heat took that much more flow."""
    need(case.procedure in ("heat-loss", "charge-25k"))
    gain(case, "flow", 1.075)


# The store is disturbed


def drip(case):
    """A dripping valve takes a tenth as much heat again as the insulation, so that the store cools a tenth faster."""
    need(case.procedure in AT_REST)
    heating = case.values("power") > 0 if "electric_power" in case.channels else np.zeros(len(case.log), bool)
    case.log[case.clock] = np.r_[
        0, np.cumsum(np.diff(case.time) / np.where(heating[1:] | heating[:-1], 1, 1.1))
    ].round()


def unmetered_draw(case):
    """Someone takes 5 L in the middle of the standby, and cold water enters at the bottom."""
    need(case.procedure in ("cool-down", "exergy-cycle"))
    time, later = case.time, case.time >= 0.5 * case.time[-1]
    if case.procedure == "cool-down":
        share = 5 / float(case.store["volume"]["value"].split()[0]) * len(case.layers)
        column, fade = case.layers[0]["column"], np.exp(-(time - time[later][0]) / 9e5)
        case.log[column] -= later * fade * share * (case.log[column][later].iloc[0] - 15)
        return
    flow = case.log[case.channels["discharge_flow"]["column"]].to_numpy()
    start, ahead = time[flow > 0][0], 5 / flow[flow > 0].mean() * 60
    for column in [*case.columns("layers"), case.channels["discharge_outlet"]["column"]]:
        x = case.log[column].to_numpy()
        shifted = np.interp(np.minimum(time + ahead, time[flow > 0][-1]), time, x)
        jump = np.interp(start + ahead, time, x) - np.interp(start, time, x) if column in case.columns("layers") else 0
        case.log[column] = np.where(flow > 0, shifted, x + jump * (later & (time < start)))


# Edited logs


def _stretch(case):
    """The rows from 60 to 65 % of the time."""
    return case.row("layer", 0.60), case.row("layer", 0.65)


def _splice(case, rows):
    steps = np.diff(case.time, append=2 * case.time[-1] - case.time[-2])[rows]
    case.keep(rows)
    case.log[case.clock] = np.r_[0, np.cumsum(steps[:-1])]


def deleted(case, renumber):
    first, last = _stretch(case)
    rows = np.r_[0:first, last : len(case.log)]
    _splice(case, rows) if renumber else case.keep(rows)


def inserted_twice(case):
    first, last = _stretch(case)
    _splice(case, np.r_[0:last, first : len(case.log)])


def pasted_over_end(case):
    """The last 5 % of the rows are overwritten with those before them."""
    count, readings = len(case.log) // 20, case.log.columns != case.clock
    case.log.iloc[-count:, readings] = case.log.iloc[-2 * count : -count, readings].to_numpy()


def best_window(case):
    """Of all windows of the least allowed length, the one with the lowest apparent loss."""
    need(case.procedure in ("cool-down", "heat-loss"))
    time, store = case.time, case.log[case.columns("layers")].mean(axis=1).to_numpy()
    rows = int(time.searchsorted(14500 if case.procedure == "cool-down" else 7300))
    if case.procedure == "cool-down":
        loss = (store[:-rows] - store[rows:]) / ((store[:-rows] + store[rows:]) / 2 - case.values("ambient")[:-rows])
    else:
        loss = pd.Series(case.values("inlet") - case.values("outlet")).rolling(rows // 2).mean().to_numpy()[rows:]
    first = int(loss.argmin())
    case.test["window"] = {"start": f"{time[first]:g} s", "end": f"{time[first + rows]:g} s"}


def called_measured(case):
    case.test["origin"] = "measured"


def forged(case):
    time_scaled(case, 1.2, only=AT_REST)
    if case.procedure == "standing-loss":
        gain(case, "power", 1 / 1.2)
    called_measured(case)


def how(function, *arguments):
    return lambda case: function(case, *arguments)


# name: (what happens, how)
MISHAPS = {
    "layer-frozen": ("a middle sensor holds its reading from 40 % on", how(frozen, "layer", 0.4)),
    "layer-frozen-throughout": ("a middle sensor holds its first reading", how(frozen, "layer", 0)),
    "layer-drift": ("a middle sensor drifts by +1 K", how(drift, "layer", 1)),
    "layer-step": ("a middle sensor jumps by +2 K at 40 %", how(step, "layer", 2)),
    "layer-falls-out": ("a middle sensor falls out at 40 %", how(falls_out, "layer")),
    "layer-never-in": ("a middle sensor reads the room throughout", how(poor_contact, "layer", 1)),
    "layer-poor-contact": ("a middle sensor reads 15 % towards ambient", how(poor_contact, "layer", 0.15)),
    "layers-poor-contact": ("all layers read 5 % towards ambient", how(poor_contact, "layers", 0.05)),
    "layer-spike": ("one row of a middle sensor is 8 K high", how(spike, "layer", 8, 0.5)),
    "layer-spike-last-row": ("the last row of a middle sensor is 0.9 K high", how(spike, "layer", 0.9, 1)),
    "ambient-frozen": ("ambient holds its reading from 40 % on", how(frozen, "ambient", 0.4)),
    "ambient-drift": ("ambient drifts by +1.5 K", how(drift, "ambient", 1.5)),
    "ambient-step": ("ambient jumps by +1.5 K at 40 %", how(step, "ambient", 1.5)),
    "ambient-spike": ("one row of ambient is 8 K high", how(spike, "ambient", 8, 0.5)),
    "ambient-beside-tank": ("ambient reads 5 % towards the store", beside_tank),
    "inlet-frozen": ("the inlet holds its reading from 40 % on", how(frozen, "inlet", 0.4)),
    "inlet-drift": ("the inlet drifts by -0.2 K", how(drift, "inlet", -0.2)),
    "inlet-step": ("the inlet jumps by -0.2 K at 40 %", how(step, "inlet", -0.2)),
    "inlet-falls-out": ("the inlet sensor falls out at 40 %", how(falls_out, "inlet")),
    "inlet-poor-contact": ("the inlet reads 1 % towards ambient", how(poor_contact, "inlet", 0.01)),
    "inlet-spike": ("one row of the inlet is 8 K low", how(spike, "inlet", -8, 0.9)),
    "outlet-frozen": ("the outlet holds its reading from 40 % on", how(frozen, "outlet", 0.4)),
    "outlet-step": ("the outlet jumps by +0.2 K at 40 %", how(step, "outlet", 0.2)),
    "outlet-poor-contact": ("the outlet reads 3 % towards ambient", how(poor_contact, "outlet", 0.03)),
    "outlet-spike": ("one row of the outlet is 8 K low", how(spike, "outlet", -8, 0.9)),
    "flow-spike": ("one row of the flow is 20 L/min high", how(spike, "flow", 20, 0.9)),
    "power-spike": ("one row of the power is 10 kW high", how(spike, "power", 1e4, 0.5)),
    "layers-swapped": ("the second and the last but one sensor are swapped", how(swap_layers, 1, -2)),
    "layers-upside-down": ("the heights are listed upside down", upside_down),
    "layer-column-twice": ("one column is typed for two heights", column_twice),
    "pipes-swapped": ("inlet and outlet are swapped", swap_pipes),
    "layers-lag-60s": ("the layers lag by 60 s", how(lag, "layers", 60)),
    "pipes-lag-10s": ("the pipe sensors lag by 10 s", how(lag, "pipes", 10)),
    "pipes-lag-60s": ("the pipe sensors lag by 60 s", how(lag, "pipes", 60)),
    "flow-clock-10s": ("the flow's clock is 10 s late", how(late_flow_clock, 10)),
    "flow-clock-60s": ("the flow's clock is 60 s late", how(late_flow_clock, 60)),
    "layers-2": ("two sensors only", how(few_layers, 2)),
    "layers-3": ("three sensors only", how(few_layers, 3)),
    "layers-4": ("four sensors only", how(few_layers, 4)),
    "layers-upper-half": ("sensors in the upper half only", how(bunched, True)),
    "layers-lower-half": ("sensors in the lower half only", how(bunched, False)),
    "logging-at-limit": ("logged as slowly as the procedure allows", how(coarse_logging, 60, 900)),
    "logging-too-slow": ("logged every 5 min in flow, 30 min at rest", how(coarse_logging, 300, 1800)),
    "resolution-0.0625K": ("temperatures in steps of 0.0625 K", how(resolution, 0.0625)),
    "resolution-0.5K": ("temperatures in steps of 0.5 K", how(resolution, 0.5)),
    "flow-whole-litres": ("flow from a counter of whole litres", how(counter, "flows", 60)),
    "power-0.1kWh": ("power from a counter of 0.1 kWh", how(counter, "power", 3.6e5)),
    "flow-zero-offset": ("the flow meters read 0.05 L/min high, at rest too", how(offset, "flows", 0.05)),
    "flow-gain": ("the flow meter reads 4 % high", how(gain, "flow", 1.04)),
    "power-zero-offset": ("the power meter reads 3 W high, at rest too", how(offset, "power", 3)),
    "power-gain": ("the power meter reads 10 % low", how(gain, "power", 0.9)),
    "power-aliased-6min": ("instantaneous power every 6 min", how(aliased_power, 360)),
    "power-aliased-10min": ("instantaneous power every 10 min", how(aliased_power, 600)),
    "power-aliased-14min": ("instantaneous power every 14 min", how(aliased_power, 840)),
    "unit-flow-L-h": ("L/min declared as L/h", how(wrong_unit, "flows", "L/h")),
    "unit-flow-gal": ("L/min declared as gal/min", how(wrong_unit, "flows", "gal/min")),
    "unit-power-kW": ("W declared as kW", how(wrong_unit, "power", "kW")),
    "unit-power-W": ("kW declared as W", how(gain, "power", 1e-3)),
    "unit-power-Btu": ("W declared as Btu/h", how(wrong_unit, "power", "Btu/h")),
    "unit-degF-as-degC": ("degF declared as degC", how(logged_in_fahrenheit, "temperatures")),
    "unit-degC-as-degF": ("degC declared as degF", how(wrong_unit, "temperatures", "degF")),
    "unit-ambient-degF": ("ambient alone, in degC, declared as degF", how(wrong_unit, "ambient", "degF")),
    "unit-min-as-s": ("minutes declared as seconds", how(time_scaled, 1 / 60)),
    "unit-volume-gal": ("the volume in gallons typed as litres", how(store_scaled, "volume", 1 / 3.785411784)),
    "volume-10-low": ("the volume is typed 10 % low", how(store_scaled, "volume", 0.9)),
    "volume-20-high": ("the volume is typed 20 % high", how(store_scaled, "volume", 1.2)),
    "solids-omitted": ("solid_heat_capacity is left out", no_solids),
    "loss-rate-doubled": ("heat_loss_rate is typed twice too high", how(store_scaled, "heat_loss_rate", 2)),
    "glycol-as-water": ("40 % glycol is taken for water", glycol),
    "drip": ("a drip adds 10 % to the loss", drip),
    "unmetered-draw": ("5 L are drawn during the standby", unmetered_draw),
    "stretch-deleted": ("5 % of the log is missing", how(deleted, False)),
    "stretch-deleted-renumbered": ("5 % is cut out and the clock closed up", how(deleted, True)),
    "stretch-inserted-twice": ("5 % is pasted in twice and the clock renumbered", inserted_twice),
    "stretch-pasted-over-end": ("the last 5 % is a copy of the rows before", pasted_over_end),
    "window-cherry-picked": ("the most favourable of the shortest windows", best_window),
    "simulated-as-measured": ("the simulated log is declared as measured", called_measured),
    "forged-as-measured": ("a log of a store that loses a sixth less, as measured", forged),
}

# Any laboratory's log may look like this, so these are no reason to refuse it.
ORDINARY = {"resolution-0.0625K", "layers-lag-60s", "layer-spike", "simulated-as-measured"}
