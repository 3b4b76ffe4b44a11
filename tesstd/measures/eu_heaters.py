"""The efficiency of an electric water heater, and its rating under Regulations (EU) 812/2013 and 814/2013."""

import math
from typing import Annotated, Any, Literal

import numpy as np

from tesstd.channels import ELECTRICITY
from tesstd.documents.shipped_data import EU_HEATERS
from tesstd.measures import reasons
from tesstd.measures.definition import (
    Energy,
    FlaggedWord,
    NotGivenError,
    Phase,
    Ratio,
    UnmeasurableError,
    Volume,
    measure,
    quotient,
    reads,
)
from tesstd.measures.draws import Profile
from tesstd.measures.eu_label import Heater, is_at_most
from tesstd.measures.eu_tapping import reference_energy, standby_power
from tesstd.measures.run import Run
from tesstd.messages import Figure, Message
from tesstd.units import parse_quantity

LoadProfile = Literal["3XS", "XXS", "XS", "S", "M", "L", "XL", "XXL", "3XL", "4XL"]

_DAY_S = 86400
# The annual consumption is that of 366 days at 60 % of the profile's load.
_FULL_DAYS_A_YEAR = 0.6 * 366


def _limits(run: Run, load_profile: str) -> Any:
    if load_profile not in (known := run.published[EU_HEATERS]["profiles"]):
        raise UnmeasurableError(reasons.NOT_A_LOAD_PROFILE)
    return known[load_profile]


def _is_too_large(run: Run, limit: str | None) -> bool:
    """Only version 1 of the table limits a heater's volume."""
    return bool(limit and not is_at_most(run.store.volume, limit))


def _is_too_powerful(run: Run, limit: str | None) -> bool:
    """A heater gives at least as much heat as it takes electricity, so the metered power bounds its output."""
    meter = run.record.meters.get(ELECTRICITY)
    if not (limit and meter and meter.active.any()):
        return False
    return bool(np.median(run.channel(ELECTRICITY)[meter.active]) > parse_quantity(limit, "power"))


def _require_ecodesign(run: Run) -> None:
    table = run.published[EU_HEATERS]
    if _is_too_large(run, largest := table.get("ecodesign_up_to")):
        raise NotGivenError(reasons.beyond_ecodesign(largest))
    if _is_too_powerful(run, most := table.get("ecodesign_up_to_output")):
        raise NotGivenError(
            Message(
                "reason.beyond_ecodesign_output",
                "the ecodesign limits apply only up to a heat output of {output}",
                output=Figure(most),
            )
        )


def _rated(run: Run, word: str, coefficient: float) -> str:
    """The limits were set for one conversion coefficient, and another moves every efficiency against them."""
    if math.isclose(coefficient, legal := run.published[EU_HEATERS]["conversion_coefficient"]):
        return word
    return FlaggedWord.of(
        word,
        Message(
            "caveat.other_coefficient",
            "indicative only, as the limits hold for a conversion coefficient of {coefficient}",
            coefficient=Figure(legal),
        ),
    )


def heat_pump_correction(*, k: float, standby_power: float, coefficient: float) -> float:
    """Q_cor = −k·24 h·CC·P_es. Published efficiencies show that the standby power counts as primary energy."""
    return -k * _DAY_S * coefficient * standby_power


@reads(EU_HEATERS)
@measure
def ambient_correction(
    run: Run, daily: Energy, profile: Profile, coefficient: Ratio, heater: Heater, phase: Phase, standby: Phase
) -> Energy:
    """Q_cor = −k·CC·(Q_elec − Q_ref) for a resistance heater, and −k·24 h·CC·P_es for a heat pump."""
    k = float(_limits(run, profile.name)["k"])
    if heater == "resistance":
        return -k * coefficient * (daily - reference_energy(run, profile))
    return heat_pump_correction(k=k, standby_power=standby_power(run, phase, standby, heater), coefficient=coefficient)


@measure
def water_heating_efficiency(
    run: Run, reference: Energy, daily: Energy, correction: Energy, coefficient: Ratio
) -> Ratio:
    """η_wh = Q_ref ÷ (CC·Q_elec + Q_cor)."""
    return quotient(reference, coefficient * daily + correction, reasons.NO_ELECTRICAL_ENERGY_CONSUMED)


@measure
def annual_electricity(run: Run, daily: Energy, correction: Energy, coefficient: Ratio) -> Energy:
    """AEC = 0.6·366·(Q_elec + Q_cor/CC)."""
    return _FULL_DAYS_A_YEAR * (daily + correction / coefficient)


@reads(EU_HEATERS)
@measure
def heater_class(run: Run, efficiency: Ratio, profile: Profile, coefficient: Ratio) -> Annotated[str, "class"]:
    """The best class of Regulation 812/2013 whose least efficiency is reached."""
    label = run.published[EU_HEATERS]["label"]
    if not (limits := _limits(run, profile.name).get("classes")):
        raise NotGivenError(
            Message("reason.profile_has_no_classes", "the load profile {profile} has no classes", profile=profile.name)
        )
    reached = (name for name, least in zip(label["classes"], limits, strict=True) if efficiency >= least / 100)
    word = next(reached, label["last_class"])
    if _is_too_powerful(run, label.get("up_to_output")):
        return FlaggedWord.of(
            word,
            Message(
                "caveat.beyond_label_output",
                "indicative only, as the energy label applies only up to a heat output of {output}",
                output=Figure(label["up_to_output"]),
            ),
        )
    if _is_too_large(run, label.get("up_to")):
        return FlaggedWord.of(
            word,
            Message(
                "caveat.beyond_label",
                "indicative only, as the energy label applies only up to {volume}",
                volume=Figure(label["up_to"]),
            ),
        )
    return _rated(run, word, coefficient)


@reads(EU_HEATERS)
@measure
def least_efficiency(run: Run, profile: Profile) -> Ratio:
    """The lowest η_wh that Regulation 814/2013 allows without smart control."""
    _require_ecodesign(run)
    return parse_quantity(_limits(run, profile.name)["least_efficiency"], "ratio")


@reads(EU_HEATERS)
@measure
def meets_heater_ecodesign(run: Run, efficiency: Ratio, profile: Profile, coefficient: Ratio) -> Annotated[str, "text"]:
    """`yes` if η_wh reaches the minimum, and the store is no larger than a small load profile allows."""
    least, largest = least_efficiency(run, profile), _limits(run, profile.name).get("largest_volume")
    if largest and not is_at_most(run.store.volume, largest):
        return FlaggedWord.of(
            "no",
            Message(
                "caveat.too_large_for_profile",
                "not met, as the load profile {profile} allows a volume of at most {volume}",
                profile=profile.name,
                volume=Figure(largest),
            ),
        )
    return _rated(run, "yes" if efficiency >= least else "no", coefficient)


@reads(EU_HEATERS)
@measure
def least_mixed_water(run: Run, load_profile: LoadProfile) -> Volume:
    """The lowest V40 that Regulation 814/2013 allows for a declared load profile."""
    if not load_profile:
        raise NotGivenError(reasons.NO_LOAD_PROFILE_DECLARED)
    _require_ecodesign(run)
    if not (least := _limits(run, load_profile).get("least_mixed_water")):
        raise NotGivenError(
            Message("reason.profile_has_no_minimum", "the load profile {profile} has no minimum", profile=load_profile)
        )
    return parse_quantity(least, "volume")


@measure
def reaches_volume(run: Run, volume: Volume, minimum: Volume) -> Annotated[str, "text"]:
    """`yes` if the volume is at least the minimum, else `no`."""
    return "yes" if volume >= minimum else "no"
