"""What thermodynamics forbids blocks signing, also under a procedure that has no condition for it."""

from tesstd.errors import Finding
from tesstd.measures.consistency import second_law
from tesstd.measures.definition import Traced, UnmeasurableError
from tesstd.measures.run import Run
from tesstd.messages import Message
from tesstd.physics.fluids import TemperatureRangeError

_REMEDY = "Check the sensors, the units and the volume, and that every flow and heater is logged and mapped."
_CHECKS = {
    "heat_from_nowhere": (second_law.heat_from_nowhere, second_law.HEAT_ALLOWANCE),
    "negative_entropy_production": (second_law.entropy_destroyed, second_law.ENTROPY_ALLOWANCE),
    "exergy_above_carnot": (second_law.exergy_above_carnot, 0.0),
}


def impossibilities(run: Run, *, invalid: bool) -> list[Finding]:
    findings = []
    for code, (check, allowance) in _CHECKS.items():
        try:
            found = check(run)
        except (UnmeasurableError, TemperatureRangeError):
            continue
        if isinstance(found, Traced) and found > allowance:
            findings.append(Finding(code=code, severity="warning", message=found.cause or "", remedy=_REMEDY))
    if findings and not invalid:
        message = Message(
            "finding.physically_impossible",
            "The measured data violate a law of thermodynamics, so no certificate can be based on them.",
        )
        findings.append(Finding(code="physically_impossible", severity="question", message=message, remedy=_REMEDY))
    return findings
