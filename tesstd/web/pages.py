"""The templates, with the wording that they share with the terminal and the PDF."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from tesstd import limits
from tesstd.display import conformity, instruments, numbers, results, samples, tables, uncertainty
from tesstd.ranking import wording
from tesstd.web.words import in_words, words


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
        "conformity": conformity,
        "in_words": in_words,
        "instruments": instruments,
        "numbers": numbers,
        "results": results,
        "samples": samples,
        "tables": tables,
        "uncertainty": uncertainty,
        "wording": wording,
    }
    made.globals.update(shared, upload_mb=limits.UPLOAD_BYTES // limits.MB, faults=())
    made.filters["words"] = words
    return made


def page(template: str, status: int = 200, **values: Any) -> Reply:
    return Reply(environment().get_template(f"{template}.html").render(values).encode(errors="replace"), status)
