"""Write the pages under docs/ that repeat what the procedure files and the code say."""

import inspect
from collections.abc import Iterable, Sequence
from pathlib import Path

from tesstd import limits
from tesstd.inputs import Inputs
from tesstd.measures import MEASURES, TOPICS
from tesstd.procedure.description import describe
from tesstd.procedure.loader import find_procedure
from tesstd.resources import shipped
from tesstd.units import UNITS, unit_names

DOCS = Path(__file__).resolve().parents[1] / "docs"
NOTICE = "<!-- Written by scripts/generate_docs.py. Change its source and run `make docs`. -->"


def table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [head, ["---"] * len(head), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |" for line in lines)


def procedure_page(name: str) -> list[str]:
    inputs = Inputs(Path())
    procedure = find_procedure(name, inputs)
    blocks = [f"# {procedure.title} (`{name}`)"]
    for section in describe(procedure, inputs):
        blocks += [f"## {section.title}"] if section.title else []
        blocks += ["\n".join(section.lines)] if section.lines else []
        blocks += [table(section.head, section.rows)] if section.rows else []
    links = f"[Methods](../methods.md) gives the equations; [{name}.yaml](../../procedures/{name}.yaml) defines it."
    return [*blocks, links]


def measures_page() -> list[str]:
    blocks = ["# Measures", "What a [procedure file](own-procedures.md) can name. An argument in brackets is optional."]
    for topic in TOPICS:
        rows = []
        for name, measure in MEASURES.items():
            if inspect.getmodule(measure.function) is topic:
                arguments = []
                for key, argument in measure.arguments.items():
                    text = f"`{key}`: {'list of ' * argument.many}{', '.join(argument.words) or argument.kind}"
                    arguments.append(text if argument.required else f"[{text}]")
                meaning = " ".join((measure.function.__doc__ or "").split())
                rows.append((f"`{name}`", "; ".join(arguments), measure.kind, meaning))
        title = topic.__name__.rpartition(".")[2].replace("_", " ").capitalize()
        blocks += [f"## {title}", topic.__doc__ or "", table(("Measure", "Takes", "Gives", "Meaning"), rows)]
    return blocks


def limits_page() -> list[str]:
    def megabytes(size: int) -> str:
        return f"{size // limits.MB:,} MB"

    rows = [
        ("A log file", megabytes(limits.LOG_BYTES)),
        ("Columns of a log", f"{limits.LOG_COLUMNS:,}"),
        ("Cells of a log; a time stamp counts as six", f"{limits.LOG_CELLS:,}"),
        ("A line of a log", f"{limits.LINE_BYTES:,} bytes"),
        ("Lines above the first reading", f"{limits.PREAMBLE_LINES:,}"),
        (
            "A .gz or .zip, unpacked",
            f"{megabytes(limits.LOG_BYTES)}; above {megabytes(limits.ARCHIVE_SMALL_BYTES)}, "
            f"{limits.ARCHIVE_RATIO} times its packed size",
        ),
        ("Files in a .zip, unless `sheet` names one", f"{limits.ARCHIVE_FILES}"),
        ("An xlsx or ods workbook, unpacked", megabytes(limits.WORKBOOK_UNPACKED_BYTES)),
        ("Rows times columns of a sheet", f"{limits.WORKBOOK_CELLS:,}"),
        ("A submission, rig, procedure, profile or model", megabytes(limits.DOCUMENT_BYTES)),
        ("Its nesting", f"{limits.DOCUMENT_DEPTH} levels"),
        ("Its aliases", f"{limits.DOCUMENT_ALIASES:,}"),
        ("Its values, with aliases expanded", f"{limits.DOCUMENT_VALUES:,}"),
        ("A chain of values in a procedure", f"{limits.PROCEDURE_DEPTH}"),
        ("Procedures that extend each other", f"{limits.EXTENDS_DEPTH}"),
        ("A formula", f"{limits.FORMULA_CHARACTERS} characters, nested {limits.FORMULA_DEPTH} deep"),
        ("Procedures in one plan", f"{limits.PLANNED_PROCEDURES}"),
        ("Points of a sweep", f"{limits.SWEEP_POINTS}"),
        ("A logo", f"{megabytes(limits.LOGO_BYTES)} and {limits.LOGO_PIXELS:,} pixels"),
        ("A photograph", f"{megabytes(limits.PHOTOGRAPH_BYTES)} and {limits.PHOTOGRAPH_PIXELS:,} pixels"),
        ("A digital calibration certificate", megabytes(limits.CALIBRATION_BYTES)),
        ("A fallback font", megabytes(limits.FONT_BYTES)),
        ("A key or a trusted certificate", megabytes(limits.KEY_BYTES)),
        ("The files of one upload to the web page", megabytes(limits.UPLOAD_BYTES)),
        ("A revocation list", megabytes(limits.CRL_BYTES)),
        ("A PDF to verify", f"{megabytes(limits.PDF_BYTES)} and {limits.PDF_PAGES:,} pages"),
        ("Objects drawn on one of its pages", f"{limits.PAGE_OBJECTS:,}"),
        ("Its embedded files, unpacked", megabytes(limits.PDF_UNPACKED_BYTES)),
    ]
    return [
        "# Units and limits",
        "## Units",
        "Case and spacing are free, and spellings such as `°C`, `℃`, `l/min`, `gpm` and `m³` are understood. "
        "Only `MW`, `MWh` and `MJ` need their capital M. `gal` is the US gallon.",
        table(("Quantity", "Units"), [(name, ", ".join(unit_names(name))) for name in UNITS]),
        "## Limits",
        "An input past one of these is refused at once. The [schemas](../schemas) also limit lists and texts.",
        table(("What", "At most"), rows),
    ]


def pages() -> dict[Path, str]:
    blocks = {f"procedures/{name}.md": procedure_page(name) for name in shipped("procedures")}
    blocks |= {"measures.md": measures_page(), "limits.md": limits_page()}
    return {DOCS / name: "\n\n".join([NOTICE, *page]) + "\n" for name, page in blocks.items()}


if __name__ == "__main__":
    for path, text in pages().items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8", newline="\n")
