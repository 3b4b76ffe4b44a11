"""Only a browser that knows the secret in the start-up address gets in."""

import secrets

from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send


class Gate:
    """The secret is the first part of every path. A cookie would also be sent to other servers on this computer."""

    def __init__(self, app: ASGIApp, secret: str) -> None:
        self._app, self._secret = app, secret.encode()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            await self._app(scope, receive, send)
            return
        given, slash, rest = scope["path"].removeprefix("/").partition("/")
        if slash and secrets.compare_digest(given.encode(errors="replace"), self._secret):
            await self._app({**scope, "path": f"/{rest}"}, receive, send)
        else:
            refusal = PlainTextResponse("Open the address that `tesstd workspace` printed when it started.", 403)
            await refusal(scope, receive, send)
