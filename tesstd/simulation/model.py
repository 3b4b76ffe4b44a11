"""A store model as its file describes it, in SI. Heights are shares of the store's height."""

import math
from dataclasses import dataclass

CIRCUITS = ("charge", "discharge")


@dataclass(frozen=True, kw_only=True)
class Coil:
    ua: float | None
    """If not given, it follows from convection around a pipe of this length and diameter."""
    length: float = 0.0
    diameter: float = 0.0
    bore: float = 0.0
    """If given, with the diameter of the helix, the film inside the pipe counts too."""
    helix_diameter: float = 0.0
    volume: float = 0.0
    entrainment: float = 0.0
    """The heat that its plumes carry down against the stratification, as a share of the heat that it exchanges."""


@dataclass(frozen=True, kw_only=True)
class Connection:
    """A circuit's way from inlet to outlet: through a coil, or through the store's own water."""

    path: tuple[float, ...]
    inlet_mixing: float = 0.0
    inlet_diameter: float = 0.0
    """If given, the height that the inflow mixes follows from its momentum and its buoyancy."""
    coil: Coil | None = None


@dataclass(frozen=True, kw_only=True)
class Baffle:
    """A sleeve that parts a ring along the wall, with the coils in it, from the core. A plate may halve both."""

    width: float
    opening: float
    discharge_coefficient: float
    plate: float | None = None


@dataclass(frozen=True, kw_only=True)
class Heater:
    power: float
    height: float
    sensor_height: float
    deadband: float


@dataclass(frozen=True, kw_only=True)
class Losses:
    """Where the heat leaves, in W/K, as calculated from the insulation."""

    side: float
    lid: float
    base: float
    fittings: tuple[tuple[float, float], ...]
    """The height and the loss rate of each."""

    @classmethod
    def by_surface(cls, *, diameter: float, height: float, cross_section: float) -> "Losses":
        """Of a cylinder that loses 1 W/K from each square metre."""
        return cls(side=math.pi * diameter * height, lid=cross_section, base=cross_section, fittings=())

    @property
    def total(self) -> float:
        return self.side + self.lid + self.base + sum(rate for _, rate in self.fittings)


@dataclass(frozen=True, kw_only=True)
class Model:
    name: str
    title: str
    volume: float
    """All the water, with that in the coils."""
    height: float
    nodes: int
    heat_loss_rate: float
    solid_heat_capacity: float
    conductivity: float
    """Of water and wall together."""
    connections: dict[str, Connection]
    losses: Losses | None = None
    """They share out `heat_loss_rate`. Without them, it is shared out by surface."""
    baffle: Baffle | None = None
    heater: Heater | None = None
    valve_setting: float | None = None
    warnings: tuple[str, ...] = ()
    """What was guessed in reading its file."""

    @property
    def cross_section(self) -> float:
        return self.volume / self.height

    @property
    def diameter(self) -> float:
        return math.sqrt(4 * self.cross_section / math.pi)

    @property
    def coil_volume(self) -> float:
        return sum(each.coil.volume for each in self.connections.values() if each.coil)
