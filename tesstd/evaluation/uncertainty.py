"""Uncertainty by the GUM (JCGM 100 and 101). One mechanism serves every index: add an error, and evaluate again."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from tesstd.evaluation.evaluator import Evaluator
from tesstd.influences import Influence, in_error
from tesstd.measures.consistency.errors import Explanations
from tesstd.measures.consistency.survey import survey
from tesstd.measures.definition import UnmeasurableError
from tesstd.messages import Joined, Message, Term
from tesstd.physics.fluids import Array
from tesstd.procedure.model import Call, Expression, Reference
from tesstd.record import Record
from tesstd.result import UncertaintyMethod

COVERAGE_FACTOR = 2
COVERAGE = 0.95
FROM_LOG = Message("uncertainty.from_log", "estimated from the log")
# Changes below this share of a value are the arithmetic's own rounding.
_NOISE = 1e-11
_MOST_LOST_TRIALS = 0.01


@dataclass
class Estimate:
    """One index's uncertainty, in SI."""

    contributions: list[tuple[str, str, float]] = field(default_factory=list)
    """For each input or group: its name, what was declared, and the change for one standard uncertainty."""
    undeclared: list[str] = field(default_factory=list)
    standard: float | None = None
    interval: tuple[float, float] | None = None
    reason: str | None = None
    undefined_by: list[str] = field(default_factory=list)
    """The inputs whose errors leave the index without a value, so that it has no uncertainty."""

    def combine(self) -> None:
        self.standard = math.hypot(*(change for _, _, change in self.contributions))
        if math.isnan(self.standard):
            self.undefined_by = [name for name, _, change in self.contributions if math.isnan(change)]
            self.standard, self.contributions = None, []
            self.reason = Message(
                "reason.undefined_nearby", "it becomes undefined within the uncertainty of its inputs"
            )
        elif not self.standard:
            self.standard, self.reason = None, Message("reason.unaffected", "no declared uncertainty affects it")


def estimate(evaluator: Evaluator, influences: list[Influence], method: UncertaintyMethod) -> dict[str, Estimate]:
    """An estimate for each index that is a computed number and no count."""
    names = [name for name in evaluator.procedure.indices if _is_measured(evaluator, name)]
    propagation = _Propagation(evaluator, names, influences)
    estimates = {name: Estimate() for name in names}
    propagation.linear(list(estimates.values()))
    if method.trials:
        values = [evaluator.value(name) for name in names]
        propagation.monte_carlo(list(estimates.values()), values, method.trials, method.seed or 0)
    return estimates


def _is_measured(evaluator: Evaluator, name: str) -> bool:
    call = evaluator.defined_as(Reference(name))
    is_prescribed = isinstance(call, Call) and call.measure.is_prescribed and evaluator.run.record.knows_its_readings
    return isinstance(_value(evaluator, name), float) and not is_prescribed


class _Propagation:
    def __init__(self, evaluator: Evaluator, names: list[str], influences: list[Influence]) -> None:
        self._names, budget = names, evaluator.procedure.budget
        self._evaluator = evaluator.on(survey(evaluator.run).record) if budget else evaluator
        self._record = self._evaluator.run.record
        self._nominal = self._values(self._evaluator)
        self._from_log = {Term(line.title): self._estimated(evaluator, line.expression) for line in budget.values()}
        self._sizes = {each: each.spread.standard(each.nominal(self._record)) for each in influences}
        self._probes = _probes([each for each in influences if not each.declared], layers_together=bool(budget))
        self._groups: dict[str, list[Influence]] = defaultdict(list)
        for each in influences:
            if each.declared:
                self._groups[f"group {each.group}" if each.group else each.name].append(each)

    def _values(self, evaluator: Evaluator) -> Array:
        return np.array([_value(evaluator, name) for name in self._names], dtype=float)

    def _change(self, deviations: Mapping[Influence, float]) -> Array:
        """What errors of so many standard uncertainties do to each index; NaN where they leave it undefined."""
        errors = {each: deviation * self._sizes[each] for each, deviation in deviations.items()}
        return self._change_to(in_error(self._record, errors))

    def _change_to(self, record: Record) -> Array:
        change = self._values(self._evaluator.on(record)) - self._nominal
        return np.where(np.abs(change) <= _NOISE * np.abs(self._nominal), 0.0, change)

    def _estimated(self, evaluator: Evaluator, errors: Expression) -> Array:
        """For each index, the standard uncertainty from one line that is estimated from the log."""
        try:
            records = evaluator.compute(errors)
        except UnmeasurableError:
            records = []
        variances = np.array([np.zeros(len(self._names)), *(self._change_to(record) ** 2 for record in records)])
        return np.sqrt(variances.max(axis=0) if isinstance(records, Explanations) else variances.sum(axis=0))

    def linear(self, estimates: list[Estimate]) -> None:
        """Each input moves by ± its standard uncertainty (JCGM 100, 5.1.3, note 2), and a group moves as one."""
        for members in self._groups.values():
            up, down = (self._change(dict.fromkeys(members, sign)) for sign in (1.0, -1.0))
            # An index may stop at a threshold on one side, or turn there. Its larger side then counts.
            changes = np.where(up * down < 0, (up - down) / 2, np.fmax(np.abs(up), np.abs(down)))
            stated = Joined(dict.fromkeys(each.spread.stated for each in members), "; ")
            label = _line_name(members)
            for estimate, change in zip(estimates, changes.tolist(), strict=True):
                if change:
                    estimate.contributions.append((label, stated, abs(change)))
                    estimate.undeclared += [_partly(each.name) for each in members if each.partial]
        for title, changes in self._from_log.items():
            for estimate, change in zip(estimates, changes.tolist(), strict=True):
                estimate.contributions += [(title, FROM_LOG, change)] if change else []
        for probe in self._probes:
            for estimate, change in zip(estimates, self._change(probe).tolist(), strict=True):
                estimate.undeclared += [each.name for each in probe] if change else []
        for estimate in estimates:
            estimate.combine()

    def monte_carlo(self, estimates: list[Estimate], values: list[float], trials: int, seed: int) -> None:
        # RandomState's stream is frozen, so a certificate can be recomputed under any later numpy.
        random = np.random.RandomState(seed)
        normals = random.standard_normal((trials, len(self._groups)))
        changes = np.array(
            [
                self._change(
                    {
                        each: each.spread.deviation(z)
                        for z, members in zip(row, self._groups.values(), strict=True)
                        for each in members
                    }
                )
                for row in normals.tolist()
            ]
        )
        for standard in self._from_log.values():
            changes += random.standard_normal((trials, 1)) * standard
        for estimate, nominal, column in zip(estimates, values, changes.T, strict=True):
            defined = column[~np.isnan(column)]
            if len(defined) < (1 - _MOST_LOST_TRIALS) * trials:
                estimate.standard = None
                estimate.undefined_by = estimate.undefined_by or [name for name, _, _ in estimate.contributions]
                estimate.reason = Message("reason.lost_trials", "it is undefined in too many of the Monte Carlo trials")
            elif defined.any():
                low, high = np.quantile(defined, [(1 - COVERAGE) / 2, (1 + COVERAGE) / 2]).tolist()
                estimate.standard, estimate.reason = float(defined.std(ddof=1)), None
                estimate.interval = (nominal + low, nominal + high)


def _line_name(members: list[Influence]) -> str:
    """A budget's lines are matched by name when a certificate is recomputed, so only their words may change."""
    group, names = members[0].group, Joined((each.name for each in members), ", ")
    if not group:
        return members[0].name if len(members) == 1 else Joined([members[0].name, names], ": ")
    words = Message("input.group", "group {group}: {inputs}", group=group, inputs=names)
    return Term(f"group {group}: {names}", words)


def _partly(name: str) -> Term:
    return Term(f"some inputs of {name}", Message("input.some_of", "some inputs of {input}", input=name))


def _probes(undeclared: list[Influence], *, layers_together: bool) -> list[dict[Influence, float]]:
    """Trial errors that show which indices depend on an input. Those tried together differ, so as not to cancel."""
    probes: dict[str, dict[Influence, float]] = defaultdict(dict)
    for each in undeclared:
        probe = probes[each.name.rstrip("0123456789") if layers_together else each.name]
        probe[each] = 1 / math.sqrt(len(probe) + 1)
    return list(probes.values())


def _value(evaluator: Evaluator, name: str) -> object:
    try:
        return evaluator.value(name)
    except UnmeasurableError:
        return None
