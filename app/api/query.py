"""Python values as the query that a calculator's form checks."""

from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from itertools import zip_longest
from typing import Any, TypeAlias

import numpy as np
from werkzeug.datastructures import MultiDict

from ..forms.base import Args

# Text is read as the page reads it, so "12/80" and "30%" work.
Value: TypeAlias = float | str | Decimal | np.integer[Any] | np.floating[Any] | None
Values: TypeAlias = Iterable[Value] | None
Flag: TypeAlias = bool | np.bool_ | Value

# As NumPy and pandas print a missing value.
_MISSING = "nan", "<NA>", "NaT"


def as_query(given: Mapping[str, object], repeated: tuple[str, ...]) -> Args:
    """Raises ValueError for a value of the wrong shape. The form checks all else."""
    query: Args = MultiDict()
    columns: dict[str, list[object]] = {}
    for keyword, value in given.items():
        name = "or" if keyword == "odds_ratio" else keyword
        if value is None:
            continue
        if name in repeated:
            columns[name] = _items(keyword, value)
        elif _is_many(value):
            raise ValueError(f"{keyword}: This takes one value. Pass each count or figure alone.")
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


def _items(keyword: str, value: object) -> list[object]:
    # These can be looped over too, but give their keys, or their values in no order.
    if isinstance(value, Mapping | Set | bytes) or getattr(value, "ndim", 1) > 1:
        raise ValueError(f"{keyword}: Give a list or one column, and not a {type(value).__name__}.")
    return list(value) if isinstance(value, Iterable) and _is_many(value) else [value]


def _is_gap(cell: object) -> bool:
    return cell is None or (not isinstance(cell, str) and str(cell) in _MISSING)


def _text(value: object) -> str:
    if isinstance(value, bool | np.bool_):
        return str(int(value))
    # As text, 3/20 would be read as 3 people out of 20.
    return str(float(value) if isinstance(value, Fraction) else value)
