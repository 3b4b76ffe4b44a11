"""What is taken from a result's JSON data, so that it can be found and ranked without opening its PDF."""

import hashlib
import json
import re
from functools import lru_cache
from typing import Any, NamedTuple

Data = dict[str, Any]

_SEPARATORS = re.compile(r"[\s_\-\u2010-\u2015]")


class Product(NamedTuple):
    maker: str
    model: str
    volume_l: float | None
    energy_class: str | None
    procedures: str
    simulated: bool
    verdict: str


class Figure(NamedTuple):
    value: float | None
    expanded_uncertainty: float | None
    partial: bool
    objection: str | None
    """Why it may not be ranked."""


class Details(NamedTuple):
    """What is said of a test besides its numbers. The dictionaries are by index."""

    deviations: list[str]
    explained: list[str]
    """The titles of the conditions that were not met, and that the laboratory explained."""
    declared: dict[str, float | str]
    decision_rule: str | None
    words: dict[str, str]
    """The indices that are not numbers, such as a class."""
    word_caveats: dict[str, str]


@lru_cache(maxsize=1024)
def details(stored: str | None) -> Details:
    return Details(**json.loads(stored)) if stored else Details([], [], {}, None, {}, {})


def files_of(result: Data, test: Data) -> list[tuple[str, str]]:
    """The SHA-256 and the sheet of each file of a test's log."""
    hashes = {file["name"]: file["sha256"] for file in result["inputs"] if not file["shipped"]}
    return sorted((hashes[each["file"].replace("\\", "/")], each["sheet"] or "") for each in test["log"]["readings"])


def particulars_of(result: Data, test: Data) -> tuple[str | None, str, str]:
    """The serial number, a text that tests of the same readings share, and the `Details` as JSON."""
    log, conformity = test["log"], test.get("conformity")
    readings = [files_of(result, test), log["start_s"], [channel["column"] for channel in log["channels"]]]
    words = {name: index for name, index in test["indices"].items() if isinstance(index["value"], str)}
    found = Details(
        deviations=test["deviations"],
        explained=[condition["title"] for condition in test["conditions"] if condition["status"] == "explained"],
        declared={each["index"]: each["declared"] for each in conformity["statements"]} if conformity else {},
        decision_rule=conformity["rule"] if conformity else None,
        words={name: index["value"] for name, index in words.items()},
        word_caveats={name: f"the index is {index['caveat']}" for name, index in words.items() if index["caveat"]},
    )
    return test["serial"], hashlib.sha256(json.dumps(readings).encode()).hexdigest()[:16], json.dumps(found._asdict())


def product_of(result: Data) -> Product:
    return Product(
        maker=result["product"]["manufacturer"],
        model=result["product"]["model"],
        volume_l=round(result["store"]["volume"]["value"], 6) if "volume" in result["store"] else None,
        energy_class=classes_of(result)[0],
        procedures=" ".join(dict.fromkeys(test["procedure"] for test in result["tests"])),
        simulated=result["simulated"],
        verdict=result["verdict"],
    )


def classes_of(result: Data) -> tuple[str | None, str | None]:
    """Return the worst class on any fiche, and the worst that was measured, which a declared value may have lowered.

    An indicative class has no fiche, and does not count. Nor does one by a laboratory's own procedure.
    """
    rated = [test for test in result["tests"] if test["procedure_shipped"] and test["label"] and test["label"]["fiche"]]
    if not rated:
        return None, None
    order = [band["name"] for band in rated[0]["label"]["scale"]].index
    return (
        max((test["label"]["fiche"]["energy_class"] for test in rated), key=order),
        max((test["indices"][test["label"]["class_index"]]["value"] for test in rated), key=order),
    )


def squeezed(text: str) -> str:
    """So that a name or a number is found whatever its case, spaces and hyphens."""
    return _SEPARATORS.sub("", text.casefold())


def figure_of(test: Data, name: str) -> Figure:
    index = test["indices"][name]
    objection = None
    if index["value"] is None:
        objection = f"the index was not computed, as {str(index['reason']).rstrip('.')}"
    elif isinstance(index["value"], str):
        objection = "the index is a class or a statement, not a number"
    elif index["caveat"]:
        objection = f"the index is {index['caveat']}"
    elif any(finding["severity"] == "question" for finding in test["findings"]):
        objection = "the evaluation rests on an unconfirmed assumption, which the command tesstd validate lists"
    value = None if isinstance(index["value"], str) else index["value"]
    return Figure(value, index["expanded_uncertainty"] or None, bool(index["undeclared"]), objection)


def context_of(test: Data) -> list[float | str | None]:
    return [(test["terms"] | test["indices"])[name]["value"] for name in test["context"]]


def setup_of(result: Data, test: Data) -> Data:
    """All that describes a test but its numbers. Many tests share one."""
    # A result does not say which test used which of its own files, so all of a kind must match.
    roles = {"profile"} if test["parameters"] else set()
    roles |= set() if test["procedure_shipped"] else {"procedure"}
    described = test["terms"] | test["indices"]
    own = test.get("own_procedure")
    return {
        **({"own_sha256": own["sha256"]} if own else {}),
        "procedure": test["procedure"],
        "version": test["procedure_version"],
        "title": test["title"],
        "own_files": sorted(
            file["sha256"] for file in result["inputs"] if file["role"] in roles and not file["shipped"]
        ),
        "shipped": test["procedure_shipped"],
        "origin": test["origin"],
        "parameters": test["parameters"],
        "fluids": test["log"]["fluids"],
        "context": [_form(described[name]) for name in test["context"]],
        "indices": {name: _form(index) | {"better": index["better"]} for name, index in test["indices"].items()},
        "references": [
            _reference(other) for other in test["comparisons"] if other["citation"] and not other.get("own")
        ],
    }


def _form(value: Data) -> Data:
    return {key: value[key] for key in ("title", "symbol", "unit", "percent", "decimals")}


def _reference(other: Data) -> Data:
    return {
        **{key: other[key] for key in ("name", "origin", "citation", "full_citation", "note")},
        "conditions": {each["title"]: each["theirs"] for each in other["conditions"] if each["theirs"]},
        "indices": {name: [value["value"], value["decimals"]] for name, value in other["indices"].items()},
    }


def bare_fingerprint(text: str) -> str:
    """However it was spaced when printed."""
    return re.sub(r"[\s:]", "", text).lower()
