"""Finding the tests of different products that rest on one log."""

from collections import defaultdict
from collections.abc import Iterable
from sqlite3 import Connection
from typing import NamedTuple

from tesstd.registry.traces import Trace


class Use(NamedTuple):
    """A test of a product. An uncertified one has a `file`, and no number, fingerprint or date of issue."""

    maker: str
    model: str
    volume_l: float | None
    number: str | None
    fingerprint: str | None
    issued: str | None
    file: str | None
    test: int

    def __str__(self) -> str:
        volume = f", {self.volume_l:.7g} L" if self.volume_l else ""
        return f"{self.maker} {self.model}{volume} ({self.number or self.file})"


USE_COLUMNS = "c.maker, c.model, c.volume_l, c.number, c.fingerprint, c.issued, NULL"


def is_other_product(one: Use, other: Use) -> bool:
    """Another declared volume makes another product, since the indices depend on it."""

    def product(use: Use) -> tuple[str, float | None]:
        return "".join(f"{use.maker}{use.model}".casefold().split()), use.volume_l

    return product(one) != product(other)


def registered_uses(registry: Connection, trace: Trace) -> list[tuple[int, Use]]:
    """The registered tests that have this trace, each after its certificate's row."""
    rows = registry.execute(
        f"""SELECT c.id, {USE_COLUMNS}, t.test FROM traces t JOIN certificates c ON c.id = t.certificate
        WHERE t.key = ? AND t.start_s < ? AND t.end_s > ?""",
        (trace.key, trace.end_s, trace.start_s),
    )
    return [(row[0], Use._make(row[1:])) for row in rows]


def record_traces(registry: Connection, certificate: int, traces: Iterable[Trace]) -> None:
    """Matches are stored as they arise, so that no listing has to search for them. The caller holds the transaction."""
    product = registry.execute(f"SELECT {USE_COLUMNS} FROM certificates c WHERE id = ?", (certificate,)).fetchone()
    matches = set()
    for trace in traces:
        own = Use._make((*product, trace.test))
        for row, other in registered_uses(registry, trace):
            if is_other_product(own, other):
                matches |= {(certificate, own.test, row, other.test), (row, other.test, certificate, own.test)}
        registry.execute("INSERT OR IGNORE INTO traces VALUES (?, ?, ?, ?, ?)", (certificate, *trace))
    registry.executemany("INSERT OR IGNORE INTO shared_logs VALUES (?, ?, ?, ?)", matches)


def pairs_among(traced: Iterable[tuple[Use, Trace]]) -> set[tuple[Use, Use]]:
    """For tests that are in no registry. Each pair is given in both orders."""
    by_key: dict[int, list[tuple[Use, Trace]]] = defaultdict(list)
    for use, trace in traced:
        by_key[trace.key].append((use, trace))
    overlapping = {
        (one, other)
        for found in by_key.values()
        for one, first in found
        for other, second in found
        if first.start_s < second.end_s and second.start_s < first.end_s
    }
    return {pair for pair in overlapping if is_other_product(*pair)}
