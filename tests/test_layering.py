import re

import pytest
from rig import ROOT

ORDER = re.findall(r"^\| `(\w+)` \|", (ROOT / "docs" / "architecture.md").read_text("utf-8"), re.MULTILINE)


@pytest.mark.parametrize("package", sorted(path.parent.name for path in (ROOT / "tesstd").glob("*/__init__.py")))
def test_a_package_imports_only_from_those_above_it(package):
    source = "".join(path.read_text("utf-8") for path in (ROOT / "tesstd" / package).rglob("*.py"))
    imported = set(re.findall(r"from tesstd\.(\w+)", source))
    assert not imported & set(ORDER[ORDER.index(package) + 1 :])
    assert package != "physics" or imported == {"physics"}
    assert package not in ("documents", "signatures") or imported & set(ORDER) == {package}
