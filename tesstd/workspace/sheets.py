"""The parts of a form that stand in tables: a few fields of each entry in a row, and its other fields folded below."""

from dataclasses import dataclass, field
from datetime import date

from tesstd.errors import counted
from tesstd.rigs.calibrations import Calibration
from tesstd.workspace.forms import Node
from tesstd.workspace.rig_columns import ColumnRow
from tesstd.workspace.shapes import ID, WORD

NOTICE_DAYS = 60
"""Time enough to send an instrument away before its calibration runs out."""


@dataclass(frozen=True)
class Row:
    entry: Node
    """With the fields that are not among the cells."""
    cells: list[Node]
    note: str = ""
    style: str = ""
    column: ColumnRow | None = field(default=None, repr=False)


def _take(entry: Node, *keys: str) -> list[Node]:
    cells = [entry.child(key) for key in keys]
    entry.children = [child for child in entry.children if not any(child is cell for cell in cells)]
    return cells


def due_in_words(calibration: Calibration | None, today: date) -> tuple[str, str]:
    """Return the text, and its style."""
    if not calibration:
        return "It has no calibration yet.", "warning"
    days, start = (calibration.due - today).days, f"Calibration {calibration.certificate} of {calibration.calibrated}"
    if days < 0:
        return f"{start} ran out on {calibration.due}.", "invalid"
    if days <= NOTICE_DAYS:
        return f"{start} falls due on {calibration.due}, in {counted(days, 'day')}.", "warning"
    return f"{start} holds until {calibration.due}.", ""


def instrument_sheet(root: Node, latest: dict[str, Calibration | None]) -> list[Row]:
    """Take the instruments out of a rig's form. Each row ends with the fields of its next calibration."""
    rows = []
    for entry in (child for child in root.children if child.path[0] == "instruments"):
        calibrations = [child for child in entry.children if child.path[-2] == "calibration"]
        following = next(each for each in calibrations if not each.is_removable)
        following.label, following.is_usual = "More about the new calibration", True
        cells = _take(entry, ID, "description", "serial", "expanded_uncertainty", "k")
        cells += _take(following, "certificate", "date", "due")
        is_known = entry.is_removable and cells[0].text in latest
        rows.append(Row(entry, cells, *(due_in_words(latest[cells[0].text], date.today()) if is_known else ())))
    root.children = [child for child in root.children if child.path[0] != "instruments"]
    return rows


def column_sheet(root: Node, columns: list[ColumnRow]) -> list[Row]:
    """Take the channels out of a rig's form, but for its clock."""
    channels = _take(root, "channels")[0]
    root.children.append(channels.child("time"))
    rows = []
    for column in columns:
        cells = _take(column.entry, "column", "unit", "instrument")
        column.entry.children = [child for child in column.entry.children if child.path[-1] != WORD]
        column.entry.is_removable = False
        lacks_unit = column.role and column.glimpse and not (cells[1].text or column.glimpse.unit)
        rows.append(
            Row(column.entry, cells, "The log gives no unit, so enter one." if lacks_unit else "", "warning", column)
        )
    shown = {id(node) for row in rows for entry in (row.entry, *row.cells) for node in entry.walk()}
    shown |= {id(node) for node in channels.child("time").walk()}
    root.faults += [fault for node in channels.walk() if id(node) not in shown for fault in node.faults]
    return rows


def layer_sheet(layers: Node) -> list[Row]:
    """Take the layer sensors out of a test's form."""
    entries = [child for child in layers.children if not child.is_field]
    layers.children = [child for child in layers.children if child.is_field]
    rows = []
    for entry in entries:
        column, reason = _take(entry, "column", "exclude")
        height = entry.child("height")
        height.label = "Uncertainty of the height"
        rows.append(Row(entry, [column, *_take(height, "value"), reason]))
    return rows
