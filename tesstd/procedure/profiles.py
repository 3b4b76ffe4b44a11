"""Draw profiles: the timetable of a day's hot-water use."""

import posixpath

from tesstd.documents.parse import parse_document
from tesstd.documents.schema import check_schema
from tesstd.errors import InputError, suggest
from tesstd.inputs import Inputs
from tesstd.measures.draws import Draw, DrawProfile
from tesstd.procedure.loader import is_path
from tesstd.resources import shipped
from tesstd.units import parse_quantity


def find_profile(name: str, inputs: Inputs, *, beside: str = "") -> DrawProfile:
    """A shipped profile by its id, or a laboratory's own by its path from the file `beside`."""
    if is_path(name):
        file = inputs.read(posixpath.join(posixpath.dirname(beside), name), "profile")
    elif name in shipped("procedures/profiles"):
        file = inputs.read(f"profiles/{name}.yaml", "profile", shipped=True)
    else:
        raise InputError.of(
            "unknown_profile", f"There is no draw profile '{name}'.", suggest(name, shipped("procedures/profiles"))
        )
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
