import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions

from rig import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
# The files that may import an extra's packages.
EXTRA_USERS = {
    "web": ("web/", "workspace/", "cli/serve.py", "cli/workspace.py"),
    "plot": ("notebook/plots.py",),
    "tdms": ("logs/containers/tdms.py",),
    "pkcs11": ("signatures/",),
}
# zoneinfo loads it on Windows, which has no timezones of its own.
NEVER_IMPORTED = {"tzdata"}


def names(requirements):
    return {re.match(r"[\w.-]+", each)[0].lower().replace("_", "-") for each in requirements}


def packages_of(extra):
    """With those of the other extras that it includes, as `tesstd[plot]`."""
    requirements = PROJECT["optional-dependencies"][extra]
    included = [name for each in requirements if each.startswith("tesstd[") for name in re.findall(r"[\[,](\w+)", each)]
    return (names(requirements) - {"tesstd"}).union(*map(packages_of, included))


def third_party_imports():
    """Each file of the package, with each distribution that it imports from."""
    distributions = packages_distributions()
    for path in (ROOT / "tesstd").rglob("*.py"):
        nodes = list(ast.walk(ast.parse(path.read_bytes())))
        modules = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
        modules += [node.module for node in nodes if isinstance(node, ast.ImportFrom) and not node.level]
        for top in {module.partition(".")[0] for module in modules} - {"tesstd", *sys.stdlib_module_names}:
            for distribution in names(distributions.get(top, [top])):
                yield path.relative_to(ROOT / "tesstd").as_posix(), distribution


def test_the_declared_packages_are_the_imported_ones():
    imports = set(third_party_imports())
    required = names(PROJECT["dependencies"])
    extras = {extra: packages_of(extra) for extra in EXTRA_USERS}

    def declared_for(file):
        return required.union(*(extras[extra] for extra, users in EXTRA_USERS.items() if file.startswith(users)))

    assert not {(file, package) for file, package in imports if package not in declared_for(file)}
    assert required.union(*extras.values()) - {package for _, package in imports} == NEVER_IMPORTED
