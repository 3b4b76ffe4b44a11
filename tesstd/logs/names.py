"""What a column's heading says: its unit, whether it is a clock or a row counter, and whether a typed name means it."""

import re
import unicodedata
from collections.abc import Sequence

from tesstd.encodings import OTHER_CODE_PAGES, WINDOWS_WESTERN
from tesstd.errors import InputError, listing, nearest
from tesstd.units import find_unit

_LOGGED_DIMENSIONS = ("temperature", "time", "volume flow", "mass flow", "power", "energy", "volume")
# Units that no channel takes. Knowing them stops a raw signal from being mapped as a temperature.
_FOREIGN_UNITS = {
    unit.casefold(): unit for unit in ("mV", "V", "mA", "Ohm", "bar", "Pa", "kPa", "MPa", "psi", "Hz", "%")
}
_FOREIGN_UNITS |= {"vdc": "V", "ω": "Ohm", "ppm": "ppm"}
_BRACKETED = re.compile(r"\[([^\[\]]*)\]|\(([^()]*)\)|\{([^{}]*)\}")
_TIME_WORDS = re.compile(
    r"time|zeit|date|datum|elapsed|abgelaufen|epoch|temps\b|tiempo|tempo\b|fecha|hora|heure|tijd|čas|czas|時間|時刻|日付"
    r"|^(t|tid|x.?value|sec|secs|seconds|sekunden|minutes|minuten|hours|stunden)([ _/\[(]+(in )?(s|sec|ms|min|h)\W*)?$",
    re.IGNORECASE,
)
_COUNTER = re.compile(
    r"#|(scan|sweep|record|sample|index|row|line|no|nr|number|番号)( ?(number|no|#))?\.?", re.IGNORECASE
)

_NOTES = re.compile(
    r"\b(events?|alarms?|notes?|messages?|remarks?|comments?|ereignis(se)?|meldung|notiz|bemerkung|kommentar)\b",
    re.IGNORECASE,
)


def unit_of_cell(cell: str) -> str | None:
    """The name of the unit that a cell consists of."""
    text = cell.strip().strip("[](){}").strip()
    unit = find_unit(text, *_LOGGED_DIMENSIONS)
    return unit.name if unit else _FOREIGN_UNITS.get(text.casefold())


def split_heading(heading: str) -> tuple[str, str | None]:
    """A heading without its unit, and the unit."""
    for match in reversed(list(_BRACKETED.finditer(heading))):
        if name := unit_of_cell(match[0]):
            return (heading[: match.start()] + heading[match.end() :]).strip(), name
    bare = _BRACKETED.sub("", heading).strip()[-100:]
    for match in re.finditer(r"( in |\s*/\s*|[ _,]+|(?=[°℃℉]))(?=(.+))", bare):
        stem, suffix = bare[: match.start()], match[2]
        unit = find_unit(suffix, *_LOGGED_DIMENSIONS)
        if not unit or not stem:
            continue
        # Without brackets, "Tank C" and "T_min" name no unit; "T °C", "P in W" and "time_s" do.
        if unit.dimension == "time":
            plain = is_time_heading(stem)
        else:
            plain = len(suffix) > 1 or not suffix.isascii() or match[1].strip() in ("in", "/")
        if plain:
            return stem, unit.name
    unit = find_unit(heading, "time") if is_time_heading(heading) else None
    return heading, unit.name if unit else None


def is_time_heading(heading: str) -> bool:
    return heading != "T" and bool(_TIME_WORDS.search(heading.strip()))


def is_counter_heading(heading: str) -> bool:
    return bool(_COUNTER.fullmatch(heading.strip()))


def is_notes_heading(heading: str) -> bool:
    return bool(_NOTES.match(heading))


def fold(name: str) -> str:
    return re.sub(r"[\s_]", "", unicodedata.normalize("NFKC", name.replace("º", "°"))).casefold()


def numbered(heading: str, position: int) -> str:
    """The name of a column whose heading is blank or not its own."""
    return f"{heading} (column {position + 1})" if heading else f"column {position + 1}"


def _misdecoded(typed: str) -> set[str]:
    """How a typed name would look in a log of another code page that was taken for Western."""
    forms = set()
    for code_page in OTHER_CODE_PAGES:
        try:
            forms.add(fold(typed.encode(code_page).decode(WINDOWS_WESTERN, errors="replace")))
        except UnicodeError:
            continue
    return forms


def find_column(typed: str, names: Sequence[str], file: str) -> int:
    """The position of the one column that `typed` means. Case, spacing and the unit may differ."""
    if typed in names:
        return names.index(typed)
    headings = [re.sub(r" \(column \d+\)$", "", name) for name in names]
    stems = [split_heading(heading)[0] for heading in headings]
    labels = [match[1] if (match := re.search("<(.+)>", heading)) else "" for heading in headings]
    for forms in ({fold(typed)}, set() if typed.isascii() else _misdecoded(typed)):
        for spellings in (names, headings, stems, labels):
            matches = [position for position, text in enumerate(spellings) if text and fold(text) in forms]
            if len(matches) == 1:
                return matches[0]
            if matches:
                choices = listing(f"'{names[position]}'" for position in matches)
                raise InputError.of(
                    "column_ambiguous", f"'{typed}' could mean several columns.", f"Write one of: {choices}.", file=file
                )
    # A unit on a line of its own is no part of the name, but may be typed with it.
    stem = fold(split_heading(typed)[0])
    if len(matches := [position for position, name in enumerate(names) if fold(name) == stem]) == 1:
        return matches[0]
    close = nearest(typed, names)
    hint = f"Did you mean '{close}'? " if close else ""
    raise InputError.of(
        "column_missing", f"There is no column '{typed}'.", f"{hint}The columns are: {listing(names, 30)}.", file=file
    )
