"""What is known of a store, from a certificate or from a model's file. Values are in SI."""

import math
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from tesstd.simulation.model import Losses
from tesstd.simulation.properties import SPECIFIC_HEAT

ASSUMED = "assumed"
# Usual for an upright hot-water store.
_HEIGHT_PER_DIAMETER = 2.5
# EN 12897 rates a primary coil at 15 L/min, and the US tests draw at most 3 gal/min. In kg/s.
_RATING_FLOWS = {"charge": (0.25, "15 L/min"), "discharge": (0.189, "3 gal/min")}


class Known(NamedTuple):
    value: Any
    basis: str
    """Where it comes from. That of an assumed value starts with that word."""

    def giving(self, value: Any, *others: "Known") -> "Known":
        """A value that is calculated from this one. It names whichever of the `others` is assumed."""
        assumed = [each.basis for each in others if each.basis.startswith(ASSUMED) and each.basis != self.basis]
        return Known(value, "; ".join([self.basis, *(f"with a value that is {basis}" for basis in assumed)]))


def assumed(value: Any, why: str = "") -> Known:
    return Known(value, f"{ASSUMED}: {why}" if why else ASSUMED)


def usual_height(volume: float) -> Known:
    return assumed((4 * volume * _HEIGHT_PER_DIAMETER**2 / math.pi) ** (1 / 3), "the height is 2.5 diameters")


@dataclass(frozen=True, kw_only=True)
class Circuit:
    """Heights are shares of the store's."""

    inlet: Known
    outlet: Known
    coil_ua: Known | None = None
    coil_area: Known | None = None
    mixed_share: Known | None = None
    coil_span: tuple[float, float] | None = None
    """The lowest and the highest point of a coil whose path is known."""


def _direct(inlet: float) -> Circuit:
    return Circuit(inlet=assumed(inlet), outlet=assumed(1 - inlet))


@dataclass(frozen=True, kw_only=True)
class ExportedStore:
    manufacturer: str | None
    model: str
    source: str
    """The certificate by its number, or the model's file."""
    simulated: bool
    notes: tuple[str, ...] = ()
    volume: Known
    height: Known
    loss_rate: Known
    losses: Known | None = None
    """Where the heat leaves, in proportion."""
    conductivity: Known = field(default=assumed(0.64, "that of water alone"))
    charge: Circuit = field(default=_direct(1.0))
    discharge: Circuit = field(default=_direct(0.0))
    heater_power: Known = field(default=assumed(3000.0))
    heater_height: Known = field(default=assumed(0.1))
    thermostat_height: Known = field(default=assumed(0.33))
    deadband: Known = field(default=assumed(2.0))

    @property
    def diameter(self) -> Known:
        return self.height.giving(math.sqrt(4 * self.volume.value / (math.pi * self.height.value)), self.volume)

    @property
    def loss_paths(self) -> Losses:
        """Scaled to the loss rate. Without better knowledge, each square metre loses the same."""
        height = self.height.value
        even = Losses.by_surface(diameter=self.diameter.value, height=height, cross_section=self.volume.value / height)
        shares: Losses = self.losses.value if self.losses else even
        scale = self.loss_rate.value / shares.total
        fittings = tuple((height, rate * scale) for height, rate in shares.fittings)
        return Losses(side=shares.side * scale, lid=shares.lid * scale, base=shares.base * scale, fittings=fittings)

    def effectiveness(self, circuit: str) -> Known | None:
        """1 − exp(−UA/ṁc_p) of a coil, which holds for one flow rate."""
        if not (ua := getattr(self, circuit).coil_ua):
            return None
        mass_flow, words = _RATING_FLOWS[circuit]
        return Known(
            -math.expm1(-ua.value / (mass_flow * SPECIFIC_HEAT)), f"{ua.basis}; at an {ASSUMED} flow of {words}"
        )
