import copy
import json

import pytest
from click.testing import CliRunner
from growing import Running, in_state

import tesstd
from tesstd.cli.running import progress
from tesstd.running.reading import whole_lines


@pytest.fixture
def running(tmp_path):
    return Running(tmp_path, "cool-down")


def test_the_first_bytes_of_a_log_are_no_fault(running):
    running.write(1)
    content = running.log.read_bytes()
    for size in (0, 9, 44, 45, 60, 150, 200, 260, 400):
        running.log.write_bytes(content[:size])
        assert running.check()[0].advice == "continue"


def test_a_half_written_line_is_left_out(running):
    expected = running.at(2.01)
    running.write(2.1)
    content = running.log.read_bytes()
    for cut in (3, 9, 90):
        running.log.write_bytes(content[:-cut])
        assert running.check() == [expected]


def test_a_test_that_needs_the_unfinished_line_is_not_stopped(running):
    running.write(4.01)
    running.log.write_bytes(running.log.read_bytes()[:-7])
    assert running.check()[0].advice == "continue"


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16"])
def test_whole_lines(encoding):
    whole = "t;T/°C\r\n0;64,99\r\n"
    assert whole_lines(f"{whole}60;6".encode(encoding)) == whole.encode(encoding)
    assert whole_lines(f"{whole}60;64,98".encode(encoding)) == f"{whole}60;64,98".encode(encoding)


def test_a_window_that_the_log_has_not_reached(running):
    running.test["window"] = {"start": "2 h", "end": "10 h"}
    assert "the window begins in 1 h." in running.at(1.01).summary
    test = running.at(7.01)
    assert test.advice == "continue"
    assert "3 h more, until the window ends" in test.summary
    assert running.at(11).advice == "stop"


def test_a_window_that_is_too_short(running):
    running.test["window"] = {"end": "3 h"}
    assert "move that end" in running.at(1).summary
    assert (running.at(5).advice, in_state(running.at(5), "failed")) == ("abort", {"duration"})


def test_an_automatic_window_that_is_not_found_yet(tmp_path):
    running = Running(tmp_path, "exergy-cycle")
    running.test["window"] = "auto"
    assert [running.at(hours).advice for hours in (0.05, 1, 12, 27, 99)] == ["continue"] * 4 + ["stop"]


def test_an_automatic_window_can_move_past_a_fault(running):
    running.test["window"] = "auto"
    running.frame.loc[running.hours.between(2, 2.5), [f"T{number}" for number in range(1, 11)]] = float("nan")
    test = running.at(4)
    assert test.advice == "continue"
    assert "a longer one must follow" in test.summary
    assert running.at(8).advice == "stop"


def test_one_test_is_finished_and_the_next_has_no_readings(running):
    running.data["tests"].insert(0, copy.deepcopy(running.test) | {"file": "next.csv"})
    running.write(5)
    running.log.with_name("next.csv").write_text(",".join(running.frame.columns) + "\n")
    assert [(test.number, test.advice) for test in running.check()] == [(1, "continue"), (2, "stop")]


def test_a_fault_that_more_rows_cannot_mend_is_raised_with_its_line(running):
    running.test["window"] = {"end": "10 h"}
    running.test["channels"]["ambient"]["column"] = "room"
    with pytest.raises(tesstd.InputError) as raised:
        running.at(1)
    (fault,) = raised.value.faults
    assert "room" in running.path.read_text().splitlines()[fault.line - 1]


def test_the_command_prints_the_advice_and_exits_with_1_for_a_lost_test(running):
    result = CliRunner().invoke(progress, [str(running.write(1.01).parent)])
    assert result.exit_code == 0
    assert "Continue. Nothing has failed. Keep logging for at least 3 h more." in result.output
    running.frame.loc[running.hours > 1, "ambient"] += 5
    result = CliRunner().invoke(progress, [str(running.write(2)), "--json"])
    assert (result.exit_code, json.loads(result.output)["tests"][0]["advice"]) == (1, "abort")


def test_the_command_follows_the_log_until_the_test_may_be_stopped(running, monkeypatch):
    steps = iter([lambda: None, running.log.unlink, lambda: running.write(2), lambda: running.write(5)])
    monkeypatch.setattr("tesstd.cli.running.time.sleep", lambda _: next(steps)())
    result = CliRunner().invoke(progress, [str(running.write(1)), "--json", "--every", "60"])
    advice = [json.loads(line)["tests"][0]["advice"] for line in result.stdout.splitlines()]
    assert (result.exit_code, advice) == (0, ["continue", "continue", "stop"])
    assert "Trying again in 60 s" in result.stderr
