"""Examples E.3 and E.4 are those of ISO 13528:2022, as quoted by the package pt13528 0.1.8. E.4 is JRC's IMEP-111."""

import json
import math
import random
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rig import needs_poppler, pdf_pages

from tesstd.interlab.participants import Entries, Participant
from tesstd.interlab.scoring import Stated, score_round
from tesstd.interlab.statistics import algorithm_a, e_n_signal, signal

E3 = [
    *(0.040, 0.055, 0.178, 0.202, 0.206, 0.227, 0.228, 0.230, 0.230, 0.235, 0.236, 0.237, 0.243, 0.244, 0.245, 0.2555),
    *(0.260, 0.264, 0.267, 0.270, 0.273, 0.274, 0.274, 0.278, 0.2811, 0.287, 0.287, 0.288, 0.289, 0.295, 0.296, 0.311),
    *(0.331, 0.4246),
]
E4 = "Laboratory,Value,Expanded uncertainty,k\nL04,0.013,0.003,2\nL14,0.053,0.007,2\n"
E4_STATED = ("--assigned", "0.044", "--assigned-uncertainty", "0.0082", "--sigma-pt", "0.0066")
E4_SCORES = [[-4.70, -3.99, -7.10, -3.55], [1.36, 1.16, 1.67, 0.83]]
SCORES = ("z", "z_prime", "zeta", "e_n")


@pytest.fixture
def interlab(run, tmp_path):
    def invoke(table, *options):
        (tmp_path / "round.csv").write_bytes(table.encode() if isinstance(table, str) else table)
        return run("interlab", "round.csv", *options)

    return invoke


def table_of(values):
    return "Lab,Value\n" + "".join(f"L{number},{value}\n" for number, value in enumerate(values))


def scores(outcome):
    return [[round(each[name], 2) for name in SCORES] for each in json.loads(outcome.stdout)["results"]]


def warned(outcome):
    return {each["code"] for each in json.loads(outcome.stdout)["warnings"]}


def test_example_e3_algorithm_a(interlab):
    data = json.loads(interlab(table_of(E3), "--json").stdout)
    found = data["assigned"]["value"], data["sigma_pt"]["value"], data["assigned"]["standard_uncertainty"]
    assert [round(number, 4) for number in found] == [0.2570, 0.0395, 0.0085]
    assert data["judged_by"] == "z"


def test_example_e4_scores_and_signals(interlab):
    outcome = interlab(E4, *E4_STATED, "--json")
    data = json.loads(outcome.stdout)
    assert (scores(outcome), outcome.exit_code, data["judged_by"]) == (E4_SCORES, 1, "z_prime")
    assert [set(each["signals"].values()) for each in data["results"]] == [{"action"}, {"acceptable"}]
    assert "action: z′, ζ, Eₙ" in interlab(E4, *E4_STATED).stdout


def test_signals_at_their_limits():
    assert [signal(each) for each in (2, -2.001, 2.999, -3)] == ["acceptable", "warning", "warning", "action"]
    assert [e_n_signal(each) for each in (0.999, -1, (1.15 - 1.1) / 0.05)] == ["acceptable", "action", "action"]


def test_a_score_is_not_printed_on_the_other_side_of_its_limit(interlab):
    stated = "--assigned", "10", "--assigned-uncertainty", "0.001", "--sigma-pt", "10%"
    assert "2.004" in interlab(table_of([12.004]), *stated).stdout.replace("12.004", "")


def scored(values, uncertainty):
    participants = [
        Participant(laboratory=str(n), value=x, unit="", expanded_uncertainty=uncertainty, k=2, origin=None, source="")
        for n, x in enumerate(values)
    ]
    round_ = score_round(Entries(participants), None, Stated())
    return {(each.participant.laboratory, name): each.scores[name].value for each in round_.results for name in SCORES}


@settings(max_examples=40)
@given(
    st.lists(st.integers(-1000, 1000), min_size=5, max_size=30, unique=True),
    st.integers(-(10**6), 10**6),
    st.sampled_from([1e-6, 0.001, 5 / 9, -1, 3600, -1e6]),
)
def test_shift_and_scale_carry_the_consensus_along_and_leave_the_scores(values, shift, scale):
    moved = [(value + shift) * scale for value in values]
    before, after = algorithm_a(values), algorithm_a(moved)
    assert after.mean / scale - shift == pytest.approx(before.mean, abs=1e-6)
    assert after.standard_deviation == pytest.approx(before.standard_deviation * abs(scale), rel=1e-6)
    expected = {key: value * math.copysign(1, scale) for key, value in scored(values, 10).items()}
    assert scored(moved, 10 * abs(scale)) == pytest.approx(expected, rel=1e-6, abs=1e-6)


@settings(max_examples=40)
@given(st.lists(st.integers(-100, 100), min_size=4, max_size=20, unique=True), st.integers(5, 12))
def test_one_wild_result_gets_an_action_signal_from_five_laboratories_on(values, power):
    assert scored([10**power, *values], 1)["0", "z_prime"] > 3


def test_a_normal_sample_gives_its_mean_and_standard_deviation():
    generator = random.Random(1)
    assert algorithm_a([generator.gauss(5, 2) for _ in range(10_000)])[:2] == pytest.approx((5, 2), abs=0.06)


@pytest.mark.parametrize(
    "table",
    [
        "Ringversuch;;;\r\n\r\nLabor;Messwert;U;k\r\nA;0,013;0,003;2\r\nB;0,053;0,007;2\r\nMittelwert;0,033;;\r\n",
        "k\tU\tResult\tParticipant\n2\t± 0.003\t0.013\tKöln\n2\t0.007\t5.3E-2\tB\n".encode("utf-16"),
        'Lab,Value (mg/kg),"U (mg/kg, k=2)"\n"Köln, Nord",0.013,0.003\nB,0.053,0.007\nC,n/a,\n'.encode("cp1252"),
        "Lab,Value,u,U (k = 2)\n,mg/kg,mg/kg,mg/kg\nA,0.013,0.0015,0.003\nB,0.053,0.0035,0.007\n",
        "Lab,Value（mg/kg）,U,k\nA,０．０１３,23.077 %,2\nB,0.053,0.007,2.0\n",
    ],
)
def test_tables_as_people_save_them(interlab, table):
    assert scores(interlab(table, *E4_STATED, "--json")) == E4_SCORES


def test_a_workbook(run, tmp_path):
    def cell(text):
        return f"<c><v>{text}</v></c>" if text[0].isdigit() else f'<c t="inlineStr"><is><t>{text}</t></is></c>'

    rows = "".join(f"<row>{''.join(map(cell, line.split(',')))}</row>" for line in E4.splitlines())
    relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    link = f'<Relationships><Relationship Id="a" Type="{relations}/{{}}" Target="{{}}"/></Relationships>'
    sheets = '<sheets><sheet name="S" r:id="a"/></sheets>'
    with zipfile.ZipFile(tmp_path / "round.xlsx", "w") as book:
        book.writestr("_rels/.rels", link.format("officeDocument", "xl/workbook.xml"))
        book.writestr("xl/workbook.xml", f'<workbook xmlns:r="{relations}">{sheets}</workbook>')
        book.writestr("xl/_rels/workbook.xml.rels", link.format("worksheet", "worksheets/s.xml"))
        book.writestr("xl/worksheets/s.xml", f"<worksheet><sheetData>{rows}</sheetData></worksheet>")
    assert scores(run("interlab", "round.xlsx", *E4_STATED, "--json")) == E4_SCORES


def test_units_are_converted_and_an_uncertainty_is_a_difference(interlab):
    table = "Lab,t_min,U,k,Unit\nA,50,1,2,°C\nB,122,1.8,2,°F\n"
    outcome = interlab(table, "--index", "t_min", "--assigned", "122 degF", "--assigned-uncertainty", "1 K", "--json")
    for each in json.loads(outcome.stdout)["results"]:
        assert (each["value"], each["expanded_uncertainty"], each["e_n"]) == pytest.approx((50, 1, 0), abs=1e-9)
    assert (outcome.exit_code, warned(outcome)) == (0, {"no_sigma_pt"})


@pytest.mark.parametrize(
    ("table", "options", "words"),
    [
        (table_of([1, 2, 3, 4]), (), "at least 5 laboratories"),
        (table_of([1, 1, 1, 1, 1, 1, 2]), (), "6 results of 7 are equal"),
        (table_of([1]), E4_STATED[:4], "No score can be computed"),
        (E4 + "l-04,0.02,0.003,2\n", E4_STATED, "L04 has 2 results: round.csv, line 2; round.csv, line 4"),
        (E4 + "C,<0.01,,\n", E4_STATED, "line 4, column 'Value': '<0.01' is not a number"),
        (E4 + 'C,"1,448",,\n', E4_STATED, "ambiguous"),
        (E4 + "C,0,02,0,003,2\n", E4_STATED, "more cells"),
        (E4 + "C,0.02,-0.1,2\n", E4_STATED, "not a possible uncertainty"),
        (E4 + "C,0.02,0.1,95\n", E4_STATED, "not a coverage factor"),
        (E4 + ",0.02,0.1,2\n", E4_STATED, "name of a laboratory"),
        (E4 + "C,0.02 W,0.1,2\n", E4_STATED, "gives a value in W"),
        (E4.replace("Expanded uncertainty", "u"), E4_STATED, "standard uncertainty"),
        (E4.replace("Expanded uncertainty", "U (%)"), E4_STATED, "same unit"),
        (E4.replace("Value", "Value (W/K)"), E4_STATED, "Write it like '0.044 W/K'"),
        ("Lab,Value,Origin\nA,1,simulated\nB,2,measured\n", E4_STATED, "A are simulated"),
        ("time,T\n0,20\n", (), "Head the columns"),
        (b"PK\x03\x04 broken", (), "cannot be opened"),
        (table_of(range(501)), (), "the limit is 500"),
        (E4, (*E4_STATED, "--omit", "L4"), "Did you mean"),
        (E4, (*E4_STATED[:5], "0"), "not above zero"),
        (E4, E4_STATED[:2], "needs both"),
    ],
    ids=lambda each: each[:30] if isinstance(each, str) else "",
)
def test_what_would_mislead_is_refused(interlab, table, options, words):
    outcome = interlab(table, *options)
    assert outcome.exit_code == 2
    assert words in outcome.stderr


def test_what_a_reader_must_know_is_warned_of(interlab):
    table = "Lab;Value;U;Remark\n" + "".join(f"L{number};1,44{number};;\n" for number in range(5)) + "X;1,443;1;\n"
    usual = {"decimal_assumed", "coverage_assumed", "columns_unread", "few_laboratories", "uncertainty_missing"}
    assert warned(interlab(table, "--json")) == usual
    assert warned(interlab(table, "--json", "--assigned", "2", "--assigned-uncertainty", "0,1")) - usual == {
        "assigned_value_doubted"
    }


@needs_poppler
def test_the_report_prints_names_as_typed(interlab, tmp_path):
    interlab(E4.replace("L04", "<b>A & B"), *E4_STATED, "--out", "round.pdf")
    (page,) = pdf_pages(tmp_path / "round.pdf")
    assert all(words in page for words in ("<b>A & B", "−7.10", "z′ = −3", "No conformity"))


ROUND = "Lab,Value,U\nA,64.1,1.2\nB,65.3,1.0\nC,66.2,1.5\nD,63.8,1.1\nE,65.9,0.9\n"


@pytest.mark.parametrize(
    "rows",
    [
        ["Mean (n=5),65.06,", "Std. dev.,1.07,", "SD,1.1,", "Mittel,65.1,0.9", "Sollwert,65,0.4"],
        ["Moyenne,65.06,0.95"],
        ["Keskiarvo,65.1,", "Keskihajonta,1.07,"],
        ["Ecart-type,0.96,0.1"],
        ["Mean,65.1,", "s,1.1,"],
    ],
)
def test_a_summary_is_left_out_by_its_heading_or_by_its_value(interlab, rows):
    plain = json.loads(interlab(ROUND, "--json").stdout)
    outcome = interlab(ROUND + "\n".join(rows), "--json")
    assert scores(outcome) == [[round(each[name], 2) for name in SCORES] for each in plain["results"]]
    assert len(json.loads(outcome.stdout)["left_out"]) == len(rows)


@pytest.mark.parametrize(
    ("row", "doubted"), [("Midlands,65.1,1.3", True), ("SDU,64.7,1.3", False), ("F,1.3,0.1", False)]
)
def test_a_laboratory_that_meets_the_mean_or_is_far_off_is_still_scored(interlab, row, doubted):
    outcome = interlab(ROUND + row, "--json")
    assert (len(scores(outcome)), "possible_summary" in warned(outcome)) == (6, doubted)


@needs_poppler
def test_too_few_for_a_consensus_are_compared_in_pairs(interlab, tmp_path):
    table = "Lab,Value (W),U\nA,64.0,0.3\nB,64.4,0.4\nC,61.5,0.4\n"
    outcome = interlab(table, "--json", "--out", "pairs.pdf")
    pairs = [
        (*each["laboratories"], round(each["e_n"], 2), each["signal"]) for each in json.loads(outcome.stdout)["pairs"]
    ]
    assert pairs == [("A", "B", -0.8, "acceptable"), ("A", "C", 5.0, "action"), ("B", "C", 5.13, "action")]
    assert outcome.exit_code == 1
    assert all("5.13" in text for text in (interlab(table).stdout, pdf_pages(tmp_path / "pairs.pdf")[0]))
