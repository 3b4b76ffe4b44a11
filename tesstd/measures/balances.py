"""Energy and exergy balances after Dincer and Rosen. In a cold store, energies are amounts of cold."""

from typing import Annotated, Literal

import numpy as np

from tesstd.measures import reasons
from tesstd.measures.circuit import Circuit
from tesstd.measures.cycle import Basis
from tesstd.measures.definition import (
    Band,
    Energy,
    Flagged,
    NotGivenError,
    Phase,
    Ratio,
    Temperature,
    UnmeasurableError,
    locates,
    measure,
    quotient,
    trend,
)
from tesstd.measures.growing import Trend
from tesstd.measures.phases import active_spans
from tesstd.measures.run import Run
from tesstd.measures.store import End
from tesstd.measures.timeline import Span
from tesstd.messages import Message
from tesstd.physics.cycle_efficiencies import overall_efficiencies, period_efficiencies
from tesstd.physics.fluids import Array
from tesstd.record import Mask

Case = Literal["a", "b", "c", "d"]

# A cycle that closes to within this share of its input is taken as closed.
_CLOSED_WITHIN = 0.01


def counting_sign(run: Run) -> int:
    """−1 for a cold store."""
    if "charge_flow" in run.record.meters and len((charge := run.circuit("charge")).rows):
        return -1 if charge.mean_by_mass(charge.inlet, run.timeline.whole) < run.dead_state else 1
    return -1 if run.record.layers and run.excess_integral(run.timeline.whole) < 0 else 1


def _metered(run: Run, channel: str, phase: Span) -> float:
    """Every row counts in the phase that holds its time stamp."""
    time = run.record.time
    rows = slice(
        int(time.searchsorted(phase.start)), None if phase.end >= time[-1] else int(time.searchsorted(phase.end))
    )
    return float(run.channel(channel)[rows].sum())


def _inflow(run: Run, circuit: Circuit, basis: str, dead_state: float | None) -> Array:
    if basis == "energy":
        return counting_sign(run) * circuit.heat_flow
    return circuit.exergy_flow(dead_state or run.dead_state)


def _ported(run: Run, name: str, basis: str) -> Circuit:
    if basis == "exergy" and f"{name}_energy" in run.record.channels:
        raise NotGivenError(reasons.NO_EXERGY_BALANCE)
    return run.circuit(name)


@measure
def kind_of_store(run: Run) -> Annotated[str, "text"]:
    """`cold` if it is charged below ambient, else `hot`."""
    return "cold" if counting_sign(run) < 0 else "hot"


@measure
def supplied(run: Run, phase: Phase, basis: Basis, dead_state: Temperature | None = None) -> Energy:
    """What the charge circuit brings in, or the sum of `charge_energy`."""
    if basis == "energy" and "charge_energy" in run.record.channels:
        return _metered(run, "charge_energy", phase)
    charge = _ported(run, "charge", basis)
    return charge.total(_inflow(run, charge, basis, dead_state), phase)


@measure
def recovered(
    run: Run, phase: Phase, basis: Basis, threshold: Temperature | None = None, dead_state: Temperature | None = None
) -> Energy:
    """What the discharge circuit takes out while its outlet is beyond `threshold`, or the sum of `discharge_energy`."""
    if basis == "energy" and "discharge_energy" in run.record.channels:
        return _metered(run, "discharge_energy", phase)
    discharge = _ported(run, "discharge", basis)
    worthwhile = True if threshold is None else counting_sign(run) * (discharge.outlet - threshold) >= 0
    return 0.0 - discharge.total(_inflow(run, discharge, basis, dead_state) * worthwhile, phase)


@measure
def leading_energy(run: Run, phase: Phase) -> Energy:
    """The energy supplied; or, if the store is never charged, the energy recovered."""
    return (supplied if len(run.circuit("charge").rows) else recovered)(run, phase, "energy")


@measure
def content(run: Run, phase: Phase, at: End, basis: Basis, dead_state: Temperature | None = None) -> Energy:
    """What the store holds, counted from the dead state."""
    state, reference = run.state_at(getattr(phase, at)), dead_state or run.dead_state
    return (
        counting_sign(run) * run.contents.energy(state, reference)
        if basis == "energy"
        else run.contents.exergy(state, reference)
    )


@measure
def accumulated(run: Run, phase: Phase, basis: Basis, dead_state: Temperature | None = None) -> Energy:
    """The content at the end minus that at the start."""
    return content(run, phase, "end", basis, dead_state) - content(run, phase, "start", basis, dead_state)


@measure
def lost(run: Run, phase: Phase, basis: Basis) -> Energy:
    """The heat loss, as the residual of the energy balance; or its exergy, at the layer temperatures."""
    heat = supplied(run, phase, "energy") - recovered(run, phase, "energy") - accumulated(run, phase, "energy")
    if basis == "energy":
        return heat
    excess = run.excess_integral(phase)
    return counting_sign(run) * heat * (1 - run.dead_state * run.loss_entropy(phase) / excess) if excess else 0.0


@measure
def exergy_destroyed(run: Run, phase: Phase) -> Energy:
    """Exergy supplied − recovered − lost − accumulated."""
    kept = recovered(run, phase, "exergy") + accumulated(run, phase, "exergy")
    return supplied(run, phase, "exergy") - kept - lost(run, phase, "exergy")


@measure
def net_efficiency(run: Run, phase: Phase, basis: Basis) -> Ratio:
    """Recovered ÷ (supplied − accumulated)."""
    spent = supplied(run, phase, basis) - accumulated(run, phase, basis)
    return quotient(recovered(run, phase, basis), spent, reasons.NOTHING_LOST)


@measure
def cycle_period(run: Run, which: Literal["charging", "storing", "discharging"]) -> Phase:
    """Charging ends with the last charge, storing at the row before the first discharge; the rest is discharging."""
    return _cycle_periods(run)[which]


def _cycle_periods(run: Run) -> dict[str, Span]:
    charges, discharges = (active_spans(run, run.circuit(name).meter.active) for name in ("charge", "discharge"))
    if not charges or not discharges or discharges[0].start < charges[-1].end:
        raise UnmeasurableError(reasons.NOT_A_SINGLE_CYCLE)
    time, whole = run.record.time, run.timeline.whole
    charged = charges[-1].end
    stored = max(float(time[time.searchsorted(discharges[0].start) - 1]), charged)
    return {
        "charging": Span(whole.start, charged),
        "storing": Span(charged, stored),
        "discharging": Span(stored, whole.end),
    }


@measure
def case_efficiency(run: Run, phase: Phase, basis: Basis, case: Case, threshold: Temperature | None = None) -> Ratio:
    """An efficiency of Table 6.6, for the whole log or for one `cycle_period`. Case A of the whole needs no layers."""
    whole = run.timeline.whole
    flows = {"supplied": supplied(run, whole, basis), "recovered": recovered(run, whole, basis, threshold)}
    known = bool(run.record.layers) or case != "a" or phase != whole
    initial, final = (content(run, whole, "start", basis), content(run, whole, "end", basis)) if known else (0.0, 0.0)
    if phase == whole:
        cases, concerned = overall_efficiencies(**flows, initial=initial, final=final), True
    else:
        spans = _cycle_periods(run)
        storing = spans["storing"]
        charged, stored = content(run, storing, "start", basis), content(run, storing, "end", basis)
        names = {span: name for name, span in spans.items()}
        periods = period_efficiencies(**flows, initial=initial, charged=charged, stored=stored, final=final)
        cases, concerned = periods.get(names.get(phase, ""), {}), names.get(phase) == "discharging"
    value = cases.get(case)
    if value is None:
        raise UnmeasurableError(reasons.REFERENCE_QUANTITY_NOT_POSITIVE if case in cases else reasons.UNDEFINED_CASE)
    if concerned and case in "ab" and final - initial < -_CLOSED_WITHIN * flows["supplied"]:
        return Flagged.of(
            value,
            Message(
                "caveat.ends_below_start",
                "not meaningful here, as the final content of the store is below its initial content",
            ),
        )
    return value


def _bridged_intervals(run: Run) -> Mask:
    intervals = np.diff(run.record.time)
    return run.record.steps > 2.01 * float(np.median(intervals[intervals > 0]))


@trend(Trend.TELLS_EARLY)
@measure
def bridged_share(run: Run) -> Ratio:
    """The share of the time that lies in a channel's gap, or in an interval over twice the usual one."""
    intervals = np.diff(run.record.time)
    return float(intervals[_bridged_intervals(run)].sum() / intervals.sum())


@locates(bridged_share)
def bridged_stretches(run: Run, allowed: Band) -> list[Span]:
    return run.timeline.spans(_bridged_intervals(run))
