"""Which certificates an instrument's as-found error touches, and what it makes of their results."""

from dataclasses import dataclass
from pathlib import Path
from sqlite3 import Connection
from typing import NamedTuple

from tesstd.errors import InputError
from tesstd.inputs import Inputs
from tesstd.registry import queries
from tesstd.registry.database import reading, require_facts
from tesstd.registry.lookup import signed_index
from tesstd.registry.summary import Data, squeezed
from tesstd.result import Index, TestResult
from tesstd.rigs.calibrations import AsFound, found_errors, read_calibrations
from tesstd.rigs.instruments import RECALLED
from tesstd.rigs.rig_file import read_rig, unknown_instrument


@dataclass(frozen=True, kw_only=True)
class Suspect:
    """An instrument that a calibration found to be off."""

    name: str
    serial: str | None
    rig: str
    laboratory: str | None
    calibrations: frozenset[str]
    """The numbers of all of its calibration certificates."""
    errors: list[AsFound]


class Candidate(NamedTuple):
    number: str
    fingerprint: str
    issuer: str
    product: str
    status: str

    def __str__(self) -> str:
        return self.number


class Change(NamedTuple):
    was: Index
    now: Index


@dataclass(frozen=True, kw_only=True)
class RecalledTest:
    number: int
    procedure: str
    simulated: bool
    verdicts: tuple[str, str]
    """As certified, and with the correction."""
    indices: dict[str, Change]


def read_suspect(path: Path, instrument: str, inputs: Inputs | None = None) -> Suspect:
    inputs = inputs or Inputs(path.parent)
    rig = read_rig(path.name, inputs)
    name = next((each for each in rig.instruments if squeezed(each) == squeezed(instrument)), None)
    if not (name := instrument if instrument in rig.instruments else name):
        raise InputError.of("unknown_instrument", *unknown_instrument(instrument, rig), file=path.name)
    calibrations = read_calibrations(rig, name, inputs)
    rig.document.raise_faults()
    if not (errors := found_errors(calibrations)):
        message = f"No calibration of the instrument {name} says how it was found."
        remedy = "Add the correction that it needed to its new calibration, as in `as_found: {correction: 4 %}`."
        raise InputError.of("as_found_missing", message, remedy, file=path.name)
    serial = rig.instruments[name].get("serial")
    return Suspect(
        name=name,
        serial=None if serial is None else str(serial),
        rig=rig.name,
        laboratory=rig.document.data.get("laboratory", {}).get("name"),
        calibrations=frozenset(each.certificate for each in calibrations),
        errors=errors,
    )


def candidates(registry: Connection, suspect: Suspect) -> list[Candidate]:
    """Return the certificates that list the instrument, and whose dates fit. No PDF is opened for that."""
    require_facts(registry)
    rows = registry.execute(
        """SELECT number, fingerprint, issuer, maker || ' ' || model, issued, laboratory, rig, serial, calibration,
        calibrated FROM instruments i JOIN certificates c ON c.id = i.certificate JOIN facts a ON a.certificate = c.id
        WHERE name = ? ORDER BY c.id""",
        (suspect.name,),
    )
    found = {}
    for number, key, issuer, product, issued, *used, calibrated in rows:
        fits = any(issued[:10] >= str(each.since) and (calibrated or "") < str(each.found) for each in suspect.errors)
        if fits and _is_the_same(suspect, *used):
            found[number, key] = Candidate(number, key, issuer, product, queries.status(registry, number, key))
    return list(found.values())


def _is_the_same(suspect: Suspect, laboratory: str, rig: str, serial: str | None, calibration: str | None) -> bool:
    """Another laboratory, or an earlier instrument in the same place, may go by the same id."""
    if serial and suspect.serial:
        return squeezed(serial) == squeezed(suspect.serial)
    is_ours = suspect.laboratory is None or squeezed(laboratory) == squeezed(str(suspect.laboratory))
    return calibration in suspect.calibrations or (is_ours and rig == suspect.rig)


def recompute(certificate: Candidate, *, db: Path, suspect: Suspect) -> list[RecalledTest]:
    """Return its tests that used the instrument, by the method of its own release, so that only the error shows."""
    from tesstd.signatures.trust import Trust
    from tesstd.verification.checking import verify_pdf
    from tesstd.verification.embedded import assess_as_issued, embedded_submission
    from tesstd.verification.releases import releases

    with reading(db) as registry:
        pdf, _ = queries.document(registry, certificate.number, certificate.fingerprint)
    bundle = verify_pdf(pdf, certificate.number, Trust()).bundle
    if not (bundle and (release := releases().get(bundle.issuance.software))):
        message = f"Certificate {certificate.number} is damaged, or comes from a later release."
        raise InputError.of("not_recomputable", message, "Update tesstd, or restore the registry from a backup.")
    submission = embedded_submission(bundle, release, recalled={suspect.name: suspect.errors})
    tests = zip(bundle.result["tests"], assess_as_issued(submission, bundle.result).result.tests, strict=True)
    return [
        _compared(number, signed, now)
        for number, (signed, now) in enumerate(tests, 1)
        # A test may also rest on a loss rate that another one measured with the instrument.
        if any(each.code == RECALLED for each in now.findings) or _has_moved(signed, now)
    ]


def _has_moved(signed: Data, now: TestResult) -> bool:
    from tesstd.verification.facts import TOLERANCE

    pairs = [
        (signed["indices"][name]["value"], each.value)
        for name, each in now.indices.items()
        if name in signed["indices"]
    ]
    return signed["verdict"] != now.verdict or any(
        abs(was - value) > TOLERANCE * abs(was) if isinstance(was, float) and isinstance(value, float) else was != value
        for was, value in pairs
    )


def _compared(number: int, signed: Data, now: TestResult) -> RecalledTest:
    return RecalledTest(
        number=number,
        procedure=now.procedure,
        simulated=now.origin == "simulated",
        verdicts=(signed["verdict"], now.verdict),
        indices={
            name: Change(signed_index(signed["indices"][name]), index)
            for name, index in now.indices.items()
            if name in signed["indices"]
        },
    )
