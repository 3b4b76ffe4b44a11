"""The state of each job, remembered between starts for as long as its files stay as they are."""

import json
from contextlib import suppress
from datetime import date
from pathlib import Path
from threading import Lock
from typing import Any, NamedTuple

from tesstd.documents.typed_dates import read_dates
from tesstd.errors import InputError
from tesstd.result import TestResult
from tesstd.verification.standing import VOID
from tesstd.version import __version__
from tesstd.workspace import certificates
from tesstd.workspace.evaluations import Evaluations
from tesstd.workspace.folder import Folder, stamp

_FILE = ".states.json"
# A date that lies in the future today may not do so tomorrow.
_FOR_ONE_DAY = ("Open questions",)


class State(NamedTuple):
    state: str
    number: str | None
    """That of the job's latest certificate."""
    tested: str | None
    """The first day of its tests."""


def _first_day(test: TestResult) -> str | None:
    """In a spelling that sorts, unless the typed date can be read in two ways and the log has none."""
    days = [str(readings[0].first) for readings in read_dates(test.date or "") if len(readings) == 1]
    return min(days, default=test.log.started[:10] if test.log.started else test.date)


class States:
    def __init__(self, folder: Folder, evaluations: Evaluations) -> None:
        self._folder, self._evaluations, self._lock = folder, evaluations, Lock()
        self._known: dict[str, Any] = {}
        with suppress(OSError, ValueError, KeyError, TypeError):
            self._known = dict(json.loads(folder.path(_FILE).read_bytes())[__version__])

    def of(self, job: str) -> State:
        with self._lock:
            if not self._holds(job):
                self._known[job] = self._found(job)
                # It can be worked out again, so a folder that cannot be written to is no fault.
                with suppress(InputError):
                    self._folder.write(_FILE, json.dumps({__version__: self._known}).encode(), force=True)
            known = self._known[job]
        status = known["certificate"] and certificates.status_by_identity(self._folder, *known["certificate"])
        number = known["certificate"] and known["certificate"][0]
        return State(status.capitalize() if status in VOID else known["state"], number, known.get("tested"))

    def _stamps(self, paths: list[Path]) -> dict[str, list[int]]:
        return {self._folder.name(path): list(stamp(path) or ()) for path in paths}

    def _holds(self, job: str) -> bool:
        with suppress(KeyError, TypeError, InputError):
            known = self._known[job]
            paths = [*map(self._folder.path, known["stamps"]), *certificates.files_beside(self._folder, job)]
            is_in_date = known["state"] not in _FOR_ONE_DAY or known["day"] == str(date.today())
            return is_in_date and self._stamps(paths) == known["stamps"] and "certificate" in known
        return False

    def _found(self, job: str) -> dict[str, Any]:
        evaluation = self._evaluations.of(job)
        latest = next(iter(certificates.certificates_of(self._folder, job)), None)
        state = evaluation.state
        if latest and not (evaluation.assessment and certificates.rests_on(latest, evaluation.assessment)):
            state = "Changed since signing"
        elif latest:
            state = "Signed" if latest.verdict == "valid" else f"Signed, {latest.verdict}"
            state = "Awaits approval" if latest.awaits else state
        read = {self._folder.name(path): list(then or ()) for path, then in evaluation.stamps.items()}
        identity = latest and [latest.number, latest.fingerprint, latest.result_sha256]
        tests = evaluation.assessment.result.tests if evaluation.assessment else []
        tested = min(filter(None, map(_first_day, tests)), default=None)
        return {"state": state, "day": str(date.today()), "stamps": read, "certificate": identity, "tested": tested}
