"""What a surveillance test takes from the maker's certificate."""

from dataclasses import dataclass
from typing import Any

from tesstd.errors import InputError
from tesstd.procedure.model import Procedure
from tesstd.submission.declarations import EU_VERIFICATION, eu_verification, rated_by_class


@dataclass(frozen=True)
class MakersClaims:
    certificate: str
    product: dict[str, str]
    declared: dict[str, str]
    rule: str
    parameters: dict[str, str]


def makers_claims(number: str, result: dict[str, Any], procedure: Procedure) -> MakersClaims:
    """Return what it declares. Failing that, its fiche stands for the maker's claims, or else its headline values."""
    tests = [test for test in result["tests"] if test["procedure"] == procedure.id]
    if not tests:
        message = f"Certificate {number} has no test by the procedure {procedure.id}."
        raise InputError.of("unknown_procedure", message, "Repeat one of its tests, or type `declared` yourself.")
    test = tests[0]
    claims = {each["index"]: each["declared"] for each in (test.get("conformity") or {}).get("statements", [])}
    if (label := test.get("label")) and label["fiche"]:
        fiche = label["fiche"]
        stated = {label["loss_index"]: fiche["standing_loss_w"], label["class_index"]: fiche["energy_class"]}
        claims = stated | {"volume": fiche["volume_l"]} | claims
    rated = [name for name, index in procedure.indices.items() if index.better and name in test["indices"]]
    verifiable = [name for name in rated if _has_tolerance(name, procedure)]
    measured = {name: test["indices"][name] for name in verifiable or rated}
    if not claims.keys() & measured.keys():
        claims = {name: each["value"] for name, each in measured.items() if verifiable or each["headline"]}
    declared = {name: _typed(claims[name], each) for name, each in measured.items() if claims.get(name) is not None}
    product = {key: result["product"][key] for key in ("manufacturer", "model")}
    return MakersClaims(number, product, declared, EU_VERIFICATION if verifiable else "simple", test["parameters"])


def _has_tolerance(name: str, procedure: Procedure) -> bool:
    try:
        is_prescribed = not (procedure.label or {}).get("indicative")
        return is_prescribed and (
            name in eu_verification(procedure)["tolerances"] or bool(rated_by_class(name, procedure))
        )
    except KeyError:  # It reads none of the EU's tables.
        return False


def _typed(value: float | str, index: dict[str, Any]) -> str:
    if isinstance(value, str):
        return value
    if index["percent"]:
        return f"{100 * value:.4g} %"
    # A trailing zero keeps 1.448 from being read as a thousand and more.
    number = f"{float(f'{value:.4g}'):g}"
    number += "0" if len(number.partition(".")[2]) == 3 else ""
    return number if index["unit"] == "1" else f"{number} {index['unit']}"
