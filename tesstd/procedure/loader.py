"""Finding a procedure's file, and for a laboratory's own the shipped one that it is held against."""

import hashlib
from contextlib import suppress
from dataclasses import replace

from tesstd.documents.schema import check_schema
from tesstd.errors import InputError, suggest
from tesstd.inputs import InputFile, Inputs
from tesstd.procedure.building import Builder
from tesstd.procedure.extending import read_whole
from tesstd.procedure.model import (
    Procedure,
)
from tesstd.procedure.profiles import find_profile
from tesstd.resources import is_path, shipped
from tesstd.version import COMPARES_OWN_PROCEDURES

_LEAST_SHARED_INDICES = 0.5


def find_procedure(name: str, inputs: Inputs) -> Procedure:
    """A shipped procedure by its id, or a laboratory's own by its path."""
    if is_path(name):
        return load_procedure(inputs.read(name, "procedure"), inputs)
    if name.lower() not in shipped("procedures"):
        remedy = (
            f"{suggest(name, shipped('procedures'))} A procedure of your own is given as the path of its YAML file."
        )
        raise InputError.of("unknown_procedure", f"There is no procedure '{name}'.", remedy)
    return load_procedure(inputs.read(f"{name.lower()}.yaml", "procedure", shipped=True), inputs)


def load_procedure(file: InputFile, inputs: Inputs) -> Procedure:
    if file.shipped or inputs.method < COMPARES_OWN_PROCEDURES:
        return _load(file, inputs)[0]
    own_inputs = inputs.apart()
    procedure, base = _load(file, own_inputs)
    for name in _own_profiles(procedure):
        # A test that chooses a faulty one is told so.
        with suppress(InputError):
            find_profile(name, own_inputs, beside=file.name)
    own_files = [file, *(each for each in own_inputs.files.values() if not each.shipped and each.name != file.name)]
    digests = " ".join(each.sha256 for each in own_files)
    inputs.files |= own_inputs.files
    base_name = base.name if base else _most_alike(procedure, inputs)
    return replace(
        procedure,
        base=_load(inputs.read(base_name, "procedure", shipped=True), inputs)[0] if base_name else None,
        own_sha256=hashlib.sha256(digests.encode()).hexdigest() if own_files[1:] else file.sha256,
    )


def _load(file: InputFile, inputs: Inputs) -> tuple[Procedure, InputFile | None]:
    """Return it, and the file of the shipped procedure that it extends."""
    document, base = read_whole(file, inputs)
    if not file.known_sound:
        check_schema(document, "procedure")
        document.raise_faults()
    procedure = Builder(document).procedure(file, inputs)
    document.raise_faults()
    return procedure, base


def _own_profiles(procedure: Procedure) -> list[str]:
    of_profiles = [each for each in procedure.parameters.values() if each.kind == "profile"]
    return [name for each in of_profiles for name in (each.choices.values() or [each.default or ""]) if is_path(name)]


def _most_alike(procedure: Procedure, inputs: Inputs) -> str | None:
    """Return the name of the shipped file that a procedure is a copy of: by its id, or by most of its indices."""
    shares = {}
    for identifier in shipped("procedures"):
        # A certificate's release may not have had this one yet.
        with suppress(InputError):
            file = inputs.apart().read(f"{identifier}.yaml", "procedure", shipped=True)
            if identifier == procedure.id:
                return file.name
            theirs = read_whole(file, inputs.apart())[0].data["indices"].keys()
            shares[file.name] = len(theirs & procedure.indices.keys()) / len(theirs | procedure.indices.keys())
    best = max(shares, key=lambda name: shares[name], default=None)
    return best if best and shares[best] > _LEAST_SHARED_INDICES else None
