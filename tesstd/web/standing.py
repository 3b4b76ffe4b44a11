"""How far a certificate can be relied on. Only one with no reservation at all is shown in green."""

from typing import NamedTuple

from tesstd.display.verification import DOUBTED
from tesstd.display.words import RESERVATIONS
from tesstd.registry.queries import NOT_IN_FORCE
from tesstd.verification.checking import Verification

RESERVED = {verdict: f"{text.capitalize()}." for verdict, text in RESERVATIONS.items()}
_GENUINE = "It is unchanged, its signer is trusted and its results follow from the embedded logs."


class Banner(NamedTuple):
    style: str
    title: str
    text: str


def banner(verification: Verification, status: str | None) -> Banner:
    """The gravest reservation gives the title, and the text has them all. `status` is the registry's."""
    reservations = _reservations(verification, status)
    if not reservations:
        return Banner("valid", "Verified", _GENUINE)
    return reservations[0]._replace(text=" ".join(each.text for each in reservations))


def _reservations(verification: Verification, status: str | None) -> list[Banner]:
    result = verification.result or {"verdict": None, "simulated": False, "tests": []}
    # Where several units were tested, the outcome for the model replaces theirs.
    samples = [sample for sample in result.get("samples", []) if sample["conformity"]]
    in_samples = {number for sample in samples for number in sample["tests"]}
    judged = samples + [test for number, test in enumerate(result["tests"], 1) if number not in in_samples]
    outcomes = {
        line["outcome"] for each in judged if each.get("conformity") for line in each["conformity"]["statements"]
    }
    is_doubted = status == "doubted" or bool(verification.review and verification.review.reasons)
    doubted = DOUBTED if verification.valid else "Today's checks doubt its result."
    unsettled = "Do not rely on it until the points below are settled."
    conditional = "A declared value is met only conditionally, as the result is within its uncertainty of the limit."
    simulated = "Its data are simulated, so it says nothing about a real product."
    possible = [
        (not verification.valid, Banner("error", "Not verified", unsettled)),
        (status in NOT_IN_FORCE, Banner("error", "No longer in force", f"The registry lists it as {status}.")),
        (
            result["verdict"] == "nonconforming",
            Banner("error", "Genuine, but nonconforming", RESERVED["nonconforming"]),
        ),
        (result["verdict"] == "undecided", Banner("warning", "Genuine, but undecided", RESERVED["undecided"])),
        (is_doubted, Banner("warning", "Verified, but doubted", doubted)),
        (result["simulated"], Banner("warning", "Verified, but simulated", simulated)),
        ("conditional pass" in outcomes, Banner("warning", "Verified, with a conditional pass", conditional)),
    ]
    return [reservation for applies, reservation in possible if applies]
