"""Several units of one model, in words."""

from dataclasses import replace

from tesstd.display.language import translate, worded
from tesstd.display.numbers import ABSENT, value_text
from tesstd.display.results import not_computed
from tesstd.display.uncertainty import plus_minus, uncertainty_caveats
from tesstd.display.words import MEAN, REPRESENTED, STANDARD_DEVIATION, word
from tesstd.messages import Message
from tesstd.result import Result, Sample, TestResult, Value

_SAMPLING_RULE = Message(
    "page.sampling_rule",
    "The sampling rule gives one value for the model from these units. The procedure's notes describe it.",
)


def without_unit_statements(result: Result) -> Result:
    """Where the model has a statement of conformity, its units show none of their own."""
    judged = {number for sample in result.samples if sample.conformity for number in sample.tests}
    tests = [replace(test, conformity=None) if n in judged else test for n, test in enumerate(result.tests, 1)]
    return replace(result, tests=tests)


def units_of(sample: Sample, result: Result) -> dict[int, TestResult]:
    return {number: result.tests[number - 1] for number in sample.tests}


def summarised(sample: Sample, result: Result) -> list[str]:
    """The names of the indices in the summary."""
    first = result.tests[sample.tests[0] - 1]
    return [name for name in first.indices if name in first.headlines or name in sample.mean]


def unit_title(number: int, test: TestResult) -> str:
    return translate("page.unit_title", "Serial number {serial} (test {number})", serial=test.serial, number=number)


def statistics_of(sample: Sample) -> dict[str, dict[str, Value]]:
    """The rows under those of the units, by their titles."""
    rows = {worded(MEAN): sample.mean, worded(STANDARD_DEVIATION): sample.standard_deviation}
    if sample.represented:
        rows[worded(REPRESENTED)] = sample.represented
    return rows


def sample_table(sample: Sample, result: Result) -> list[list[str]]:
    """Heads first."""
    units, names = units_of(sample, result), summarised(sample, result)
    rows = [
        [translate("page.head.unit", "Unit tested"), *(units[sample.tests[0]].indices[name].title for name in names)]
    ]
    for number, test in units.items():
        indices = [test.indices[name] for name in names]
        rows.append([unit_title(number, test), *(f"{value_text(each)} {plus_minus(each)}".strip() for each in indices)])
    for title, values in statistics_of(sample).items():
        rows.append([title, *(value_text(values[name]) if name in values else ABSENT for name in names)])
    return rows


def sample_notes(sample: Sample, result: Result) -> list[str]:
    names, notes = summarised(sample, result), []
    for number, test in units_of(sample, result).items():
        indices = [test.indices[name] for name in names]
        notes += not_computed(indices) + (uncertainty_caveats(indices) if test.uncertainty else [])
        if test.verdict == "invalid":
            notes.append(f"{unit_title(number, test)}: {word('invalid')}.")
    notes += [f"{worded(MEAN)}: {text}" for text in not_computed(sample.mean.values())]
    if sample.represented:
        own = [value for name, value in sample.represented.items() if value.caveat != sample.mean[name].caveat]
        notes += [worded(_SAMPLING_RULE), *not_computed(own)]
    return list(dict.fromkeys(notes))


def as_judged(sample: Sample, result: Result) -> TestResult:
    """A stand-in test with the model's conformity, in which each index is that of the unit that decides on it."""
    units = list(units_of(sample, result).values())
    deciding = {
        statement.index: unit.indices[statement.index]
        for statement in (sample.conformity.statements if sample.conformity else [])
        for unit in units
        if unit.indices[statement.index].value == statement.value
    }
    return replace(units[0], conformity=sample.conformity, indices=units[0].indices | deciding)
