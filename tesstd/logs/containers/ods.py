"""The size of an OpenDocument spreadsheet, in which one short tag may repeat a cell or a row a million times."""

from xml.parsers import expat


class OdsExtent:
    """`cells` spans each sheet from A1 to its last filled cell; `characters` is their text, repeats counted."""

    def __init__(self, xml: bytes) -> None:
        self.cells = self.characters = 0
        self._row = self._column = self._height = self._width = 0
        self._row_repeats = self._cell_repeats = 1
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._open
        parser.CharacterDataHandler = lambda text: self._write(len(text))
        parser.StartDoctypeDeclHandler = self._refuse_doctype
        try:
            parser.Parse(xml, True)
        except expat.ExpatError as error:
            raise ValueError(str(error)) from None

    def _open(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in ("table:table-cell", "table:covered-table-cell"):
            self._cell_repeats = abs(int(attributes.get("table:number-columns-repeated", 1)))
            self._column += self._cell_repeats
            if any(key.startswith("office:") or key == "table:formula" for key in attributes):
                self._fill()
                self._write(len(attributes.get("office:string-value", "") + attributes.get("table:formula", "")))
        elif tag == "table:table-row":
            self._row_repeats = abs(int(attributes.get("table:number-rows-repeated", 1)))
            self._row, self._column = self._row + self._row_repeats, 0
        elif tag == "table:table":
            self._row = self._height = self._width = 0
        elif tag == "text:s":
            self._write(abs(int(attributes.get("text:c", 1))))

    def _fill(self) -> None:
        before = self._height * self._width
        self._height, self._width = self._row, max(self._width, self._column)
        self.cells += self._height * self._width - before

    def _write(self, length: int) -> None:
        self.characters += length * self._row_repeats * self._cell_repeats

    def _refuse_doctype(self, *_: object) -> None:
        raise ValueError("it defines XML entities")
