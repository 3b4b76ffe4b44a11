"""Results and logs as DataFrames, as HTML and as figures."""

import pickle
import sys
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from rig import EXAMPLES, cooling, monitored_year

import tesstd
from tesstd.evaluation.assessment import assess_path

TAG = '<a href="x">$1</a>'


@pytest.fixture(scope="module")
def result():
    return tesstd.evaluate(EXAMPLES / "et-300")


def read(tmp_path, *texts, **options):
    paths = [tmp_path / f"{name}.csv" for name, _ in zip("ab", texts, strict=False)]
    for path, text in zip(paths, texts, strict=True):
        path.write_text(text, "utf-8")
    return tesstd.read_log(paths, **options)


def by_axis(figure):
    lines = {}
    for trace in figure.data:
        lines.setdefault(figure.layout[trace.yaxis.replace("y", "yaxis")].title.text, {})[trace.name] = trace
    return lines


def changed(result, **fields):
    """The first index of the first test, as if it had been measured and had come out otherwise."""
    name, index = next(iter(result.tests[0].indices.items()))
    index = replace(index, **{"caveat": None, "undeclared": []} | fields)
    test = replace(result.tests[0], origin="measured", indices={name: index})
    return replace(result, tests=[test]).to_frame().iloc[0]


def test_the_frame_has_the_numbers_of_the_json(result):
    frame = result.to_frame().set_index(["test", "index"])
    tests = result.to_dict()["tests"]
    assert len(frame) == sum(len(test["indices"]) for test in tests)
    loss = tests[2]["indices"]["standing_loss"]
    row = frame.loc[3, "standing_loss"]
    assert list(row[["value", "unit", "uncertainty"]]) == [loss["value"], "W", loss["expanded_uncertainty"]]
    assert frame["value"].dtype == frame["uncertainty"].dtype == float
    assert frame.loc[(3, "energy_class"), "text"] == tests[2]["indices"]["energy_class"]["value"]
    assert frame["caveat"].str.startswith("Simulated data").all()


def test_only_a_sound_number_has_no_caveat(result):
    assert changed(result)["caveat"] == ""
    assert (
        "omits the following inputs, for which none was declared: ambient"
        in changed(result, undeclared=["ambient"]).caveat
    )
    assert "because nothing flowed" in changed(result, value=None, reason="nothing flowed")["caveat"]
    meaningless = changed(result, meaningless=True, caveat="smaller than its uncertainty")
    assert meaningless[["value", "uncertainty"]].isna().all()
    assert "smaller than its uncertainty" in meaningless["caveat"]


def test_a_missed_declaration_and_an_open_question_are_caveats(bench):
    del bench.add("cool-down", declared={"ua": "1 W/K"})["channels"]["time"]["unit"]
    result = tesstd.evaluate(bench.write())
    row = result.to_frame().set_index("index").loc["ua"]
    assert row["verdict"] == "nonconforming"
    assert "the outcome is: fail" in row["caveat"]
    assert "Seconds were assumed" in row["caveat"]
    assert repr(result).endswith("nonconforming, simulated, 1 open question>")


def test_an_invalid_test_is_marked_in_every_view(bench):
    frame = cooling()
    frame.loc[frame["t"].between(4 * 3600, 5 * 3600), "ambient"] = 28.0
    bench.add("cool-down", frame, window={"start": "30 min"})
    result = tesstd.evaluate(bench.write())
    assert result.to_frame()["caveat"].str.startswith("The test is invalid").all()
    assert "Failed: " in result._repr_html_()
    figure = result.plot()
    assert "invalid<br>Simulated data" in figure.layout.title.text
    shades = [(shape.name, shape.x0, shape.x1) for shape in figure.layout.shapes]
    assert ("Not evaluated", 0, 0.5) in shades
    assert ("Condition not met", pytest.approx(4, abs=0.05), pytest.approx(5, abs=0.05)) in shades


def test_each_quantity_has_its_own_axis(result):
    cycle, standing = by_axis(result.plot()), by_axis(result.plot(test=3))
    assert list(cycle) == ["Temperature in °C", "Flow rate in L/min"]
    assert list(standing) == ["Temperature in °C", "Power in W"]
    logged = pd.read_csv(EXAMPLES / "et-300" / "simulated-exergy-cycle.csv")
    assert np.nanmax(cycle["Flow rate in L/min"]["Charge flow (Vc)"].y) == pytest.approx(logged["Vc"].max())
    assert np.nanmin(cycle["Temperature in °C"]["Ambient (T_amb)"].y) == pytest.approx(logged["T_amb"].min())
    with pytest.raises(tesstd.InputError, match="has 3 tests"):
        result.plot(test=0)


def test_amounts_of_energy_are_not_plotted_as_temperatures(bench):
    frame = monitored_year()
    bench.add("seasonal", frame)
    energies = by_axis(tesstd.evaluate(bench.write()).plot())["Energy in kWh"]
    assert max(energies["Charge energy (charge_energy)"].y) == pytest.approx(frame["charge_energy"].max())


def test_a_result_stays_plain_and_keeps_no_long_log(bench):
    frame = cooling(step=0.5)
    frame.loc[50_001, "ambient"] = 20.7
    bench.add("cool-down", frame)
    result, bare = tesstd.evaluate(bench.write()), assess_path(bench.write()).result
    assert result.to_dict() == bare.to_dict()
    assert len(pickle.dumps(result)) < len(frame)
    copy = pickle.loads(pickle.dumps(result))
    assert copy == result
    assert max(by_axis(copy.plot())["Temperature in °C"]["Ambient (ambient)"].y) == pytest.approx(20.7)
    with pytest.raises(tesstd.TesstdError, match="holds no readings"):
        replace(result).plot()


def test_users_text_stays_text(bench, tmp_path):
    test = bench.add("cool-down", cooling().rename(columns={"T1": f"T{TAG}"}), deviations=[TAG])
    bench.data["product"]["model"] = f"{TAG}\x1b[2J"
    result, log = tesstd.evaluate(bench.write()), tesstd.read_log(tmp_path / test["file"])
    for shown in (result, log):
        names = "".join(trace.name for trace in shown.plot().data)
        for text in (shown._repr_html_(), names):
            assert ("<a " in text, "&lt;a href" in text) == (False, True)
    assert repr(result).isprintable()


def test_without_plotly_the_error_says_how_to_get_it(result, monkeypatch):
    monkeypatch.setitem(sys.modules, "plotly.subplots", None)
    with pytest.raises(tesstd.TesstdError, match="pip install plotly"):
        result.plot()


def test_a_dated_log_keeps_its_zone_across_daylight_saving(tmp_path):
    text = "Zeit;Oben [°C];P [kW]\n30.03.2025 01:59;60,5;1\n30.03.2025 03:00;;2\n30.03.2025 03:01;60,25;3\n"
    log = read(tmp_path, text, timezone="Europe/Berlin")
    frame = log.to_frame()
    assert [each.isoformat()[11:] for each in frame.index] == ["01:59:00+01:00", "03:00:00+02:00", "03:01:00+02:00"]
    np.testing.assert_array_equal(frame, [[60.5, 1], [np.nan, 2], [60.25, 3]])
    assert frame.attrs["units"] == {"Oben [°C]": "degC", "P [kW]": "kW"}
    assert list(by_axis(log.plot())) == ["Temperature in °C", "Power in kW"]
    assert repr(log).endswith("a.csv: 3 rows and 2 columns over 0.0333 h from 2025-03-30T01:59:00+01:00>")
    frame.iloc[0, 0] = 0
    assert log.columns[0].values[0] == 60.5


def test_columns_on_their_own_clocks_are_not_interpolated(tmp_path):
    first = "time,top,room\n" + "".join(f"2025-06-01 08:0{n}:00,{60 - n},20\n" for n in range(3))
    second = "time,flow,room\n" + "".join(f"2025-06-01 08:0{n}:30,{n},21\n" for n in range(2))
    log = read(tmp_path, first, second)
    frame = log.to_frame()
    assert list(frame.index) == list(pd.date_range("2025-06-01 08:00", periods=5, freq="30s"))
    np.testing.assert_array_equal(
        frame[["top", "flow"]].T, [[60, np.nan, 59, np.nan, 58], [np.nan, 0, np.nan, 1, np.nan]]
    )
    assert frame[f"room ({tmp_path / 'b.csv'})"].mean() == 21
    assert list(by_axis(log.plot())["Unit not stated"]["flow"].x * 3600) == pytest.approx([30, 90])


def test_elapsed_time_is_a_duration_only_if_its_unit_is_known(tmp_path):
    known = read(tmp_path, "t [min],top\n0,60\n1.5,59\n3,58\n").to_frame().index
    assert (known.name, list(known.total_seconds())) == ("t", [0, 90, 180])
    assumed = read(tmp_path, "t,top\n0,60\n1.5,59\n3,58\n").to_frame().index
    assert (assumed.dtype, list(assumed)) == (float, [0, 1.5, 3])
