"""Certificate authorities, a loopback time-stamp authority, and ways to sign what tesstd itself would not."""

import io
import threading
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from functools import cache
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from tempfile import TemporaryDirectory

import pikepdf
from asn1crypto import core, tsp
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.timestamps import DummyTimeStamper

import tesstd
from tesstd.certificate.archival import assemble
from tesstd.signatures.keys import SigningKey
from tesstd.signatures.signatory import Signatory
from tesstd.signatures.signing import sign
from tesstd.signatures.trust import Trust
from tesstd.verification.signature_check import check_signatures


def days_ahead(days):
    return datetime.now(UTC) + timedelta(days)


def key_usage(*allowed):
    names = ("digital_signature", "content_commitment", "key_encipherment", "data_encipherment", "key_agreement")
    names += ("key_cert_sign", "crl_sign", "encipher_only", "decipher_only")
    return x509.KeyUsage(**{name: name in allowed for name in names})


@cache
def _private_key(name, bits):
    return rsa.generate_private_key(65537, bits)


def issue(
    name,
    issuer=None,
    *,
    ca=False,
    days=30,
    bits=2048,
    stamps=False,
    since=-9,
    purposes=(),
    usage=None,
    reuse=None,
    organisation=None,
):
    """`name` may be a list of common names. Certificates with the same `reuse` share one RSA key, to save time."""
    key = _private_key(reuse, bits) if reuse else rsa.generate_private_key(65537, bits)
    names = [name] if isinstance(name, str) else name
    attributes = [x509.NameAttribute(x509.NameOID.COMMON_NAME, each) for each in names]
    if organisation:
        attributes.append(x509.NameAttribute(x509.NameOID.ORGANIZATION_NAME, organisation))
    subject = x509.Name(attributes)
    issuer_name, issuer_key = (issuer.certificate.subject, issuer.private_key) if issuer else (subject, key)
    builder = x509.CertificateBuilder(
        issuer_name, subject, key.public_key(), x509.random_serial_number(), days_ahead(since), days_ahead(days)
    )
    if purposes := [x509.ExtendedKeyUsageOID.TIME_STAMPING, *purposes] if stamps else purposes:
        builder = builder.add_extension(x509.ExtendedKeyUsage(purposes), stamps)
    if usage := ("key_cert_sign", "crl_sign") if ca and usage is None else usage:
        builder = builder.add_extension(key_usage(*usage), True)
    certificate = builder.add_extension(x509.BasicConstraints(ca, None), True).sign(issuer_key, hashes.SHA256())
    return SigningKey(key, certificate, (issuer.certificate, *issuer.chain) if issuer else ())


def revocation_list(authority, *revoked, days=5, issued=-2, keeps_expired_since=None, reason=None):
    builder = x509.CertificateRevocationListBuilder(authority.certificate.subject, days_ahead(issued), days_ahead(days))
    for key in revoked:
        entry = x509.RevokedCertificateBuilder(key.certificate.serial_number, days_ahead(issued))
        entry = entry.add_extension(x509.CRLReason(reason), False) if reason else entry
        builder = builder.add_revoked_certificate(entry.build())
    if keeps_expired_since is not None:
        since = core.GeneralizedTime(days_ahead(keeps_expired_since).replace(microsecond=0)).dump()
        builder = builder.add_extension(x509.UnrecognizedExtension(x509.ObjectIdentifier("2.5.29.60"), since), False)
    return builder.sign(authority.private_key, hashes.SHA256()).public_bytes(serialization.Encoding.PEM)


def stamper_of(key, days_ago=0):
    signer = Signatory.of(key).signer
    return DummyTimeStamper(signer.signing_cert, signer.signing_key, signer.cert_registry, days_ahead(-days_ago))


@contextmanager
def time_stamp_authority(key, days_ago=0):
    stamper = stamper_of(key, days_ago)

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            request = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
            self.send_response(200)
            self.send_header("Content-Type", "application/timestamp-reply")
            self.end_headers()
            self.wfile.write(b"no stamp" if self.path == "/broken" else stamper.request_tsa_response(request).dump())

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


def attachments(path):
    with pikepdf.open(path) as pdf:
        return {name: item.get_file().read_bytes() for name, item in pdf.attachments.items()}


def resign(pages, contents, key):
    return sign(assemble(pages, contents, datetime.now(UTC)), Signatory.of(key))


def verify_content(pdf, name, **options):
    with TemporaryDirectory() as folder:
        (Path(folder) / name).write_bytes(pdf)
        return tesstd.verify(Path(folder) / name, **options)


def signed_page(key, **options):
    """One blank page, signed as a certificate is."""
    with pikepdf.new() as pdf:
        pdf.add_blank_page()
        pdf.docinfo["/Title"] = "Test certificate"
        pdf.save(page := io.BytesIO())
    return sign(assemble(page.getvalue(), {}, datetime.now(UTC)), Signatory.of(key), **options)


def stamped_page(key, authority, days_ago, **options):
    with time_stamp_authority(authority, days_ago) as address:
        return signed_page(key, timestamp=address, **options)


def signers_of(pdf, trusted=(), lists=(), stamp_roots=()):
    trust = Trust(
        [key.certificate for key in trusted],
        [x509.load_pem_x509_crl(each).public_bytes(serialization.Encoding.DER) for each in lists],
        [key.certificate for key in stamp_roots],
    )
    return check_signatures(PdfFileReader(io.BytesIO(pdf)), trust)
