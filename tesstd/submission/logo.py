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
                raise ValueError("too many pixels")
            image.load()
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        remedy = f"Use a PNG or JPEG file of at most {limits.LOGO_PIXELS // 10**6} million pixels."
        raise InputError.of("logo_unreadable", "The logo cannot be used.", remedy, file=file.name) from None
