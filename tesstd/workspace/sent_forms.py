"""What a form sends, and keeping its chosen files for when it is refused and sent again."""

import secrets
from collections.abc import AsyncIterator
from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, Request

from tesstd import limits
from tesstd.web.uploads import Files, numbered

# A form has a field for everything that each of up to 50 tests can say.
_MOST_FIELDS = 100_000
_MOST_FIELD_BYTES = 4 * limits.DOCUMENT_BYTES
_PASSWORDS = ("password", "again")
_DROPPED_ON = "drop:"


@dataclass(frozen=True)
class Sent:
    fields: dict[str, str]
    uploads: Files
    dropped: dict[str, Files]
    """The files that were dropped on a field, by its name."""

    @property
    def without_passwords(self) -> dict[str, str]:
        return {key: text for key, text in self.fields.items() if key not in _PASSWORDS}


async def _sent(request: Request) -> AsyncIterator[Sent]:
    async with request.form(max_fields=_MOST_FIELDS, max_files=_MOST_FIELDS, max_part_size=_MOST_FIELD_BYTES) as form:
        fields: dict[str, str] = {}
        chosen: dict[str, list[tuple[str, bytes]]] = {}
        for key, given in form.multi_items():
            if isinstance(given, str):
                fields[key] = given if key in _PASSWORDS else given.strip()
            elif given.filename:
                chosen.setdefault(key, []).append((given.filename, await given.read()))
        uploads = _with_kept(request, fields, numbered(chosen.pop("files", [])))
        yield Sent(fields, uploads, {key.removeprefix(_DROPPED_ON): numbered(each) for key, each in chosen.items()})


def _with_kept(request: Request, fields: dict[str, str], uploads: Files) -> Files:
    """A browser empties a file field when it shows a form again. Only the latest choice is kept, as logs are large."""
    if uploads:
        request.app.state.kept = {secrets.token_hex(8): uploads}
        fields["kept"] = next(iter(request.app.state.kept))
    uploads = getattr(request.app.state, "kept", {}).get(fields.get("kept"), {})
    fields["kept_names"] = ", ".join(uploads)
    return uploads


Form = Annotated[Sent, Depends(_sent)]
