"""Fields that read text with our own readers and keep what was typed.

WTForms' number fields accept nan and 1e999, overflow on long input and render type=number.
"""

import re
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from typing import Any

from wtforms import Field, Form, ValidationError

from ..compute.inference import Level
from ..reading.errors import ReadError, quoted
from ..reading.labels import clean_label, read_label
from ..reading.numbers import read_count, read_level, read_risk, read_units
from ..reading.tallies import Tally, read_tally
from ..report.charts.lettering import text_ems
from ..report.rounding import as_percent

Reader = Callable[[str], Any]

MOST_REPEATS = 1000
# Room for a column's name and one of its values.
_LONGEST_ITEM = 250


class TextField(Field):
    """`blank` is the text that an empty field stands for; with None it must be filled in."""

    # "decimal" is no good for signed numbers: a phone's decimal keypad has no minus.
    inputmode = "text"
    missing_advice = "Enter a number."

    def __init__(
        self,
        label: str,
        reader: Reader,
        blank: str | None = None,
        inputmode: str | None = None,
        **options: Any,
    ) -> None:
        super().__init__(label, **options)
        self.reader = reader
        self.blank = blank
        # A form may make further demands of one query, by setting `blank` to None.
        self.is_required = blank is None
        self.inputmode = inputmode or self.inputmode
        self.text = ""

    def process_formdata(self, valuelist: list[Any]) -> None:
        self.text = valuelist[0] if valuelist else ""
        if len({value.strip() for value in valuelist}) > 1:
            raise ValueError("The address gives this more than once. Keep one value.")
        if text := self.text.strip() or self.blank:
            self.data = self.reader(text)

    @property
    def is_blank(self) -> bool:
        return not self.text.strip()

    @property
    def ems(self) -> float:
        """How wide its text is, so that the page can show all of it."""
        return round(text_ems(self.text), 1)

    def pre_validate(self, form: Any) -> None:
        if self.blank is None and self.is_blank and not self.errors:
            raise ValidationError(self.missing_advice)

    def reject(self, message: str) -> None:
        self.errors = [*self.errors, message]

    def typed(self) -> list[tuple[str, str]]:
        """What a link must hold to reproduce this field."""
        is_implied = self.blank is not None and self.text.strip() in ("", self.blank)
        return [] if is_implied else [(self.name, self.text)]

    @property
    def reading(self) -> str:
        """The value used, where that took some interpreting."""
        value = self.data.percent if isinstance(self.data, Level) else self.data
        if self.is_blank or not isinstance(value, int | float | Decimal):
            return ""
        try:
            if float(self.text.removesuffix("%")) == float(value):
                return ""
        except ValueError:
            pass
        return f"{quoted(self.text)} as {str(value).removesuffix('.0')}"


class CountField(TextField):
    inputmode = "numeric"
    missing_advice = "Enter a count, or 0 if there were none."

    def __init__(self, label: str, **options: Any) -> None:
        super().__init__(label, read_count, **options)


class TallyField(TextField):
    """A count, or one out of a total such as 12/80 or 15%. `GroupCounts` settles `data`."""

    # A numeric keypad has no slash or percent sign, but counts are what most people type.
    # `take_as_percentage` is the way round that.
    inputmode = "numeric"
    missing_advice = CountField.missing_advice

    def __init__(self, label: str, **options: Any) -> None:
        super().__init__(label, read_tally, **options)
        self.tally: Tally | None = None

    def process_formdata(self, valuelist: list[Any]) -> None:
        super().process_formdata(valuelist)
        self.tally = self.data
        self.data = self.tally and self.tally.count
        if not self.is_plain:
            self.inputmode = "text"

    def take_as_percentage(self) -> None:
        """Read a bare number as if a percent sign followed it."""
        if self.is_blank or self.is_numeral:
            self.inputmode, self.missing_advice = "decimal", "Enter a percentage."
        if self.is_numeral:
            self.data = self.tally = None
            self.process_errors = []
            try:
                self.tally = read_tally(f"{self.text.strip()}%")
            except ReadError:
                self.process_errors = [
                    "A percentage runs from 0 to 100. For counts, clear the tick."
                ]

    @property
    def is_numeral(self) -> bool:
        return bool(re.fullmatch(r"\d{0,20}[.,]?\d{1,20}", self.text.strip()))

    @property
    def is_decimal(self) -> bool:
        """Such as 42.5 or 0.42. In 1.200 the point may be there to group the thousands."""
        return bool(re.fullmatch(r"0?[.,]\d+|\d{1,2}[.,]\d\d?", self.text.strip()))

    @property
    def is_plain(self) -> bool:
        return self.tally is None or self.tally == Tally(self.tally.count)

    @property
    def reading(self) -> str:
        return super().reading if self.is_plain else ""


class LabelField(TextField):
    def __init__(self, label: str, **options: Any) -> None:
        super().__init__(label, read_label, blank="", **options)


class ListField(TextField):
    """A parameter that may be given many times. `data` holds those that are not empty."""

    def __init__(self, label: str, **options: Any) -> None:
        super().__init__(label, clean_label, blank="", **options)

    def process_formdata(self, valuelist: list[Any]) -> None:
        if len(valuelist) > MOST_REPEATS:
            raise ValueError(f"This is given more than {MOST_REPEATS:,} times. Give fewer.")
        self.data = list(filter(None, (clean_label(text[:_LONGEST_ITEM]) for text in valuelist)))
        self.text = ", ".join(self.data)

    def typed(self) -> list[tuple[str, str]]:
        return [(self.name, text) for text in self.data or ()]


class LevelField(TextField):
    inputmode = "decimal"

    def __init__(self, label: str = "Confidence level", **options: Any) -> None:
        super().__init__(label, read_level, blank="95", **options)


class ShareField(TextField):
    """A fraction, typed as one or as a percentage."""

    @property
    def reading(self) -> str:
        text = self.text.strip()
        is_plain = text.endswith("%") or "%" in str(self.label.text)
        return (
            ""
            if is_plain or not text or not self.data
            else f"{quoted(text)} as {as_percent(self.data)}"
        )


def risk_field(group: str = "the reference group") -> TextField:
    description = f"The risk in {group}, as 0.1 or 10%"
    return ShareField("Baseline risk", read_risk, blank="", description=description)


def units_field(given: str) -> TextField:
    description = (
        f"10 turns {given} per year into one per decade. If it is “per 10 years” already, leave 1."
    )
    return TextField("Multiply the step by", read_units, blank="1", description=description)


class ChoiceField(TextField):
    """The first choice is the default."""

    def __init__(self, label: str, choices: Mapping[str, str], **options: Any) -> None:
        self.choices = choices
        super().__init__(label, self._read, blank=next(iter(choices)), **options)

    def _read(self, text: str) -> str:
        if text not in self.choices:
            raise ReadError(
                f"{quoted(text)} is not a choice. Use one of: {', '.join(self.choices)}."
            )
        return text


def mistakes(fields: Iterable[TextField]) -> dict[str, list[TextField]]:
    """Each message once, with the fields that it is about."""
    found: dict[str, list[TextField]] = {}
    for field in fields:
        if field.errors:
            found.setdefault(" ".join(field.errors), []).append(field)
    return found


def text_fields(form: Form) -> list[TextField]:
    return [field for field in form if isinstance(field, TextField)]
