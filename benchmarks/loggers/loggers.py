"""Loggers as laboratories have them. Each records the same true signals in its own way, and says so truthfully."""

import copy

import numpy as np
import pandas as pd
import yaml

START = pd.Timestamp("2026-03-02 08:00:00")
PIPE_COOLING_S = 1200


class NotApplicableError(Exception):
    """The test has no channel that this logger records differently."""


class Recording:
    """A test's true signals (s, degC, L/min and W, straight between rows), and the files made from them."""

    def __init__(self, folder, interval, phase, seed):
        self.signals = pd.read_csv(folder / "signals.csv")
        self.submission = copy.deepcopy(yaml.safe_load((folder / "submission.yaml").read_text(encoding="utf-8")))
        self.test = self.submission["tests"][0]
        self.channels = self.test["channels"]
        single = {role: entry for role, entry in self.channels.items() if role not in ("time", "layers")}
        self.meters = [entry for entry in single.values() if entry["unit"] != "degC"]
        self.thermometers = [entry for entry in single.values() if entry["unit"] == "degC"] + self.channels["layers"]
        self.flow_past = {
            entry["column"]: single[role.split("_")[0] + "_flow"]["column"]
            for role, entry in single.items()
            if entry["unit"] == "degC" and role != "ambient"
        }
        self.interval, self.rng = interval, np.random.default_rng(seed)
        self.t = np.arange(phase * interval, self.signals.t.iloc[-1], interval)
        self.log = pd.DataFrame(
            {"t": self.t} | {entry["column"]: self.read(entry, self.t) for entry in self.thermometers + self.meters}
        )
        self.files = {}

    def true(self, column, t):
        times, values = self.signals.t.to_numpy(), self.signals[column].to_numpy()
        now = np.interp(t, times, values)
        if column not in self.flow_past:
            return now
        # A pipe in which nothing flows cools towards the room.
        flow = self.signals[self.flow_past[column]].to_numpy()
        flowing = np.flatnonzero(flow > 0)
        last = np.searchsorted(times[flowing], t, "right") - 1
        room, row = self.true("T_amb", t), flowing[np.maximum(last, 0)]
        idle = room + (last >= 0) * (values[row] - room) * np.exp(-np.maximum(t - times[row], 0) / PIPE_COOLING_S)
        return np.where(np.interp(t, times, flow) > 0, now, idle)

    def read(self, entry, t, noise=0.01):
        values = self.true(entry["column"], t)
        if entry["unit"] == "degC":
            return (values + self.rng.normal(0, noise, len(t))).round(3)
        return (values * (1 + self.rng.normal(0, 0.002, len(t)))).round(3)

    def total(self, meter, t):
        """Litres or watt-hours since the start."""
        times = np.union1d(self.signals.t, t)
        rate = self.true(meter["column"], times)
        return np.interp(
            t, times, np.r_[0, np.cumsum(np.diff(times) * (rate[1:] + rate[:-1]) / 2)]
        ) / per_hour_or_minute(meter)

    def need_meters(self):
        if not self.meters:
            raise NotApplicableError
        return self.meters

    def write(self, folder):
        folder.mkdir(parents=True, exist_ok=True)
        for name, table in (self.files or {"log.csv": self.log}).items():
            table.to_csv(folder / name, index=False, float_format="%.10g", lineterminator="\n")
        (folder / "submission.yaml").write_text(
            yaml.safe_dump(self.submission, sort_keys=False, default_flow_style=None, width=140), encoding="utf-8"
        )


def per_hour_or_minute(meter):
    return 3600 if meter["unit"] == "W" else 60


def stamps(seconds):
    return (START + pd.to_timedelta(np.round(np.asarray(seconds) * 1000), "ms")).strftime("%Y-%m-%dT%H:%M:%S.%f").str[
        :-3
    ] + "Z"


def as_amount(meter, **keys):
    meter.update(unit="Wh" if meter["unit"] == "W" else "L", **keys)


def plain(r):
    """Instant readings to 1 mK. The yardstick for the others' uncertainties."""


def tenths(r, step=0.1):
    """Temperatures to 0.1 K."""
    for entry in r.thermometers:
        r.log[entry["column"]] = (np.round(r.read(entry, r.t, noise=0.02) / step) * step).round(4)


def sixteenths(r):
    """Digital sensors, which count in 1/16 K."""
    tenths(r, 1 / 16)


def ripple(r):
    """Thermocouples whose cold junction follows the air conditioning by 0.15 K."""
    for entry in r.thermometers:
        r.log[entry["column"]] = (r.log[entry["column"]] + 0.15 * np.sin(2 * np.pi * r.t / 450)).round(3)


def meter_means(r):
    """Flow and power as means over the interval before the row."""
    for meter in r.need_meters():
        amount = np.diff(r.total(meter, np.r_[r.t[0] - r.interval, r.t]))
        r.log[meter["column"]] = (amount * per_hour_or_minute(meter) / r.interval).round(3)
        meter["readings"] = "mean-before"


def means_of_tenths(r):
    """Each temperature is the mean of ten quiet readings to 0.1 K, taken around its row."""
    for entry in r.thermometers:
        scans = [
            r.read(entry, r.t + share * r.interval, noise=0.005).round(1) for share in np.linspace(-0.45, 0.45, 10)
        ]
        if entry["column"] not in r.flow_past:
            r.log[entry["column"]] = np.mean(scans, axis=0).round(2)


def amount_per_row(r):
    """Litres and watt-hours since the row before."""
    for meter in r.need_meters():
        r.log[meter["column"]] = np.diff(r.total(meter, np.r_[r.t[0] - r.interval, r.t]).round(3)).round(3)
        as_amount(meter, cumulative=False)


def counter(r, digit=0.001, refresh=None):
    """Counters to 1 mL and 10 mWh."""
    for meter in r.need_meters():
        step = digit * (10 if meter["unit"] == "W" else 1)
        moments = r.t if refresh is None else np.floor(r.t / refresh) * refresh
        r.log[meter["column"]] = (np.floor((r.total(meter, moments) + 4821.037) / step) * step).round(3)
        as_amount(meter, cumulative=True)


def coarse_counter(r):
    """Counters to 0.1 L and 1 Wh."""
    counter(r, digit=0.1)


def polled_counter(r):
    """Counters that refresh only every other row."""
    counter(r, refresh=2 * r.interval)


def row_per_reading(r):
    """A database dump with an id column. The sensors of one scan are stamped 4 ms apart."""
    parts = [
        pd.DataFrame({"s": r.t + 0.004 * n, "sensor": column, "value": r.log[column]})
        for n, column in enumerate(r.log.columns[1:])
    ]
    rows = pd.concat(parts).sort_values("s")
    r.files["log.csv"] = pd.DataFrame(
        {
            "id": np.arange(1, len(rows) + 1),
            "timestamp": stamps(rows.s),
            "sensor": rows.sensor.to_numpy(),
            "value": rows.value.to_numpy(),
        }
    )
    del r.channels["time"]


def on_change(r):
    """Home Assistant: temperatures to 0.1 K, and a row only when a reading changes, or at the end of the export."""
    tenths(r)
    parts = []
    for column in r.log.columns[1:]:
        values = r.log[column].to_numpy()
        written = np.r_[True, np.diff(values) != 0]
        written[-1] = True
        parts.append(
            pd.DataFrame({"entity_id": column, "state": values[written], "last_changed": stamps(r.t[written])})
        )
    r.files["log.csv"] = pd.concat(parts)
    del r.channels["time"]


def two_loggers(r):
    """The meters have a logger of their own, a little faster and out of step."""
    t = np.arange(0.11 * r.interval, r.signals.t.iloc[-1], 0.8 * r.interval)
    r.files["meters.csv"] = pd.DataFrame(
        {"Time": stamps(t)} | {meter["column"]: r.read(meter, t) for meter in r.need_meters()}
    )
    r.files["temperatures.csv"] = pd.DataFrame(
        {"Time": stamps(r.t)} | {each["column"]: r.log[each["column"]] for each in r.thermometers}
    )
    r.test["file"] = list(r.files)
    del r.channels["time"]


LOGGERS = {
    each.__name__.replace("_", "-"): each
    for each in (
        plain,
        tenths,
        sixteenths,
        ripple,
        means_of_tenths,
        meter_means,
        amount_per_row,
        counter,
        coarse_counter,
        polled_counter,
        row_per_reading,
        on_change,
        two_loggers,
    )
}
