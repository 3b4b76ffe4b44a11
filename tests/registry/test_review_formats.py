import gzip
import json
import sqlite3
from contextlib import closing

import pytest
from rig import ROOT

from tesstd.registry.database import writing
from tesstd.registry.lookup import look_up

SAMPLES = ROOT / "tests" / "formats" / "1"


@pytest.fixture
def opened(run, tmp_path):
    def unpack(name):
        (tmp_path / "r.db").write_bytes(gzip.decompress((SAMPLES / name).read_bytes()))
        return tmp_path / "r.db"

    return unpack


def listed(run):
    return {
        each["number"]: each
        for each in json.loads(run("registry", "list", "--db", "r.db", "--json").stdout)["certificates"]
    }


@pytest.mark.thorough
def test_format_1_is_read_unchanged_and_brought_up_to_date_by_a_review(run, opened):
    path = opened("registry.sqlite.gz")
    content, before = path.read_bytes(), listed(run)
    assert {each["review"] for each in before.values()} == {None}
    assert "has not yet reviewed 3 certificates" in run("registry", "list", "--db", "r.db").stderr
    assert path.read_bytes() == content
    assert run("registry", "review", "--db", "r.db").exit_code == 0
    assert {number: (each["status"], each["review"]) for number, each in listed(run).items()} == {
        number: (each["status"], "upheld") for number, each in before.items()
    }
    with closing(sqlite3.connect(path)) as registry:
        assert registry.execute("PRAGMA user_version").fetchone() == (3,)
        with pytest.raises(sqlite3.IntegrityError, match="only ever added"):
            registry.execute("DELETE FROM reviews")


def test_a_damaged_certificate_is_named_and_the_others_are_reviewed(run, opened):
    with closing(sqlite3.connect(opened("registry.sqlite.gz"))) as registry, registry:
        registry.execute("DROP TRIGGER documents_no_update")
        registry.execute("UPDATE documents SET pdf = x'00' WHERE certificate = 1")
    outcome = run("registry", "review", "--db", "r.db", "--json")
    assert (outcome.exit_code, "is damaged" in outcome.stderr) == (2, True)
    assert [each["outcome"] for each in json.loads(outcome.stdout)["certificates"]] == [
        "not reviewed",
        "upheld",
        "upheld",
    ]


def test_a_registry_of_format_2_still_opens(run, opened, tmp_path):
    opened("registry-format-2.sqlite.gz")
    found = listed(run)
    assert {number: each["status"] for number, each in found.items()} == {"R-1": "current", "R-2": "doubted"}
    assert run("registry", "list", "--db", "r.db", "--out", "list.csv").exit_code == 0
    assert found["R-2"]["review_reasons"][0] in (tmp_path / "list.csv").read_text("utf-8")
    ranking = json.loads(run("compare", "--db", "r.db", "--index", "ua", "--json").stdout)
    assert [each["number"] for each in ranking["left_out"]] == ["R-2"]


@pytest.mark.parametrize("name", ["registry.sqlite.gz", "registry-format-2.sqlite.gz", "registry-format-3.sqlite.gz"])
def test_every_format_answers_alike_before_and_after_it_is_brought_up_to_date(run, opened, name):
    path = opened(name)

    def answers():
        return listed(run), [look_up(path, number).to_dict() for number in listed(run)]

    content, before = path.read_bytes(), answers()
    assert all(each["laboratory"] for each in before[0].values())
    assert [each["standing"]["reservations"] for each in before[1]] == [e["reservations"] for e in before[0].values()]
    assert path.read_bytes() == content
    with writing(path):
        pass
    assert answers() == before
