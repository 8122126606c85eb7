"""The controls with which the batch page shows how a sheet was read, and changes that."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from ..compute.batch import Exposure
from ..forms.batch import BatchForm
from ..forms.fields import ChoiceField, TextField
from ..reading.errors import ReadError
from ..reading.finish.crosstabs import category_choices
from ..reading.offer.crosstabs.crosstab import CrossTabs
from ..reading.offer.records.variables import categories
from ..reading.options import ALL_OTHERS, ALL_PARTS, NO_COLUMN
from ..reading.parts import alike
from .batch_preview import Column, Preview, preview_of

_MOST_VALUES = 100
_MOST_COLUMNS = 500
_DATA = "text", "file", "carried"


@dataclass(frozen=True)
class Control:
    """A menu, or with no `choices` a box to type in."""

    field: TextField
    choices: Mapping[str, str]


class Controls:
    """Each option is on the page once: `asked`, in `values` or `others`, or else `carried`.

    With an answer, the table and the plot also have their own folds.
    """

    def __init__(self, form: BatchForm) -> None:
        self._form, self._choice, self._reading = form, form.choice, form.reading
        self.kind = form.choice.offer.kind if form.choice else ""
        self.preview: Preview | None = preview_of(form)
        self._options = [
            field
            for field in form.inputs
            if field.name not in _DATA and field.name not in form.repeated_names
        ]

    @cached_property
    def asked(self) -> list[Control]:
        return [self._control(field) for field in self._options if field.errors]

    @cached_property
    def values(self) -> list[Control]:
        """Which group is which, and which category is the event."""
        form = self._form
        fields: list[TextField] = []
        for first, second in (form.exposed, form.unexposed), (form.event, form.nonevent):
            if values := self._values_for(first):
                fields += [first, second] if len(values) > 2 or not second.is_blank else [first]
        if self.kind == "estimates":
            fields.append(form.scale_choice)
        return [self._control(field) for field in fields if not field.errors]

    @cached_property
    def others(self) -> list[Control]:
        form, choice = self._form, self._choice
        applies = (
            (form.kind, True),
            (form.part, choice and len(choice.parts) > 1),
            (form.reported_level, self.kind == "estimates"),
            (form.decimal, self.kind != "records"),
            (form.encoding, not choice or form.guessed_encoding or not form.encoding.is_blank),
            (form.keep_sums, not form.keep_sums.is_blank),
        )
        return [self._control(field) for field, does in applies if does and not field.errors]

    @property
    def settings(self) -> list[TextField]:
        """The fields beside the table."""
        form = self._form
        if self.kind == "estimates" and form.method.is_blank:
            return [form.level]
        return [form.method, form.design, form.level]

    def carried(self) -> Iterator[tuple[str, str]]:
        form = self._form
        shown = [control.field for control in (*self.asked, *self.values, *self.others)]
        if self._reading:
            shown += [*self.settings, *form.caption_fields]
        if self.listed:
            # The menus of references say the same.
            shown += [form.exposed, form.unexposed]
        for field in self._options:
            if field not in shown:
                yield from field.typed()
        if not self.ticks and not form.exposure.errors:
            yield from form.exposure.typed()
        in_menus = tuple(f"{exposure.name}=".casefold() for exposure in self.listed)
        for name, text in [] if form.reference.errors else form.reference.typed():
            if not text.casefold().startswith(in_menus):
                yield name, text
        columns = (
            {str(each.column + 1) for each in self._reading.exposures} if self._reading else ()
        )
        for key, text in form.edits("heading").items():
            if key.partition("_")[0] not in columns:
                yield f"heading_{key}", text

    @property
    def ticks(self) -> list[Column]:
        """A question about anything else leaves the exposures as they were asked for."""
        is_shown = self._reading or self._form.exposure.errors
        return self.preview.ticks if self.preview and is_shown else []

    @cached_property
    def listed(self) -> list[Exposure]:
        """The exposures that have a menu of references. A lone one of many values has more."""
        exposures = self._reading.exposures if self._reading else []
        is_list = self._form.result and self._form.result.rows.is_list
        return [each for each in exposures if is_list or len(each.levels) == 2]

    @property
    def parts_alike(self) -> int:
        """How many parts could be read together, if more than were."""
        if not self._choice or not self._choice.read:
            return 0
        count = len(alike(self._choice.parts, self._choice.read[0]))
        return count if count > len(self._choice.read) else 0

    def _control(self, field: TextField) -> Control:
        form = self._form
        if isinstance(field, ChoiceField):
            return Control(field, {**field.choices, **self._found_scale(field)})
        if field is form.part:
            return Control(field, self._parts())
        if field in (form.exposed, form.unexposed, form.event, form.nonevent):
            return Control(field, self._value_choices(field))
        if field in (form.outcome, form.stratum, form.weight) or field.name.startswith("column_"):
            names = self._choice.sheet.column_names[:_MOST_COLUMNS] if self._choice else []
            none = {} if field in (form.outcome, form.stratum) else {NO_COLUMN: "None"}
            return Control(field, {"": "Choose"} | none | {name: name for name in names})
        return Control(field, {})

    def _found_scale(self, field: ChoiceField) -> dict[str, str]:
        if field is self._form.scale_choice and field.is_blank and self._reading:
            return {"": field.choices.get(self._reading.scale, "Automatic")}
        return {}

    def _parts(self) -> dict[str, str]:
        parts = self._choice.parts if self._choice else []
        choices = {"": "Automatic"} | {str(n): part.name for n, part in enumerate(parts, 1)}
        if self.parts_alike or self._form.part.data == ALL_PARTS:
            choices[ALL_PARTS] = "All with the same columns"
        return choices

    def _value_choices(self, field: TextField) -> dict[str, str]:
        found = self._reading.categories.get(field.name) if self._reading else None
        blank = f"Automatic: {found}" if found and field.is_blank else "Automatic"
        choices = {"": "Choose" if field.errors else blank}
        if field in (self._form.unexposed, self._form.nonevent):
            choices[ALL_OTHERS] = "All the others"
        return choices | {value: value for value in self._values_for(field)}

    def _values_for(self, field: TextField) -> list[str]:
        return self._categories[field in (self._form.event, self._form.nonevent)]

    @cached_property
    def _lone_exposure(self) -> str:
        names = [name for name in self._form.exposure.data or () if name != NO_COLUMN]
        if self.listed:
            return ""
        if names in ([], [ALL_OTHERS]) and self._form.stratum.data and self.preview:
            names = [column.name for column in self.preview.ticks]
        return names[0] if len(names) == 1 and names != [ALL_OTHERS] else ""

    @cached_property
    def _categories(self) -> tuple[list[str], list[str]]:
        """Those to choose the groups from, and those to choose the event from."""
        if self._choice and self.kind == "crosstab":
            with suppress(ReadError):
                found = self._choice.offer.read(self._choice.sheet)
                assert isinstance(found, CrossTabs)
                return category_choices(found, self._form.options)
        if self.kind == "records":
            return self._values_in(self._lone_exposure), self._values_in(self._form.outcome.data)
        return [], []

    def _values_in(self, name: str | None) -> list[str]:
        if self._choice and name:
            with suppress(ReadError):
                sheet = self._choice.sheet
                values = categories(sheet.column(sheet.find_column(name, "")))
                return list(islice(values.values(), _MOST_VALUES))
        return []
