"""The text of a certificate's QR code, and reading it back."""

import re
from urllib.parse import parse_qs, urlencode, urlsplit

from tesstd.certificate.issuance import Issuance

# Enough to tell results apart, and short enough that a link still scans at the code's printed size.
_DIGITS_IN_LINK = 16


def code_text(issuance: Issuance, laboratory: dict[str, str]) -> str:
    if not (address := laboratory.get("public_address")):
        return f"tesstd:{issuance.number}:{issuance.result_sha256}"
    query = urlencode({"number": issuance.number, "result": issuance.result_sha256[:_DIGITS_IN_LINK]})
    return f"{address.rstrip('/')}/lookup?{query}"


def read_code(text: str) -> tuple[str, str]:
    """Return the number in a code's text, and the start of its result's SHA-256. A bare number has none."""
    text = text.strip()
    if plain := re.fullmatch(r"tesstd:(.+):([0-9a-f]{64})", text, re.IGNORECASE):
        return plain[1], plain[2].lower()
    if re.match(r"https?://[^\s\[\]]+/lookup\?", text, re.IGNORECASE):
        query = parse_qs(urlsplit(text[text.index("?") :]).query)
        return query.get("number", [text])[0], query.get("result", [""])[0].lower()
    return re.sub(r"^N[or]\. +", "", text), ""
