"""A Result in the certificate's English, with words in place of a submission's keys."""

from dataclasses import replace

from tesstd.display.language import ENGLISH, find_language, speaking
from tesstd.display.presentation import Presenter
from tesstd.result import Result, TestResult


def words(text: str) -> str:
    return find_language(ENGLISH).phrase(text)


def in_words(result: Result) -> Result:
    with speaking(find_language(ENGLISH)):
        rig = result.rig and Presenter(None).rig(result.rig)
        return replace(result, tests=list(map(_test_in_words, result.tests)), rig=rig)


def _test_in_words(test: TestResult) -> TestResult:
    presenter = Presenter(None)
    return replace(
        test,
        indices=presenter.values(test.indices),
        terms=presenter.values(test.terms),
        # A caveat is shown at its value.
        findings=[
            replace(each, message=words(each.message), key=None)
            for each in test.findings
            if each.code != "index_flagged"
        ],
    )
