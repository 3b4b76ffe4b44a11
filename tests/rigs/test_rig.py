import math

import pandas as pd
import pytest
from PIL import Image
from rig import codes, cooling, values

import tesstd
from tesstd.submission.loader import open_submission


def read(lab):
    return open_submission(lab.write())


def influence(lab, name):
    return next(each for each in read(lab).tests[0].influences if each.name == name)


def questions(lab):
    return [each for each in read(lab).tests[0].findings if each.severity == "question"]


def test_a_rig_supplies_the_laboratory_and_is_embedded(lab, certify):
    Image.new("RGB", (40, 20)).save(lab.folder / "lab" / "logo.png")
    lab.rig |= {"laboratory": {"name": "Rig Lab", "operator": "A", "logo": "logo.png"}, "certificate": {"paper": "a4"}}
    lab.data["laboratory"] = {"operator": "B"}
    lab.rig["instruments"]["Spare"] = {"calibration": lab.calibration | {"due": "2025-02-01"}}
    lab.channels["charge_inlet"] = {"column": "not logged", "instrument": "Spare"}
    certificate = certify(lab.write())
    result = certificate.result
    assert values(result.tests[0])["ua"] == pytest.approx(2.0, rel=0.002)
    assert (result.laboratory["name"], result.laboratory["operator"]) == ("Rig Lab", "B")
    assert {("lab/rig.yaml", "rig"), ("lab/logo.png", "logo")} <= {(each.name, each.role) for each in result.inputs}
    assert "channel_unused" not in codes(result.tests[0].findings)
    assert result.to_dict()["rig"]["instruments"] == [
        {"id": "PT-07", "description": None, "serial": "4711", "channels": ["ambient"], "uncertainty": "u = 0.1 K"}
        | {"correction": None, "certificate": "K-1", "calibrated": "2025-01-10", "due": "2027-01-10"}
    ]
    assert read(lab).presentation == {"paper": "a4"}
    assert tesstd.verify(certificate.path, recompute=True).recomputation == "same"


def test_somebody_must_name_the_laboratory(lab):
    del lab.data["laboratory"]
    assert [(each.key, each.code) for each in lab.faults()] == [("laboratory", "missing_key")]


@pytest.mark.parametrize(
    ("part", "change", "word"),
    [
        ("ambient", {"column": "nowhere"}, "nowhere"),
        ("ambient", {"unit": "furlong"}, "furlong"),
        ("ambient", {"instrument": "PT-7"}, "PT-7"),
        ("ambient", {"tolerance": "1 K"}, "tolerance"),
        ("instrument", {"standard_uncertainty": "3 L"}, "3 L"),
        ("instrument", {"correction": "2 kg"}, "2 kg"),
        ("instrument", {"seriall": "1"}, "seriall"),
        ("calibration", {"date": "10/01/2025"}, "10/01/2025"),
        ("calibration", {"date": "January 2025"}, "January"),
        ("calibration", {"due": "2027-02-30"}, "2027-02-30"),
        ("calibration", {"due": "2024-01-10"}, "2024"),
    ],
)
def test_a_fault_names_its_line_in_the_rig_file_once(lab, part, change, word):
    lab.data["tests"].append(dict(lab.test))
    (lab.channels[part] if part == "ambient" else getattr(lab, part)).update(change)
    (fault,) = lab.faults()
    assert fault.file == "lab/rig.yaml"
    assert word in (lab.folder / fault.file).read_text().splitlines()[fault.line - 1]


def test_an_instrument_needs_a_rig(bench):
    bench.add("cool-down")["channels"]["ambient"]["instrument"] = "PT-07"
    assert codes(bench.faults()) == {"unknown_instrument"}


@pytest.mark.parametrize(
    "layers", [["0.3 m", "80 %"], [{"column": "T2", "height": "1.2 m"}, {"column": "t1", "height": "0.3 m"}]]
)
def test_a_store_gives_its_own_heights(lab, layers):
    lab.channels["layers"][0] |= {"height": {"tolerance": "15 mm"}, "instrument": "PT-07"}
    del lab.channels["layers"][1]["height"]
    assert codes(lab.faults()) == {"layer_place"}
    lab.test["channels"] = {"layers": layers}
    test = read(lab).tests[0]
    name = {each.column: each.name for each in test.log.channels}
    assert {each.channel: each.relative_height for each in test.record.layers} == {name["T1"]: 0.2, name["T2"]: 0.8}
    assert influence(lab, f"height of {name['T1']}").spread.absolute == pytest.approx(0.01 / math.sqrt(3))
    assert test.instruments[0].channels == ["ambient", name["T1"]]


def test_fewer_layers_than_the_rig_has_must_be_named(lab):
    lab.test["channels"] = {"layers": ["0.3 m"]}
    assert codes(lab.faults()) == {"layer_count"}
    lab.test["channels"] = {"layers": [{"column": "T2"}]}
    assert "rig_layers_unused" in codes(read(lab).tests[0].findings)


def test_another_column_is_another_sensor(lab):
    cooling(step=300).assign(room=70.7).to_csv(lab.folder / lab.test["file"], index=False)
    lab.calibration["due"] = "2025-06-01"
    lab.test["channels"] = {"ambient": {"column": "room", "unit": "degF"}}
    test = read(lab).tests[0]
    assert (test.record.channels["ambient"][0], test.instruments) == (pytest.approx(294.65), [])
    lab.test["channels"] = {"ambient": {"column": "ambient", "unit": "degC"}}
    assert codes(questions(lab)) == {"calibration_overdue"}


def test_a_test_overrides_an_instrument_only_with_a_warning(lab):
    lab.test["channels"] = {"ambient": {"standard_uncertainty": "0.3 K"}}
    test = read(lab).tests[0]
    assert test.instruments[0].uncertainty == "u = 0.3 K"
    assert "instrument_overridden" in codes(test.findings)
    lab.test["channels"]["ambient"]["instrument"] = "PT-07"
    assert codes(lab.faults()) == {"instrument_conflict"}


def test_an_optional_channel_that_was_not_logged_is_left_out_with_a_warning(lab):
    lab.channels["charge_flow"] = {"column": "Vc", "unit": "L/min"}
    assert "channel_not_logged" in codes(read(lab).tests[0].findings)
    lab.test["channels"] = {"charge_flow": "unused"}
    assert "channel_not_logged" not in codes(read(lab).tests[0].findings)
    lab.test["channels"] = {"charge_flow": {"at": "outlet"}}
    assert codes(lab.faults()) == {"column_missing"}


@pytest.mark.parametrize(
    ("form", "kelvin"),
    [
        ({"expanded_uncertainty": "0.3 K", "k": 3}, 0.1),
        ({"tolerance": "1 %"}, 0.2 / math.sqrt(3)),
        ({"sensor_class": "Pt100 A"}, (0.15 + 0.002 * 20) / math.sqrt(3)),
    ],
)
def test_every_form_of_uncertainty_adds_to_that_of_the_calibration(lab, form, kelvin):
    lab.rig["instruments"]["PT-07"] = form | {"calibration": lab.calibration}
    assert influence(lab, "ambient").spread.standard(293.15) == pytest.approx(kelvin)
    lab.calibration["standard_uncertainty"] = "0.05 K"
    assert influence(lab, "ambient").spread.standard(293.15) == pytest.approx(math.hypot(kelvin, 0.05))


def test_the_error_of_one_instrument_cancels_in_a_difference(lab):
    def effect():
        index = lab.evaluate().indices["ua"]
        return sum(
            line.standard_uncertainty for line in index.budget if "ambient" in line.input and "u =" in line.declared
        )

    alone = effect()
    for layer in lab.channels["layers"]:
        layer["instrument"] = "PT-07"
    assert 0 <= effect() < alone / 10
    lab.instrument["correlation_group"], lab.channels["ambient"]["correlation_group"] = "bath", "oven"
    assert codes(lab.faults()) == {"instrument_conflict"}


@pytest.mark.parametrize(
    ("tested", "made", "due", "code"),
    [
        ("2026-02-16", "2026-02-16", "16 Feb 2026", None),
        ("2026-02-28", "14.01.2025", "02/2026", None),
        ("2026-02-16", "2025-01-10", "2026-02-15", "calibration_overdue"),
        ("2026-02-16", "2026-02-17", "2027-01-10", "calibration_after_test"),
        ("14 to 17 February 2026", "2025-01-10", "2026-02-16", "calibration_overdue"),
        ("February 2026", "2025-01-10", "2026-02-16", "calibration_overdue"),
        ("02/03/2026", "2025-01-10", "2026-02-16", "calibration_overdue"),
        ("02/03/2026", "2025-01-10", "2026-03-16", None),
    ],
)
def test_a_calibration_must_hold_on_every_day_of_the_test(lab, tested, made, due, code):
    lab.test["date"] = tested
    lab.calibration |= {"date": made, "due": due}
    assert [(each.code, "PT-07" in each.message) for each in questions(lab)] == ([(code, True)] if code else [])


def test_the_days_of_a_test_come_from_its_log(lab):
    lab.calibration["due"] = "2026-02-16"
    cooling(hours=25, step=300).to_csv(lab.folder / lab.test["file"], index=False)
    assert codes(questions(lab)) == {"calibration_overdue"}
    del lab.test["date"], lab.channels["time"]
    frame = cooling(step=300)
    for start, found in (("2026-02-16 08:00", set()), ("2026-02-16 20:00", {"calibration_overdue"})):
        stamps = frame.t.astype("timedelta64[s]") + pd.Timestamp(start)
        frame.assign(t=stamps).to_csv(lab.folder / lab.test["file"], index=False)
        assert codes(questions(lab)) == found


def test_an_undated_test_cannot_be_signed(lab, certify):
    del lab.test["date"]
    with pytest.raises(tesstd.InputError, match="date of the test is not known"):
        certify(lab.write())


def test_each_test_takes_the_calibration_of_its_day(lab):
    lab.instrument["calibration"] = [
        {"certificate": "new", "date": "2026-03-10", "due": "2027-03-10", "correction": "-0.2 K"},
        lab.calibration | {"correction": "0.5 K"},
    ]
    lab.data["tests"].append(lab.test | {"date": "2026-04-01"})
    submission = read(lab)
    assert [test.record.channels["ambient"][0] for test in submission.tests] == pytest.approx([293.65, 292.95])
    assert [(each.certificate, each.correction) for each in submission.rig.instruments] == [
        ("K-1", "0.5 K"),
        ("new", "-0.2 K"),
    ]
    lab.test["date"] = "March 2026"
    assert codes(questions(lab)) == {"calibration_unclear"}
    lab.instrument["correction"] = "0.1 K"
    assert codes(lab.faults()) == {"calibration_conflict"}


@pytest.mark.parametrize(("due", "found"), [("2026-02-14", set()), ("2026-02-13", {"calibration_overdue"})])
def test_a_long_test_may_pass_from_one_calibration_to_the_next(lab, due, found):
    lab.test["date"] = "10 to 20 February 2026"
    following = {"certificate": "K-2", "date": "2026-02-15", "due": "2027-02-15"}
    lab.instrument["calibration"] = [lab.calibration | {"due": due}, following]
    assert codes(questions(lab)) == found
