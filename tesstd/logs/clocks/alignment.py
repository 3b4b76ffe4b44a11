"""Placing several clocks on one time axis."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from tesstd.errors import Finding, InputError
from tesstd.logs.clocks import zones
from tesstd.logs.clocks.clock import DATED, TIME_OF_DAY, YEARLESS
from tesstd.logs.clocks.dates import DAY
from tesstd.logs.clocks.series import Series, read_series
from tesstd.messages import Message

# A clock that starts within a minute of 00:00:00 is likelier a stopwatch than the time of day.
_STOPWATCH_START = 60.0
# The clocks of one file start together; within this many seconds, they do so on the same day or across midnight.
_STARTING_TOGETHER = zones.HOUR
# The day of a clock without dates is certain if no other day gives even half as long a period in common.
_RIVAL_OVERLAP = 0.5


@dataclass(frozen=True, eq=False)
class Placed:
    series: Series
    start: float
    """Seconds from the first row of the reference, as its clock shows it."""

    @property
    def end(self) -> float:
        return self.start + self.series.duration


@dataclass(frozen=True)
class Alignment:
    reference: Series
    """The series whose clock tells most about when the test ran."""
    placed: list[Placed]
    findings: list[Finding]

    @cached_property
    def loggers(self) -> dict[str, str]:
        """For each file, the first file of its logger."""
        first_files: dict[str, str] = {}
        for each in self.placed:
            files = each.series.places.files
            first = next((first_files[file] for file in files if file in first_files), files[0])
            first_files |= dict.fromkeys(files, first)
        return first_files

    def logger_apart(self) -> str | None:
        """A logger that shares no period with any other."""
        periods: dict[str, tuple[float, float]] = {}
        for each in self.placed:
            logger = self.loggers[each.series.file]
            start, end = periods.get(logger, (each.start, each.end))
            periods[logger] = min(start, each.start), max(end, each.end)
        for logger, (start, end) in reversed(periods.items()):
            if not any(start < last and first < end for other, (first, last) in periods.items() if other != logger):
                return logger
        return None


def align(series: list[Series]) -> Alignment:
    reference = min(series, key=_vagueness)
    if reference.clock.first_time:
        series = [_dated_like(each, reference) for each in series]
    findings: list[Finding] = []
    placed = []
    undeclared = {each.file for each in series if each.options.clock_offset is None}
    for each in series:
        start, assumption = (0.0, None) if each is reference else _start(each, reference)
        # One clock may go without an offset: the others are then declared against it.
        declared = each.file not in undeclared or (undeclared == {each.file} and each.file != reference.file)
        if assumption and not declared:
            remedy = "Declare the seconds to add to this file's clock as its `clock_offset`, even if that is 0 s."
            findings.append(_question("clock_offset_assumed", assumption, remedy, each))
        if _shows_time_of_day(each) and _shows_time_of_day(reference):
            lead, questions = _zone_lead(each, reference)
            start -= lead
            findings += questions
        if offset := each.options.clock_offset:
            message = Message(
                "finding.clock_offset_applied",
                "The declared offset of {offset:+g} s was added to this file's clock.",
                offset=offset,
            )
            findings.append(Finding(code="clock_offset_applied", message=message, file=each.file))
        placed.append(Placed(each, round(start + (offset or 0.0), 6)))
    return Alignment(reference, placed, findings)


def _has_dates(series: Series) -> bool:
    return series.clock.kind in (DATED, YEARLESS)


def _shows_time_of_day(series: Series) -> bool:
    on_the_wall = series.clock.kind == TIME_OF_DAY and series.first_stamp and series.start >= _STOPWATCH_START
    return _has_dates(series) or bool(on_the_wall)


def _vagueness(series: Series) -> tuple[bool, ...]:
    clock = series.clock
    return (
        not clock.first_time,
        clock.kind != DATED,
        not _has_dates(series),
        not _shows_time_of_day(series),
        series.utc_offset is None,
    )


def _dated_like(series: Series, reference: Series) -> Series:
    """Supply a missing year, or an open order of day and month, with the one that puts it beside the reference."""
    if series.clock.first_time or not _has_dates(series):
        return series
    year = zones.local_time(reference.start).year
    years = [year, year - 1, year + 1] if series.clock.kind == YEARLESS else [series.options.year]
    orders: list[str | None] = [*series.first_midnights] or [series.options.date_order]
    fitting = []
    for first_year in years:
        for order in orders:
            with suppress(InputError):
                dated = read_series(series.tables, replace(series.options, year=first_year, date_order=order))
                # A day to spare, for a clock in another zone.
                if -dated.duration - DAY < dated.start - reference.start < reference.duration + DAY:
                    fitting.append(dated)
    return fitting[0] if len(fitting) == 1 else series


def _start(series: Series, reference: Series) -> tuple[float, str | None]:
    """Seconds from the reference's first row by the two clocks' faces, and what had to be assumed for that."""
    if not _shows_time_of_day(reference):
        together = Message(
            "finding.clock_offset_assumed.together",
            "This clock and that of {file} count elapsed time. They were taken to start together.",
            file=reference.file,
        )
        return series.start - reference.start, None if series.file == reference.file else together
    in_one_file = series.file == reference.file
    if not _shows_time_of_day(series) and not (in_one_file and series.clock.kind == reference.clock.kind):
        return (
            series.start,
            Message(
                "finding.clock_offset_assumed.zero",
                "This clock counts elapsed time. Its zero was taken to be the first row of {file}.",
                file=reference.file,
            ),
        )
    difference = series.start - reference.start
    if _has_dates(series):
        midnights = list(series.first_midnights.values()) or [0.0]
        return min((difference + midnight - midnights[0] for midnight in midnights), key=abs), None
    lead, _ = _zone_lead(series, reference)
    nearest = (difference - lead + DAY / 2) % DAY - DAY / 2
    here, *other_days = (
        min(start + series.duration, reference.duration) - max(start, 0)
        for start in (nearest, nearest - DAY, nearest + DAY)
    )
    start_together = in_one_file and abs(nearest) <= _STARTING_TOGETHER
    certain = start_together or max(other_days) <= max(_RIVAL_OVERLAP * here, 0)
    assumption = Message(
        "finding.clock_offset_assumed.undated",
        "This clock has no dates. It was taken to start within 12 h of the first row of {file}.",
        file=reference.file,
    )
    return nearest + lead, None if certain else assumption


def _zone_lead(series: Series, reference: Series) -> tuple[float, list[Finding]]:
    """How far the series' zone is ahead of the reference's, with a question if only one of them has a zone."""
    own, other = series.utc_offset, reference.utc_offset
    if own is None and other is not None and series.options.timezone:
        own = zones.offset_at(reference.start - other, zones.find_zone(series.options.timezone, series.file))
    if own is not None and other is not None:
        return own - other, []
    if own is None and other is None:
        return 0.0, []
    without, stated = (series, reference) if own is None else (reference, series)
    zone = zones.local_time(0, stated.utc_offset).tzname()
    message = Message(
        "finding.timezone_assumed",
        "This clock states no timezone. It was taken to be in {zone}, like that of {file}.",
        zone=zone,
        file=stated.file,
    )
    remedy = "Set `timezone` in the test's time channel, such as Europe/Berlin or UTC+01:00."
    return 0.0, [_question("timezone_assumed", message, remedy, without)]


def _question(code: str, message: str, remedy: str, series: Series) -> Finding:
    return Finding(code=code, severity="question", message=message, remedy=remedy, file=series.file)
