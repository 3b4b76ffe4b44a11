"""One entry under `tests`: its procedure, parameters, fluids and log."""

from typing import Any

from tesstd.documents.document import Document, Path
from tesstd.documents.shipped_data import EU_HEATERS, EU_TANKS
from tesstd.errors import Finding, InputError
from tesstd.influences import Influence
from tesstd.inputs import Inputs
from tesstd.logs.options import Progress
from tesstd.messages import Figure, Message
from tesstd.physics import Fluid, constant_fluid, glycol
from tesstd.procedure.building import with_tables
from tesstd.procedure.loader import find_procedure
from tesstd.procedure.model import Procedure
from tesstd.record import Record, Store
from tesstd.recording.auto_window import find_by_rule, propose_window
from tesstd.recording.joining import join_channels
from tesstd.recording.recorder import make_record, with_idle_circuits
from tesstd.recording.sources import Source, map_channels
from tesstd.recording.uncertainties import declares_uncertainty
from tesstd.recording.window import read_window, whole_log
from tesstd.result import UncertaintyMethod
from tesstd.rigs.channels import merge_channels, without_unlogged
from tesstd.rigs.instruments import Instrumentation
from tesstd.rigs.rig_file import RigFile
from tesstd.submission.dates import check_dates
from tesstd.submission.declarations import EU_VERIFICATION, read_declarations
from tesstd.submission.exclusions import read_explanations, without_excluded
from tesstd.submission.log_files import overrides, read_log_files, settled
from tesstd.submission.model import Deviation, SubmittedTest
from tesstd.submission.parameters import read_parameters
from tesstd.units import parse_quantity, unit_label

USUAL_TRIALS = 2000


def read_test(
    document: Document,
    number: int,
    store: Store | None,
    of_store: list[Influence],
    rig: RigFile | None,
    inputs: Inputs,
    progress: Progress | None,
) -> SubmittedTest | None:
    path: Path = ("tests", number)
    entry = document.data["tests"][number]
    findings: list[Finding] = []
    procedure = _procedure(document, path, entry, inputs)
    parameters = read_parameters(document, (*path, "parameters"), entry.get("parameters", {}), procedure, inputs)
    fluids = {name: _fluid(document, (*path, "fluids", name), given) for name, given in entry.get("fluids", {}).items()}
    merge_channels(document, path, entry, rig, procedure, store, findings)
    sources = map_channels(document, (*path, "channels"), entry.get("channels"), procedure, store, findings)
    sources, exclusions = without_excluded(document, sources)
    log_start = read_log_files(document, path, entry, inputs, progress)
    if procedure and log_start:
        sources = without_unlogged(document, sources, procedure, log_start.log, findings)
    instrumentation = Instrumentation(document, path, rig, sources, inputs, findings)
    uncertain = (
        any(each.declared for each in of_store)
        or any(declares_uncertainty(source.entry) for source in sources)
        or instrumentation.declares_uncertainty
    )
    declared = read_declarations(document, path, entry, procedure, uncertain) if procedure else {}
    explanations, explained = read_explanations(
        document, (*path, "explanations"), entry.get("explanations", {}), procedure
    )
    if not log_start:
        return None
    log, known_fluids = log_start.log, {name: fluid for name, fluid in fluids.items() if fluid}

    channels = join_channels(document, log, sources, findings, inputs.method)

    def record_whole() -> Record | None:
        """On a copy, since what recording finds outside the window is no fault."""
        scratch = Document(document.name, document.data)
        whole = make_record(scratch, channels.copied(), whole_log(channels), sources, known_fluids, store, [], inputs)
        # The recording proper reports why a channel is missing.
        return whole[0] if whole and len(whole[0].channels) == len(sources) and not document.is_faulty(path) else None

    if not log.time[-1]:
        file, line = log.place(0)
        document.fault(path, "log_too_short", f"{file} has only one time, on line {line}.", "Export the whole test.")
        window = whole_log(channels)
    elif entry.get("window") != "auto":
        window = read_window(document, (*path, "window"), entry.get("window", {}), log_start, channels)
    else:
        window = find_by_rule(document, (*path, "window"), procedure, channels, record_whole, findings)
    days, date_findings = check_dates(document, number, log_start, window, inputs.today)
    instrumentation.calibrate(days, channels.mapped)
    recording = make_record(document, channels, window, sources, known_fluids, store, findings, inputs)
    if not (procedure and recording) or document.is_faulty(path):
        return None
    record, summary, influences = recording
    influences = instrumentation.with_uncertainties(influences)
    instrumentation.check_ranges(record)
    record = with_idle_circuits(record) if procedure.idle_circuits else record
    if "window" not in entry:
        findings += propose_window(document, path, procedure, record)
    findings += date_findings
    deviations = [
        *_own_procedure(procedure),
        *map(Deviation, parameters.deviations, parameters.departures),
        *exclusions,
        *(_noted(source) for source in sources if source.is_noted),
        *explained,
        *(Deviation(str(text), str(text)) for text in entry.get("deviations", [])),
    ]
    return SubmittedTest(
        procedure=procedure,
        record=record,
        parameters=parameters.values,
        stated_parameters=parameters.stated,
        deviations=[deviation.text for deviation in deviations],
        deviation_subjects=[deviation.subject for deviation in deviations],
        origin=entry.get("origin", "measured"),
        date=_text(entry, "date"),
        place=_text(entry, "place"),
        log=summary,
        log_identity=(
            *(inputs.read(each.file, "log").sha256 for each in log.readings),
            entry.get("sheet"),
            window.start,
            *(each.column for each in summary.channels),
        ),
        serial=_text(entry, "serial"),
        influences=influences + of_store,
        uncertainty=_method(entry.get("uncertainty", {}), procedure),
        declared=declared,
        decision_rule=entry.get("decision_rule", "simple"),
        explanations=explanations,
        findings=settled([*log.findings, *overrides(document, path, entry), *findings], entry),
        instruments=instrumentation.listed(influences),
        awaited=parameters.awaited,
    )


def _noted(source: Source) -> Deviation:
    value = unit_label(str(source.entry["value"]))
    return Deviation(
        Message(
            "deviation.noted_ambient",
            "The ambient temperature was not logged, but noted as {value}.",
            value=Figure(value),
        ),
        value,
    )


def _own_procedure(procedure: Procedure) -> list[Deviation]:
    name = procedure.file.name
    text = Message(
        "deviation.own_procedure",
        "The procedure is the laboratory's own ({file}), not one shipped with tesstd.",
        file=name,
    )
    return [] if procedure.file.shipped else [Deviation(text, name)]


def _method(given: dict[str, Any], procedure: Procedure) -> UncertaintyMethod:
    sampled = "trials" in given or "seed" in given
    if given.get("method", "monte-carlo" if sampled else procedure.uncertainty_method) == "linear":
        return UncertaintyMethod(method="linear")
    return UncertaintyMethod(
        method="monte-carlo", trials=int(given.get("trials", USUAL_TRIALS)), seed=int(given.get("seed", 1))
    )


def _text(entry: dict[str, Any], key: str) -> str | None:
    return str(entry[key]) if key in entry else None


def _procedure(document: Document, path: Path, entry: dict[str, Any], inputs: Inputs) -> Procedure | None:
    try:
        if "procedure" not in entry:
            return None
        procedure = find_procedure(entry["procedure"], inputs)
        lacks_tolerances = entry.get("decision_rule") == EU_VERIFICATION and EU_HEATERS not in procedure.published
        return with_tables(procedure, [EU_TANKS] if lacks_tolerances else [], inputs)
    except InputError as error:
        document.adopt((*path, "procedure"), error)
        return None


def _fluid(document: Document, path: Path, given: dict[str, Any]) -> Fluid | None:
    if given.keys() == {"glycol", "mass_fraction"}:
        return glycol(given["glycol"], mass_fraction=round(parse_quantity(given["mass_fraction"], "ratio"), 9))
    if given.keys() == {"density", "specific_heat"}:
        density, specific_heat = (
            parse_quantity(given["density"], "density"),
            parse_quantity(given["specific_heat"], "specific heat"),
        )
        return constant_fluid(density=density, specific_heat=specific_heat)
    if not document.is_faulty(path):
        remedy = "Give `glycol` and `mass_fraction`, or `density` and `specific_heat`."
        document.fault(path, "bad_value", "These entries do not describe one fluid.", remedy)
    return None
