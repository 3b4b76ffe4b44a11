"""The label's face. It has the prescribed contents, in a drawing of our own."""

from reportlab.lib import colors
from reportlab.lib.units import mm
from reportlab.platypus import Flowable, KeepInFrame

from tesstd.labelling.entries import SCALE, Entries
from tesstd.pdf.typefaces import BOLD, REGULAR
from tesstd.pdf.typesetting import GREY, INK, RED, Typesetter

_BLUE = colors.HexColor("#00a0dc")
_CLASS_COLOURS = ("#00a651", "#50b848", "#bfd730", "#fff200", "#fdb913", "#f37021", "#ed1c24")
_WIDTH, _HEIGHT, _EDGE = 105, 200, 5
_TOP_OF_SCALE, _BAR, _PITCH = 136, 8, 9.6
_UNKNOWN = "…"


class LabelFace(Flowable):
    """Its own methods take millimetres from the lower left corner."""

    def __init__(self, entries: Entries, setter: Typesetter) -> None:
        super().__init__()
        self.width, self.height, self.hAlign = _WIDTH * mm, _HEIGHT * mm, "CENTER"
        self._entries = entries
        self._names = [setter.text(text, "letterhead", INK) for text in (entries.supplier, entries.model)]

    def draw(self) -> None:
        entries = self._entries
        self._box(0, 0, _WIDTH, _HEIGHT)
        self._text("ENERGY", _EDGE, 185, 30, BOLD, _BLUE)
        self._text("DRAFT", _WIDTH - _EDGE, 188, 18, BOLD, RED, anchor=1)
        self._text("simulated data" if entries.simulated else "not for display", _WIDTH - _EDGE, 184, 9, BOLD, RED, 1)
        for name, left in zip(self._names, (_EDGE, _WIDTH / 2 + 1), strict=True):
            frame = KeepInFrame(46 * mm, 15 * mm, [name], mode="shrink")
            _, height = frame.wrapOn(self.canv, 46 * mm, 15 * mm)
            frame.drawOn(self.canv, left * mm, 179 * mm - height)
        for level in (181, 162):
            self.canv.line(_EDGE * mm, level * mm, (_WIDTH - _EDGE) * mm, level * mm)
        self._function()
        self._scale()
        self._figures()
        self._text("2017", _EDGE, 5, 9)
        self._text("812/2013", _WIDTH - _EDGE, 5, 9, BOLD, anchor=1)

    def _function(self) -> None:
        """A tank for storage, or a tap with the load profile."""
        self.canv.setStrokeColor(INK)
        if self._entries.kind == "tank":
            self.canv.roundRect(8 * mm, 142 * mm, 10 * mm, 16 * mm, 3 * mm)
            for level in (145, 155):
                self.canv.line(18 * mm, level * mm, 21 * mm, level * mm)
            self._text("Hot water storage tank", 25, 148.5, 11)
            return
        self._shape([(7, 154), (20, 154), (20, 147), (17, 147), (17, 151), (7, 151)], INK)
        self._shape([(11, 154), (13, 154), (13, 156), (15, 156), (15, 157.5), (9, 157.5), (9, 156), (11, 156)], INK)
        self._shape([(18.5, 145.5), (19.7, 142.8), (18.5, 141.8), (17.3, 142.8)], _BLUE)
        self._text(str(self._entries.load_profile), 25, 146, 26, BOLD)
        self._text("Water heating, load profile", _WIDTH - _EDGE, 148, 9, anchor=1)

    def _scale(self) -> None:
        for place, (name, colour) in enumerate(zip(SCALE, _CLASS_COLOURS, strict=True)):
            top, tip = _TOP_OF_SCALE - place * _PITCH, 30 + 5.5 * place
            bottom, middle = top - _BAR, top - _BAR / 2
            outline = [(_EDGE, top), (tip - 4, top), (tip, middle), (tip - 4, bottom), (_EDGE, bottom)]
            self._shape(outline, colors.HexColor(colour))
            self._text(name, _EDGE + 2, middle - 2, 16, BOLD)
            if name == self._entries.energy_class:
                right = _WIDTH - _EDGE
                self._shape([(72, middle), (78, top + 2), (right, top + 2), (right, bottom - 2), (78, bottom - 2)], INK)
                self._text(name, 88, middle - 3.2, 26, BOLD, colors.white, anchor=0.5)

    def _figures(self) -> None:
        entries = self._entries
        annual, sound = f"{entries.annual_kwh} kWh/annum", f"{entries.sound_power_db or _UNKNOWN} dB"
        if entries.kind == "tank":
            figures = {"Standing loss": f"{entries.standing_loss_w} W", "Storage volume": f"{entries.volume_l} L"}
        elif entries.kind == "resistance":
            figures = {"Sound power, indoors": sound, "Electricity": annual}
        else:
            figures = {
                "Sound power, indoors": sound,
                "Electricity, average climate": annual,
                "Sound power, outdoors": f"{_UNKNOWN} dB",
                "Colder and warmer climate": f"{_UNKNOWN} kWh/annum",
            }
        for place, (caption, figure) in enumerate(figures.items()):
            left, bottom = _EDGE + 48.5 * (place % 2), 42 - 24 * (place // 2)
            self._box(left, bottom, 46.5, 22)
            self._text(figure, left + 23.25, bottom + 11, 24 if entries.kind == "tank" else 12, BOLD, anchor=0.5)
            self._text(caption, left + 23.25, bottom + 4, 8, REGULAR, GREY, anchor=0.5)
        if entries.off_peak:
            self._text("Can work during off-peak hours only", _WIDTH / 2, 12, 9, anchor=0.5)

    def _box(self, left: float, bottom: float, width: float, height: float) -> None:
        self.canv.setStrokeColor(_BLUE)
        self.canv.setLineWidth(1.5)
        self.canv.roundRect(left * mm, bottom * mm, width * mm, height * mm, 3 * mm)

    def _shape(self, corners: list[tuple[float, float]], colour: colors.Color) -> None:
        path = self.canv.beginPath()
        for number, (x, y) in enumerate(corners):
            (path.lineTo if number else path.moveTo)(x * mm, y * mm)
        self.canv.setFillColor(colour)
        self.canv.drawPath(path, stroke=0, fill=1)

    def _text(
        self,
        text: str,
        x: float,
        y: float,
        size: float,
        font: str = REGULAR,
        colour: colors.Color = INK,
        anchor: float = 0,
    ) -> None:
        """`anchor` is the share of the text's width that lies left of `x`."""
        self.canv.setFont(font, size)
        self.canv.setFillColor(colour)
        self.canv.drawString(x * mm - anchor * self.canv.stringWidth(text, font, size), y * mm, text)
