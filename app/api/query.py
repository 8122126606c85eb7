"""Python values as the query that a calculator's form checks."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from itertools import zip_longest
from typing import Any, TypeAlias, TypeVar

import numpy as np
from werkzeug.datastructures import MultiDict

from ..forms.base import Args, CalculatorForm

# Text is read as the page reads it, so "12/80" and "30%" work.
Value: TypeAlias = float | str | Decimal | np.integer[Any] | np.floating[Any] | None
Values: TypeAlias = Iterable[Value] | None
Flag: TypeAlias = bool | np.bool_ | Value
Form = TypeVar("Form", bound=CalculatorForm)

# As NumPy and pandas print a missing value.
_MISSING = "nan", "<NA>", "NaT"


def checked(form_class: type[Form], given: Mapping[str, object]) -> Form:
    """The form for these arguments. Raises ValueError with its messages."""
    form = form_class(_query(given, form_class.repeated_names))
    if not form.validate():
        lines = (
            f"{'odds_ratio' if name == 'or' else name}: {message}"
            for name, messages in form.messages().items()
            for message in messages
        )
        raise ValueError("\n".join(lines))
    return form


def _query(given: Mapping[str, object], repeated: tuple[str, ...]) -> Args:
    query: Args = MultiDict()
    columns: dict[str, list[object]] = {}
    for keyword, value in given.items():
        name = "or" if keyword == "odds_ratio" else keyword
        if value is None:
            continue
        if name in repeated:
            columns[name] = _items(value)
        elif _is_many(value):
            raise ValueError(f"{keyword}: This takes one value, and was given several.")
        else:
            query[name] = _text(value)
    for row in zip_longest(*columns.values()):
        # A gap leaves a cell empty. A row of gaps would vanish unseen, so it stays to be refused.
        is_all_gaps = all(map(_is_gap, row))
        for name, cell in zip(columns, row, strict=True):
            query.add(name, "" if _is_gap(cell) and not is_all_gaps else _text(cell))
    return query


def _is_many(value: object) -> bool:
    return (
        isinstance(value, Iterable) and not isinstance(value, str) and getattr(value, "ndim", 1) > 0
    )


def _items(value: object) -> list[object]:
    return list(value) if isinstance(value, Iterable) and _is_many(value) else [value]


def _is_gap(cell: object) -> bool:
    return cell is None or (not isinstance(cell, str) and str(cell) in _MISSING)


def _text(value: object) -> str:
    return str(int(value)) if isinstance(value, bool | np.bool_) else str(value)
