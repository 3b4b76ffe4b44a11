"""What a form calls each key of a submission or a rig file."""

from tesstd.workspace.shapes import ID, SINGLE

# By key, or by "parent.key" where a key means several things. After the colon comes a hint.
_LABELS = {
    "product": "Product", "manufacturer": "Manufacturer", "model": "Model", "serial": "Serial number",
    "description": "Description", "received": "Received on: such as 2026-03-02", "photographs": "Photograph",
    "caption": "Caption", "laboratory": "Laboratory", "name": "Name", "address": "Address", "contact": "Contact",
    "operator": "Operator", "authorised_by": "Authorised by", "accreditation": "Accreditation",
    "logo": "Logo: a PNG or JPEG file", "rig": "Rig file", "customer": "Customer",
    "supplied": "Data supplied by the customer", "store": "Store", "store.volume": "Water volume",
    "store.height": "Inside height: needed if the sensors' heights are lengths", "volume": "Volume that it stands for",
    "height": "Height above the inside bottom", "solid_heat_capacity": "Heat capacity of walls and coils",
    "heat_loss_rate": "Heat-loss rate", "coil": "Charged through a coil",
    "profile": "Temperature profile between sensors", "latent": "Phase-change material", "mass": "Mass",
    "heat": "Latent heat", "melting_point": "Melting point", "value": "Value", "ambient.value": "Noted temperature: if it was not logged",
    "standard_uncertainty": "Standard uncertainty: with its unit, or in %",
    "expanded_uncertainty": "Expanded uncertainty: with its unit, or in %", "k": "Coverage factor",
    "tolerance": "Tolerance: with its unit, or in %", "sensor_class": "Sensor class: such as Pt100 A",
    "correlation_group": "Correlation group: one name for inputs that err together",
    "correction": "Correction: added to the readings, with its unit", "correction.at": "At the reading: with its unit",
    "add": "Add: with its unit", "remarks": "Remark", "references": "File of reference results",
    "certificate": "Certificate's pages", "language": "Language", "paper": "Paper", "units": "Units",
    "tests": "Test", "procedure": "Procedure", "file": "File", "tests.file": "Log", "file.name": "File",
    "clock_offset": "Offset to add to its clock", "sheet": "Sheet", "origin": "Origin of the data",
    "date": "Date: such as 2026-03-02", "place": "Place of test", "window": "Evaluated window",
    "start": "Start: such as 295 min, or a clock time", "end": "End: such as 10 h 25 min, or a clock time",
    "explanations": "Explanations of conditions that are not met", "parameters": "Parameters",
    "deviations": "Deviation from the procedure", "fluids": "Fluids other than water", "charge": "Charge circuit",
    "discharge": "Discharge circuit", "glycol": "Glycol", "mass_fraction": "Mass fraction of glycol",
    "density": "Density", "specific_heat": "Specific heat", "reader": "How the log is read",
    "encoding": "Encoding", "separator": "Separator", "decimal": "Decimal mark",
    "header_line": "Line of the headings", "first_data_line": "First line of readings",
    "missing_values": "Code for a missing reading", "declared": "Declared values",
    "decision_rule": "Decision rule", "uncertainty": "Propagation of uncertainty", "method": "Method",
    "trials": "Monte Carlo trials", "seed": "Seed", "channels": "Channels", "time": "Clock",
    "ambient": "Ambient temperature", "layers": "Layer sensors", "layers.": "Layer sensor", "correction.": "Point",
    "charge_inlet": "Charge inlet temperature", "charge_outlet": "Charge outlet temperature",
    "charge_flow": "Charge flow rate", "discharge_inlet": "Discharge inlet temperature",
    "discharge_outlet": "Discharge outlet temperature", "discharge_flow": "Discharge flow rate",
    "tap_temperature": "Tap temperature", "tap_flow": "Tap flow rate", "electric_power": "Electric power",
    "charge_energy": "Metered charge energy", "discharge_energy": "Metered discharge energy",
    "melted_fraction": "Melted fraction", "column": "Column in the log", "unit": "Unit",
    "date_order": "Order of day, month and year", "timezone": "Time zone: such as Europe/Berlin",
    "interval": "Logging interval, if the stamps lack seconds", "year": "Year, if the stamps lack it",
    "override_date": "The logger's date was wrong", "override_unit": "The log's own unit is wrong",
    "readings": "Kind of readings", "instrument": "Instrument", "exclude": "Reason for leaving it out",
    "cumulative": "It is a counter or a scale", "wraps_at": "Rolls over at", "pulse": "One pulse stands for",
    "blank": "A blank cell means", "at": "Place of the meter", "threshold": "Readings up to this count as zero",
    "instruments": "Instrument", "calibration": "Calibration", "calibration.certificate": "Certificate number",
    "calibration.file": "Digital Calibration Certificate: an XML file", "calibration.date": "Calibrated on: such as 2026-03-02",
    "due": "Due on: such as 2027-03-02", ID: "Identifier: such as PT-07", SINGLE: "Correction: added to the readings, with its unit",
    "auto": "Find it by the procedure's rule", "unused": "Not used",
}
# These stand outside "More", together with whatever is filled in or at fault.
USUAL = {
    *("product", "manufacturer", "model", "serial", "store", "store.volume", "store.height", "tests", "name", "laboratory"),
    *("procedure", "tests.file", "origin", "date", "column", "unit", "height", "channels", "instruments", "instrument", ID),
    *("description", "calibration", "calibration.certificate", "due", "start", "end", "auto", "layers."),
}


def full_key(parent: str, key: str) -> str:
    return f"{parent}.{key}" if f"{parent}.{key}" in _LABELS else key


def label_and_hint(parent: str, key: str) -> tuple[str, str]:
    label, _, hint = _LABELS.get(full_key(parent, key), key).partition(": ")
    return label, hint
