from datetime import date, timedelta

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from rig import codes, cooling

import tesstd
from tesstd.documents.typed_dates import read_dates
from tesstd.inputs import Inputs
from tesstd.submission.loader import read_submission

TODAY = date(2026, 6, 15)
SPELLINGS = """{Y}-03-14|{Y}-03-14T10:30:00+01:00|{Y}/3/14|{Y}. 03. 14.|14.03.{Y}|14. 3. {Y}|14.03.{y}
3/14/{y}|14/03/{y}
14-03-{Y}|14 March {Y}|March 14th, {Y}|the 14th of March {Y}|14-Mar-{y}|14MAR{Y}|14 Mar '{y}|Mar 14, {y}|{Y} March 14
Friday, 14 March {Y}, 4:30 pm|14. März {Y}|14. Mrz. {y}|14 mars {Y}|14 de marzo de {Y}|14 marca {Y} r.|14.III.{Y}
März {Y}|Mar-{y}|03/{Y}|{Y}-03|{Y}|spring {Y}|Q1 {Y}|{Y}-W11|KW 11/{Y}|{Y}0314|{Y}0314T1030|1403{Y}|{Y}年3月14日
{Y}년 3월 14일|14 марта {Y}|12–14 March {Y}|12.-14.03.{Y}|March 12-14, {Y}|28 February to 14 March {Y}|14 03 {Y}
2026-03-01 to {Y}-03-14|2026-03-01/{Y}-03-14|1.3.2026 - 14.3.{Y}|1 March 2026 – 14 March {Y}|2025/{y}|2025-{Y}
{Y}-03-14 10:30-16:30|14.03.{Y}, 10.30 Uhr|{Y}-03-14 (hall 2, rig 3)|Feb 28 - Mar 14, {Y}"""
SPELLINGS = SPELLINGS.replace("\n", "|").split("|")


def dated(first, spelling="%Y-%m-%d %H:%M:%S"):
    frame = cooling(hours=5, step=600)
    return frame.assign(t=(pd.Timestamp(first) + pd.to_timedelta(frame.t, "s")).dt.strftime(spelling))


@pytest.fixture
def raised(bench):
    """The code and severity of each finding that is more than a note."""

    def read(first=None, *, received=None, time=None, spelling="%Y-%m-%d %H:%M:%S", **entries):
        bench.data["tests"].clear()
        entry = bench.add("cool-down", dated(first, spelling) if first else cooling(hours=5, step=600), **entries)
        if first:
            entry["channels"]["time"] = {"column": "t", **(time or {})}
        if received:
            bench.data["product"]["received"] = received
        inputs = Inputs(bench.folder)
        inputs.today = TODAY
        findings = read_submission(bench.write().name, inputs).tests[0].findings
        assert all(each.remedy and each.file for each in findings if each.severity == "question")
        return {each.code: each.severity for each in findings if each.severity != "note"}

    return read


@pytest.mark.sampled(12)
@pytest.mark.parametrize("spelling", SPELLINGS)
def test_a_date_in_any_spelling_is_held_to_today_and_to_the_log(raised, spelling):
    assert raised(date=spelling.format(Y=2031, y=31)) == {"date_in_future": "question"}
    assert raised("2026-03-14 10:30", date=spelling.format(Y=2026, y=26)) == {}


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        *((text, None) for text in ("2026-06-16", "June 2026", 2026, "12/06/2026", "06/12/2026", "29.02.2024", 1989)),
        *((text, "date_in_future") for text in ("2026-06-17", "July 2026", 2031, 47921, "令和13年3月14日", "２０３１")),
        *((text, "date_not_in_calendar") for text in ("31 February 2026", "2026-02-29", "13/13/2025", "31 April")),
        *((text, None) for text in ("14.03.2026, run 12345", "14 Mar 26 - 15 Mar 26", "28 Dec - 3 Jan 2026")),
        *((text, "date_not_in_calendar") for text in ("2026-13", "14.03.0000")),
        ("30 February to 2 March 2026", "date_not_in_calendar"),
        *((text, "date_too_early") for text in ("1970-01-01", "1.1.1900", "14.03.0226")),
        *((text, "date_unread") for text in ("14 March", "14 Xyz 31")),
    ],
)
def test_a_typed_date_must_be_possible(raised, typed, expected):
    assert raised(date=typed) == ({expected: "question"} if expected else {})


def test_words_alone_state_no_date_and_are_only_warned_of(raised):
    assert raised(date="see the log") == {"date_unread": "warning"}


@given(st.text("0123456789 -./:'TWQmarchto", max_size=30) | st.text(max_size=30))
def test_any_text_can_be_offered_as_a_date(text):
    assert all(period.first <= period.last for readings in read_dates(text) for period in readings)


@pytest.mark.parametrize(
    ("first", "expected"),
    [("2026-06-16 08:00", {}), ("2014-01-01", {}), ("2026-06-16 22:00", {"date_in_future": "question"})]
    + [(first, {"date_too_early": "question"}) for first in ("1970-01-01", "2000-01-09")],
)
def test_the_logs_own_dates_must_be_possible(raised, first, expected):
    assert raised(first) == expected


def test_a_stated_date_must_agree_with_the_log_to_within_a_day(raised):
    assert raised("2026-03-14", date="2026-03-15") == {}
    assert raised("2026-03-14", date="10 to 20 March 2026") == {}
    assert raised("2026-03-14", date="March 1 to March 20, 2026") == {}
    assert raised("2026-03-14", date="26/03/14") == {}
    assert raised("2026-03-14", date="2026-03-16") == {"date_contradicts_log": "question"}
    assert raised("2026-12-14", date="2026") == {"date_in_future": "question"}


def test_a_log_whose_date_reads_two_ways_agrees_by_either(raised):
    for typed, expected in (
        ("2026-03-04", {}),
        ("2026-04-03", {}),
        ("2026-05-03", {"date_contradicts_log": "question"}),
    ):
        assert raised("2026-03-04", spelling="%d/%m/%Y %H:%M", date=typed) == expected


def test_a_stated_date_can_take_the_place_of_a_wrong_clock(raised):
    assert raised("2000-01-01", date="2026-03-14") == {"log_date_overridden": "warning"}
    assert raised("2031-03-14", date="2026-03-14", time={"override_date": True}) == {"log_date_overridden": "warning"}
    assert raised("2031-03-14", time={"override_date": True}) == {"date_in_future": "question"}
    assert raised("1999-05-05", date="5 May 1999") == {}


def test_the_product_must_be_received_before_its_test(raised):
    assert raised("2026-03-14", received="15.03.2026") == {}
    assert raised("2026-03-14", received="04/03/2026") == {}
    assert raised(date="March 2026", received="20 March 2026") == {}
    assert raised("2026-03-14", received="2026-03-16") == {"received_after_test": "question"}
    assert raised(date="1 to 20 March 2026", received="2026-03-16") == {"received_after_test": "question"}
    assert raised(received="2031") == {"date_in_future": "question"}


def test_a_test_of_the_future_is_evaluated_but_not_signed(bench, certify):
    bench.add("cool-down", date=(date.today() + timedelta(days=5)).isoformat())
    assert "date_in_future" in codes(bench.evaluate().findings)
    with pytest.raises(tesstd.InputError, match=r"line \d+, tests #1 > date.*in the future"):
        certify(bench.write())
