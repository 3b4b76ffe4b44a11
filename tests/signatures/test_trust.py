"""Who is trusted, for what, and what the revocation lists say."""

import pytest
from cryptography import x509
from cryptography.x509 import ExtendedKeyUsageOID as Purpose
from pki import issue, revocation_list, signed_page, signers_of, stamped_page
from rig import PASSWORD

import tesstd
from tesstd.signatures.keys import SigningKey, open_key
from tesstd.signatures.trust import Trust
from tesstd.verification.signature_check import why_untrusted

ROOT = issue("Root", ca=True, reuse="root")
ISSUING = issue("Issuing", ROOT, ca=True, reuse="issuing")
LAB = issue("Lab", ISSUING, reuse="lab")
STAMPS = issue("Stamps", stamps=True, reuse="stamps")


@pytest.fixture(scope="module")
def pdf():
    return signed_page(LAB)


def outcome(pdf, *trust):
    (signer,) = signers_of(pdf, *trust)
    return signer.trusted, signer.revocation


def said(pdf, *trust):
    (signer,) = signers_of(pdf, *trust)
    assert not signer.trusted
    return str(why_untrusted(signer, "c.pdf", Trust()))


@pytest.mark.parametrize("trusted", [[ROOT], [ISSUING], [ROOT, ISSUING], [LAB, ISSUING, ROOT], [LAB]])
def test_lists_work_whichever_part_of_the_chain_is_trusted(pdf, trusted):
    of_root, of_issuing = revocation_list(ROOT), revocation_list(ISSUING)
    assert outcome(pdf, trusted) == (True, "not checked")
    assert outcome(pdf, trusted, [of_root, of_issuing]) == (True, "not revoked")
    assert outcome(pdf, trusted, [of_root, revocation_list(ISSUING, LAB)]) == (False, "revoked")
    assert outcome(pdf, trusted, [revocation_list(ROOT, ISSUING), of_issuing]) == (False, "revoked")
    assert outcome(pdf, trusted, [of_root]) == (False, "unknown")


def test_an_issuing_ca_needs_its_roots_list_unless_it_is_trusted_itself(pdf):
    lists = [revocation_list(ISSUING)]
    assert "list from 'Root' covers the key of 'Issuing'" in said(pdf, [ROOT], lists)
    assert outcome(pdf, [ROOT, ISSUING], lists) == outcome(pdf, [ISSUING], lists) == (True, "not revoked")


def test_leaving_the_chain_out_of_the_signature_does_not_hide_a_revoked_ca():
    bare = signed_page(SigningKey(LAB.private_key, LAB.certificate))
    lists = [revocation_list(ROOT, ISSUING), revocation_list(ISSUING)]
    assert "the CA 'Issuing', which has been revoked" in said(bare, [ISSUING], lists)
    assert "without the certificate of its CA, 'Issuing'" in said(bare, [LAB], lists[1:])


def test_a_stale_or_forged_list_clears_nobody(pdf):
    forger = issue("Issuing", ca=True, reuse="stranger")
    for crl in (revocation_list(ISSUING, days=-1), revocation_list(forger), revocation_list(forger, LAB)):
        assert outcome(pdf, [ISSUING], [crl]) == (False, "unknown")


def test_a_hold_can_be_lifted_but_a_revocation_cannot(pdf):
    held = revocation_list(ISSUING, LAB, issued=-8, days=-4, reason=x509.ReasonFlags.certificate_hold)
    revoked, today = revocation_list(ISSUING, LAB, issued=-8, days=-4), revocation_list(ISSUING)
    assert outcome(pdf, [ISSUING], [held]) == outcome(pdf, [ISSUING], [revoked, today]) == (False, "revoked")
    assert outcome(pdf, [ISSUING], [held, today]) == (True, "not revoked")


def test_a_list_issued_after_the_key_expired_clears_it_only_if_it_keeps_expired_keys():
    expired = issue("Lab", ROOT, days=-3, reuse="lab")
    pdf, trusted = stamped_page(expired, STAMPS, days_ago=5), [ROOT, STAMPS]
    in_time = revocation_list(ROOT, issued=-4, days=-2)
    for lists, expected in [
        ([revocation_list(ROOT)], (False, "unknown")),
        ([revocation_list(ROOT, keeps_expired_since=-2)], (False, "unknown")),
        ([revocation_list(ROOT, issued=-8, days=-6)], (False, "unknown")),
        ([revocation_list(ROOT, keeps_expired_since=-8)], (True, "not revoked")),
        ([in_time], (True, "not revoked")),
        ([in_time, revocation_list(ROOT, expired)], (False, "revoked")),
    ]:
        assert outcome(pdf, trusted, lists) == expected
    assert "its last list before that date" in said(pdf, trusted, [revocation_list(ROOT)])


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    ("options", "signs"),
    [
        ({"purposes": [Purpose.SERVER_AUTH]}, False),
        ({"purposes": [Purpose.SERVER_AUTH, Purpose.CLIENT_AUTH]}, False),
        ({"purposes": [Purpose.CODE_SIGNING]}, False),
        ({"stamps": True}, False),
        ({"usage": ["key_encipherment"]}, False),
        ({"usage": ["content_commitment"]}, True),
        ({"purposes": [Purpose.CLIENT_AUTH, Purpose.EMAIL_PROTECTION]}, True),
        ({"purposes": [x509.ObjectIdentifier("1.3.6.1.5.5.7.3.36")]}, True),
    ],
)
def test_only_a_key_for_documents_signs_and_verifies(tmp_path, options, signs):
    key = issue("Lab", ROOT, reuse="lab", **options)
    pdf = signed_page(key)
    (tmp_path / "key.p12").write_bytes(key.to_pkcs12(PASSWORD))
    if signs:
        assert open_key(tmp_path / "key.p12", PASSWORD).certificate == key.certificate
        assert outcome(pdf, [ROOT])[0]
        return
    with pytest.raises(tesstd.InputError, match="does not allow signing documents"):
        open_key(tmp_path / "key.p12", PASSWORD)
    assert all("does not allow it to sign documents" in said(pdf, [trusted]) for trusted in (ROOT, key))


def test_each_refusal_names_its_cause(pdf):
    assert "no trusted certificate was given" in said(pdf)
    assert "not among, or issued by" in said(pdf, [issue("Root", ca=True, reuse="stranger")])
    assert "another key than the trusted one" in said(pdf, [issue("Lab", reuse="stranger")])
    assert "for time stamps alone" in said(pdf, [], [], [ROOT])
    for key, cause in [
        (issue("Lab", ROOT, days=-1, reuse="lab"), "and the signature has no time stamp"),
        (issue("Lab", ROOT, since=2, reuse="lab"), "is not valid until"),
        (issue("Lab", ROOT, bits=1024), "too weak"),
        (issue("Other", LAB, reuse="stranger"), "issued by 'Lab', whose certificate does not allow it to vouch"),
        (issue("Other", issue("Lab", ROOT, ca=True, usage=(), reuse="lab"), reuse="stranger"), "keyCertSign"),
        (issue("Lab", issue("For stamps", ROOT, ca=True, stamps=True, reuse="issuing"), reuse="lab"), "may not issue"),
    ]:
        assert cause in said(signed_page(key), [ROOT])
