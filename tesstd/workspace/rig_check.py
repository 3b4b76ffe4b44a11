"""The faults and the calibrations of a rig in the workspace's folder."""

import posixpath

from tesstd.errors import Finding
from tesstd.rigs.calibrations import Calibration
from tesstd.submission import rig_faults
from tesstd.workspace.folder import ConfinedInputs, Folder


def faults_of_rig(folder: Folder, name: str, content: bytes) -> list[Finding]:
    """Return those that the file would have with this content."""
    file = posixpath.basename(name)
    return rig_faults.faults_of_rig(file, ConfinedInputs(folder, name, {file: content}))


def latest_calibrations(folder: Folder, name: str) -> dict[str, Calibration | None]:
    return rig_faults.latest_calibrations(posixpath.basename(name), ConfinedInputs(folder, name))
