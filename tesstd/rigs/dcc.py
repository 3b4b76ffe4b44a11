"""Reading a Digital Calibration Certificate (DCC), PTB's XML format, with its values in D-SI."""

import math
import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NoReturn
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

import numpy as np

from tesstd.errors import InputError, listing
from tesstd.physics.fluids import Array
from tesstd.units import CELSIUS_ZERO, Unit

_NAMESPACES = {"dcc": "https://ptb.de/dcc", "si": "https://ptb.de/si"}
_BY_HAND = "Type its `certificate`, `date`, `correction` and uncertainty into the rig file, in place of `file`."
_ASK_AGAIN = "Ask the calibration laboratory for a sound copy."
# A real certificate has a few thousand elements, and a table of a few dozen points.
_MOST_ELEMENTS = 200_000
_MOST_POINTS = 100
# As for a label that is typed into the rig file.
_LONGEST_TEXT = 300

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
}
_DIMENSIONS = {
    (1, 0, 0, 0): "temperature",
    (0, 3, 0, -1): "volume flow",
    (0, 0, 1, -1): "mass flow",
    (0, 2, 1, -3): "power",
    (0, 0, 0, 0): "ratio",
}
_FACTOR = re.compile(rf"(\\per)?(?:\\({'|'.join(_PREFIXES)}))?\\({'|'.join(_UNITS)})(?:\\tothe\{{([+-]?\d)\}})?")


@dataclass(frozen=True, kw_only=True)
class DigitalCertificate:
    """Its arrays are in SI, in the order of rising readings."""

    number: str
    calibrated: date
    due: date | None
    identifications: list[str]
    """The serial and equipment numbers of what was calibrated."""
    dimension: str
    readings: Array
    corrections: Array
    """To be added to the readings: the reference value less the indicated one."""
    expanded_uncertainties: Array | None
    coverage_factors: Array | None


@dataclass(frozen=True, kw_only=True)
class _Column:
    unit: Unit
    values: Array
    """As written, in `unit`."""
    last_digit: Array
    uncertainties: Array | None
    coverage_factors: Array | None


def read_dcc(content: bytes, name: str) -> DigitalCertificate:
    return _Reader(_parse(content, name), name).certificate()


def _parse(content: bytes, name: str) -> Element:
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
            refuse(f"The file passes the limit of {_MOST_ELEMENTS} XML elements.", _BY_HAND)
        builder.start(qualified(tag), attributes)

    def document_type(*_: object) -> None:
        refuse("The file declares a document type (DOCTYPE), which a calibration certificate never needs.", _ASK_AGAIN)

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


def _unit(spelling: str) -> Unit | None:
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


def _of_type(elements: list[Element], kind: str) -> list[Element]:
    return [element for element in elements if kind in element.get("refType", "").split()]


@dataclass
class _Reader:
    root: Element
    name: str

    def certificate(self) -> DigitalCertificate:
        if self.root.tag != f"{{{_NAMESPACES['dcc']}}}digitalCalibrationCertificate":
            self._refuse("This XML file is not a Digital Calibration Certificate.")
        reference, indicated, error = self._table()
        readings, errors, error_unit = self._errors(reference, indicated, error)
        if len(set(readings.tolist())) < len(readings):
            self._refuse("Two points of its table are at the same reading.")
        order = readings.argsort()
        expanded = factors = None
        # That of the reference values is only a part of the calibration's uncertainty.
        for column, unit in ((indicated, indicated.unit.factor if indicated else None), (error, error_unit)):
            if column and unit is not None and column.uncertainties is not None and column.coverage_factors is not None:
                expanded, factors = (column.uncertainties * unit)[order], column.coverage_factors[order]
        recalibrations = _of_type(self.root.findall(".//dcc:statement[dcc:date]", _NAMESPACES), "basic_recalibration")
        items = self.root.findall("dcc:administrativeData/dcc:items//dcc:identification/dcc:value", _NAMESPACES)
        core, scale = "dcc:administrativeData/dcc:coreData/dcc:", reference or indicated
        assert scale
        return DigitalCertificate(
            number=self._text(self.root, core + "uniqueIdentifier"),
            calibrated=self._date(self.root, core + "endPerformanceDate"),
            due=self._date(recalibrations[0], "dcc:date") if recalibrations else None,
            identifications=[" ".join(item.text.split()) for item in items if item.text],
            dimension=scale.unit.dimension,
            readings=readings[order],
            corrections=-errors[order],
            expanded_uncertainties=expanded,
            coverage_factors=factors,
        )

    def _table(self) -> list[_Column | None]:
        """The reference values, the indicated values and the errors. Any two of them give the third."""
        kinds = ("basic_referenceValue", "basic_measuredValue", "basic_measurementError")
        results = "dcc:measurementResults/dcc:measurementResult/dcc:results/dcc:result/dcc:data"
        quantities = [
            quantity
            for below in ("/dcc:quantity", "/dcc:list/dcc:quantity", "/dcc:list/dcc:list/dcc:quantity")
            for quantity in self.root.findall(results + below, _NAMESPACES)
        ]
        found = [_of_type(quantities, kind) for kind in kinds]
        if any(len(each) > 1 for each in found):
            self._refuse("It holds several tables of results, such as before and after an adjustment.")
        if sum(map(len, found)) < 2:
            self._refuse("It holds no table of reference values with indicated values or measurement errors.")
        columns = [self._column(each[0]) if each else None for each in found]
        if len({len(column.values) for column in columns if column}) > 1:
            self._refuse("The columns of its table differ in length.", _ASK_AGAIN)
        dimensions = {column.unit.dimension for column in columns[:2] if column}
        error_fits = not columns[2] or columns[2].unit.dimension in {*dimensions, "ratio"}
        if len(dimensions) > 1 or "ratio" in dimensions or not error_fits:
            self._refuse("Its table does not compare a temperature, a flow or a power with a reference of that kind.")
        return columns

    def _errors(
        self, reference: _Column | None, indicated: _Column | None, error: _Column | None
    ) -> tuple[Array, Array, Array | None]:
        """The readings, their errors (indicated less reference), and what one unit of the error column is in SI."""
        true, read = (column.unit.to_si(column.values) if column else None for column in (reference, indicated))
        if not error:
            assert true is not None and read is not None
            return read, read - true, None
        unit = np.full(len(error.values), error.unit.factor)
        if error.unit.dimension == "ratio":
            if true is None or (reference and reference.unit.dimension == "temperature"):
                self._refuse("Its errors are relative, and it is not clear to what.")
            unit *= true
        errors = error.values * unit
        if reference and indicated and true is not None and read is not None:
            rounding = error.last_digit * np.abs(unit) + sum(
                column.last_digit * column.unit.factor for column in (reference, indicated)
            )
            # Rounding moves each value by half of its last digit at most. More than that may be a reversed sign.
            if (np.abs(read - true - errors) > rounding / 2 + 1e-9 * np.abs(true)).any():
                self._refuse("Its measurement errors are not the indicated values less the reference values.")
        if read is None:
            assert true is not None
            read = true + errors
        return read, errors, unit

    def _column(self, quantity: Element) -> _Column:
        """Of a quantity that is given in several units, the first that is known here."""
        spellings = []
        for holder in (quantity, *quantity.findall("si:hybrid", _NAMESPACES)):
            for tag, suffix in (("si:realListXMLList", "XMLList"), ("si:real", "")):
                for real in holder.findall(tag, _NAMESPACES):
                    spellings.append(
                        " ".join(dict.fromkeys(real.findtext(f"si:unit{suffix}", "", _NAMESPACES).split()))
                    )
                    if spellings[-1] and (unit := _unit(spellings[-1])):
                        return self._values(real, suffix, unit)
        units = listing((spelling[:60] for spelling in spellings), 3) or "a form that is not read here"
        message = f"Its table is in {units}. Only temperatures, flows and powers with one unit per column are read."
        raise InputError.of("calibration_unreadable", message, _BY_HAND, file=self.name)

    def _values(self, real: Element, suffix: str, unit: Unit) -> _Column:
        def numbers(*tags: str, length: int | None = None) -> Array | None:
            words = next(filter(None, (real.findtext(f".//si:{tag}{suffix}", "", _NAMESPACES) for tag in tags)), "")
            return self._numbers(words.split(), length) if words.strip() else None

        values = numbers("value")
        if values is None:
            self._refuse("A column of its table is empty.", _ASK_AGAIN)
        uncertainties = numbers("uncertainty", "valueExpandedMU", length=len(values))
        factors = numbers("coverageFactor", length=len(values))
        if uncertainties is None:
            uncertainties, factors = numbers("valueStandardMU", "standardUnc", length=len(values)), np.ones(len(values))
        if uncertainties is not None and (factors is None or (factors < 1).any() or (uncertainties < 0).any()):
            self._refuse("Its uncertainty is negative, or lacks a coverage factor of at least 1.", _ASK_AGAIN)
        words = real.findtext(f".//si:value{suffix}", "", _NAMESPACES).split()
        return _Column(
            unit=unit,
            values=values,
            last_digit=np.array([10.0 ** int(Decimal(word).as_tuple().exponent) for word in words]),
            uncertainties=uncertainties,
            coverage_factors=factors,
        )

    def _numbers(self, words: list[str], length: int | None) -> Array:
        """A list of one item applies to every point."""
        if len(words) > _MOST_POINTS:
            self._refuse(f"Its table has {len(words)} points; the limit is {_MOST_POINTS}.")
        for word in words:
            if not re.fullmatch(r"[+-]?(\d{1,20}(\.\d{0,30})?|\.\d{1,30})([eE][+-]?0?[012]?\d)?", word):
                self._refuse(f"'{word[:40]}' in its table is not a number.", _ASK_AGAIN)
        if length and len(words) not in (1, length):
            self._refuse("The columns of its table differ in length.", _ASK_AGAIN)
        return np.resize(np.array(words, float), length or len(words))

    def _text(self, parent: Element, path: str) -> str:
        text = " ".join(parent.findtext(path, "", _NAMESPACES).split())
        if not 0 < len(text) <= _LONGEST_TEXT:
            self._refuse(f"Its {path.rpartition(':')[2]} is missing, or is too long.", _ASK_AGAIN)
        return text

    def _date(self, parent: Element, path: str) -> date:
        text = self._text(parent, path)
        try:
            return date.fromisoformat(text[:10])
        except ValueError:
            self._refuse(f"Its {path.rpartition(':')[2]}, '{text}', is not a date.", _ASK_AGAIN)

    def _refuse(self, message: str, remedy: str = _BY_HAND) -> NoReturn:
        raise InputError.of("calibration_unreadable", message, remedy, file=self.name)
