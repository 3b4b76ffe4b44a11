"""The words and captions that several pages print, or that the check of a certificate's pages looks for."""

from tesstd.display.language import translate, worded
from tesstd.messages import Message

CONTEXT = Message("page.context", "Under these conditions:")
OWN_STORE = Message("page.own_store", "This store")
SIMULATED_MARK = Message("page.simulated_mark", "simulated data")
PHOTOGRAPHS = Message("page.photographs", "Photographs supplied by the laboratory")
MEAN = Message("page.mean", "Mean")
STANDARD_DEVIATION = Message("page.standard_deviation", "Standard deviation")
REPRESENTED = Message("page.represented", "By the sampling rule")
QUANTITY = Message("page.head.quantity", "Quantity")
VALUE = Message("page.head.value", "Value")
UNCERTAINTY = Message("page.head.uncertainty", "Uncertainty")
MEASURED = Message("page.head.measured", "Measured")
LIMIT = Message("page.head.limit", "Limit")
VERDICTS = {
    "valid": Message("page.verdict.valid", "Valid"),
    "invalid": Message("page.verdict.invalid", "Invalid"),
    "nonconforming": Message("page.verdict.nonconforming", "Nonconforming"),
    "undecided": Message("page.verdict.undecided", "Undecided"),
}
# What keeps a valid test from a plain pass, for lists and pages that are in English only.
RESERVATIONS = {
    "nonconforming": "a declared value is not met",
    "undecided": "three further units must decide whether a declared value is met",
}
PARTICULARS = {
    "item": Message("page.particulars.item", "Item"),
    "store": Message("page.particulars.store", "Store, as declared"),
    "received": Message("page.particulars.received", "Received"),
    "customer": Message("page.particulars.customer", "Customer"),
    "supplied": Message("page.particulars.supplied", "Data from the customer"),
    "laboratory": Message("page.particulars.laboratory", "Laboratory"),
    "accreditation": Message("page.particulars.accreditation", "Accreditation, as declared"),
    "place": Message("page.particulars.place", "Place of test"),
    "date": Message("page.particulars.date", "Date of test"),
    "operator": Message("page.particulars.operator", "Operator"),
    "issued": Message("page.particulars.issued", "Date of issue"),
}
# Verdicts, statuses, outcomes, origins, who set a limit, and the roles of files. A Result holds the end of the id.
_WORDS = {
    message.id: message
    for message in (
        Message("word.valid", "valid"),
        Message("word.invalid", "invalid"),
        Message("word.nonconforming", "nonconforming"),
        Message("word.undecided", "undecided"),
        Message("word.passed", "passed"),
        Message("word.failed", "failed"),
        Message("word.explained", "explained"),
        Message("word.not_checked", "not checked"),
        Message("word.pass", "pass"),
        Message("word.conditional_pass", "conditional pass"),
        Message("word.conditional_fail", "conditional fail"),
        Message("word.fail", "fail"),
        Message("word.measured", "measured"),
        Message("word.simulated", "simulated"),
        Message("word.calculated", "calculated"),
        Message("word.source", "source"),
        Message("word.laboratory", "laboratory"),
        Message("word.tesstd", "tesstd"),
        Message("word.submission", "submission"),
        Message("word.log", "log"),
        Message("word.procedure", "procedure"),
        Message("word.profile", "profile"),
        Message("word.table", "table"),
        Message("word.rig", "rig"),
        Message("word.calibration", "calibration"),
        Message("word.reference", "reference"),
        Message("word.logo", "logo"),
        Message("word.photograph", "photograph"),
        Message("word.result", "result"),
    )
}


def word(key: str) -> str:
    """One of the fixed words of a Result, such as `not checked`, as a page prints it."""
    return worded(_WORDS[f"word.{key.replace(' ', '_')}"])


def serial_number(serial: str) -> str:
    return translate("page.serial", "serial number {serial}", serial=serial)


def line_number(line: int | None) -> str:
    return translate("page.line", "line {line}", line=line)


def or_better(limit: str) -> str:
    return translate("page.or_better", "{limit} or better", limit=limit)
