"""What a Digital Calibration Certificate is written in: XML within limits, and the units of D-SI."""

import math
import re
from typing import NoReturn
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

import numpy as np

from tesstd.errors import InputError
from tesstd.units import CELSIUS_ZERO, Unit

BY_HAND = "Type its `certificate`, `date`, `correction` and uncertainty into the rig file, in place of `file`."
ASK_AGAIN = "Ask the calibration laboratory for a sound copy."
# A real certificate has a few thousand.
_MOST_ELEMENTS = 200_000

_PREFIXES = {"micro": 1e-6, "milli": 1e-3, "centi": 1e-2, "deci": 1e-1, "kilo": 1e3, "mega": 1e6, "giga": 1e9}
# Each unit's size in SI, and its powers of kelvin, metre, kilogram and second.
_UNITS = {
    "kelvin": (1.0, (1, 0, 0, 0)),
    "degreecelsius": (1.0, (1, 0, 0, 0)),
    "metre": (1.0, (0, 1, 0, 0)),
    "litre": (1e-3, (0, 3, 0, 0)),
    "kilogram": (1.0, (0, 0, 1, 0)),
    "gram": (1e-3, (0, 0, 1, 0)),
    "second": (1.0, (0, 0, 0, 1)),
    "minute": (60.0, (0, 0, 0, 1)),
    "hour": (3600.0, (0, 0, 0, 1)),
    "watt": (1.0, (0, 2, 1, -3)),
    "one": (1.0, (0, 0, 0, 0)),
    "percent": (1e-2, (0, 0, 0, 0)),
    "ppm": (1e-6, (0, 0, 0, 0)),
}
_DIMENSIONS = {
    (1, 0, 0, 0): "temperature",
    (0, 3, 0, -1): "volume flow",
    (0, 0, 1, -1): "mass flow",
    (0, 2, 1, -3): "power",
    (0, 0, 0, 0): "ratio",
}
_FACTOR = re.compile(rf"(\\per)?(?:\\({'|'.join(_PREFIXES)}))?\\({'|'.join(_UNITS)})(?:\\tothe\{{([+-]?\d)\}})?")


def parse_xml(content: bytes, name: str) -> Element:
    """Entities can be declared only in a document type, so refusing that keeps out every one of them."""
    builder, parser = TreeBuilder(), expat.ParserCreate(namespace_separator="}")
    elements = 0

    def refuse(message: str, remedy: str) -> NoReturn:
        raise InputError.of("calibration_unreadable", message, remedy, file=name, line=parser.CurrentLineNumber)

    def qualified(tag: str) -> str:
        return "{" + tag if "}" in tag else tag

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal elements
        if (elements := elements + 1) > _MOST_ELEMENTS:
            refuse(f"The file passes the limit of {_MOST_ELEMENTS} XML elements.", BY_HAND)
        builder.start(qualified(tag), attributes)

    def document_type(*_: object) -> None:
        refuse("The file declares a document type (DOCTYPE), which a calibration certificate never needs.", ASK_AGAIN)

    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = document_type
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda tag: builder.end(qualified(tag))
    parser.CharacterDataHandler = builder.data
    try:
        parser.Parse(content, True)
    except (expat.ExpatError, LookupError, ValueError) as error:
        problem = expat.ErrorString(error.code) if isinstance(error, expat.ExpatError) else "unknown encoding"
        refuse(f"This is not valid XML: {problem}.", "Name the certificate's XML file, as it was issued.")
    return builder.close()


def d_si_unit(spelling: str) -> Unit | None:
    r"""A D-SI unit such as `\litre\minute\tothe{-1}`, if a channel can be in it."""
    if _FACTOR.sub("", spelling.lower()):
        return None
    size, powers = 1.0, np.zeros(4, int)
    for per, prefix, base, exponent in _FACTOR.findall(spelling.lower()):
        power = int(exponent or 1) * (-1 if per else 1)
        size *= (_PREFIXES.get(prefix, 1.0) * _UNITS[base][0]) ** power
        powers += power * np.array(_UNITS[base][1])
    dimension = _DIMENSIONS.get(tuple(powers.tolist()))
    zero = CELSIUS_ZERO if "degreecelsius" in spelling.lower() else 0.0
    return Unit(spelling, dimension, size, zero) if dimension and 0 < size < math.inf else None
