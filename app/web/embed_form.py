"""The form that builds an embed snippet."""

from collections.abc import Mapping
from dataclasses import dataclass
from urllib.parse import parse_qsl, urlencode, urlsplit

from werkzeug.datastructures import MultiDict

from ..forms.base import QueryForm, TwinForm
from ..forms.fields import ChoiceField, TextField
from ..forms.rows import RowsForm
from ..reading.errors import ReadError
from .accent import read_accent, readable_pair
from .catalogue import BATCH, EMBEDDABLE, FormPage
from .display import VIEWS

_ROWS_THAT_FIT = 3
_BY_KEY: Mapping[str, FormPage] = {calculator.key: calculator for calculator in EMBEDDABLE}
_STARTS = {"example": "With an example filled in", "empty": "Empty"}
_THEMES = {"light": "Light", "dark": "Dark", "auto": "Follow the visitor’s device"}
_LAYOUTS = {
    "compact": "Compact: form, answer and chart",
    "answer": "The answer alone, with no form",
    "full": "The whole page, with the steps",
    "picture": "A picture, for sites that strip frames",
}


@dataclass(frozen=True, slots=True)
class Start:
    calculator: FormPage
    query: str


def _read_link(text: str) -> Start:
    """Only its last path segment and its known parameters are used; nothing is fetched."""
    try:
        link = urlsplit(text)
    except ValueError:
        link = urlsplit("")
    name = link.path.rpartition("/")[2].partition(".")[0]
    calculator = _BY_KEY.get(name or "table")
    form = calculator.form(MultiDict(parse_qsl(link.query))) if calculator else None
    if calculator is None or form is None or calculator is BATCH or not form.is_started:
        raise ReadError("This is not a link to a result. Get a result, then press “Copy link”.")
    if not form.validate():
        raise ReadError("This link does not give a result. Open it, fix it, and copy it again.")
    return Start(calculator, urlencode(form.typed()))


@dataclass(frozen=True, slots=True)
class Embedding:
    title: str
    address: str
    accent_shades: tuple[str, str] | None
    height: int
    # Set only for a picture.
    alternative: str


class EmbedForm(QueryForm):
    """Its names differ from `view`, `theme` and `accent`, which would restyle the builder."""

    calculator = ChoiceField("What to show", {key: entry.title for key, entry in _BY_KEY.items()})
    start = ChoiceField("Starting values", _STARTS)
    layout = ChoiceField("How much to show", _LAYOUTS)
    link = TextField(
        "Or start from your own result",
        _read_link,
        blank="",
        inputmode="url",
        description="Paste its link. It takes the place of the first two choices.",
    )
    colour = TextField(
        "Accent colour", read_accent, blank="", description="A hex colour, such as #8a1538"
    )
    scheme = ChoiceField("Light or dark", _THEMES)

    @property
    def _start(self) -> Start:
        calculator = _BY_KEY[self.calculator.data]
        has_example = self.start.data == "example" and calculator.examples
        chosen: Start | None = self.link.data
        return chosen or Start(calculator, calculator.examples[0].query if has_example else "")

    @property
    def _form(self) -> QueryForm:
        return self._start.calculator.form(MultiDict(parse_qsl(self._start.query)))

    def _sentence(self) -> str:
        """Empty where the start gives no result of its own."""
        form = self._form
        return form.report().sentence if isinstance(form, TwinForm) and form.validate() else ""

    def _height(self) -> int:
        """The pixels that hold the answer and its chart at a laptop's width."""
        form, has_form = self._form, self.layout.data != "answer"
        rows = len(form.rows) if isinstance(form, RowsForm) else 0
        if rows <= _ROWS_THAT_FIT:
            return 800 if has_form else 560
        return 700 + rows * (50 if has_form else 25)

    def check(self) -> None:
        is_readable = not any(field.errors for field in self.inputs)
        if is_readable and self.layout.data in ("answer", "picture") and not self._sentence():
            self.layout.reject(
                "This needs a result. Start from a calculator’s example, or from your own link."
            )

    def report(self) -> Embedding:
        start, layout = self._start, self.layout.data
        is_picture = layout == "picture"
        flags = {
            "embed": "" if is_picture else "1",
            "view": layout if layout in VIEWS else "",
            "theme": "" if self.scheme.data == "auto" else self.scheme.data,
            "accent": self.colour.data,
        }
        query = f"{start.query}&{urlencode({name: v for name, v in flags.items() if v})}"
        return Embedding(
            start.calculator.title,
            f"{start.calculator.path}{'.svg' * is_picture}?{query.strip('&')}",
            readable_pair(self.colour.data) if self.colour.data else None,
            self._height(),
            self._sentence() if is_picture else "",
        )
