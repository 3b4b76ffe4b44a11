"""A Result on the terminal."""

from tesstd.cli.terminal import STYLES, say, table
from tesstd.display.interfaces import TERMINAL
from tesstd.display.outline import Grid, Section, Tone, outline, product_text
from tesstd.display.results import SIMULATED, signing_state
from tesstd.result import Result

_TONES: dict[Tone, str] = {"plain": "", "note": "dim", "doubtful": "yellow", "bad": "red"}


def show_result(result: Result, name: str, *, in_full: bool = False) -> None:
    say(f"{product_text(result)} ({name})", "bold")
    if result.simulated:
        say(SIMULATED, "yellow")
    for chapter in outline(result, TERMINAL):
        if sections := [section for section in chapter.sections if in_full or not section.is_detail]:
            say()
            say(f"{chapter.title}: {chapter.verdict}" if chapter.verdict else chapter.title, "bold")
        for section in sections:
            show_section(section)
    say()
    if not in_full:
        say("`tesstd evaluate --full` adds every condition, the uncertainty budgets, comparisons and notes.", "dim")
    style, word, meaning = signing_state(result)
    say(f"{word}. {meaning}", STYLES.get(style, "yellow"))


def show_section(section: Section) -> None:
    if section.title:
        say()
        say(section.title, "underline")
    for place, block in enumerate(section.blocks):
        if isinstance(block, Grid):
            table(block.head, block.rows, block.numeric, set_off=bool(place or not section.title))
        else:
            say(block.text, _TONES[block.tone])
