"""Evaluating every test of a submission into one Result."""

from dataclasses import asdict, dataclass, replace

from tesstd.errors import Finding
from tesstd.evaluation.comparisons import comparisons
from tesstd.evaluation.conditions import judge
from tesstd.evaluation.evaluator import Evaluator, as_value
from tesstd.measures.registry import UnmeasurableError
from tesstd.procedure.model import Definition
from tesstd.record import Store
from tesstd.result import Index, InputSummary, PhaseResult, Result, TestResult, Value
from tesstd.submission.model import Submission, SubmittedTest
from tesstd.units import parse_unit
from tesstd.version import __version__


@dataclass(frozen=True)
class Assessment:
    """A Result, with the data behind it that charts and attachments need."""

    result: Result
    submission: Submission
    evaluators: list[Evaluator]


def assess(submission: Submission) -> Assessment:
    tests = submission.tests
    done: dict[int, tuple[TestResult, Evaluator]] = {}
    # Tests that measure the loss rate go first, wherever they stand in the submission.
    for number in sorted(range(len(tests)), key=lambda number: not tests[number].procedure.provides):
        done[number] = _evaluate(_with_measured_loss_rate(tests[number], done))
    results = [done[number][0] for number in range(len(tests))]
    result = Result(
        verdict="invalid" if any(test.verdict == "invalid" for test in results) else "valid",
        simulated=any(test.origin == "simulated" for test in results),
        software={"name": "tesstd", "version": __version__},
        product=submission.product,
        laboratory=submission.laboratory,
        customer=submission.customer,
        store=_declared(submission.store),
        tests=results,
        inputs=[
            InputSummary(
                name=file.name, role=file.role, shipped=file.shipped, size=len(file.content), sha256=file.sha256
            )
            for file in submission.files
        ],
    )
    return Assessment(result, submission, [done[number][1] for number in range(len(tests))])


def _with_measured_loss_rate(test: SubmittedTest, done: dict[int, tuple[TestResult, Evaluator]]) -> SubmittedTest:
    """The first valid test that measures the loss rate supplies it, but a simulation never feeds a measurement."""
    for number, (result, evaluator) in done.items():
        name = evaluator.procedure.provides.get("heat_loss_rate")
        usable = result.verdict != "invalid" and (result.origin == "measured" or test.origin == "simulated")
        if name and usable and not test.procedure.provides and result.indices[name].value is not None:
            rate = evaluator.value(name)
            message = f"The store's heat-loss rate is taken from test {number + 1}: {rate:.4g} W/K."
            return replace(
                test,
                record=replace(test.record, store=replace(test.record.store, heat_loss_rate=rate)),
                findings=[*test.findings, Finding(code="loss_rate_measured", message=message)],
            )
    return test


def _evaluate(test: SubmittedTest) -> tuple[TestResult, Evaluator]:
    procedure = test.procedure
    evaluator = Evaluator(procedure, test.record, test.parameters)
    conditions = [judge(name, condition, evaluator) for name, condition in procedure.conditions.items()]
    result = TestResult(
        procedure=procedure.id,
        procedure_version=procedure.version,
        procedure_shipped=procedure.file.shipped,
        title=procedure.title,
        source=procedure.source,
        verdict="invalid" if any(condition.status == "failed" for condition in conditions) else "valid",
        origin=test.origin,
        date=test.date,
        place=test.place,
        parameters=test.stated_parameters,
        deviations=test.deviations,
        conditions=conditions,
        indices={
            name: Index(**asdict(evaluator.reported(name)), headline=item.headline)
            for name, item in procedure.indices.items()
        },
        terms={name: evaluator.reported(name) for name in procedure.terms},
        context=procedure.context,
        phases=_phases(evaluator),
        comparisons=comparisons(evaluator),
        notes=procedure.notes,
        log=test.log,
        findings=test.findings,
    )
    return result, evaluator


def _phases(evaluator: Evaluator) -> list[PhaseResult]:
    phases = []
    for name, definition in evaluator.procedure.phases.items():
        try:
            span = evaluator.value(name)
        except UnmeasurableError:
            continue
        phases.append(PhaseResult(id=name, title=definition.title, start_s=span.start, end_s=span.end))
    return phases


def _declared(store: Store) -> dict[str, Value]:
    rows = (
        ("volume", "Volume", store.volume, "L", "volume"),
        ("height", "Height", store.height, "m", "length"),
        ("solid_heat_capacity", "Heat capacity of solids", store.solid_heat_capacity or None, "kJ/K", "heat capacity"),
        ("heat_loss_rate", "Heat-loss rate", store.heat_loss_rate, "W/K", "heat transfer rate"),
    )
    values = {
        name: as_value(Definition(expression=value, title=title, unit=parse_unit(unit, dimension)), value)
        for name, title, value, unit, dimension in rows
        if value is not None
    }
    return values | ({"coil": Value(title="Charged through a coil", value="yes", unit="1")} if store.coil else {})
