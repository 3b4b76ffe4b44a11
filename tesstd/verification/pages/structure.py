"""Features of PDF that let one viewer, or a printer, show other things than another. No certificate has any."""

import io
from collections.abc import Iterator
from typing import Any

from pyhanko.pdf_utils.reader import PdfFileReader

from tesstd.verification.pages.reading import UnreadablePageError

_ALLOWED = {
    "document": "Type Pages Names AF OutputIntents Metadata AcroForm Perms Extensions Version Lang PageMode DSS",
    "names": "EmbeddedFiles",
    "form": "Fields SigFlags",
    "page tree": "Type Kids Count",
    "page": "Type Parent Contents MediaBox Resources Rotate Annots",
    "resources": "Font ProcSet XObject ExtGState",
    "graphics state": "ca CA",
    "object": "Type Subtype BBox FormType Matrix Resources Length Filter "
    "Width Height BitsPerComponent ColorSpace Decode SMask",
}


def structure_faults(pdf: bytes) -> list[str]:
    try:
        return list(_faults(PdfFileReader(io.BytesIO(pdf)).root))
    except MemoryError:  # It says nothing about the pages.
        raise
    except Exception:  # A hostile file raises errors of many kinds.
        raise UnreadablePageError("their structure cannot be read") from None


def _unknown(entries: Any, kind: str) -> Iterator[str]:
    allowed = _ALLOWED[kind].split()
    return (f"the PDF uses the feature {key}, which no certificate has" for key in entries if key[1:] not in allowed)


def _part(holder: Any, key: str) -> Any:
    return holder[key] if key in holder else {}  # noqa: SIM401 - `get` would not follow a reference


def _faults(root: Any) -> Iterator[str]:
    yield from _unknown(root, "document")
    for key, kind in (("/Names", "names"), ("/AcroForm", "form"), ("/Pages", "page tree")):
        yield from _unknown(_part(root, key), kind)
    for number, reference in enumerate(root["/Pages"]["/Kids"], 1):
        page = reference.get_object()
        yield from _unknown(page, "page")
        resources = page["/Resources"]
        yield from _unknown(resources, "resources")
        for key, kind in (("/XObject", "object"), ("/ExtGState", "graphics state")):
            for entry in _part(resources, key).values():
                yield from _unknown(entry.get_object(), kind)
        for annotation in (each.get_object() for each in _part(page, "/Annots")):
            if annotation.get("/FT") != "/Sig" or annotation["/Subtype"] != "/Widget" or any(annotation["/Rect"]):
                yield f"page {number} carries an annotation"
