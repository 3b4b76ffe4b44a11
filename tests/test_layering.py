"""The order of docs/architecture.md holds for every import, also for one inside a function."""

import ast
import re

import pytest
from rig import ROOT

SOURCE = ROOT / "tesstd"
_TABLE = (ROOT / "docs" / "architecture.md").read_text("utf-8").partition("\n## ")[0]
ORDER = [name for cell in re.findall(r"^\| (`.*?) \|", _TABLE, re.MULTILINE) for name in re.findall(r"\w+", cell)]


def imported_by(part):
    modules = []
    for path in [*(SOURCE / part).rglob("*.py"), *SOURCE.glob(f"{part}.py")]:
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.ImportFrom):
                modules += [f"{node.module}.{each.name}" for each in node.names]
            elif isinstance(node, ast.Import):
                modules += [f"{each.name}.__init__" for each in node.names]
    return {name.split(".")[1] for name in modules if name.startswith("tesstd.")} - {part}


def test_the_table_lists_every_package_and_module():
    parts = [
        *(path.parent.name for path in SOURCE.glob("*/__init__.py")),
        *(path.stem for path in SOURCE.glob("[!_]*.py")),
    ]
    assert sorted(ORDER) == sorted(parts)


@pytest.mark.parametrize("part", ORDER)
def test_a_part_imports_only_from_those_before_it(part):
    assert imported_by(part) <= set(ORDER[: ORDER.index(part)])


def test_the_general_parts_know_nothing_of_stores():
    assert imported_by("physics") == set()
    for part in ("logs", "documents", "signatures", "spreadsheets"):
        assert imported_by(part).isdisjoint({"physics", "record", "channels", "result"}), part
