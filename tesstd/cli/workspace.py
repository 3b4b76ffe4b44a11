"""The command `workspace`."""

import secrets
import webbrowser
from pathlib import Path
from threading import Thread

import click

from tesstd.cli.common import PATH
from tesstd.cli.serve import listen, run_server
from tesstd.errors import InputError


@click.command()
@click.argument("folder", metavar="[DIR]", type=PATH, default=".")
@click.option(
    "--port", type=click.IntRange(0, 65535), default=0, help="The port to listen on, in place of any free one."
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def workspace(folder: Path, port: int, no_browser: bool) -> None:
    """Open a laboratory's own application in the browser.

    Its rigs, jobs, keys and certificates are plain files in DIR, which is made if it is missing.
    """
    try:
        from tesstd.workspace.app import create_app
        from tesstd.workspace.folder import Folder
    except ImportError:
        remedy = 'Install tesstd with its extra: pip install ".[web]" in the folder of its source.'
        raise InputError.of("extra_missing", "The workspace needs FastAPI, plotly and others.", remedy) from None
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except (OSError, ValueError):
        raise InputError.of("not_a_folder", "This cannot be a folder.", "Name another.", file=str(folder)) from None
    secret, listener = secrets.token_urlsafe(24), listen(port)
    address = f"http://127.0.0.1:{listener.getsockname()[1]}/{secret}/"
    click.echo(f"The workspace is at {address} until you press Ctrl-C. Keep that address to yourself.")
    if not no_browser:
        Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    run_server(create_app(Folder(folder), secret), listener)
