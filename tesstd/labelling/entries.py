"""What a label and a fiche may say of a product: nothing more favourable than was measured, or than is declared."""

from dataclasses import dataclass, replace
from typing import Literal

from tesstd.certificate.issuing import refuse_unless_certifiable
from tesstd.errors import InputError, InvalidTestError, listing
from tesstd.evaluation.assessment import Assessment
from tesstd.evaluation.evaluator import Evaluator
from tesstd.evaluation.label import declared_values, least_favourable, tank_fiche, whole
from tesstd.measures.eu_label import class_names
from tesstd.procedure.differences import is_prescribed
from tesstd.result import TestResult
from tesstd.units import parse_quantity

# A product's own label has shown this range since September 2017. Better classes are for packages with solar devices.
SCALE = ("A+", "A", "B", "C", "D", "E", "F")
_KILOWATT_HOUR = parse_quantity("1 kWh", "energy")
_NO_LABEL = "no_label"


@dataclass(frozen=True, kw_only=True)
class Entries:
    """A tank has a standing loss and a volume, and a heater the three entries after them."""

    kind: Literal["tank", "resistance", "heat-pump"]
    supplier: str
    model: str
    energy_class: str
    standing_loss_w: int | None = None
    volume_l: int | None = None
    load_profile: str | None = None
    efficiency_percent: int | None = None
    annual_kwh: int | None = None
    sound_power_db: int | None = None
    off_peak: bool = False
    simulated: bool = False
    notes: tuple[str, ...] = ()
    """What the entries rest on, and what the supplier must know before using them."""


def entries_of(assessment: Assessment, test: int | None = None) -> Entries:
    """Of several units, each entry is the least favourable. `test` counts from 1, and chooses among unlike tests."""
    result = assessment.result
    numbers = _rated_tests(assessment, test)
    tests = [result.tests[number] for number in numbers]
    try:
        refuse_unless_certifiable(result)
    except InvalidTestError as error:
        raise InvalidTestError("No label is drawn from an invalid test.\n" + str(error).partition("\n")[2]) from None
    units = [_of_unit(assessment, number) for number in numbers]
    classes = class_names(assessment.evaluators[numbers[0]].procedure.published)
    rated = max((unit.energy_class for unit in units), key=classes.index)
    on_label = max(rated, SCALE[0], key=classes.index)
    if on_label not in SCALE:
        message = f"The product is in class {rated}, and the label's scale ends at {SCALE[-1]}."
        raise InputError.of(_NO_LABEL, message, "It misses the ecodesign limit too, so improve the product first.")
    notes = [_basis(numbers, tests), *(note for each in tests for note in _reservations(each))]
    if on_label != rated:
        notes.append(f"The efficiency reaches class {rated}, but a product's own label ends at A+.")
    worst = {"standing_loss_w": max, "volume_l": min, "efficiency_percent": min, "annual_kwh": max}
    figures = {
        name: choose(getattr(unit, name) for unit in units)
        for name, choose in worst.items()
        if getattr(units[0], name) is not None
    }
    simulated = any(each.origin == "simulated" for each in tests)
    return replace(units[0], energy_class=on_label, simulated=simulated, notes=tuple(dict.fromkeys(notes)), **figures)


def _rated_tests(assessment: Assessment, chosen: int | None) -> list[int]:
    """The tests of one kind, counted from 0."""
    tests = assessment.result.tests
    labels = [each.procedure.label for each in assessment.evaluators]
    rated = [number for number, label in enumerate(labels) if label and not label.get("indicative")]
    if not rated:
        remedy = "A tank needs a test of its standing loss, and a water heater a test with an EU load profile."
        raise InputError.of(_NO_LABEL, "None of the tests is one that the energy label prescribes.", remedy)
    choices = listing([number + 1 for number in rated], len(rated))
    if chosen is not None and chosen - 1 not in rated:
        raise InputError.of(_NO_LABEL, f"Test {chosen} gives no label.", f"Use --test with one of: {choices}.")
    first = tests[rated[0] if chosen is None else chosen - 1]
    alike = [n for n in rated if (tests[n].procedure, tests[n].parameters) == (first.procedure, first.parameters)]
    if chosen is None and alike != rated:
        message = f"The tests {choices} differ in their procedure or parameters, and so give different labels."
        raise InputError.of(_NO_LABEL, message, "Choose one with --test.")
    return alike


def _of_unit(assessment: Assessment, number: int) -> Entries:
    test, evaluator = assessment.result.tests[number], assessment.evaluators[number]
    names, product = evaluator.procedure.label or {}, assessment.result.product
    rated = test.indices[names["class"]]
    if because := rated.reason or (test.label and test.label.indicative_because):
        raise _unrated(f"Test {number + 1} gives no class for a label, because {because}.")
    if not is_prescribed(evaluator.procedure, names["class"]):
        raise _unrated(f"Test {number + 1} gives no class for a label, because its procedure is an altered one.")
    if rated.caveat:
        raise _unrated(f"The class of test {number + 1} is {rated.caveat}.")
    declared = declared_values(assessment.submission.tests[number])
    if "loss" in names:
        return Entries(kind="tank", **vars(tank_fiche(evaluator, declared, product)))
    return _of_heater(evaluator, declared, product)


def _unrated(message: str) -> InputError:
    return InputError.of(_NO_LABEL, message, "Use `tesstd report` or `tesstd certify` to state its results.")


def _of_heater(evaluator: Evaluator, declared: dict[str, float | str], product: dict[str, str]) -> Entries:
    names = evaluator.procedure.label or {}
    efficiency, consumption = (evaluator.value(names[key]) for key in ("efficiency", "consumption"))
    # The two are inversely proportional, so a declared value for either sets both.
    worse_by = max(
        efficiency / least_favourable(names["efficiency"], evaluator, declared),
        least_favourable(names["consumption"], evaluator, declared) / consumption,
    )
    # Dividing twice must not take a declared 36 % below the class that starts there.
    stated = round(efficiency / worse_by, 12)
    return Entries(
        kind="heat-pump" if evaluator.value(names["heater"]) == "heat-pump" else "resistance",
        supplier=product["manufacturer"],
        model=product["model"],
        energy_class=least_favourable(names["class"], evaluator.assuming({names["efficiency"]: stated}), declared),
        load_profile=evaluator.value(names["profile"]).name,
        efficiency_percent=whole(round(100 * stated, 9)),
        annual_kwh=whole(round(consumption * worse_by / _KILOWATT_HOUR, 6)),
    )


def _basis(numbers: list[int], tests: list[TestResult]) -> str:
    which = listing([number + 1 for number in numbers], len(numbers))
    noun = "tests" if len(tests) > 1 else "test"
    return (
        f"Each entry is the least favourable of the measured and the declared values of {noun} "
        f"{which} ({tests[0].procedure}, version {tests[0].procedure_version}). The class follows from the "
        "unrounded values."
    )


def _reservations(test: TestResult) -> list[str]:
    notes = [f"Deviation: {text}" for text in test.deviations]
    if test.verdict in ("nonconforming", "undecided"):
        notes.append("A declared value is not met. The supplier may declare no value better than the test's.")
    ecodesign = test.indices.get("meets_ecodesign")
    if ecodesign and ecodesign.value == "no":
        notes.append("The product misses the ecodesign limit.")
    return notes
