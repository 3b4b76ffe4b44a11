"""The inputs of a test that may be in error, and what a Record becomes when they are."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from tesstd.physics.fluids import Array
from tesstd.record import Record

ROOT_THREE = math.sqrt(3)


@dataclass(frozen=True, kw_only=True)
class Spread:
    """A systematic error's standard uncertainty: the larger of `least` and `absolute` + `relative`·|value − origin|."""

    stated: str
    absolute: float = 0.0
    relative: float = 0.0
    origin: float = 0.0
    least: float = 0.0
    rectangular: bool = False
    points: tuple[tuple[float, float], ...] = ()
    """In place of the formula: readings in rising order, each with its standard uncertainty."""
    parts: tuple["Spread", ...] = ()
    """In place of the formula: independent errors, which add in quadrature."""

    def standard(self, values: Any) -> Array | float:
        if self.parts:
            return np.sqrt(sum(part.standard(values) ** 2 for part in self.parts))
        if self.points:
            readings, uncertainties = np.transpose(self.points)
            return np.interp(values, readings, uncertainties)
        if not self.relative:
            return max(self.absolute, self.least)
        return np.maximum(self.absolute + self.relative * np.abs(values - self.origin), self.least)

    def deviation(self, normal: float) -> float:
        """The error in standard uncertainties, at the same quantile as a standard normal variable."""
        return ROOT_THREE * math.erf(normal / math.sqrt(2)) if self.rectangular else normal


PROBE_KELVIN = Spread(stated="", absolute=0.5)
PROBE_SHARE = Spread(stated="", relative=0.01)
PROBE_HEIGHT = Spread(stated="", absolute=0.005)


@dataclass(frozen=True, kw_only=True)
class Influence:
    name: str
    target: Literal["channel", "store", "relative_height", "volume"]
    key: str
    """A channel, a field of the store, or the channel of the layer whose height or volume this is."""
    spread: Spread
    declared: bool = True
    """If not, `spread` is only a probe that shows which indices the input affects."""
    group: str | None = None
    partial: bool = False
    """Whether the spread comes from a budget that was itself incomplete."""

    def nominal(self, record: Record) -> Any:
        if self.target == "channel":
            return record.channels[self.key]
        if self.target == "store":
            return getattr(record.store, self.key)
        return getattr(next(layer for layer in record.layers if layer.channel == self.key), self.target)


def in_error(record: Record, errors: Mapping[Influence, Array | float]) -> Record:
    """The record with errors added. Which rows flow stays as it was found, so phases keep their place."""
    channels, store, layers = dict(record.channels), record.store, record.layers
    for influence, error in errors.items():
        value = influence.nominal(record) + error
        if influence.target == "channel":
            channels[influence.key] = value
        elif influence.target == "store":
            change: dict[str, Any] = {influence.key: float(value)}
            store = replace(store, **change)
        else:
            change = {influence.target: float(value)}
            layers = tuple(replace(layer, **change) if layer.channel == influence.key else layer for layer in layers)
    return replace(record, channels=channels, store=store, layers=layers, perturbed=True)


def declared_uncertainties(record: Record, influences: list[Influence]) -> dict[str, float]:
    """The largest standard uncertainty of each channel and each value of the store that declares one."""
    return {
        each.key: float(np.nanmax(each.spread.standard(each.nominal(record)), initial=0))
        for each in influences
        if each.declared and each.target in ("channel", "store")
    }
