"""Standing loss, and its rating under the EU's rules for hot-water storage tanks."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal

from tesstd.documents.shipped_data import EU_HEATERS, EU_TANKS
from tesstd.measures import reasons
from tesstd.measures.definition import (
    Difference,
    Energy,
    NotGivenError,
    Phase,
    Power,
    Ratio,
    Seconds,
    TransferRate,
    UnmeasurableError,
    Volume,
    measure,
    progress_of,
    quotient,
    reads,
    trend,
)
from tesstd.measures.growing import GrowingLog, PhaseArguments, Progress, Trend
from tesstd.measures.phases import active_spans
from tesstd.measures.run import Run
from tesstd.measures.timeline import Span
from tesstd.messages import Message
from tesstd.units import LITRE, parse_quantity

# Long enough to average over a thermostat's swing, and short enough to show that a fault has been put right.
_REHEARSAL_S = 6 * 3600.0

Heater = Literal["resistance", "heat-pump"]


def is_at_most(volume: float, limit: str) -> bool:
    return volume <= parse_quantity(limit, "volume") * (1 + 1e-9)


@dataclass(frozen=True)
class TankRules:
    """One version of the table of the EU's limits."""

    table: Any

    @property
    def class_names(self) -> list[str]:
        """From the best to the worst."""
        return [*self.table["label"]["classes"], self.table["label"]["last_class"]]

    def class_limits(self, volume: float) -> dict[str, float]:
        return {name: self.limit(formula, volume) for name, formula in self.table["label"]["classes"].items()}

    def limit(self, formula: dict[str, Any], volume: float) -> float:
        return float(formula["a"]) + float(formula["b"]) * (max(volume, 0) / LITRE) ** float(self.table["exponent"])

    def covers(self, regulation: str, volume: float) -> bool:
        return is_at_most(volume, self.table[regulation]["up_to"])


def tank_rules(published: Mapping[str, Any]) -> TankRules:
    return TankRules(published[EU_TANKS])


def class_names(published: Mapping[str, Any]) -> list[str]:
    """From the best to the worst, of whichever product a procedure rates."""
    return TankRules(eu_table(published)).class_names


def eu_table(published: Mapping[str, Any]) -> Any:
    """The limits for water heaters if a procedure reads them, and else those for tanks."""
    return published.get(EU_HEATERS) or published[EU_TANKS]


def _all_heater_runs(run: Run) -> list[Span]:
    run.channel("electric_power")
    return active_spans(run, run.record.meters["electric_power"].active)


def heater_runs(run: Run) -> list[Span]:
    return run.remembered(_all_heater_runs)


def heating_periods(run: Run) -> list[Span]:
    """Each ends in a cut-out, so one that is still running in the last row is not among them."""
    periods = heater_runs(run)
    return periods[:-1] if run.record.meters["electric_power"].active[-1] else periods


@measure
def between_cut_outs(run: Run, after: Seconds) -> Phase:
    """From the heater's first cut-out after some time to its last."""
    cut_outs = [period.end for period in heating_periods(run) if period.end >= after]
    if len(cut_outs) < 2:
        raise UnmeasurableError(
            Message(
                "reason.too_few_cut_outs",
                "the heater does not cut out twice after the first {hours:g} h",
                hours=after / 3600,
            )
        )
    return Span(cut_outs[0], cut_outs[-1])


@progress_of(between_cut_outs)
def _cut_outs_so_far(log: GrowingLog, given: PhaseArguments) -> Progress:
    after = given.value("after", None)
    first = next((period.end for period in heating_periods(log.run) if period.end >= after), None)
    if first is None:
        return Progress(span=Span(max(log.now - _REHEARSAL_S, 0), log.now), begins_in=max(after - log.now, 0))
    # What follows the latest cut-out will count too, as soon as there is another.
    return replace(log.begun(Span(first, log.now)), counts_until="the heater next cuts out")


@trend(Trend.TOTAL)
@measure
def heating_cycles(run: Run, phase: Phase) -> Ratio:
    """How often the heater cuts out after a phase's start."""
    return sum(phase.start < period.end <= phase.end for period in heating_periods(run))


@trend(Trend.TOTAL)
@measure
def electric_energy(run: Run, phase: Phase) -> Energy:
    """∫P dt, with readings under the threshold included."""
    return run.timeline.integral(run.channel("electric_power"), phase)


@measure
def heated_loss_rate(run: Run, phase: Phase) -> TransferRate:
    """(electric energy − ΔE) ÷ ∫(T_S − T_a)dt."""
    lost = electric_energy(run, phase) - run.energy_change(phase)
    if lost <= 0:
        raise UnmeasurableError(reasons.GAIN_EXCEEDS_SUPPLY)
    return quotient(lost, run.excess_integral(phase), reasons.STORE_NOT_ABOVE_AMBIENT)


@measure
def loss_at(run: Run, rate: TransferRate, excess: Difference) -> Power:
    """A heat-loss rate times a temperature difference."""
    return rate * excess


@reads(EU_TANKS)
@measure
def eu_class(run: Run, loss: Power, volume: Volume) -> Annotated[str, "class"]:
    """The best class of Regulation 812/2013 whose limit the standing loss stays below."""
    if loss <= 0:
        raise UnmeasurableError(reasons.STANDING_LOSS_NOT_POSITIVE)
    rules = tank_rules(run.published)
    return next((name for name, limit in rules.class_limits(volume).items() if loss < limit), rules.class_names[-1])


@reads(EU_TANKS)
@measure
def ecodesign_limit(run: Run, volume: Volume) -> Power:
    """The highest standing loss that Regulation 814/2013 allows."""
    rules = tank_rules(run.published)
    if not rules.covers("ecodesign", volume):
        raise NotGivenError(reasons.beyond_ecodesign(rules.table["ecodesign"]["up_to"]))
    return rules.limit(rules.table["ecodesign"]["limit"], volume)


@measure
def within_limit(run: Run, loss: Power, limit: Power) -> Annotated[str, "text"]:
    """`yes` if the loss is at most the limit, else `no`."""
    return "yes" if loss <= limit else "no"
