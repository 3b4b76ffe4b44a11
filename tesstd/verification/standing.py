"""Where a certificate stands. Every command, page and route shows this one answer."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from tesstd.display.verification import RESERVATIONS, VERIFIED, Banner
from tesstd.errors import listing

Status = Literal["current", "doubted", "superseded", "withdrawn", "unregistered", "conflicting", "not checked"]
NOT_IN_FORCE = ("superseded", "withdrawn")
VOID = (*NOT_IN_FORCE, "conflicting")


class Entry(NamedTuple):
    """What a registry knows of a certificate."""

    status: Status = "not checked"
    date: str | None = None
    reason: str | None = None
    successor: str | None = None
    shared_log_with: tuple[str, ...] = ()
    accepts_procedures: bool = False
    """Whether the registry's keeper has accepted each of the laboratory's own procedures in it."""


@dataclass(frozen=True, kw_only=True)
class Standing:
    status: Status = "not checked"
    reservations: list[str] = field(default_factory=list)
    """All that keeps a reader from relying on it, the gravest first."""
    reservation_codes: list[str] = field(default_factory=list)
    date: str | None = None
    """On which it was withdrawn or replaced."""
    reason: str | None = None
    successor: str | None = None
    own_procedures_accepted: bool = False

    @property
    def banner(self) -> Banner:
        """Green only without any reservation. The gravest gives the title, and the text has them all."""
        if not self.reservation_codes:
            return VERIFIED
        return RESERVATIONS[self.reservation_codes[0]]._replace(text=" ".join(self.reservations))


def reservations_of(result: dict[str, Any]) -> list[str]:
    """Return the codes of the reservations that follow from a signed result alone."""
    tests = result["tests"]
    # Where several units were tested, the outcome for the model replaces theirs.
    samples = [sample for sample in result.get("samples", []) if sample["conformity"]]
    in_samples = {number for sample in samples for number in sample["tests"]}
    judged = samples + [test for number, test in enumerate(tests, 1) if number not in in_samples]
    statements = [line for each in judged if each.get("conformity") for line in each["conformity"]["statements"]]
    indices = [test["indices"] for test in tests]
    applies = {
        result["verdict"]: result["verdict"] in ("nonconforming", "undecided"),
        "ecodesign_missed": any(each.get("meets_ecodesign", {}).get("value") == "no" for each in indices),
        "federal_minimum_missed": any(each.get("meets_federal_minimum", {}).get("value") == "no" for each in indices),
        "own_procedure": not all(test["procedure_shipped"] for test in tests),
        "instrument_found_off": any(each["code"] == "instrument_found_off" for t in tests for each in t["findings"]),
        # An own procedure is itself listed as a deviation.
        "deviations": any(len(test["deviations"]) > (not test["procedure_shipped"]) for test in tests),
        "conditional_pass": any(line["outcome"] == "conditional pass" for line in statements),
        "simulated": result["simulated"],
    }
    return [code for code, is_so in applies.items() if is_so]


def standing(own: Iterable[str], entry: Entry, *, is_doubted: bool = False) -> Standing:
    """`own` has the codes of the reservations that need no registry."""
    codes = {*own, entry.status.replace(" ", "_")} - {"current"}
    if entry.accepts_procedures:
        codes.discard("own_procedure")
    if is_doubted:
        codes.add("doubted")
    if entry.shared_log_with:
        codes.add("shared_log")
    ordered = [code for code in RESERVATIONS if code in codes]
    return Standing(
        status="doubted" if is_doubted and entry.status == "current" else entry.status,
        reservations=[_in_words(code, entry) for code in ordered],
        reservation_codes=ordered,
        date=entry.date and entry.date[:10],
        reason=entry.reason,
        successor=entry.successor,
        own_procedures_accepted=entry.accepts_procedures,
    )


def _in_words(code: str, entry: Entry) -> str:
    text = RESERVATIONS[code].text.format(
        date=(entry.date or "")[:10], successor=entry.successor, others=listing(entry.shared_log_with)
    )
    if code in NOT_IN_FORCE and entry.reason:
        text += f" The reason given is: {entry.reason.rstrip('.')}."
    if code == "withdrawn" and entry.successor:
        text += f" Certificate {entry.successor} replaces it."
    return text
