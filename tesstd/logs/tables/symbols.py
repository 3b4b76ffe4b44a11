"""Recognising that a text is a unit, even one that tesstd cannot convert."""

import re
import unicodedata
from functools import lru_cache

from tesstd.units import find_unit

_PREFIXED = "[nuμmcdhkMG]?(?:m|g|s|A|V|W|Wh|VA|VAh|var|VAr|VAR|varh|Ah|J|N|Nm|Pa|bar|Hz|S|Ω|[Oo]hms?|l|L|lx|mol|cal|K)"
_WORDS = (
    "(?i:h|hr|std|min|sec|d|day|rpm|U|pp[mbt]|pH|[NF]TU|lux|dB[Am]?|psi[ag]?|bar[ag]|atm|torr|(?:mm|cm|m|in)(?:Hg|H2O|WS|WC)"
    "|V[AD]C|volts?|amps?|amperes?|watts?|counts?|cts|pulses?|imp|impulse|ticks?|digits?|deg|degrees?|grad|rad|lit(?:er|re)s?"
    "|celsius|fahrenheit|kelvin|percent|prozent|pct|r\\.?[HF]\\.?|ft|in|gal|lbs?|btu|mph|kn|cfm|sl?pm|sccm|bool|unitless|°[A-Z]?|%|‰)"
)
_FACTOR = rf"(?:{_PREFIXED}|{_WORDS})(?:\^?[-−]?[1-4])?"
# A sign between the factors is required, or almost any word could be spelt from single letters.
_SYMBOL = re.compile(rf"(?:1/|% ?)?{_FACTOR}(?:(?: per | pro |[/·⋅*. ]\(?|(?<=[23])){_FACTOR}\)?){{0,4}}")
_LONGEST_UNIT = 24
_PREFIXES = {"μ": 1e-6, "u": 1e-6, "m": 1e-3, "h": 1e2, "k": 1e3, "M": 1e6, "G": 1e9}
_SCALED = re.compile(f"([{''.join(_PREFIXES)}]?)(W|Wh|J|VA|VAh|var|varh|V|A|Ah|Pa|bar|Hz|Ω|Ohm)")


@lru_cache(maxsize=4096)
def is_unit_symbol(cell: str) -> bool:
    text = cell.strip("[]{} ")
    text = text[1:-1] if text.startswith("(") and text.endswith(")") else text
    if not 0 < len(text) <= _LONGEST_UNIT or text.isdigit():
        return False
    return bool(find_unit(text) or _SYMBOL.fullmatch(unicodedata.normalize("NFKC", text)))


def split_prefix(symbol: str) -> tuple[float, str]:
    """A unit as a multiple of the one without its SI prefix: `mV` is 0.001 `V`."""
    match = _SCALED.fullmatch(unicodedata.normalize("NFKC", symbol))
    return (_PREFIXES.get(match[1], 1), match[2].replace("Ω", "Ohm")) if match else (1, symbol)
