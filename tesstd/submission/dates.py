"""Holding the dates that a certificate would print to the calendar, to the day of issue and to each other."""

from dataclasses import dataclass, field
from datetime import date, datetime, timedelta

from tesstd.documents.document import Document, Path
from tesstd.documents.typed_dates import Period, either, read_dates
from tesstd.errors import Finding, Severity
from tesstd.messages import Joined, Message
from tesstd.recording.log_start import LogStart
from tesstd.recording.window import Window

# The laboratory, its logger and whoever signs may be in different time zones.
_SLACK = timedelta(days=1)
# Computers count from 1900, 1904, 1970 or 1980, and show those years where a date was lost.
_EARLIEST_TYPED = date(1981, 1, 1)
# A logger whose battery has run down may also start again in 2000 or 2001.
_EARLIEST_LOGGED = date(2002, 1, 1)
_WRITE_IN_FULL = "Correct it. A date written as 2026-03-14 has only one reading."
_OVERRIDE = "add `override_date: true` to the test's time channel"


def check_dates(
    document: Document, number: int, start: LogStart, window: Window, today: date
) -> tuple[list[Period], list[Finding]]:
    """The days of one test, and the findings on its date, its log's clock and the day on which the product came.

    There is a period for each way in which the test's date can be read, and none if the date is unknown.
    """
    check = _DateCheck(document, today, timedelta(seconds=window.end - window.start))
    if "date" in document.data["tests"][number]:
        tested = check.stated_date(number, [_evaluated_days(moment, window) for moment in start.moments])
    elif start.log.clock.first_time:
        tested = check.log_alone(_evaluated_days(start.moments[0], window), *start.log.place(window.rows.start))
    else:
        tested = None
    check.received(tested)
    return check.days, check.findings


def _evaluated_days(first_row: datetime, window: Window) -> Period:
    first, last = ((first_row + timedelta(seconds=seconds)).date() for seconds in (window.start, window.end))
    return Period(first, last)


def _overlap(one: Period, other: Period) -> bool:
    return one.first - other.last <= _SLACK and other.first - one.last <= _SLACK


@dataclass
class _DateCheck:
    document: Document
    today: date
    duration: timedelta
    days: list[Period] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)

    def log_alone(self, period: Period, file: str, line: int) -> date | None:
        """With no date stated, the log's is printed. Returns the day on which the test began, if that is credible."""
        if period.last - self.today > _SLACK:
            code = "date_in_future"
            message = Message(
                "finding.date_in_future.log",
                "The log dates the test {period}, which on {today} is still in the future.",
                period=period.in_words,
                today=self.today,
            )
            remedy = f"Check `date_order`. If the logger's clock was wrong, state the test's `date` and {_OVERRIDE}."
        elif period.first < _EARLIEST_LOGGED:
            code = "date_too_early"
            message = Message(
                "finding.date_too_early.log",
                "The log dates the test {period}, as if the logger's clock had been reset.",
                period=period.in_words,
            )
            remedy = "State the test's `date`, which is then printed in its place."
        else:
            self.days = [period]
            return period.first
        self.findings.append(
            Finding(code=code, severity="question", message=message, remedy=remedy, file=file, line=line)
        )
        return None

    def stated_date(self, number: int, logged: list[Period]) -> date | None:
        """Returns the latest day on which the test can have begun, if that is known."""
        entry, path = self.document.data["tests"][number], ("tests", number, "date")
        stated = self._possible(path, str(entry["date"]), logged)
        if not stated:
            return None
        readings = [period for periods in stated for period in periods]
        # One date may be read in several ways; several dates span a range.
        spans = (
            readings
            if len(stated) == 1
            else [Period(min(each.first for each in readings), max(each.last for each in readings))]
        )
        agreeing = [period for period in logged if any(_overlap(period, span) for span in spans)]
        past = [period for period in agreeing if period.last - self.today <= _SLACK]
        if past:
            self.days = past
            return max(period.first for period in past)
        contradiction = Message(
            "finding.date_contradicts_log",
            "The test's date is given as '{stated}', but the log dates it {logged}.",
            stated=entry["date"],
            logged=either(logged),
        )
        overridden = entry.get("channels", {}).get("time", {}).get("override_date")
        if logged and (overridden or all(period.first < _EARLIEST_LOGGED for period in logged)):
            message = Joined(
                [contradiction, Message("finding.log_date_overridden", "The logger's clock is taken to be wrong.")]
            )
            self._find(path, "log_date_overridden", message, None, "warning")
        elif logged:
            remedy = f"Correct the date, the file or `date_order`. If the logger's clock was wrong, {_OVERRIDE}."
            if agreeing:
                self._find(
                    path,
                    "date_in_future",
                    Message(
                        "finding.date_in_future.both",
                        "The test's date is given as '{stated}', but the log dates it {logged}, which on {today} "
                        "is still in the future.",
                        stated=entry["date"],
                        logged=either(logged),
                        today=self.today,
                    ),
                    remedy,
                )
            else:
                self._find(path, "date_contradicts_log", contradiction, remedy)
            return None
        self.days = [self._lasting(span) for span in spans]
        return min(max(period.last for period in periods) for periods in stated)

    def _lasting(self, stated: Period) -> Period:
        """A test that lasted longer than its stated date allows is taken to have begun on that date."""
        whole_days = timedelta(days=self.duration.days)
        return Period(stated.first, max(stated.last, stated.first + min(whole_days, date.max - stated.first)))

    def received(self, tested: date | None) -> None:
        path, product = ("product", "received"), self.document.data.get("product", {})
        stated = self._possible(path, str(product["received"]), []) if "received" in product else []
        if stated and tested and min(period.first for periods in stated for period in periods) - tested > _SLACK:
            message = Message(
                "finding.received_after_test",
                "The product was received on '{received}', but its test had begun by {tested}.",
                received=product["received"],
                tested=tested,
            )
            self._find(path, "received_after_test", message, "Correct the one that is wrong.")

    def _possible(self, path: Path, text: str, logged: list[Period]) -> list[list[Period]]:
        """For each date in a text, its possible readings. If one has none, there is a finding and nothing else."""
        dates = read_dates(text)
        if not dates:
            # Digits can hold a year in a spelling that is not known here; words alone state no date.
            severity: Severity = "question" if any(each.isdigit() for each in text) else "warning"
            message = Message(
                "finding.date_unread",
                "'{text}' cannot be read as a date with a year, and so cannot be checked.",
                text=text,
            )
            self._find(path, "date_unread", message, "Write it like 2026-03-14 or 14 March 2026.", severity)
        possible = []
        for readings in dates:
            meant = [each for each in readings if not each.unusual or any(_overlap(each, day) for day in logged)]
            past = [each for each in meant if each.first - self.today <= _SLACK]
            possible.append([each for each in past if each.last >= _EARLIEST_TYPED])
            if not possible[-1]:
                self._find(path, *self._why_impossible(text, meant), _WRITE_IN_FULL)
                return []
        return possible

    def _why_impossible(self, text: str, readings: list[Period]) -> tuple[str, str]:
        if not readings:
            return "date_not_in_calendar", Message(
                "finding.date_not_in_calendar", "'{text}' names a date that does not exist.", text=text
            )
        if future := [each for each in readings if each.first > self.today]:
            return (
                "date_in_future",
                Message(
                    "finding.date_in_future",
                    "'{text}' reads as {dates}, which on {today} is still in the future.",
                    text=text,
                    dates=either(future),
                    today=self.today,
                ),
            )
        return "date_too_early", Message(
            "finding.date_too_early",
            "'{text}' reads as {dates}, which is too early to be true.",
            text=text,
            dates=either(readings),
        )

    def _find(self, path: Path, code: str, message: str, remedy: str | None, severity: Severity = "question") -> None:
        self.findings.append(self.document.finding(path, code, message, remedy, severity=severity))
