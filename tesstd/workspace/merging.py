"""Applying what a form changed to a file that has changed since the form was shown."""

import json
from difflib import SequenceMatcher
from typing import Any


class ConflictError(Exception):
    """Both changes touch one entry, or it cannot be told which entry of a list is which."""


def merged(shown: Any, edited: Any, current: Any) -> Any:
    """Return `current` with the changes from `shown` to `edited`. All three are spelt out.

    An edited list keeps the places of the one that was shown, with None for an item that is removed.
    """
    if edited in (shown, current):
        return current
    if current == shown:
        return edited
    if isinstance(edited, dict) and isinstance(current, dict) and isinstance(shown, dict | None):
        shown = shown or {}
        return {key: merged(shown.get(key), edited.get(key), current.get(key)) for key in {**current, **edited}}
    if isinstance(edited, list) and isinstance(current, list) and isinstance(shown, list | None):
        return _merged_list(shown or [], edited, current)
    raise ConflictError


def _merged_list(shown: list[Any], edited: list[Any], current: list[Any]) -> list[Any]:
    found, places = list(current), _places_now(shown, current)
    for place, (was, item) in enumerate(zip(shown, edited, strict=False)):
        if item == was:
            continue
        if place in places:
            found[places[place]] = merged(was, item, current[places[place]])
        elif item is not None or len(current) - len(places) > 0:
            raise ConflictError
    return found + [item for item in edited[len(shown) :] if item not in current]


def _places_now(shown: list[Any], current: list[Any]) -> dict[int, int]:
    """Return where each item that was shown is now, as far as that can be told."""
    texts = ([json.dumps(item, sort_keys=True, default=str) for item in items] for items in (shown, current))
    places: dict[int, int] = {}
    for _, start, end, new_start, new_end in SequenceMatcher(None, next(texts), next(texts), False).get_opcodes():
        if end - start == new_end - new_start:
            places |= dict(zip(range(start, end), range(new_start, new_end), strict=True))
    return places
