from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import yaml
from rig import CASES, EXAMPLES, codes, cooling, held_hot, needs_cases, pdf_pages, values

import tesstd
from tesstd.display.results import failures
from tesstd.documents.schema import load_schema
from tesstd.recording.window_rules import RULES
from tesstd.submission.loader import open_submission

HOUR = 3600


def hours(bench):
    log = open_submission(bench.write()).tests[0].log
    return log.start_s / HOUR, log.end_s / HOUR


def on_clock(bench, window, spelling="%Y-%m-%d %H:%M:%S", first="2026-02-16 14:00", lasting=12, **time):
    frame = cooling(hours=lasting, step=600)
    stamps = pd.Timestamp(first, tz=time.get("timezone")) + pd.to_timedelta(frame.t, "s")
    entry = bench.add("cool-down", frame.assign(t=stamps.dt.strftime(spelling)), window=window)
    entry["channels"]["time"] = {"column": "t", **time}


@pytest.mark.parametrize(
    "start",
    [
        *("2026-02-16 16:30", "2026-02-16T16:30:00", "16.02.2026 16:30", "2/16/26 4:30 PM", "16:30", "4:30 pm"),
        *("16 February 2026 at 16:30", "2026-02-16 15:30Z", "2026-02-16 10:30 America/New_York", "15:30 UTC"),
        *("2 h 30 min", "2h30min", "2,5 h", "9e3 s"),
    ],
)
def test_an_end_may_be_a_clock_time_or_a_duration(bench, start):
    on_clock(bench, {"start": start, "end": "4 h 30 min"}, timezone="Europe/Berlin")
    assert hours(bench) == (2.5, 4.5)


def test_a_time_stamp_needs_no_quotation_marks(bench):
    on_clock(bench, "WINDOW")
    path = bench.write()
    path.write_text(path.read_text().replace("WINDOW", "{start: 2026-02-16 16:30:00, end: 01:00}"))
    log = open_submission(path).tests[0].log
    assert (log.started, log.ended) == ("2026-02-16T16:30:00", "2026-02-17T01:00:00")


@pytest.mark.parametrize(
    ("log", "window", "expected"),
    [
        ({"spelling": "%H:%M:%S"}, {"start": "16:30", "end": "01:00"}, (2.5, 11)),
        ({"lasting": 30}, {"start": "22:00", "end": "16:00"}, (8, 26)),
        ({"first": "2026-03-29", "timezone": "Europe/Berlin"}, {"start": "2026-03-29 04:00"}, (3, 12)),
        ({"first": "2026-03-04", "spelling": "%d/%m/%Y %H:%M"}, {"start": "2026-03-04 02:00", "end": "08:00"}, (2, 8)),
        ({"first": "2026-03-04"}, {"start": "03/04/2026 02:00"}, (2, 12)),
        ({}, {"start": "2026-02-17"}, (10, 12)),
    ],
)
def test_clock_times_follow_the_logs_own_clock(bench, log, window, expected):
    on_clock(bench, window, **log)
    assert hours(bench) == expected


@pytest.mark.parametrize(
    ("log", "window", "says"),
    [
        ({"lasting": 30}, {"start": "16:00"}, "more than once"),
        ({"first": "2025-10-26", "timezone": "Europe/Berlin"}, {"start": "2025-10-26 02:30"}, "more than once"),
        ({}, {"start": "2026-02-16 13:00"}, "before the start"),
        ({}, {"end": "2026-02-18 13:00"}, "passes the end"),
        ({}, {"end": "05:00"}, "outside"),
        ({}, {"end": "2026-02-17"}, "start or the end of that day"),
        ({}, {"start": "2026-02-30 16:00"}, "does not exist"),
        ({}, {"start": "36:30"}, "not a time of day"),
        ({}, {"start": "2026-02-16 16:30+01:00"}, "that of the log is not known"),
        ({}, {"start": "2026-02-16 16:30 Europe/Berlim"}, "Europe/Berlin"),
        ({}, {"start": "20:00", "end": "4 h"}, "ends before it starts"),
        ({}, {"start": "noon"}, "clock time like"),
        ({}, {"start": 5}, "has no unit"),
        ({"spelling": "%H:%M:%S"}, {"start": "2026-02-16 16:30"}, "only times of day"),
        ({}, "automatic", "Write `auto`"),
    ],
)
def test_an_end_that_cannot_be_placed_is_a_fault(bench, log, window, says):
    on_clock(bench, window, **log)
    (fault,) = bench.faults()
    assert says in str(fault)
    assert fault.line
    assert "window" in fault.key


def test_a_log_of_elapsed_time_takes_no_clock_time(bench):
    bench.add("cool-down", window={"start": "04:30"})
    assert "no clock times" in str(bench.faults()[0])


def eventful(events, *, lasting=30, step=60, noise=0.02, resolution=0.01):
    """Six layers that cool with a time constant of 170 h. An event is its start, its hours and each layer's change."""
    time = np.arange(0, lasting * HOUR + 1, step, dtype=float)
    layers = np.tile(20 + 45 * np.exp(-time / (170 * HOUR)), (6, 1))
    for start, length, change in events:
        layers += np.outer(change * np.ones(6), np.clip((time / HOUR - start) / length, 0, 1))
    layers += np.random.default_rng(1).normal(0, noise, layers.shape)
    readings = {f"T{number + 1}": np.round(row / resolution) * resolution for number, row in enumerate(layers)}
    return pd.DataFrame({"t": time, "ambient": 20.0, **readings})


LOGGERS = [{}, {"step": 10, "noise": 0.1}, {"step": 600}, {"noise": 0, "resolution": 0.1}]
BOTTOM = np.eye(6)[0]


@pytest.mark.parametrize("logger", [*LOGGERS, {"noise": 0, "resolution": 0.5}, {"step": 900, "noise": 0.05}], ids=str)
def test_a_quiet_log_is_taken_whole_and_needs_no_proposal(bench, logger):
    entry = bench.add("cool-down", eventful([], **logger))
    assert "window_proposed" not in codes(open_submission(bench.write()).tests[0].findings)
    entry["window"] = "Auto"
    assert hours(bench) == (0, 30)


@pytest.mark.sampled(9)
@pytest.mark.parametrize("logger", LOGGERS, ids=str)
@pytest.mark.parametrize(
    "event",
    [(7, 1, 8), (7.9, 0.1, -2 * BOTTOM), (2, 6, 4), (0, 8, 2.07), (5, 3, -24 * BOTTOM)],
    ids=["heating", "small draw", "weak heating", "kept warm", "trickle"],
)
def test_the_layers_show_what_no_meter_does(bench, logger, event):
    bench.add("cool-down", eventful([event, (25, 0.1, -20 * BOTTOM)], **logger), window="auto")
    start, end = hours(bench)
    assert 8.3 <= start <= 10
    assert 24.5 <= end <= 25


def test_a_meter_or_a_gap_ends_a_quiet_stretch(bench):
    frame = eventful([])
    frame["electric_power"] = 100.0 * frame.t.between(4 * HOUR, 5 * HOUR)
    bench.add("cool-down", frame[~frame.t.between(20 * HOUR + 1, 21 * HOUR)], window="auto")
    assert hours(bench) == pytest.approx((5.5, 20), abs=0.02)


def test_the_last_bits_of_the_readings_do_not_move_the_window(bench):
    bench.add("cool-down", eventful([(0, 8, 2.07), (25, 3, -20 * BOTTOM)], resolution=0.00005))
    record, random = open_submission(bench.write()).tests[0].record, np.random.default_rng(2)
    found = {RULES["longest-quiet"].find(record)}
    for _ in range(10):
        shaken = {name: each * (1 + random.normal(0, 1e-15, len(each))) for name, each in record.channels.items()}
        found.add(RULES["longest-quiet"].find(replace(record, channels=shaken)))
    assert len(found) == 1


def test_a_standing_loss_test_keeps_its_heating_and_loses_a_draw(bench):
    frame = held_hot()
    frame.loc[frame.t.between(3 * HOUR, 3.5 * HOUR), ["T1", "T2"]] -= 5
    bench.add("standing-loss", frame, window="auto")
    assert hours(bench) == pytest.approx((3.1, 96), abs=0.5)


@pytest.mark.sampled(2)
@pytest.mark.parametrize("procedure", sorted(path.name for path in (EXAMPLES / "simulated").iterdir()))
def test_each_rule_finds_its_example_amid_idle_rows(tmp_path, procedure):
    folder = EXAMPLES / "simulated" / procedure
    data = yaml.safe_load((folder / "submission.yaml").read_bytes())
    entry = data["tests"][0]
    frame, clock = pd.read_csv(folder / entry["file"], comment="#"), entry["channels"]["time"]["column"]
    idle = frame.iloc[[-1] * 20].assign(**{clock: frame[clock].iloc[-1] + 10 + 600 * np.arange(20)})
    idle[[each["column"] for name, each in entry["channels"].items() if name.endswith(("flow", "power"))]] = 0.0
    # A standing-loss test keeps its rest, and these rows show no heat loss.
    pd.concat([frame] if procedure == "standing-loss" else [frame, idle]).to_csv(tmp_path / entry["file"], index=False)
    entry["window"] = "auto"
    (tmp_path / "submission.yaml").write_text(yaml.safe_dump(data))
    test, usual = tesstd.evaluate(tmp_path).tests[0], tesstd.evaluate(folder).tests[0]
    assert (test.verdict, "window_proposed" in codes(usual.findings)) == ("valid", False), failures(test)
    for name, index in usual.headlines.items():
        assert values(test)[name] == (index.value if isinstance(index.value, str) else pytest.approx(index.value, 0.03))


def test_the_day_of_draws_starts_when_heating_ends(bench):
    frame = eventful([(0, 2, 15)], step=10)
    frame = frame.assign(
        discharge_inlet=10, discharge_outlet=70, discharge_flow=5.0 * frame.t.between(8 * HOUR, 8.1 * HOUR)
    )
    bench.add("draw-off", frame, window="auto")
    assert hours(bench) == pytest.approx((2.1, 26.1), abs=0.1)


def test_the_schema_knows_every_rule():
    assert load_schema("procedure")["properties"]["auto_window"]["enum"] == list(RULES)


def test_no_rule_or_no_such_stretch_is_a_fault(bench):
    bench.add("seasonal", window="auto")
    bench.add("cool-down", eventful([(0, 30, 20)]), window="auto")
    bench.add("cool-down", cooling().assign(T1=0.0), window="auto")
    assert [fault.code for fault in bench.faults()] == ["no_window_rule", "window_not_found", "channel_implausible"]


def test_init_and_a_failed_evaluation_propose_the_rule(run, bench):
    bench.add("cool-down", eventful([(7, 1, 8)]))
    outcome = run("evaluate", bench.write())
    assert outcome.exit_code == 1
    assert "Add `window: auto`" in " ".join(outcome.stdout.split())
    for procedure, proposed in (("cool-down", True), ("seasonal", False)):
        assert run("init", procedure, "--out", "new.yaml", "--force").exit_code == 0
        assert ("# window: auto" in (bench.folder / "new.yaml").read_text("utf-8")) == proposed


@pytest.mark.thorough
def test_a_certificate_prints_the_rule_and_recomputes(bench, certify):
    bench.add("cool-down", eventful([(7, 1, 8)]), window="auto")
    path = certify(bench.write(), annex=True).path
    assert RULES["longest-quiet"].wording in " ".join(pdf_pages(path))
    assert tesstd.verify(path, recompute=True).recomputation == "same"


@needs_cases
def test_the_longest_quiet_period_of_a_real_day_is_found():
    log = open_submission(CASES / "10-measured-window-found").tests[0].log
    assert 263 + 30 <= log.start_s / 60 <= 310
    assert 615 <= log.end_s / 60 <= 630
