"""The texts of the shipped procedures are printed on certificates, for readers who never see the YAML."""

import re
from itertools import combinations
from pathlib import Path

import pytest

from tesstd.inputs import Inputs
from tesstd.procedure.loader import find_procedure
from tesstd.resources import shipped

# A backtick, or an id such as heat_loss_rate. A symbol such as η_c or UA_actual has no lower-case Latin stem.
KEY = re.compile(r"`|\b[a-z]+_[a-z]+")
# In "43 to 45 °C" only the second number would be converted to other units.
RANGE_WITH_ONE_UNIT = re.compile(r"\d (to|and) \d+ (K|°[CF])")


@pytest.fixture(params=shipped("procedures"))
def procedure(request):
    return find_procedure(request.param, Inputs(Path()))


def test_printed_texts_hold_no_keys_and_give_each_number_its_unit(procedure):
    checks = [check for condition in procedure.conditions.values() for check in condition.checks]
    groups = (
        procedure.indices,
        procedure.terms,
        procedure.phases,
        procedure.conditions,
        procedure.parameters,
        procedure.budget,
    )
    texts = [procedure.title, procedure.source, *procedure.notes, *(check.title for check in checks)]
    texts += [entry.title for group in groups for entry in group.values()]
    texts += [assumption.text for assumption in procedure.assumptions.values()]
    assert [text for text in texts if KEY.search(text) or RANGE_WITH_ONE_UNIT.search(text)] == []


def test_no_two_values_share_a_title(procedure):
    pairs = combinations((procedure.indices | procedure.terms).values(), 2)
    assert [one.title for one, other in pairs if one.title == other.title and one.expression != other.expression] == []
