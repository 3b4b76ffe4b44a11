"""A laboratory's own procedure in words: its digest, and how it differs from the shipped one."""

from tesstd.display.language import translate
from tesstd.result import OwnProcedure


def comparison_sentence(own: OwnProcedure) -> str:
    """Return the sentence that the differences follow, if there are any."""
    named = {"id": own.compared_with, "version": own.compared_version}
    if not own.compared_with:
        return translate("page.own.unlike", "It is not based on a procedure of tesstd.")
    if not own.differences:
        return translate("page.own.same", "Its method is that of {id}, version {version}, of tesstd.", **named)
    return translate("page.own.differs", "It differs from {id}, version {version}, of tesstd as follows.", **named)


def own_procedure_lines(own: OwnProcedure | None) -> list[str]:
    if not own:
        return []
    digest = translate("page.own.digest", "SHA-256 of the procedure: {digest}", digest=own.sha256)
    return [comparison_sentence(own), *own.differences, digest]
