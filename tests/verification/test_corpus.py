"""The method is also Python. What each release made of the corpus, today's code must make of it again."""

from contextlib import contextmanager
from dataclasses import is_dataclass
from datetime import date
from functools import cache, wraps

import pytest
import yaml
from freeze_corpus import INPUTS, chart_sums, frozen_results, thawed

from tesstd.errors import Finding, InputError
from tesstd.measures import MEASURES
from tesstd.submission.loader import read_submission
from tesstd.verification.embedded import EmbeddedInputs, assess_as_issued
from tesstd.verification.facts import as_signed, differences
from tesstd.verification.releases import in_english, released_file, releases
from tesstd.version import METHOD_VERSION

FROZEN = {f"{path.parent.name}/{path.name.removesuffix('.json.gz')}": path for path in frozen_results()}

# One process replays each case once, for all of these tests.
pytestmark = pytest.mark.xdist_group("corpus")


def is_worded_alike(again, signed, english):
    """Whether today's messages, put into the release's own English, are the signed ones."""
    if is_dataclass(again):
        # A page prints no remedy of a finding.
        names = ["message"] if isinstance(again, Finding) else [name for name in signed if name != "software"]
        return all(is_worded_alike(getattr(again, name, signed[name]), signed[name], english) for name in names)
    if isinstance(again, dict):
        return all(is_worded_alike(part, signed[key], english) for key, part in again.items())
    if isinstance(again, list):
        pairs = zip(again, signed, strict=False)
        return len(again) == len(signed) and all(is_worded_alike(*pair, english) for pair in pairs)
    return not isinstance(again, str) or in_english(again, english) == signed


def changes(name):
    """What keeps a certificate of this case from verifying: other facts, or other pages where they are redrawn."""
    frozen, (version, case) = thawed(FROZEN[name]), name.split("/")
    signed, release = frozen["result"], releases()[version]
    own = {file["name"]: (INPUTS / file["name"]).read_bytes() for file in signed["inputs"] if not file["shipped"]}
    inputs = EmbeddedInputs(own, date.fromisoformat(frozen["evaluated"]), release)
    try:
        assessment = assess_as_issued(read_submission(f"{case}.yaml", inputs), signed)
    except InputError as error:
        return [str(error)]
    found = list(map(str, differences(signed, assessment, release)))
    if found or release.layout == 1:
        return found
    if not is_worded_alike(as_signed(assessment.result, signed, release), signed, release.wording["en"]):
        found.append("other wording")
    if chart_sums(assessment) != pytest.approx(frozen["charts"], rel=1e-6):
        found.append("other charts")
    return found


@contextmanager
def watching_measures():
    """Yields the names of the measures that give a value. Loaded procedures hold on to the Measure objects."""
    reached, originals = set(), {name: each.function for name, each in MEASURES.items()}

    def watched(name):
        @wraps(originals[name])
        def function(*given, **named):
            value = originals[name](*given, **named)
            reached.add(name)
            return value

        return function

    try:
        for name, each in MEASURES.items():
            vars(each)["function"] = watched(name)
        yield reached
    finally:
        for name, each in MEASURES.items():
            vars(each)["function"] = originals[name]


@cache
def replayed(name):
    with watching_measures() as reached:
        return changes(name), reached


@pytest.mark.parametrize("name", FROZEN)
def test_a_frozen_result_is_reproduced(name):
    assert replayed(name)[0] == []


def test_the_corpus_reaches_every_measure():
    assert MEASURES.keys() - set().union(*(replayed(name)[1] for name in FROZEN)) == set()


def test_the_corpus_holds_every_released_procedure_every_method_and_every_kind_of_file():
    results = [thawed(path)["result"] for path in FROZEN.values()]
    files = [file for result in results for file in result["inputs"]]
    used = {file["sha256"] for file in files}
    missing = [
        f"{name} of {release.version}"
        for release in releases().values()
        for name, digest in release.files.items()
        if "/" not in name and digest not in used and "id" in yaml.load(released_file(release, name), yaml.CSafeLoader)
    ]
    assert missing == [], "run `make release`"
    assert {result["software"]["method"] for result in results} == set(range(1, METHOD_VERSION + 1))
    kinds = {each["kind"] for result in results for test in result["tests"] for each in test["log"]["readings"]}
    assert kinds >= {"text", "workbook", "TDMS", "Campbell TOA5", "LabVIEW", "TRNSYS", "Yokogawa"}
    assert {file["name"].rpartition(".")[2] for file in files} >= {"xlsx", "xls", "ods", "gz", "zip", "xml"}


@pytest.mark.sampled(4)
@pytest.mark.parametrize(
    ("constant", "edited", "name"),
    [
        ("measures.consistency.coarseness._MOST_NOISE_TRIALS", 100, "0.3.0/heat-loss"),
        ("measures.consistency.coarseness._NOISE_BLOCK_S", 3600.0, "0.3.0/two-loss-tests"),
        ("measures.consistency.sensors.BLOCK_S", 600.0, "0.3.0/explained-step"),
        ("measures.consistency.unseen._DIFFUSIVITY", 1.4e-7, "0.3.0/cool-down"),
        ("measures.consistency.closure._PARTS", 4, "0.3.0/explained-drift"),
        ("measures.mixing._STEPS", 200, "0.2.0/stratification"),
        ("measures.contents.ICE_SPECIFIC_HEAT", 2000.0, "0.2.0/subcooled-ice"),
        ("measures.us_standby._DELAY_S", 600.0, "0.3.0/uef-24h"),
        ("measures.eu_heaters._FULL_DAYS_A_YEAR", 0.6 * 365, "0.3.0/eu-tapping"),
        ("evaluation.uncertainty.COVERAGE", 0.9545, "0.2.0/draw-off"),
        ("evaluation.charts._MAP_COLUMNS", 200, "0.3.0/stratification"),
        ("recording.sensor_faults.SPIKE_K", 15.0, "0.2.0/damaged-cells"),
        ("recording.cleaning.SHARE_OF_PEAK", 0.03, "0.2.0/subcooled-ice"),
        ("recording.integrals._LEAST_COUNTS", 20, "0.3.0/energy-counter"),
        ("recording.recorder._sensor_fault_message", lambda *_: "A sensor failed.", "0.3.0/damaged-cells"),
        ("logs.tables.table._TableReader._find_earlier_names", lambda *_: [], "0.4.0/columns-by-number"),
        (
            "logs.containers.workbook._cell_texts",
            lambda row: (f"{c:.2f}" if type(c) is float else str(c) for c in row),
            "0.2.0/binary-logs",
        ),
    ],
)
def test_an_edit_to_the_method_is_caught(monkeypatch, constant, edited, name):
    monkeypatch.setattr(f"tesstd.{constant}", edited)
    assert changes(name)
