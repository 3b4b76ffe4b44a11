"""Every catalogue must word all that a certificate can say."""

import re
from collections import Counter
from datetime import UTC, datetime
from string import Formatter

import catalogues
import numpy as np
import pytest
from babel.messages.pofile import read_po
from contradictions import CONTRADICTIONS, Trial
from hypothesis import example, given
from hypothesis import strategies as st
from reportlab.platypus import Spacer
from rig import EXAMPLES, LOGS, ROOT, cooling, mixed_charge, pdf_pages

import tesstd
from tesstd.certificate import layout, procedure_pages
from tesstd.certificate.issuance import Issuance
from tesstd.display.language import ENGLISH, Language, find_language, language_codes, read_language
from tesstd.display.presentation import Presentation
from tesstd.evaluation.assessment import assess_path
from tesstd.messages import Message, Term, quoted, row_count
from tesstd.pdf.typesetting import Typesetter
from tesstd.resources import shipped
from tesstd.verification.releases import releases
from tesstd.version import LAYOUT_VERSION

OTHERS = [code for code in language_codes() if code != ENGLISH]
SUBMISSIONS = [path for path in sorted(EXAMPLES.rglob("*.yaml")) if b"\ntests:" in path.read_bytes()]
IDS = set(shipped("procedures/profiles"))
DEFINITIONS = list(catalogues.definitions())
CODES = {".".join(each.id.split(".")[:2]) for each in DEFINITIONS}


def placeholders(*templates):
    return {name for template in templates for _, name, *_ in Formatter().parse(template) if name}


def test_a_message_is_worded_by_its_id_and_a_plain_string_is_left_alone():
    language = Language(
        code="de",
        messages={"language.decimal_mark": [","], "low": ["{channel} in {file}: {share:.1f} % zu klein."]},
        texts={"tap": "Zapfstelle", "Done 1.5": "Fertig"},
    )
    message = Message(
        "low", "The {channel} in {file} is {share} % low.", channel=Term("tap"), file="Done 1.5", share=2.5
    )
    assert message == "The tap in Done 1.5 is 2.5 % low."
    assert language.word(message) == "Zapfstelle in Done 1.5: 2,5 % zu klein."


def test_a_language_may_have_more_plural_forms_than_english():
    rule = "(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2)"
    polish = Language(plural=rule, messages={"count.rows": ["{count} wiersz", "{count} wiersze", "{count} wierszy"]})
    assert [polish.word(row_count(count)) for count in (1, 3, 12)] == ["1 wiersz", "3 wiersze", "12 wierszy"]


@pytest.mark.thorough
@given(st.text())
@example("Wired to column tap_flow. The sensor reads exactly zero in 3 rows. {count} 1.5 K")
def test_any_text_among_the_arguments_stays_as_typed(text):
    assert find_language("de").word(quoted(text)) == f"„{text}“"


@pytest.mark.sampled(1)
@pytest.mark.parametrize("language", language_codes())
def test_a_laboratorys_reason_is_signed_as_typed(bench, certify, language):
    reason = "Wired to column tap_flow. The sensor reads exactly zero in 3 rows."
    log = cooling()
    test = bench.add("cool-down", log.assign(spare=0.0))
    del test["channels"]["spare"]
    test["channels"]["layers"].append({"column": "spare", "height": "50 %", "exclude": reason})
    signed = certify(bench.write(), language=language).path
    assert reason in " ".join(" ".join(pdf_pages(signed)).split())
    assert tesstd.verify(signed, recompute=True).pages == "identical"


def test_each_id_is_defined_once_with_the_arguments_that_it_needs():
    assert [key for key, count in Counter(each.id for each in DEFINITIONS).items() if count > 1] == []
    named = [each for each in DEFINITIONS if "**" not in each.arguments]
    assert [each.id for each in named if placeholders(*each.templates) - each.arguments] == []


@pytest.mark.parametrize("release", releases().values(), ids=releases())
def test_a_released_message_keeps_its_id_and_its_arguments(release):
    """Its certificates are drawn again from its own templates, filled in by today's code."""
    given = {each.id: each.arguments | placeholders(*each.templates) for each in DEFINITIONS}
    for language in release.wording.values():
        lost = [
            key for key, forms in language.messages.items() if key not in given or placeholders(*forms) - given[key]
        ]
        # An earlier layout is never drawn again, so the texts that only its pages had may go.
        assert [key for key in lost if release.layout == LAYOUT_VERSION or not key.startswith("page.")] == []


@pytest.mark.parametrize("code", OTHERS)
def test_a_catalogue_is_complete_and_up_to_date(code):
    with (ROOT / "languages" / f"{code}.po").open("rb") as file:
        entries = [entry for entry in read_po(file) if entry.id]
    due = {(entry.context, entry.id) for entry in catalogues.template() if entry.id}
    assert {(entry.context, entry.id) for entry in entries} == due, "run `make catalogues`"
    assert [entry.id for entry in entries if entry.fuzzy] == []
    assert len(find_language(code).messages) + len(find_language(code).texts) == len(due)


def test_updating_a_catalogue_marks_what_was_reworded_and_keeps_the_rest(tmp_path):
    current, path = (ROOT / "languages" / "de.po").read_text("utf-8"), tmp_path / "de.po"
    path.write_text(current.replace('msgid "Place of test"', 'msgid "Test site"'), "utf-8")
    catalogues.update(path)
    with path.open("rb") as file:
        assert [(entry.id, entry.string) for entry in read_po(file) if entry.fuzzy] == [("Place of test", "Prüfort")]
    assert read_language(path) == find_language("de")


@pytest.mark.thorough
@pytest.mark.parametrize("code", OTHERS)
def test_a_translation_has_the_placeholders_of_its_english_text(code):
    language = find_language(code)
    for key, english in catalogues.english_messages().items():
        assert placeholders(*language.messages[key]) == placeholders(*english), key
    assert [english for english, own in language.texts.items() if ("{value}" in english) != ("{value}" in own)] == []


@pytest.mark.parametrize("code", OTHERS)
def test_different_titles_of_a_procedure_stay_different(code):
    """Verification finds a value by its title, and would take a line of a budget for it."""
    language = find_language(code)
    inputs = [forms[0] for key, forms in language.messages.items() if key.startswith(("channel.", "input."))]
    for procedure in catalogues.procedures():
        checks = [check for condition in procedure.conditions.values() for check in condition.checks]
        titles = {each.title for each in (*procedure.definitions.values(), *procedure.budget.values(), *checks)}
        counts = Counter([*map(language.phrase, titles), *inputs])
        assert [title for title, count in counts.items() if count > 1] == []


@pytest.fixture
def missed(monkeypatch):
    """The texts that were looked up whole and have no translation."""
    found, word = set(), Language.word

    def watched(language, text):
        if isinstance(text, Term) and text.words is None and text not in language.texts:
            found.add(str(text))
        return word(language, text)

    monkeypatch.setattr(Language, "word", watched)
    return found


@pytest.fixture
def left_in_english(missed, monkeypatch):
    """Words a submission's pages in every language. Laying them out is slow, and is left out."""
    monkeypatch.setattr(layout, "build_pages", lambda *_, **__: (b"", 0))
    monkeypatch.setattr(procedure_pages, "draw", lambda *_: Spacer(0, 0))
    monkeypatch.setattr(Typesetter, "table", lambda *_, **__: Spacer(0, 0))
    monkeypatch.setattr(Typesetter, "double_table", lambda *_, **__: Spacer(0, 0))

    def word(submission):
        assessment = assess_path(submission)
        # A release's codes are taken from the ids of its messages.
        for finding in (finding for test in assessment.result.tests for finding in test.findings):
            assert f"finding.{finding.code}" in CODES
        for code in OTHERS:
            issuance = Issuance(
                number="1", issued=datetime.now(UTC), result_sha256="", presentation=Presentation(language=code)
            )
            layout.render(assessment, issuance, Typesetter(None))
        return {text for text in missed if re.search(r"[a-z]{2}|\d\.\d", text) and text not in IDS}

    return word


@pytest.mark.sampled(1)
@pytest.mark.parametrize("submission", SUBMISSIONS, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_an_example_is_worded_in_full(submission, left_in_english):
    assert left_in_english(submission) == set()


@pytest.mark.sampled(4)
@pytest.mark.parametrize(("procedure", "spoil"), {each[0]: each[1:3] for each in CONTRADICTIONS}.values())
def test_the_report_of_a_contradiction_is_worded_in_full(tmp_path, procedure, spoil, left_in_english):
    spoil(trial := Trial(tmp_path, procedure))
    assert left_in_english(trial.write()) == set()


@pytest.mark.sampled(5)
@pytest.mark.parametrize("procedure", LOGS)
def test_the_report_of_a_test_that_was_cut_short_is_worded_in_full(bench, procedure, left_in_english):
    log = LOGS[procedure]()
    bench.add(procedure, log[: len(log) // 3])
    assert left_in_english(bench.write()) == set()


def test_the_notes_on_a_damaged_log_are_worded_in_full(bench, left_in_english):
    log = mixed_charge()
    log.loc[[20, 40, 41, 42], "ambient"] = np.nan
    log.loc[30, "charge_inlet"] = 0
    log.loc[50, "charge_outlet"] += 30
    log.loc[60, "charge_flow"] = -3
    test = bench.add("charge-25k", log, date="in spring", reader={"separator": "comma", "header_line": 1})
    test["channels"]["charge_flow"] |= {"threshold": "0.15 L/min", "tolerance": "1.5 %"}
    test["channels"]["charge_inlet"] |= {"correction": "0.05 K", "sensor_class": "Pt100 A"}
    test["channels"]["charge_outlet"] |= {"expanded_uncertainty": "0.1 K", "correlation_group": "pipes"}
    lines = (bench.folder / test["file"]).read_text(encoding="utf-8").splitlines()
    lines[70:70] = ["paused", lines[69], "resumed"]
    (bench.folder / test["file"]).write_text("\n".join([*lines, "End"]), encoding="utf-8")
    assert len({finding.code for finding in bench.evaluate().findings}) >= 8
    assert left_in_english(bench.write()) == set()


def test_a_summary_of_several_units_is_worded_in_full(bench, left_in_english):
    for serial, log in enumerate([cooling(2.0), cooling(2.1), cooling(2.2, hours=2)]):
        bench.add("cool-down", log, serial=f"S{serial}", declared={"ua": "2.05 W/K"})
    assert left_in_english(bench.write()) == set()
