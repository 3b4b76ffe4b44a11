"""Exit status 1 means "no" and nothing else."""

import errno
import io
import json
import os
import signal
import subprocess
import sys
from types import SimpleNamespace

import click
import pytest

from tesstd.cli.streams import StandardStream

posix_only = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full and POSIX signals")
TESSTD = [sys.executable, "-m", "tesstd"]

# The real command line, in which an input's name says what befalls its evaluation.
STAGED = """
import builtins, multiprocessing, os, signal, sys
from tesstd.cli import evaluation, main

def evaluate(path):
    if path.name == "killed":
        os.kill(os.getpid(), signal.SIGKILL)
    if path.name == "endless":
        os.write(1, b"working\\n")
        signal.pause()
    if hasattr(builtins, path.name):
        raise getattr(builtins, path.name)("staged")
    return "valid", '{"verdict": "valid"}'

evaluation._json_line = evaluation.assess = evaluate
os.sched_getaffinity = lambda _: {0, 1}
if __name__ == "__main__":
    multiprocessing.set_start_method(os.environ.get("START_METHOD"))
    signal.signal(signal.SIGINT, signal.default_int_handler)
    main()
"""


@pytest.fixture
def staged(tmp_path):
    (tmp_path / "staged.py").write_text(STAGED)
    return [sys.executable, tmp_path / "staged.py", "evaluate", "--json"]


def finish(words, environment=(), **streams):
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams
    return subprocess.run(words, text=True, timeout=120, env=os.environ | dict(environment), **streams)


@pytest.fixture
def closed_pipe():
    reading, writing = os.pipe()
    os.close(reading)
    yield writing
    os.close(writing)


@posix_only
@pytest.mark.parametrize("words", ["--help", "procedures cool-down", "procedures cool-down --json"])
def test_a_full_drive_under_the_output_gives_one_message(words):
    outcome = finish(["sh", "-c", '"$@" >/dev/full', "sh", *TESSTD, *words.split()])
    assert outcome.returncode == 2
    assert outcome.stderr.startswith("The output cannot be written (No space left on device).")
    assert outcome.stderr.count("\n") == 1


@posix_only
@pytest.mark.parametrize(
    ("words", "status"),
    [
        ("--version >&-", 2),
        ("--version >/dev/full 2>&1", 2),
        ("--version 2>&-", 0),
        ("unknown 2>/dev/full", 2),
        ("unknown 2>&-", 2),
    ],
)
def test_full_or_missing_streams(words, status):
    outcome = finish(["sh", "-c", f'"$@" {words}', "sh", *TESSTD])
    assert (outcome.returncode, "Traceback" in outcome.stderr) == (status, False)


@posix_only
def test_the_results_arrive_although_a_message_is_lost(staged):
    outcome = finish(["sh", "-c", '"$@" 2>/dev/full', "sh", *staged, "a", "b"])
    assert (outcome.returncode, len(json.loads(outcome.stdout))) == (2, 2)


@pytest.mark.parametrize("words", ["--help", "procedures cool-down"])
def test_a_closed_pipe_is_quiet(words, closed_pipe):
    outcome = finish([*TESSTD, *words.split()], stdout=closed_pipe)
    assert (outcome.returncode, outcome.stderr) == (141, "")


def test_windows_reports_a_closed_pipe_as_an_invalid_argument(monkeypatch):
    original = io.TextIOWrapper(io.BytesIO())
    stream = StandardStream(original, stops_command=True)
    stream.failure = OSError(errno.EINVAL, "Invalid argument")
    for platform, closed in (("win32", True), ("linux", False)):
        with monkeypatch.context() as patch:
            patch.setattr(sys, "platform", platform)
            assert stream.pipe_closed == closed


@pytest.mark.parametrize("error", ["MemoryError", "EOFError", "BrokenPipeError", "BaseException"])
def test_an_unforeseen_exception_has_a_status_of_its_own(staged, error):
    outcome = finish([*staged, error])
    assert (outcome.returncode, "Traceback" in outcome.stderr) == (3, False)
    assert all(word in outcome.stderr for word in ("fault in tesstd", error, "TESSTD_TRACEBACK"))


def test_a_workers_traceback_can_be_had(staged):
    outcome = finish([*staged, "a", "KeyError", "b", "c"], {"TESSTD_TRACEBACK": "1"})
    assert (outcome.returncode, "raise getattr(builtins" in outcome.stderr) == (3, True)


def test_the_run_fixture_lets_an_unforeseen_exception_through(run, monkeypatch):
    monkeypatch.setattr("tesstd.cli.evaluation.assess", lambda _: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        run("evaluate", "s.yaml")


def test_lack_of_memory_is_not_taken_for_a_damaged_certificate(run, keys, tmp_path, monkeypatch):
    def exhausted(*_):
        raise MemoryError

    monkeypatch.setattr("tesstd.verification.checking.PdfFileReader", exhausted)
    (tmp_path / "c.pdf").write_bytes(b"%PDF-1.7")
    with pytest.raises(MemoryError):
        run("verify", "c.pdf", "--trust", keys / "lab.pem")


@pytest.mark.parametrize(("ending", "status"), [(KeyboardInterrupt, 130), (EOFError, 2)])
def test_ctrl_c_at_the_password_prompt_is_told_apart_from_no_password(run, monkeypatch, ending, status):
    def interrupted(*_, **__):
        raise ending

    # The test runner swaps the prompt when a command starts, and restores it at the end.
    def generate_key(_):
        click.termui.hidden_prompt_func = interrupted
        return SimpleNamespace(to_pkcs12=None)

    monkeypatch.setattr("tesstd.signatures.keys.generate_key", generate_key)
    assert run("keygen", "--name", "Lab", "--out", "k", password=None).exit_code == status


@posix_only
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_killed_worker_loses_only_its_own_input(staged, method):
    outcome = finish([*staged, "killed", "killed", "a", "b", "killed", "c"], {"START_METHOD": method})
    items = json.loads(outcome.stdout)
    assert [item["verdict"] for item in items] == [None, None, "valid", "valid", None, "valid"]
    assert (items[0]["findings"][0]["code"], items[0]["findings"][0]["file"]) == ("worker_lost", "killed")
    assert (outcome.returncode, "this input alone" in outcome.stderr, "Traceback" in outcome.stderr) == (2, True, False)


@posix_only
@pytest.mark.parametrize("method", ["fork", "spawn"])
@pytest.mark.parametrize("ending", ["Ctrl-C", "kill"])
def test_workers_end_quietly_with_the_command(staged, ending, method):
    with subprocess.Popen(
        [*staged, *["endless"] * 4],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        env=os.environ | {"START_METHOD": method},
        start_new_session=True,
    ) as command:
        assert [command.stdout.readline() for _ in range(2)] == [b"working\n"] * 2
        if ending == "Ctrl-C":
            os.killpg(command.pid, signal.SIGINT)
        else:
            command.kill()
        # The pipes reach their end only once every worker has gone.
        _, messages = command.communicate(timeout=120)
    assert (command.returncode, messages) == (130 if ending == "Ctrl-C" else -signal.SIGKILL, b"")
