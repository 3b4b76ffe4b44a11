"""The laboratory's logo."""

import io
import warnings

from tesstd import limits
from tesstd.errors import InputError
from tesstd.inputs import InputFile


def check_logo(file: InputFile) -> None:
    from PIL import Image

    try:
        with (
            warnings.catch_warnings(action="ignore"),
            Image.open(io.BytesIO(file.content), formats=["PNG", "JPEG"]) as image,
        ):
            if image.width * image.height > limits.LOGO_PIXELS:
                raise Image.DecompressionBombError
            image.load()
    except Image.DecompressionBombError:
        message = f"The logo has more pixels than the limit of {limits.LOGO_PIXELS:,}."
        raise InputError.of("logo_unreadable", message, limits.LOGO_BYTES.remedy, file=file.name) from None
    except (OSError, ValueError, SyntaxError):
        message = "The logo is damaged, or is neither a PNG nor a JPEG file."
        raise InputError.of("logo_unreadable", message, "Save it again as PNG or JPEG.", file=file.name) from None
