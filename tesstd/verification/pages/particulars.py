"""Whether the laboratory's own words are printed, each under its own caption."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from tesstd.certificate.attachments import Bundle
from tesstd.display.conformity import FICHE_CAPTIONS, fiche_rows
from tesstd.display.language import worded
from tesstd.display.numbers import typed_text
from tesstd.display.results import dates_of_test
from tesstd.display.words import PARTICULARS
from tesstd.result import Fiche, Result
from tesstd.verification.pages.cells import Cell, plain, squeezed
from tesstd.verification.pages.vocabulary import Vocabulary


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


def _captioned(cells: list[Cell], captions: Mapping[str, str]) -> list[tuple[str, Cell]]:
    """The cell beside each caption, under the caption's key."""
    keys = {plain(worded(caption)): key for key, caption in captions.items()}
    return [(keys[cell.text], cell.row[1]) for cell in cells if cell.text in keys and cell.row[:-1] == [cell]]


def particulars_faults(front: list[Cell], result: Result, bundle: Bundle, phrases: Vocabulary) -> Iterator[str]:
    rows: dict[str, list[str]] = defaultdict(list)
    for name, value in _captioned(front, PARTICULARS):
        rows[name].append(value.text)
    store_titles = [value["title"] for value in bundle.result["store"].values()]
    store_numbers = [value.value for value in result.store.values() if isinstance(value.value, float)]
    for name, texts in _particulars(result, bundle).items():
        own = Vocabulary([*texts, *store_titles], store_numbers if name == "store" else (), phrases)
        for text in texts:
            if not any(squeezed(text) in squeezed(row) for row in rows[name]):
                yield f"'{text[:60]}' is not among the particulars"
        yield from (f"the particulars say '{row[:60]}'" for row in rows[name] if not own.explains(row))


def fiche_faults(cells: list[Cell], fiche: Fiche | None) -> Iterator[str]:
    due = {caption: squeezed(text) for caption, text in fiche_rows(fiche)} if fiche else {}
    for caption, value in _captioned(cells, {caption: caption for caption in FICHE_CAPTIONS}):
        if value.key != due.get(caption):
            yield f"the fiche gives {value}"


def missing_texts(front: list[Cell], everything: list[Cell], bundle: Bundle, *, is_short: bool) -> Iterator[str]:
    """What qualifies a result must not have been left out."""
    result, issuance = bundle.result, bundle.issuance
    up_front = [issuance.number, issuance.fingerprint, issuance.approver, issuance.supersedes, issuance.reason]
    up_front.append(result["laboratory"].get("authorised_by"))
    up_front += result.get("remarks", [])
    anywhere = [
        issuance.result_sha256,
        *(file["sha256"] for file in result["inputs"] if not (is_short and file["shipped"])),
    ]
    for instrument in (result.get("rig") or {}).get("instruments", []):
        anywhere += [instrument[key] for key in ("id", "certificate", "due")]
    for test in result["tests"]:
        up_front += [test["serial"], *test["deviations"], test["procedure"]]
        anywhere += [each["message"] for each in test["findings"] if each["severity"] != "note"]
        anywhere += [*(index["caveat"] for index in test["indices"].values()), *test["notes"]]
        anywhere += test.get("taken_on_trust", [])
        if own := test.get("own_procedure"):
            anywhere += [own["sha256"], *own["differences"]]
    for texts, cells, where in ((up_front, front, "at the front"), (anywhere, everything, "printed")):
        printed = "\n".join(cell.key for cell in cells if not cell.overprinted)
        yield from (f"'{text[:60]}' is not {where}" for text in filter(None, texts) if squeezed(text) not in printed)
    if not any(squeezed(name) in cell.key for name in bundle.signer_names for cell in front):
        yield "the signer is not named"
    if not any(cell.page == 1 and cell.key == squeezed(result["product"]["model"]) for cell in front):
        yield "the model does not head the first page"
