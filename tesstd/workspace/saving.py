"""Changing a submission or a rig file, and keeping the rest of it as its author wrote it, comments included."""

import copy
import hashlib
import io
import json
from collections.abc import Callable
from threading import Lock
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedBase
from ruamel.yaml.error import YAMLError

from tesstd.documents.parse import parse_document
from tesstd.errors import InputError
from tesstd.workspace import history
from tesstd.workspace.folder import Folder
from tesstd.workspace.merging import ConflictError, merged
from tesstd.workspace.rig_check import faults_of_rig
from tesstd.workspace.shapes import Shape, shape_of_document, shortened, spelt_out

_ONE_AT_A_TIME = Lock()
_OF_VALUES = ("bad_uncertainty", "calibration_conflict", "date_ambiguous", "date_unread")


def version_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def shape_for(data: dict[str, Any]) -> Shape:
    return shape_of_document("rig" if "name" in data and "tests" not in data else "submission")


def change(folder: Folder, name: str, edit: Callable[[Any], None], *, shown: bytes | None = None) -> None:
    """`edit` changes the spelt-out data in place. If it is made on the file as `shown`, later changes are kept too."""
    with _ONE_AT_A_TIME:
        content = folder.read(name)
        data = parse_document(content, name).data
        shape = shape_for(data)
        current = spelt_out(shape, data)
        base = current if shown in (None, content) else spelt_out(shape, parse_document(shown or b"", name).data)
        edit(edited := copy.deepcopy(base))
        try:
            before, after = shortened(shape, current), shortened(shape, merged(base, edited, current))
        except ConflictError:
            raise changed_elsewhere(name) from None
        if after == before:
            return
        rewritten = _rewritten(content, name, before, after)
        if not rewritten or not _says(rewritten, name, shape, after):
            message = "The file cannot be saved without changing entries that you did not touch."
            remedy = "In an editor, save it as UTF-8, remove repeated keys, and write decimals with a point."
            raise InputError.of("file_unwritable", message, remedy, file=name)
        if "tests" not in data:
            _refuse_new_faults(folder, name, content, rewritten)
        history.replace_file(folder, name, rewritten)


def changed_elsewhere(name: str) -> InputError:
    message = "An entry that you changed was changed elsewhere meanwhile, so nothing was saved."
    remedy = "Your entries are still in this form. Open the page in another tab, and enter them there."
    return InputError.of("file_changed", message, remedy, file=name)


def _refuse_new_faults(folder: Folder, name: str, before: bytes, after: bytes) -> None:
    """Many jobs rest on one rig. The faults that it has already may be mended one at a time."""
    if faults := faults_of_rig(folder, name, after):
        known = faults_of_rig(folder, name, before)
        # Mending the last fault of its form brings those of its values to light, and that is no reason to refuse.
        hidden = any(each.code not in _OF_VALUES for each in known) and all(each.code in _OF_VALUES for each in faults)
        old = {(each.key, each.code) for each in known}
        if not hidden and (new := [each for each in faults if (each.key, each.code) not in old]):
            raise InputError(new)


def undo(folder: Folder, name: str, key: str) -> None:
    """Go back to the state before a change. That is a change too, and can be undone in its turn."""
    with _ONE_AT_A_TIME:
        if (earlier := history.state_before(folder, name, key)) != folder.read(name):
            history.replace_file(folder, name, earlier)


def _says(content: bytes, name: str, shape: Shape, meant: Any) -> bool:
    """The parser that keeps comments is not the one that evaluates, so what it wrote is read back first."""
    try:
        data = parse_document(content, name).data
    except InputError:
        return False
    return bool(_as_text(shortened(shape, spelt_out(shape, data))) == _as_text(meant))


def as_yaml(data: Any) -> bytes:
    output = io.BytesIO()
    _yaml().dump(data, output)
    return output.getvalue()


def _yaml() -> YAML:
    yaml = YAML()
    yaml.preserve_quotes, yaml.width = True, 4096
    yaml.representer.ignore_aliases = lambda node: not _is_anchored(node)
    return yaml


def _is_anchored(node: Any) -> bool:
    return isinstance(node, CommentedBase) and bool(node.anchor.value)


def _as_text(data: Any) -> Any:
    if isinstance(data, dict):
        return {key: _as_text(item) for key, item in data.items()}
    return list(map(_as_text, data)) if isinstance(data, list) else str(data)


def _rewritten(content: bytes, name: str, before: Any, after: Any) -> bytes | None:
    if name.lower().endswith(".json"):
        return json.dumps(after, indent=2, ensure_ascii=False).encode() + b"\n"
    try:
        text = content.decode("utf-8-sig")
        tree = _yaml().load(text.replace("\r\n", "\n"))
        _drop_repeated_comments(tree, set())
        rewritten = as_yaml(_merged(tree, before, after))
    except (YAMLError, ValueError, KeyError):
        return None
    return rewritten.replace(b"\n", b"\r\n") if "\r\n" in text else rewritten


def _drop_repeated_comments(node: Any, seen: set[int]) -> None:
    """The comment beside an anchor is also filed under each alias, where it would spoil the entry once written out."""
    for key, item in node.items() if isinstance(node, dict) else enumerate(node):
        if id(item) in seen and len(node.ca.items.get(key, ())) > 3:
            node.ca.items[key][3] = None
        elif isinstance(item, CommentedBase) and id(item) not in seen:
            seen.add(id(item))
            _drop_repeated_comments(item, seen)


def _merged(node: Any, before: Any, after: Any) -> Any:
    """The editor's `node` with only that changed in which `after` differs from `before`."""
    if before == after:
        return node
    if _is_anchored(node):
        # Other entries repeat this one. They must stay as they are, and so are written out.
        node.yaml_set_anchor(None)
        shared, node = node, copy.deepcopy(node)
        shared.ca.comment = None
    if all(isinstance(each, dict) for each in (node, before or {}, after)):
        return _merged_block(node, before or {}, after)
    if all(isinstance(each, list) for each in (node, before, after)) and len(node) == len(before):
        return _merged_list(node, list(before), after)
    return after


def _merged_block(node: Any, before: dict[str, Any], after: dict[str, Any]) -> Any:
    own_keys = {str(key): key for key in node}
    for key, item in after.items():
        if before.get(key) != item:
            own = own_keys.get(key, key)
            node[own] = _merged(node.get(own), before.get(key), item)
    for key in before.keys() - after.keys():
        _remove(node, own_keys[key])
    return node


def _merged_list(node: Any, before: list[Any], after: list[Any]) -> Any:
    while len(before) > len(after):
        gone = next((place for place, item in enumerate(after) if item != before[place]), len(after))
        del node[gone], before[gone]
    for place, item in enumerate(before):
        node[place] = _merged(node[place], item, after[place])
    node.extend(after[len(before) :])
    return node


def _remove(node: Any, key: Any) -> None:
    """The comment lines below an entry are filed under it, so they are handed to a neighbour."""
    keys, comments = list(node), node.ca.items.pop(key, None)
    below = comments and comments[2] and comments[2].value.partition("\n")[2]
    if below and below.strip() and keys.index(key) + 1 < len(keys):
        lines = "\n".join(line.strip().removeprefix("#").strip() for line in below.strip().splitlines())
        node.yaml_set_comment_before_after_key(keys[keys.index(key) + 1], before=lines, indent=node.lc.col)
    elif below and below.strip() and len(keys) > 1 and not isinstance(node[keys[-2]], dict | list):
        earlier = node.ca.items.setdefault(keys[-2], [None] * 4)
        comments[2].value = (earlier[2].value if earlier[2] else "\n") + below
        comments[2].column = earlier[2].column if earlier[2] else 0
        earlier[2] = comments[2]
    del node[key]
