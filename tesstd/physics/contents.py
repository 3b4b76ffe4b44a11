"""The pair of amounts that every balance is made of."""

from typing import NamedTuple


class Contents(NamedTuple):
    """Energy and exergy in J, counted from the dead state. Below it, energy is negative and exergy is positive."""

    energy: float
    exergy: float
