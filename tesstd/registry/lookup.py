"""Asking a registry where a certificate stands: with its PDF in hand, or with only its number or its QR code."""

from contextlib import nullcontext
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from sqlite3 import Connection
from typing import TYPE_CHECKING, Any

from tesstd.certificate.qr_text import read_code
from tesstd.display.numbers import value_text
from tesstd.display.presentation import Presenter
from tesstd.display.uncertainty import plus_minus
from tesstd.registry import queries
from tesstd.registry.acceptances import accepts
from tesstd.registry.database import reading
from tesstd.registry.particulars import Stored, open_stored
from tesstd.registry.shared_logs import Use, is_other_product
from tesstd.registry.summary import Data, bare_fingerprint, product_of
from tesstd.registry.traces import traces_of_files, traces_of_readings
from tesstd.result import Index
from tesstd.verification.standing import NOT_IN_FORCE, Entry, Standing, reservations_of, standing

if TYPE_CHECKING:
    from tesstd.verification.checking import Checked, Verification


def looked_up(checked: "Checked", *, db: Path | None) -> "Verification":
    """Return its verification, with the standing that the registry gives it."""
    from tesstd.verification.checking import with_standing

    with reading(db) if db else nullcontext() as registry:
        is_known = registry and checked.verification.intact
        return with_standing(checked.verification, entry_of(registry, checked) if registry and is_known else Entry())


def status_in(
    registry: Connection, number: str, key: str, result_sha256: str, organisation: str | None = None
) -> Entry:
    """Return what the registry knows of the certificate that this key signed with this number and result."""
    namesakes = queries.numbered(registry, number)
    own = next((each for each in namesakes if (each.number, each.fingerprint) == (number, key)), None)
    results = [each.result_sha256 for each in ([own] if own else namesakes)]
    if results and result_sha256 not in results:
        return Entry("conflicting")
    if own:
        return _registered(registry, own)
    entry = queries.entry(registry, number, key, organisation)
    return entry if entry.status in NOT_IN_FORCE else Entry("unregistered")


def entry_of(registry: Connection, checked: "Checked") -> Entry:
    assert checked.verification.result
    return _entry_of(registry, checked)._replace(accepts_procedures=accepts(registry, checked.verification.result))


def _entry_of(registry: Connection, checked: "Checked") -> Entry:
    found = checked.verification
    assert found.number
    assert found.result
    key = found.signers[0].fingerprint
    entry = status_in(registry, found.number, key, str(found.result_sha256), checked.organisation)
    if entry.status != "unregistered":
        return entry
    product = product_of(found.result)
    use = Use(product.maker, product.model, product.volume_l, found.number, key, found.issued, None, 0)
    traces = [*traces_of_files(found.result), *(traces_of_readings(checked.assessment) if checked.assessment else [])]
    others = {
        str(other)
        for trace in traces
        for other in queries.uses_in_force(registry, trace)
        if is_other_product(use, other)
    }
    return Entry("unregistered", shared_log_with=tuple(sorted(others)))


def _registered(registry: Connection, certificate: queries.Numbered) -> Entry:
    others = sorted({str(other) for _, other in queries.sharing_a_log(registry, certificate.row)})
    return queries.entry(registry, certificate.number, certificate.fingerprint)._replace(shared_log_with=tuple(others))


@dataclass(frozen=True, kw_only=True)
class Found:
    """A registered certificate, with what its first page shows."""

    number: str
    standing: Standing
    issuer: str
    fingerprint: str
    issued: str
    laboratory: str
    product: dict[str, str]
    volume_l: float | None
    verdict: str
    simulated: bool
    supersedes: str | None
    result_sha256: str
    values: list[Data]


@dataclass(frozen=True)
class Answer:
    number: str
    certificates: list[Found]
    """Several only if several issuers use the number."""
    otherwise: Entry

    @property
    def standing(self) -> Standing | None:
        """None if it is open which certificate is meant."""
        if not self.certificates:
            return standing([], self.otherwise)
        return self.certificates[0].standing if len(self.certificates) == 1 else None

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": 1,
            "number": self.number,
            "standing": self.standing and asdict(self.standing),
            "certificates": list(map(asdict, self.certificates)),
        }


def look_up(db: Path | None, text: str, *, result: str = "", issuer: str = "") -> Answer:
    """`text` is a number or a QR code's text, `result` the start of a result's SHA-256, `issuer` of a fingerprint."""
    number, in_code = read_code(text)
    if not db:
        return Answer(number, [], Entry())
    with reading(db) as registry:
        matches = queries.numbered(registry, number)
        matches = [each for each in matches if bare_fingerprint(each.fingerprint).startswith(bare_fingerprint(issuer))]
        same = [each for each in matches if each.result_sha256.startswith(in_code or result.lower())]
        same = [each for each in same if each.number == number] or same
        found = [_found(registry, each, is_meant=bool(same)) for each in same or matches]
    return Answer(found[0].number if found else number, found, Entry("unregistered"))


def _found(registry: Connection, certificate: queries.Numbered, *, is_meant: bool) -> Found:
    stored = open_stored(queries.document(registry, certificate.number, certificate.fingerprint)[0])
    result = stored.result
    entry = _registered(registry, certificate) if is_meant else Entry("conflicting")
    return Found(
        number=certificate.number,
        standing=standing(reservations_of(result), entry._replace(accepts_procedures=accepts(registry, result))),
        issuer=certificate.issuer,
        fingerprint=certificate.fingerprint,
        issued=stored.manifest["issued"],
        laboratory=result["laboratory"]["name"],
        product=result["product"],
        volume_l=product_of(result).volume_l,
        verdict=result["verdict"],
        simulated=result["simulated"],
        supersedes=stored.manifest["supersedes"],
        result_sha256=certificate.result_sha256,
        values=_headlines(stored),
    )


def signed_index(data: Data) -> Index:
    """Return an index of a signed result, without its budget."""
    return Index(
        **{each.name: data[each.name] for each in fields(Index) if each.name in data and each.name != "budget"}
    )


def _headlines(stored: Stored) -> list[Data]:
    """Their texts are in the units of the paper."""
    presenter, found = Presenter(stored.manifest.get("presentation", {}).get("units")), []
    for number, test in enumerate(stored.result["tests"], 1):
        for name, data in test["indices"].items():
            if data["headline"]:
                shown = presenter.value(signed_index(data))
                found.append(
                    {"test": number, "procedure": test["procedure"], "index": name, "title": data["title"]}
                    | {key: data[key] for key in ("value", "unit", "expanded_uncertainty")}
                    | {"text": f"{value_text(shown)} {plus_minus(shown)}".strip()}
                )
    return found
