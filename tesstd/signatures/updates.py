"""What may be appended to a signed file: signatures, validation data and archive time stamps.

Anyone can add the last two, and pyHanko lets more pass with them than they need, so each such update is checked here.
"""

import io
import re
from collections.abc import Sequence
from typing import Any

from pyhanko.pdf_utils.generic import DictionaryObject
from pyhanko.pdf_utils.metadata.xmp_xml import parse_xmp
from pyhanko.pdf_utils.reader import HistoricalResolver, PdfFileReader
from pyhanko.sign import diff_analysis
from pyhanko.sign.validation import EmbeddedPdfSignature

_END_OF_UPDATE = re.compile(rb"startxref\s+(\d+)\s+%%EOF(?:\r\n|\r|\n)?")
_OBJECT_HEADING = re.compile(rb"(?<!\d)(\d+)[\s\0]+\d+[\s\0]*obj")
_LINE_END_BYTES = 2
# Each update is compared with the signed file, which takes time. This allows a renewal a year for decades.
_MOST_UPDATES = 100

_CATALOG_MAY_CHANGE = frozenset({"/AcroForm", "/DSS", "/Extensions", "/Metadata", "/Version"})
_TRAILER_MAY_CHANGE = {"/Size", "/Prev", "/ID", "/Info", "/Type", "/W", "/Index", "/Length", "/Filter", "/DecodeParms"}
_STAMP_FIELD_KEYS = {"/FT", "/T", "/TU", "/V", "/Type", "/Subtype", "/F", "/Ff", "/Rect", "/P"}
# Every program that saves a PDF notes when, and its own name. It may also add a description with its own empty `about`.
_NOTES_OF_SAVING = {"/ModDate", "/Producer", "ModifyDate", "MetadataDate", "Producer", "InstanceID", "about"}

_ARCHIVING = diff_analysis.StandardDiffPolicy(
    [diff_analysis.CatalogModificationRule(_CATALOG_MAY_CHANGE), *diff_analysis.DEFAULT_DIFF_POLICY.global_rules[1:]],
    diff_analysis.DEFAULT_DIFF_POLICY.form_rule,
    ignore_orphaned_objects=False,
)


def is_invisible(field: DictionaryObject) -> bool:
    """A visible field could be laid over a number, and annotations of other kinds draw outside their rectangle."""
    rectangle = field["/Rect"] if "/Rect" in field else ()  # noqa: SIM401 (`get` would not follow a reference)
    return not any(rectangle) and "/Kids" not in field and field.get("/Subtype", "/Widget") == "/Widget"


def only_archived(
    reader: PdfFileReader, signatures: Sequence[EmbeddedPdfSignature], stamps: Sequence[EmbeddedPdfSignature]
) -> bool:
    """Whether every byte after the first signature belongs to one of these, or to validation data."""
    first = signatures[0]
    sealed = {each.signed_revision: each for each in (*signatures, *stamps)}
    revisions = range(first.signed_revision + 1, reader.xrefs.total_revisions)
    one_in_each = len(sealed) == len(signatures) + len(stamps)
    if not one_in_each or min(sealed) < first.signed_revision or len(revisions) > _MOST_UPDATES:
        return False
    start = _signed_end(first)
    reader.stream.seek(start)
    rest = reader.stream.read()
    for revision in revisions:
        ending = _END_OF_UPDATE.search(rest)
        if not ending or int(ending[1]) != reader.xrefs.get_startxref_for_revision(revision):
            return False
        update, rest, seal = rest[: ending.end()], rest[ending.end() :], sealed.get(revision)
        if seal and not _seals(seal, start, start + len(update), is_last=not rest):
            return False
        last_signed = max(each.signed_revision for each in signatures if each.signed_revision <= revision)
        if seal not in signatures and not _only_archives(reader, last_signed, revision, update, seal):
            return False
        start += len(update)
    return not rest


def _signed_end(signature: EmbeddedPdfSignature) -> int:
    return signature.byte_range[2] + signature.byte_range[3]


def _seals(signature: EmbeddedPdfSignature, start: int, end: int, *, is_last: bool) -> bool:
    """Whether it covers the file up to `end`, except for its own container, which lies after `start`."""
    first, gap_start, gap_end, _ = signature.byte_range
    container_length = len(f"<{signature.pkcs7_content.hex()}>")
    reaches_end = 0 <= end - _signed_end(signature) <= (0 if is_last else _LINE_END_BYTES)
    return first == 0 and gap_start >= start and gap_end - gap_start == container_length and reaches_end


def _only_archives(
    reader: PdfFileReader, last_signed: int, revision: int, update: bytes, stamp: EmbeddedPdfSignature | None
) -> bool:
    old, new = reader.get_historical_resolver(revision - 1), reader.get_historical_resolver(revision)
    try:
        # An update may rewrite the validation data of an earlier one, so it is compared with what was signed.
        level = _ARCHIVING.apply(reader.get_historical_resolver(last_signed), new).modification_level
    except diff_analysis.SuspiciousModification:
        return False
    return (
        level <= diff_analysis.ModificationLevel.LTA_UPDATES
        and (stamp is not None or "/DSS" in new.root)
        and _hides_nothing(update, new)
        and _without(old.trailer_view, _TRAILER_MAY_CHANGE) == _without(new.trailer_view, _TRAILER_MAY_CHANGE)
        and _adds_no_field_but(stamp, old.root["/AcroForm"], new.root["/AcroForm"])
        and _description(old) == _description(new)
    )


def _hides_nothing(update: bytes, new: HistoricalResolver) -> bool:
    """A viewer that repairs a file finds objects by their headings, including any that the file's index leaves out."""
    numbers = [int(number) for number in _OBJECT_HEADING.findall(update)]
    indexed = {reference.idnum for reference in new.explicit_refs_in_revision()}
    return (
        _OBJECT_HEADING.match(update.lstrip()) is not None
        and len(numbers) == len(set(numbers))
        and set(numbers) <= indexed
        and max(update.count(b"trailer"), update.count(b"startxref")) == 1
    )


def _adds_no_field_but(stamp: EmbeddedPdfSignature | None, old_form: Any, new_form: Any) -> bool:
    old_fields, new_fields = ([dict(field.get_object()) for field in form["/Fields"]] for form in (old_form, new_form))
    if stamp and not stamp.sig_field.keys() <= _STAMP_FIELD_KEYS:
        return False
    added = [dict(stamp.sig_field)] if stamp else []
    return new_fields == old_fields + added and _without(old_form, {"/Fields"}) == _without(new_form, {"/Fields"})


def _description(version: HistoricalResolver) -> tuple[dict[str, Any], list[tuple[Any, Any]]]:
    """The title, author and so on that a viewer shows."""
    info = version.trailer_view["/Info"] if "/Info" in version.trailer_view else {}  # noqa: SIM401
    packets = parse_xmp(io.BytesIO(version.root["/Metadata"].data)) if "/Metadata" in version.root else []
    entries = [(name, value) for packet in packets for name, value in packet if name.local_name not in _NOTES_OF_SAVING]
    return {key: info[key] for key in info.keys() - _NOTES_OF_SAVING}, sorted(entries, key=lambda entry: str(entry[0]))


def _without(dictionary: DictionaryObject, keys: set[str]) -> dict[str, Any]:
    return {key: dictionary.raw_get(key) for key in dictionary.keys() - keys}
