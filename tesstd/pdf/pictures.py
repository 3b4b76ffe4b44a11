"""A picture on a page, as a viewer shows its file, and with no more pixels than a printer can use."""

import io
import math
import warnings
from contextlib import suppress

import numpy as np
from PIL import Image, ImageCms
from reportlab.lib.units import inch
from reportlab.lib.utils import ImageReader
from reportlab.platypus import Flowable

_PRINT_DOTS_PER_INCH = 300
_EXIF_ORIENTATION = 274
# Degrees anticlockwise. A camera that is held upright stores its picture on its side.
_TURNS = {3: 180, 6: 270, 8: 90}
# The same for a picture that must first be mirrored from left to right, as a phone's front camera may store it.
_TURNS_IF_MIRRORED = {2: 0, 4: 180, 5: 90, 7: 270}
_LEVELS_PER_8_BIT_LEVEL = 257


class Picture(Flowable):
    """As large as fits into a box, and upright."""

    def __init__(self, content: bytes, width: float, height: float) -> None:
        super().__init__()
        with warnings.catch_warnings(action="ignore"), Image.open(io.BytesIO(content)) as image:
            orientation, pixels = image.getexif().get(_EXIF_ORIENTATION, 1), image.size
            self._is_mirrored = orientation in _TURNS_IF_MIRRORED
            self._turn = (_TURNS_IF_MIRRORED if self._is_mirrored else _TURNS).get(orientation, 0)
            across, up = reversed(pixels) if self._turn % 180 else pixels
            scale = min(width / across, height / up)
            self._source = _for_print(image, scale * _PRINT_DOTS_PER_INCH / inch)
        self._size = (scale * pixels[0], scale * pixels[1])
        self.width, self.height = scale * across, scale * up

    def draw(self) -> None:
        width, height = self._size
        self.canv.translate(self.width / 2, self.height / 2)
        self.canv.rotate(self._turn)
        if self._is_mirrored:
            self.canv.scale(-1, 1)
        self.canv.drawImage(ImageReader(self._source), -width / 2, -height / 2, width, height, mask="auto")


def _for_print(image: Image.Image, dots_per_pixel: float) -> Image.Image:
    """The picture in 8-bit sRGB on white paper, with no more pixels than it gets dots."""
    width, height = (math.ceil(side * min(dots_per_pixel, 1)) for side in image.size)
    # A JPEG can be decoded at a fraction of its size, in a fraction of the memory.
    image.draft(None, (width, height))
    profile = image.info.get("icc_profile")
    small = _with_8_bits(image).resize((width, height), Image.Resampling.LANCZOS, reducing_gap=2)
    opacity = small.getchannel("A") if small.has_transparency_data else None
    paper = Image.new("RGB", small.size, "white")
    paper.paste(_in_srgb(small, profile), mask=opacity)
    return paper


def _with_8_bits(image: Image.Image) -> Image.Image:
    """In a mode that can be resampled, with any transparency as a channel of its own."""
    if image.mode.startswith("I"):
        # Pillow would turn every level above 255 of 65,535 into white.
        levels = np.asarray(image)
        grey = Image.fromarray((levels // _LEVELS_PER_8_BIT_LEVEL).astype(np.uint8))
        if "transparency" in image.info:
            grey.putalpha(Image.fromarray(levels != image.info["transparency"]).convert("L"))
        return grey
    mode = "RGBA" if image.has_transparency_data else image.mode if image.mode in ("L", "CMYK") else "RGB"
    return image if image.mode == mode else image.convert(mode)


def _in_srgb(image: Image.Image, profile: bytes | None) -> Image.Image:
    """A colour profile that is damaged, or does not fit the picture, is passed over, as viewers do."""
    opaque = image.convert(image.mode.removesuffix("A"))
    if profile:
        with suppress(ImageCms.PyCMSError):
            converted = ImageCms.profileToProfile(
                opaque, io.BytesIO(profile), ImageCms.createProfile("sRGB"), outputMode="RGB"
            )
            return converted or opaque
    return opaque.convert("RGB")
