"""The first page: product, verdict, headline indices, and the particulars that ISO/IEC 17025, 7.8 lists."""

import io
from typing import Any

from reportlab.graphics.barcode.qr import QrCodeWidget
from reportlab.graphics.shapes import Drawing
from reportlab.lib.units import mm
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import Flowable, Image, KeepTogether, Spacer

from tesstd.certificate.issuance import Issuance
from tesstd.certificate.ratings import class_scale, conformity_block, verdict_colour
from tesstd.display.conformity import label_notes
from tesstd.display.numbers import declared_text, lower_first, value_text
from tesstd.display.results import context_text, dates_of_test, explained, failures, not_computed, verdict_texts
from tesstd.display.uncertainty import MEANING, plus_minus, uncertainty_caveats
from tesstd.pdf.typefaces import BOLD, REGULAR
from tesstd.pdf.typesetting import AMBER, GREY, PALE, RED, RULE, STYLES, WIDTH, Cell, Typesetter, grid
from tesstd.result import Result, TestResult

NOT_STATED = "not stated"
_TILES_PER_ROW = 4
_QR_SIDE = 24 * mm


def front_page(result: Result, issuance: Issuance, logo: bytes | None, setter: Typesetter) -> list[Flowable]:
    unsigned = "Unsigned. This is not a certificate."
    if issuance.is_copy:
        unsigned = f"Drawn from the files inside certificate {issuance.number}. {unsigned}"
    title = [
        setter.text(issuance.title, "title"),
        setter.text("Thermal energy store" if issuance.signer else unsigned, "subtitle"),
    ]
    picture = Image(io.BytesIO(logo), 45 * mm, 16 * mm, kind="proportional") if logo else ""
    flush: list[Any] = [
        ("LEFTPADDING", (0, 0), (-1, -1), 0),
        ("RIGHTPADDING", (0, 0), (-1, -1), 0),
        ("ALIGN", (1, 0), (1, 0), "RIGHT"),
    ]
    story: list[Flowable] = [
        grid([[title, picture]], [WIDTH - 50 * mm, 50 * mm], flush),
        Spacer(0, 5),
        setter.text(result.product["model"], "product"),
        setter.text(f"{result.product['manufacturer']}  ·  {declared_text(result.store['volume'])}", "subtitle"),
        Spacer(0, 8),
        verdict_banner(result, setter),
    ]
    if issuance.supersedes:
        story.insert(1, setter.text(f"This certificate replaces certificate {issuance.supersedes}.", "strong", AMBER))
    for number, test in enumerate(result.tests, 1):
        story += _headlines(number, test, setter)
    if any(test.uncertainty for test in result.tests):
        story += [Spacer(0, 4), setter.text(MEANING, "note")]
    return [*story, *_particulars(result, issuance, setter), _authorisation(result, issuance, setter)]


def verdict_banner(subject: Result | TestResult, setter: Typesetter) -> Flowable:
    word, meaning = verdict_texts(subject)
    colour = verdict_colour(subject.verdict)
    commands = [
        ("BACKGROUND", (0, 0), (-1, 0), PALE),
        ("LINEBEFORE", (0, 0), (0, 0), 3, colour),
        ("VALIGN", (0, 0), (-1, 0), "MIDDLE"),
        ("LEFTPADDING", (0, 0), (0, 0), 9),
    ]
    first = 22 + stringWidth(word, BOLD, STYLES["figure"].fontSize)
    return grid([[setter.text(word, "figure", colour), setter.text(meaning)]], [first, WIDTH - first], commands, pad=5)


def _headlines(number: int, test: TestResult, setter: Typesetter) -> list[Flowable]:
    own = "" if test.procedure_shipped else ", the laboratory's own procedure"
    marks = "".join(f", {word}" for word in (test.origin, test.verdict) if word not in ("measured", "valid"))
    marks += f", serial number {test.serial}" if test.serial else ""
    story: list[Flowable] = [setter.text(f"{number}  {test.title} ({test.procedure}{own}{marks})", "section")]
    indices = list(test.headlines.values())
    tiles: list[Cell] = [
        [
            setter.text(value_text(index), "figure"),
            setter.text(plus_minus(index)),
            setter.formula(f"{index.symbol}: {lower_first(index.title)}" if index.symbol else index.title, "note"),
        ]
        for index in indices
    ]
    tiles += [""] * (-len(tiles) % _TILES_PER_ROW)
    rows = [tiles[start : start + _TILES_PER_ROW] for start in range(0, len(tiles), _TILES_PER_ROW)]
    story.append(
        grid(
            rows,
            [WIDTH / _TILES_PER_ROW] * _TILES_PER_ROW,
            [("LEFTPADDING", (0, 0), (-1, -1), 0), ("RIGHTPADDING", (0, 0), (-1, -1), 9)],
            pad=1,
        )
    )
    if test.context:
        story.append(setter.text(f"Under these conditions: {context_text(test)}.", "note"))
    story += [setter.formula(text, "note") for text in not_computed(indices)]
    if test.uncertainty:
        story += [setter.formula(text, "note") for text in uncertainty_caveats(indices)]
    if test.label and test.indices[test.label.class_index].headline:
        story += [*class_scale(test, setter), *(setter.text(text, "note", AMBER) for text in label_notes(test))]
    story += conformity_block(test, setter)
    story += [setter.text(f"Failed: {text}", "cell", RED) for text in failures(test)]
    story += [setter.text(text, "cell", AMBER) for text in explained(test)]
    story += [setter.text(f"Deviation: {text}", "note", AMBER) for text in test.deviations]
    if any(finding.severity != "note" for finding in test.findings):
        story.append(setter.text(f"The files gave rise to warnings; see the findings of test {number}.", "note", AMBER))
    return story


def _joined(entry: dict[str, str], *keys: str) -> str:
    return ", ".join(entry[key] for key in keys if key in entry) or NOT_STATED


def _per_test(texts: list[str | None]) -> str:
    if len(set(texts)) == 1:
        return texts[0] or NOT_STATED
    return "; ".join(f"test {number}: {text or NOT_STATED}" for number, text in enumerate(texts, 1))


def _particulars(result: Result, issuance: Issuance, setter: Typesetter) -> list[Flowable]:
    product, laboratory, customer = result.product, result.laboratory, result.customer
    serial = f", serial number {product['serial']}" if "serial" in product else ""
    declared = "; ".join(f"{lower_first(value.title)}: {declared_text(value)}" for value in result.store.values())
    rows = {
        "Item": f"{_joined(product, 'manufacturer', 'model')}{serial}"
        + (f". {product['description']}" if "description" in product else ""),
        "Store, as declared": declared,
        "Received": product.get("received"),
        "Customer": _joined(customer, "name", "address", "contact"),
        "Data from the customer": customer.get("supplied", NOT_STATED if customer else None),
        "Laboratory": _joined(laboratory, "name", "address"),
        "Accreditation, as declared": laboratory.get("accreditation"),
        "Place of test": _per_test([test.place or laboratory.get("address") for test in result.tests]),
        "Date of test": _per_test([dates_of_test(test) for test in result.tests]),
        "Operator": laboratory.get("operator"),
        "Date of issue": issuance.issued.date().isoformat(),
    }
    cells: list[list[Cell]] = [[setter.text(label, "cell", GREY), text] for label, text in rows.items() if text]
    return [setter.text("Particulars", "section"), setter.table(cells, [1, 3], head=False)]


def _authorisation(result: Result, issuance: Issuance, setter: Typesetter) -> Flowable:
    lines = [setter.text("The results apply only to the item tested. Reproduce this document only in full.")]
    if issuance.signer:
        lines[:0] = [
            setter.text(f"Authorised by {result.laboratory.get('authorised_by', issuance.signer)}", "strong"),
            setter.text(
                f"Signed electronically on {issuance.issued:%Y-%m-%d at %H:%M} UTC with the key of {issuance.signer}."
            ),
        ]
        if issuance.approver:
            lines.insert(2, setter.text(f"Valid only with the approving signature of {issuance.approver}.", "strong"))
        lines.append(setter.text(f"SHA-256 of the signer's key certificate: {issuance.fingerprint}", "note"))
        lines.append(
            setter.text(
                "Only the PDF file is signed. Check it with: tesstd verify FILE.pdf --trust CA.pem --recompute",
                "note",
            )
        )
    else:
        lines.insert(0, setter.text(f"Nobody has signed or authorised this {issuance.title.lower()}.", "strong"))
    code = _qr_code(f"tesstd:{issuance.number}:{issuance.result_sha256}") if issuance.signer else ""
    box = grid([[lines, code]], [WIDTH - _QR_SIDE - 8, _QR_SIDE + 8], [("BOX", (0, 0), (-1, -1), 0.6, RULE)], pad=4)
    return KeepTogether([Spacer(0, 9), box])


def _qr_code(text: str) -> Flowable:
    widget: Any = QrCodeWidget(text, barLevel="M", barWidth=_QR_SIDE, barHeight=_QR_SIDE, barBorder=2)
    return Drawing(_QR_SIDE, _QR_SIDE, widget, initialFontName=REGULAR)
