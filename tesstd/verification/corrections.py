"""Faults that a release corrected, so that certificates made before it may recompute otherwise."""

from collections.abc import Callable
from dataclasses import dataclass

from tesstd.verification.facts import Difference
from tesstd.verification.releases import Release


@dataclass(frozen=True, kw_only=True)
class Correction:
    method: int
    """The first version of the method without the fault."""
    fault: str
    explains: Callable[[Difference], bool]


def _lacks_caveat(difference: Difference) -> bool:
    return difference.path[-1] in ("caveat", "flagged", "notes") and not difference.signed


CORRECTIONS = (
    Correction(
        method=2,
        fault="it did not mark a loss rate as unreliable where the layer sensors cannot resolve it",
        explains=_lacks_caveat,
    ),
)


def faults_behind(differences: list[Difference], release: Release) -> list[str]:
    """The faults of that release which account for every one of the differences; otherwise none."""
    later = [correction for correction in CORRECTIONS if correction.method > release.method]
    causes = [next((each.fault for each in later if each.explains(difference)), "") for difference in differences]
    return list(dict.fromkeys(causes)) if all(causes) else []
