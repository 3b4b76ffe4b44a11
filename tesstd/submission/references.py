"""The laboratory's own reference results, which a submission names under `references`."""

from dataclasses import dataclass

from tesstd.documents.document import Document
from tesstd.inputs import Inputs


@dataclass(frozen=True, kw_only=True)
class ReferenceStore:
    name: str


def read_references(document: Document, inputs: Inputs) -> list[ReferenceStore]:
    return []
