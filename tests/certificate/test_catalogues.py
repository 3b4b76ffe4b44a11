"""Every catalogue must word all that a certificate can say."""

import pytest

from tesstd.display.language import ENGLISH, PLACEHOLDER, Language, find_language
from tesstd.resources import shipped

OTHERS = [code for code in shipped("languages") if code != ENGLISH]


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
