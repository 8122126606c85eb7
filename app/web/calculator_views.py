"""The page, JSON, CSV and SVG views that every calculator shares."""

from functools import partial
from urllib.parse import urlencode

from flask import Flask, redirect, render_template, request
from flask.typing import ResponseReturnValue

from .catalogue import PRACTICE, SHEET, TABLE, WITH_TWINS, Calculator, FormPage
from .display import current_display, href
from .embed_form import EmbedForm
from .replies import csv_reply, errors_reply, json_reply, picture_reply
from .safety import MAX_URL_BYTES
from .tabs import LONGEST_KEPT, kept, section_of, tabs

_EMBED_BUILDER = FormPage("/embed", "Embed", "Put a calculator on your own site", EmbedForm)
# These need no escaping in a query, and a table is full of them.
_UNESCAPED = ",/:()"
# Buttons that lead to fields still to be filled in.
_ASKING_FOR_MORE = ("add", "sizes", "limits")


def register(app: Flask) -> None:
    app.add_url_rule("/", "home", partial(show_page, TABLE))
    for page in (*WITH_TWINS, PRACTICE, SHEET, _EMBED_BUILDER):
        app.add_url_rule(page.path, page.key, partial(show_page, page))
    for calculator in WITH_TWINS:
        for suffix, view in (".json", send_json), (".csv", send_csv), (".svg", send_svg):
            path = calculator.path + suffix
            app.add_url_rule(path, path, partial(view, calculator))


def show_page(calculator: FormPage) -> ResponseReturnValue:
    """`do` names a button that rewrites the query. With `draft`, gaps are not yet errors."""
    form = calculator.form(request.args)
    action = request.args.get("do", "")
    # How a paste was read is said once, so that page is not passed over by a redirect.
    is_reading = action.startswith("read") and not {"paste", "phrase"}.isdisjoint(request.args)
    is_pressed = bool(action) and not is_reading
    if destination := form.destination(action):
        # A button that moves the data to another tab leaves a way back.
        way_back = kept(calculator, urlencode(form.typed()), request.args) if is_pressed else {}
        pairs = [*destination.query, *way_back.items()]
        address = href(destination.path, urlencode(pairs, safe=_UNESCAPED))
        # Where the address would be refused, the page stays and says where the text belongs.
        if len(address) <= MAX_URL_BYTES:
            return redirect(address, 303)
    if is_pressed:
        rewritten = calculator.form(form.after(action))
        draft = None if rewritten.validate() else "1"
        # Without JavaScript, the browser would otherwise jump on to the form's #result.
        path = calculator.path + ("#form" if draft or action in _ASKING_FOR_MORE else "")
        address = href(path, urlencode(rewritten.typed() + rewritten.held()), draft=draft)
        if len(address) <= MAX_URL_BYTES:
            return redirect(address, 303)
        form = rewritten
    is_draft = "draft" in request.args or not form.is_started or form.is_pasted
    report = form.report() if form.validate() else None
    if is_draft:
        form.forgive_gaps()
    is_refused = report is None and not is_draft
    query = urlencode(form.typed())
    page = render_template(
        calculator.template,
        calculator=calculator,
        form=form,
        report=report,
        is_refused=is_refused,
        query=query,
        section=section_of(calculator)[0],
        tabs=tabs(calculator, query, request.args),
        kept_elsewhere=urlencode(kept(calculator, "", request.args)),
        longest_kept=LONGEST_KEPT,
        picture=f"{current_display().root}{calculator.path}.svg?{query}",
    )
    return page, 400 if is_refused else 200


def send_json(calculator: Calculator) -> ResponseReturnValue:
    form = calculator.form(request.args)
    return json_reply(form.report().as_json()) if form.validate() else errors_reply(form.messages())


def send_csv(calculator: Calculator) -> ResponseReturnValue:
    form = calculator.form(request.args)
    if not form.validate():
        return errors_reply(form.messages())
    return csv_reply(form.report().as_rows(), calculator.key)


def send_svg(calculator: Calculator) -> ResponseReturnValue:
    """`chart` names another than the main one, and `show` one of its views."""
    form = calculator.form(request.args)
    if not form.validate():
        return errors_reply(form.messages())
    report, key = form.report(), request.args.get("chart", "")
    chart = report.chart_named(key)
    if key and chart is None:
        return errors_reply(
            {"chart": ["This result has no such chart. Leave it out for the main one."]}
        )
    return picture_reply(chart, calculator.title, report.sentence, request.args.get("show", ""))
