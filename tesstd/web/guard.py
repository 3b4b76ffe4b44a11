"""What every request must pass: a known Host and Origin, and a limit on its size. And the headers of every response."""

from urllib.parse import urlsplit

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from tesstd import limits
from tesstd.web.uploads import too_large

LOCAL_HOSTS = ("127.0.0.1", "localhost")
# A form carries its earlier files along, a third larger.
REQUEST_BYTES = limits.UPLOAD_BYTES * 3 // 2

_NO_SCRIPTS = (
    "default-src 'none'; style-src 'self'; img-src data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_HEADERS = {
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
}
# A browser shows the answer to a form again on Back only if it may keep it. No proxy may.
KEPT_FOR_BACK = "private, no-cache"


class Guard:
    def __init__(
        self,
        app: ASGIApp,
        hosts: tuple[str, ...],
        policy: str = _NO_SCRIPTS,
        most_bytes: int = REQUEST_BYTES,
        caching: str = "no-store",
    ) -> None:
        self._headers, self._most_bytes = (
            _HEADERS | {"Content-Security-Policy": policy, "Cache-Control": caching},
            most_bytes,
        )
        self._app, self._hosts = app, {host.lower() for host in (*LOCAL_HOSTS, *hosts)}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        received = 0

        async def counted() -> Message:
            nonlocal received
            message = await receive()
            if (received := received + len(message.get("body", b""))) > self._most_bytes:
                raise HTTPException(413, str(too_large()))
            return message

        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(self._headers)
            await send(message)

        refusal = self._refusal(Headers(scope=scope))
        await (refusal or self._app)(scope, counted, with_headers)

    def _refusal(self, headers: Headers) -> PlainTextResponse | None:
        host, origin = headers.get("host", "").lower(), headers.get("origin")
        try:
            known, same_origin = (
                urlsplit(f"//{host}").hostname in self._hosts,
                origin is None or urlsplit(origin).netloc.lower() == host,
            )
        except ValueError:
            known = same_origin = False
        if not known:
            return PlainTextResponse("This host name is not served. Behind a proxy, pass it with --allow-host.", 400)
        if not same_origin:
            return PlainTextResponse("Requests from other sites are refused.", 403)
        length = headers.get("content-length", "")
        return (
            PlainTextResponse(str(too_large()), 413) if length.isdecimal() and int(length) > self._most_bytes else None
        )
