"""Every catalogue must word all that a certificate can say."""

import re
from collections import Counter
from datetime import UTC, datetime

import english_texts
import numpy as np
import pytest
from contradictions import CONTRADICTIONS, Trial
from reportlab.platypus import Spacer
from rig import EXAMPLES, LOGS, cooling, mixed_charge

from tesstd.certificate import layout, procedure_pages
from tesstd.certificate.issuance import Issuance
from tesstd.display.language import ENGLISH, PLACEHOLDER, Language, find_language
from tesstd.display.presentation import Presentation
from tesstd.evaluation.assessment import assess_path
from tesstd.pdf.typesetting import Typesetter
from tesstd.resources import shipped

OTHERS = [code for code in shipped("languages") if code != ENGLISH]
SUBMISSIONS = [path for path in sorted(EXAMPLES.rglob("*.yaml")) if b"\ntests:" in path.read_bytes()]
IDS = set(shipped("procedures/profiles"))


def test_a_message_is_recognised_and_only_its_own_parts_are_translated():
    language = Language(
        code="de",
        decimal_mark=",",
        names={"charge_flow": "charge flow rate"},
        texts={"charge flow rate": "Ladevolumenstrom", "Done.": "Fertig."},
        messages={"The {phrase} in {file} is {n} % low.": "{phrase} in {file}: {n} % zu klein."},
    )
    english = "The charge_flow in Done 1.5.csv is 2.5 % low. Done. Not known."
    assert language.phrase(english) == ("Ladevolumenstrom in Done 1.5.csv: 2,5 % zu klein. Fertig. Not known.")
    assert language.phrase("'charge_flow' in charge_flow.csv") == "'charge_flow' in charge_flow.csv"


@pytest.mark.parametrize("code", OTHERS)
def test_a_translation_has_the_placeholders_of_its_english_text(code):
    language = find_language(code)
    for english, own in (language.texts | language.messages).items():
        assert set(PLACEHOLDER.findall(english)) == set(PLACEHOLDER.findall(own)), english


@pytest.mark.parametrize("code", OTHERS)
def test_no_message_is_mistaken_for_another(code):
    language = find_language(code)
    number, water = language.decimals("2.5"), language.texts["water"]
    fillings = {"n": ("2.5", number), "quantity": ("2.5 K", f"{number} K"), "phrase": ("water", water)}
    for english, own in language.messages.items():
        fields = {name: fillings.get(name.rstrip("23"), ("T 1.5",) * 2) for name in PLACEHOLDER.findall(english)}
        given, due = ({name: pair[side] for name, pair in fields.items()} for side in (0, 1))
        assert language.phrase(english.format(**given)) == own.format(**due)


@pytest.mark.parametrize(
    ("english", "german"),
    [
        (
            "The sensor 'Temp. Top' is excluded, and its 12.5 L is counted with 'T 1.5' and 'T2': Cable cut. See 1.2.",
            "Der Fühler „Temp. Top“ ist ausgeschlossen; sein Anteil (12,5 L) wird „T 1.5“ und „T2“ zugerechnet: "
            "Cable cut. See 1.2.",
        ),
        (
            "Left out 11 lines without a readable time: 4, 9 and 9 more.",
            "Ausgelassen wurden 11 Zeilen ohne lesbare Zeitangabe: 4, 9 und 9 weitere.",
        ),
        (
            "The log dates the test 2031-01-02 to 2031-01-03, which on 2026-05-01 is still in the future.",
            "Die Aufzeichnung datiert die Prüfung auf 2031-01-02 bis 2031-01-03, was am 2026-05-01 noch in der "
            "Zukunft liegt.",
        ),
        (
            "U = 0.02 to 0.05 K, k = 2 and ± 0.1 K, rectangular",
            "U = 0,02 bis 0,05 K, k = 2 und ± 0,1 K, Rechteckverteilung",
        ),
        ("group Bath 1.5: ambient, layer 2", "Gruppe Bath 1.5: Umgebungstemperatur, Schicht 2"),
        ("Loss of tank 1.5 and its pipes, at rest", "Loss of tank 1.5 and its pipes, at rest"),
    ],
)
def test_figures_and_lists_are_put_into_german_but_not_the_users_words(english, german):
    assert find_language("de").phrase(english) == german


@pytest.fixture
def missed(monkeypatch):
    """The texts that were asked for and have no translation."""
    found = set()

    def untranslated(_, english):
        found.add(english)
        return english

    monkeypatch.setattr(Language, "untranslated", untranslated)
    monkeypatch.setattr(Language, "template", lambda self, text: self.texts.get(text) or untranslated(self, text))
    return found


@pytest.mark.parametrize("code", OTHERS)
def test_the_pages_own_texts_are_translated(code):
    templates = english_texts.templates()
    assert {"Particulars", "Limit set by", "and in 1 more place"} <= templates
    assert set(filter(None, templates)) - find_language(code).texts.keys() == set()


@pytest.mark.parametrize("code", OTHERS)
def test_the_shipped_procedures_and_the_names_of_channels_are_translated(code, missed):
    language = find_language(code)
    for text in (*english_texts.procedure_texts(), *language.names):
        language.phrase(text)
    assert missed == set()


@pytest.mark.parametrize("code", OTHERS)
def test_different_titles_of_a_procedure_stay_different(code):
    """Verification finds a value by its title, and would take a line of a budget for it."""
    language = find_language(code)
    for procedure in english_texts.procedures():
        checks = [check for condition in procedure.conditions.values() for check in condition.checks]
        titles = {each.title for each in (*procedure.definitions.values(), *procedure.budget.values(), *checks)}
        counts = Counter(map(language.phrase, titles | set(language.names.values())))
        assert [title for title, count in counts.items() if count > 1] == []


@pytest.mark.parametrize("code", OTHERS)
def test_the_messages_in_the_source_are_translated(code):
    language = find_language(code)
    known = "\n".join([*language.texts, *language.messages])
    wanted = {piece for message in english_texts.messages() for piece in english_texts.pieces(message)}
    assert {"The counter rolled over", "no water is drawn", "The log has no dates"} <= {*wanted}
    assert {piece for piece in wanted if piece not in known} == set()


@pytest.mark.parametrize("code", OTHERS)
def test_no_entry_has_outlived_its_english_text(code):
    language = find_language(code)
    english = {text.replace("_", " ").casefold() for text in (*english_texts.everything(), *language.names.values())}
    source = "\n".join(english)
    parts = {piece for text in english for piece in english_texts.pieces(text)}

    def is_in_use(piece):
        """Some texts are put together from several of the source's, with a word or two between them."""
        piece = piece.replace("_", " ").casefold().strip(" ,")
        words = piece.split(" ")
        if len(words) < 3 or piece in parts or piece in source or (len(words) > 3 and " ".join(words[1:]) in source):
            return True
        splits = [(" ".join(words[:n]).strip(","), " ".join(words[n:])) for n in range(1, len(words))]
        return any((head in parts and is_in_use(tail)) or (tail in parts and is_in_use(head)) for head, tail in splits)

    assert set(filter(PLACEHOLDER.search, language.texts)) - english_texts.everything() == set()
    entries = [*language.texts, *language.messages]
    assert [entry for entry in entries if not all(map(is_in_use, english_texts.pieces(entry)))] == []


@pytest.fixture
def left_in_english(missed, monkeypatch):
    """Words a submission's pages in every language. Laying them out is slow, and is left out."""
    monkeypatch.setattr(layout, "build_pages", lambda *_, **__: (b"", 0))
    monkeypatch.setattr(procedure_pages, "draw", lambda *_: Spacer(0, 0))
    monkeypatch.setattr(Typesetter, "table", lambda *_, **__: Spacer(0, 0))
    monkeypatch.setattr(Typesetter, "double_table", lambda *_, **__: Spacer(0, 0))

    def word(submission):
        assessment = assess_path(submission)
        for code in OTHERS:
            issuance = Issuance(
                number="1", issued=datetime.now(UTC), result_sha256="", presentation=Presentation(language=code)
            )
            layout.render(assessment, issuance, Typesetter(None))
        return {text for text in missed if re.search(r"[a-z]{2}|\d\.\d", text) and text not in IDS}

    return word


@pytest.mark.parametrize("submission", SUBMISSIONS, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_an_example_is_worded_in_full(submission, left_in_english):
    assert left_in_english(submission) == set()


@pytest.mark.parametrize(("procedure", "spoil"), {each[0]: each[1:3] for each in CONTRADICTIONS}.values())
def test_the_report_of_a_contradiction_is_worded_in_full(tmp_path, procedure, spoil, left_in_english):
    spoil(trial := Trial(tmp_path, procedure))
    assert left_in_english(trial.write()) == set()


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
