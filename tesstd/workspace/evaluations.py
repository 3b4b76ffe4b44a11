"""Evaluating a job, once for as long as its files stay as they are."""

import hashlib
import posixpath
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from threading import Lock

from tesstd.errors import Finding, InputError
from tesstd.evaluation.assessment import Assessment, assess
from tesstd.submission.loader import read_submission
from tesstd.workspace.certificates import files_beside, rig_as_signed
from tesstd.workspace.charted_logs import ChartedLog, as_evaluated, as_read
from tesstd.workspace.folder import ConfinedInputs, Folder, Stamp, stamp


@dataclass(frozen=True)
class Evaluation:
    assessment: Assessment | None
    faults: tuple[Finding, ...]
    stamps: dict[Path, Stamp]
    has_earlier_rig: bool = False
    """Whether it rests on the rig as that was at signing, and the rig has changed since."""
    day: date = field(default_factory=date.today)
    charted: dict[int, ChartedLog | None] = field(default_factory=dict)
    """By the number of the test, for those that have been asked for."""

    @property
    def is_current(self) -> bool:
        return self.day == date.today() and all(stamp(path) == then for path, then in self.stamps.items())

    @property
    def questions(self) -> list[Finding]:
        return self.assessment.result.questions if self.assessment else []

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
    """Keeps only the job that is being worked on, since a log may have a million rows."""

    def __init__(self, folder: Folder) -> None:
        self._folder, self._lock = folder, Lock()
        self._latest: tuple[str, Evaluation] | None = None

    def of(self, job: str) -> Evaluation:
        with self._lock:
            if not (self._latest and self._latest[0] == job and self._is_current(*self._latest)):
                self._latest = None
                self._latest = job, self._evaluate(job)
            return self._latest[1]

    def charted_log(self, job: str, test: int) -> ChartedLog | None:
        evaluation = self.of(job)
        if evaluation.assessment:
            return (
                as_evaluated(evaluation.assessment, test)
                if 0 <= test < len(evaluation.assessment.result.tests)
                else None
            )
        with self._lock:
            if test not in evaluation.charted:
                evaluation.charted[test] = as_read(self._folder, job, test) if test >= 0 else None
            return evaluation.charted[test]

    def _is_current(self, job: str, evaluation: Evaluation) -> bool:
        return evaluation.is_current and evaluation.stamps.keys() >= set(files_beside(self._folder, job))

    def _evaluate(self, job: str) -> Evaluation:
        stamps = {path: stamp(path) for path in files_beside(self._folder, job)}
        as_signed = rig_as_signed(self._folder, job)
        inputs, has_earlier_rig = ConfinedInputs(self._folder, job, as_signed), False
        for name, content in as_signed.items():
            with suppress(InputError):
                path = self._folder.path(posixpath.join(posixpath.dirname(job), name))
                stamps[path] = stamp(path)
                has_earlier_rig |= self._folder.read(self._folder.name(path), len(content) + 1) != content
                continue
            has_earlier_rig = True
        try:
            assessment = assess(read_submission(Path(job).name, inputs))
        except InputError as error:
            return Evaluation(None, error.faults, stamps | inputs.stamps)
        return Evaluation(assessment, (), stamps | inputs.stamps, has_earlier_rig)
