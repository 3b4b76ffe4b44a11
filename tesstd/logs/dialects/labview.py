"""LabVIEW .lvm: units and the sampling interval stand in a segment header, and X_Value counts seconds."""

from tesstd.logs.cells import to_number
from tesstd.logs.headings import Headings
from tesstd.logs.layout import Layout


def headings(layout: Layout) -> Headings | None:
    lines = {row[0]: index for index, row in enumerate(layout.above) if row}
    if "LabVIEW Measurement" not in lines or "X_Value" not in lines:
        return None
    rows = {label: layout.above[index] for label, index in lines.items()}
    found = Headings(rows["X_Value"], ["s", *rows.get("Y_Unit_Label", [])[1:]], lines["X_Value"] + 1, "LabVIEW")
    if not layout.sample[0][0] and len(rows.get("Delta_X", [])) > 1:
        interval = to_number(rows["Delta_X"][1], layout.decimal)
        found.interval = interval if 0 < interval < 1e9 else None
    return found
