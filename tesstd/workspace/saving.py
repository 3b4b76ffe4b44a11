"""Changing a submission or a rig file, and keeping the rest of it as its author wrote it, comments included."""

import copy
import hashlib
import io
import json
from collections.abc import Callable
from threading import Lock
from typing import Any

from ruamel.yaml import YAML, YAMLError

from tesstd.documents.parse import parse_document
from tesstd.errors import InputError
from tesstd.workspace.folder import Folder
from tesstd.workspace.shapes import Shape, shape_of_document, shortened, spelt_out

_ONE_AT_A_TIME = Lock()


def version_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def shape_for(data: dict[str, Any]) -> Shape:
    return shape_of_document("rig" if "name" in data and "tests" not in data else "submission")


def change(folder: Folder, name: str, edit: Callable[[Any], None], *, version: str | None = None) -> None:
    """`edit` changes the spelt-out data in place. With a `version`, the file must still be the one that was shown."""
    with _ONE_AT_A_TIME:
        content = folder.read(name)
        if version not in (None, version_of(content)):
            remedy = "Nothing was saved. Check your entries, which are still in the form, and save again."
            raise InputError.of("file_changed", "The file was changed elsewhere meanwhile.", remedy, file=name)
        data = parse_document(content, name).data
        shape = shape_for(data)
        before, edited = shortened(shape, spelt_out(shape, data)), spelt_out(shape, copy.deepcopy(data))
        edit(edited)
        if (after := shortened(shape, edited)) == before:
            return
        rewritten = _rewritten(content, name, before, after)
        # The editor's parser is not the one that evaluates, so what it wrote is read back first.
        if not rewritten or _as_text(shortened(shape, spelt_out(shape, parse_document(rewritten, name).data))) != _as_text(after):
            message = "The file cannot be saved without changing entries that you did not touch."
            remedy = "In an editor, save it as UTF-8, remove repeated keys, and write decimals with a point."
            raise InputError.of("file_unwritable", message, remedy, file=name)
        folder.write(name, rewritten, force=True)


def as_yaml(data: Any) -> bytes:
    output = io.BytesIO()
    _yaml().dump(data, output)
    return output.getvalue()


def _yaml() -> YAML:
    yaml = YAML()
    yaml.preserve_quotes, yaml.width = True, 4096
    return yaml


def _as_text(data: Any) -> Any:
    if isinstance(data, dict):
        return {key: _as_text(item) for key, item in data.items()}
    return list(map(_as_text, data)) if isinstance(data, list) else str(data)


def _rewritten(content: bytes, name: str, before: Any, after: Any) -> bytes | None:
    if name.lower().endswith(".json"):
        return json.dumps(after, indent=2, ensure_ascii=False).encode() + b"\n"
    try:
        text = content.decode("utf-8-sig")
        rewritten = as_yaml(_merged(_yaml().load(text.replace("\r\n", "\n")), before, after))
    except (YAMLError, ValueError):
        return None
    return rewritten.replace(b"\n", b"\r\n") if "\r\n" in text else rewritten


def _merged(node: Any, before: Any, after: Any) -> Any:
    """The editor's `node` with only that changed in which `after` differs from `before`."""
    if before == after:
        return node
    if getattr(getattr(node, "anchor", None), "value", None) and isinstance(node, dict | list):
        # Other entries repeat this one, and must stay as they are.
        node = copy.deepcopy(node)
        node.yaml_set_anchor(None)
    if all(isinstance(each, dict) for each in (node, before, after)):
        for key in [key for key in node if str(key) in before.keys() - after.keys()]:
            _remove(node, key)
        own_keys = {str(key): key for key in node}
        for key, item in after.items():
            own = own_keys.get(key, key)
            if key not in before or before[key] != item:
                node[own] = _merged(node.get(own), before.get(key), item)
        return node
    if all(isinstance(each, list) for each in (node, before, after)) and len(node) == len(before):
        before = list(before)
        while len(before) > len(after):
            gone = next((place for place, pair in enumerate(zip(before, after, strict=False)) if pair[0] != pair[1]), len(after))
            del node[gone], before[gone]
        for place, item in enumerate(after):
            if place < len(before):
                node[place] = _merged(node[place], before[place], item)
            else:
                node.append(item)
        return node
    return after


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
