"""A picture is printed as a viewer shows its file, and with no more pixels than a printer can use."""

import io

import numpy as np
import pikepdf
import pytest
from PIL import Image, ImageCms, ImageOps
from reportlab.pdfgen.canvas import Canvas

from tesstd.pdf.pictures import Picture
from tesstd.verification.pages.reading import opened

GREYS = np.array([[0, 80], [160, 240]], np.uint8).repeat(40, 0).repeat(40, 1)


def saved(image, kind="PNG", **options):
    image.save(output := io.BytesIO(), kind, **options)
    return output.getvalue()


def drawn(content):
    canvas = Canvas(output := io.BytesIO(), (100, 100))
    Picture(content, 100, 100).drawOn(canvas, 0, 0)
    canvas.save()
    return output.getvalue()


def quarters(content):
    """The red, green and blue in the middle of each quarter of the printed picture."""
    with opened(drawn(content)) as pages:
        return next(page.pixels()[50::100, 50::100].astype(int) for page in pages)


@pytest.mark.parametrize("mode", ["L", "LA", "P", "RGB", "RGBA", "CMYK", "16 bits"])
def test_every_kind_of_pixel_keeps_its_shade(mode):
    image = (
        Image.fromarray(GREYS.astype(np.uint16) * 257) if mode == "16 bits" else Image.fromarray(GREYS).convert(mode)
    )
    shades = quarters(saved(image, "JPEG" if mode == "CMYK" else "PNG"))
    assert np.abs(shades - GREYS[::40, ::40, None]).max() <= 2


@pytest.mark.parametrize("image", [Image.fromarray(GREYS), Image.fromarray(GREYS.astype(np.uint16) * 257)])
def test_the_paper_shows_through_what_is_transparent(image):
    assert quarters(saved(image, transparency=0))[..., 0].tolist() == [[255, 80], [160, 240]]


@pytest.mark.parametrize("orientation", range(1, 9))
def test_a_photograph_is_turned_and_mirrored_as_its_camera_says(orientation):
    exif = Image.Exif()
    exif[274] = orientation
    content = saved(Image.fromarray(GREYS), "JPEG", exif=exif)
    upright = np.asarray(ImageOps.exif_transpose(Image.open(io.BytesIO(content))))[20::40, 20::40]
    assert np.abs(quarters(content)[..., 0] - upright).max() <= 2


@pytest.mark.parametrize("profile", [ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes(), b"damaged"])
def test_a_colour_profile_that_changes_nothing_or_is_damaged_leaves_the_colours(profile):
    content = saved(Image.new("RGB", (9, 9), (200, 40, 90)), icc_profile=profile)
    assert np.abs(quarters(content) - (200, 40, 90)).max() <= 1


@pytest.mark.parametrize(("size", "kept"), [((4000, 3000), (417, 313)), ((90, 30), (90, 30)), ((9000, 2), (417, 1))])
def test_a_picture_has_at_most_300_dots_to_the_inch(size, kept):
    with pikepdf.open(io.BytesIO(drawn(saved(Image.new("RGB", size, "teal"), "JPEG")))) as pdf:
        assert [(image.Width, image.Height) for image in pdf.pages[0].Resources.XObject.values()] == [kept]
