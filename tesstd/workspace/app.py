"""The workspace's routes. Each form writes to the folder at once, so that closing the page loses nothing."""

from collections.abc import Callable
from importlib.resources import files as package_files
from typing import Annotated, Any
from urllib.parse import quote, urlencode

import plotly.offline
from fastapi import APIRouter, Depends, FastAPI, Request, Response
from fastapi.responses import HTMLResponse, JSONResponse, PlainTextResponse, RedirectResponse

from tesstd import limits
from tesstd.certificate.issuing import make_report
from tesstd.errors import Finding, InputError, TesstdError
from tesstd.evaluation.assessment import Assessment
from tesstd.planning.sheets import plans_as_pdf
from tesstd.registry.recall_report import DECISION, HEAD
from tesstd.web.guard import Guard
from tesstd.workspace import archive, certificates, chart, creation, editing, received, registry_screen, saving, uploads
from tesstd.workspace.charted_logs import ChartedLog
from tesstd.workspace.folder import Folder, plain_name
from tesstd.workspace.gate import Gate
from tesstd.workspace.plan_screen import planned
from tesstd.workspace.previews import picture_type
from tesstd.workspace.sensors import switch_sensor
from tesstd.workspace.sent_forms import Form
from tesstd.workspace.views import Faults, Views, page

_UNUSABLE, _SEE_OTHER = 422, 303
# plotly styles its charts inline, and takes its toolbar's pictures from data addresses.
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_STATIC = {
    "style.css": "tesstd.web",
    "workspace.css": "tesstd.workspace",
    "workspace.js": "tesstd.workspace",
    "chart.js": "tesstd.workspace",
    "sheets.js": "tesstd.workspace",
}

routes = APIRouter()


def _views(request: Request) -> Views:
    views: Views = request.app.state.views
    return views


Pages = Annotated[Views, Depends(_views)]


def create_app(folder: Folder, secret: str) -> Any:
    app = FastAPI(openapi_url=None, redirect_slashes=False)
    app.state.views = Views(folder)
    app.include_router(routes)
    app.add_exception_handler(TesstdError, lambda _, error: _html(page("base", _faults_of(error)), _UNUSABLE))
    return Guard(Gate(app, secret), hosts=(), policy=_POLICY, most_bytes=limits.LOG_BYTES)


def _html(text: str, status: int = 200) -> Response:
    return HTMLResponse(text.encode(errors="replace"), status)


def _faults_of(error: Exception) -> Faults:
    return error.faults if isinstance(error, InputError) else (Finding(code="test_invalid", message=str(error)),)


def _link(route: str, **query: object) -> str:
    return f"{route}?{urlencode(query)}"


def _act(action: Callable[[], str], again: Callable[[Faults], str]) -> Response:
    """Go to the address that the action gives, or show its form again with the faults."""
    try:
        return RedirectResponse(action(), _SEE_OTHER)
    except TesstdError as error:
        return _html(again(_faults_of(error)), _UNUSABLE)


def _assessment(views: Views, job: str) -> Assessment:
    evaluation = views.evaluations.of(job)
    if not evaluation.assessment:
        raise InputError(evaluation.faults)
    return evaluation.assessment


def _charted(views: Views, job: str, test: int) -> ChartedLog:
    if not (log := views.evaluations.charted_log(job, test)):
        message = "The job no longer has this test, or its log cannot be read."
        raise InputError.of("file_changed", message, "Open the job again.", file=job)
    return log


@routes.get("/")
def home(views: Pages) -> Response:
    return _html(views.home())


@routes.get("/state")
def state(views: Pages, job: str, particulars: bool = False) -> Response:
    found = views.state(job)
    return JSONResponse(found._asdict()) if particulars else PlainTextResponse(found.state)


@routes.post("/example")
def example(views: Pages) -> Response:
    return _act(lambda: _link("job", name=creation.example_job(views.folder)), views.home)


@routes.post("/archive")
@routes.post("/restore")
def archive_or_restore(views: Pages, name: str, request: Request) -> Response:
    archive.set_archived(views.folder, name, is_wanted=request.url.path.endswith("/archive"))
    return RedirectResponse("./", _SEE_OTHER)


@routes.post("/new-rig")
def new_rig(views: Pages, form: Form) -> Response:
    return _act(
        lambda: _link("edit", name=creation.new_rig(views.folder, form.fields, form.uploads)),
        lambda faults: views.home(faults, form.fields),
    )


@routes.post("/new-key")
def new_key(views: Pages, form: Form) -> Response:
    def make() -> str:
        certificates.new_key(views.folder, form.fields)
        return "./"

    return _act(make, lambda faults: views.home(faults, {"key_name": form.fields.get("name", "")}))


@routes.get("/new-job")
def new_job_form(views: Pages) -> Response:
    return _html(views.new_job())


@routes.post("/new-job")
def new_job(views: Pages, form: Form) -> Response:
    return _act(
        lambda: _link("job", name=creation.new_job(views.folder, form.fields, form.uploads)),
        lambda faults: views.new_job(faults, form.fields),
    )


@routes.get("/plan")
def plan(views: Pages, request: Request) -> Response:
    return _html(views.plan(dict(request.query_params)))


@routes.get("/plan-sheets")
def plan_sheets(views: Pages, request: Request) -> Response:
    return _download(plans_as_pdf(*planned(views.folder, request.query_params)), "test-plan.pdf")


@routes.post("/received")
def open_received(views: Pages, form: Form) -> Response:
    return _act(
        lambda: _link("job", name=received.open_as_job(views.folder, form.dropped.get("report", {}))), views.new_job
    )


@routes.get("/new-test")
def new_test_form(views: Pages, name: str) -> Response:
    return _html(views.new_test(name))


@routes.post("/new-test")
def new_test(views: Pages, name: str, form: Form) -> Response:
    def add() -> str:
        creation.add_test(views.folder, name, form.fields, form.uploads)
        return _link("job", name=name)

    return _act(add, lambda faults: views.new_test(name, faults, form.fields))


@routes.get("/edit")
def edit_form(views: Pages, name: str) -> Response:
    return _html(views.edit(name))


@routes.post("/edit")
def edit(views: Pages, name: str, form: Form) -> Response:
    def save() -> str:
        form.fields.update(uploads.store_dropped(views.folder, name, form.dropped))
        is_job = editing.save(views.folder, name, views.as_shown(name, form.fields.get("version", "")), form)
        return _link("job" if is_job and "stay" not in form.fields else "edit", name=name)

    return _act(save, lambda faults: views.edit(name, faults, form.fields))


@routes.get("/history")
def history(views: Pages, name: str) -> Response:
    return _html(views.history(name))


@routes.post("/undo")
def undo(views: Pages, name: str, form: Form) -> Response:
    def go_back() -> str:
        saving.undo(views.folder, name, form.fields.get("change", ""))
        return _link("history", name=name)

    return _act(go_back, lambda faults: views.history(name, faults))


@routes.post("/todays-rig")
def todays_rig(views: Pages, name: str) -> Response:
    certificates.release_rig(views.folder, name)
    return RedirectResponse(_link("job", name=name), _SEE_OTHER)


@routes.get("/job")
def job(views: Pages, name: str) -> Response:
    return _html(views.job(name))


@routes.get("/running")
def running(views: Pages, name: str) -> Response:
    return _html(views.running(name))


@routes.get("/chart")
def chart_data(views: Pages, name: str, test: int, start: float = 0, end: float = float("inf")) -> Response:
    return JSONResponse(chart.chart_data(_charted(views, name, test), start, end))


@routes.get("/row")
def row(views: Pages, name: str, test: int, hours: float) -> Response:
    return JSONResponse(chart.nearest_row(_charted(views, name, test), hours))


@routes.post("/window")
def window(views: Pages, name: str, test: int, form: Form) -> Response:
    def move() -> str:
        chart.set_window(views.folder, name, _charted(views, name, test), test, form.fields)
        return _link("job", name=name)

    return _act(move, lambda faults: views.job(name, faults))


@routes.post("/sensor")
def sensor(views: Pages, name: str, test: int, form: Form) -> Response:
    def switch() -> str:
        _charted(views, name, test)
        switch_sensor(views.folder, name, test, form.fields)
        return _link("job", name=name)

    return _act(switch, lambda faults: views.job(name, faults))


@routes.get("/report")
def report(views: Pages, name: str) -> Response:
    return _download(make_report(_assessment(views, name)).pdf, "report.pdf")


@routes.post("/sign")
def sign(views: Pages, name: str, form: Form) -> Response:
    def issue() -> str:
        evaluation = views.evaluations.of(name)
        signed = certificates.sign(views.folder, name, evaluation.assessment, evaluation.digest, form.fields)
        return _link("certificate", file=signed, name=name)

    return _act(issue, lambda faults: views.job(name, faults, form.without_passwords))


@routes.get("/certificate")
def certificate(views: Pages, file: str, name: str) -> Response:
    return _html(views.certificate(file, name))


@routes.post("/approve")
def approve(views: Pages, file: str, name: str, form: Form) -> Response:
    return _act(
        lambda: _link("certificate", file=certificates.approve(views.folder, file, form.fields), name=name),
        lambda faults: views.certificate(file, name, faults),
    )


@routes.post("/register")
def register(views: Pages, file: str, name: str) -> Response:
    def add() -> str:
        certificates.register(views.folder, file)
        return _link("certificate", file=file, name=name)

    return _act(add, lambda faults: views.certificate(file, name, faults))


@routes.get("/registry")
def registry(views: Pages, search: str = "") -> Response:
    return _html(views.registry(search))


@routes.get("/registered")
def registered(views: Pages, number: str, issuer: str) -> Response:
    return _download(registry_screen.stored_pdf(views.folder, number, issuer), f"{plain_name(number)}.pdf")


@routes.post("/withdraw")
def withdraw(views: Pages, number: str, issuer: str, form: Form) -> Response:
    def record() -> str:
        registry_screen.withdraw(views.folder, number, issuer, form.fields)
        return _link("registry", search=number)

    return _act(
        record, lambda faults: views.registry(number, faults, form.fields | {"number": number, "issuer": issuer})
    )


@routes.get("/recall")
def recall(views: Pages, rig: str, instrument: str, as_pdf: bool = False) -> Response:
    found = registry_screen.recalled(views.folder, rig, instrument)
    if as_pdf:
        return _download(found.as_pdf(), f"recall-{plain_name(instrument)}.pdf")
    return _html(
        page("recall", recall=found, head=HEAD, decision=DECISION, query={"rig": rig, "instrument": instrument})
    )


@routes.get("/download")
def download(views: Pages, file: str) -> Response:
    """Certificates, and the public half of a key."""
    content = views.folder.read(file, limits.PDF_BYTES) if file.lower().endswith((".pdf", ".pem")) else None
    if content is None or (file.lower().endswith(".pem") and b"PRIVATE KEY" in content):
        raise InputError.of("not_offered", "This file is not offered here.", "Take it from the folder.", file=file)
    return _download(content, file.rpartition("/")[2])


@routes.get("/picture")
def picture(views: Pages, file: str) -> Response:
    content = views.folder.read(file, limits.LOG_BYTES)
    if not (media_type := picture_type(content)):
        raise InputError.of("not_offered", "This file is no picture.", "Take it from the folder.", file=file)
    return Response(content, media_type=media_type)


def _download(content: bytes, name: str) -> Response:
    disposition = f"attachment; filename*=UTF-8''{quote(name, safe='')}"
    return Response(content, headers={"Content-Disposition": disposition}, media_type="application/octet-stream")


@routes.get("/static/{name}")
def static(name: str) -> Response:
    media_type = "text/css" if name.endswith(".css") else "text/javascript"
    if name == "plotly.js":
        return Response(plotly.offline.get_plotlyjs(), media_type=media_type)
    if name not in _STATIC:
        return Response(status_code=404)
    return Response(package_files(_STATIC[name]).joinpath("static", name).read_bytes(), media_type=media_type)
