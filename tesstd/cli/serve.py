"""The command `serve`."""

import socket
from contextlib import suppress
from pathlib import Path
from typing import Any

import click

from tesstd.cli.common import PATH, font_option, trust_options
from tesstd.errors import InputError
from tesstd.signatures.trust_files import TrustFiles
from tesstd.web import TIME_LIMIT_S

_DAY_S = 86_400


@click.command()
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8000,
    show_default=True,
    help="The port to listen on; 0 selects any free port.",
)
@click.option("--db", type=PATH, help="A registry to show. It is only read.")
@trust_options
@click.option("--allow-host", multiple=True, metavar="NAME", help="A host name under which a proxy serves the page.")
@click.option(
    "--time-limit",
    type=click.IntRange(1, _DAY_S),
    default=TIME_LIMIT_S,
    show_default=True,
    metavar="SECONDS",
    help="How long a job may run. It may wait as long for its turn.",
)
@font_option
def serve(
    port: int, db: Path | None, trust: TrustFiles, allow_host: tuple[str, ...], time_limit: int, font: Path | None
) -> None:
    """Serve the web page on 127.0.0.1."""
    from tesstd.pdf.typesetting import Typesetter
    from tesstd.registry.database import require_registry

    try:
        import python_multipart  # noqa: F401 - FastAPI would miss it only at the first upload
        import uvicorn  # noqa: F401

        from tesstd.web.app import create_app
        from tesstd.web.jobs import Settings
    except ImportError:
        remedy = 'Install tesstd with its extra: pip install ".[web]" in the folder of its source.'
        raise InputError.of("extra_missing", "The web page needs FastAPI, Jinja2 and uvicorn.", remedy) from None
    trust.read()
    Typesetter(font)
    require_registry(db)
    app = create_app(Settings(trust, db, allow_host, time_limit, font))
    listener = listen(port)
    click.echo(f"Open http://127.0.0.1:{listener.getsockname()[1]}/ in a browser. Ctrl-C stops the server.")
    run_server(app, listener)


def listen(port: int) -> socket.socket:
    """On the loopback address only. Port 0 selects any free port."""
    try:
        return socket.create_server(("127.0.0.1", port))
    except OSError as error:
        raise InputError.of(
            "port_unusable", f"Port {port} cannot be used ({error.strerror}).", "Choose another with --port."
        ) from None


def run_server(app: Any, listener: socket.socket) -> None:
    """Serves an ASGI application until Ctrl-C or SIGTERM, and closes the socket."""
    from tesstd.web.server import Server

    with listener, suppress(KeyboardInterrupt):
        Server(app).run([listener])
