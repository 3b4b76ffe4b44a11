"""The routes: the pages, and the same jobs as JSON."""

from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from functools import partial
from http import HTTPStatus
from importlib.resources import files as package_files
from typing import Annotated, Any, Literal
from urllib.parse import quote

from fastapi import APIRouter, Depends, FastAPI, Request, Response
from fastapi.encoders import jsonable_encoder
from fastapi.exceptions import RequestValidationError
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from tesstd import limits
from tesstd.errors import Finding, InputError
from tesstd.version import __version__
from tesstd.web import checking, jobs, products
from tesstd.web.assignment import Fields
from tesstd.web.guard import KEPT_FOR_BACK, REQUEST_BYTES, Guard
from tesstd.web.pages import Reply, page
from tesstd.web.uploads import Files, by_name, too_large, unpack
from tesstd.web.visitors import while_connected, with_deadline
from tesstd.web.workers import UnfinishedError, Workers

_MOST_FIELDS = 5000
_UPLOAD_SCHEMA = {
    "type": "object",
    "properties": {"files": {"type": "array", "items": {"type": "string", "format": "binary"}}},
}
_UPLOAD = {"requestBody": {"required": True, "content": {"multipart/form-data": {"schema": _UPLOAD_SCHEMA}}}}

Query = Annotated[products.Query, Depends()]

pages = APIRouter(include_in_schema=False)
json_api = APIRouter(
    prefix="/api",
    responses={
        422: {"description": "The input cannot be used; `findings` says why."},
        503: {"description": "The server is busy, or the job passed its time limit; `findings` says which."},
    },
)


def create_app(settings: jobs.Settings) -> FastAPI:
    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        app.state.workers = Workers(settings.time_limit)
        yield
        app.state.workers.stop()

    # FastAPI's own documentation pages load scripts from elsewhere.
    app = FastAPI(
        title="tesstd",
        version=__version__,
        docs_url=None,
        redoc_url=None,
        openapi_url="/api/openapi.json",
        lifespan=lifespan,
    )
    app.state.settings = settings
    app.include_router(pages)
    app.include_router(json_api)
    app.add_middleware(Guard, hosts=settings.hosts, caching=KEPT_FOR_BACK)
    app.add_exception_handler(InputError, _refuse)
    app.add_exception_handler(HTTPException, _refuse_request)
    app.add_exception_handler(RequestValidationError, _refuse_parameters)
    app.add_exception_handler(UnfinishedError, _give_up)
    app.add_exception_handler(ClientDisconnect, _answer_nobody)
    return app


async def _refuse(request: Request, error: Any, status: int = checking.UNUSABLE, **further: Any) -> Response:
    if request.url.path.startswith("/api/"):
        return _response(jobs.refusal_json(error, status, **further))
    return _response(page("base", status, faults=error.faults))


async def _refuse_request(request: Request, error: Any) -> Response:
    if error.status_code in (HTTPStatus.NOT_FOUND, HTTPStatus.METHOD_NOT_ALLOWED):
        fault = InputError.of("address_unknown", "There is no such page here.", "Check the address, or start again.")
    else:
        fault = InputError.of("bad_request", str(error.detail), "")
    response = await _refuse(request, fault, error.status_code, detail=error.detail)
    response.headers.update(error.headers or {})
    return response


async def _refuse_parameters(request: Request, error: Any) -> Response:
    faults = [
        Finding(code="bad_value", severity="error", message=f"The parameter '{each['loc'][-1]}': {each['msg']}.")
        for each in error.errors()
    ]
    return await _refuse(request, InputError(faults), detail=jsonable_encoder(error.errors()))


async def _give_up(request: Request, error: Any) -> Response:
    response = await _refuse(request, error.reason, error.status)
    # The rest of a stalled upload may never come.
    response.headers["Connection"] = "close"
    return response


async def _answer_nobody(_: Request, __: Exception) -> Response:
    return Response(status_code=400)


def _response(reply: Reply) -> Response:
    headers = (
        {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(reply.file_name, safe='')}"}
        if reply.file_name
        else {}
    )
    return Response(reply.content, reply.status, headers, reply.media_type)


async def _work(request: Request, job: Callable[..., Reply], *arguments: Any, recomputes: bool = True) -> Response:
    workers = request.app.state.workers
    lane = workers.uploads if recomputes else workers.registry
    return _response(await while_connected(request, workers.run(lane, partial(job, *arguments))))


async def _form(request: Request) -> tuple[Files, Fields]:
    """Leaving the block removes whatever was spooled to disk."""
    request = with_deadline(request, request.app.state.settings.time_limit)
    async with request.form(max_fields=_MOST_FIELDS, max_part_size=REQUEST_BYTES) as form:
        files = await run_in_threadpool(unpack, [field for field in form.getlist("kept") if isinstance(field, str)])
        chosen = [each for each in form.getlist("files") if not isinstance(each, str) and each.filename]
        files |= by_name([(str(each.filename), await each.read()) for each in chosen])
        fields = {name: text for name, text in form.items() if isinstance(text, str) and name not in ("kept", "files")}
    if sum(map(len, files.values())) > limits.UPLOAD_BYTES:
        raise too_large()
    return files, fields


@pages.get("/")
def first_page() -> Response:
    return _response(checking.first_page({}, {}))


@pages.post("/check")
async def check(request: Request) -> Response:
    try:
        files, fields = await _form(request)
    except InputError as error:
        return _response(checking.first_page({}, {}, error.faults))
    return await _work(request, checking.check, files, fields, request.app.state.settings.font)


@pages.get("/verify")
def verification_form() -> Response:
    return _response(page("verify", verification=None))


@pages.post("/verify")
async def verification(request: Request) -> Response:
    return await _work(request, jobs.verification_page, *await _form(request), request.app.state.settings)


@pages.get("/lookup")
async def lookup(request: Request, number: str = "", result: str = "", issuer: str = "") -> Response:
    return await _work(request, jobs.lookup_page, number, result, issuer, request.app.state.settings, recomputes=False)


@pages.get("/products")
async def product_list(
    request: Request, query: Query, index: str = "", export: Literal["", "csv", "xlsx"] = ""
) -> Response:
    job = partial(products.products_file, suffix=f".{export}") if export else products.products_page
    return await _work(request, job, request.app.state.settings.db, query, index, recomputes=False)


@pages.get("/certificate")
async def registered_certificate(request: Request, number: str = "", issuer: str = "") -> Response:
    return await _work(request, jobs.registered_page, number, issuer, request.app.state.settings)


@pages.get("/api")
def api_page(request: Request) -> Response:
    return _response(page("api", paths=request.app.openapi()["paths"]))


@pages.get("/style.css")
def style() -> Response:
    return Response(package_files("tesstd.web").joinpath("static", "style.css").read_bytes(), media_type="text/css")


@json_api.post("/evaluate", openapi_extra=_UPLOAD)
async def evaluate(request: Request) -> Response:
    """Upload a submission and its files as `files`. The answer is that of `tesstd evaluate --json`."""
    return await _work(request, jobs.evaluation_json, (await _form(request))[0])


@json_api.post("/verify", openapi_extra=_UPLOAD)
async def verify(request: Request) -> Response:
    """Upload one certificate as `files`. The answer is that of `tesstd verify --recompute --json`."""
    return await _work(request, jobs.verification_json, (await _form(request))[0], request.app.state.settings)


@json_api.get("/lookup")
async def look_up(request: Request, number: str, result: str = "", issuer: str = "") -> Response:
    """Where a certificate stands, with its headline values. `number` may be in any case, or be its QR code's text."""
    return await _work(request, jobs.lookup_json, number, result, issuer, request.app.state.settings, recomputes=False)


@json_api.get("/products")
async def list_products(request: Request, query: Query) -> Response:
    """The registry's certificates, a hundred to a page: current before others, and measured before simulated."""
    return await _work(request, jobs.products_json, request.app.state.settings, query, recomputes=False)


@json_api.get("/certificate")
def certificate(request: Request, number: str, issuer: str = "") -> Response:
    """A registered certificate's PDF. `issuer` is its signer's fingerprint."""
    return _response(products.certificate_file(request.app.state.settings.db, number, issuer))
