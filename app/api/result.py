"""What each calculator's function returns."""

import json
from functools import cached_property
from html import escape
from typing import Any

from ..forms.base import Args, CalculatorForm
from ..report.base import CalculatorReport, notes_json
from ..report.charts.picture import chart_picture, palette
from ..report.exports import Json, to_json


class Result:
    """One calculator's answer. Each part is worked out when it is first asked for.

    A figure that is undefined is None, and an infinite one is `math.inf`.
    """

    def __init__(self, form_class: type[CalculatorForm], query: Args) -> None:
        self._form, self._query = form_class(query), query
        if not self._form.validate():
            lines = (
                f"{'odds_ratio' if name == 'or' else name}: {message}"
                for name, messages in self._form.messages().items()
                for message in messages
            )
            raise ValueError("\n".join(lines))

    def __reduce__(self) -> tuple[type["Result"], tuple[type[CalculatorForm], Args]]:
        """A copy, or another process, works the answer out again from its query."""
        return type(self), (type(self._form), self._query)

    @cached_property
    def _report(self) -> CalculatorReport:
        return self._form.report()

    @cached_property
    def _estimate(self) -> Json:
        return self._form.estimate_alone() or self._report.as_json()

    def _figure(self, key: str) -> float | None:
        value = self._estimate[key]
        return None if value is None else float(value)

    @property
    def odds_ratio(self) -> float | None:
        return self._figure("odds_ratio")

    @property
    def lower(self) -> float | None:
        return self._figure("lower")

    @property
    def upper(self) -> float | None:
        return self._figure("upper")

    @property
    def p(self) -> float | None:
        """The two-sided p-value of the test that the interval inverts."""
        return self._figure("p")

    @property
    def method(self) -> str:
        return str(self._estimate["method"])

    @property
    def notes(self) -> list[dict[str, str]]:
        """Warnings and remarks, each with its `code` and its `text`."""
        return notes_json(self._report.notes)

    @property
    def sentence(self) -> str:
        """What the result means, in plain words."""
        return self._report.sentence

    def to_dict(self) -> dict[str, Any]:
        """Everything that the route's JSON twin gives, where infinity is the string "Infinity"."""
        return dict(json.loads(to_json(self._report.as_json())))

    def __repr__(self) -> str:
        names = "odds_ratio", "lower", "upper", "p", "method"
        return f"Result({', '.join(f'{name}={getattr(self, name)!r}' for name in names)})"

    def __str__(self) -> str:
        return "\n".join([self.sentence, *self._remarks()])

    def _remarks(self) -> list[str]:
        notes = self._report.notes
        return [f"Warning: {note.text}" if note.is_warning else note.text for note in notes]

    def _repr_html_(self) -> str:
        """For a notebook: the sentence, the notes and the main chart."""
        remarks = "".join(f"<li>{escape(text)}</li>" for text in self._remarks())
        parts = [f"<p>{escape(self.sentence)}</p>", remarks and f"<ul>{remarks}</ul>"]
        if chart := self._report.chart_named(""):
            parts.append(chart_picture(chart, next(iter(chart.views)), palette(is_dark=False)))
        return f'<div style="max-width:46rem;overflow-x:auto">{"".join(parts)}</div>'
