"""The laboratories' own procedures that a registry's keeper accepts, by their SHA-256."""

import json
import re
from datetime import UTC, datetime
from sqlite3 import Connection
from typing import NamedTuple

from tesstd.errors import InputError
from tesstd.registry.database import transaction
from tesstd.registry.summary import Data, bare_fingerprint, setup_of


class Acceptance(NamedTuple):
    sha256: str
    date: str
    note: str


def record(registry: Connection, sha256: str, note: str, *, is_accepted: bool) -> bool:
    """Return whether that changed anything."""
    if not re.fullmatch("[0-9a-f]{64}", digest := bare_fingerprint(sha256)):
        remedy = "Give all 64 characters, as `tesstd verify` or `tesstd procedures FILE` prints them."
        raise InputError.of("bad_value", f"'{sha256[:70]}' is no SHA-256.", remedy)
    with transaction(registry):
        if (digest in accepted(registry)) == is_accepted:
            return False
        row = (digest, is_accepted, datetime.now(UTC).date().isoformat(), note.encode(errors="replace").decode())
        registry.execute("INSERT INTO acceptances VALUES (NULL, ?, ?, ?, ?)", row)
    return True


def accepted(registry: Connection) -> dict[str, Acceptance]:
    rows = registry.execute(
        """SELECT sha256, date, note FROM acceptances
        WHERE accepted AND id IN (SELECT max(id) FROM acceptances GROUP BY sha256) ORDER BY id"""
    )
    return {row[0]: Acceptance(*row) for row in rows}


def digest_of(setup: Data) -> str | None:
    """Return that of a test's own procedure. Earlier releases recorded none, so it is known only for a lone file."""
    return setup.get("own_sha256") or (setup["own_files"][0] if len(setup["own_files"]) == 1 else None)


def accepts(registry: Connection, result: Data) -> bool:
    """Return whether it has own procedures, and all of them are accepted."""
    own = {digest_of(setup_of(result, test)) for test in result["tests"] if not test["procedure_shipped"]}
    return bool(own) and own <= accepted(registry).keys()


def accepted_setups(registry: Connection) -> dict[int, bool]:
    """Return, for each setup with an own procedure, whether that is accepted."""
    known = accepted(registry)
    setups = {key: json.loads(text) for key, text in registry.execute("SELECT id, description FROM setups")}
    return {key: digest_of(setup) in known for key, setup in setups.items() if not setup["shipped"]}


def accepted_certificates(registry: Connection) -> set[int]:
    """Return the rows of those that `accepts` holds for."""
    if not any((setups := accepted_setups(registry)).values()):
        return set()
    own = [row for row in registry.execute("SELECT certificate, setup FROM tests") if row[1] in setups]
    return {row for row, _ in own} - {row for row, setup in own if not setups[setup]}
