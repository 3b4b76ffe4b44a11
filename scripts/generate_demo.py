"""Writes the logs and pictures of examples/demo. Its submission and its rig file are written by hand."""

import tempfile
from pathlib import Path

import pandas as pd
from PIL import Image, ImageDraw, ImageFont

import tesstd.pdf
from tesstd.simulation.output import SensorErrors, simulate

FOLDER = Path(__file__).parents[1] / "examples" / "demo"
FONTS = Path(tesstd.pdf.__file__).parent / "fonts"
PROCEDURES = ("standing-loss", "exergy-cycle")
NAVY, STEEL, INSULATION, WATER, COPPER = "#17395c", "#566270", "#e8e2d0", "#d6e6f5", "#b8692e"


def write_logs() -> None:
    for seed, procedure in enumerate(PROCEDURES, 1):
        with tempfile.TemporaryDirectory() as scratch:
            errors = SensorErrors(noise=0.01, meter_noise=0.003, seed=seed)
            _, log = simulate(procedure, "example-300", Path(scratch), errors=errors)
            readings = pd.read_csv(log, dtype=str)
        # A rig logs its flow meters in every test, which shows that nothing was drawn.
        idle = {name: "0" for name in ("charge_flow", "discharge_flow") if name not in readings}
        readings.assign(**idle).to_csv(FOLDER / log.name, index=False, lineterminator="\n")


def draw_logo() -> Image.Image:
    image = Image.new("RGB", (240, 240), "white")
    pen = ImageDraw.Draw(image)
    for number, colour in enumerate(("#b3271f", "#e69f00", "#56b4e9", NAVY)):
        pen.rounded_rectangle((40, 8 + 58 * number, 200, 56 + 58 * number), 18, fill=colour)
    return image


def draw_store() -> Image.Image:
    """In section, since there is no store to photograph."""
    image = Image.new("RGB", (900, 700), "white")
    pen, font = ImageDraw.Draw(image), ImageFont.truetype(FONTS / "DejaVuSans.ttf", 24)
    top, bottom = 70, 630
    pen.rounded_rectangle((290, top - 40, 590, bottom + 40), 50, fill=INSULATION, outline=STEEL, width=3)
    pen.rounded_rectangle((335, top, 545, bottom), 30, fill=WATER, outline=NAVY, width=4)
    turns = [(360 + 150 * (turn % 2), bottom - 168 + 18 * turn) for turn in range(9)]
    pen.line([(230, turns[0][1]), *turns, (230, turns[-1][1])], fill=COPPER, width=7, joint="curve")
    pen.text((215, bottom - 96), "Coil", fill=STEEL, font=font, anchor="rm")
    for number in range(10):
        level = bottom - (bottom - top) * (number + 0.5) / 10
        pen.line((520, level, 640, level), fill=NAVY, width=3)
        pen.text((652, level), f"T{number + 1}", fill=STEEL, font=font, anchor="lm")
    pen.text((20, 20), "Simulated store", fill=STEEL, font=font)
    return image


if __name__ == "__main__":
    write_logs()
    draw_logo().save(FOLDER / "logo.png", optimize=True)
    draw_store().save(FOLDER / "store.png", optimize=True)
