"""Draw profiles: the timetable of a day's hot-water use."""

from typing import Any

from tesstd.documents.document import Document
from tesstd.documents.parse import parse_document
from tesstd.documents.schema import check_schema
from tesstd.inputs import Inputs
from tesstd.measures.draws import Draw, DrawProfile
from tesstd.procedure.includes import read_named
from tesstd.units import parse_quantity

_DIMENSIONS = {
    "volume": "volume",
    "energy": "energy",
    "flow": "volume flow",
    "useful_from": "temperature",
    "peak": "temperature",
}


def find_profile(name: str, inputs: Inputs, *, beside: str = "") -> DrawProfile:
    """A shipped profile by its id, or a laboratory's own by its path from the file `beside`."""
    file = read_named(name, inputs, role="profile", folder="profiles", what="draw profile", beside=beside)
    document = parse_document(file.content, file.name)
    if not file.known_sound:
        check_schema(document, "profile")
    document.raise_faults()
    draws = tuple(_draw(document, number) for number in range(len(document.data["draws"])))
    document.raise_faults()
    return DrawProfile(
        document.data["title"], document.data.get("source", ""), draws, document.data.get("first_cluster", 0)
    )


def _draw(document: Document, number: int) -> Draw:
    given = document.data["draws"][number]
    if ("volume" in given) == ("energy" in given) or ("volume" in given and given.keys() & {"useful_from", "peak"}):
        remedy = "Give `volume`; or `energy`, which may have `useful_from` and `peak`."
        document.fault(("draws", number), "bad_value", "A draw needs either a volume or an energy.", remedy)
    hours, minutes = map(int, given["at"].split(":"))
    typed = {key: str(given[key]) for key in _DIMENSIONS if key in given}
    amounts: dict[str, Any] = {key: parse_quantity(text, _DIMENSIONS[key]) for key, text in typed.items()}
    return Draw(time=hours * 3600 + minutes * 60, as_typed=typed, **amounts)
