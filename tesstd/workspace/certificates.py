"""A job's certificates, and the keys that sign them. A password is used for one signature and then dropped."""

import hashlib
import posixpath
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from tesstd import limits
from tesstd.certificate.issuing import Options, refuse_unless_certifiable
from tesstd.errors import InputError
from tesstd.registry import changes
from tesstd.registry.admission import Refused, examine
from tesstd.registry.database import writing
from tesstd.signatures.keys import generate_key
from tesstd.signatures.signing import open_signatory
from tesstd.signatures.trust import Trust
from tesstd.signatures.trust_files import TrustFiles
from tesstd.verification import sign_off
from tesstd.verification.checking import verify_pdf
from tesstd.workspace.evaluations import Evaluation
from tesstd.workspace.folder import KEYS, REGISTRY, Folder, Stamp, plain_name, stamp

Fields = Mapping[str, str]


@dataclass(frozen=True, kw_only=True)
class Signed:
    name: str
    number: str
    issued: str
    verdict: str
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
        verification, bundle, _assessment = verify_pdf(folder.read(name, limits.PDF_BYTES), name, Trust())
        if bundle:
            own = sorted(
                (file for file in bundle.files if not file["shipped"]), key=lambda file: file["role"] != "submission"
            )
            return Signed(
                name=name,
                number=bundle.issuance.number,
                issued=f"{bundle.issuance.issued:%Y-%m-%d %H:%M:%S} UTC",
                verdict=bundle.result["verdict"],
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


def signed_state(folder: Folder, job: str) -> str | None:
    if not (signed := certificates_of(folder, job)):
        return None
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
    given = {
        key: fields.get(key) or None
        for key in ("number", "supersedes", "approver", "timestamp", "language", "paper", "units")
    }
    font = folder.path(fields["font"]) if fields.get("font") else None
    issued = sign_off.issue(
        evaluation.assessment, _key(folder, fields), fields.get("password", ""), Options(font=font, **given)
    )
    name = folder.free_name(posixpath.dirname(job), plain_name(issued.number), ".pdf")
    folder.write(name, issued.pdf)
    return name


def approve(folder: Folder, certificate: str, fields: Fields) -> str:
    pdf = folder.read(certificate, limits.PDF_BYTES)
    with open_signatory(_key(folder, fields), fields.get("password", "")) as signatory:
        approved = sign_off.approve(pdf, certificate, signatory, fields.get("timestamp") or None)
    name = folder.free_name(posixpath.dirname(certificate), f"{Path(certificate).stem}-approved", ".pdf")
    folder.write(name, approved.pdf)
    return name


def register(folder: Folder, certificate: str) -> None:
    outcome = examine(folder.path(certificate), trust=own_trust(folder))
    if not isinstance(outcome, Refused):
        with writing(folder.path(REGISTRY), create=True) as connection:
            added = changes.add(connection, outcome)
        if not isinstance(added, Refused):
            return
        outcome = added
    raise InputError.of("not_registered", f"The certificate was not registered. {outcome.reason}", "")
