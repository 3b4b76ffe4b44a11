"""Planning a test from the workspace's form."""

from collections.abc import Mapping

from tesstd.errors import InputError
from tesstd.planning.plans import Plan, make_plans
from tesstd.planning.tanks import chosen_tank
from tesstd.procedure.loader import find_procedure
from tesstd.resources import shipped
from tesstd.workspace.creation import with_unit
from tesstd.workspace.folder import ConfinedInputs, Folder
from tesstd.workspace.forms import refusal


def planned(folder: Folder, fields: Mapping[str, str]) -> tuple[str, list[Plan]]:
    """Return a heading, and the plans."""
    if not (names := [name for name in shipped("procedures") if name in fields]):
        raise refusal("procedures", "missing_key", "No procedure is chosen.", "Tick those that you might run.")
    tank = chosen_tank(None, *(with_unit(fields, key) for key in ("volume", "height", "loss")))
    if "name" not in (rig := folder.data(fields.get("rig", ""))):
        raise InputError.of("not_a_document", "This is not a rig file.", "Choose a rig.", file=fields["rig"])
    inputs = ConfinedInputs(folder, "plan")
    known = [key for name in names for key in find_procedure(name, inputs).parameters]
    plans = make_plans(
        names,
        fields["rig"],
        tank,
        inputs,
        parameters={key: fields[key] for key in known if fields.get(key)},
        interval=with_unit(fields, "interval"),
        noise=with_unit(fields, "noise"),
        volume_tolerance=with_unit(fields, "volume_tolerance"),
    )
    return f"{tank.title}, on the rig {rig['name']}", plans
