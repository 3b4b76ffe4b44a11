"""The laboratories' results, brought to one unit."""

from dataclasses import dataclass, field, replace

from tesstd.errors import Finding, InputError
from tesstd.units import UNITS, difference_of, find_unit

USUAL_COVERAGE = 2.0


@dataclass(frozen=True, kw_only=True)
class Participant:
    laboratory: str
    value: float
    unit: str
    """As printed, or empty. It need not be one that tesstd knows."""
    expanded_uncertainty: float | None
    k: float
    partial: bool = False
    origin: str | None
    source: str


@dataclass
class Entries:
    """What the inputs hold. `title` and `procedure` are known only from certificates."""

    participants: list[Participant] = field(default_factory=list)
    warnings: list[Finding] = field(default_factory=list)
    left_out: list[tuple[str, str]] = field(default_factory=list)
    title: str | None = None
    item: str | None = None
    procedure: str | None = None

    def warn(self, code: str, message: str) -> None:
        self.warnings.append(Finding(code=code, severity="warning", message=message))


def converted(number: float, unit: str, target: str, *, difference: bool = False) -> float | None:
    """None if the two units do not measure the same thing."""
    if unit == target:
        return number
    for dimension in UNITS:
        if find_unit(unit, dimension) and find_unit(target, dimension):
            kind = difference_of(dimension) if difference else dimension
            given, wanted = find_unit(unit, kind), find_unit(target, kind)
            assert given
            assert wanted
            return wanted.from_si(given.to_si(number))
    return None


def in_one_unit(participants: list[Participant]) -> list[Participant]:
    """That of the first."""
    first, found = participants[0], []
    for each in participants:
        value = converted(each.value, each.unit, first.unit)
        if value is None:
            message = f"{each.source} gives {_unit_words(each)}, but {first.source} gives {_unit_words(first)}."
            remedy = "Give all results in one unit. A table may state it in the heading, like Value (W/K)."
            raise InputError.of("units_differ", message, remedy)
        if _is_scale(each.unit) != _is_scale(first.unit):
            message = f"{each.source} gives {_unit_words(each)}, which may be a temperature or a difference of two."
            raise InputError.of("units_differ", message, f"Give all results in {first.unit}.")
        uncertainty = each.expanded_uncertainty
        uncertainty = uncertainty and converted(uncertainty, each.unit, first.unit, difference=True)
        found.append(replace(each, value=value, unit=first.unit, expanded_uncertainty=uncertainty))
    return found


def _is_scale(unit: str) -> bool:
    """Whether it is °C or °F, and not K."""
    known = find_unit(unit, "temperature")
    return bool(known and known.offset)


def _unit_words(participant: Participant) -> str:
    return f"a value in {participant.unit}" if participant.unit else "a value with no unit"
