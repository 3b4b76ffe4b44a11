"""Noticing that a visitor has stalled or gone away."""

import asyncio
from collections.abc import Coroutine
from typing import Any

from starlette.requests import ClientDisconnect, Request
from starlette.types import Message

from tesstd.web.pages import Reply
from tesstd.web.workers import UnfinishedError

# Enough for the largest upload at 1 Mbit/s.
_LONGEST_UPLOAD_S = 600


def with_deadline(request: Request, longest_pause: float) -> Request:
    """The same request, whose body is given up if it stalls or only trickles in."""
    now = asyncio.get_running_loop().time
    deadline = now() + _LONGEST_UPLOAD_S

    async def receive() -> Message:
        try:
            async with asyncio.timeout_at(min(now() + longest_pause, deadline)):
                return await request.receive()
        except TimeoutError:
            raise UnfinishedError(
                408, "upload_stalled", "The upload stalled or was too slow.", "Check your connection and try again."
            ) from None

    return Request(request.scope, receive)


async def while_connected(request: Request, work: Coroutine[Any, Any, Reply]) -> Reply:
    """Cancels the work if nobody waits for it any more. The request's body must have been read."""

    async def departure() -> None:
        while (await request.receive())["type"] != "http.disconnect":
            pass

    working, leaving = asyncio.create_task(work), asyncio.create_task(departure())
    try:
        await asyncio.wait((working, leaving), return_when=asyncio.FIRST_COMPLETED)
    finally:
        working.cancel()
        leaving.cancel()
        await asyncio.gather(working, leaving, return_exceptions=True)
    if working.cancelled():
        raise ClientDisconnect
    return working.result()
