"""The commands and options that concern a laboratory's key and its time stamps."""

import os
from pathlib import Path

import click

from tesstd import limits
from tesstd.cli.common import PATH, force_option, harmless
from tesstd.errors import InputError
from tesstd.files import read_file, refuse_to_overwrite, write_file, write_pdf

PASSWORD_VARIABLE = "TESSTD_KEY_PASSWORD"

key_option = click.option("--key", required=True, help="A PKCS#12 key (.p12 or .pfx), or a token's pkcs11: address.")
timestamp_option = click.option("--timestamp", metavar="URL", help="The address of an RFC 3161 time-stamp authority.")


def ask_password(*, new: bool) -> str:
    password = os.environ.get(PASSWORD_VARIABLE)
    if password is None:
        try:
            password = click.prompt("Password for the key", hide_input=True, confirmation_prompt=new, err=True)
        except click.Abort as abort:
            # click gives Ctrl-C and the end of the input the same exception.
            if isinstance(abort.__context__, KeyboardInterrupt):
                raise KeyboardInterrupt from None
            raise InputError.of(
                "password_missing", "No password was given.", f"Type it, or set {PASSWORD_VARIABLE}."
            ) from None
    if new and not password:
        raise InputError.of(
            "password_missing", "A key needs a password.", f"Give {PASSWORD_VARIABLE} a value, or unset it."
        )
    return str(password)


@click.command()
@click.option("--name", required=True, help="The laboratory's name, which verifiers will see.")
@click.option("--out", type=PATH, required=True, help="The folder for laboratory.p12 and laboratory.pem.")
@force_option
def keygen(name: str, out: Path, force: bool) -> None:
    """Make a signing key, for a laboratory with no CA.

    The password comes from TESSTD_KEY_PASSWORD or a prompt.
    """
    from tesstd.signatures.keys import fingerprint, generate_key

    private, public = out / "laboratory.p12", out / "laboratory.pem"
    if not force:
        refuse_to_overwrite(private)
        refuse_to_overwrite(public)
    key = generate_key(name)
    write_file(private, key.to_pkcs12(ask_password(new=True)), force=force, private=True)
    write_file(public, key.certificate_pem, force=force)
    click.echo(f"Keep this secret, and back it up:  {private}")
    click.echo(f"Give this to those who verify:     {public}")
    click.echo(f"Its SHA-256 fingerprint:           {fingerprint(key.certificate)}")


@click.command()
@click.argument("certificate", type=PATH)
@click.option("--timestamp", metavar="URL", required=True, help="The address of an RFC 3161 time-stamp authority.")
@click.option("--out", type=PATH, required=True, help="The renewed PDF to write.")
@force_option
def renew(certificate: Path, timestamp: str, out: Path, force: bool) -> None:
    """Add a fresh time stamp to a certificate.

    It needs no key. Renew before the last stamp's authority expires, or before the key does if there is no stamp yet.
    """
    from tesstd.signatures.signing import add_archive_stamp
    from tesstd.signatures.trust import Trust
    from tesstd.verification.checking import errors_of, verify_pdf

    if not force:
        refuse_to_overwrite(out)
    pdf, name = read_file(certificate, limit=limits.PDF_BYTES), str(certificate)
    found = verify_pdf(pdf, name, Trust()).verification
    # Trust in the signers is left to verifiers.
    if faults := errors_of(found, "signer_untrusted"):
        raise InputError(faults)
    renewed = add_archive_stamp(pdf, timestamp)
    if not verify_pdf(renewed, name, Trust()).verification.intact:
        message = f"With the time stamp from {timestamp}, the certificate would no longer verify."
        raise InputError.of("timestamp_failed", message, "Use another time-stamp authority.", file=name)
    write_pdf(out, renewed, force=force)
    click.echo(harmless(f"Wrote {out}: certificate {found.number}, with a new time stamp."))
