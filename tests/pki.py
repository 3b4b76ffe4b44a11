"""Certificate authorities, a loopback time-stamp authority, and ways to sign what tesstd itself would not."""

import threading
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from tempfile import TemporaryDirectory

import pikepdf
from asn1crypto import tsp
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from pyhanko.sign.timestamps import DummyTimeStamper

import tesstd
from tesstd.certificate.archival import assemble
from tesstd.signatures.keys import SigningKey
from tesstd.signatures.signatory import Signatory
from tesstd.signatures.signing import sign


def days_ahead(days):
    return datetime.now(UTC) + timedelta(days)


def issue(name, issuer=None, *, ca=False, days=30, bits=2048, stamps=False):
    key, subject = rsa.generate_private_key(65537, bits), x509.Name.from_rfc4514_string(f"CN={name}")
    issuer_name, issuer_key = (issuer.certificate.subject, issuer.private_key) if issuer else (subject, key)
    builder = x509.CertificateBuilder(
        issuer_name, subject, key.public_key(), x509.random_serial_number(), days_ahead(-9), days_ahead(days)
    )
    if stamps:
        builder = builder.add_extension(x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.TIME_STAMPING]), True)
    certificate = builder.add_extension(x509.BasicConstraints(ca, None), True).sign(issuer_key, hashes.SHA256())
    return SigningKey(key, certificate, (issuer.certificate,) if issuer else ())


def revocation_list(authority, *revoked, days=5):
    builder = x509.CertificateRevocationListBuilder(authority.certificate.subject, days_ahead(-2), days_ahead(days))
    for key in revoked:
        builder = builder.add_revoked_certificate(
            x509.RevokedCertificateBuilder(key.certificate.serial_number, days_ahead(-2)).build()
        )
    return builder.sign(authority.private_key, hashes.SHA256()).public_bytes(serialization.Encoding.PEM)


@contextmanager
def time_stamp_authority(key, days_ago=0):
    signer = Signatory.of(key).signer
    stamper = DummyTimeStamper(signer.signing_cert, signer.signing_key, fixed_dt=days_ahead(-days_ago))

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
