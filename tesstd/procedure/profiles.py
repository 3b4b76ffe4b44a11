"""Draw profiles: the timetable of a day's hot-water use."""

from tesstd.documents.parse import parse_document
from tesstd.documents.schema import check_schema
from tesstd.inputs import Inputs
from tesstd.measures.draws import Draw, DrawProfile
from tesstd.procedure.includes import read_named
from tesstd.units import parse_quantity


def find_profile(name: str, inputs: Inputs, *, beside: str = "") -> DrawProfile:
    """A shipped profile by its id, or a laboratory's own by its path from the file `beside`."""
    file = read_named(name, inputs, role="profile", folder="profiles", what="draw profile", beside=beside)
    document = parse_document(file.content, file.name)
    if not file.known_sound:
        check_schema(document, "profile")
    document.raise_faults()
    draws = []
    for draw in document.data["draws"]:
        hours, minutes = map(int, draw["at"].split(":"))
        draws.append(
            Draw(
                hours * 3600 + minutes * 60,
                parse_quantity(draw["volume"], "volume"),
                parse_quantity(draw["flow"], "volume flow"),
                (draw["volume"], draw["flow"]),
            )
        )
    return DrawProfile(
        document.data["title"], document.data.get("source", ""), tuple(draws), document.data.get("first_cluster", 0)
    )
