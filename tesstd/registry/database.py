"""The registry's file: its schema, and opening it."""

import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from urllib.parse import quote

from tesstd.errors import InputError
from tesstd.registry.particulars import recover_facts, recover_particulars
from tesstd.registry.summary import squeezed

SCHEMA_VERSION = 3
APPLICATION_ID = int.from_bytes(b"TESS")
_WAIT_FOR_OTHERS_S = 60

# Rows are only ever added. The PDFs have a table of their own so that a query never pages through them.
_TABLES = {
    "certificates": """(
        id INTEGER PRIMARY KEY, number TEXT NOT NULL, issuer TEXT NOT NULL, fingerprint TEXT NOT NULL,
        issued TEXT NOT NULL, result_sha256 TEXT NOT NULL, supersedes TEXT, added TEXT NOT NULL,
        maker TEXT NOT NULL, model TEXT NOT NULL, volume_l REAL, energy_class TEXT, procedures TEXT NOT NULL,
        simulated INTEGER NOT NULL, verdict TEXT NOT NULL, UNIQUE (number, fingerprint))""",
    "documents": "(certificate INTEGER PRIMARY KEY REFERENCES certificates, sha256 TEXT NOT NULL, pdf BLOB NOT NULL)",
    "withdrawals": """(
        certificate INTEGER PRIMARY KEY REFERENCES certificates, date TEXT NOT NULL, reason TEXT NOT NULL)""",
    "setups": "(id INTEGER PRIMARY KEY, description TEXT NOT NULL UNIQUE)",
    "tests": """(
        certificate INTEGER REFERENCES certificates, test INTEGER, procedure TEXT NOT NULL, verdict TEXT NOT NULL,
        setup INTEGER NOT NULL REFERENCES setups, context TEXT NOT NULL,
        PRIMARY KEY (certificate, test)) WITHOUT ROWID""",
    "figures": """(
        name TEXT, certificate INTEGER, test INTEGER, value REAL, expanded_uncertainty REAL,
        partial INTEGER NOT NULL, objection TEXT,
        PRIMARY KEY (name, certificate, test), FOREIGN KEY (certificate, test) REFERENCES tests) WITHOUT ROWID""",
}
# Added in format 2. A certificate's latest review counts.
_REVIEWS = """(
    certificate INTEGER REFERENCES certificates, review INTEGER, date TEXT NOT NULL, software TEXT NOT NULL,
    outcome TEXT NOT NULL, reasons TEXT NOT NULL, PRIMARY KEY (certificate, review)) WITHOUT ROWID"""
# Added in format 2, and filled from the stored PDFs where they are missing. `shared_logs` has each pair in both orders.
_PARTICULARS = {
    "particulars": """(
        certificate INTEGER REFERENCES certificates, test INTEGER, serial TEXT, log TEXT NOT NULL,
        details TEXT NOT NULL, PRIMARY KEY (certificate, test)) WITHOUT ROWID""",
    "traces": """(
        certificate INTEGER REFERENCES certificates, test INTEGER, key INTEGER, start_s REAL NOT NULL,
        end_s REAL NOT NULL, PRIMARY KEY (key, certificate, test)) WITHOUT ROWID""",
    "shared_logs": """(
        certificate INTEGER REFERENCES certificates, test INTEGER, other INTEGER REFERENCES certificates,
        other_test INTEGER, PRIMARY KEY (certificate, test, other, other_test)) WITHOUT ROWID""",
}
# Added in format 3, and likewise filled from the stored PDFs. `claims` has the keys and the organisation, besides its
# first signer's key, whose certificates one may replace. Of a procedure's `acceptances`, the latest counts.
_FACTS = {
    "facts": """(
        certificate INTEGER PRIMARY KEY REFERENCES certificates, organisation TEXT, reason TEXT,
        laboratory TEXT NOT NULL, product_serial TEXT, fiche_class TEXT, measured_class TEXT,
        reservations TEXT NOT NULL)""",
    "instruments": """(
        name TEXT, certificate INTEGER REFERENCES certificates, place INTEGER, rig TEXT NOT NULL, serial TEXT,
        calibration TEXT, calibrated TEXT, PRIMARY KEY (name, certificate, place)) WITHOUT ROWID""",
    "claims": """(
        certificate INTEGER REFERENCES certificates, issuer TEXT, PRIMARY KEY (certificate, issuer)) WITHOUT ROWID""",
    "acceptances": """(
        id INTEGER PRIMARY KEY, sha256 TEXT NOT NULL, accepted INTEGER NOT NULL, date TEXT NOT NULL,
        note TEXT NOT NULL)""",
}


@contextmanager
def reading(path: Path) -> Iterator[sqlite3.Connection]:
    """One consistent view of a registry, which is neither created nor written. Writers wait until it is closed."""
    with _explained(path), ExitStack() as stack:
        _require_file(path)
        while True:
            connection = stack.enter_context(closing(_connect(path, "ro")))
            try:
                connection.execute("BEGIN")
                _check_format(connection, path)
                break
            except sqlite3.OperationalError as error:
                if error.sqlite_errorname != "SQLITE_READONLY_ROLLBACK":
                    raise
            if copy := _copy_with_journal(path, Path(stack.enter_context(tempfile.TemporaryDirectory()))):
                connection = stack.enter_context(closing(_connect(copy, "rw")))
                _check_format(connection, path)
                break
        if _format(connection) == 1:
            # An empty table in memory lets the same queries serve, and leaves the file as it is.
            connection.execute(f"CREATE TEMP TABLE reviews {_REVIEWS}")
        for name, columns in _FACTS.items() if _format(connection) < SCHEMA_VERSION else ():
            connection.execute(f"CREATE TEMP TABLE {name} {columns}")
        yield connection


def require_registry(path: Path | None) -> None:
    """Refuse a file that is no registry at once, before any long work."""
    if path:
        with reading(path):
            pass


@contextmanager
def writing(path: Path, *, create: bool = False) -> Iterator[sqlite3.Connection]:
    """A registry to change, within a `transaction`. One of an earlier format is first brought up to date."""
    with _explained(path):
        if create:
            path.parent.mkdir(parents=True, exist_ok=True)
        else:
            _require_file(path)
        with closing(_connect(path, "rwc" if create else "rw")) as connection:
            connection.execute("PRAGMA foreign_keys = ON")
            with transaction(connection):
                # The size is asked under the lock, after SQLite has undone any creation that was cut short.
                if create and not path.stat().st_size:
                    _create(connection)
                _check_format(connection, path)
                if _format(connection) == 1:
                    _create_table(connection, "reviews", _REVIEWS)
                    connection.execute("PRAGMA user_version = 2")
                if not _has_particulars(connection):
                    for name, columns in _PARTICULARS.items():
                        _create_table(connection, name, columns)
                    recover_particulars(connection)
                if _format(connection) < SCHEMA_VERSION:
                    for name, columns in _FACTS.items():
                        _create_table(connection, name, columns)
                    recover_facts(connection)
                    connection.execute(f"PRAGMA user_version = {SCHEMA_VERSION}")
            yield connection


def require_particulars(connection: sqlite3.Connection) -> None:
    """For a file that lacks them, they are recovered in memory. That opens every PDF, so it is done on demand."""
    if not _has_particulars(connection):
        for name, columns in _PARTICULARS.items():
            connection.execute(f"CREATE TEMP TABLE {name} {columns}")
        recover_particulars(connection)


def require_facts(connection: sqlite3.Connection, number: str | None = None) -> None:
    """Likewise for a file of an earlier format. With a `number`, only that certificate's PDF is opened."""
    if _format(connection) < SCHEMA_VERSION:
        recover_facts(connection, number)


def _has_particulars(connection: sqlite3.Connection) -> bool:
    return bool(connection.execute("PRAGMA table_info(particulars)").fetchall())


@contextmanager
def transaction(connection: sqlite3.Connection) -> Iterator[None]:
    """Takes the lock at once, so that what was read cannot change before the write."""
    connection.execute("BEGIN IMMEDIATE")
    with connection:
        yield


def _connect(path: Path, mode: str) -> sqlite3.Connection:
    # Path.as_uri() puts a Windows share's server where SQLite refuses one.
    address = f"file:{quote(bytes(path.absolute()), safe='')}?mode={mode}"
    connection = sqlite3.connect(address, uri=True, timeout=_WAIT_FOR_OTHERS_S, isolation_level=None)
    connection.execute("PRAGMA trusted_schema = OFF")
    connection.execute("PRAGMA temp_store = MEMORY")
    connection.create_function("squeezed", 1, squeezed, deterministic=True)
    return connection


def _create_table(connection: sqlite3.Connection, name: str, columns: str) -> None:
    connection.execute(f"CREATE TABLE {name} {columns}")
    for change in ("UPDATE", "DELETE"):
        connection.execute(
            f"CREATE TRIGGER {name}_no_{change.lower()} BEFORE {change} ON {name} "
            "BEGIN SELECT RAISE(ABORT, 'A registry is only ever added to.'); END"
        )


def _create(connection: sqlite3.Connection) -> None:
    for name, columns in (_TABLES | {"reviews": _REVIEWS} | _PARTICULARS | _FACTS).items():
        _create_table(connection, name, columns)
    connection.execute("CREATE INDEX replacements ON certificates (supersedes) WHERE supersedes IS NOT NULL")
    connection.execute(f"PRAGMA application_id = {APPLICATION_ID}")
    connection.execute(f"PRAGMA user_version = {SCHEMA_VERSION}")


def _require_file(path: Path) -> None:
    if not path.is_file():
        remedy = "Check the name after --db. `tesstd registry add` starts a new one."
        raise InputError.of("file_missing", "There is no such registry.", remedy, file=str(path))


def _format(connection: sqlite3.Connection) -> int:
    return connection.execute("PRAGMA user_version").fetchone()[0]


def _check_format(connection: sqlite3.Connection, path: Path) -> None:
    if connection.execute("PRAGMA application_id").fetchone()[0] != APPLICATION_ID:
        raise _foreign(path)
    if (version := _format(connection)) > SCHEMA_VERSION:
        message = f"This registry has format {version}; this tesstd reads up to format {SCHEMA_VERSION}."
        raise InputError.of("format_newer", message, "Upgrade tesstd.", file=str(path))


def _copy_with_journal(path: Path, folder: Path) -> Path | None:
    """A killed writer's half change must be undone before reading, and a reader may do that only to a copy.

    None if a writer has undone it meanwhile.
    """
    journal, copy = Path(f"{path.resolve()}-journal"), folder / "registry"
    try:
        undo = journal.read_bytes()
        shutil.copyfile(path, copy)
        Path(f"{copy}-journal").write_bytes(undo)
        return copy if journal.read_bytes() == undo else None
    except FileNotFoundError:
        return None


def _foreign(path: Path) -> InputError:
    return InputError.of(
        "not_a_registry", "This is not a tesstd registry.", "Check the name after --db.", file=str(path)
    )


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except (sqlite3.Error, OSError) as error:
        kind = getattr(error, "sqlite_errorname", "")
        if isinstance(error, BrokenPipeError):
            raise
        if kind == "SQLITE_NOTADB":
            raise _foreign(path) from None
        if kind.startswith("SQLITE_BUSY"):
            remedy = "Close it in other programs, and run the command again."
        elif kind.startswith(("SQLITE_CORRUPT", "SQLITE_ERROR")):
            remedy = "It is damaged. Restore it from a backup."
        else:
            remedy = "Check that it is a file, that you may write to it and its folder, and that the drive has room."
        message = f"The registry cannot be used ({error})."
        raise InputError.of("registry_unusable", message, remedy, file=str(path)) from None
