"""A job's certificates, and the keys that sign them. A password is used for one signature and then dropped."""

import hashlib
import posixpath
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

from tesstd import limits
from tesstd.certificate.issuing import Options, refuse_unless_certifiable
from tesstd.errors import InputError
from tesstd.registry import changes
from tesstd.registry.admission import Refused, examine
from tesstd.registry.database import reading, writing
from tesstd.registry.lookup import looked_up, status_in
from tesstd.registry.vetting import vet
from tesstd.signatures.keys import fingerprint, generate_key
from tesstd.signatures.signing import open_signatory
from tesstd.signatures.trust import Trust
from tesstd.signatures.trust_files import TrustFiles
from tesstd.verification import sign_off
from tesstd.verification.checking import Checked, Verification, verify_file, verify_pdf, with_standing
from tesstd.verification.standing import VOID, Entry
from tesstd.workspace.evaluations import Evaluation
from tesstd.workspace.folder import KEYS, REGISTRY, Folder, Stamp, plain_name, stamp

Fields = Mapping[str, str]


@dataclass(frozen=True, kw_only=True)
class Signed:
    name: str
    number: str
    issued: str
    verdict: str
    fingerprint: str
    result_sha256: str
    supersedes: str | None
    awaits: str | None
    """The approver who has yet to sign."""
    inputs: dict[str, str]
    """The SHA-256 of each of the laboratory's own files, the submission first."""


def key_files(folder: Folder) -> list[str]:
    return list(folder.files(".p12", ".pfx"))


def own_trust(folder: Folder) -> TrustFiles:
    """Only what lies in `keys` is trusted, so that a file which came with a job is not."""
    names = [name for name in folder.files(".pem", ".crt", ".cer") if posixpath.dirname(name) == KEYS]
    return TrustFiles(tuple(map(folder.path, names)), (), ())


def new_key(folder: Folder, fields: Fields) -> None:
    if not fields.get("password") or fields["password"] != fields.get("again"):
        raise InputError.of("password_missing", "A key needs a password, typed alike twice.", "Type both again.")
    key = generate_key(fields.get("name", ""))
    name = folder.free_name(KEYS, plain_name(fields["name"]), ".p12")
    folder.write(name.removesuffix(".p12") + ".pem", key.certificate_pem)
    folder.write(name, key.to_pkcs12(fields["password"]), private=True)


@lru_cache(maxsize=1000)
def _signed(folder: Folder, name: str, _: Stamp) -> Signed | None:
    with suppress(InputError):
        verification, bundle, *_others = verify_pdf(folder.read(name, limits.PDF_BYTES), name, Trust())
        if bundle:
            own = sorted(
                (file for file in bundle.files if not file["shipped"]), key=lambda file: file["role"] != "submission"
            )
            return Signed(
                name=name,
                number=bundle.issuance.number,
                issued=f"{bundle.issuance.issued:%Y-%m-%d %H:%M:%S} UTC",
                verdict=bundle.result["verdict"],
                fingerprint=verification.signers[0].fingerprint,
                result_sha256=bundle.issuance.result_sha256,
                supersedes=bundle.issuance.supersedes,
                awaits=bundle.issuance.approver if len(verification.signers) < bundle.signatures else None,
                inputs={file["name"]: file["sha256"] for file in own},
            )
    return None


def certificates_of(folder: Folder, job: str) -> list[Signed]:
    """The intact ones beside its submission, latest first. An approved one stands for the one that awaited it."""
    path = folder.path(job)
    found = (_signed(folder, folder.name(pdf), stamp(pdf)) for pdf in sorted(path.parent.glob("*.[pP][dD][fF]")))
    own = [each for each in found if each and next(iter(each.inputs), None) == path.name]
    by_issue = {(each.number, each.issued): each for each in sorted(own, key=lambda each: not each.awaits)}
    return sorted(by_issue.values(), key=lambda each: each.issued, reverse=True)


@lru_cache(maxsize=1000)
def _digest(folder: Folder, name: str, _: Stamp) -> str:
    return hashlib.sha256(folder.read(name, limits.LOG_BYTES)).hexdigest()


def registry_file(folder: Folder) -> Path | None:
    return folder.path(REGISTRY) if folder.path(REGISTRY).exists() else None


def status_of(folder: Folder, signed: Signed) -> str:
    if not (db := registry_file(folder)):
        return "unregistered"
    with reading(db) as registry:
        return status_in(registry, signed.number, signed.fingerprint, signed.result_sha256).status


def verified(folder: Folder, certificate: str) -> Verification:
    def with_registry(checked: Checked) -> Verification:
        db = registry_file(folder)
        return looked_up(checked, db=db) if db else with_standing(checked.verification, Entry("unregistered"))

    return verify_file(folder.path(certificate), own_trust(folder), recompute=True, look_up=with_registry)


def signed_state(folder: Folder, job: str) -> str | None:
    if not (signed := certificates_of(folder, job)):
        return None
    if (status := status_of(folder, signed[0])) in VOID:
        return status.capitalize()
    names = {posixpath.join(posixpath.dirname(job), name): digest for name, digest in signed[0].inputs.items()}
    with suppress(InputError):
        if all(_digest(folder, name, stamp(folder.path(name))) == digest for name, digest in names.items()):
            if signed[0].awaits:
                return "Awaits approval"
            return "Signed" if signed[0].verdict == "valid" else f"Signed, {signed[0].verdict}"
    return "Changed since signing"


def _key(folder: Folder, fields: Fields) -> str:
    if fields.get("key") not in key_files(folder):
        raise InputError.of("file_missing", "No signing key was chosen.", "Make one on the first page, and choose it.")
    return str(folder.path(fields["key"]))


def sign(folder: Folder, job: str, evaluation: Evaluation, fields: Fields) -> str:
    if not evaluation.assessment or fields.get("seen") != evaluation.digest:
        message = "The job's files have changed since this page was shown."
        raise InputError.of("file_changed", message, "Look at the new result below, and sign again.")
    refuse_unless_certifiable(evaluation.assessment.result)
    if any(each.number == fields.get("number") for each in certificates_of(folder, job)):
        raise InputError.of("bad_value", "This job already has a certificate of that number.", "Give a new number.")
    given: dict[str, Any] = {
        key: fields.get(key) or None
        for key in ("number", "supersedes", "approver", "timestamp", "language", "paper", "units")
    }
    given["reason"] = fields.get("reason") or None if given["supersedes"] else None
    font = folder.path(fields["font"]) if fields.get("font") else None
    for earlier in reversed(certificates_of(folder, job)):
        if not earlier.awaits and status_of(folder, earlier) == "unregistered":
            _register_if_trusted(folder, earlier.name)
    issued = sign_off.issue(
        evaluation.assessment,
        _key(folder, fields),
        fields.get("password", ""),
        Options(font=font, **given),
        partial(vet, db=folder.path(REGISTRY)),
    )
    name = folder.free_name(posixpath.dirname(job), plain_name(issued.number), ".pdf")
    folder.write(name, issued.pdf)
    if not given["approver"]:
        _register_if_trusted(folder, name)
    return name


def approve(folder: Folder, certificate: str, fields: Fields) -> str:
    pdf = folder.read(certificate, limits.PDF_BYTES)
    with open_signatory(_key(folder, fields), fields.get("password", "")) as signatory:
        approved = sign_off.approve(pdf, certificate, signatory, fields.get("timestamp") or None)
    name = folder.free_name(posixpath.dirname(certificate), f"{Path(certificate).stem}-approved", ".pdf")
    folder.write(name, approved.pdf)
    _register_if_trusted(folder, name)
    return name


def _register_if_trusted(folder: Folder, certificate: str) -> None:
    """Otherwise its page says that it is not registered, and offers a button that gives the reason."""
    with suppress(InputError):
        register(folder, certificate)


def register(folder: Folder, certificate: str) -> None:
    outcome = examine(folder.path(certificate), trust=own_trust(folder))
    if not isinstance(outcome, Refused):
        with writing(folder.path(REGISTRY), create=True) as connection:
            added = changes.add(connection, outcome, [fingerprint(key) for key in own_trust(folder).read().roots])
        if not isinstance(added, Refused):
            return
        outcome = added
    raise InputError.of("not_registered", f"The certificate was not registered. {outcome.reason}", "")
