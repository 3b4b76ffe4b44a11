"""Simulated logs whose indices are known in closed form, and submissions for them. Water comes from CoolProp."""

import copy
import math
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import yaml
from CoolProp.CoolProp import PropsSI

import tesstd
from tesstd.evaluation.uncertainty import FROM_LOG

ROOT = Path(__file__).parents[1]
EXAMPLES = ROOT / "examples"
CASES = ROOT.parent / "shared" / "cases"
PASSWORD = "correct horse"
VOLUME = 0.3
UNITS = {"flow": "L/min", "power": "W", "energy": "kWh", "fraction": "%"}

needs_poppler = pytest.mark.skipif(not shutil.which("pdfsig"), reason="poppler-utils is not installed")
needs_cases = pytest.mark.skipif(not CASES.is_dir(), reason="the acceptance cases are not beside this checkout")


def water(name, celsius):
    return PropsSI(name, "T", np.asarray(celsius) + 273.15, "P", 5e5, "Water")


def exergy(celsius, ambient=20.0):
    return water("H", celsius) - water("H", ambient) - (ambient + 273.15) * (water("S", celsius) - water("S", ambient))


def _layers(temperatures, count=2):
    return {f"T{number + 1}": temperatures for number in range(count)}


def cooling(ua=2.0, hours=12, step=60):
    """A uniform store that cools from 60 °C."""
    time = np.arange(0, hours * 3600 + 1, step, dtype=float)
    store = 20 + 40 * np.exp(-ua * time / (VOLUME * water("D", 60) * water("C", 58)))
    return pd.DataFrame({"t": time, "ambient": 20.0, **_layers(store)})


def steady_heating(watts=50.0):
    time = np.arange(0, 3 * 3600 + 1, 60, dtype=float)
    outlet = 45 - watts / (1.25 / 60000 * water("D", 45) * water("C", 44.7))
    columns = {"charge_inlet": 45.0, "charge_outlet": outlet, "charge_flow": 1.25}
    return pd.DataFrame({"t": time, "ambient": 20.0, **columns, **_layers(44.0 + time * 1e-9)})


def mixed_charge(effectiveness=1.0, start=20.0, rise=25.0, hours=2.1):
    """A fully mixed store with no loss, filled in 2 h after five minutes at rest."""
    time = np.arange(0, 300 + hours * 3600 + 1, 10, dtype=float)
    flowing = time >= 300
    inlet = start + rise
    store = inlet - rise * np.exp(-effectiveness * np.maximum(time - 300, 0) / 7200)
    columns = {
        "charge_inlet": np.where(flowing, inlet, np.nan),
        "charge_outlet": np.where(flowing, inlet - effectiveness * (inlet - store), np.nan),
        "charge_flow": flowing * VOLUME * water("D", start) / water("D", inlet) / 7200 * 60000,
    }
    return pd.DataFrame({"t": time, "ambient": 20.0, **columns, **_layers(store)})


def piston_cycle(standby_hours=24.1):
    """A store that neither mixes nor loses heat: charged from 30 to 55 °C, left, and emptied by water at 20 °C."""
    discharge_start = 7500 + standby_hours * 3600
    time = np.arange(0, discharge_start + 7600, 10, dtype=float)
    charging, discharging = (time >= 100) & (time < 7500), (time >= discharge_start) & (time < discharge_start + 7400)
    filled, emptied = np.clip((time - 100) / 7200, 0, 1), np.clip((time - discharge_start) / 7200, 0, 1)
    mass_flow = VOLUME * water("D", 30) / 7200
    columns = {
        "charge_inlet": 55.0,
        "charge_outlet": np.where(filled < 1, 30.0, 55.0),
        "charge_flow": charging * mass_flow / water("D", 55) * 60000,
        "discharge_inlet": 20.0,
        "discharge_outlet": np.where(emptied < 1, 55.0, 20.0),
        "discharge_flow": discharging * mass_flow / water("D", 20) * 60000,
    }
    return pd.DataFrame({"t": time, "ambient": 20.0, **columns, **_layers(30 + 25 * filled - 35 * emptied)})


def piston_draws(valve=False):
    """42 equal draws, 180 L in all, from a 300 L store at 80 °C that neither mixes nor loses heat."""
    time = np.arange(0, 86401, 10, dtype=float)
    drawing = (time % 1800 >= 600) & (time % 1800 < 660) & (time < 42 * 1800)
    tap = drawing * 180 / 42
    share = water("D", 45) * (water("H", 45) - water("H", 10)) / water("D", 10) / (water("H", 80) - water("H", 10))
    through = tap * share if valve else tap
    emptied = np.cumsum(through) / 6 * water("D", 10) / (300 * water("D", 80))
    columns = {"discharge_inlet": 10.0, "discharge_outlet": 80.0, "discharge_flow": through}
    columns |= {"tap_temperature": 45.0, "tap_flow": tap} if valve else {}
    return pd.DataFrame({"t": time, "ambient": 20.0, **columns, **_layers(80 - 70 * emptied)})


def _thermostat(time, drawn_watts, *, volume, setpoint, ambient, ua, watts, gain, band):
    """A uniform store and its heater's power, balanced step by step so that the trapezoid rule is exact."""
    capacity = volume * water("D", setpoint) * water("C", setpoint)
    store, power, step, capacity = [float(setpoint)], [0.0], float(time[1] - time[0]), float(capacity)
    for drawn in ((drawn_watts[:-1] + drawn_watts[1:]) / 2).tolist():
        power.append(float(watts * (store[-1] < (setpoint if power[-1] else setpoint - band))))
        net = gain * ((power[-2] + power[-1]) / 2) - drawn - ua * (store[-1] - ambient)
        store.append(store[-1] + net * step / capacity)
    return np.array(store), np.array(power)


def held_hot(ua=1.5, volume=VOLUME):
    time = np.arange(0, 96 * 3600 + 1, 120, dtype=float)
    store, power = _thermostat(
        time, 0 * time, volume=volume, setpoint=65, ambient=20, ua=ua, watts=1000, gain=1, band=1
    )
    return pd.DataFrame({"t": time, "ambient": 20.0, "electric_power": power, **_layers(store)})


def celsius(fahrenheit):
    return (fahrenheit - 32) / 1.8


def _timetable(profile):
    for draw in yaml.safe_load((ROOT / "procedures" / "profiles" / f"{profile}.yaml").read_bytes())["draws"]:
        yield int(draw["at"][:2]) * 3600 + int(draw["at"][3:]) * 60, draw


def daily_use(pattern="medium", gain=0.98, watts=4500, ua=2.0, ambient=67.5, outlet=125, hours=24):
    """A heater that turns each joule of electricity into `gain` joules of heat."""
    time = np.arange(-10, hours * 3600 + 60, 10, dtype=float)
    flow = np.zeros(len(time))
    for start, draw in _timetable(f"uef-{pattern}"):
        gallons, rate = (float(draw[key].split()[0]) for key in ("volume", "flow"))
        rows = round(gallons / rate * 6)
        flow[start // 10 + 1 :][:rows] = gallons * 6 / rows * 3.785411784
    cold, hot, room = celsius(58), celsius(outlet), celsius(ambient)
    drawn = flow / 60000 * water("D", cold) * (water("H", hot) - water("H", cold))
    store, power = _thermostat(
        time, drawn, volume=VOLUME, setpoint=hot, ambient=room, ua=ua, watts=watts, gain=gain, band=3
    )
    columns = {"electric_power": power, "discharge_inlet": cold, "discharge_outlet": hot, "discharge_flow": flow}
    return pd.DataFrame({"t": time + 10, "ambient": room, **columns, **_layers(store)})


def tapping_day(profile="M", gain=1.0, watts=3000, ua=1.5, volume=VOLUME, step=10, hours=24, hot=65):
    """A uniform store at about `hot`, from which each draw takes exactly its heat. The first comes after 60 s."""
    time = np.arange(0, hours * 3600 + 120, step, dtype=float)
    drawn, draws = np.zeros(len(time)), list(_timetable(f"eu-{profile.lower()}"))
    for start, draw in draws:
        heat, flow = float(draw["energy"].split()[0]) * 3.6e6, float(draw["flow"].split()[0]) / 60
        rows = int(heat / (flow * 4190 * (hot - 9)) / step)
        drawn[(start - draws[0][0] + 60) // step :][:rows] = heat / (rows * step)
    store, power = _thermostat(
        time, drawn, volume=volume, setpoint=hot, ambient=20, ua=ua, watts=watts, gain=gain, band=2
    )
    flow = np.zeros(len(time))
    flow[drawn > 0] = drawn[drawn > 0] / (water("H", store[drawn > 0]) - water("H", 10)) / water("D", 10) * 60000
    columns = {"electric_power": power, "discharge_inlet": 10.0, "discharge_outlet": store, "discharge_flow": flow}
    return pd.DataFrame({"t": time, "ambient": 20.0, **columns, **_layers(store)})


def mixed_draw(step=5, cold=10.0):
    """A fully mixed store at 60 °C, drawn at 10 L/min until it is at 35 °C."""
    time = np.arange(0, 1500, step, dtype=float)
    flowing = (time >= 120) & (time < 1380)
    passed = np.clip(time - 120 + step / 2, 0, 1260) / 6000 * water("D", cold) / (VOLUME * water("D", 60))
    store = cold + (60 - cold) * np.exp(-passed)
    columns = {"discharge_inlet": cold, "discharge_outlet": store, "discharge_flow": flowing * 10.0}
    return pd.DataFrame({"t": time, "ambient": 20.0, **columns, **_layers(store)})


def first_hour(draws=((0, 15, 125, 110), (40, 45, 122, 107), (60, 62, 116, 107))):
    """Each draw is its first and last minute, and the outlet in °F, which falls in the draw's last two minutes."""
    time = np.arange(-180, 4200, 5, dtype=float)
    flowing = np.any([(time >= 60 * start) & (time < 60 * end) for start, end, *_ in draws], axis=0)
    moments = [60 * minute for start, end, *_ in draws for minute in (start, max(end - 2, start + 1e-6), end)]
    outlet = celsius(np.interp(time, moments, [each for *_, hot, last in draws for each in (hot, hot, last)]))
    power, flow, cold = 4500.0 * ((time >= 60) & (time < 3600)), flowing * 3 * 3.785411784, celsius(58)
    net = power - 50 - flow / 60000 * water("D", cold) * 4181 * (outlet - cold)
    mean = celsius(125) + (np.cumsum(net) - net / 2) * 5 / (VOLUME * water("D", celsius(125)) * 4181)
    columns = {"electric_power": power, "discharge_inlet": cold, "discharge_outlet": outlet, "discharge_flow": flow}
    top = outlet - time * 4e-5
    return pd.DataFrame({"t": time + 180, "ambient": celsius(67.5), **columns, "T1": 2 * mean - top, "T2": top})


def monitored_year():
    """Daily energies of a uniform store that gains 0.1 K a day and loses a tenth of what it gives."""
    day = np.arange(366)
    columns = {"charge_energy": 1.1 * (2.0 + day % 3), "discharge_energy": 2.0 + day % 3}
    return pd.DataFrame(
        {"t": day * 86400.0, "ambient": 8 - 10 * np.cos(day / 58.2), **columns, **_layers(40 + 0.1 * day)}
    )


PARAMETERS = {
    "uef-24h": {"draw_pattern": "medium", "heater": "resistance"},
    "eu-tapping": {"load_profile": "M", "heater": "resistance"},
}
LOGS = {
    "eu-tapping": tapping_day,
    "v40": mixed_draw,
    "first-hour": first_hour,
    "stratification": mixed_charge,
    "storage-cycle": piston_cycle,
    "seasonal": monitored_year,
    "standing-loss": held_hot,
    "uef-24h": daily_use,
    "cool-down": cooling,
    "heat-loss": steady_heating,
    "charge-25k": mixed_charge,
    "exergy-cycle": piston_cycle,
    "draw-off": piston_draws,
}


def channels_of(frame):
    layers = [name for name in frame if name[0] == "T"]
    channels = {"time": {"column": "t", "unit": "s"}}
    for name in frame.columns.drop(["t", *layers]):
        channels[name] = {"column": name, "unit": UNITS.get(name.rpartition("_")[2], "degC")}
    if layers:
        heights = (np.arange(len(layers)) + 0.5) * 1.5 / len(layers)
        channels["layers"] = [
            {"column": name, "unit": "degC", "height": f"{height:g} m"}
            for name, height in zip(layers, heights, strict=True)
        ]
    return channels


_WRITTEN = {}


def as_csv(frame):
    """Many tests write the same log, and writing it takes longer than reading it."""
    if not all(kind.kind in "fi" for kind in frame.dtypes):
        return frame.to_csv(index=False).encode()
    key = (*frame.columns, *map(str, frame.dtypes), hash(frame.to_numpy(float).tobytes()))
    if key not in _WRITTEN:
        _WRITTEN[key] = frame.to_csv(index=False).encode()
        if len(_WRITTEN) > 40:
            del _WRITTEN[next(iter(_WRITTEN))]
    return _WRITTEN[key]


class Bench:
    """Builds a submission in a folder. `data` and its parts may be edited before `evaluate` or `faults`."""

    def __init__(self, folder):
        self.folder = folder
        self.store = {"volume": "300 L", "height": "1.5 m", "heat_loss_rate": "0 W/K"}
        self.data = {
            "format": 1,
            "product": {"manufacturer": "Example Tanks", "model": "ET-300"},
            "laboratory": {"name": "Example Laboratory"},
            "store": self.store,
            "tests": [],
        }

    def add(self, procedure, frame=None, **entries):
        frame = LOGS[procedure]() if frame is None else frame
        name = f"log{len(self.data['tests']) + 1}.csv"
        (self.folder / name).write_bytes(as_csv(frame))
        test = {"procedure": procedure, "file": name, "origin": "simulated", "channels": channels_of(frame)}
        test |= ({"parameters": dict(PARAMETERS[procedure])} if procedure in PARAMETERS else {}) | entries
        self.data["tests"].append(test)
        return test

    def write(self):
        path = self.folder / "submission.yaml"
        path.write_text(yaml.safe_dump(copy.deepcopy(self.data), allow_unicode=True, sort_keys=False), encoding="utf-8")
        return path

    def evaluate(self, number=0):
        return tesstd.evaluate(self.write()).tests[number]

    def faults(self):
        with pytest.raises(tesstd.InputError) as raised:
            tesstd.evaluate(self.write())
        assert all(fault.file and fault.remedy for fault in raised.value.faults)
        return raised.value.faults


def values(test):
    return {name: index.value for name, index in test.indices.items()}


def declared_part(index):
    """The expanded uncertainty from the declared errors alone."""
    return 2 * math.hypot(*(line.standard_uncertainty for line in index.budget if line.declared != FROM_LOG))


def failed(test):
    return {condition.id for condition in test.conditions if condition.status == "failed"}


def codes(findings):
    return {finding.code for finding in findings}


def pdf_pages(path):
    """The text of each page by poppler, with white space folded. Any complaint about the PDF fails the test."""
    run = subprocess.run(["pdftotext", "-enc", "UTF-8", path, "-"], capture_output=True, check=True)
    assert not run.stderr
    return [" ".join(page.split()) for page in run.stdout.decode().split("\f")[:-1]]
