"""The channels that a test can have: what each measures, and in which circuit."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Literal

from tesstd.messages import Message, Term, Worded, listed

Role = Literal["ambient", "layer", "inlet", "outlet", "flow", "energy", "power", "fraction"]

ELECTRICITY = "electric_power"


@dataclass(frozen=True)
class Channel:
    name: str
    role: Role
    circuit: str | None
    words: Message
    """What a page calls it in a sentence."""
    legend: Message
    """What the key of a chart calls it."""

    @property
    def is_pipe(self) -> bool:
        """Whether it is a temperature that means something only while its circuit flows."""
        return self.role in ("inlet", "outlet")

    @property
    def is_temperature(self) -> bool:
        return self.is_pipe or self.role in ("ambient", "layer")

    @property
    def is_meter(self) -> bool:
        """Whether it is a rate that starts and stops."""
        return self.role in ("flow", "power")

    @property
    def term(self) -> Term:
        return Term(self.name, self.words)

    @property
    def spaced_term(self) -> Term:
        """For the messages that spell its key with spaces."""
        return Term(self.name.replace("_", " "), self.words)


_ROLES: dict[str, tuple[Role, str | None]] = {
    "ambient": ("ambient", None),
    "layers": ("layer", None),
    "charge_inlet": ("inlet", "charge"),
    "charge_outlet": ("outlet", "charge"),
    "charge_flow": ("flow", "charge"),
    "charge_energy": ("energy", "charge"),
    "discharge_inlet": ("inlet", "discharge"),
    "discharge_outlet": ("outlet", "discharge"),
    "discharge_flow": ("flow", "discharge"),
    "discharge_energy": ("energy", "discharge"),
    "tap_temperature": ("outlet", "tap"),
    "tap_flow": ("flow", "tap"),
    ELECTRICITY: ("power", None),
    "melted_fraction": ("fraction", None),
}
_WORDING = {
    message.id: message
    for message in (
        Message("channel.ambient", "ambient temperature"),
        Message("legend.ambient", "Ambient"),
        Message("channel.layers", "layers"),
        Message("legend.layers", "Layers"),
        Message("channel.charge_inlet", "charge inlet temperature"),
        Message("legend.charge_inlet", "Charge inlet"),
        Message("channel.charge_outlet", "charge outlet temperature"),
        Message("legend.charge_outlet", "Charge outlet"),
        Message("channel.charge_flow", "charge flow rate"),
        Message("legend.charge_flow", "Charge flow"),
        Message("channel.charge_energy", "metered charge energy"),
        Message("legend.charge_energy", "Charge energy"),
        Message("channel.discharge_inlet", "discharge inlet temperature"),
        Message("legend.discharge_inlet", "Discharge inlet"),
        Message("channel.discharge_outlet", "discharge outlet temperature"),
        Message("legend.discharge_outlet", "Discharge outlet"),
        Message("channel.discharge_flow", "discharge flow rate"),
        Message("legend.discharge_flow", "Discharge flow"),
        Message("channel.discharge_energy", "metered discharge energy"),
        Message("legend.discharge_energy", "Discharge energy"),
        Message("channel.tap_temperature", "tap temperature"),
        Message("legend.tap_temperature", "Tap temperature"),
        Message("channel.tap_flow", "tap flow rate"),
        Message("legend.tap_flow", "Tap flow"),
        Message("channel.electric_power", "electric power"),
        Message("legend.electric_power", "Electric power"),
        Message("channel.melted_fraction", "melted fraction"),
        Message("legend.melted_fraction", "Melted fraction"),
    )
}
_LAYER = "layer "


def layer_name(number: int) -> str:
    """Layers count from 1, in the order of the submission."""
    return f"{_LAYER}{number}"


@cache
def channel(name: str) -> Channel:
    """By its key in a submission, or by a layer's name."""
    if name in _ROLES:
        return Channel(name, *_ROLES[name], _WORDING[f"channel.{name}"], _WORDING[f"legend.{name}"])
    words = Message("channel.layer", "layer {number}", number=int(name.removeprefix(_LAYER)))
    return Channel(name, "layer", None, words, _WORDING["legend.layers"])


def channel_list(names: Iterable[str], most: int = 12) -> Worded:
    return listed((channel(name).term for name in names), most)


def channel_in(circuit: str, role: Role) -> str:
    """The name of a circuit's channel. The tap has one temperature, which serves as its inlet too."""
    return "tap_temperature" if circuit == "tap" and role in ("inlet", "outlet") else f"{circuit}_{role}"


PIPE_FLOWS = {
    name: channel_in(circuit, "flow") for name, (_, circuit) in _ROLES.items() if circuit and channel(name).is_pipe
}
"""Each pipe temperature, and the flow without which it means nothing."""
