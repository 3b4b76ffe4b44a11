"""The published stores that a procedure's results are shown beside."""

from tesstd.documents.document import Document
from tesstd.documents.shipped_data import read_table, reference_table
from tesstd.errors import suggest
from tesstd.inputs import Inputs
from tesstd.procedure.model import Procedure
from tesstd.resources import shipped
from tesstd.units import UnitError, parse_quantity


def check_references(procedure: Procedure, document: Document, inputs: Inputs) -> None:
    """Each pairing must join one of our values with a published one of the same dimension."""
    for number, entry in enumerate(procedure.references):
        if entry["id"] not in shipped("reference_results"):
            message = f"There are no reference results '{entry['id']}'."
            document.fault(
                ("references", number), "unknown_name", message, suggest(entry["id"], shipped("reference_results"))
            )
            continue
        stores = read_table(reference_table(entry["id"]), inputs)["stores"]
        printed = {key: figure["printed"] for store in stores for key, figure in store["figures"].items()}
        stated = {key: value for store in stores for key, value in store["conditions"].items()}
        for section, ours, theirs in (
            ("indices", procedure.indices, printed),
            ("conditions", procedure.terms | procedure.indices, stated),
        ):
            for name, key in entry.get(section, {}).items():
                path = ("references", number, section, name)
                if name not in ours:
                    document.fault(path, "unknown_name", f"'{name}' is not defined for this use.", suggest(name, ours))
                elif key not in theirs:
                    document.fault(
                        path, "unknown_name", f"'{key}' is not among these reference results.", suggest(key, theirs)
                    )
                elif (unit := ours[name].unit) and theirs[key] is not None:
                    try:
                        parse_quantity(theirs[key], unit.dimension)
                    except UnitError as error:
                        document.fault(
                            path, "wrong_dimension", error.message, "Pair only values of the same dimension."
                        )
