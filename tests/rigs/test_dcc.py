from datetime import date

import pytest
from rig import ROOT, codes, cooling, mixed_draw

import tesstd
from tesstd import limits
from tesstd.rigs.dcc import read_dcc
from tesstd.submission.loader import open_submission

PTB_SAMPLE = ROOT.parent / "shared" / "data" / "dcc_gp_temperature_typical_v12.xml"
EXPANDED = (
    "<si:expandedUncXMLList><si:uncertaintyXMLList>0.04 0.08</si:uncertaintyXMLList>"
    "<si:coverageFactorXMLList>2</si:coverageFactorXMLList></si:expandedUncXMLList>"
)


def column(kind, values, unit=r"\degreecelsius", uncertainty=""):
    return (
        f'<dcc:quantity refType="basic_{kind}"><si:realListXMLList><si:valueXMLList>{values}</si:valueXMLList>'
        f"<si:unitXMLList>{unit}</si:unitXMLList>{uncertainty}</si:realListXMLList></dcc:quantity>"
    )


REFERENCE = column("referenceValue", "9.80 29.60")
INDICATED = column("measuredValue", "10.00 30.00")
ERROR = column("measurementError", "0.20 0.40", r"\kelvin", EXPANDED)


def dcc(*columns):
    """An invented certificate. By default, of a thermometer that reads 0.2 K high at 10 °C and 0.4 K at 30 °C."""
    return f"""<dcc:digitalCalibrationCertificate xmlns:dcc="https://ptb.de/dcc" xmlns:si="https://ptb.de/si">
<dcc:administrativeData><dcc:coreData><dcc:uniqueIdentifier>D-1</dcc:uniqueIdentifier>
<dcc:endPerformanceDate>2025-01-10</dcc:endPerformanceDate></dcc:coreData>
<dcc:items><dcc:item><dcc:identifications><dcc:identification><dcc:value>4711</dcc:value></dcc:identification>
</dcc:identifications></dcc:item></dcc:items></dcc:administrativeData>
<dcc:measurementResults><dcc:measurementResult><dcc:results><dcc:result><dcc:data><dcc:list>
{"".join(columns or (REFERENCE, INDICATED, ERROR))}
</dcc:list></dcc:data></dcc:result></dcc:results></dcc:measurementResult></dcc:measurementResults>
</dcc:digitalCalibrationCertificate>"""


def use(lab, text):
    (lab.folder / "lab" / "D-1.xml").write_text(text, "utf-8")
    lab.rig["instruments"]["PT-07"] = {"serial": 4711, "calibration": {"file": "D-1.xml", "due": "2027-01-10"}}
    return lab.rig["instruments"]["PT-07"]


@pytest.mark.skipif(not PTB_SAMPLE.exists(), reason="PTB's sample certificate is not part of this repository")
def test_ptb_good_practice_temperature_1_2(lab):
    read = read_dcc(PTB_SAMPLE.read_bytes(), PTB_SAMPLE.name)
    assert (read.number, read.calibrated) == ("GP_DCC_temperature_typical_1.2", date(1957, 8, 13))
    assert read.due == date(1959, 10, 22)
    assert read.readings + read.corrections - 273.15 == pytest.approx([33.098, 99.971, 175.103, 250.169, 320.004])
    assert read.corrections == pytest.approx([-0.072, -0.089, -0.107, 0.009, 0.084])
    use(lab, PTB_SAMPLE.read_text("utf-8"))
    test = open_submission(lab.write()).tests[0]
    assert test.instruments[0].uncertainty == "U = 0.061 K, k = 2"
    assert test.instruments[0].correction.startswith("-0.072 K at 33.17 °C; ")
    assert {"outside_calibrated_range", "calibration_of_other_item"} <= codes(test.findings)


def test_a_thermometer_that_reads_high_is_corrected_down_and_the_certificate_recomputes(lab, certify):
    use(lab, dcc())
    test = open_submission(lab.write()).tests[0]
    assert test.record.channels["ambient"] == pytest.approx(273.15 + 19.7)
    assert next(each for each in test.influences if each.name == "ambient").spread.standard(293.15) == pytest.approx(
        0.03
    )
    assert not {"outside_calibrated_range", "calibration_of_other_item"} & codes(test.findings)
    certificate = certify(lab.write())
    assert ("lab/D-1.xml", "calibration") in {(each.name, each.role) for each in certificate.result.inputs}
    assert tesstd.verify(certificate.path, recompute=True).recomputation == "same"


@pytest.mark.parametrize("columns", [(REFERENCE, INDICATED), (REFERENCE, ERROR), (INDICATED, ERROR)])
def test_any_two_columns_give_the_corrections(columns):
    read = read_dcc(dcc(*columns).encode(), "d.xml")
    assert [*read.readings, *read.corrections] == pytest.approx([283.15, 303.15, -0.2, -0.4])


def test_a_flow_meter_with_relative_errors(lab):
    standard = "<si:standardMUXMLList><si:valueStandardMUXMLList>0.5</si:valueStandardMUXMLList></si:standardMUXMLList>"
    uncertainty = f"<si:measurementUncertaintyUnivariateXMLList>{standard}</si:measurementUncertaintyUnivariateXMLList>"
    flows = column("referenceValue", "0.6 0.06", r"\metre\tothe{3}\hour\tothe{-1}")
    use(lab, dcc(flows, column("measurementError", "-1 2", r"\percent", uncertainty)))
    assert codes(lab.faults()) == {"calibration_conflict"}
    lab.channels["charge_flow"] = {
        "column": "V",
        "unit": "L/h",
        "instrument": lab.channels["ambient"].pop("instrument"),
    }
    frame = cooling(step=300)
    frame.assign(V=(frame.index < 9) * 61.2).to_csv(lab.folder / lab.test["file"], index=False)
    test = open_submission(lab.write()).tests[0]
    assert test.record.channels["charge_flow"][[0, -1]] * 60_000 == pytest.approx([1.0, 0])
    assert test.instruments[0].uncertainty == "U = 0.005 to 0.05 L/min, k = 1"
    assert "outside_calibrated_range" not in codes(test.findings)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ('<!DOCTYPE a [<!ENTITY b "D-2">]>' + dcc().replace("D-1", "&b;"), "DOCTYPE"),
        (dcc().replace("D-1", "&b;"), "undefined entity"),
        ("%PDF-1.7", "not valid XML"),
        ('<?xml version="1.0" encoding="shift_jis"?><a/>', "not valid XML"),
        ("<a/>", "not a Digital"),
        (dcc().replace("0.20 0.40", "-0.20 -0.40"), "not the indicated values less"),
        (dcc().replace("0.20 0.40", "0,20 0,40"), "not a number"),
        (dcc().replace("0.20 0.40", "NaN 1"), "not a number"),
        (dcc().replace("9.80 29.60", "9.80"), "differ in length"),
        (dcc().replace("2025-01-10", "soon"), "not a date"),
        (dcc().replace(">2<", ">0<"), "coverage factor"),
        (dcc(REFERENCE, column("measuredValue", "103.9 111.7", r"\ohm")), "ohm"),
        (dcc(REFERENCE, ERROR, REFERENCE, ERROR), "several tables"),
        (dcc(REFERENCE), "no table"),
    ],
    ids=lambda value: value[-30:],
)
def test_what_cannot_be_read_safely_is_refused(text, said):
    with pytest.raises(tesstd.InputError, match=said) as raised:
        read_dcc(text.encode(), "d.xml")
    assert raised.value.faults[0].file == "d.xml"


def test_a_file_beyond_the_limit_is_refused(lab):
    use(lab, " " * (limits.CALIBRATION_BYTES + 1))
    assert codes(lab.faults()) == {"file_too_large"}


@pytest.mark.parametrize(
    "typed", [{"certificate": "D-2"}, {"date": "2025-01-20"}, {"correction": "0.1 K"}, {"tolerance": "0.1 K"}]
)
def test_what_is_typed_must_not_contradict_the_file(lab, typed):
    use(lab, dcc())["calibration"] |= {"certificate": "D-1", "date": "10 Jan 2025"} | typed
    assert [(each.code, each.key.rpartition(" ")[2]) for each in lab.faults()] == [("calibration_conflict", *typed)]


def relative(share="1", unit=r"\percent", more=""):
    single = f"<si:value>{share}</si:value><si:unit>{unit}</si:unit>{more}"
    single = f"<dcc:relativeUncertaintySingle>{single}</dcc:relativeUncertaintySingle>"
    return f"<dcc:relativeUncertainty>{single}</dcc:relativeUncertainty></dcc:quantity>"


def with_relative(text, uncertainty):
    return text.replace("</dcc:quantity>", uncertainty)


PER_MINUTE = r"\litre\minute\tothe{-1}"
FLOWS = column("referenceValue", "5 15", PER_MINUTE)
READ_FLOWS = column("measuredValue", "5 15", PER_MINUTE)
K_OF_2 = "<si:expandedUnc><si:uncertainty>0</si:uncertainty><si:coverageFactor>2</si:coverageFactor></si:expandedUnc>"
AS_LIST = (
    "<dcc:relativeUncertainty><dcc:relativeUncertaintyXmlList><si:valueXMLList>0.01 0.01</si:valueXMLList>"
    r"<si:unitXMLList>\one</si:unitXMLList></dcc:relativeUncertaintyXmlList></dcc:relativeUncertainty></dcc:quantity>"
)


def flow_meter(lab, *columns):
    lab.data["tests"] = []
    lab.rig["channels"] = lab.add("v40", mixed_draw(), date="2026-02-16").pop("channels")
    lab.rig["channels"]["discharge_flow"]["instrument"] = "PT-07"
    return use(lab, dcc(*columns))["calibration"]


def share_of_flow(test):
    index = test.indices["v40"]
    return next(line for line in index.budget if line.input == "discharge_flow").standard_uncertainty / index.value


@pytest.mark.sampled(1)
@pytest.mark.parametrize("uncertainty", [relative(), relative("10000", r"\ppm"), AS_LIST], ids=["%", "ppm", "list"])
@pytest.mark.parametrize("carrier", [READ_FLOWS, column("measurementError", "0 0", r"\percent")], ids=["read", "error"])
def test_a_relative_uncertainty_is_read_and_its_coverage_factor_is_asked_for(lab, certify, carrier, uncertainty):
    calibration = flow_meter(lab, FLOWS, with_relative(carrier, uncertainty))
    assert codes(lab.evaluate().questions) == {"calibration_coverage_assumed"}
    assert share_of_flow(lab.evaluate()) == pytest.approx(0.005, rel=0.01)
    calibration["k"] = 1
    (test,) = certify(lab.write()).result.tests
    assert share_of_flow(test) == pytest.approx(0.01, rel=0.01)


def test_a_relative_uncertainty_with_its_coverage_factor_needs_no_answer(lab):
    flow_meter(lab, FLOWS, with_relative(READ_FLOWS, relative(more=K_OF_2)))
    assert (lab.evaluate().questions, share_of_flow(lab.evaluate())) == ([], pytest.approx(0.005, rel=0.01))


@pytest.mark.parametrize(
    "columns",
    [
        (column("referenceValue", "9.80 29.60", uncertainty=EXPANDED), INDICATED),
        (REFERENCE, with_relative(INDICATED, relative())),
        (REFERENCE, INDICATED, column("other", "0.2 0.4", uncertainty=EXPANDED)),
        (REFERENCE, INDICATED, column("measurementUncertainty", "0.04 0.08")),
        (REFERENCE, column("measuredValue", "10.00 30.00", uncertainty=EXPANDED.replace("0.08", "0.5")), ERROR),
    ],
    ids=["of the reference", "share of a temperature", "other column", "own column", "larger than the one used"],
)
def test_an_uncertainty_that_is_not_used_raises_a_question_that_typing_it_answers(lab, columns):
    calibration = use(lab, dcc(*columns))["calibration"]
    assert codes(lab.evaluate().questions) == {"calibration_uncertainty_unread"}
    calibration |= {"expanded_uncertainty": "0.5 K", "k": 2}
    test = open_submission(lab.write()).tests[0]
    assert (lab.evaluate().questions, test.instruments[0].uncertainty) == ([], "U = 0.5 K, k = 2")


def point(true, read, uncertainty, kind=""):
    expanded = EXPANDED.replace("0.04 0.08", uncertainty)
    cells = column("referenceValue", true) + column("measuredValue", read, uncertainty=expanded)
    return f'<dcc:list refType="{kind}">{cells}</dcc:list>'.replace("realListXMLList", "real").replace("XMLList", "")


def test_a_list_for_each_point_is_one_table():
    read = read_dcc(dcc(point("29.6", "30", "0.08"), point("9.8", "10", "0.04")).encode(), "d.xml")
    assert [*read.corrections, *read.expanded_uncertainties] == pytest.approx([-0.2, -0.4, 0.04, 0.08])
    assert not read.skips_uncertainty
    for second in (point("29.6", "29.7", "0.08"), point("29.5", "29.6", "0.08", "basic_afterAdjustment")):
        with pytest.raises(tesstd.InputError, match="several tables"):
            read_dcc(dcc(point("29.6", "30", "0.08"), second).encode(), "d.xml")
