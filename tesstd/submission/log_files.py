"""A test's files, and what the submission says about reading each."""

from dataclasses import replace
from typing import Any

from tesstd.documents.document import Document, Path
from tesstd.errors import Finding, InputError
from tesstd.inputs import Inputs
from tesstd.logs.options import Progress, ReadOptions
from tesstd.messages import Figure, Message, Term
from tesstd.recording.log_start import LogStart
from tesstd.recording.sources import channel_entries
from tesstd.units import parse_quantity


def _files(entry: dict[str, Any]) -> list[dict[str, Any]]:
    given = entry["file"] if isinstance(entry["file"], list) else [entry["file"]]
    return [each if isinstance(each, dict) else {"name": each} for each in given]


def read_log_files(
    document: Document, path: Path, entry: dict[str, Any], inputs: Inputs, progress: Progress | None
) -> LogStart | None:
    if "file" not in entry or document.is_faulty((*path, "file")):
        return None
    common = {"time": entry.get("channels", {}).get("time", {})} | {
        key: entry[key] for key in ("sheet", "reader") if key in entry
    }
    files, by_file = [], {}
    for given in _files(entry):
        try:
            files.append(inputs.read(given["name"], "log"))
        except InputError as error:
            document.adopt((*path, "file"), error)
            continue
        if len(given) > 1:
            by_file[files[-1].name] = replace(read_options(_for_one_file(common, given)), method=inputs.method)
    if document.is_faulty((*path, "file")):
        return None
    options = replace(read_options(common), by_file=by_file, wanted=_columns(entry), method=inputs.method)
    from tesstd.logs.reader import parse_log  # Only now, while the files are being hashed.

    try:
        return LogStart(parse_log([(file.name, file.content) for file in files], options, progress), files[0], options)
    except InputError as error:
        document.adopt((*path, "file"), error)
        return None


def _columns(entry: dict[str, Any]) -> tuple[str, ...]:
    channels = (given for _, given in channel_entries(entry.get("channels", {})))
    return tuple(str(given["column"]) for given in channels if isinstance(given, dict) and "column" in given)


def _for_one_file(common: dict[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    """A file's own keys go before the test's. A unit of time belongs to its column."""
    time = {key: value for key, value in common["time"].items() if key != "unit" or "column" not in own.get("time", {})}
    reader = common.get("reader", {}) | own.get("reader", {})
    return common | own | {"time": time | own.get("time", {}), "reader": reader}


def read_options(given: dict[str, Any]) -> ReadOptions:
    time, reader = given["time"], dict(given.get("reader", {}))
    codes = tuple(parse_quantity(code, "ratio") for code in reader.pop("missing_values", []) if code != {})
    offset: dict[str, Any] = (
        {"clock_offset": parse_quantity(given["clock_offset"], "time")} if "clock_offset" in given else {}
    )
    return ReadOptions(
        sheet=str(given["sheet"]) if "sheet" in given else None,
        missing_values=codes,
        time_column=str(time["column"]) if "column" in time else None,
        time_unit=time.get("unit"),
        date_order=time.get("date_order"),
        timezone=time.get("timezone"),
        interval=parse_quantity(time["interval"], "time") if "interval" in time else None,
        year=time.get("year"),
        **offset,
        **reader,
    )


def _in_words(key: str, value: Any) -> str:
    if key in ("separator", "decimal"):
        return Term(str(value))
    return ", ".join(map(str, value)) if isinstance(value, list) else str(value)


def overrides(document: Document, path: Path, entry: dict[str, Any]) -> list[Finding]:
    found = [
        document.finding(
            (*path, "reader", key),
            "reader_overridden",
            Message(
                "finding.reader_overridden",
                "The laboratory set the log's {setting} to {value}.",
                setting=Term(key.replace("_", " ")),
                value=_in_words(key, value),
            ),
        )
        for key, value in entry.get("reader", {}).items()
    ]
    for number, given in enumerate(_files(entry)):
        place, name = (*path, "file", number), given["name"]
        for key, value in given.get("reader", {}).items():
            found.append(
                document.finding(
                    place,
                    "reader_overridden",
                    Message(
                        "finding.reader_overridden.file",
                        "The laboratory set the {setting} of {file} to {value}.",
                        setting=Term(key.replace("_", " ")),
                        file=name,
                        value=_in_words(key, value),
                    ),
                )
            )
        if "clock_offset" in given:
            found.append(
                document.finding(
                    place,
                    "clock_offset",
                    Message(
                        "finding.clock_offset",
                        "The clock of {file} was moved by {offset}.",
                        file=name,
                        offset=Figure(given["clock_offset"]),
                    ),
                )
            )
    return found


def settled(findings: list[Finding], entry: dict[str, Any]) -> list[Finding]:
    """With the questions that the submission has answered made notes or warnings."""
    answered: dict[str, Any] = {}
    # A test with a stated date never prints the log's, so the order of that one may stay open.
    if "date" in entry:
        answered["date_order_open"] = "note"
    if any("clock_offset" in given for given in _files(entry)):
        answered["clocks_disagree"] = "warning"
    return [
        replace(each, severity=answered[each.code], remedy=None) if each.code in answered else each for each in findings
    ]
