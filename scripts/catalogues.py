"""Bring languages/*.po up to date with the messages in the source and the texts of the shipped procedures.

`python scripts/catalogues.py fr` starts a catalogue for another language.
"""

import ast
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import yaml
from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

import tesstd
from tesstd.inputs import Inputs
from tesstd.logs.clocks.dates import MONTH_NAMES
from tesstd.procedure.loader import find_procedure
from tesstd.procedure.model import Procedure
from tesstd.resources import data_folder, shipped

SOURCE = Path(tesstd.__file__).parent
# How many templates follow the id.
_DEFINERS = {"Message": 1, "translate": 1, "Plural": 2}
_ADVICE = "# Translators: "
# Words that a submission types or that a measure gives, and that a page prints in the reader's language.
_WORDS = (
    *("yes", "no", "none", "with", "without", "hot", "cold", "continuous-linear"),
    *("exhausted", "not exhausted"),
    *("charge", "discharge", "tap", "propylene glycol", "ethylene glycol"),
    *("encoding", "separator", "decimal", "header line", "first data line", "missing values"),
    *("comma", "point", "semicolon", "tab", "pipe", "space"),
    *MONTH_NAMES,
)


@dataclass(frozen=True)
class Definition:
    id: str
    templates: tuple[str, ...]
    arguments: frozenset[str]
    file: str
    advice: str | None


def definitions() -> Iterator[Definition]:
    for path in sorted(SOURCE.rglob("*.py")):
        source = path.read_text("utf-8")
        lines = source.splitlines()
        for node in ast.walk(ast.parse(source)):
            if not (isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in _DEFINERS):
                continue
            texts = [str(each.value) for each in node.args if isinstance(each, ast.Constant)]
            if len(texts) == 1 + _DEFINERS[node.func.id]:
                above = lines[node.lineno - 2].strip()
                yield Definition(
                    id=texts[0],
                    templates=tuple(texts[1:]),
                    arguments=frozenset(keyword.arg or "**" for keyword in node.keywords),
                    file=path.relative_to(SOURCE.parent).as_posix(),
                    advice=above.removeprefix(_ADVICE) if above.startswith(_ADVICE) else None,
                )


@cache
def english_messages() -> dict[str, list[str]]:
    return {each.id: list(each.templates) for each in definitions()}


def _printed(procedure: Procedure) -> Iterator[str]:
    yield from (procedure.title, procedure.source, *procedure.notes)
    for group in (procedure.phases, procedure.terms, procedure.indices, procedure.budget, procedure.parameters):
        yield from (each.title for each in group.values())
    yield from (word for parameter in procedure.parameters.values() for word in parameter.choices if word.islower())
    yield from (each.text for each in (*procedure.assumptions.values(), *procedure.deviations.values()))
    yield from (chart["title"] for chart in procedure.charts)
    for table in procedure.tables.values():
        yield from (table.title, *(column.title for column in table.columns.values()))
    for condition in procedure.conditions.values():
        yield from (condition.title, *(check.title for check in condition.checks))
        yield from filter(None, vars(condition.remedy).values())
    for pairing in procedure.references:
        reference = yaml.safe_load(shipped("reference_results")[pairing["id"]].read_bytes())
        yield from filter(None, (reference.get("note"), *(store["name"] for store in reference["stores"])))


@cache
def procedures() -> list[Procedure]:
    return [find_procedure(name, Inputs(SOURCE.parent)) for name in shipped("procedures")]


@cache
def template() -> Catalog:
    """A message is found by its id, which is the entry's context. Any other text is found by its English."""
    catalogue = Catalog(project="tesstd", fuzzy=False)
    for each in sorted(definitions(), key=lambda each: each.id):
        english = each.templates if len(each.templates) > 1 else each.templates[0]
        advice = [each.advice] if each.advice else []
        catalogue.add(english, context=each.id, locations=[(each.file, 0)], auto_comments=advice)
    for text in _WORDS:
        catalogue.add(text)
    for procedure in procedures():
        for text in _printed(procedure):
            catalogue.add(text, locations=[(f"procedures/{procedure.id}.yaml", 0)])
    for entry in catalogue:
        # Babel takes "5 % of" for a printf format.
        entry.flags.discard("python-format")
    return catalogue


def update(path: Path) -> None:
    """A message that was reworded keeps its translation, marked as fuzzy until a translator has looked at it."""
    if path.exists():
        with path.open("rb") as file:
            catalogue = read_po(file, abort_invalid=True)
    else:
        catalogue = Catalog(locale=path.stem, project="tesstd", fuzzy=False)
    earlier = {entry.context or entry.id: entry for entry in catalogue if entry.id}
    for entry in earlier.values():
        catalogue.delete(entry.id, entry.context)
    for entry in template():
        if entry.id:
            due = entry.clone()
            if known := earlier.get(entry.context or entry.id):
                due.string, due.user_comments = known.string, known.user_comments
                if known.fuzzy or known.id != entry.id:
                    due.flags.add("fuzzy")
            due.flags.discard("python-format")
            catalogue[due.id] = due
    with path.open("wb") as file:
        write_po(file, catalogue, width=120, include_lineno=False)


if __name__ == "__main__":
    folder = data_folder("languages")
    for catalogue_path in {*folder.glob("*.po"), *(folder / f"{code}.po" for code in sys.argv[1:])}:
        update(catalogue_path)
