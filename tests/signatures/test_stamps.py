"""When a time stamp lets a signature outlive its key."""

import pytest
from cryptography.x509 import ExtendedKeyUsageOID, ReasonFlags
from pki import issue, revocation_list, signed_page, signers_of, stamped_page, time_stamp_authority

import tesstd
from tesstd.signatures.signing import add_archive_stamp

ROOT = issue("Root", ca=True, reuse="root")
EXPIRED = issue("Lab", ROOT, days=-6, reuse="lab")
LAST_LIST = revocation_list(ROOT, issued=-6.5)
STAMP_ROOT = issue("Stamp root", ca=True, reuse="stamp root")
STAMPS = issue("Stamps", STAMP_ROOT, stamps=True, reuse="stamps")
SUCCESSOR = issue("Successor", STAMP_ROOT, stamps=True, reuse="stranger")


def cause(pdf, lists=(), trusted=(ROOT,), stamp_roots=(STAMP_ROOT,)):
    (signer,) = signers_of(pdf, trusted, lists, stamp_roots)
    return "trusted" if signer.trusted else signer.refusal.cause


def renewed(pdf, days_ago):
    with time_stamp_authority(SUCCESSOR, days_ago) as address:
        return add_archive_stamp(pdf, address)


def test_a_stamp_counts_if_its_authority_is_in_either_list():
    pdf = stamped_page(EXPIRED, STAMPS, days_ago=7)
    for authority in (STAMPS, STAMP_ROOT):
        assert cause(pdf, stamp_roots=[authority]) == cause(pdf, trusted=[ROOT, authority], stamp_roots=[]) == "trusted"
    assert "authority 'Stamps' is not trusted" in cause(pdf, stamp_roots=[])
    assert signers_of(pdf, [ROOT], [], [STAMP_ROOT])[0].time_stamp
    assert signers_of(pdf, [ROOT])[0].time_stamp is None


def test_a_stamp_must_date_from_when_the_key_was_valid():
    assert "no trusted time stamp dates from" in cause(stamped_page(EXPIRED, STAMPS, days_ago=5))


def test_a_laboratory_cannot_date_its_own_signature():
    plain = issue("Plain", ca=True, usage=(), reuse="stranger")
    for authority in (plain, issue("Own stamps", plain, stamps=True, reuse="stamps"), issue("Lab", ROOT, reuse="lab")):
        assert "expired" in cause(stamped_page(EXPIRED, authority, days_ago=7), trusted=[ROOT, plain])


def test_a_stamp_covers_an_expired_issuing_ca():
    lab = issue("Lab", issue("Issuing", ROOT, ca=True, days=-6, reuse="issuing"), reuse="lab")
    assert cause(stamped_page(lab, STAMPS, days_ago=7)) == "trusted"
    assert "'Issuing', which expired" in cause(stamped_page(lab, STAMPS, days_ago=5))


def test_a_stamp_outlives_its_authority_if_made_while_that_was_valid():
    lapsed = issue("Stamps", STAMP_ROOT, stamps=True, days=-4, reuse="stamps")
    pdf, lists = stamped_page(EXPIRED, lapsed, days_ago=7), [LAST_LIST, revocation_list(STAMP_ROOT)]
    assert cause(pdf) == "trusted"
    assert "has expired too" in cause(pdf, lists)
    assert "has expired too" in cause(renewed(pdf, days_ago=3), lists)
    assert cause(renewed(pdf, days_ago=5), lists) == "trusted"
    assert cause(pdf, [LAST_LIST, revocation_list(STAMP_ROOT, issued=-5)]) == "trusted"
    earlier = issue("Stamps", STAMP_ROOT, stamps=True, days=-8, reuse="stamps")
    assert "was not valid for time stamps" in cause(stamped_page(EXPIRED, earlier, days_ago=7))


@pytest.mark.parametrize("stamp_root", [STAMP_ROOT, STAMPS])
def test_the_stamp_of_a_revoked_authority_counts_only_if_it_was_renewed_before(stamp_root):
    pdf, roots = stamped_page(EXPIRED, STAMPS, days_ago=7), [stamp_root, SUCCESSOR]
    lists = [LAST_LIST, revocation_list(STAMP_ROOT, STAMPS, issued=-3)]
    (signer,) = signers_of(pdf, [ROOT], lists, roots)
    assert (signer.trusted, signer.revocation, signer.time_stamp) == (False, "unknown", None)
    assert "has been revoked" in cause(renewed(pdf, days_ago=2), lists, stamp_roots=roots)
    assert cause(renewed(pdf, days_ago=4), lists, stamp_roots=roots) == "trusted"


def test_a_renewal_serves_as_a_first_stamp_while_the_key_is_valid():
    pdf = signed_page(EXPIRED)
    assert cause(renewed(pdf, days_ago=7)) == "trusted"
    assert "expired" in cause(renewed(pdf, days_ago=5))
    assert cause(renewed(pdf, days_ago=7), [revocation_list(ROOT, EXPIRED)]) == "has been revoked"


def test_an_authority_that_gives_no_stamp_is_reported():
    with time_stamp_authority(STAMPS) as address, pytest.raises(tesstd.InputError, match="No time stamp"):
        signed_page(EXPIRED, timestamp=f"{address}/broken")
    with pytest.raises(tesstd.InputError, match="No time stamp"):
        signed_page(EXPIRED, timestamp=address)
    with pytest.raises(tesstd.InputError, match="not a web address"):
        add_archive_stamp(signed_page(EXPIRED), "stamps")


RETIRED = ["unspecified", "affiliation_changed", "superseded", "cessation_of_operation"]


@pytest.mark.sampled(4)
@pytest.mark.parametrize("reason", [*RETIRED, "key_compromise", "ca_compromise", "certificate_hold", None])
@pytest.mark.parametrize("days", [30, -1], ids=["in date", "expired since"])
def test_a_stamp_outlives_a_revocation_that_names_a_harmless_reason(reason, days):
    authority = issue("Stamps", STAMP_ROOT, stamps=True, days=days, reuse="stamps")
    pdf = stamped_page(EXPIRED, authority, days_ago=7)
    for revoked, holds in ((-3, reason in RETIRED), (-8, False)):
        listed = revocation_list(STAMP_ROOT, authority, issued=revoked, reason=reason and ReasonFlags[reason])
        assert ("trusted" if holds else "has been revoked") in cause(pdf, [LAST_LIST, listed])


def test_a_harmless_reason_does_not_excuse_the_authoritys_ca():
    issuing = issue("Issuing", STAMP_ROOT, ca=True, reuse="issuing")
    pdf = stamped_page(EXPIRED, issue("Stamps", issuing, stamps=True, reuse="stamps"), days_ago=7)
    listed = revocation_list(STAMP_ROOT, issuing, issued=-3, reason=ReasonFlags.superseded)
    assert "has been revoked" in cause(pdf, [LAST_LIST, listed])


@pytest.mark.parametrize(
    "options",
    [
        {"stamps": True, "purposes": [ExtendedKeyUsageOID.EMAIL_PROTECTION]},
        {"purposes": [ExtendedKeyUsageOID.TIME_STAMPING]},
    ],
    ids=["also signs documents", "not critical"],
)
def test_time_stamping_must_be_the_only_purpose_and_critical(options):
    authority = issue("Stamps", STAMP_ROOT, reuse="stamps", **options)
    assert "its only, critical purpose" in cause(stamped_page(EXPIRED, authority, days_ago=7))
