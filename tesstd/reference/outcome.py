"""What a validation found. Terminal, JSON and PDF are views of it."""

import platform
import re
from dataclasses import asdict, dataclass
from importlib import metadata
from typing import Any

from tesstd.version import __version__

FORMAT = 1
STATUSES = ("reproduced", "differs", "reported only")


@dataclass(frozen=True, kw_only=True)
class Figure:
    name: str
    title: str
    where: str
    status: str
    """As recorded in `reference_results/`. It stands only if `moved` is None."""
    printed: str
    computed: str | None = None
    computed_si: float | None = None
    recomputed: str | None = None
    tolerance: str | None = None
    """None stands for half a unit of the last printed digit."""
    tolerance_reason: str | None = None
    note: str | None = None
    moved: str | None = None


@dataclass(frozen=True, kw_only=True)
class Example:
    title: str
    origin: str
    note: str | None
    inputs: dict[str, str]
    figures: list[Figure]


@dataclass(frozen=True, kw_only=True)
class Source:
    id: str
    short_citation: str
    citation: str
    note: str | None
    examples: list[Example]

    @property
    def counts(self) -> dict[str, int]:
        """Each figure counts once: as moved, or else under its status."""
        found = ["moved" if figure.moved else figure.status for each in self.examples for figure in each.figures]
        return {status: found.count(status) for status in (*STATUSES, "moved")}


@dataclass(frozen=True, kw_only=True)
class Validation:
    sources: list[Source]
    versions: dict[str, str]

    @property
    def counts(self) -> dict[str, int]:
        return {status: sum(source.counts[status] for source in self.sources) for status in (*STATUSES, "moved")}

    @property
    def passed(self) -> bool:
        return self.counts["reproduced"] > 0 and not self.counts["moved"]

    def to_dict(self) -> dict[str, Any]:
        return {"format": FORMAT, "passed": self.passed, "counts": self.counts, **asdict(self)}


def installed_versions() -> dict[str, str]:
    versions = {"tesstd": __version__, "Python": platform.python_version()}
    versions["System"] = f"{platform.system()} {platform.machine()}"
    for requirement in metadata.requires("tesstd") or []:
        if "extra ==" not in requirement:
            name = re.split(r"[^\w.-]", requirement)[0]
            try:
                versions[name] = metadata.version(name)
            except metadata.PackageNotFoundError:
                versions[name] = "not installed"
    return versions
