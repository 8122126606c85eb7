"""Security headers, and limits on the size of a request."""

from flask import Flask, Response, request
from werkzeug.exceptions import RequestEntityTooLarge, RequestURITooLarge

from .settings import Settings

# Room for fifty strata with the longest labels, percent-encoded.
MAX_URL_BYTES = 60_000
# Only a view that takes uploads raises this, for its own request.
MAX_BODY_BYTES = 1024

# Plotly needs inline styles, and data: and blob: images for its downloads.
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data: blob:; connect-src 'self'; frame-src 'self'; form-action 'self'; "
    "base-uri 'none'"
)


def register(app: Flask, settings: Settings) -> None:
    app.config["MAX_CONTENT_LENGTH"] = MAX_BODY_BYTES
    policy = _POLICY
    if settings.frame_ancestors:
        # The snippet builder's preview is a frame on this origin.
        own = () if "'none'" in settings.frame_ancestors else ("'self'",)
        policy += "; frame-ancestors " + " ".join(dict.fromkeys(own + settings.frame_ancestors))
    headers = [
        ("Content-Security-Policy", policy),
        ("X-Content-Type-Options", "nosniff"),
        # A URL holds the user's data.
        ("Referrer-Policy", "no-referrer"),
    ]

    @app.before_request
    def refuse_oversized_requests() -> None:
        if len(f"{request.path}?") + len(request.query_string) > MAX_URL_BYTES:
            raise RequestURITooLarge
        if request.method == "GET" and (request.content_length or 0) > MAX_BODY_BYTES:
            raise RequestEntityTooLarge

    @app.after_request
    def add_headers(response: Response) -> Response:
        response.headers.extend(headers)
        if request.path.endswith(".json"):
            response.headers["Access-Control-Allow-Origin"] = "*"
        return response
