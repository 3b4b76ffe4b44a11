"""Giving a certificate's files back."""

import re
from pathlib import Path

from tesstd.certificate.attachments import MANIFEST, RESULT, Bundle, free_name
from tesstd.files import refuse_to_overwrite, write_file

_PLAIN_PART = re.compile(r"(?!(con|prn|aux|nul|com\d|lpt\d)(\.|$))\w[\w .()+,&°-]{0,100}(?<![. ])", re.IGNORECASE)


def extract(bundle: Bundle, folder: Path) -> int:
    """Each file keeps the name that the submission gave it, unless that could lead out of the folder."""
    named = {name: bundle.contents[name] for name in (MANIFEST, RESULT)}
    for file in bundle.files:
        name = f"shipped/{file['name']}" if file["shipped"] else file["name"]
        if not all(map(_PLAIN_PART.fullmatch, name.split("/"))) or name.lower() in map(str.lower, named):
            name = free_name(f"renamed-{name.replace('/', '_')}", named)
        named[name] = bundle.contents[file["attachment"]]
    for name in named:
        refuse_to_overwrite(folder / name)
    for name, content in named.items():
        write_file(folder / name, content, force=False)
    return len(named)
