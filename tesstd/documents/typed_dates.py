"""The dates in a text that a person typed, each with all the ways in which it can be read.

Date libraries return one reading, which may change with their version. A certificate is recomputed years later, so
the spellings are fixed here.
"""

import calendar
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from tesstd.messages import OR, Joined, from_to

# English, German, French, Spanish, Italian, Portuguese, Dutch, the Nordic languages, Polish and Czech, without accents.
_MONTH_NAMES = (
    "january januar janner janvier enero gennaio janeiro januari tammikuuta stycznia styczen ledna leden",
    "february februar fevrier febrero febbraio fevereiro februari helmikuuta lutego luty unora",
    "march marz maerz mrz mars marzo marco maart mrt marts maaliskuuta marca marzec brezna brezen",
    "april avril abril aprile huhtikuuta kwietnia kwiecien dubna duben",
    "may mai mayo maggio maio mei maj toukokuuta maja kvetna kveten",
    "june juni juin junio giugno junho kesakuuta czerwca czerwiec cervna cerven",
    "july juli juillet julio luglio julho heinakuuta lipca lipiec cervence cervenec",
    "august aout agosto augustus augusti elokuuta sierpnia sierpien srpna srpen",
    "september septembre septiembre settembre setembro syyskuuta wrzesnia wrzesien zari",
    "october oktober octobre octubre ottobre outubro lokakuuta pazdziernika rijna rijen",
    "november novembre noviembre novembro marraskuuta listopada listopadu",
    "december dezember decembre diciembre dicembre dezembro desember joulukuuta grudnia grudzien prosince prosinec",
)
_ROMAN_MONTHS = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_SHORTEST_ABBREVIATION = 3
# From December back, so that an abbreviation of two months, such as "mar" (marraskuuta), means the earlier.
_MONTHS = {
    name[:length]: month
    for month, names in reversed(list(enumerate(_MONTH_NAMES, 1)))
    for name in names.split()
    for length in range(_SHORTEST_ABBREVIATION, len(name) + 1)
}
_FIRST_SHORT_YEAR = 1970
_SPREADSHEET_DAY_ZERO = date(1899, 12, 30)
_YEAR_BEFORE_REIWA = 2018

_TIME_OF_DAY = re.compile(
    r"(?:(?<=\d)t|(?<!\d))\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[ap]\.?m\b\.?)?(?: ?z\b|[+-]\d\d(?::\d\d|00|30)(?!\d))?"
    r"|(?<=\d{8})t\d{4,6}z?|(?<=\d )\d\d?\.\d\d ?(?:uhr|h)\b"
)
_FILLERS = re.compile(r"(?<=\d)(?:st|nd|rd|th|er|o)\b|\b(?:of|del?|the)\b")
_YEAR = r"(?P<year>\d{4}|'?\d\d)"
_LONG_YEAR = r"(?P<year>\d{4})"
_NAME = rf"(?<![a-z])(?P<name>{'|'.join(_MONTHS)})(?![a-z])"
_ROMAN = rf"(?P<name>{'|'.join(_ROMAN_MONTHS)})"
_GAP = r"[-/., ]*"
_TO = r" ?(?:-|/|&|to|until|till|through|bis|and|und|au|al?) ?"
# The most specific come first. Text that one of them has read is not offered to the next.
# They are compiled only when needed, which spares most runs a twentieth of a second.
_SPELLINGS = [
    rf"(?<!\d){pattern}(?!\d)"
    for pattern in (
        rf"{_LONG_YEAR}(?P<mark>[-/._]) ?(?P<month>\d\d?)(?P=mark) ?(?P<day>\d\d?)(?:{_TO}(?P<last>\d\d)(?![-/.]\d))?",
        rf"(?P<first>\d\d?)(?P<mark>[-/._]) ?(?P<second>\d\d?)(?P=mark) ?{_YEAR}",
        rf"{_LONG_YEAR}{_GAP}{_NAME}{_GAP}(?P<day>\d\d?)(?!{_GAP}[a-z]+{_GAP}\d)",
        rf"{_NAME}{_GAP}(?P<day>\d\d?){_TO}(?P<last>\d\d?)[, ]+{_LONG_YEAR}",
        rf"{_NAME}{_GAP}(?P<day>\d\d?)[-/., ]+{_LONG_YEAR}",
        rf"(?P<day>\d\d?){_GAP}{_NAME}{_GAP}{_YEAR}(?![. ]*{_NAME.replace('?P<name>', '?:')})",
        rf"{_NAME}{_GAP}(?P<day>\d\d?)[-/., ]+{_YEAR}(?![. ]*{_NAME.replace('?P<name>', '?:')})",
        rf"(?P<day>\d\d?)[-/. ]+{_ROMAN}[-/. ]+{_YEAR}",
        rf"{_LONG_YEAR} (?P<month>\d\d?) (?P<day>\d\d?)",
        rf"(?P<first>\d\d?) (?P<second>\d\d?) {_YEAR}",
        rf"{_LONG_YEAR}-?w(?P<week>\d\d?)(?:-?[1-7])?",
        rf"\b(?:[kc]?w|wk|week|woche)[. ]*(?P<week>\d\d?)[-/., ]+{_YEAR}",
        rf"\bq(?P<quarter>[1-4])[-/ ]+{_YEAR}",
        rf"{_LONG_YEAR}[-/ ]?q(?P<quarter>[1-4])",
        rf"{_NAME}{_GAP}(?P<year>\d{{4}}|'\d\d|(?<=-)\d\d|3[2-9]|[4-9]\d)",
        rf"{_LONG_YEAR}{_GAP}{_NAME}",
        rf"(?P<month>\d\d?)[-/.]{_LONG_YEAR}",
        rf"{_LONG_YEAR}[-/.](?P<month>0?[1-9]|1[0-2])",
        r"(?P<year>19\d\d|20\d\d)[-/](?P<last_year>\d\d)",
        r"(?<![a-z#])(?P<digits>\d{8}|^\d{5,6}$)",
        r"(?<![a-z#])(?P<year>19\d\d|2[01]\d\d)",
    )
]
_DAY_AND_MONTH = (
    rf"(?P<day>\d\d?){_GAP}{_NAME}",
    rf"{_NAME}{_GAP}(?P<day>\d\d?)",
    r"(?P<first>\d\d?)[./](?P<second>\d\d?)",
)
_WITHOUT_YEAR = [rf"(?<!\d){pattern}(?!\d)" for pattern in _DAY_AND_MONTH]
_RANGE_STARTS = [rf"(?<![-/.\d]){pattern}\.?{_TO}$" for pattern in (*_DAY_AND_MONTH, r"(?P<day>\d\d?)")]
_LEAP_YEAR = 2024


@dataclass(frozen=True)
class Period:
    """A day, or the week, month or year that was named in its place. Both ends belong to it."""

    first: date
    last: date
    unusual: bool = False
    """Whether so few people write it thus that it counts only where the log bears it out."""

    @property
    def in_words(self) -> str:
        return self.first.isoformat() if self.first == self.last else from_to(self.first, self.last)

    def __str__(self) -> str:
        return str(self.in_words)


def either(periods: list[Period]) -> Joined:
    return Joined(dict.fromkeys(period.in_words for period in periods), OR)


def read_dates(text: str) -> list[list[Period]]:
    """For each date in the text, its readings. A date that no calendar has, such as 31 February, has none."""
    rest = _plain(text)
    found: list[list[Period]] = []
    for spelling in _SPELLINGS:
        unread = 0
        for match in re.finditer(spelling, rest):
            found.append(list(_readings(match.groupdict())))
            found += _range_start(rest[unread : match.start()], found[-1])
            unread = match.end()
        rest = re.sub(spelling, " ; ", rest)
    for spelling in _WITHOUT_YEAR:
        for match in re.finditer(spelling, rest):
            if not any(_readings(match.groupdict() | {"year": str(_LEAP_YEAR)})):
                found.append([])
        rest = re.sub(spelling, " ; ", rest)
    return found


def _range_start(before: str, ends: list[Period]) -> list[list[Period]]:
    """The "3" of "3 to 5 March 2026" takes what it lacks from the range's end. Without a range, the list is empty."""
    match = next(filter(None, (re.search(start, before) for start in _RANGE_STARTS)), None)
    if not match:
        return []
    readings = []
    for end in (each.first for each in ends if each.first == each.last and not each.unusual):
        this_year, last_year = (
            [
                each
                for each in _readings({"month": str(end.month), "year": f"{year:04}"} | match.groupdict())
                if each.first <= end
            ]
            for year in (end.year, end.year - 1)
        )
        readings += this_year or (last_year if len(match.groups()) > 1 else [])
    return [readings] if readings else []


def full_year(year: int) -> int:
    """A year of two digits lies between 1970 and 2069, as in a log."""
    return year if year >= 100 else _FIRST_SHORT_YEAR + (year - _FIRST_SHORT_YEAR) % 100


def _plain(text: str) -> str:
    """In lower case, with one kind of digit, dash and space, and without accents and times of day."""
    letters = (each for each in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(each))
    plain = "".join(str(unicodedata.decimal(each, "")) or each for each in letters)
    plain = unicodedata.normalize("NFC", plain)
    plain = re.sub(r"令和 ?(\d\d?)", lambda era: str(_YEAR_BEFORE_REIWA + int(era[1])), plain)
    for pattern, replacement in ((r"[‐-―−~]", "-"), ("[‘’`]", "'"), (r" ?[年月년월] ?", "-"), (r"\\", "/")):
        plain = re.sub(pattern, replacement, plain)
    return " ".join(_FILLERS.sub(" ", _TIME_OF_DAY.sub(" ", plain)).split())


def _readings(parts: dict[str, str | None]) -> Iterator[Period]:
    if digits := parts.get("digits"):
        yield from _of_digits(digits)
        return
    number = {key: int(text.lstrip("'")) for key, text in parts.items() if text and key not in ("name", "mark")}
    is_short = len(str(parts["year"]).lstrip("'")) == 2
    year = full_year(number["year"]) if is_short else number["year"]
    if name := parts.get("name"):
        number["month"] = _MONTHS.get(name) or _ROMAN_MONTHS.index(name) + 1
    if "first" in number:
        yield from _day(year, number["second"], number["first"])
        yield from _day(year, number["first"], number["second"])
        if is_short:
            yield from _day(
                full_year(number["first"]), number["second"], number["year"], unusual=parts.get("mark") != "-"
            )
    elif "day" in number:
        for first in _day(year, number["month"], number["day"]):
            for last in _day(year, number["month"], max(number.get("last", 0), number["day"])):
                yield Period(first.first, last.last)
    else:
        yield from _longer_period(year, number)


def _day(year: int, month: int, day: int, *, unusual: bool = False) -> Iterator[Period]:
    try:
        yield Period(date(year, month, day), date(year, month, day), unusual)
    except ValueError:
        return


def _longer_period(year: int, number: dict[str, int]) -> Iterator[Period]:
    try:
        if "week" in number:
            yield Period(date.fromisocalendar(year, number["week"], 1), date.fromisocalendar(year, number["week"], 7))
            return
        if "last_year" in number:
            # A season such as 2025/26 has begun its second year.
            if (second_year := full_year(number["last_year"])) < year:
                return
            year = second_year
        first, last = number.get("month", 1), number.get("month", 12)
        if "quarter" in number:
            first, last = 3 * number["quarter"] - 2, 3 * number["quarter"]
        yield Period(date(year, first, 1), date(year, last, calendar.monthrange(year, last)[1]))
    except ValueError:
        return


def _of_digits(digits: str) -> Iterator[Period]:
    """A date with no marks between its parts, or a spreadsheet's count of days."""
    if len(digits) == 5:
        day = _SPREADSHEET_DAY_ZERO + timedelta(days=int(digits))
        yield Period(day, day)
        return
    year_first, year_last = full_year(int(digits[:-4])), full_year(int(digits[4:]))
    yield from _day(year_first, int(digits[-4:-2]), int(digits[-2:]))
    yield from _day(year_last, int(digits[2:4]), int(digits[:2]))
    yield from _day(year_last, int(digits[:2]), int(digits[2:4]))
    if len(digits) == 6:
        yield from _longer_period(int(digits[:4]), {"month": int(digits[4:])})
