"""Holding a certificate against a registry before it is signed: its number, and the one that it replaces."""

from dataclasses import replace
from pathlib import Path
from sqlite3 import Connection

from tesstd.certificate.issuing import Options
from tesstd.errors import InputError
from tesstd.registry import queries
from tesstd.registry.database import reading
from tesstd.registry.particulars import Stored, open_stored
from tesstd.registry.summary import squeezed
from tesstd.result import Result
from tesstd.signatures.keys import fingerprint, for_pyhanko
from tesstd.signatures.organisations import organisation_of
from tesstd.signatures.signatory import Signatory

_OTHER_KEY = (
    "Certificate {number} was signed with another key. A registry accepts this one as its replacement if that key "
    "approves it, or if its keeper adds it with --same-laboratory."
)


def vet(result: Result, signatory: Signatory, options: Options, *, db: Path) -> tuple[Options, list[str]]:
    if not (db.exists() or options.supersedes):
        return options, [f"There is no registry {db} yet, so the number was compared with none."]
    key = fingerprint(signatory.certificate)
    organisation = organisation_of(for_pyhanko(signatory.certificate), signatory.signer.cert_registry or [])

    def has_own_key(each: queries.Numbered, stored: Stored) -> bool:
        return each.fingerprint == key or bool(organisation and stored.organisation == organisation)

    def of_this_laboratory(registry: Connection, number: str) -> list[tuple[queries.Numbered, Stored]]:
        """Those that a key of its own signed come first."""
        found = [
            (each, open_stored(queries.document(registry, each.number, each.fingerprint)[0]))
            for each in queries.numbered(registry, number)
        ]
        name = squeezed(result.laboratory["name"])
        ours = [pair for pair in found if has_own_key(*pair) or squeezed(pair[1].result["laboratory"]["name"]) == name]
        return sorted(ours, key=lambda pair: not has_own_key(*pair))

    with reading(db) as registry:
        if options.number and (used := of_this_laboratory(registry, options.number)):
            message = f"This laboratory has already issued a certificate {used[0][0].number}."
            raise InputError.of("number_used", message, "Give a new number, or leave it out.", file=str(db))
        if not options.supersedes:
            return options, []
        if not (earlier := of_this_laboratory(registry, options.supersedes)):
            message = f"The registry has no certificate '{options.supersedes}' from this laboratory."
            remedy = "Check the number, or first add that certificate to the registry."
            raise InputError.of("certificate_unknown", message, remedy, file=str(db))
        replaced, stored = earlier[0]
        if successor := queries.entry(registry, replaced.number, replaced.fingerprint).successor:
            message = f"Certificate {replaced.number} has already been replaced by {successor}."
            raise InputError.of("already_superseded", message, "Replace that one.", file=str(db))
    warnings = [] if has_own_key(replaced, stored) else [_OTHER_KEY.format(number=replaced.number)]
    return replace(options, supersedes=replaced.number, superseded_result=stored.result), warnings
