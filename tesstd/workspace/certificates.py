"""A job's certificates, and the keys that sign them. A password is used for one signature and then dropped."""

import hashlib
import posixpath
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

from cryptography import x509

from tesstd import limits
from tesstd.certificate.issuing import Options, refuse_unless_certifiable
from tesstd.display.presentation import Presentation
from tesstd.errors import InputError
from tesstd.evaluation.assessment import Assessment
from tesstd.registry import changes
from tesstd.registry.admission import Refused, examine
from tesstd.registry.database import reading, writing
from tesstd.registry.lookup import looked_up, status_in
from tesstd.registry.vetting import vet
from tesstd.signatures.key_files import read_trusted
from tesstd.signatures.keys import fingerprint, generate_key, holder, names_of
from tesstd.signatures.signing import open_signatory
from tesstd.signatures.trust import Trust
from tesstd.signatures.trust_files import TrustFiles
from tesstd.verification import sign_off
from tesstd.verification.checking import Checked, Verification, verify_file, verify_pdf, with_standing
from tesstd.verification.standing import Entry
from tesstd.workspace.archive import is_archived
from tesstd.workspace.folder import KEYS, REGISTRY, Folder, Stamp, plain_name, stamp
from tesstd.workspace.forms import refusal
from tesstd.workspace.offers import at

Fields = Mapping[str, str]

_OF_THE_RIG = ("rig", "calibration", "logo")
_RELEASED = ".todays-rig.txt"


@dataclass(frozen=True, kw_only=True)
class Signed:
    name: str
    number: str
    issued: str
    verdict: str
    product: tuple[str, ...]
    fingerprint: str
    result_sha256: str
    supersedes: str | None
    presentation: Presentation
    approver: str | None
    awaits: str | None
    """The approver who has yet to sign."""
    inputs: dict[str, str]
    """The SHA-256 of each of the laboratory's own files, the submission first."""


def key_files(folder: Folder) -> list[str]:
    return [name for name in folder.files(".p12", ".pfx") if not is_archived(folder, name)]


def own_trust(folder: Folder) -> TrustFiles:
    """Only what lies in `keys` is trusted, so that a file which came with a job is not."""
    names = [name for name in folder.files(".pem", ".crt", ".cer") if posixpath.dirname(name) == KEYS]
    return TrustFiles(tuple(map(folder.path, names)), (), ())


def new_key(folder: Folder, fields: Fields) -> None:
    if not fields.get("password") or fields["password"] != fields.get("again"):
        raise refusal("again", "password_missing", "A key needs a password, typed alike twice.", "Type both again.")
    key = generate_key(fields.get("name", ""))
    name = folder.free_name(KEYS, plain_name(fields["name"]), ".p12")
    folder.write(name.removesuffix(".p12") + ".pem", key.certificate_pem)
    folder.write(name, key.to_pkcs12(fields["password"]), private=True)


def _product(data: Any) -> tuple[str, ...]:
    return tuple(str(at(data, "product", key) or "") for key in ("manufacturer", "model", "serial"))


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
                product=_product(bundle.result),
                fingerprint=verification.signers[0].fingerprint,
                result_sha256=bundle.issuance.result_sha256,
                supersedes=bundle.issuance.supersedes,
                presentation=bundle.issuance.presentation,
                approver=bundle.issuance.approver,
                awaits=bundle.issuance.approver if len(verification.signers) < bundle.signatures else None,
                inputs={file["name"]: file["sha256"] for file in own},
            )
    return None


def files_beside(folder: Folder, job: str) -> list[Path]:
    """Those that say whether and how the job was signed."""
    return sorted(path for path in folder.path(job).parent.glob("*") if path.name.lower().endswith((".pdf", _RELEASED)))


def certificates_of(folder: Folder, job: str) -> list[Signed]:
    """The intact ones beside its submission, latest first. An approved one stands for the one that awaited it."""
    path = folder.path(job)
    found = (_signed(folder, folder.name(pdf), stamp(pdf)) for pdf in sorted(path.parent.glob("*.[pP][dD][fF]")))
    own = [each for each in found if each and next(iter(each.inputs), None) == path.name]
    own = [each for each in own if not _came_with_a_copy(folder, job, each)]
    by_issue = {(each.number, each.issued): each for each in sorted(own, key=lambda each: not each.awaits)}
    return sorted(by_issue.values(), key=lambda each: each.issued, reverse=True)


def _came_with_a_copy(folder: Folder, job: str, signed: Signed) -> bool:
    """Return whether it names another product than this job does, and also lies beside the job of that product."""
    with suppress(InputError):
        if _product(folder.data(job)) == signed.product:
            return False
        for name in folder.files(posixpath.basename(signed.name).lower()):
            other = posixpath.join(posixpath.dirname(name), posixpath.basename(job))
            twin = _signed(folder, name, stamp(folder.path(name)))
            is_twin = twin and (twin.number, twin.issued) == (signed.number, signed.issued)
            if is_twin and folder.path(other).exists() and _product(folder.data(other)) == signed.product:
                return True
    return False


def rests_on(signed: Signed, assessment: Assessment) -> bool:
    return signed.inputs == {file.name: file.sha256 for file in assessment.submission.files if not file.shipped}


def rig_as_signed(folder: Folder, job: str) -> dict[str, bytes]:
    """Return the rig's files from the latest certificate, unless the job has been changed or released since."""
    latest = next(iter(certificates_of(folder, job)), None)
    with suppress(InputError):
        is_unchanged = latest and next(iter(latest.inputs.values())) == hashlib.sha256(folder.read(job)).hexdigest()
        if latest and is_unchanged and not folder.path(latest.name + _RELEASED).exists():
            bundle = verify_pdf(folder.read(latest.name, limits.PDF_BYTES), latest.name, Trust()).bundle
            files = [file for file in bundle.files if file["role"] in _OF_THE_RIG] if bundle else []
            return {file["name"]: bundle.contents[file["attachment"]] for file in files if bundle}
    return {}


def release_rig(folder: Folder, job: str) -> None:
    """Let a signed job follow its rig again, as it must before a change to the rig can reach a replacement."""
    for latest in certificates_of(folder, job)[:1]:
        folder.write(latest.name + _RELEASED, b"This job follows its rig as that is today.\n", force=True)


def settings_of(folder: Folder, signed: Signed) -> dict[str, str]:
    """Return how a certificate was signed, as the entries of the form for its replacement."""
    keys = [name for name, key in _public_keys(folder).items() if fingerprint(key) == signed.fingerprint]
    chosen = {"key": next(iter(keys), None), "approver": signed.approver, **asdict(signed.presentation)}
    chosen["annex"] = "yes" if signed.presentation.annex else None
    return {name: text for name, text in chosen.items() if text}


def _public_keys(folder: Folder) -> dict[str, x509.Certificate]:
    """For each key file that has its public certificate beside it."""
    found = {}
    for name in key_files(folder):
        with suppress(InputError):
            found[name] = read_trusted(folder.path(f"{posixpath.splitext(name)[0]}.pem"))[0]
    return found


def key_holders(folder: Folder) -> list[str] | None:
    """Return the names on the keys. None if one cannot be read without its password."""
    keys = _public_keys(folder)
    return sorted({holder(key) for key in keys.values()}) if len(keys) == len(key_files(folder)) else None


def _check_approver(folder: Folder, fields: Fields) -> None:
    """A certificate that nobody can approve would use up its number."""
    others = [key for name, key in _public_keys(folder).items() if name != fields.get("key")]
    if (
        fields.get("approver")
        and key_holders(folder)
        and all(fields["approver"] not in names_of(key) for key in others)
    ):
        message = f"No second key is in the name of {fields['approver']}."
        raise InputError.of("wrong_approver", message, "Choose the holder of another key than the one that signs.")


def registry_file(folder: Folder) -> Path | None:
    return folder.path(REGISTRY) if folder.path(REGISTRY).exists() else None


def status_of(folder: Folder, signed: Signed) -> str:
    return status_by_identity(folder, signed.number, signed.fingerprint, signed.result_sha256)


def status_by_identity(folder: Folder, number: str, key: str, result_sha256: str) -> str:
    if not (db := registry_file(folder)):
        return "unregistered"
    with reading(db) as registry:
        return status_in(registry, number, key, result_sha256).status


def verified(folder: Folder, certificate: str) -> Verification:
    def with_registry(checked: Checked) -> Verification:
        db = registry_file(folder)
        return looked_up(checked, db=db) if db else with_standing(checked.verification, Entry("unregistered"))

    return verify_file(folder.path(certificate), own_trust(folder), recompute=True, look_up=with_registry)


def _key(folder: Folder, fields: Fields) -> str:
    if fields.get("key") not in key_files(folder):
        raise InputError.of("file_missing", "No signing key was chosen.", "Make one on the first page, and choose it.")
    return str(folder.path(fields["key"]))


def sign(folder: Folder, job: str, assessment: Assessment | None, digest: str, fields: Fields) -> str:
    if not assessment or fields.get("seen") != digest:
        message = "The job's files have changed since this page was shown."
        raise InputError.of("file_changed", message, "Look at the new result below, and sign again.")
    refuse_unless_certifiable(assessment.result)
    _check_approver(folder, fields)
    if any(each.number == fields.get("number") for each in certificates_of(folder, job)):
        raise refusal("number", "bad_value", "This job already has a certificate of that number.", "Give a new number.")
    given: dict[str, Any] = {
        key: fields.get(key) or None
        for key in ("number", "supersedes", "approver", "timestamp", "language", "paper", "units")
    }
    given["reason"] = fields.get("reason") or None if given["supersedes"] else None
    given["annex"] = {"yes": True, "no": False}.get(fields.get("annex", ""))
    font = folder.path(fields["font"]) if fields.get("font") else None
    for earlier in reversed(certificates_of(folder, job)):
        if not earlier.awaits and status_of(folder, earlier) == "unregistered":
            _register_if_trusted(folder, earlier.name)
    issued = sign_off.issue(
        assessment,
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
