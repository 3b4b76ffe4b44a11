import pytest
import yaml
from rig import ROOT, cooling, pdf_pages, values

import tesstd
from tesstd.submission.loader import open_submission


def six_layers(bench, *dead, by_volume=False):
    frame = cooling(step=300)
    frame = frame.assign(**{f"T{number}": 0.0 if number in dead else frame.T1 for number in range(1, 7)})
    layers = bench.add("cool-down", frame)["channels"]["layers"]
    for number, layer in enumerate(layers, 1):
        if by_volume:
            del layer["height"]
            layer["volume"] = "50 L"
        if number in dead:
            layer["exclude"] = f"The lead of sensor {number} broke."
    return layers


def test_a_dead_sensor_is_left_out_and_the_first_page_says_so(bench, certify):
    six_layers(bench, 3).reverse()
    certificate = certify(bench.write())
    assert values(certificate.result.tests[0])["ua"] == pytest.approx(2.0, rel=0.002)
    said = "The sensor 'T3' is excluded, and its layer is counted with 'T2' and 'T4': The lead of sensor 3 broke."
    assert said in pdf_pages(certificate.path)[0]
    assert tesstd.verify(certificate.path, recompute=True).recomputation == "same"


def test_a_dead_sensor_is_told_of_the_remedy(bench):
    del six_layers(bench, 3)[2]["exclude"]
    assert "`exclude: the reason`" in bench.faults()[0].remedy


@pytest.mark.parametrize(
    ("dead", "litres"), [((3,), [50, 75, 75, 50, 50]), ((1,), [100, 50, 50, 50, 50]), ((3, 4), [50, 100, 100, 50])]
)
def test_its_neighbours_take_its_volume_and_its_column_is_not_read(bench, dead, litres):
    six_layers(bench, *dead, by_volume=True)[dead[0] - 1]["column"] = "not in the log"
    layers = open_submission(bench.write()).tests[0].record.layers
    assert [layer.volume * 1000 for layer in layers] == pytest.approx(litres)


def test_too_many_exclusions_are_refused(bench):
    six_layers(bench, 1, 3, 5)
    assert [fault.code for fault in bench.faults()] == ["too_few_layers"]


@pytest.mark.parametrize("reason", [True, " ", None])
def test_an_exclusion_needs_its_reason(bench, reason):
    six_layers(bench)[0]["exclude"] = reason
    assert "reason in words" in bench.faults()[0].remedy


@pytest.fixture
def too_short(bench):
    """A test that misses one condition, which its procedure lets the laboratory explain."""
    procedure = yaml.safe_load((ROOT / "procedures" / "cool-down.yaml").read_bytes()) | {"id": "ours"}
    procedure["conditions"]["duration"]["explainable"] = True
    (bench.folder / "ours.yaml").write_text(yaml.safe_dump(procedure))
    entry = bench.add("cool-down", cooling(hours=3.5))
    entry["procedure"] = "ours.yaml"
    return entry


def test_an_explanation_stands_in_for_a_condition_and_is_on_the_first_page(bench, too_short, certify):
    assert bench.evaluate().verdict == "invalid"
    too_short["explanations"] = {"duration": "The power failed."}
    certificate = certify(bench.write())
    assert {each.id: each.status for each in certificate.result.tests[0].conditions}["duration"] == "explained"
    assert "explains the condition 'Duration': The power failed." in pdf_pages(certificate.path)[0]


@pytest.mark.parametrize(("name", "code"), [("excess", "not_explainable"), ("duratoin", "unknown_key")])
def test_other_conditions_cannot_be_explained(bench, too_short, name, code):
    too_short["explanations"] = {name: "It does not matter."}
    (fault,) = bench.faults()
    assert (fault.code, "duration" in fault.remedy) == (code, True)
