"""The data folders that ship with the package."""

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
    return (procedures.parent if name.startswith(("reference_results/", "languages/")) else procedures) / name


def shipped(folder: str) -> dict[str, Path]:
    """The YAML files of a data folder, by id."""
    return {path.stem: path for path in sorted(data_folder(folder).glob("*.yaml"))}


def is_path(name: str) -> bool:
    """Whether a name stands for a user's own file, and not for a shipped one's id."""
    return name.lower().endswith((".yaml", ".yml", ".json"))
