"""A parsed file, with the line of each entry and the faults found in it so far."""

from dataclasses import dataclass, field
from typing import Any

from tesstd.errors import Finding, InputError, Severity

Path = tuple[str | int, ...]


def spell(path: Path) -> str:
    """A path as people count: `tests #1 > channels > ambient`."""
    return (
        "".join(f" #{step + 1}" if isinstance(step, int) else f" > {step}" for step in path).removeprefix(" > ").strip()
    )


@dataclass
class Document:
    name: str
    data: Any = None
    lines: dict[Path, int] = field(default_factory=dict)
    faults: list[Finding] = field(default_factory=list)
    origins: dict[Path, "Document"] = field(default_factory=dict)
    """The entries that were taken over from other files."""
    _origin_paths: dict[Path, Path] = field(default_factory=dict)
    _faulty: set[Path] = field(default_factory=set)

    def line(self, path: Path) -> int | None:
        return next((self.lines[path[:n]] for n in range(len(path), 0, -1) if path[:n] in self.lines), None)

    def take_over(self, path: Path, origin: "Document", origin_path: Path) -> None:
        """From now on, findings at or below `path` name the place in `origin` where that entry was typed."""
        self.origins[path], self._origin_paths[path] = origin, origin_path

    def typed_at(self, path: Path) -> tuple["Document", Path]:
        for length in range(len(path), 0, -1):
            if (entry := path[:length]) in self.origins:
                return self.origins[entry], self._origin_paths.get(entry, entry) + path[length:]
        return self, path

    def fault(self, path: Path, code: str, message: str, remedy: str) -> None:
        self._faulty.add(path)
        if message:
            self.faults.append(self.finding(path, code, message, remedy, severity="error"))

    def finding(
        self, path: Path, code: str, message: str, remedy: str | None = None, *, severity: Severity = "note"
    ) -> Finding:
        origin, path = self.typed_at(path)
        return Finding(
            code=code,
            severity=severity,
            message=message,
            remedy=remedy,
            file=origin.name,
            line=origin.line(path),
            key=spell(path) or None,
        )

    def adopt(self, path: Path, error: InputError) -> None:
        """Take over the faults of a file that the entry at `path` names."""
        self._faulty.add(path)
        for fault in error.faults:
            if fault.file:
                self.faults.append(fault)
            else:
                self.fault(path, fault.code, fault.message, fault.remedy or "")

    def is_faulty(self, path: Path) -> bool:
        """Whether a fault was already reported at or below `path`, so that its consequences need no message."""
        return any(faulty[: len(path)] == path for faulty in self._faulty)

    def raise_faults(self) -> None:
        if self.faults:
            raise InputError(sorted(self.faults, key=lambda fault: (fault.file != self.name, fault.line or 0)))
