"""Which part of its rule a log misses, where `window: auto` finds no test in it."""

import numpy as np

from tesstd.record import Mask, Record, runs
from tesstd.recording.disturbances import Blocks
from tesstd.recording.window_rules import LEAST_EXCESS_K, SETTLING_S, gaps_in


def why_not_found(rule: str, record: Record) -> str:
    """Return a sentence about the first part of the rule that leaves nothing of the log."""
    if rule in ("longest-quiet", "longest-without-flow"):
        return _why_disturbed(record, only_draws=rule == "longest-without-flow")
    needed = {"longest-charge": ["charge"], "charge-and-discharge": ["charge", "discharge"], "all-flows": []}
    for circuit in needed.get(rule, ["discharge"]):
        if not record.any_active(name for name in record.flow_meters if name == f"{circuit}_flow").any():
            return f"The {circuit} flow never exceeds its threshold."
    if not record.any_active(record.flow_meters).any():
        return "No flow ever exceeds its threshold."
    if rule == "charge-and-discharge":
        return "No discharge follows a charge."
    return "The flow lies in the log's last row, so that nothing follows it."


def _why_disturbed(record: Record, *, only_draws: bool) -> str:
    meters = record.flow_meters if only_draws else list(record.meters)
    parts = [(record.any_active(meters), "a meter is above its threshold")]
    if record.layers:
        blocks = Blocks(record)
        if only_draws:
            parts.append((blocks.rows(blocks.drawing()), "the layers show a draw"))
        else:
            cool = f"the store is less than {LEAST_EXCESS_K:g} K above the room"
            parts.append((blocks.rows(blocks.cooler_than(LEAST_EXCESS_K)), cool))
            parts.append((blocks.rows(blocks.not_cooling_freely()), "the layers show a draw or heating"))
    clear, shortest = ~gaps_in(record), 0.0 if only_draws else SETTLING_S
    for number, (disturbed, what) in enumerate(parts):
        before, clear = _longest(record, clear), clear & ~(disturbed[1:] | disturbed[:-1])
        if (left := _longest(record, clear)) <= shortest:
            where = f"the meters are quiet for up to {before / 3600:.1f} h, but there " if number else ""
            how_long = f", with breaks of {left / 60:.0f} min at the most" if left else " throughout"
            return f"In this log, {where}{what}{how_long}."
    return "Its quiet stretches end within their settling time."


def _longest(record: Record, clear: Mask) -> float:
    firsts, lasts = runs(clear)
    return float(np.max(record.time[lasts] - record.time[firsts], initial=0))
