"""A form for everything that a schema allows, and what its fields change."""

import json
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import quote

from tesstd.documents.document import Path, spell
from tesstd.errors import Finding, InputError
from tesstd.units import unit_names
from tesstd.workspace.labels import USUAL, WORKSPACE, full_key, label_and_hint
from tesstd.workspace.shapes import ID, SINGLE, WORD, Shape, part

_NUMBER_AND_UNIT = re.compile(r"([+-]?[\d.,]*\d(?:[eE][+-]?\d+)?)\s*((?![eE][+-]?\d)[^\d\s.,'].*)")
_TEXT = Shape(kind="value")
_FILE_FIELDS = {
    ("file", "name"): "log",
    ("logo",): "picture",
    ("photographs", "file"): "picture",
    ("calibration", "file"): "calibration",
    ("references",): "document",
}
_MOST_ADDED_ROWS = 500


def field_name(path: Path) -> str:
    """Without quotation marks, which a browser would change in sending the form."""
    return "".join(quote(str(step), safe="=") + "/" for step in path)


@dataclass(frozen=True)
class Offer:
    """What the files beside a document, and its procedures, offer for one of its entries."""

    suggestions: list[str] = field(default_factory=list)
    keys: dict[str, str] | None = None
    """For a block: the keys that apply, each with its label if the schema has none."""
    hint: str = ""


Offers = Callable[[Path], Offer]


@dataclass(kw_only=True)
class Node:
    path: Path
    """In the spelt-out data."""
    key: str
    """Its place as a finding names it."""
    label: str
    hint: str = ""
    shape: Shape
    children: list["Node"] = field(default_factory=list)
    text: str = ""
    unit: str = ""
    suggestions: list[str] = field(default_factory=list)
    is_usual: bool = False
    is_removable: bool = False
    is_to_be_removed: bool = False
    faults: list[str] = field(default_factory=list)

    @property
    def name(self) -> str:
        return field_name(self.path)

    @property
    def is_field(self) -> bool:
        return self.shape.kind == "value"

    @property
    def is_quantity(self) -> bool:
        """A value that may come with its uncertainty."""
        return self.shape.short_for == "value"

    @property
    def choices(self) -> dict[str, str]:
        schema = self.shape.schema
        if schema.get("type") == "boolean":
            return {"true": "yes", "false": "no"}
        return {each: each.replace("-", " ") for each in schema.get("enum", [])}

    @property
    def units(self) -> list[str]:
        schema = self.shape.schema
        if "x-quantity" not in schema or self.path[-1] == "k" or self.path[-2:-1] == ("missing_values",):
            return []
        return list(
            dict.fromkeys(
                [*(name for name in unit_names(*schema["x-quantity"]["of"]) if name != "1"), *filter(None, [self.unit])]
            )
        )

    @property
    def kind_of_file(self) -> str | None:
        """For a field that names a file: `log`, `picture`, `calibration` or `document`."""
        words = tuple(step for step in self.path if isinstance(step, str))
        return next((kind for ending, kind in _FILE_FIELDS.items() if words[-len(ending) :] == ending), None)

    def child(self, key: str) -> "Node":
        return next(child for child in self.children if child.path[-1] == key)

    @property
    def has_faults(self) -> bool:
        return any(node.faults for node in self.walk())

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    @property
    def has_content(self) -> bool:
        return any(node.text or node.faults for node in self.walk())

    @property
    def shown(self) -> list["Node"]:
        return [child for child in self.children if child.is_usual or child.has_content]

    @property
    def further(self) -> list["Node"]:
        return [child for child in self.children if not (child.is_usual or child.has_content)]


@dataclass(frozen=True)
class _Sources:
    offers: Offers
    fields: Mapping[str, str]


def build_form(shape: Shape, data: Any, offers: Offers, fields: Mapping[str, str] | None = None) -> Node:
    """`fields` are those of this form as it was sent, to which the page may have added rows."""
    root = Node(path=(), key="", label="", shape=shape)
    filled = {name: text for name, text in (fields or {}).items() if text and name.endswith("/")}
    root.children = list(_children(root, data, (), "", _Sources(offers, filled)))
    return root


def added_rows(path: Path, fields: Mapping[str, str]) -> int:
    """Return how many items of this list the sent form had, up to a limit."""
    start = field_name(path)
    numbers = [name[len(start) :].partition("/")[0] for name in fields if name.startswith(start)]
    return min(
        max((int(each) + 1 for each in numbers if re.fullmatch("[0-9]{1,6}", each)), default=0), _MOST_ADDED_ROWS
    )


def _children(parent: Node, data: Any, place: Path, word: str, sources: _Sources) -> Iterator[Node]:
    shape, entries = parent.shape, data if isinstance(data, dict) else {}
    offered = sources.offers(parent.path).keys
    keys = [*(shape.keys if offered is None else offered), *(key for key in entries if key != "format")]
    if parent.path[-2:-1] == ("instruments",):
        keys.insert(0, ID)
    for key in dict.fromkeys(keys):
        own = _TEXT if key == ID else part(shape, key) or _TEXT
        labelled = str(shape.word) if key == WORD else key
        label, hint = label_and_hint(word, labelled)
        is_usual = (
            full_key(word, labelled) in USUAL
            or key == shape.short_for
            or bool(offered and key in offered and word != "tests")
        )
        if key == shape.short_for == "value":
            label, hint = parent.label, parent.hint
        label = (offered or {}).get(key) or label
        within = place if key in (WORD, SINGLE, ID, "") else (*place, key)
        node = Node(path=(*parent.path, key), key=spell(within), label=label, hint=hint, shape=own, is_usual=is_usual)
        if own.kind in ("list", "map"):
            yield from _items(node, entries.get(key), within, key or word, sources)
        else:
            yield _filled(node, entries.get(key), within, key, sources)


def _items(whole: Node, data: Any, place: Path, word: str, sources: _Sources) -> Iterator[Node]:
    """Each item, and a blank one to add another. A further test needs its logs, and so has a page of its own."""
    items = data if isinstance(data, list) else []
    assert whole.shape.item
    is_sheet = word in ("instruments", "layers")
    blanks = [None] * max(added_rows(whole.path, sources.fields) + 1 - len(items) if is_sheet else 1, 1)
    for number, item in enumerate(items if word == "tests" else [*items, *blanks]):
        identifier = sources.fields.get(field_name((*whole.path, number, ID)), "")
        within = (*place, identifier or (item or {}).get(ID, "") if whole.shape.kind == "map" else number)
        if whole.shape.may_be_bare and len(items) == 1 and number == 0:
            within = place
        is_new = number >= len(items)
        label = f"{whole.label} {number + 1}" if len(items) > 1 else whole.label
        node = Node(
            path=(*whole.path, number),
            key=spell(within) if not is_new or number or identifier else spell(place),
            label=f"Another {whole.label.lower()}" if is_new and items else label,
            hint=whole.hint,
            shape=whole.shape.item,
            is_usual=whole.is_usual and not (is_new and items),
            is_removable=not is_new and whole.shape.item.kind == "block" and (word != "tests" or len(items) > 1),
        )
        yield _filled(node, item, within, word, sources)


def _filled(node: Node, data: Any, place: Path, word: str, sources: _Sources) -> Node:
    if not node.is_field:
        node.children = list(_children(node, data, place, word, sources))
        return node
    offer = sources.offers(node.path)
    node.text = "" if data is None else str(data).lower() if isinstance(data, bool) else str(data)
    node.suggestions = offer.suggestions or unit_names(*node.shape.schema.get("x-unit", ()))
    node.hint = offer.hint or node.hint
    if node.units and (match := _NUMBER_AND_UNIT.fullmatch(node.text)):
        node.text, node.unit = match[1], match[2]
    return node


def in_plain_words(finding: Finding) -> str:
    """At its field, a fault needs neither its key nor an example in YAML."""
    if finding.code == "missing_key" and re.match(r"'\w+' (is missing|has no value)", finding.message):
        return "This is needed."
    return f"{finding.message} {WORKSPACE.remedy(finding.remedy or '')}".replace("`", "").strip()


def place_faults(root: Node, file: str, findings: list[Finding]) -> list[Finding]:
    """Put each at the nearest field. Those of other files are given back."""

    def comparable(key: str) -> str:
        return re.sub(r"(calibration|file) #1\b", r"\1", key)

    elsewhere = []
    for finding in findings:
        key = comparable(finding.key or "") if finding.file == file else ""
        fitting = [
            node for node in root.walk() if node.key and re.match(rf"{re.escape(comparable(node.key))}( |$)", key)
        ]
        if not fitting and not (finding.line or finding.column):
            fitting = [node for node in root.walk() if node.text == finding.file and node.kind_of_file]
        if not fitting:
            elsewhere.append(finding)
            continue
        nearest = max(fitting, key=lambda node: len(node.key))
        short = [child for child in nearest.children if child.path[-1] == nearest.shape.short_for == "value"]
        (short or [nearest])[0].faults.append(in_plain_words(finding))
    return elsewhere


def _typed(node: Node, fields: Mapping[str, str]) -> tuple[str, str]:
    text = fields.get(node.name, "").replace("\r\n", "\n").strip()
    return text, fields.get(f"{node.name}unit", "") if text and node.units else ""


def _changed(root: Node, fields: Mapping[str, str]) -> Iterator[Node]:
    """By what each field held when it was shown, so that a change made elsewhere meanwhile is not undone."""
    shown = json.loads(fields.get("shown", "{}"))
    for node in root.walk():
        was_text, was_unit = shown.get(node.name, ("", ""))
        text, unit = _typed(node, fields)
        is_sent = node.name in fields or node.path[-1:] == (WORD,)
        if node.is_field and is_sent and (text != was_text.strip() or (was_unit and unit != was_unit)):
            yield node


def touched(root: Node, fields: Mapping[str, str]) -> list[Path]:
    removed = [node for node in root.walk() if node.is_removable and f"{node.name}remove" in fields]
    return [node.path for node in (*_changed(root, fields), *removed)]


def as_shown(root: Node) -> str:
    return json.dumps({node.name: (node.text, node.unit) for node in root.walk() if node.text})


def show_typed(root: Node, fields: Mapping[str, str]) -> None:
    """After a refusal to save, the form keeps what was typed."""
    for node in list(_changed(root, fields)):
        node.text, node.unit = _typed(node, fields)
    for node in root.walk():
        node.is_to_be_removed = f"{node.name}remove" in fields


def apply_fields(root: Node, fields: Mapping[str, str], data: Any) -> None:
    changed = list(_changed(root, fields))
    for node in changed:
        put(data, node.path, _value(node, *_typed(node, fields)))
    # Typing a window's start means that it is no longer found by the rule, though that box is still ticked.
    typed_into = [node.path for node in changed if fields.get(node.name)]
    for word in (node for node in root.walk() if node.path[-1:] == (WORD,) and node.text):
        if any(path[: len(word.path) - 1] == word.path[:-1] for path in typed_into):
            put(data, word.path, None)
    for node in root.walk():
        if node.is_removable and f"{node.name}remove" in fields:
            put(data, node.path, None)


def _value(node: Node, text: str, unit: str) -> Any:
    kind = node.shape.schema.get("type")
    if kind == "boolean" and text:
        return text == "true"
    if kind in ("integer", "number") and re.fullmatch(r"\d{1,15}(\.\d{1,9})?", text):
        return float(text) if "." in text else int(text)
    return f"{text} {unit}" if unit and not _NUMBER_AND_UNIT.fullmatch(text) else text or None


def put(data: Any, path: Path, value: Any) -> None:
    """Set an entry of spelt-out data, making the blocks and lists on the way to it."""
    for step, following in zip(path, (*path[1:], None), strict=True):
        if isinstance(step, int):
            data += [None] * (step + 1 - len(data))
        needed = list if isinstance(following, int) else dict
        if following is None:
            data[step] = value
        else:
            if not isinstance(data[step] if isinstance(step, int) else data.get(step), needed):
                data[step] = needed()
            data = data[step]


def refusal(field: str, code: str, message: str, remedy: str) -> InputError:
    """Return an error that stands at a field of a form that has no file behind it."""
    return InputError([Finding(code=code, message=message, remedy=remedy, severity="error", key=field)])
