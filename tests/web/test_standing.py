import pytest

from tesstd.verification.checking import Verification
from tesstd.web.standing import banner


def verification(valid=True, outcome="pass", samples=(), **result):
    tests = [{"conformity": {"statements": [{"outcome": outcome}]}}]
    result = {"verdict": "valid", "simulated": False, "tests": tests, "samples": list(samples)} | result
    return Verification(valid=valid, intact=True, trusted=valid, result=result)


@pytest.mark.parametrize(
    ("found", "status", "style", "title"),
    [
        (verification(), None, "valid", "Verified"),
        (verification(), "current", "valid", "Verified"),
        (verification(), "doubted", "warning", "Verified, but doubted"),
        (verification(), "superseded", "error", "No longer in force"),
        (verification(valid=False), "current", "error", "Not verified"),
        (verification(simulated=True), None, "warning", "Verified, but simulated"),
        (verification(outcome="conditional pass"), None, "warning", "Verified, with a conditional pass"),
        (verification(verdict="nonconforming"), "doubted", "error", "Genuine, but nonconforming"),
    ],
)
def test_only_a_certificate_without_reservations_is_green(found, status, style, title):
    assert banner(found, status)[:2] == (style, title)


def test_no_reservation_hides_another():
    text = banner(verification(verdict="nonconforming", simulated=True), "withdrawn").text
    assert all(word in text for word in ("withdrawn", "declared value is not met", "simulated"))
