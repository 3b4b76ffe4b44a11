"""The last pages: photographs of the item, the instruments, and the files that the result rests on."""

from collections.abc import Mapping

from reportlab.lib.units import mm
from reportlab.platypus import Flowable, HRFlowable, KeepTogether, Spacer

from tesstd.certificate.contents import Chapter
from tesstd.certificate.issuance import Issuance
from tesstd.display.instruments import instrument_notes, instrument_table
from tesstd.display.language import translate, worded
from tesstd.display.words import PHOTOGRAPHS, word
from tesstd.messages import Message
from tesstd.pdf.pictures import Picture
from tesstd.pdf.typesetting import NAVY, TIGHT, WIDTH, Cell, Typesetter, grid
from tesstd.result import Result

_PHOTOGRAPH_BOX = (WIDTH / 2 - 8, 55 * mm)
_INSTRUMENTS = Message("page.instruments", "Instruments and traceability")
_FILES = Message("page.files", "Files and sources")


def closing_chapters(
    result: Result, issuance: Issuance, files: Mapping[str, bytes], setter: Typesetter
) -> list[Chapter]:
    chapters = [
        Chapter(worded(PHOTOGRAPHS), _photographs(result, files, setter)),
        Chapter(worded(_INSTRUMENTS), _instruments(result, setter)),
        Chapter(worded(_FILES), _files(result, issuance, setter)),
    ]
    return [chapter for chapter in chapters if chapter.story]


def end_of_document(issuance: Issuance, setter: Typesetter) -> list[Flowable]:
    end = setter.text(f"{translate('page.end', 'End of document')}: {issuance.title} {issuance.number}", "strong")
    return [Spacer(0, 8), HRFlowable("100%", 0.8, color=NAVY), end]


def _photographs(result: Result, files: Mapping[str, bytes], setter: Typesetter) -> list[Flowable]:
    cells: list[Cell] = [
        [
            Picture(files[each.file], *_PHOTOGRAPH_BOX),
            Spacer(0, 3),
            setter.text(each.caption or each.file, "note"),
        ]
        for each in result.photographs
    ]
    cells += [""] * (len(cells) % 2)
    rows = [grid([cells[start : start + 2]], [WIDTH / 2] * 2) for start in range(0, len(cells), 2)]
    heading = setter.text(worded(PHOTOGRAPHS), "chapter")
    return [KeepTogether([heading, rows[0]]), *(KeepTogether([row]) for row in rows[1:])] if rows else []


def _instruments(result: Result, setter: Typesetter) -> list[Flowable]:
    if not (result.rig and result.rig.instruments):
        return []
    return [
        *setter.over_table(worded(_INSTRUMENTS), "chapter"),
        setter.text(translate("page.rig", "Test rig: {name}", name=result.rig.name), "body"),
        setter.table(instrument_table(result.rig), [4.6, 3.1, 2.3, 1.7, 1.35, 1.35], pad=TIGHT),
        *(setter.text(note, "note") for note in instrument_notes(result.rig)),
    ]


def _files(result: Result, issuance: Issuance, setter: Typesetter) -> list[Flowable]:
    # The release stands for the files that it shipped.
    listed = [
        (each.name, each.role, each.sha256) for each in result.inputs if issuance.presentation.annex or not each.shipped
    ]
    rows: list[list[Cell]] = [
        [setter.text(name, "note"), setter.text(word(role), "note"), setter.text(digest, "note")]
        for name, role, digest in [*listed, ("result.json", "result", issuance.result_sha256)]
    ]
    notes = []
    if issuance.signer:
        notes.append(
            translate("page.embedded", "These files are embedded in this PDF, and are covered by its signature.")
        )
        if not issuance.presentation.annex:
            notes.append(
                translate("page.embedded_details", "The result also holds every check, budget and note on the data.")
            )
    if issuance.holds_unsigned_inputs:
        notes.append(
            translate(
                "page.embedded_unsigned",
                "The submission and its own files are embedded in this report, so that a laboratory can evaluate them "
                "again. No signature protects them.",
            )
        )
    notes += [
        translate(
            "page.calculated_by",
            "The results were calculated by tesstd {version}, with the properties of water from IAPWS-95 at 0.5 MPa.",
            version=result.software["version"],
        ),
        translate("page.no_conformity", "No conformity with a DIN, EN or ASHRAE standard is claimed."),
    ]
    sources = dict.fromkeys(
        other.full_citation for test in result.tests for other in test.comparisons if other.full_citation
    )
    head = [translate("page.head.file", "File"), translate("page.head.content", "Content"), "SHA-256"]
    return [
        setter.text(worded(_FILES), "chapter"),
        setter.table([head, *rows], [2.7, 1.2, 6.75], pad=TIGHT / 2),
        *(setter.text(text, "note") for text in (" ".join(notes), *sources)),
    ]
