"""The templates, with the wording that they share with the terminal and the PDF."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from tesstd import limits
from tesstd.display import numbers, results, uncertainty
from tesstd.display.interfaces import Page
from tesstd.display.outline import outline
from tesstd.ranking import wording
from tesstd.web.words import in_words

SERVER = Page(
    flags={
        "--trust": "to this server's operator, to be trusted here",
        "--trust-stamps": "to this server's operator, to be trusted here for time stamps",
        "--crl": "to this server's operator",
        "--extract": "among the files attached to the PDF",
    }
)
"""For a visitor who has uploaded a submission or a certificate."""


@dataclass(frozen=True)
class Reply:
    """A response in a form that can come back from a worker process."""

    content: bytes
    status: int = 200
    media_type: str = "text/html; charset=utf-8"
    file_name: str | None = None


@cache
def environment() -> Environment:
    made = Environment(
        loader=PackageLoader("tesstd.web"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    shared = {
        "in_words": in_words,
        "interface": SERVER,
        "numbers": numbers,
        "outline": outline,
        "results": results,
        "uncertainty": uncertainty,
        "wording": wording,
    }
    made.globals.update(shared, upload_mb=limits.UPLOAD_BYTES // limits.MB, faults=())
    return made


def page(template: str, status: int = 200, **values: Any) -> Reply:
    return Reply(environment().get_template(f"{template}.html").render(values).encode(errors="replace"), status)
