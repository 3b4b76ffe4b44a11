"""Evaluating a job, once for as long as its files stay as they are."""

import hashlib
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from threading import Lock

from tesstd.errors import Finding, InputError
from tesstd.evaluation.assessment import Assessment, assess
from tesstd.submission.loader import read_submission
from tesstd.workspace.folder import ConfinedInputs, Folder, Stamp, stamp


@dataclass(frozen=True)
class Evaluation:
    assessment: Assessment | None
    faults: tuple[Finding, ...]
    stamps: dict[Path, Stamp]
    day: date = field(default_factory=date.today)

    @property
    def is_current(self) -> bool:
        return self.day == date.today() and all(stamp(path) == then for path, then in self.stamps.items())

    @property
    def questions(self) -> list[Finding]:
        tests = self.assessment.result.tests if self.assessment else []
        return [finding for test in tests for finding in test.findings if finding.severity == "question"]

    @property
    def digest(self) -> str:
        """Of all that the result rests on, so that only what was looked at is signed."""
        files = self.assessment.submission.files if self.assessment else []
        return hashlib.sha256(" ".join(file.sha256 for file in files).encode()).hexdigest()

    @property
    def state(self) -> str:
        if not self.assessment:
            return "Incomplete"
        verdict = self.assessment.result.verdict
        if verdict == "invalid":
            return "Invalid"
        if self.questions:
            return "Open questions"
        return "Ready to sign" if verdict == "valid" else f"Ready to sign, {verdict}"


class Evaluations:
    """Keeps the job that is being worked on. A log may have a million rows, so of the others only the state is kept."""

    def __init__(self, folder: Folder) -> None:
        self._folder, self._lock = folder, Lock()
        self._latest: tuple[str, Evaluation] | None = None
        self._states: dict[str, tuple[Evaluation, str]] = {}

    def of(self, job: str) -> Evaluation:
        with self._lock:
            if not (self._latest and self._latest[0] == job and self._latest[1].is_current):
                self._latest = None
                self._latest = job, self._evaluate(job)
                self._states[job] = Evaluation(None, (), self._latest[1].stamps), self._latest[1].state
            return self._latest[1]

    def state(self, job: str) -> str:
        known, state = self._states.get(job, (None, ""))
        return state if known and known.is_current else self.of(job).state

    def _evaluate(self, job: str) -> Evaluation:
        inputs = ConfinedInputs(self._folder, job)
        try:
            return Evaluation(assess(read_submission(Path(job).name, inputs)), (), inputs.stamps)
        except InputError as error:
            return Evaluation(None, error.faults, inputs.stamps)
