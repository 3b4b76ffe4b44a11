"""Evaluating every test of a submission into one Result."""

from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from tesstd.errors import Finding
from tesstd.evaluation.comparisons import comparisons
from tesstd.evaluation.conditions import deviations_seen, judge_conditions
from tesstd.evaluation.conformity import judge_declarations
from tesstd.evaluation.evaluator import Evaluator
from tesstd.evaluation.impossibilities import impossibilities
from tesstd.evaluation.indices import indices
from tesstd.evaluation.label import label, with_indicative_classes
from tesstd.evaluation.samples import samples
from tesstd.evaluation.supplied import with_supplied_parameters
from tesstd.evaluation.tables import tables
from tesstd.evaluation.uncertainty import Estimate
from tesstd.files import PathLike
from tesstd.influences import PROBE_SHARE, Influence, Spread, declared_uncertainties
from tesstd.logs.options import Progress
from tesstd.measures.definition import UnmeasurableError
from tesstd.messages import Figure, Message, Term, listed
from tesstd.procedure.differences import differences
from tesstd.procedure.model import Procedure
from tesstd.result import (
    ConditionResult,
    Declared,
    Index,
    InputSummary,
    OwnProcedure,
    PhaseResult,
    Result,
    TestResult,
    UncertaintyMethod,
)
from tesstd.submission.loader import open_submission
from tesstd.submission.model import Submission, SubmittedTest
from tesstd.units import parse_unit
from tesstd.version import METHOD_VERSION, __version__

_RATE_MEASURED = "loss_rate_measured"
_FROM_BEST_TO_WORST = ("valid", "undecided", "nonconforming", "invalid")


@dataclass(frozen=True)
class Assessment:
    """A Result, with the data behind it that charts and attachments need."""

    result: Result
    submission: Submission
    evaluators: list[Evaluator]


@dataclass(frozen=True)
class _Evaluated:
    result: TestResult
    evaluator: Evaluator
    estimates: dict[str, Estimate]


def assess_path(submission: PathLike, progress: Progress | None = None) -> Assessment:
    return assess(open_submission(Path(submission), progress))


def assess(submission: Submission) -> Assessment:
    tests = in_context(submission.tests)
    done: dict[int, _Evaluated] = {}
    # Tests that measure the loss rate go first, wherever they stand in the submission.
    for number in sorted(range(len(tests)), key=lambda number: not tests[number].procedure.provides):
        done[number] = _evaluate(_with_measured_loss_rate(tests[number], done), submission)
    in_order = [done[number] for number in range(len(tests))]
    results = judge_declarations(tests, [each.result for each in in_order], [each.evaluator for each in in_order])
    result = Result(
        verdict=max((test.verdict for test in results), key=_FROM_BEST_TO_WORST.index),
        simulated=any(test.origin == "simulated" for test in results),
        software={"name": "tesstd", "version": __version__, "method": METHOD_VERSION},
        product=submission.product,
        laboratory=submission.laboratory,
        customer=submission.customer,
        store=_declared(submission),
        tests=results,
        inputs=[
            InputSummary(
                name=file.name, role=file.role, shipped=file.shipped, size=len(file.content), sha256=file.sha256
            )
            for file in submission.files
        ],
        rig=submission.rig,
        samples=samples(tests, results),
        remarks=submission.remarks,
        photographs=submission.photographs,
    )
    return Assessment(result, submission, [done[number].evaluator for number in range(len(tests))])


def in_context(tests: list[SubmittedTest]) -> list[SubmittedTest]:
    """Each test with what it needs to know of the declared uncertainties and of the other tests."""
    records = [
        replace(test.record, uncertainties=declared_uncertainties(test.record, test.influences)) for test in tests
    ]
    units = [(test.serial, test.origin) for test in tests]
    records = [
        replace(record, stated_loss_rate=_stated_loss_rate(test)) if units.count(unit) > 1 else record
        for test, record, unit in zip(tests, records, units, strict=True)
    ]
    placed = []
    for own, test in enumerate(tests):
        others = {other + 1: records[other] for other, unit in enumerate(units) if other != own and unit == units[own]}
        placed.append(replace(test, record=replace(records[own], companions=others)))
    return with_supplied_parameters(placed)


def _stated_loss_rate(test: SubmittedTest) -> float | None:
    """Return the index, in W/K, from which the test's standing loss follows."""
    procedure = test.procedure
    loss = (procedure.label or {}).get("loss")
    if not (loss and test.record.knows_its_readings):
        return None
    for name, index in procedure.indices.items():
        if name in procedure.needs(loss) and index.unit and index.unit.dimension == "heat transfer rate":
            with suppress(UnmeasurableError):
                return float(Evaluator(procedure, test.record, test.parameters).value(name))
    return None


def _with_measured_loss_rate(test: SubmittedTest, done: dict[int, _Evaluated]) -> SubmittedTest:
    """The first valid test that measures the loss rate supplies it, but a simulation never feeds a measurement."""
    for number, other in done.items():
        name, result = other.evaluator.procedure.provides.get("heat_loss_rate"), other.result
        usable = result.verdict != "invalid" and (result.origin == "measured" or test.origin == "simulated")
        if name and usable and not test.procedure.provides and result.indices[name].value is not None:
            rate, estimate = other.evaluator.value(name), other.estimates.get(name, Estimate())
            stated = Figure(f"u = {estimate.standard or 0:.2g} W/K")
            # A budget's lines are matched by name when a certificate is recomputed, so only the words may change.
            words = Message("input.measured_loss_rate", "heat-loss rate from test {number}", number=number + 1)
            influence = Influence(
                name=Term(f"heat_loss_rate from test {number + 1}", words),
                target="store",
                key="heat_loss_rate",
                spread=Spread(stated=stated, absolute=estimate.standard) if estimate.standard else PROBE_SHARE,
                declared=bool(estimate.standard),
                partial=bool(estimate.undeclared),
            )
            message = Message(
                "finding.loss_rate_measured",
                "The store's heat-loss rate is taken from test {number}: {rate:.4g} W/K.",
                number=number + 1,
                rate=rate,
            )
            return replace(
                test,
                record=replace(test.record, store=replace(test.record.store, heat_loss_rate=rate)),
                influences=[*(each for each in test.influences if each.key != influence.key), influence],
                findings=[*test.findings, Finding(code=_RATE_MEASURED, message=message)],
            )
    return test


def _evaluate(test: SubmittedTest, submission: Submission) -> _Evaluated:
    procedure = test.procedure
    evaluator = Evaluator(procedure, test.record, test.parameters)
    declared = any(each.declared for each in test.influences)
    method = test.uncertainty if declared else UncertaintyMethod(method="linear") if procedure.budget else None
    found, estimates = indices(evaluator, test.influences, method)
    found = with_indicative_classes(found, evaluator)
    conditions = judge_conditions(test, evaluator, estimates)
    invalid = any(condition.status == "failed" for condition in conditions)
    terms, compared = (
        {name: evaluator.reported(name) for name in procedure.terms},
        comparisons(evaluator, test, submission.references),
    )
    tabled = tables(evaluator)
    findings = [each for each in test.findings if each.code != _RATE_MEASURED or evaluator.run.needed_loss_rate]
    findings = [each for each in findings if each.code != "window_proposed" or invalid]
    findings += impossibilities(evaluator.run, invalid=invalid)
    findings += [
        Finding(
            code="index_flagged",
            message=Message("finding.index_flagged", "{index} is {caveat}.", index=name, caveat=index.caveat),
        )
        for name, index in found.items()
        if index.caveat
    ]
    if test.record.knows_its_readings and not invalid:
        findings += _without_uncertainty(found, estimates)
    if method and declared and not method.trials and procedure.uncertainty_method != method.method:
        message = Message(
            "finding.linear_budget", "This procedure's indices have thresholds, which a linear budget does not capture."
        )
        findings.append(
            Finding(code="linear_budget", severity="warning", message=message, remedy="Use the method monte-carlo.")
        )
    result = TestResult(
        procedure=procedure.id,
        procedure_version=procedure.version,
        procedure_shipped=procedure.file.shipped,
        title=procedure.title,
        source=procedure.source,
        verdict="invalid" if invalid else "valid",
        origin=test.origin,
        date=test.date,
        place=test.place,
        serial=test.serial,
        parameters=test.stated_parameters,
        deviations=[*test.deviations, *deviations_seen(evaluator)],
        conditions=conditions,
        indices=found,
        uncertainty=method,
        label=label(test, evaluator, found, submission.product),
        terms=terms,
        tables=tabled,
        context=procedure.context,
        phases=_phases(evaluator),
        comparisons=compared,
        notes=procedure.notes,
        log=test.log,
        findings=findings,
        taken_on_trust=_taken_on_trust(test, conditions),
        own_procedure=_own_procedure(procedure),
    )
    return _Evaluated(result, evaluator, estimates)


def _own_procedure(procedure: Procedure) -> OwnProcedure | None:
    if not procedure.own_sha256:
        return None
    return OwnProcedure(
        sha256=procedure.own_sha256,
        compared_with=procedure.base.id if procedure.base else None,
        compared_version=procedure.base.version if procedure.base else None,
        differences=[each.text for each in differences(procedure)],
    )


def _without_uncertainty(found: dict[str, Index], estimates: dict[str, Estimate]) -> list[Finding]:
    """A number whose uncertainty cannot be worked out might be anything."""
    return [
        Finding(
            code="uncertainty_unknown",
            severity="question",
            message=Message(
                "finding.uncertainty_unknown",
                "{index} has no uncertainty, because it becomes undefined within the errors of: {inputs}.",
                index=Term(found[name].title),
                inputs=listed(estimate.undefined_by, 5),
            ),
            remedy="Check the uncertainties that are declared for these. If they are right, the test lies too close to "
            "where this result ceases to exist, and must be repeated with more margin or better instruments.",
        )
        for name, estimate in estimates.items()
        if estimate.standard is None and estimate.undefined_by and found[name].headline
    ]


def _taken_on_trust(test: SubmittedTest, conditions: list[ConditionResult]) -> list[str]:
    given = {*test.record.channels, *(["layers"] if test.record.layers else [])}
    passed = {condition.id for condition in conditions if condition.status == "passed"}
    return [
        each.text
        for each in test.procedure.assumptions.values()
        if (not each.with_channels or given & set(each.with_channels)) and not passed & set(each.unless_passed)
    ]


def _phases(evaluator: Evaluator) -> list[PhaseResult]:
    phases = []
    for name, definition in evaluator.procedure.phases.items():
        try:
            span = evaluator.value(name)
        except UnmeasurableError:
            continue
        phases.append(PhaseResult(id=name, title=definition.title, start_s=span.start, end_s=span.end))
    return phases


def _declared(submission: Submission) -> dict[str, Declared]:
    store = submission.store
    rows = (
        ("volume", Message("store.volume", "Volume"), store.volume, "L", "volume"),
        ("height", Message("store.height", "Height"), store.height, "m", "length"),
        (
            "solid_heat_capacity",
            Message("store.solid_heat_capacity", "Heat capacity of solids"),
            store.solid_heat_capacity or None,
            "kJ/K",
            "heat capacity",
        ),
        (
            "heat_loss_rate",
            Message("store.heat_loss_rate", "Heat-loss rate"),
            store.heat_loss_rate,
            "W/K",
            "heat transfer rate",
        ),
    )
    values = {
        name: Declared(
            title=title,
            value=parse_unit(unit, dimension).from_si(value),
            unit=unit,
            as_typed=submission.store_as_typed[name],
        )
        for name, title, value, unit, dimension in rows
        if value is not None
    }
    words = {
        "coil": (Message("store.coil", "Charged through a coil"), store.coil and "yes"),
        "profile": (Message("store.profile", "Profile between sensors"), store.profile != "stepped" and store.profile),
        "latent": (Message("store.phase_change", "Phase change"), submission.store_as_typed.get("latent")),
    }
    return values | {
        name: Declared(title=title, value=word, unit="1", as_typed=word)
        for name, (title, word) in words.items()
        if word
    }
