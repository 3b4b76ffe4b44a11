"""The laboratory's logo, and its photographs of the item."""

import io
import warnings

from tesstd import limits
from tesstd.documents.document import Document, Path
from tesstd.errors import InputError
from tesstd.inputs import InputFile, Inputs
from tesstd.result import Photograph


def read_pictures(document: Document, inputs: Inputs) -> list[Photograph]:
    if logo := document.data.get("laboratory", {}).get("logo"):
        _read(document, ("laboratory", "logo"), logo, "logo", inputs)
    photographs = []
    for number, given in enumerate(document.data.get("product", {}).get("photographs", [])):
        entry = given if isinstance(given, dict) else {"file": given}
        if "file" in entry and (
            file := _read(document, ("product", "photographs", number), entry["file"], "photograph", inputs)
        ):
            photographs.append(
                Photograph(file=file.name, caption=str(entry["caption"]) if "caption" in entry else None)
            )
    return photographs


def _read(document: Document, path: Path, name: str, role: str, inputs: Inputs) -> InputFile | None:
    try:
        check_picture(file := inputs.read(name, role), role)
    except InputError as error:
        document.adopt(path, error)
        return None
    return file


def check_picture(file: InputFile, role: str) -> None:
    from PIL import Image

    code, most = (
        ("logo_unreadable", limits.LOGO_PIXELS)
        if role == "logo"
        else ("photograph_unreadable", limits.PHOTOGRAPH_PIXELS)
    )
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            Image.open(io.BytesIO(file.content), formats=["PNG", "JPEG"]) as image,
        ):
            if image.width * image.height > most:
                raise Image.DecompressionBombError
            # Damage shows at any scale, and the smallest is the quickest to decode.
            image.draft(None, (1, 1))
            image.load()
    except Image.DecompressionBombError:
        message = f"The {role} has more pixels than the limit of {most:,}."
        raise InputError.of(
            code, message, f"Save the {role} with fewer pixels, as PNG or JPEG.", file=file.name
        ) from None
    except (OSError, ValueError, SyntaxError):
        message = f"The {role} is damaged, or is neither a PNG nor a JPEG file."
        raise InputError.of(code, message, "Save it again as PNG or JPEG.", file=file.name) from None
