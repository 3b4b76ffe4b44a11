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

from tesstd.display.verification import DOUBTED, PAGE_CHECKS, REVIEWS
from tesstd.errors import InputError
from tesstd.signatures.trust_files import TrustFiles
from tesstd.verification.checking import Checked, verify_pdf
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


def _checked(files: Files, settings: Settings) -> Checked:
    if len(files) != 1:
        raise InputError.of("file_missing", "Exactly one certificate is needed.", "Choose its PDF.")
    ((name, content),) = files.items()
    return verify_pdf(content, name, settings.trust.read(), recompute=True)


def verification_page(files: Files, fields: dict[str, str], settings: Settings) -> Reply:
    try:
        checked = _checked(files, settings)
        if fields.get("action") == "clean-copy" and (copy := checked.clean_copy()):
            return Reply(copy, media_type="application/pdf", file_name="recomputed-copy.pdf")
        verification = checked.verification
        return page(
            "verify",
            verification=verification,
            page_checks=PAGE_CHECKS,
            reviews=REVIEWS,
            doubted=DOUBTED,
            standing=products.standing(settings.db, verification),
        )
    except InputError as error:
        return page("verify", checking.UNUSABLE, verification=None, faults=error.faults)


def verification_json(files: Files, settings: Settings) -> Reply:
    return as_json(_checked(files, settings).verification.to_dict())


def evaluation_json(files: Files) -> Reply:
    return as_json(checking.assess_upload(files).result.to_dict())


def products_json(settings: Settings, query: products.Query) -> Reply:
    found, start = products.find_products(settings.db, query), (max(query.page, 1) - 1) * products.PAGE_ROWS
    return as_json({"format": 1, "total": len(found), "products": found[start : start + products.PAGE_ROWS]})
