"""Heat-loss rates."""

import numpy as np

from tesstd.measures import reasons
from tesstd.measures.definition import (
    CircuitName,
    Difference,
    Flagged,
    Phase,
    Power,
    Ratio,
    TransferRate,
    measure,
    quotient,
)
from tesstd.measures.flows import mean_heat_flow
from tesstd.measures.run import Run
from tesstd.measures.timeline import Span
from tesstd.messages import Message
from tesstd.version import MARKS_UNRESOLVED_LOSS

_MOST_UNSEEN = 0.5


@measure
def steady_loss_rate(run: Run, circuit: CircuitName, phase: Phase, excess: Difference) -> TransferRate:
    """The mean steady-state heat flow, divided by the temperature difference to ambient (Hahne eq. 1 and 5)."""
    return quotient(mean_heat_flow(run, circuit, phase), excess, reasons.STORE_NOT_ABOVE_AMBIENT)


@measure
def storage_share(run: Run, circuit: CircuitName, phase: Phase, loss: Power) -> Ratio:
    """C·|slope of the outlet temperature| ÷ loss: the rate of heat storage, relative to the heat loss."""
    stream = run.circuit(circuit)
    rows = stream.within(phase)
    time, outlet = stream.time[rows] - stream.time[rows].mean(), stream.outlet[rows]
    slope = quotient(
        float((time * (outlet - outlet.mean())).sum()),
        float((time**2).sum()),
        reasons.TOO_FEW_READINGS_FOR_DRIFT,
    )
    return quotient(
        run.heat_capacity(float(outlet.mean())) * abs(slope),
        loss,
        reasons.OUTLET_NOT_BELOW_INLET,
    )


@measure
def cooling_loss_rate(run: Run, phase: Phase) -> TransferRate:
    """(E(start) − E(end)) ÷ ∫(T_S − T_a)dt."""
    lost = -run.energy_change(phase)
    rate = quotient(lost, run.excess_integral(phase), reasons.STORE_NOT_ABOVE_AMBIENT)
    return flagged_if_unresolved(rate, run, phase, lost=lost)


def flagged_if_unresolved(rate: float, run: Run, phase: Span, *, lost: float) -> float:
    """The heat `lost` rests on the layers' readings at the phase's two ends, which may not resolve it."""
    if run.record.perturbed or run.record.method < MARKS_UNRESOLVED_LOSS:
        return rate
    if _unseen_heat(run, phase) <= _MOST_UNSEEN * abs(lost):
        return rate
    return Flagged.of(
        rate,
        Message(
            "caveat.profile_unresolved",
            "unreliable, as the temperature profile changed more than the layer sensors can resolve",
        ),
    )


def _unseen_heat(run: Run, phase: Span) -> float:
    """A step between two sensors may lie anywhere between them. This is the heat that its change may hide."""
    start, end = run.layers_at(phase.start), run.layers_at(phase.end)
    # Layers given by volume have no heights, but the warmer one lies higher.
    upward = np.argsort(start + end)
    shares = run.shares[upward]
    between = (shares[1:] + shares[:-1]) / 2
    return run.heat_capacity(float(run.shares @ start)) * float(np.abs(np.diff((end - start)[upward])) @ between) / 2
