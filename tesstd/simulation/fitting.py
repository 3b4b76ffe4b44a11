"""The loss rate, coil UA and conductivity with which a model follows a log most closely."""

from dataclasses import dataclass, replace

import numpy as np

from tesstd.physics.fluids import Array
from tesstd.record import Record, runs
from tesstd.simulation.model import Model
from tesstd.simulation.replay import Trace, flowing, replay

_MOST_TRIALS = 40
_WIDEST_FACTOR = 100.0
_COVERAGE = 2
# However small the misfit, the model's constant specific heat and its time step leave this relative error.
_OWN_ERROR = 0.002
_LONG_REST, _SETTLING = 3600.0, 900.0


@dataclass(frozen=True, kw_only=True)
class Fitted:
    name: str
    title: str
    unit: str
    start: float
    value: float
    expanded_uncertainty: float | None
    """None if the log does not determine the value."""


@dataclass(frozen=True)
class Fit:
    values: list[Fitted]
    converged: bool
    traces: list[Trace]


def fit(model: Model, record: Record) -> Fit:
    """Least squares over all sensors and rows. A coil is fitted if it has a given UA and flow in the log."""
    from scipy.optimize import least_squares

    coils = {name: coil for name in flowing(record) if (coil := model.connections[name].coil) and coil.ua}
    # Logarithms keep the values positive, but cannot start from zero.
    unknowns = [
        ("heat_loss_rate", "Heat-loss rate", "W/K", model.heat_loss_rate or 1.0),
        ("conductivity", "Effective conductivity", "W/(m·K)", model.conductivity or 0.64),
        *((f"{name}_coil_ua", f"UA of the {name} coil", "W/K", coil.ua or 0.0) for name, coil in coils.items()),
    ]
    starts = np.array([unknown[-1] for unknown in unknowns])

    def varied(logarithms: Array) -> Model:
        loss, conductivity, *rates = (starts * np.exp(logarithms - 1)).tolist()
        connections = model.connections | {
            name: replace(model.connections[name], coil=replace(coil, ua=rate))
            for (name, coil), rate in zip(coils.items(), rates, strict=True)
        }
        return replace(model, heat_loss_rate=loss, conductivity=conductivity, connections=connections)

    restarts, reach = _restarts(record), np.log(_WIDEST_FACTOR)
    found = least_squares(
        lambda logarithms: np.concatenate([trace.deviations for trace in replay(varied(logarithms), record, restarts)]),
        np.ones(len(starts)),  # The solver sizes its first step by the start, so that is not zero.
        bounds=(1 - reach, 1 + reach),
        xtol=1e-4,
        ftol=1e-5,
        max_nfev=_MOST_TRIALS,
    )
    traces = replay(varied(found.x), record)
    misfits = np.split(found.fun, np.cumsum([len(trace.deviations) for trace in traces[:-1]], dtype=int))
    spreads = _COVERAGE * np.hypot(_standard_errors(found.jac, misfits), _OWN_ERROR)
    known = (spreads < 1) & (np.abs(found.x - 1) < 0.98 * reach)
    values = [
        Fitted(
            name=name,
            title=title,
            unit=unit,
            start=start,
            value=float(value),
            expanded_uncertainty=float(value * spread) if determined else None,
        )
        for (name, title, unit, start), value, spread, determined in zip(
            unknowns, starts * np.exp(found.x - 1), spreads, known, strict=True
        )
    ]
    return Fit(values, bool(found.success), traces)


def _restarts(record: Record) -> set[int]:
    """The rows where a long rest has settled, and where it ends.

    Run straight through, the fit would bend the loss rate to make up for what the model gets wrong during flow.
    """
    rows = set()
    for first, stop in zip(*runs(~record.any_active(record.meters)), strict=True):
        if record.time[stop - 1] - record.time[first] >= _LONG_REST:
            rows |= {int(np.searchsorted(record.time, record.time[first] + _SETTLING)), int(stop - 1)}
    return rows


def _standard_errors(jacobian: Array, deviations: list[Array]) -> Array:
    """Of the logarithms. A model's misfit lasts for many rows, so these do not count as independent readings."""
    squares = max(sum(float(each @ each) for each in deviations), 1e-30)
    correlation = min(max(sum(float(each[1:] @ each[:-1]) for each in deviations) / squares, 0), 1 - 1e-9)
    rows_per_reading = min((1 + correlation) / (1 - correlation), max(map(len, deviations)))
    variance = rows_per_reading * squares / max(len(jacobian) - jacobian.shape[1], 1)
    _, singular, directions = np.linalg.svd(jacobian, full_matrices=False)
    return np.asarray(np.sqrt(variance * ((directions / np.maximum(singular, 1e-30)[:, None]) ** 2).sum(axis=0)))
