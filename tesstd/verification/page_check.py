"""Whether a certificate's pages say what its result says. This reads text, and cannot see a picture laid over it."""

import io
import logging
import re
from collections.abc import Iterator

from pypdf import PdfReader

from tesstd import limits
from tesstd.certificate.issuance import Issuance
from tesstd.certificate.layout import render
from tesstd.display.conformity import conformity_rows
from tesstd.display.numbers import check_texts, value_text
from tesstd.display.results import SIMULATED, verdict_texts
from tesstd.display.uncertainty import plus_minus
from tesstd.evaluation.assessment import Assessment
from tesstd.pdf.typesetting import Typesetter
from tesstd.result import Result, TestResult

logging.getLogger("pypdf").addHandler(logging.NullHandler())


def page_faults(pdf: bytes, assessment: Assessment, issuance: Issuance, *, same_release: bool) -> list[str]:
    try:
        pages = _texts(pdf)
        faults = list(_missing(pages, assessment.result, issuance))
    except Exception:  # A hostile page raises errors of many kinds.
        return ["their text cannot be read"]
    expected = _texts(render(assessment, issuance, Typesetter(None, strict=False)))
    # Another release may print other terms and charts further back, but no number up front that this one would not.
    checked = pages if same_release else pages[:1]
    stray = _numbers(checked) - _numbers(expected) - {".".join(issuance.software.split(".")[:2])}
    faults += [f"{number} is printed but is not in it" for number in sorted(stray)]
    if same_release and not faults:
        front, proper = _plain(pages[0]), _plain(expected[0])
        shorter = min(len(front), len(proper))
        # Another reportlab may break the page a little earlier or later, and the footer comes first.
        if front[:shorter] != proper[:shorter]:
            faults.append("the first page was altered")
    return faults


def _texts(pdf: bytes) -> list[str]:
    pages = PdfReader(io.BytesIO(pdf)).pages
    if len(pages) > limits.PDF_PAGES:
        raise ValueError("too many pages")
    return [re.sub(r"Page \d+ of\s*\d*", "", page.extract_text()) for page in pages]


def _plain(text: str) -> str:
    """Line breaks, subscripts and fallback fonts leave no trace in this."""
    return re.sub(r"[^!-~−]|[_`]", "", text)


def _numbers(pages: list[str]) -> set[str]:
    return set(re.findall(r"\d+\.\d+", " ".join(pages)))


def _missing(pages: list[str], result: Result, issuance: Issuance) -> Iterator[str]:
    front, whole = _plain(pages[0]), _plain("".join(pages))
    for text in (result.product["model"], result.product["manufacturer"], verdict_texts(result)[0], issuance.number):
        if _plain(text) not in front:
            yield f"'{text}' is not on the first page"
    if result.simulated and not all(_plain(SIMULATED.upper()) in _plain(page) for page in pages):
        yield "simulated data is not marked on every page"
    for test in result.tests:
        yield from (
            f"{what} is not shown as {shown}" for what, shown, text in _statements(test) if _plain(text) not in whole
        )


def _statements(test: TestResult) -> Iterator[tuple[str, str, str]]:
    """What must be printed, its value, and the run of text that shows it."""
    for name, index in test.indices.items():
        value = value_text(index) + plus_minus(index)
        yield name, value, f"{index.title}{index.symbol or ''}{value}"
        if index.headline:
            yield f"the headline {name}", value, f"{value}{index.symbol or index.title}"
    for row in conformity_rows(test):
        yield f"the outcome for {row[0]}", row[-1], "".join(row)
    for condition in test.conditions:
        for check in condition.checks:
            measured, limit = check_texts(check)
            yield condition.id, measured, f"{check.title}{measured}{limit}{check.limit_from}{check.status}"
