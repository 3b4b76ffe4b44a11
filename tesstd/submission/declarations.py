"""The values that a maker declares for a test's indices, and the rule for judging them."""

from dataclasses import dataclass
from typing import Any

from tesstd.documents.document import Document, Path
from tesstd.errors import Finding, listing, suggest
from tesstd.measures.eu_label import class_names, eu_table
from tesstd.procedure.model import Procedure
from tesstd.units import UnitError, split_quantity

EU_VERIFICATION = "eu-verification"
GUARD_BAND, FOUR_OUTCOMES = "guard-band", "guarded"
RULES_WITH_UNCERTAINTY = (GUARD_BAND, FOUR_OUTCOMES)


@dataclass(frozen=True)
class Declaration:
    value: float | str
    place: Finding
    """Where it stands in the submission, for a fault that only evaluation can find."""


def eu_verification(procedure: Procedure) -> Any:
    return eu_table(procedure.published)["verification"]


def rated_by_class(name: str, procedure: Procedure) -> list[str]:
    """Return the loss or the consumption from which a class follows, if the EU's verification has a tolerance on it."""
    with_tolerance = eu_verification(procedure)["tolerances"].keys() & procedure.indices.keys()
    behind = [] if procedure.indices[name].unit else sorted(with_tolerance & set(procedure.needs(name)))
    return [key for key in behind if procedure.indices[key].better == "less"]


def read_declarations(
    document: Document, path: Path, entry: dict[str, Any], procedure: Procedure, uncertain: bool
) -> dict[str, Declaration]:
    rule = entry.get("decision_rule")
    if rule in RULES_WITH_UNCERTAINTY and not uncertain and not document.is_faulty(path):
        message = f"The decision rule {rule} needs an uncertainty, and none is declared."
        document.fault(
            (*path, "decision_rule"),
            "uncertainty_missing",
            message,
            "Declare the channels' uncertainties, or use simple.",
        )
    declared = {}
    for name, given in entry.get("declared", {}).items():
        place = (*path, "declared", name)
        try:
            declared[name] = Declaration(
                _value(name, given, procedure, rule), document.finding(place, "bad_declaration", "", severity="error")
            )
        except UnitError as error:
            document.fault(place, "bad_declaration", error.message, error.remedy)
    return declared


def _value(name: str, given: Any, procedure: Procedure, rule: str | None) -> float | str:
    rated = [key for key, index in procedure.indices.items() if index.better]
    if name not in procedure.indices:
        raise UnitError(f"{procedure.id} has no index '{name}'.", suggest(name, rated))
    if name not in rated:
        raise UnitError(
            f"{name} cannot be declared: it is indicative, or neither more nor less is better.",
            f"Declare one of: {listing(rated)}.",
        )
    tolerances = eu_verification(procedure)["tolerances"] if rule == EU_VERIFICATION else None
    if tolerances and name not in tolerances and not rated_by_class(name, procedure):
        raise UnitError(
            f"{EU_VERIFICATION} has no tolerance for {name}.",
            f"It judges only the class and: {listing(tolerances)}. Use another rule.",
        )
    unit = procedure.indices[name].unit
    if not unit:
        classes = class_names(procedure.published)
        if str(given).strip().upper() not in classes:
            raise UnitError(f"'{given}' is not a class.", f"Use one of: {listing(classes)}.")
        return str(given).strip().upper()
    number, stated = split_quantity(given, unit.dimension)
    if unit.name == "%" and stated.name == "1" and number > 1:
        raise UnitError(f"'{given}' would be {number:.0%}.", f"Write {given} %.")
    if stated.to_si(number) < 0:
        raise UnitError(f"'{given}' is negative.", "Check the number.")
    return stated.to_si(number)
