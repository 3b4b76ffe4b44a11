"""Work that may take long. It runs in other processes, so that one slow upload holds up nobody else."""

import asyncio
import json
import multiprocessing
import os
import signal
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from tesstd.errors import InputError
from tesstd.signatures.trust_files import TrustFiles
from tesstd.verification.checking import Verification, verify_pdf
from tesstd.web import checking, products
from tesstd.web.pages import Reply, page
from tesstd.web.uploads import Files

# More workers than cores, so that a short job shares a core with long ones and does not queue behind them.
WORKERS = min(max(os.cpu_count() or 1, 4), 16)


@dataclass(frozen=True)
class Settings:
    trust: TrustFiles = field(default_factory=TrustFiles)
    db: Path | None = None
    hosts: tuple[str, ...] = ()


class Workers:
    def __init__(self) -> None:
        self._pool = self._new_pool()

    @staticmethod
    def _new_pool() -> ProcessPoolExecutor:
        # Forking a server with threads can hang. Ctrl-C is for the server, which then stops its workers.
        return ProcessPoolExecutor(
            WORKERS, multiprocessing.get_context("spawn"), signal.signal, (signal.SIGINT, signal.SIG_IGN)
        )

    async def run(self, job: Callable[..., Reply], *arguments: Any) -> Reply:
        pool = self._pool
        try:
            return await asyncio.get_running_loop().run_in_executor(pool, job, *arguments)
        except BrokenExecutor:
            self._pool = self._new_pool() if pool is self._pool else self._pool
            return Reply(b"The work was cut off, perhaps for lack of memory. Try again.", 503, "text/plain")

    def stop(self) -> None:
        self._pool.shutdown(cancel_futures=True)


def as_json(data: Any, status: int = 200) -> Reply:
    return Reply(json.dumps(data, allow_nan=False).encode(), status, "application/json")


def refusal_json(error: InputError) -> Reply:
    return as_json({"format": 1, "findings": [asdict(fault) for fault in error.faults]}, checking.UNUSABLE)


def _verification(files: Files, settings: Settings) -> Verification:
    if len(files) != 1:
        raise InputError.of("file_missing", "Exactly one certificate is needed.", "Choose its PDF.")
    ((name, content),) = files.items()
    return verify_pdf(content, name, settings.trust.read(), recompute=True)[0]


def verification_page(files: Files, settings: Settings) -> Reply:
    try:
        verification = _verification(files, settings)
        return page("verify", verification=verification, standing=products.standing(settings.db, verification))
    except InputError as error:
        return page("verify", checking.UNUSABLE, verification=None, faults=error.faults)


def verification_json(files: Files, settings: Settings) -> Reply:
    return as_json(_verification(files, settings).to_dict())


def evaluation_json(files: Files) -> Reply:
    return as_json(checking.assess_upload(files).result.to_dict())


def products_json(settings: Settings, query: products.Query) -> Reply:
    found, start = products.find_products(settings.db, query), (max(query.page, 1) - 1) * products.PAGE_ROWS
    return as_json({"format": 1, "total": len(found), "products": found[start : start + products.PAGE_ROWS]})
