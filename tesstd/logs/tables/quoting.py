"""Quoted cells that run over several lines, as a spreadsheet writes a heading with a line break in it."""

import re

_QUOTED_CELL = re.compile(r'(?<![^,;\t| \n])"[^"]*+(?:""[^"]*+)*+"(?![^,;\t| \r\n])')
_NUMBERS_IN_A_ROW = re.compile(r"\d[,;\t|] *[-+]?\d")
# A longer span is more likely to lie between two stray quotation marks.
_MOST_BREAKS = 8


def join_quoted_lines(lines: list[str]) -> list[str]:
    """Each record whole on its first line, and "" on its further ones, so that line numbers stay true."""
    if not any(line.count('"') % 2 for line in lines):
        return lines
    text, joined = "".join(lines), list(lines)
    line = position = 0
    first_line_of: dict[int, int] = {}
    for cell in _QUOTED_CELL.finditer(text):
        line += text.count("\n", position, cell.start())
        position = cell.start()
        parts = cell[0].split("\n")
        if len(parts) > _MOST_BREAKS + 1 or any(map(_NUMBERS_IN_A_ROW.search, parts[1:-1])):
            continue
        first = first_line_of.get(line, line)
        for further in range(line + 1, line + len(parts)):
            first_line_of[further] = first
            joined[first] += joined[further]
            joined[further] = ""
    return joined
