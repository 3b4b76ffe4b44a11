"""uvicorn, made to stop at Ctrl-C or SIGTERM without waiting for its visitors."""

import asyncio
import socket
from types import FrameType

import uvicorn
from starlette.types import ASGIApp

# An answer that is nearly ready still goes out.
_GRACE_S = 1
# For work that does not end with its connection.
_LONGEST_WAIT_S = 15


class Server(uvicorn.Server):
    def __init__(self, app: ASGIApp) -> None:
        super().__init__(
            uvicorn.Config(app, log_level="warning", server_header=False, timeout_graceful_shutdown=_LONGEST_WAIT_S)
        )

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        """uvicorn's own skips the tidying up at a second Ctrl-C, and ends by raising the signal again."""
        self.should_exit = True

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        asyncio.get_running_loop().call_later(_GRACE_S, self._hang_up)
        await super().shutdown(sockets)

    def _hang_up(self) -> None:
        """Each job then ends as it does when its visitor leaves."""
        for connection in list(self.server_state.connections):
            connection.transport.abort()
