"""Forms with a row of fields for each stratum, group or study, under repeated names."""

import re
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import zip_longest
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from werkzeug.datastructures import MultiDict

from ..reading.errors import ReadError
from .base import Args, CalculatorForm, QueryForm
from .counts import GroupCounts
from .fields import LabelField, TextField
from .removed import RemovedRow, removed_rows

Texts = dict[str, str]

# In ems. Even an empty column has room for three digits, and for a name such as "Stratum 10".
_LEAST_FIGURE = 1.8
_LEAST_NAME = 5.4


class Widths(NamedTuple):
    """The ems that the longest name needs, and the longest figure in each column."""

    name: float
    columns: list[float]


class Row(QueryForm):
    noun: ClassVar[str]

    label = LabelField("name")

    def __init__(self, number: int, texts: Texts) -> None:
        super().__init__(MultiDict(texts))
        self.groups: list[GroupCounts] = []
        for field in self.inputs:
            field.id = f"{field.name}-{number}"
            field.label.text = f"{self.noun} {number}, {field.label.text}"

    @property
    def is_blank(self) -> bool:
        return all(field.is_blank for field in self.inputs)

    @property
    def texts(self) -> Texts:
        return {field.name: field.text for field in self.inputs}

    def check(self) -> None:
        for group in self.groups:
            group.check()


AnyRow = TypeVar("AnyRow", bound=Row)


class RowsForm(CalculatorForm, Generic[AnyRow]):
    """`rows` are those shown, and `used` those that count: a blank one is not yet filled in."""

    plural: ClassVar[str]
    fewest: ClassVar[int]
    most: ClassVar[int]
    surplus_advice = "Merge some"

    def __init__(self, args: Args) -> None:
        super().__init__(args)
        texts = self.rows_in(args)
        self.surplus = texts[self.most :]
        texts += [{}] * (self.fewest - len(texts))
        self.rows = [self.make_row(number, row) for number, row in enumerate(texts[: self.most], 1)]
        filled = [row for row in self.rows if not row.is_blank]
        blank = [row for row in self.rows if row.is_blank]
        self.used = filled + blank[: max(0, self.fewest - len(filled))]
        has_room = bool(blank) or len(self.rows) < self.most
        self.removed = removed_rows(args) if has_room else []
        self.options = self.inputs
        self.inputs = [field for row in self.rows for field in row.inputs] + self.options

    def make_row(self, number: int, texts: Texts) -> AnyRow:
        raise NotImplementedError

    def shown_fields(self, row: AnyRow) -> list[TextField]:
        """The row's numbers, as the grid shows them and a link holds them."""
        return row.inputs[1:]

    def grid_fields(self, row: AnyRow) -> list[TextField]:
        """The fields that stand beside the row's name."""
        return self.shown_fields(row)

    @cached_property
    def _longest(self) -> dict[str, float]:
        longest: dict[str, float] = {}
        for row in self.rows:
            for field in (row.label, *self.grid_fields(row)):
                longest[field.name] = max(field.ems, longest.get(field.name, 0))
        return longest

    def widths(self, row: AnyRow) -> Widths:
        columns = [max(_LEAST_FIGURE, self._longest[f.name]) for f in self.grid_fields(row)]
        return Widths(max(_LEAST_NAME, self._longest["label"]), columns)

    @classmethod
    def rows_in(cls, args: Args) -> list[Texts]:
        columns = map(args.getlist, cls.repeated_names)
        return [
            dict(zip(cls.repeated_names, row, strict=True))
            for row in zip_longest(*columns, fillvalue="")
        ]

    @classmethod
    def write_rows(cls, args: Args, rows: Sequence[Texts]) -> None:
        """A column that is neither in the query nor filled in stays out of it."""
        for name in cls.repeated_names:
            texts = [row.get(name, "") for row in rows]
            if name in args or any(texts):
                args.setlist(name, texts)

    @classmethod
    def write_pasted(cls, args: Args, pasted: Sequence[Texts]) -> bool:
        """`do=read-a-3` overwrites from the third row down. True if no other row is left."""
        place = re.fullmatch(r"read-(?:\w+-)?([1-9][0-9]{0,2})", args.get("do", ""))
        rows, first = cls.rows_in(args) if place else [], int(place[1]) - 1 if place else 0
        others = [*rows[:first], *rows[first + len(pasted) :]]
        cls.write_rows(args, [*rows[:first], *pasted, *rows[first + len(pasted) :]])
        return not any(text.strip() for row in others for text in row.values())

    @classmethod
    def write_few(cls, args: Args, cells: list[str]) -> bool:
        """Less than a row goes along from the field that `do=read-a-3` names."""
        place = re.fullmatch(r"read-(\w+)-([1-9][0-9]{0,2})", args.get("do", ""))
        rows, names = cls.rows_in(args), [name for name in cls.repeated_names if name in args]
        if not place or place[1] not in names or int(place[2]) > len(rows):
            raise ReadError(
                "This is less than one row. Paste a name and all its counts on each line."
            )
        rows[int(place[2]) - 1] |= dict(zip(names[names.index(place[1]) :], cells, strict=False))
        cls.write_rows(args, rows)
        return True

    @property
    def can_add(self) -> bool:
        return len(self.rows) < self.most

    @property
    def known_counts(self) -> list[int]:
        groups = (group for row in self.used for group in row.groups)
        return [count for group in groups if group.is_known for count in group.pair]

    def validate(self, extra_validators: Mapping[str, Sequence[Any]] | None = None) -> bool:
        for row in self.used:
            row.validate()
        return super().validate(extra_validators)

    def check(self) -> None:
        if self.surplus:
            self.shown_fields(self.rows[-1])[0].reject(
                f"There are {self.most + len(self.surplus)} {self.plural}, and the limit is"
                f" {self.most}. {self.surplus_advice}, or calculate with the first {self.most},"
                " shown here."
            )
        for row in self.used:
            if row.is_blank:
                row.forgive_gaps()
                text = f"This needs at least {self.fewest} {self.plural}. Fill this one in."
                self.shown_fields(row)[0].reject(text)

    def messages(self) -> dict[str, list[str]]:
        messages: dict[str, list[str]] = {}
        for field in self.inputs:
            place = "" if field in self.options else f"{field.label.text}: "
            for error in field.errors:
                messages.setdefault(field.name, []).append(place + error)
        return messages

    def typed(self) -> list[tuple[str, str]]:
        """A column that any row fills is written for all, so that cells stay in their rows."""
        rows = [*(row.texts for row in self.rows), *self.surplus]
        shown = {field.name for field in self.shown_fields(self.rows[0])}
        names = [
            n for n in self.repeated_names if n in shown or any(row[n].strip() for row in rows)
        ]
        cells = [(name, row[name]) for row in rows for name in names]
        return cells + [pair for field in self.options for pair in field.typed()]

    def write_plainly(self, args: Args) -> None:
        rows = [row.texts for row in self.rows]
        for texts, row in zip(rows, self.rows, strict=True):
            for group in row.groups:
                texts |= group.plain_texts()
        self.write_rows(args, rows + self.surplus)

    def rewrite(self, args: Args, action: str) -> None:
        rows = [*(row.texts for row in self.rows), *self.surplus]
        if action == "add" and self.can_add:
            rows.append({})
        removed = list(self.removed)
        if gone := self.removed_by(action):
            del rows[gone.number - 1]
            if any(gone.texts.values()):
                removed.insert(0, gone)
        elif back := self.restored_by(action):
            removed.remove(back)
            # A blank row that only made up the fewest gives way.
            blanks = [at for at, row in enumerate(self.rows) if row.is_blank]
            if blanks and len(rows) in (self.fewest, self.most):
                del rows[blanks[-1]]
            rows.insert(back.number - 1, back.texts)
        self.write_rows(args, rows)
        args.setlist("removed", [row.text for row in removed])

    def removed_by(self, action: str) -> RemovedRow | None:
        named = (n for n in range(1, len(self.rows) + 1) if action == f"remove-{n}")
        return next((RemovedRow(n, self.rows[n - 1].texts) for n in named), None)

    def restored_by(self, action: str) -> RemovedRow | None:
        return next((r for n, r in enumerate(self.removed, 1) if action == f"restore-{n}"), None)

    def held(self) -> list[tuple[str, str]]:
        return [("removed", row.text) for row in self.removed]

    def after(self, action: str) -> Args:
        args = super().after(action)
        if action.startswith(("swap", "scale")):
            # A row that came back would not have been turned or scaled with the others.
            args.poplist("removed")
        return args
