"""The front: letterhead, product, verdict, summaries, and the particulars that ISO/IEC 17025, 7.8 lists."""

from typing import Any

from reportlab.graphics.barcode.qr import QrCodeWidget
from reportlab.graphics.shapes import Drawing
from reportlab.lib.units import mm
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import Flowable, KeepTogether, Spacer

from tesstd.certificate.headlines import reservations, summary_of_sample, summary_of_test
from tesstd.certificate.issuance import Issuance
from tesstd.certificate.qr_text import code_text
from tesstd.certificate.ratings import verdict_colour
from tesstd.display.language import translate, worded
from tesstd.display.numbers import declared_text, lower_first
from tesstd.display.results import dates_of_test, verdict_texts
from tesstd.display.uncertainty import MEANING
from tesstd.display.words import PARTICULARS, serial_number
from tesstd.messages import Message
from tesstd.pdf.pictures import Picture
from tesstd.pdf.typefaces import BOLD, REGULAR
from tesstd.pdf.typesetting import AMBER, GREY, NAVY, PALE, RULE, STYLES, WIDTH, Cell, Typesetter, grid
from tesstd.result import Result, TestResult

_QR_SIDE = 24 * mm
_NOT_STATED = Message("page.not_stated", "not stated")
_LOGO_BOX = (45 * mm, 16 * mm)
_FLUSH: list[Any] = [("LEFTPADDING", (0, 0), (-1, -1), 0), ("RIGHTPADDING", (0, 0), (-1, -1), 0)]


def front_page(
    result: Result, issuance: Issuance, on_replacement: list[str], logo: bytes | None, setter: Typesetter
) -> list[Flowable]:
    story: list[Flowable] = [
        _letterhead(result.laboratory, logo, setter),
        *_title(issuance, setter),
        *(setter.text(line, "cell") for line in on_replacement),
        *([Spacer(0, 6)] if on_replacement else []),
        setter.text(result.product["model"], "product"),
        setter.text(f"{result.product['manufacturer']}  ·  {declared_text(result.store['volume'])}", "subtitle"),
        Spacer(0, 6),
        verdict_banner(result, setter),
        *reservations(result, setter),
    ]
    for sample in result.samples:
        story += summary_of_sample(sample, result, setter)
    in_samples = {number for sample in result.samples for number in sample.tests}
    for number, test in enumerate(result.tests, 1):
        story += [] if number in in_samples else summary_of_test(number, test, setter)
    if any(test.uncertainty for test in result.tests):
        story += [Spacer(0, 4), setter.text(worded(MEANING), "note")]
    if result.remarks:
        story.append(setter.text(translate("page.remarks", "Remarks by the laboratory"), "section"))
        story += [setter.text(remark, "body") for remark in result.remarks]
    # Where they do not fit under the results, both go on the next page, so that no signature stands there alone.
    return [*story, KeepTogether([*_particulars(result, issuance, setter), *_authorisation(result, issuance, setter)])]


def _letterhead(laboratory: dict[str, str], logo: bytes | None, setter: Typesetter) -> Flowable:
    details = [laboratory[key] for key in ("address", "contact") if key in laboratory]
    lines = [setter.text(laboratory["name"], "letterhead"), *(setter.text(text, "note") for text in details)]
    commands = [*_FLUSH, ("ALIGN", (1, 0), (1, 0), "RIGHT"), ("LINEBELOW", (0, 0), (-1, 0), 0.8, NAVY)]
    picture = Picture(logo, *_LOGO_BOX) if logo else ""
    return grid([[lines, picture]], [WIDTH - 50 * mm, 50 * mm], commands, pad=4)


def _title(issuance: Issuance, setter: Typesetter) -> list[Flowable]:
    number = setter.text(translate("page.number", "No. {number}", number=issuance.number), "reference")
    row = [setter.text(issuance.title, "title"), number]
    story: list[Flowable] = [
        grid([row], [0.6 * WIDTH, 0.4 * WIDTH], [*_FLUSH, ("VALIGN", (0, 0), (-1, 0), "MIDDLE")], pad=5)
    ]
    if issuance.is_copy:
        drawn = translate(
            "page.drawn_from", "Drawn from the files inside certificate {number}.", number=issuance.number
        )
        story.append(setter.text(drawn, "subtitle"))
    if not issuance.signer:
        story.append(
            setter.text(translate("page.unsigned", "This document is unsigned, and is not a certificate."), "subtitle")
        )
    if issuance.supersedes:
        replaces = translate(
            "page.replaces", "This certificate replaces certificate {number}.", number=issuance.supersedes
        )
        story.append(setter.text(replaces, "strong", AMBER))
    return story


def verdict_banner(subject: Result | TestResult, setter: Typesetter) -> Flowable:
    verdict, meaning = verdict_texts(subject)
    colour = verdict_colour(subject.verdict)
    commands = [
        ("BACKGROUND", (0, 0), (-1, 0), PALE),
        ("LINEBEFORE", (0, 0), (0, 0), 3, colour),
        ("VALIGN", (0, 0), (-1, 0), "MIDDLE"),
        ("LEFTPADDING", (0, 0), (0, 0), 9),
    ]
    first = 22 + stringWidth(verdict, BOLD, STYLES["figure"].fontSize)
    return grid(
        [[setter.text(verdict, "figure", colour), setter.text(meaning)]], [first, WIDTH - first], commands, pad=5
    )


def _joined(entry: dict[str, str], *keys: str) -> str:
    return ", ".join(entry[key] for key in keys if key in entry) or worded(_NOT_STATED)


def _per_test(texts: list[str | None]) -> str:
    stated = [text or worded(_NOT_STATED) for text in texts]
    if len(set(stated)) == 1:
        return stated[0]
    return "; ".join(
        translate("page.of_test", "test {number}: {text}", number=n, text=text) for n, text in enumerate(stated, 1)
    )


def _particulars(result: Result, issuance: Issuance, setter: Typesetter) -> list[Flowable]:
    product, laboratory, customer = result.product, result.laboratory, result.customer
    serial = f", {serial_number(product['serial'])}" if "serial" in product else ""
    declared = "; ".join(f"{lower_first(value.title)}: {declared_text(value)}" for value in result.store.values())
    rows = {
        "item": f"{_joined(product, 'manufacturer', 'model')}{serial}"
        + (f". {product['description']}" if "description" in product else ""),
        "store": declared,
        "received": product.get("received"),
        "customer": _joined(customer, "name", "address", "contact"),
        "supplied": _joined(customer, "supplied") if customer else None,
        "laboratory": _joined(laboratory, "name", "address"),
        "accreditation": laboratory.get("accreditation"),
        "place": _per_test([test.place or laboratory.get("address") for test in result.tests]),
        "date": _per_test([dates_of_test(test) for test in result.tests]),
        "operator": laboratory.get("operator"),
        "issued": issuance.issued.date().isoformat(),
    }
    cells: list[list[Cell]] = [
        [setter.text(worded(PARTICULARS[name]), "cell", GREY), text] for name, text in rows.items() if text
    ]
    return [
        setter.text(translate("page.particulars", "Particulars"), "section"),
        setter.table(cells, [1, 3.3], head=False, pad=1.2),
    ]


def _authorisation(result: Result, issuance: Issuance, setter: Typesetter) -> list[Flowable]:
    scope = translate(
        "page.scope", "The results apply only to the items tested. This document may be reproduced only in full."
    )
    if issuance.signer:
        signed = translate(
            "page.signed",
            "Signed electronically on {date} at {time} UTC with the key of {name}.",
            date=f"{issuance.issued:%Y-%m-%d}",
            time=f"{issuance.issued:%H:%M}",
            name=issuance.signer,
        )
        authorised = translate(
            "page.authorised", "Authorised by {name}", name=result.laboratory.get("authorised_by", issuance.signer)
        )
        approval = translate(
            "page.needs_approval", "Valid only with the approving signature of {name}.", name=issuance.approver
        )
        key = translate(
            "page.fingerprint", "SHA-256 of the signer's key certificate: {digest}", digest=issuance.fingerprint
        )
        command = "tesstd verify FILE.pdf --trust CA.pem --recompute"
        check = translate("page.how_to_check", "Only the PDF file is signed. Check it with: {command}", command=command)
        lines = [(authorised, "strong"), (signed, "cell")]
        if issuance.approver:
            lines.append((approval, "strong"))
        lines += [(scope, "cell"), (key, "note"), (check, "note")]
        if address := result.laboratory.get("public_address"):
            lines.append((translate("page.look_up", "Look up its number at {address}", address=address), "note"))
    else:
        lines = [
            (translate("page.not_authorised", "Nobody has signed or authorised this document."), "strong"),
            (scope, "cell"),
        ]
    code = _qr_code(code_text(issuance, result.laboratory)) if issuance.signer else ""
    cells = [[[setter.text(*line) for line in lines], code]]
    return [
        Spacer(0, 9),
        grid(cells, [WIDTH - _QR_SIDE - 8, _QR_SIDE + 8], [("BOX", (0, 0), (-1, -1), 0.6, RULE)], pad=4),
    ]


def _qr_code(text: str) -> Flowable:
    widget: Any = QrCodeWidget(text, barLevel="M", barWidth=_QR_SIDE, barHeight=_QR_SIDE, barBorder=2)
    # A widget would work its code out anew each time that it is measured or drawn.
    return Drawing(_QR_SIDE, _QR_SIDE, widget.draw(), initialFontName=REGULAR)
