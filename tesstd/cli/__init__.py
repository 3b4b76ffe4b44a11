"""The command line: parse, call, print."""

import gc
import os
import sys
from typing import Any

import click

from tesstd.cli import (
    certificates,
    collect,
    compare,
    evaluation,
    guidance,
    interlab,
    keys,
    label,
    logs,
    reference,
    registry,
    running,
    simulation,
    verification,
)
from tesstd.cli.common import INTERRUPTED, NO, UNREADABLE, complain
from tesstd.cli.ending import run_to_end
from tesstd.cli.export import export
from tesstd.cli.plan import plan
from tesstd.cli.serve import serve
from tesstd.cli.sweep import sweep
from tesstd.cli.workspace import workspace
from tesstd.errors import InvalidTestError, TesstdError
from tesstd.version import __version__

_GROUPS: dict[str, tuple[click.Command, ...]] = {
    "Getting started": (certificates.demo, workspace),
    "For a laboratory: preparing and evaluating a test": (
        guidance.procedures,
        plan,
        logs.inspect,
        logs.init,
        evaluation.validate,
        running.progress,
        evaluation.evaluate,
    ),
    "For a laboratory: signing, and comparing with others": (
        keys.keygen,
        keys.renew,
        certificates.certify,
        certificates.approve,
        collect.collect,
        interlab.interlab,
    ),
    "For a manufacturer": (certificates.report, label.label, simulation.simulate, simulation.replay, sweep, export),
    "For a regulator": (verification.verify, registry.registry, compare.compare, serve, reference.reference),
}


class _Commands(click.Group):
    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, self.commands))
        for title, commands in _GROUPS.items():
            with formatter.section(title):
                formatter.write_dl([(f"{each.name:{width}}", each.get_short_help_str(200)) for each in commands])

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except TesstdError as error:
            complain(str(error))
            ctx.exit(NO if isinstance(error, InvalidTestError) else UNREADABLE)
        except KeyboardInterrupt:
            ctx.exit(INTERRUPTED)
        except (EOFError, BrokenPipeError) as error:
            # click would take these for the user's doing, and exit with 1.
            raise RuntimeError(repr(error)) from error


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(__version__, prog_name="tesstd")
def tesstd() -> None:
    """Test and certify thermal energy stores. New here? Run `tesstd demo`.

    Exit status: 0 if all is well, 1 if the answer is no, 2 if an input or the output could not be used, 3 after a
    fault in tesstd.
    """


for _command in (command for commands in _GROUPS.values() for command in commands):
    tesstd.add_command(_command)


def main() -> None:
    # Most of a short run is importing. Idle BLAS threads and the collector's passes over new modules only slow it.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(200_000)
    status = run_to_end(tesstd)
    gc.freeze()
    sys.exit(status)
