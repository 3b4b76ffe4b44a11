"""The structure that PDF/A-3b asks for."""

import io
from datetime import datetime

from PIL import ImageCms
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.generic import pdf_name
from pyhanko.pdf_utils.metadata import model
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.pdf_utils.writer import PdfFileWriter, copy_into_new_writer

from tesstd.certificate.attachments import attach

_PDFA_NAMESPACE = "http://www.aiim.org/pdfa/ns/id/"


def assemble(pdf: bytes, contents: dict[str, bytes], issued: datetime) -> PdfFileWriter:
    """The pages with their files, ready to be signed."""
    reader = PdfFileReader(io.BytesIO(pdf))
    writer = copy_into_new_writer(reader, writer_kwargs={"stream_xrefs": False})
    attach(writer, contents, issued)
    for page in writer.root["/Pages"]["/Kids"]:
        page.get_object().pop("/Trans", None)

    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    intent = {
        "/Type": pdf_name("/OutputIntent"),
        "/S": pdf_name("/GTS_PDFA1"),
        "/OutputConditionIdentifier": generic.TextStringObject("sRGB"),
        "/DestOutputProfile": writer.add_object(
            generic.StreamObject({pdf_name("/N"): generic.NumberObject(3)}, profile)
        ),
    }
    writer.root["/OutputIntents"] = generic.ArrayObject(
        [generic.DictionaryObject({pdf_name(key): item for key, item in intent.items()})]
    )

    described, meta = reader.document_meta_view, writer.document_meta
    meta.title, meta.author, meta.subject, meta.creator = (
        described.title,
        described.author,
        described.subject,
        described.creator,
    )
    meta.created = issued
    level = [
        (model.ExpandedName(_PDFA_NAMESPACE, key), model.XmpValue(text))
        for key, text in (("part", "3"), ("conformance", "B"))
    ]
    meta.xmp_extra = [model.XmpStructure.of(*level)]
    writer.set_info(None)
    return writer
