"""The files that say whom a verifier trusts. Only their names, which can be handed to another process."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tesstd.signatures.trust import Trust


@dataclass(frozen=True)
class TrustFiles:
    signers: tuple[Path, ...] = ()
    revocation_lists: tuple[Path, ...] = ()
    stamp_authorities: tuple[Path, ...] = ()

    def read(self) -> "Trust":
        from tesstd.signatures.trust import Trust

        return Trust.read(self.signers, self.revocation_lists, self.stamp_authorities)
