"""Reading files within a size limit, and writing them whole or not at all."""

import getpass
import math
import os
import re
import secrets
import stat
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path

from tesstd import limits
from tesstd.errors import InputError, nearest

PathLike = str | os.PathLike[str]
SURROGATE = re.compile("[\ud800-\udfff]")


def read_file(path: Path, *, limit: int, name: str | None = None) -> bytes:
    name = name or str(path)
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise InputError.of("not_a_file", "This is a folder or a device, not a file.", "Name a file.", file=name)
        refuse_oversized(status.st_size, limit, name)
        return path.read_bytes()
    except (FileNotFoundError, NotADirectoryError, ValueError):
        raise missing_file(name, _neighbours(path)) from None
    except OSError as error:
        raise InputError.of(
            "file_unreadable",
            f"The file cannot be opened ({error.strerror}).",
            "Close it in other programs and check that you may read it.",
            file=name,
        ) from None


def refuse_oversized(size: int, limit: int, name: str) -> None:
    if size > limit:
        limit = limit if isinstance(limit, limits.FileLimit) else limits.FileLimit(limit)
        message = f"The file has {megabytes(size)}; the limit is {megabytes(limit)} for {limit.subject}."
        raise InputError.of("file_too_large", message, limit.remedy, file=name)


def megabytes(size: int) -> str:
    """Rounded up to a tenth, so that a size just past a limit never reads the same as the limit."""
    return f"{math.ceil(10 * size / limits.MB) / 10:.1f}".removesuffix(".0") + " MB"


def refuse_garbled_name(name: str) -> None:
    """The system hands over what it cannot decode in a name as surrogates, which no document can hold."""
    if SURROGATE.search(name):
        message = "The name holds a character that is not valid text."
        raise InputError.of("bad_file_name", message, "Rename the file or its folder.", file=name)


def _neighbours(path: Path) -> list[str]:
    try:
        return [entry.name for entry in path.parent.iterdir()]
    except (OSError, ValueError):
        return []


def missing_file(name: str, present: Iterable[str]) -> InputError:
    close = nearest(Path(name).name, present)
    remedy = f"Did you mean '{close}'?" if close else "Check its name and folder."
    return InputError.of("file_missing", "There is no such file.", remedy, file=name)


def refuse_to_overwrite(path: Path) -> None:
    if os.path.lexists(path):
        raise InputError.of(
            "file_exists", "This file already exists.", "Choose another name, or pass --force.", file=str(path)
        )


def write_file(path: Path, content: bytes, *, force: bool, private: bool = False) -> None:
    """Write beside the target and rename, so that no reader ever sees part of a file."""
    if not force:
        refuse_to_overwrite(path)
    draft = path.parent / f".tesstd-{secrets.token_hex(6)}.part"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        draft.touch(mode=0o600 if private else 0o666, exist_ok=False)
        try:
            if private and sys.platform == "win32":
                _restrict_to_owner_on_windows(draft)
            with draft.open("wb") as stream:
                stream.write(content)
                stream.flush()
                os.fsync(stream.fileno())
            _move_into_place(draft, path, force)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError.of(
            "file_unwritable",
            f"The file cannot be written ({error.strerror or error}).",
            "Close it in other programs, or choose another name or folder.",
            file=str(path),
        ) from None


def _move_into_place(draft: Path, path: Path, force: bool) -> None:
    if not force:
        try:
            # Unlike a rename, a link fails if someone else has just made the file.
            os.link(draft, path)
            return
        except OSError:
            refuse_to_overwrite(path)  # Past this check, the drive merely has no links.
    draft.replace(path)


def _restrict_to_owner_on_windows(path: Path) -> None:
    icacls = Path(os.environ.get("SYSTEMROOT", r"C:\Windows")) / "System32" / "icacls.exe"
    command = [str(icacls), str(path), "/inheritance:r", "/grant:r", f"{getpass.getuser()}:F"]
    if subprocess.run(command, capture_output=True, check=False).returncode:
        raise OSError("this drive cannot keep a file private")


def write_pdf(out: Path, pdf: bytes, *, force: bool) -> None:
    """Not even `force` lets a slip of the hand replace a log or a key."""
    if out.suffix.lower() != ".pdf":
        raise InputError.of(
            "not_a_pdf_name", "The output's name does not end in .pdf.", "Add .pdf to it.", file=str(out)
        )
    write_file(out, pdf, force=force)
