"""Yokogawa recorders: a column is described by rows labelled Ch, Tag, Unit and Kind, and no row names it alone."""

from tesstd.logs.tables.headings import Headings, padded
from tesstd.logs.tables.layout import Layout


def headings(layout: Layout) -> Headings | None:
    labelled: dict[str, tuple[int, int]] = {}
    for index, row in enumerate(layout.above):
        place = next((place for place, cell in enumerate(row[:4]) if cell), None)
        if place is not None:
            labelled[row[place].casefold().rstrip(".:")] = index, place
    if "ch" not in labelled or "unit" not in labelled or len(layout.above[labelled["ch"][0]]) < layout.width - 1:
        return None

    def cells(label: str) -> list[str]:
        if label not in labelled:
            return [""] * layout.width
        index, place = labelled[label]
        return padded([""] * (place + 1) + layout.above[index][place + 1 :], layout.width)

    parts = zip(cells("ch"), cells("tag"), cells("kind"), strict=True)
    titles = [" ".join(filter(None, [channel, tag and f"<{tag}>", kind])) for channel, tag, kind in parts]
    # Converted files title the clock's columns, left of the first channel, on a line of their own.
    clock_width = labelled["ch"][1] + 1
    titles[:clock_width] = padded(layout.above[labelled["date"][0]] if "date" in labelled else ["Time"], clock_width)
    return Headings(titles[: layout.width], cells("unit"), labelled["ch"][0] + 1, "Yokogawa")
