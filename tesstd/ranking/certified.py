"""The valid tests on certificates that verify and still stand, each with its whole result."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from sqlite3 import Connection

from tesstd.errors import InputError
from tesstd.ranking.gathering import gather
from tesstd.registry import queries
from tesstd.registry.admission import Refused, Verified
from tesstd.registry.queries import Candidate, Filter
from tesstd.registry.summary import Data, figure_of
from tesstd.signatures.trust_files import TrustFiles

# Each is opened to read its result. More than this would fit neither a certificate's table nor one round of tests.
MOST_CERTIFICATES = 200
_NO_INDEX = ""


@dataclass(frozen=True, kw_only=True)
class CertifiedTest:
    number: str
    fingerprint: str
    result: Data
    position: int
    """Among the certificate's tests, counted from 1."""

    @property
    def test(self) -> Data:
        return self.result["tests"][self.position - 1]

    @property
    def laboratory(self) -> str:
        return self.result["laboratory"]["name"]

    @property
    def product(self) -> str:
        return f"{self.result['product']['manufacturer']} {self.result['product']['model']}"

    @property
    def serial(self) -> str | None:
        return self.test.get("serial") or self.result["product"].get("serial")

    @property
    def source(self) -> str:
        if len(self.result["tests"]) > 1:
            return f"Certificate {self.number}, test {self.position}"
        return f"Certificate {self.number}"

    @property
    def conditions(self) -> dict[str, Data]:
        """The values that its procedure sets beside other results, by name."""
        paired = (each["id"] for other in self.test["comparisons"] for each in other["conditions"])
        names = dict.fromkeys([*self.test["context"], *paired])
        values = self.test["terms"] | self.test["indices"]
        return {name: values[name] for name in names if name in values}

    def objection(self, index: str) -> str | None:
        """Why its value of an index may not be compared with others."""
        if self.test["indices"][index].get("meaningless"):
            return "the uncertainty is too large for the index to be stated"
        return figure_of(self.test, index).objection


@dataclass(frozen=True)
class Certified:
    tests: list[CertifiedTest]
    left_out: list[tuple[str, str]]
    """What was not taken, and why."""


def certified_tests(
    wanted: Filter,
    registry: Connection | None,
    files: Sequence[tuple[Path, Verified | Refused]],
    chosen: Callable[[Candidate], bool] = lambda _: True,
) -> Certified:
    # Asked for no index, `gather` names each certificate once, with its standing.
    field = gather(_NO_INDEX, wanted, registry, files)
    found = Certified([], list(field.unusable))
    standing = {}
    for each in filter(chosen, field.candidates):
        assert each.number
        assert each.fingerprint
        if each.status == "current":
            standing[each.number, each.fingerprint] = each.file
        else:
            found.left_out.append((f"Certificate {each.number}", f"it is {each.status}"))
    if len(standing) > MOST_CERTIFICATES:
        message = f"{len(standing)} certificates are chosen; the limit is {MOST_CERTIFICATES}."
        raise InputError.of("too_many_results", message, "Choose fewer, with --maker, --procedure or --volume.")
    from_files = {str(path): opened.result for path, opened in files if isinstance(opened, Verified)}
    for (number, fingerprint), file in standing.items():
        result = from_files[file] if file else _registered_result(registry, number, fingerprint)
        for position, test in enumerate(result["tests"], 1):
            if wanted.procedure in (None, test["procedure"]):
                entry = CertifiedTest(number=number, fingerprint=fingerprint, result=result, position=position)
                if test["verdict"] == "invalid":
                    found.left_out.append((entry.source, "the test is invalid"))
                else:
                    found.tests.append(entry)
    return found


def _registered_result(registry: Connection | None, number: str, fingerprint: str) -> Data:
    """Its signer was trusted, and its result recomputed, when it was registered."""
    from tesstd.verification.checking import verify_pdf

    assert registry
    pdf, _ = queries.document(registry, number, fingerprint)
    found = verify_pdf(pdf, number, TrustFiles((), (), ()).read(), recompute=False).verification
    if not (found.intact and found.result):
        message = f"The stored PDF of '{number}' no longer matches its signature."
        raise InputError.of("registry_unusable", message, "Restore the registry from a backup.")
    return found.result
