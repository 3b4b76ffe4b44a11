"""Reading a Digital Calibration Certificate (DCC), PTB's XML format, with its values in D-SI."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field, fields, replace
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple, NoReturn
from xml.etree.ElementTree import Element

import numpy as np

from tesstd.errors import InputError, listing
from tesstd.physics.fluids import Array
from tesstd.rigs.dcc_syntax import ASK_AGAIN, BY_HAND, d_si_unit, parse_xml
from tesstd.units import Unit
from tesstd.version import METHOD_VERSION, SKIPS_NO_CALIBRATED_UNCERTAINTY

_NAMESPACES = {"dcc": "https://ptb.de/dcc", "si": "https://ptb.de/si"}
_SEVERAL_TABLES = "It holds several tables of results."
_BAD_UNCERTAINTY = "Its uncertainty is negative, or lacks a coverage factor of at least 1."
# A real table has a few dozen points.
_MOST_POINTS = 100
# As for a label that is typed into the rig file.
_LONGEST_TEXT = 300
_KINDS = ("basic_referenceValue", "basic_measuredValue", "basic_measurementError")
_RESULTS = "dcc:measurementResults/dcc:measurementResult/dcc:results/dcc:result/dcc:data"
_USUAL_COVERAGE = 2.0
# One uncertainty, stated twice to two digits, may differ by this share.
_ROUNDED_BY = 0.1
_UNCERTAINTY = re.compile(r"(?i:uncertain|unsicher|incertitude|coverage)|Unc(?![a-z])|MU(XMLList)?$")
# What these hold is the uncertainty of the room or of the standards, which the calibration's own includes.
_ON_OTHER_THINGS = ("influenceConditions", "measuringEquipments", "usedMethods", "usedSoftware")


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
    coverage_assumed: bool = False
    """Whether a relative uncertainty names no coverage factor, and the usual one was taken."""
    skips_uncertainty: bool = False
    """Whether its results hold an uncertainty that the one above is not known to cover."""


@dataclass(frozen=True, kw_only=True)
class _Column:
    unit: Unit
    values: Array
    """As written, in `unit`."""
    last_digit: Array
    uncertainties: Array | None
    coverage_factors: Array | None
    relative: Array | None = None
    """Its relative uncertainty, as a fraction."""
    relative_coverage: Array | None = None


class _Stated(NamedTuple):
    """An expanded uncertainty at each point, in SI."""

    expanded: Array
    factors: Array
    coverage_assumed: bool = False


def _stated(column: _Column, unit: Array | float, readings: Array) -> list[_Stated]:
    """Return a column's uncertainties, the absolute one first. A relative one is a share of the reading."""
    found = []
    if column.uncertainties is not None and column.coverage_factors is not None:
        found.append(_Stated(column.uncertainties * unit, column.coverage_factors))
    if column.relative is not None:
        factors = found[0].factors if found and column.relative_coverage is None else column.relative_coverage
        usual = np.full(len(readings), _USUAL_COVERAGE)
        found.append(
            _Stated(column.relative * np.abs(readings), usual if factors is None else factors, factors is None)
        )
    return found


def _covers(used: _Stated | None, other: _Stated) -> bool:
    if used is None:
        return False
    return bool((other.expanded / other.factors <= (1 + _ROUNDED_BY) * used.expanded / used.factors).all())


def read_dcc(content: bytes, name: str, method: int = METHOD_VERSION) -> DigitalCertificate:
    return _Reader(parse_xml(content, name), name, method >= SKIPS_NO_CALIBRATED_UNCERTAINTY).certificate()


def _of_type(elements: list[Element], kind: str) -> list[Element]:
    return [element for element in elements if kind in element.get("refType", "").split()]


def _mentions_uncertainty(element: Element, besides: Collection[Element] = ()) -> bool:
    tag = element.tag.rpartition("}")[2]
    if tag in _ON_OTHER_THINGS or element in besides:
        return False
    names = element.findall("dcc:name/dcc:content", _NAMESPACES) if tag == "quantity" else []
    words = (tag, element.get("refType", ""), *(name.text or "" for name in names))
    return any(map(_UNCERTAINTY.search, words)) or any(_mentions_uncertainty(child, besides) for child in element)


@dataclass
class _Reader:
    root: Element
    name: str
    skips_nothing: bool
    understood: set[Element] = field(default_factory=set)
    """The elements whose uncertainty was read."""

    def certificate(self) -> DigitalCertificate:
        if self.root.tag != f"{{{_NAMESPACES['dcc']}}}digitalCalibrationCertificate":
            self._refuse("This XML file is not a Digital Calibration Certificate.")
        reference, indicated, error = self._table()
        readings, errors, error_unit = self._errors(reference, indicated, error)
        if len(set(readings.tolist())) < len(readings):
            self._refuse("Two points of its table are at the same reading.")
        order = readings.argsort()
        of_reference, *of_instrument = (
            _stated(column, column.unit.factor if unit is None else unit, readings) if column else []
            for column, unit in ((reference, None), (indicated, None), (error, error_unit))
        )
        # That of the reference values is only a part of the calibration's uncertainty.
        used = next((stated[0] for stated in reversed(of_instrument) if stated), None)
        skipped = any(not _covers(used, each) for stated in (of_reference, *of_instrument) for each in stated) or any(
            _mentions_uncertainty(data, self.understood) for data in self.root.findall(_RESULTS, _NAMESPACES)
        )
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
            expanded_uncertainties=used.expanded[order] if used else None,
            coverage_factors=used.factors[order] if used else None,
            coverage_assumed=bool(used and used.coverage_assumed),
            skips_uncertainty=skipped and self.skips_nothing,
        )

    def _table(self) -> list[_Column | None]:
        """The reference values, the indicated values and the errors. Any two of them give the third."""
        quantities = [
            quantity
            for below in ("/dcc:quantity", "/dcc:list/dcc:quantity", "/dcc:list/dcc:list/dcc:quantity")
            for quantity in self.root.findall(_RESULTS + below, _NAMESPACES)
        ]
        found = [_of_type(quantities, kind) for kind in _KINDS]
        if any(len(each) > 1 for each in found) and not self._has_a_list_for_each_point(found):
            self._refuse(_SEVERAL_TABLES)
        if sum(map(bool, found)) < 2:
            self._refuse("It holds no table of reference values with indicated values or measurement errors.")
        columns = [self._joined(list(map(self._column, each))) if each else None for each in found]
        if len({len(column.values) for column in columns if column}) > 1:
            self._refuse("The columns of its table differ in length.", ASK_AGAIN)
        # The same reference value in two lists is one point before and after an adjustment.
        if columns[0] and len(set(columns[0].values.tolist())) < len(found[0]):
            self._refuse(_SEVERAL_TABLES)
        dimensions = {column.unit.dimension for column in columns[:2] if column}
        error_fits = not columns[2] or columns[2].unit.dimension in {*dimensions, "ratio"}
        if len(dimensions) > 1 or "ratio" in dimensions or not error_fits:
            self._refuse("Its table does not compare a temperature, a flow or a power with a reference of that kind.")
        return columns

    def _has_a_list_for_each_point(self, found: list[list[Element]]) -> bool:
        quantities = {quantity for each in found for quantity in each}
        parents = (*self.root.findall(_RESULTS, _NAMESPACES), *self.root.findall(f"{_RESULTS}/dcc:list", _NAMESPACES))
        for parent in parents:
            points = [each for each in parent.findall("dcc:list", _NAMESPACES) if quantities & set(each)]
            if len(points) > 1 and quantities <= {child for point in points for child in point}:
                is_one_row = all(
                    len(set(each) & set(point)) == 1 for each in found if each for point in points[: _MOST_POINTS + 1]
                )
                return is_one_row and not any("adjust" in point.get("refType", "").lower() for point in points)
        return False

    def _joined(self, points: list[_Column]) -> _Column:
        """Make one column of those that hold a point each."""
        if len(points) == 1:
            return points[0]
        if len(points) > _MOST_POINTS:
            self._refuse(f"Its table has {len(points)} points; the limit is {_MOST_POINTS}.")
        if any(len(point.values) > 1 or point.unit != points[0].unit for point in points):
            self._refuse(_SEVERAL_TABLES)
        joined: dict[str, Any] = {}
        for name in (each.name for each in fields(_Column) if each.name != "unit"):
            given = [part for point in points if (part := getattr(point, name)) is not None]
            if 0 < len(given) < len(points):
                self._refuse("Its points do not all state their uncertainty in the same way.")
            joined[name] = np.concatenate(given) if given else None
        return replace(points[0], **joined)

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
                    if spellings[-1] and (unit := d_si_unit(spellings[-1])):
                        column = self._values(real, suffix, unit)
                        if column.uncertainties is not None:
                            # The other units of a hybrid repeat the same uncertainty.
                            self.understood.add(real if holder is quantity else holder)
                        return self._with_relative(column, quantity) if self.skips_nothing else column
        units = listing((spelling[:60] for spelling in spellings), 3) or "a form that is not read here"
        message = f"Its table is in {units}. Only temperatures, flows and powers with one unit per column are read."
        raise InputError.of("calibration_unreadable", message, BY_HAND, file=self.name)

    def _with_relative(self, column: _Column, quantity: Element) -> _Column:
        """A share of a temperature is left unread, since it may count from 0 °C or from 0 K."""
        for tag, suffix in (("XmlList", "XMLList"), ("Single", "")):
            real = quantity.find(f"dcc:relativeUncertainty/dcc:relativeUncertainty{tag}", _NAMESPACES)
            if real is None or column.unit.dimension == "temperature":
                continue
            shares, units, factors = (
                real.findtext(f".//si:{name}{suffix}", "", _NAMESPACES).split()
                for name in ("value", "unit", "coverageFactor")
            )
            unit = d_si_unit(units[0]) if len(set(units)) == 1 else None
            if not (shares and unit and unit.dimension == "ratio"):
                continue
            relative = self._numbers(shares, len(column.values)) * unit.factor
            coverage = self._numbers(factors, len(column.values)) if factors else None
            if (relative < 0).any() or (coverage is not None and (coverage < 1).any()):
                self._refuse(_BAD_UNCERTAINTY, ASK_AGAIN)
            self.understood.update(quantity.findall("dcc:relativeUncertainty", _NAMESPACES))
            return replace(column, relative=relative, relative_coverage=coverage)
        return column

    def _values(self, real: Element, suffix: str, unit: Unit) -> _Column:
        def numbers(*tags: str, length: int | None = None) -> Array | None:
            words = next(filter(None, (real.findtext(f".//si:{tag}{suffix}", "", _NAMESPACES) for tag in tags)), "")
            return self._numbers(words.split(), length) if words.strip() else None

        values = numbers("value")
        if values is None:
            self._refuse("A column of its table is empty.", ASK_AGAIN)
        uncertainties = numbers("uncertainty", "valueExpandedMU", length=len(values))
        factors = numbers("coverageFactor", length=len(values))
        if uncertainties is None:
            uncertainties, factors = numbers("valueStandardMU", "standardUnc", length=len(values)), np.ones(len(values))
        if uncertainties is not None and (factors is None or (factors < 1).any() or (uncertainties < 0).any()):
            self._refuse(_BAD_UNCERTAINTY, ASK_AGAIN)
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
                self._refuse(f"'{word[:40]}' in its table is not a number.", ASK_AGAIN)
        if length and len(words) not in (1, length):
            self._refuse("The columns of its table differ in length.", ASK_AGAIN)
        return np.resize(np.array(words, float), length or len(words))

    def _text(self, parent: Element, path: str) -> str:
        text = " ".join(parent.findtext(path, "", _NAMESPACES).split())
        if not 0 < len(text) <= _LONGEST_TEXT:
            self._refuse(f"Its {path.rpartition(':')[2]} is missing, or is too long.", ASK_AGAIN)
        return text

    def _date(self, parent: Element, path: str) -> date:
        text = self._text(parent, path)
        try:
            return date.fromisoformat(text[:10])
        except ValueError:
            self._refuse(f"Its {path.rpartition(':')[2]}, '{text}', is not a date.", ASK_AGAIN)

    def _refuse(self, message: str, remedy: str = BY_HAND) -> NoReturn:
        raise InputError.of("calibration_unreadable", message, remedy, file=self.name)
