"""Heat-loss rates."""

from tesstd.measures.flows import mean_heat_flow
from tesstd.measures.registry import CircuitName, Difference, Phase, Power, Ratio, TransferRate, measure, quotient
from tesstd.measures.run import Run


@measure
def steady_loss_rate(run: Run, circuit: CircuitName, phase: Phase, excess: Difference) -> TransferRate:
    """The mean heat flow that holds the store steady, over its excess temperature (Hahne eq. 1 and 5)."""
    return quotient(mean_heat_flow(run, circuit, phase), excess, "the store is not above ambient")


@measure
def storage_share(run: Run, circuit: CircuitName, phase: Phase, loss: Power) -> Ratio:
    """C·|slope of the outlet temperature| over the loss: how much of the heat flow still warms or cools the store."""
    stream = run.circuit(circuit)
    rows = stream.within(phase)
    time, outlet = stream.time[rows] - stream.time[rows].mean(), stream.outlet[rows]
    slope = quotient(
        float((time * (outlet - outlet.mean())).sum()), float((time**2).sum()), "too few readings for a slope"
    )
    return quotient(
        run.heat_capacity(float(outlet.mean())) * abs(slope), loss, "the outlet is no cooler than the inlet"
    )


@measure
def cooling_loss_rate(run: Run, phase: Phase) -> TransferRate:
    """(E(start) − E(end)) ÷ ∫(T_S − T_a)dt."""
    return quotient(-run.energy_change(phase), run.excess_integral(phase), "the store is not above ambient")
