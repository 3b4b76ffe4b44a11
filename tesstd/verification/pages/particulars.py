"""Whether the laboratory's own words are printed, each under its own caption."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import asdict

from tesstd.certificate.attachments import Bundle
from tesstd.display.language import translate
from tesstd.display.numbers import typed_text
from tesstd.display.results import dates_of_test
from tesstd.result import Fiche, Result
from tesstd.verification.pages.cells import Cell, squeezed
from tesstd.verification.pages.vocabulary import Vocabulary

# A layout that rewords a caption adds its own here, and leaves the earlier ones.
CAPTIONS = {
    "Item": "item",
    "Store, as declared": "store",
    "Received": "received",
    "Customer": "customer",
    "Data from the customer": "supplied",
    "Laboratory": "laboratory",
    "Accreditation, as declared": "accreditation",
    "Place of test": "place",
    "Date of test": "date",
    "Operator": "operator",
    "Date of issue": "issued",
}
FICHE_CAPTIONS = {
    "Supplier": "{supplier}",
    "Model": "{model}",
    "Energy efficiency class": "{energy_class}",
    "Standing loss S": "{standing_loss_w} W",
    "Storage volume V": "{volume_l} L",
}
CONTEXT_CAPTION = "Under these conditions:"
OWN_STORE_CAPTION = "This store"
SIMULATED_MARK = "simulated data"
PHOTOGRAPHS_CAPTION = "Photographs supplied by the laboratory"


def _particulars(result: Result, bundle: Bundle) -> dict[str, list[str]]:
    product, laboratory, customer = result.product, result.laboratory, result.customer
    given: dict[str, list[str | None]] = {
        "item": [product.get(key) for key in ("manufacturer", "model", "serial", "description")],
        "store": [typed_text(value) for value in result.store.values()],
        "received": [product.get("received")],
        "customer": [customer.get(key) for key in ("name", "address", "contact")],
        "supplied": [customer.get("supplied")],
        "laboratory": [laboratory.get(key) for key in ("name", "address")],
        "accreditation": [laboratory.get("accreditation")],
        "place": [test.place or laboratory.get("address") for test in result.tests],
        "date": [dates_of_test(test) for test in result.tests],
        "operator": [laboratory.get("operator")],
        "issued": [bundle.issuance.issued.date().isoformat()],
    }
    return {name: [text for text in texts if text and squeezed(text)] for name, texts in given.items()}


def _captioned(cells: list[Cell], captions: dict[str, str]) -> list[tuple[str, Cell]]:
    english = {translate(caption): caption for caption in captions}
    return [(english[cell.text], cell.row[1]) for cell in cells if cell.text in english and cell.row[:-1] == [cell]]


def particulars_faults(front: list[Cell], result: Result, bundle: Bundle, phrases: Vocabulary) -> Iterator[str]:
    rows: dict[str, list[str]] = defaultdict(list)
    for caption, value in _captioned(front, CAPTIONS):
        rows[CAPTIONS[caption]].append(value.text)
    store_titles = [value["title"] for value in bundle.result["store"].values()]
    store_numbers = [value.value for value in result.store.values() if isinstance(value.value, float)]
    for name, texts in _particulars(result, bundle).items():
        own = Vocabulary([*texts, *store_titles], store_numbers if name == "store" else (), phrases)
        for text in texts:
            if not any(squeezed(text) in squeezed(row) for row in rows[name]):
                yield f"'{text[:60]}' is not among the particulars"
        yield from (f"the particulars say '{row[:60]}'" for row in rows[name] if not own.explains(row))


def fiche_faults(cells: list[Cell], fiche: Fiche | None) -> Iterator[str]:
    for caption, value in _captioned(cells, FICHE_CAPTIONS):
        if not (fiche and value.key == squeezed(FICHE_CAPTIONS[caption].format(**asdict(fiche)))):
            yield f"the fiche gives {value}"


def missing_texts(front: list[Cell], everything: list[Cell], bundle: Bundle) -> Iterator[str]:
    """What qualifies a result must not have been left out."""
    result, issuance = bundle.result, bundle.issuance
    up_front = [issuance.number, issuance.fingerprint, issuance.approver, issuance.supersedes]
    up_front.append(result["laboratory"].get("authorised_by"))
    up_front += result.get("remarks", [])
    anywhere = [issuance.result_sha256, *(file["sha256"] for file in result["inputs"])]
    for instrument in (result.get("rig") or {}).get("instruments", []):
        anywhere += [instrument[key] for key in ("id", "certificate", "due")]
    for test in result["tests"]:
        up_front += [test["serial"], *test["deviations"], test["procedure"]]
        anywhere += [each["message"] for each in test["findings"] if each["severity"] != "note"]
        anywhere += [*(index["caveat"] for index in test["indices"].values()), *test["notes"]]
        anywhere += test.get("taken_on_trust", [])
    for texts, cells, where in ((up_front, front, "at the front"), (anywhere, everything, "printed")):
        printed = "\n".join(cell.key for cell in cells if not cell.overprinted)
        yield from (f"'{text[:60]}' is not {where}" for text in filter(None, texts) if squeezed(text) not in printed)
    if not any(squeezed(name) in cell.key for name in bundle.signer_names for cell in front):
        yield "the signer is not named"
    if not any(cell.page == 1 and cell.key == squeezed(result["product"]["model"]) for cell in front):
        yield "the model does not head the first page"
