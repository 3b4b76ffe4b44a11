"""What a document says about itself."""

import hashlib
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from tesstd.display.language import translate
from tesstd.display.presentation import Presentation
from tesstd.version import __version__


@dataclass(frozen=True, kw_only=True)
class Issuance:
    """With no signer, the document is a report, or a copy that a verifier drew."""

    number: str
    issued: datetime
    result_sha256: str
    signer: str | None = None
    fingerprint: str | None = None
    approver: str | None = None
    supersedes: str | None = None
    reason: str | None = None
    """Why it replaces that one."""
    changes: list[dict[str, Any]] | None = None
    """What that one stated otherwise, if it was at hand."""
    software: str = __version__
    is_copy: bool = False
    holds_unsigned_inputs: bool = False
    presentation: Presentation = field(default_factory=Presentation)

    @property
    def title(self) -> str:
        if self.is_copy:
            return translate("page.title.copy", "Recomputed copy")
        return (
            translate("page.title.certificate", "Test certificate")
            if self.signer
            else translate("page.title.report", "Test report")
        )


def unique_number(prefix: str, issued: datetime, result_sha256: str) -> str:
    digest = hashlib.sha256(f"{result_sha256} {issued.isoformat()}".encode()).hexdigest()
    return f"{prefix}-{issued:%Y%m%d}-{digest[:10].upper()}"
