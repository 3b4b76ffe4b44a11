"""Time limits, abandoned jobs and stopping, each against a real server with one worker and room for one more job."""

import json
import os
import re
import select
import signal
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import httpx
import pytest
from rig import cooling

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="The server's processes are watched through /proc.")

SMALL_SERVER = """
from tesstd.cli import main
from tesstd.web import workers
workers.UPLOAD_WORKERS = workers.MOST_WAITING = 1
main()
"""
# Only so that a fault ends the test.
PATIENCE_S = 100


class Served:
    def __init__(self, process, stack):
        self.process, self._stack = process, stack
        self.port = int(re.search(r":(\d+)/ ", process.stdout.readline())[1])
        client = httpx.Client(base_url=f"http://127.0.0.1:{self.port}", timeout=PATIENCE_S, trust_env=False)
        self.client = stack.enter_context(client)

    def send(self, files, withheld=0):
        """An upload whose answer is not waited for."""
        request = self.client.build_request("POST", "/api/evaluate", files=files)
        head = "".join(f"{name}: {value}\r\n" for name, value in request.headers.items())
        whole = f"POST /api/evaluate HTTP/1.1\r\n{head}\r\n".encode() + request.read()
        connection = self._stack.enter_context(socket.create_connection(("127.0.0.1", self.port), PATIENCE_S))
        connection.sendall(whole[: len(whole) - withheld])
        return connection

    def workers(self):
        """The state of each, such as R for running."""
        found = {}
        for folder in Path("/proc").glob("[0-9]*"):
            with suppress(OSError):
                state, parent = (folder / "stat").read_text().rpartition(")")[2].split()[:2]
                if int(parent) == self.process.pid and b"spawn_main" in (folder / "cmdline").read_bytes():
                    found[int(folder.name)] = state
        return found

    def start(self, files):
        connection = self.send(files)
        until(lambda: "R" in self.workers().values())
        return connection

    def ending(self):
        """Every process of the server holds these pipes, so they close only when none is left."""
        _, errors = self.process.communicate(timeout=PATIENCE_S)
        return self.process.returncode, errors


@contextmanager
def serving(*options):
    command = [sys.executable, "-c", SMALL_SERVER, "serve", "--port", "0", *options]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, start_new_session=True, **pipes) as process, ExitStack() as stack:
        try:
            yield Served(process, stack)
        except BaseException:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            raise


def until(condition):
    deadline = time.monotonic() + PATIENCE_S
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def refusal(connection):
    with connection.makefile("rb") as answer:
        head, _, body = answer.read().partition(b"\r\n\r\n")
    return int(head.split()[1]), json.loads(body)["findings"][0]["code"]


def uploads(bench):
    bench.write()
    return [("files", (path.name, path.read_bytes())) for path in sorted(bench.folder.iterdir())]


@pytest.fixture
def quick(bench):
    bench.add("cool-down", cooling(step=5))
    return uploads(bench)


@pytest.fixture
def endless(bench, quick):
    (test,) = bench.data["tests"]
    test["channels"]["ambient"]["tolerance"], test["uncertainty"] = "1 K", {"trials": 100_000}
    return uploads(bench)


@pytest.mark.thorough
def test_nothing_waits_or_runs_past_the_time_limit_and_ctrl_c_leaves_no_process(quick, endless):
    with serving("--time-limit", "1") as server:
        running, stalled = server.start(endless), server.send(quick, withheld=100)
        # Paused before its own time limit begins, the worker stays busy for as long as the next job may wait.
        (worker,) = server.workers()
        os.kill(worker, signal.SIGSTOP)
        assert [refusal(each) for each in (server.send(quick), stalled)] == [
            (503, "server_busy"),
            (408, "upload_stalled"),
        ]
        os.kill(worker, signal.SIGCONT)
        assert refusal(running) == (503, "time_limit")
        assert server.workers() == {}
        server.start(endless)
        # A terminal sends it to every process, and this worker is still starting.
        os.killpg(server.process.pid, signal.SIGINT)
        assert server.ending() == (0, "")


@pytest.mark.thorough
def test_a_job_ends_with_its_visitor_and_sigterm_leaves_no_process(quick, endless):
    with serving("--time-limit", "3600") as server:
        running = server.start(endless)
        others = [server.send(endless), server.send(endless)]
        (turned_away,), _, _ = select.select(others, [], [], PATIENCE_S)
        assert refusal(turned_away) == (503, "server_busy")
        assert server.client.get("/verify").status_code == 200
        (worker,) = server.workers()
        for connection in (*others, server.send(quick, withheld=100), running):
            connection.close()
        until(lambda: worker not in server.workers())
        server.send(quick, withheld=100)
        assert server.client.post("/api/evaluate", files=quick).json()["verdict"] == "valid"
        running = server.start(endless)
        assert "no_registry" in server.client.get("/api/products").text
        assert select.select([running], [], [], 0)[0] == []
        server.process.terminate()
        assert server.ending() == (0, "")


@pytest.mark.thorough
def test_a_lost_worker_is_replaced_and_a_killed_server_leaves_no_process(quick, endless):
    with serving("--time-limit", "3600") as server:
        running = server.start(endless)
        os.kill(*server.workers(), signal.SIGKILL)
        assert refusal(running) == (503, "worker_lost")
        assert server.client.post("/api/evaluate", files=quick).status_code == 200
        server.start(endless)
        server.process.kill()
        assert server.ending()[0] == -signal.SIGKILL
