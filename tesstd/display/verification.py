"""The outcomes of a verification in words."""

from typing import NamedTuple

PAGE_CHECKS = {
    "identical": "identical to a fresh drawing of the result",
    "consistent": "consistent: their text shows the result. The layout is an earlier one, so charts were not compared",
    "differ": "differ from the result",
    "not checked": "not checked, since the result itself is not confirmed",
}
REVIEWS = {
    "upheld": "upheld: today's checks find nothing against it",
    "doubted": "DOUBTED: today's checks do not bear it out",
}
DOUBTED = "It is genuine and recomputes as issued, but today's checks doubt its result. It is left out of rankings."


class Banner(NamedTuple):
    style: str
    title: str
    text: str


VERIFIED = Banner("valid", "Verified", "It is unchanged, its signer is trusted, and the registry lists it as current.")
# From the gravest to the mildest.
RESERVATIONS = {
    "not_verified": Banner("error", "Not verified", "Do not rely on it until the faults that were found are settled."),
    "awaits_approval": Banner("warning", "Awaits approval", "It is not valid until a second person has signed it."),
    "conflicting": Banner("error", "Conflicts with the registry", "The registry has another result under its number."),
    "withdrawn": Banner("error", "No longer in force", "It was withdrawn on {date}."),
    "superseded": Banner("error", "No longer in force", "It was superseded on {date} by certificate {successor}."),
    "shared_log": Banner("error", "Genuine, but on a shared log", "The same log was used for {others}."),
    "nonconforming": Banner("error", "Genuine, but nonconforming", "A declared value is not met."),
    "ecodesign_missed": Banner(
        "error", "Genuine, but a legal limit is missed", "The product misses the EU's ecodesign limit."
    ),
    "federal_minimum_missed": Banner(
        "error", "Genuine, but a legal limit is missed", "The product misses the US federal minimum."
    ),
    "undecided": Banner(
        "warning", "Genuine, but undecided", "Three further units must decide whether a declared value is met."
    ),
    "doubted": Banner(
        "warning", "Verified, but doubted", "Today's checks doubt its result, so it is left out of rankings."
    ),
    "own_procedure": Banner(
        "warning",
        "Verified, but by an own procedure",
        "A test followed the laboratory's own procedure, so its values and any class are not those of a shipped one.",
    ),
    "instrument_found_off": Banner(
        "warning", "Verified, but an instrument was off", "A later calibration found an error that was not corrected."
    ),
    "simulated": Banner(
        "warning", "Verified, but simulated", "Its data are simulated, so it says nothing about a real product."
    ),
    "conditional_pass": Banner(
        "warning",
        "Verified, with a conditional pass",
        "A declared value is met only conditionally, as the result is within its uncertainty of the limit.",
    ),
    "deviations": Banner("warning", "Verified, with deviations", "A test deviates from its procedure."),
    "unregistered": Banner(
        "warning", "Verified, but not registered", "It is not in the registry, so a withdrawal would not be known here."
    ),
    "not_checked": Banner(
        "warning",
        "Verified, but not looked up",
        "No registry was asked, so it is not known whether it has been withdrawn or replaced.",
    ),
}
