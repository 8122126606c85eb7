"""The batch page and its twins, which take a POST."""

import io
from dataclasses import asdict
from typing import IO, cast
from urllib.parse import urlencode

from flask import Blueprint, Request, Response, current_app, g, redirect, render_template, request
from flask.blueprints import BlueprintSetupState
from flask.typing import ResponseReturnValue
from werkzeug.datastructures import MultiDict
from werkzeug.exceptions import RequestEntityTooLarge, ServiceUnavailable

from ..forms.base import Args
from ..forms.batch import BatchForm
from ..forms.roles import apply_changes
from ..reading.options import ADDRESS_LIMITS, ALL_PARTS, KINDS, USE_THE_COMMAND, WEB_LIMITS
from .admission import RETRY_SECONDS, Admission, Metered, Share, is_long_paste
from .batch_controls import Controls
from .batch_examples import EXAMPLES
from .catalogue import BATCH
from .display import href
from .replies import csv_reply, errors_reply, picture_reply

# The largest file, grown by a third on its way back from a result page, and the other fields.
MAX_UPLOAD_BODY_BYTES = 28 * 2**20
# A longer paste is not echoed once it has been read, since the page carries it anyway.
_LONGEST_ECHO = 50_000
_LARGEST_LIGHT_BYTES = 250_000
# A result page sends a few fields for each row and each column that it shows.
_MOST_FIELDS = 6000

blueprint = Blueprint("batch", __name__)


@blueprint.record_once
def _add_admission(state: BlueprintSetupState) -> None:
    state.app.extensions["admission"] = Admission()


@blueprint.before_app_request
def _queue_long_pastes() -> None:
    is_ours = request.blueprint == blueprint.name
    if not is_ours and is_long_paste(request.query_string.decode("latin1")):
        g.setdefault("exits", []).append(current_app.extensions["admission"].light.enter())


@blueprint.teardown_app_request
def _leave(_: BaseException | None) -> None:
    """After the reply is built and compressed, which is much of the work."""
    for leave in g.pop("exits", ()):
        leave()


class InMemoryRequest(Request):
    """Werkzeug would spool a large upload to a temporary file."""

    def _get_file_stream(self, *args: object, **kwargs: object) -> IO[bytes]:
        return io.BytesIO()


def _wait_for_turn(form: BatchForm) -> None:
    admission = current_app.extensions["admission"]
    # A workbook or a compressed data file may hold many times its size.
    size = len(form.content) * (20 if b"\0" in form.content[:200] else 1)
    lane = admission.heavy if size > _LARGEST_LIGHT_BYTES else admission.light
    g.setdefault("exits", []).extend([form.forget, lane.enter()])


def _posted_form() -> BatchForm:
    request.max_content_length = request.max_form_memory_size = MAX_UPLOAD_BODY_BYTES
    request.max_form_parts = _MOST_FIELDS
    share = Share(current_app.extensions["admission"].bodies)
    g.setdefault("exits", []).append(share.release)
    try:
        request.stream = cast(IO[bytes], Metered(request.stream, share))
        upload = request.files.get("file")
        # An option may also come in the query; the body has the last word.
        given = request.args.to_dict(flat=False) | request.form.to_dict(flat=False)
    except RequestEntityTooLarge:
        megabytes = WEB_LIMITS.size / 2**20
        raise RequestEntityTooLarge(
            f"This is larger than {megabytes:.0f} MB. {USE_THE_COMMAND}"
        ) from None
    repeated = (*BatchForm.repeated_names, "change")
    values: Args = MultiDict({name: v if name in repeated else v[:1] for name, v in given.items()})
    apply_changes(values)
    if "keep_them" in values:
        values["keep_sums"] = "1"
    if "all_parts" in values:
        # A button of its own name, so that it outranks the list of parts.
        values["part"] = ALL_PARTS
    return BatchForm(values, upload.read() if upload else None)


@blueprint.route(BATCH.path, methods=["GET", "POST"])
def page() -> ResponseReturnValue:
    example = EXAMPLES.get(request.args.get("example", ""))
    if request.method == "POST":
        form = _posted_form()
    else:
        given = {name: request.args.get(name, "") for name in ("level", "text")}
        form = BatchForm(MultiDict({**given, **(example.values if example else {})}))
        form.limits = ADDRESS_LIMITS
    is_tried = request.method == "POST" or not form.text.is_blank
    is_busy = False
    try:
        if is_tried:
            _wait_for_turn(form)
    except ServiceUnavailable:
        is_tried, is_busy = False, True
    report = form.report() if is_tried and form.validate() else None
    if form.pairs:
        return redirect(href("/matched#result", urlencode(asdict(form.pairs))), 303)
    is_refused = is_tried and report is None
    html = render_template(
        BATCH.template,
        calculator=BATCH,
        form=form,
        report=report,
        is_busy=is_busy,
        most_bytes=int(WEB_LIMITS.size),
        is_refused=is_refused and not form.is_asking,
        file_name=(upload.filename or "")[:60] if (upload := request.files.get("file")) else "",
        echo="" if (report or is_busy) and len(form.text.text) > _LONGEST_ECHO else form.text.text,
        examples=EXAMPLES,
        controls=Controls(form) if form.can_be_corrected else None,
        kinds=KINDS,
    )
    if is_busy:
        return html, 503, {"Retry-After": str(RETRY_SECONDS)}
    return html, 400 if is_refused and not form.is_asking else 200


@blueprint.post(f"{BATCH.path}.json")
def send_json() -> ResponseReturnValue:
    form = _posted_form()
    _wait_for_turn(form)
    if not form.validate():
        return errors_reply(form.messages())
    report = form.report()
    body = b"".join(report.json_chunks(report.rows.json_rows()))
    # A browser should save the reply to a POST, since it cannot be bookmarked or reloaded.
    disposition = 'attachment; filename="fourfold-batch.json"'
    return Response(body, mimetype="application/json", headers={"Content-Disposition": disposition})


@blueprint.post(f"{BATCH.path}.csv")
def send_csv() -> ResponseReturnValue:
    form = _posted_form()
    _wait_for_turn(form)
    if not form.validate():
        return errors_reply(form.messages())
    return csv_reply(form.report().as_rows(), BATCH.key)


@blueprint.post(f"{BATCH.path}.svg")
def send_svg() -> ResponseReturnValue:
    form = _posted_form()
    _wait_for_turn(form)
    if not form.validate():
        return errors_reply(form.messages())
    report = form.report()
    reply = picture_reply(
        report.chart(report.shown_rows()), BATCH.title, "No row has an odds ratio."
    )
    reply.headers["Content-Disposition"] = 'attachment; filename="fourfold-forest.svg"'
    return reply
