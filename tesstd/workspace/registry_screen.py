"""The workspace's own registry: its list, withdrawal and recall."""

from collections.abc import Mapping

from tesstd.errors import InputError
from tesstd.registry import changes, queries, recall
from tesstd.registry.database import reading, writing
from tesstd.registry.recall_report import Recall
from tesstd.workspace.certificates import registry_file
from tesstd.workspace.folder import REGISTRY, ConfinedInputs, Folder

Fields = Mapping[str, str]


def listed(folder: Folder, search: str) -> list[queries.Listed]:
    """The latest comes first."""
    if not (db := registry_file(folder)):
        return []
    with reading(db) as registry:
        return queries.certificates(registry, queries.Filter(search=search or None))[::-1]


def stored_pdf(folder: Folder, number: str, issuer: str) -> bytes:
    with reading(folder.path(REGISTRY)) as registry:
        return queries.document(registry, number, issuer)[0]


def withdraw(folder: Folder, number: str, issuer: str, fields: Fields) -> None:
    if not fields.get("reason") or "sure" not in fields:
        message = "A withdrawal needs a reason and your confirmation."
        raise InputError.of("bad_value", message, "Say why the certificate is withdrawn, and tick the box.")
    with writing(folder.path(REGISTRY)) as registry:
        changes.withdraw(registry, number, fields["reason"], issuer)


def suspects(folder: Folder) -> list[tuple[str, recall.Suspect]]:
    """Each instrument that a calibration found to be off, with its rig file."""
    found = []
    for rig in folder.documents()[1]:
        instruments = rig.data.get("instruments")
        for instrument in instruments if isinstance(instruments, dict) else ():
            try:
                found.append((rig.name, _suspect(folder, rig.name, str(instrument))))
            except InputError:
                continue
    return found


def _suspect(folder: Folder, rig: str, instrument: str) -> recall.Suspect:
    return recall.read_suspect(folder.path(rig), instrument, ConfinedInputs(folder, rig))


def recalled(folder: Folder, rig: str, instrument: str) -> Recall:
    found = Recall(suspect := _suspect(folder, rig, instrument), [])
    if db := registry_file(folder):
        with reading(db) as registry:
            chosen = recall.candidates(registry, suspect)
        for each in chosen:
            try:
                found.outcomes.append((each, recall.recompute(each, db=db, suspect=suspect)))
            except InputError as error:
                found.outcomes.append((each, error))
    return found
