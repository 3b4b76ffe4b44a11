"""What a form can suggest: the files beside a document, its logs' columns, and what its procedures know."""

import posixpath
from contextlib import suppress
from functools import cached_property
from typing import Any

from tesstd.documents.document import Path
from tesstd.errors import InputError
from tesstd.procedure.loader import find_procedure
from tesstd.procedure.model import Parameter, Procedure
from tesstd.resources import shipped
from tesstd.workspace.folder import ConfinedInputs, Folder
from tesstd.workspace.forms import Offer
from tesstd.workspace.previews import preview, sample_columns
from tesstd.workspace.shapes import ID

_FILE_KEYS = ("file", "logo", "references")


def at(data: Any, *path: str | int) -> Any:
    for step in path:
        try:
            data = data[step]
        except (KeyError, IndexError, TypeError):
            return None
    return data


class DocumentOffers:
    def __init__(self, folder: Folder, name: str, data: Any) -> None:
        """`data` is spelt out."""
        self._folder, self._name, self._data = folder, name, data
        self._procedures: dict[str, Procedure | None] = {}

    def __call__(self, path: Path) -> Offer:
        words = [step for step in path if isinstance(step, str) and step]
        last, procedure = words[-1] if words else "", self._procedure(path)
        if last == "column":
            return Offer(self._columns(path), hint=self._column_of_rig(path))
        if last in _FILE_KEYS or words[-2:] == ["file", "name"]:
            return Offer(self._files)
        if last == "instrument":
            return Offer(self._instruments)
        if last in ("procedure", "language"):
            return Offer(list(shipped(f"{last}s")))
        return _of_procedure(procedure, words[1:]) if procedure else Offer()

    def _beside(self, name: Any) -> str:
        return posixpath.join(posixpath.dirname(self._name), str(name))

    def _procedure(self, path: Path) -> Procedure | None:
        name = at(self._data, *path[:2], "procedure") if path[:1] == ("tests",) else None
        if isinstance(name, str) and name not in self._procedures:
            self._procedures[name] = None
            with suppress(InputError):
                self._procedures[name] = find_procedure(name, ConfinedInputs(self._folder, self._name))
        return self._procedures[name] if isinstance(name, str) else None

    @cached_property
    def _files(self) -> list[str]:
        return sorted(path.name for path in self._folder.path(self._name).parent.iterdir() if path.is_file())

    @cached_property
    def _instruments(self) -> list[str]:
        if isinstance(own := self._data.get("instruments"), list):
            return [str(at(each, ID)) for each in own]
        return list(of_rig) if isinstance(of_rig := self._rig.get("instruments"), dict) else []

    @cached_property
    def _rig(self) -> dict[str, Any]:
        with suppress(InputError):
            return self._folder.data(self._beside(self._data["rig"])) if self._data.get("rig") else {}
        return {}

    def _column_of_rig(self, path: Path) -> str:
        column = None if at(self._data, *path) else at(self._rig, *(step for step in path[2:] if step != ""))
        return f"from the rig: {column}" if column else ""

    def _columns(self, path: Path) -> list[str]:
        if path[0] != "tests":
            return self._sample_columns
        logs = [self._beside(at(each, "name")) for each in at(self._data, *path[:2], "file") or []]
        return list(dict.fromkeys(each.name for log in logs for each in preview(self._folder, log, "log").columns))

    @cached_property
    def _sample_columns(self) -> list[str]:
        return list(sample_columns(self._folder, self._name))


def _parameter_hint(parameter: Parameter) -> str:
    if parameter.default:
        return f"normally {parameter.default}"
    least = parameter.bounds.get("minimum")
    return f"at least {least}" if least else ""


def _of_procedure(procedure: Procedure, words: list[str]) -> Offer:
    match words:
        case ["channels"]:
            return Offer(keys=dict.fromkeys(["time", *procedure.channels], ""))
        case ["parameters"]:
            return Offer(keys={key: each.title for key, each in procedure.parameters.items()})
        case ["parameters", key] if key in procedure.parameters:
            parameter = procedure.parameters[key]
            return Offer(list(parameter.choices), hint=_parameter_hint(parameter))
        case ["declared"]:
            return Offer(keys={key: each.title for key, each in procedure.indices.items() if each.better})
        case ["declared", key] if key in procedure.indices and (unit := procedure.indices[key].unit):
            return Offer(hint="" if unit.name == "1" else f"with its unit, such as {unit.name}")
        case ["explanations"]:
            return Offer(keys={key: each.title for key, each in procedure.conditions.items() if each.explainable})
    return Offer()
