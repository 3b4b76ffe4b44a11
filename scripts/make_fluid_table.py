"""Fit CoolProp's liquids and write tesstd/physics/fluids.json, so that users need not install or import CoolProp.

Each property is a Chebyshev series over temperature and, for glycols, mass fraction. The series is for c_p/T, from
which enthalpy, entropy and exergy follow by exact integration and so stay consistent with each other.
"""

import json
from pathlib import Path

import CoolProp
import numpy as np
from CoolProp.CoolProp import PropsSI
from numpy.polynomial import Chebyshev, chebyshev

PRESSURE = 5e5  # Keeps water liquid up to 150 °C.
WATER = (273.15, 423.15)
GLYCOL = (223.15, 373.15)
FRACTIONS = (0.1, 0.6)


def water() -> dict:
    def series(name: str, power: int) -> list[float]:
        fit = Chebyshev.interpolate(lambda t: PropsSI(name, "T", t, "P", PRESSURE, "Water") * t**power, 16, WATER)
        return fit.coef.tolist()

    return {"temperatures": WATER, "density": series("D", 0), "entropy_slope": series("C", -1)}


def glycol(code: str) -> dict:
    fractions = np.linspace(*FRACTIONS, 51)
    names = [f"INCOMP::{code}[{fraction:.2f}]" for fraction in fractions]
    freezing = [PropsSI("T_freeze", "T", 300, "P", PRESSURE, name) for name in names]
    points = [
        (t, fraction, PropsSI("D", "T", t, "P", PRESSURE, name), PropsSI("C", "T", t, "P", PRESSURE, name) / t)
        for fraction, name, lowest in zip(fractions, names, freezing, strict=True)
        for t in np.linspace(max(lowest + 0.01, GLYCOL[0]), GLYCOL[1], 60)
    ]
    t, fraction, density, entropy_slope = np.array(points).T
    basis = chebyshev.chebvander2d(np.interp(t, GLYCOL, (-1, 1)), np.interp(fraction, FRACTIONS, (-1, 1)), (9, 5))

    def series(values: np.ndarray) -> list[list[float]]:
        return np.linalg.lstsq(basis, values)[0].reshape(10, 6).tolist()

    return {
        "temperatures": GLYCOL,
        "fractions": FRACTIONS,
        "freezing_point": Chebyshev.fit(fractions, freezing, 5, FRACTIONS).coef.tolist(),
        "density": series(density),
        "entropy_slope": series(entropy_slope),
    }


if __name__ == "__main__":
    table = {
        "source": f"Fitted to CoolProp {CoolProp.__version__} (Bell et al. 2014) by scripts/make_fluid_table.py",
        "pressure_pa": PRESSURE,
        "water": water(),
        "propylene": glycol("MPG"),
        "ethylene": glycol("MEG"),
    }
    lines = ",\n".join(f" {json.dumps(key)}: {json.dumps(value)}" for key, value in table.items())
    (Path(__file__).parents[1] / "tesstd" / "physics" / "fluids.json").write_text("{\n" + lines + "\n}\n")
