"""Places, windows and explained conditions on the pages, which `certify` must be able to check."""

from dataclasses import replace

import pytest
from rig import cooling, mixed_charge, monitored_year, needs_poppler, pdf_pages

import tesstd
from tesstd.display.results import verdict_texts
from tesstd.evaluation import assessment
from tesstd.web.checking import check

pytestmark = needs_poppler
EXCUSED = "One condition of the procedure was not met, and was explained by the laboratory."


def without(frame, start, end):
    return frame[(frame.t <= start) | (frame.t >= end)]


@pytest.fixture
def gaps_explained(monkeypatch):
    """No shipped procedure lets a gap be explained, but it is the simplest miss that has a place."""
    judge, words = assessment.judge_conditions, dict.fromkeys(("sampling", "completeness"), "A power cut.")
    monkeypatch.setattr(
        assessment, "judge_conditions", lambda test, *rest: judge(replace(test, explanations=words), *rest)
    )


def test_a_report_gives_the_place_on_its_first_page(bench, run):
    bench.add("charge-25k", without(mixed_charge(), 3000, 4200))
    run("report", bench.write(), "--out", bench.folder / "report.pdf")
    pages = pdf_pages(bench.folder / "report.pdf")
    assert "Where: from 0.833 to 1.167 h (log1.csv, line 302)." in pages[0]
    assert "Condition not met" in " ".join(pages[1:])


def test_a_certificate_shows_the_whole_log_beside_its_window(bench, certify):
    bench.add("charge-25k", window={"start": "2.5 min"})
    text = " ".join(pdf_pages(certify(bench.write(), annex=True).path))
    assert "The whole log, with the window that is evaluated" in text
    assert "These times count from the start of the evaluated period, 0.042 h after the start of the log." in text


@pytest.mark.sampled(1)
@pytest.mark.usefixtures("gaps_explained")
@pytest.mark.parametrize(
    ("procedure", "frame", "place"),
    [
        ("cool-down", without(cooling(), 9000, 11100), "from 2.500 to 3.083 h"),
        ("seasonal", without(monitored_year(), 99 * 86400, 125 * 86400), "from 99.000 to 125.000 days"),
    ],
    ids=["hours", "days"],
)
def test_an_explained_condition_is_certified_in_plain_sight(bench, certify, procedure, frame, place):
    bench.add(procedure, frame, window={"start": "77 min"})
    pages = pdf_pages(certify(bench.write()).path)
    assert EXCUSED in pages[0]
    assert f"Where: {place}" in " ".join(pages)


@pytest.mark.usefixtures("gaps_explained")
def test_the_terminal_and_the_web_page_say_so_too(bench, run):
    bench.add("cool-down", without(cooling(), 9000, 11100))
    outcome = run("evaluate", bench.write())
    page = check({path.name: path.read_bytes() for path in bench.folder.iterdir()}, {}).content.decode()
    assert outcome.exit_code == 0
    assert '<td class="explained">explained</td>' in page
    for text, named in ((outcome.output, " (sampling)"), (page, "")):
        assert EXCUSED in text
        assert (
            f"Not met, but explained by the laboratory: Longest logging interval without flow{named}: 35.00 min" in text
        )
        assert "No condition of the procedure failed" not in text


@pytest.mark.usefixtures("gaps_explained")
def test_the_verdict_counts_the_explained_conditions_of_all_tests(bench):
    for _ in range(2):
        bench.add("cool-down", without(cooling(), 9000, 11100))
    word, meaning = verdict_texts(tesstd.evaluate(bench.write()))
    assert (word, meaning[:44]) == ("Valid", "2 conditions of the procedure were not met, ")
