"""The virtual test rig: `simulate` and `replay`."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from tesstd.cli.common import NO, PATH, WELL, complain, force_option, json_option, print_json, reading_progress
from tesstd.errors import InputError
from tesstd.files import write_file, write_pdf

if TYPE_CHECKING:
    from tesstd.simulation.fitting import Fit, Fitted
    from tesstd.simulation.model import Model

_VOLUME_TOLERANCE = 0.05
model_option = click.option(
    "--model", required=True, metavar="MODEL", help="A shipped model, such as spur-a, or a model's YAML file."
)
settings_option = click.option(
    "--set", "settings", multiple=True, metavar="NAME=VALUE", help="A parameter of the procedure, such as standby=22h."
)


def read_settings(settings: tuple[str, ...]) -> dict[str, str]:
    if bare := [setting for setting in settings if "=" not in setting]:
        raise InputError.of("bad_parameter", f"--set: '{bare[0]}' has no value.", "Write it like standby=22h.")
    return {name.strip(): value.strip() for name, _, value in (setting.partition("=") for setting in settings)}


@click.command()
@click.argument("procedure")
@model_option
@click.option("--out", type=PATH, required=True, help="The folder for the submission and its log.")
@settings_option
@click.option("--no-valve", is_flag=True, help="Draw without the model's mixing valve.")
@click.option("--noise", default="0 K", help="Standard deviation of each temperature reading, such as 0.01K.")
@click.option("--offset", default="0 K", help="Standard deviation of the temperature sensors' offsets.")
@click.option("--meter-noise", default="0 %", help="Standard deviation of each flow or power reading, such as 0.3%.")
@click.option("--meter-offset", default="0 %", help="Standard deviation of the meters' systematic errors.")
@click.option("--seed", type=click.IntRange(min=0), default=0, help="The same seed gives the same errors.")
@force_option
def simulate(
    procedure: str,
    model: str,
    out: Path,
    settings: tuple[str, ...],
    no_valve: bool,
    noise: str,
    offset: str,
    meter_noise: str,
    meter_offset: str,
    seed: int,
    force: bool,
) -> None:
    """Run a procedure on a store model, and write a simulated log and its submission."""
    from tesstd.cli.terminal import say
    from tesstd.simulation import output
    from tesstd.simulation.typed_errors import sensor_errors

    spreads = {"noise": noise, "offset": offset, "meter_noise": meter_noise, "meter_offset": meter_offset}
    errors = sensor_errors(seed, lambda name: f"--{name.replace('_', '-')}", **spreads)
    values = read_settings(settings)
    submission, log = output.simulate(
        procedure, model, out, errors=errors, settings=values, valve=not no_valve, force=force, warn=complain
    )
    say(f"Wrote the simulated log {log} and its submission.")
    say(f'Next: tesstd evaluate "{submission}"')


@click.command()
@click.argument("submission", type=PATH)
@model_option
@click.option("--test", "number", type=click.IntRange(min=1), help="Which test, if the submission has several.")
@click.option("--fit", "fitting", is_flag=True, help="Fit the loss rate, coil UA and effective conductivity.")
@click.option("--save", type=PATH, help="Write the fitted model to this YAML file. It implies --fit.")
@click.option("--chart", type=PATH, help="Write each sensor's logged and modelled temperature to this PDF.")
@json_option
@force_option
def replay(
    submission: Path,
    model: str,
    number: int | None,
    fitting: bool,
    save: Path | None,
    chart: Path | None,
    as_json: bool,
    force: bool,
) -> None:
    """Drive a store model with a log's inlets and flows, and compare their temperatures."""
    from tesstd.files import refuse_to_overwrite
    from tesstd.simulation import replay as replaying
    from tesstd.simulation.fitting import fit
    from tesstd.simulation.loader import find_model
    from tesstd.submission.loader import open_submission

    store = find_model(model)
    for path in (chart, save):
        if path and not force:
            refuse_to_overwrite(path)
    with reading_progress() as progress:
        tests = open_submission(submission, progress).tests
    if (number or 1) > len(tests) or (not number and len(tests) > 1):
        listed = ", ".join(f"{place} ({test.procedure.id})" for place, test in enumerate(tests, 1))
        raise InputError.of("which_test", f"Its tests are: {listed}.", "Choose one with --test.", file=str(submission))
    test = tests[(number or 1) - 1]
    record = test.record
    replaying.check_replayable(store, record, str(submission))
    fitted = fit(store, record) if fitting or save else None
    traces = fitted.traces if fitted else replaying.replay(store, record)
    warnings = [*store.warnings, *(str(finding) for finding in test.findings if finding.severity != "note")]
    if abs(store.volume / record.store.volume - 1) > _VOLUME_TOLERANCE:
        warnings.append(f"The model holds {store.volume * 1e3:g} L, but the store {record.store.volume * 1e3:g} L.")
    if fitted and not fitted.converged:
        warnings.append("The fit did not converge. Start from a model that is closer to the store.")
    lines = [f"Model: {store.title}. Log: {test.procedure.id}, {test.origin}.", *warnings]
    if fitted:
        lines += map(_fitted_line, fitted.values)
        lines.append("These uncertainties leave out the sensors' calibration and errors in the model's other values.")
    if save and fitted:
        _save(save, store, fitted, test.origin, test.log.readings[0].file, force=force)
    if chart:
        from tesstd.simulation.chart import replay_pdf

        write_pdf(chart, replay_pdf(lines, record.time, traces, test.origin), force=force)
    sensors = [{"name": each.name, "relative_height": each.height, "rms_k": each.rms} for each in traces]
    if as_json:
        data = {"format": 1, "model": store.title, "origin": test.origin, "warnings": warnings, "sensors": sensors}
        found = fitted and {"converged": fitted.converged, "values": list(map(asdict, fitted.values))}
        print_json(data | {"fit": found})
    else:
        _show(lines, sensors)
    click.get_current_context().exit(NO if fitted and not fitted.converged else WELL)


def _save(path: Path, model: "Model", fit: "Fit", origin: str, log: str, *, force: bool) -> None:
    from tesstd.simulation.model_files import fitted_file

    if fit.converged:
        write_file(path, fitted_file(model, fit.values, log=log, origin=origin), force=force)
    complain(f"Wrote the fitted model {path}." if fit.converged else f"{path} was not written, as the fit failed.")


def _fitted_line(fitted: "Fitted") -> str:
    if fitted.expanded_uncertainty is None:
        return f"{fitted.title}: not determined by this log."
    spread = f"{float(f'{fitted.expanded_uncertainty:.2g}'):g}"
    return f"{fitted.title}, fitted: {fitted.value:.4g} ± {spread} {fitted.unit} (k = 2)."


def _show(lines: list[str], sensors: list[dict[str, Any]]) -> None:
    from tesstd.cli.terminal import say, table

    for line in lines:
        say(line)
    table(["Sensor", "RMS deviation"], [[each["name"], f"{each['rms_k']:.2f} K"] for each in sensors], [1])
