"""What must stand beside each title on a certificate's pages, in whatever layout and to whatever digits."""

from collections.abc import Iterator
from dataclasses import dataclass

from tesstd.display.language import worded
from tesstd.display.numbers import own_limits, scaled, unit_text
from tesstd.display.results import is_summed_up
from tesstd.display.samples import as_judged, statistics_of, summarised, unit_title, units_of
from tesstd.display.uncertainty import PARTIAL
from tesstd.display.words import OWN_STORE, word
from tesstd.result import CheckResult, Index, Result, Sample, Table, TableColumn, TestResult, Value
from tesstd.verification.pages.cells import squeezed
from tesstd.verification.pages.numbers import Printed

_HOUR = 3600
# The coarsest rounding that is still honest: three significant digits, or two for an uncertainty.
_THREE_DIGITS, _TWO_DIGITS = 0.005, 0.051
_LAST_DECIMAL = 1e-9


@dataclass(frozen=True)
class Amount:
    value: float
    coarsest: float
    unit: str = ""
    """With the mark of a caveat or of a partial uncertainty, if one is due."""

    def is_shown_by(self, printed: Printed) -> bool:
        return printed.rounds(self.value, at_most=self.coarsest) and printed.followed_by.startswith(squeezed(self.unit))


Item = Amount | str


@dataclass(frozen=True, kw_only=True)
class Claim:
    """A title, and the numbers and words that follow it in its row or stand over it in large type."""

    name: str
    titles: tuple[str, ...]
    items: tuple[Item, ...]
    symbol: str | None = None
    required: bool = True
    headline: bool = False


def _amount(number: float | str | None, form: Value | TableColumn, unit: str) -> list[Item]:
    if number is None or isinstance(number, str):
        return [number] if number else []
    value = scaled(number, form)
    decimals = 1 if form.percent and form.decimals is None else form.decimals
    coarsest = _THREE_DIGITS * abs(value) if decimals is None else 0.5 * 10.0**-decimals
    if isinstance(form, Index) and form.expanded_uncertainty:
        coarsest = max(coarsest, _TWO_DIGITS * scaled(form.expanded_uncertainty, form))
    return [Amount(value, coarsest, unit)]


def items_of(value: Value) -> list[Item]:
    if isinstance(value, Index) and value.meaningless:
        return []
    return _amount(value.value, value, unit_text(value) + ("†" if value.caveat else ""))


def _uncertainty(index: Index) -> list[Item]:
    size = scaled(index.expanded_uncertainty or 0, index)
    if not size or index.meaningless:
        return []
    return [Amount(size, _TWO_DIGITS * size, unit_text(index) + (PARTIAL if index.undeclared else ""))]


def _check(check: CheckResult) -> list[Item]:
    value, low, high = (None if each is None else scaled(each, check) for each in (check.value, *own_limits(check)))
    coarsest = max(_THREE_DIGITS * max(abs(each or 0) for each in (value, low, high)), 0.0005)
    limits = [limit for limit in dict.fromkeys((low, high)) if limit is not None]
    measured = [] if value is None else [Amount(value, coarsest, unit_text(check))]
    shown: list[Item] = [*measured, *(Amount(limit, coarsest) for limit in limits)]
    if check.allowance and limits:
        size = scaled(check.allowance, check)
        shown.append(Amount(size, max(_TWO_DIGITS * size, _LAST_DECIMAL), unit_text(check)))
    return [*shown, word(check.status)]


def claims_of(test: TestResult, *, has_summary: bool, is_short: bool) -> Iterator[Claim]:
    """A unit among several has no summary of its own at the front, and a short certificate no annex."""
    headlines = test.headlines if has_summary else {}
    for name, index in test.indices.items():
        titles = (index.title, f"{index.symbol}: {index.title}")
        items = (*items_of(index), *_uncertainty(index))
        yield Claim(name=name, titles=titles, symbol=index.symbol, items=items, headline=name in headlines)
    for name, term in test.terms.items():
        yield Claim(
            name=name,
            titles=(term.title, f"{term.title}, {term.symbol}"),
            items=tuple(items_of(term)),
            required=not is_short,
        )
    for condition in test.conditions:
        for check in condition.checks:
            yield Claim(
                name=f"the condition {condition.id}",
                titles=(check.title,),
                items=tuple(_check(check)),
                required=not (is_short and is_summed_up(condition)),
            )
    yield from _of_statements(test) if has_summary else ()
    for phase in test.phases:
        hours = tuple(Amount(moment / _HOUR, 0.05) for moment in (phase.start_s, phase.end_s))
        yield Claim(name=f"the phase {phase.id}", titles=(phase.title,), items=hours, required=False)
    for table in test.tables.values():
        yield from _of_table(table) if table.printed else ()


def _of_statements(test: TestResult) -> Iterator[Claim]:
    for statement in test.conformity.statements if test.conformity else []:
        index = test.indices[statement.index]
        numbers = (statement.declared, statement.limit, statement.value)
        shown = [item for number in numbers for item in _amount(number, index, unit_text(index))]
        shown += _uncertainty(index) if statement.value == index.value else []
        yield Claim(
            name=f"the outcome for {statement.index}",
            titles=(index.title,),
            items=(*shown, word(statement.outcome)),
        )


def sample_claims(sample: Sample, result: Result) -> Iterator[Claim]:
    names = summarised(sample, result)
    for number, test in units_of(sample, result).items():
        title = unit_title(number, test)
        indices = [test.indices[name] for name in names]
        items = tuple(item for index in indices for item in (*items_of(index), *_uncertainty(index)))
        yield Claim(name=f"the unit of test {number}", titles=(title,), items=items)
        yield from _of_statements(test)
    for title, values in statistics_of(sample).items():
        items = tuple(item for name in names if name in values for item in items_of(values[name]))
        yield Claim(name=f"the row '{title}' of the units", titles=(title,), items=items)
    yield from _of_statements(as_judged(sample, result))


def _of_table(table: Table) -> Iterator[Claim]:
    """A table may be printed either way round."""
    cells = {
        (place, key): _amount(row.values[key], column, "†" if key in row.flagged else "")
        for place, row in enumerate(table.rows)
        for key, column in table.columns.items()
    }
    for place, row in enumerate(table.rows):
        items = tuple(item for key in table.columns for item in cells[place, key])
        yield Claim(name=row.label, titles=(row.label,), items=items, required=False)
    for key, column in table.columns.items():
        items = tuple(item for place in range(len(table.rows)) for item in cells[place, key])
        yield Claim(
            name=key, titles=(column.title, f"{column.title} ({unit_text(column)})"), items=items, required=False
        )


def comparison_claims(test: TestResult, signed_names: list[str]) -> Iterator[Claim]:
    names = [name for name in test.indices if any(name in other.indices for other in test.comparisons)]
    own = tuple(item for name in names for item in items_of(test.indices[name]))
    yield Claim(name="this store", titles=(f"{worded(OWN_STORE)} ({word(test.origin)})",), items=own, required=False)
    for other, name in zip(test.comparisons, signed_names, strict=True):
        title = f"{name} ({', '.join(filter(None, (other.citation, word(other.origin))))})"
        items = tuple(item for key in names if key in other.indices for item in items_of(other.indices[key]))
        yield Claim(name=name, titles=(title,), items=items, required=False)
