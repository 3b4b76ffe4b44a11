"""The data folders that ship with the package."""

import re
from importlib.resources import files
from pathlib import Path


def data_folder(name: str) -> Path:
    """A top-level data folder: inside the package when installed from a wheel, beside it in a checkout."""
    package = Path(str(files("tesstd")))
    packed = package / "_data"
    return (packed if packed.is_dir() else package.parent) / name


def shipped_path(name: str) -> Path:
    """A shipped file that a result may rest on, by the name under which a certificate lists it."""
    procedures = data_folder("procedures")
    identifier, _, version = name.removesuffix(".yaml").partition("@")
    if version and version in shipped_versions(identifier):
        return shipped_versions(identifier)[version]
    return (procedures.parent if name.startswith(("reference_results/", "languages/")) else procedures) / name


def shipped_versions(identifier: str) -> dict[str, Path]:
    """Return each version of a shipped procedure, in its latest wording. An input names one `ID@VERSION.yaml`."""
    procedures = data_folder("procedures")
    releases = sorted(
        procedures.glob("superseded/*"), key=lambda folder: [int(part) for part in folder.name.split(".")]
    )
    paths = [path for folder in (*releases, procedures) if (path := folder / f"{identifier}.yaml").is_file()]
    return {version: path for path in paths for version in re.findall(r"(?m)^version: (\S+)", path.read_text("utf-8"))}


def shipped(folder: str) -> dict[str, Path]:
    """The YAML files of a data folder, by id."""
    return {path.stem: path for path in sorted(data_folder(folder).glob("*.yaml"))}


def is_path(name: str) -> bool:
    """Whether a name stands for a user's own file, and not for a shipped one's id."""
    return name.lower().endswith((".yaml", ".yml", ".json"))
