from datetime import datetime

import pytest
from exports import ISO, UTC, lines, names, questions, read, series, stamp
from rig import codes

from tesstd import InputError


def logger(column, times, style=ISO, heading="Time", **start):
    """Each reading is its own time in seconds, and a half."""
    clock = (lambda t: stamp(t, style, **start)) if style else str
    return lines(f"{heading},{column}", *(f"{clock(t)},{t + 0.5}" for t in times))


def as_logged(times, shift=0):
    return {t + shift: t + 0.5 for t in times}


TOP, FLOW = range(0, 600, 60), range(15, 600, 20)


def test_each_file_keeps_its_dialect_and_its_rate():
    flow = lines("Zähler 7", "Datum;Uhrzeit;V [l/h]", *(f"{stamp(t, '%d.%m.%Y;%H:%M:%S')};{t},5" for t in FLOW))
    log = read(logger("Top", TOP), flow.encode("cp1252"))
    assert (series(log, "Top"), series(log, "V"), log.findings) == (as_logged(TOP), as_logged(FLOW), [])
    assert [column.file for column in log.columns] == ["a.csv", "b.csv"]
    assert log.place(log.column("V").rows[1]) == ("b.csv", 4)


def test_the_log_starts_with_the_earliest_file():
    log = read(logger("Flow", FLOW), logger("Top", TOP))
    assert (log.clock.first_time, log.clock.last_time) == ("2026-04-13T08:00:00", "2026-04-13T08:09:55")
    assert series(log, "Flow") == as_logged(FLOW)


@pytest.mark.parametrize("order", [(0, 1, 2, 3), (0, 2, 1, 3), (2, 0, 3, 1)])
def test_each_logger_may_have_several_files(order):
    files = [logger("Top", TOP[:4]), logger("Top", TOP[4:]), logger("Flow", FLOW[:20]), logger("Flow", FLOW[18:])]
    log = read(*(files[number] for number in order))
    assert (series(log, "Top"), series(log, "Flow")) == (as_logged(TOP), as_logged(FLOW))
    assert codes(log.findings) == {"overlap_skipped"}


def test_files_that_follow_one_another_share_one_clock():
    log = read(logger("Top", TOP[:5]), logger("Top", TOP[5:]))
    assert (series(log, "Top"), log.column("Top").rows, log.column("Top").file) == (as_logged(TOP), None, None)


def test_a_channel_renamed_between_two_files_leaves_one_clock():
    log = read(logger("Top", TOP[:5]), logger("T1", TOP[5:]))
    assert (series(log, "T1"), log.column("T1").rows) == (as_logged(TOP[5:]), None)


def test_two_loggers_with_the_same_headings_are_told_apart_by_file():
    log = read(logger("CH1", TOP), logger("CH1", FLOW))
    assert (series(log, "CH1", "a.csv"), series(log, "CH1", "b.csv")) == (as_logged(TOP), as_logged(FLOW))
    with pytest.raises(InputError, match=r"a\.csv.*b\.csv.*`file:`"):
        log.column("CH1")
    with pytest.raises(InputError, match="not one of the test's files"):
        log.column("CH1", "c.csv")


def test_files_in_the_wrong_order_are_not_taken_for_two_loggers():
    with pytest.raises(InputError, match="order they were recorded"):
        read(logger("Top", TOP[5:]), logger("Top", TOP[:5]))


def test_a_stopwatch_that_starts_again_is_not_taken_for_a_second_logger():
    with pytest.raises(InputError, match="backwards"):
        read(logger("Top", TOP, None, "t [s]"), logger("Top", FLOW, None, "t [s]"))


def test_a_file_of_another_day_is_refused():
    with pytest.raises(InputError, match=r"b\.csv.*does not overlap"):
        read(logger("Top", TOP), logger("Flow", FLOW, start=datetime(2026, 4, 12)))


def test_a_declared_offset_is_added_to_its_file():
    log = read(logger("Top", TOP), logger("Flow", FLOW), by_file={"b": {"clock_offset": -10.0}})
    assert (series(log, "Flow"), codes(log.findings)) == (as_logged(FLOW, -10), {"clock_offset_applied"})


def test_an_offset_joins_a_logger_that_was_restarted():
    files = logger("Top", TOP, None, "t [s]"), logger("Top", TOP, None, "t [s]")
    log = read(*files, by_file={"b": {"clock_offset": 600.0}})
    assert series(log, "Top") == as_logged(TOP) | as_logged(TOP, 600)


@pytest.mark.parametrize("first", [logger("Top", TOP), logger("Top", TOP, None, "t [s]")], ids=["dated", "elapsed"])
def test_elapsed_time_beside_another_clock_needs_an_offset(first):
    files = first, logger("Flow", FLOW, None, "t [s]")
    assert questions(read(*files)) == {"clock_offset_assumed"}
    log = read(*files, by_file={"b": {"clock_offset": 0.0}})
    assert (series(log, "Flow"), questions(log)) == (as_logged(FLOW), set())


def test_a_clock_without_a_zone_beside_one_in_utc_needs_its_zone():
    assert questions(read(logger("Top", TOP), logger("Flow", FLOW, UTC))) == {"timezone_assumed"}
    log = read(logger("Top", TOP), logger("Flow", FLOW, UTC, start=datetime(2026, 4, 13, 6)), timezone="Europe/Berlin")
    assert (series(log, "Flow"), log.findings) == (as_logged(FLOW), [])


@pytest.mark.parametrize("style", ["%H:%M:%S", "%m/%d/%Y %H:%M:%S", "%d/%m/%Y %H:%M:%S", " %m/%d  %H:%M:%S"])
def test_a_dated_file_supplies_what_another_leaves_open(style):
    start = datetime(2026, 4, 3, 8)
    log = read(logger("Flow", FLOW, style, start=start), logger("Top", TOP, start=start))
    assert (series(log, "Flow"), log.clock.first_time) == (as_logged(FLOW), "2026-04-03T08:00:00")
    assert questions(log) == set()


def test_a_time_of_day_that_fits_several_days_is_a_question():
    log = read(logger("Top", range(0, 3 * 86400, 7200)), logger("Flow", FLOW, "%H:%M:%S"))
    assert questions(log) == {"clock_offset_assumed"}


def test_the_tests_time_column_need_not_be_in_every_file():
    files = logger("Top", TOP, heading="Zeit"), logger("Flow", FLOW)
    assert series(read(*files, time_column="Zeit"), "Flow") == as_logged(FLOW)
    with pytest.raises(InputError, match="no column 'Stamp'"):
        read(*files, time_column="Stamp")


def test_a_declared_interval_leaves_a_file_with_seconds_alone():
    times = range(0, 600, 20)
    log = read(logger("Top", times, "%Y-%m-%d %H:%M"), logger("Flow", FLOW), interval=20.0)
    assert (series(log, "Top"), series(log, "Flow")) == (as_logged(times), as_logged(FLOW))


def test_what_is_found_in_each_file_is_said_for_each():
    log = read(logger("Top", TOP) + "End of log\n", logger("Flow", FLOW) + "End of log\n")
    assert (names(log), [finding.file for finding in log.findings]) == (["Top", "Flow"], ["a.csv", "b.csv"])


def test_inspect_shows_each_clock(run, tmp_path):
    (tmp_path / "top.csv").write_text(logger("Top", TOP))
    (tmp_path / "flow.csv").write_text(logger("Flow", FLOW, heading="Stamp"))
    shown = [line.split() for line in run("inspect", "top.csv", "flow.csv").output.splitlines()]
    assert ["1", "top.csv", "10", "0", "540", "60"] in shown
    assert ["2", "flow.csv", "30", "15", "595", "20"] in shown
    assert ["Flow", "2", "15.5", "595.5", "305.5"] in shown
    assert "Usual step" not in run("inspect", "top.csv").output
