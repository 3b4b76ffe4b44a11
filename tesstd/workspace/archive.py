"""Putting jobs, rigs and keys out of sight. Only a mark is written, so whatever refers to one still finds it."""

from tesstd.errors import InputError
from tesstd.workspace.folder import Folder

_MARK = ".archived.txt"


def archived(folder: Folder) -> list[str]:
    names = (name.removesuffix(_MARK) for name in folder.files(_MARK))
    return [name for name in names if (folder.root / name).is_file()]


def is_archived(folder: Folder, name: str) -> bool:
    return (folder.root / f"{name}{_MARK}").exists()


def set_archived(folder: Folder, name: str, *, is_wanted: bool) -> None:
    if name not in folder.files(".yaml", ".yml", ".json", ".p12", ".pfx"):
        raise InputError.of("file_missing", "There is no such job, rig or key.", "Reload the page.", file=name)
    if is_wanted:
        folder.write(name + _MARK, b"The workspace lists this file under Archive.\n", force=True)
        return
    try:
        folder.path(name + _MARK).unlink(missing_ok=True)
    except OSError as error:
        message = f"It cannot be restored: {error.strerror}."
        raise InputError.of("file_unwritable", message, "Delete this file yourself.", file=name + _MARK) from None
