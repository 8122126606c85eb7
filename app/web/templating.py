"""Jinja, set up for the site."""

import math
from functools import lru_cache

from flask import Flask, request
from jinja2 import StrictUndefined
from markupsafe import Markup

from ..forms.fields import mistakes
from ..report.charts.drawing import drawings
from .catalogue import SECTIONS, TABLE
from .display import Display, current_display, href
from .settings import Settings


def register(app: Flask, settings: Settings) -> None:
    app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True, "undefined": StrictUndefined}
    jinja = app.jinja_env
    jinja.policies["json.dumps_kwargs"] = {"separators": (",", ":")}

    @lru_cache(maxsize=64)
    def render_masthead(root: str, flags: tuple[tuple[str, str], ...], here: str) -> Markup:
        link = Display(root, dict(flags)).address
        return Markup(
            jinja.get_template("parts/masthead.html").render(
                sections=SECTIONS, link=link, here=here
            )
        )

    def masthead() -> Markup:
        display, route = current_display(), request.url_rule.rule if request.url_rule else ""
        here = TABLE.path if route == "/" else route
        return render_masthead(display.root, tuple(display.flags.items()), here)

    jinja.globals.update(
        site_name=settings.site_name,
        masthead=masthead,
        current_display=current_display,
        href=href,
        log10=math.log10,
        mistakes=mistakes,
        zip=zip,
        drawings=drawings,
    )
