"""The routes: three pages, and the same three jobs as JSON."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.resources import files as package_files
from typing import Annotated, Any
from urllib.parse import quote

from fastapi import APIRouter, Depends, FastAPI, Request, Response
from starlette.concurrency import run_in_threadpool

from tesstd import limits
from tesstd.errors import InputError
from tesstd.version import __version__
from tesstd.web import checking, jobs, products
from tesstd.web.assignment import Fields
from tesstd.web.guard import REQUEST_BYTES, Guard
from tesstd.web.pages import Reply, page
from tesstd.web.uploads import Files, bare_name, too_large, unpack

_MOST_FIELDS = 5000
_UPLOAD_SCHEMA = {
    "type": "object",
    "properties": {"files": {"type": "array", "items": {"type": "string", "format": "binary"}}},
}
_UPLOAD = {"requestBody": {"required": True, "content": {"multipart/form-data": {"schema": _UPLOAD_SCHEMA}}}}

Query = Annotated[products.Query, Depends()]

pages = APIRouter(include_in_schema=False)
json_api = APIRouter(prefix="/api", responses={422: {"description": "The input cannot be used; `findings` says why."}})


def create_app(settings: jobs.Settings) -> FastAPI:
    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        app.state.workers = jobs.Workers()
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
    app.add_middleware(Guard, hosts=settings.hosts)
    app.add_exception_handler(InputError, _refuse)
    return app


def _refuse(request: Request, error: Any) -> Response:
    is_api = request.url.path.startswith("/api/")
    return _response(jobs.refusal_json(error) if is_api else page("base", checking.UNUSABLE, faults=error.faults))


def _response(reply: Reply) -> Response:
    headers = (
        {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(reply.file_name, safe='')}"}
        if reply.file_name
        else {}
    )
    return Response(reply.content, reply.status, headers, reply.media_type)


async def _work(request: Request, *job: Any) -> Response:
    return _response(await request.app.state.workers.run(*job))


async def _form(request: Request) -> tuple[Files, Fields]:
    """Leaving the block removes whatever was spooled to disk."""
    async with request.form(max_fields=_MOST_FIELDS, max_part_size=REQUEST_BYTES) as form:
        files = await run_in_threadpool(unpack, [field for field in form.getlist("kept") if isinstance(field, str)])
        for upload in form.getlist("files"):
            if not isinstance(upload, str) and upload.filename:
                files[bare_name(upload.filename)] = await upload.read()
        fields = {name: text for name, text in form.items() if isinstance(text, str) and name not in ("kept", "files")}
    if sum(map(len, files.values())) > limits.UPLOAD_BYTES:
        raise too_large()
    return files, fields


@pages.get("/")
def first_page() -> Response:
    return _response(checking.first_page({}, {}))


@pages.post("/check")
async def check(request: Request) -> Response:
    return await _work(request, checking.check, *await _form(request))


@pages.get("/verify")
def verification_form() -> Response:
    return _response(page("verify", verification=None))


@pages.post("/verify")
async def verification(request: Request) -> Response:
    return await _work(request, jobs.verification_page, *await _form(request), request.app.state.settings)


@pages.get("/products")
async def product_list(request: Request, query: Query) -> Response:
    return await _work(request, products.products_page, request.app.state.settings.db, query)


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


@json_api.get("/products")
async def list_products(request: Request, query: Query) -> Response:
    """The registry's certificates, a hundred to a page: current before others, and measured before simulated."""
    return await _work(request, jobs.products_json, request.app.state.settings, query)


@json_api.get("/certificate")
def certificate(request: Request, number: str, issuer: str = "") -> Response:
    """A registered certificate's PDF. `issuer` is its signer's fingerprint."""
    return _response(products.certificate_file(request.app.state.settings.db, number, issuer))
