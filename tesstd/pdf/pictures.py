"""A picture on a page, with its own pixels, so that it is drawn alike on every machine."""

import io
import warnings

from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.platypus import Flowable

_EXIF_ORIENTATION = 274
# Degrees anticlockwise. A camera that is held upright stores its picture on its side.
_TURNS = {3: 180, 6: 270, 8: 90}


class Picture(Flowable):
    """As large as fits into a box, and upright."""

    def __init__(self, content: bytes, width: float, height: float) -> None:
        super().__init__()
        with warnings.catch_warnings(action="ignore"), Image.open(io.BytesIO(content)) as image:
            self._turn, pixels = _TURNS.get(image.getexif().get(_EXIF_ORIENTATION, 1), 0), image.size
        across, up = reversed(pixels) if self._turn % 180 else pixels
        scale = min(width / across, height / up)
        self._content, self._size = content, (scale * pixels[0], scale * pixels[1])
        self.width, self.height = scale * across, scale * up

    def draw(self) -> None:
        width, height = self._size
        self.canv.translate(self.width / 2, self.height / 2)
        self.canv.rotate(self._turn)
        self.canv.drawImage(ImageReader(io.BytesIO(self._content)), -width / 2, -height / 2, width, height, mask="auto")
