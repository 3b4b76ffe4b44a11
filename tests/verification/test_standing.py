import pytest

from tesstd.verification.checking import Verification, with_standing
from tesstd.verification.standing import Entry


def standing(status="current", valid=True, outcome="pass", test=(), **result):
    tests = [
        {"conformity": {"statements": [{"outcome": outcome}]}, "indices": {}, "findings": [], "deviations": []}
        | {"procedure_shipped": True, **dict(test)}
    ]
    result = {"verdict": "valid", "simulated": False, "tests": tests, "samples": []} | result
    verification = Verification(valid=valid, intact=True, trusted=valid, result=result)
    return with_standing(verification, status if isinstance(status, Entry) else Entry(status)).standing


@pytest.mark.parametrize(
    ("found", "style", "title"),
    [
        (standing(), "valid", "Verified"),
        (standing("not checked"), "warning", "Verified, but not looked up"),
        (standing("unregistered"), "warning", "Verified, but not registered"),
        (standing("conflicting"), "error", "Conflicts with the registry"),
        (standing("doubted"), "warning", "Verified, but doubted"),
        (standing("superseded"), "error", "No longer in force"),
        (standing(Entry("current", shared_log_with=("Other",))), "error", "Genuine, but on a shared log"),
        (standing(simulated=True), "warning", "Verified, but simulated"),
        (standing(outcome="conditional pass"), "warning", "Verified, with a conditional pass"),
        (standing("doubted", verdict="nonconforming"), "error", "Genuine, but nonconforming"),
        (standing(verdict="undecided"), "warning", "Genuine, but undecided"),
        (standing(test={"procedure_shipped": False}), "warning", "Verified, but by an own procedure"),
        (standing(test={"deviations": ["Short"]}), "warning", "Verified, with deviations"),
        (
            standing(test={"indices": {"meets_ecodesign": {"value": "no"}}}),
            "error",
            "Genuine, but a legal limit is missed",
        ),
    ],
)
def test_only_a_certificate_without_reservations_is_green(found, style, title):
    assert found.banner[:2] == (style, title)


def test_no_reservation_hides_another():
    entry = Entry("withdrawn", "2026-03-04T10:00:00", "{Wrong} tank", "A-2")
    text = standing(entry, verdict="nonconforming", simulated=True).banner.text
    for words in ("withdrawn on 2026-03-04", "{Wrong} tank", "A-2", "declared value is not met", "simulated"):
        assert words in text
