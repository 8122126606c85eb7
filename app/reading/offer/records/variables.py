"""The categories in a column of records, and whether they can be an exposure."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import Enum

from ...errors import name_some
from ...labels import MAX_LABEL_LENGTH, clean_label
from ...split.sheet import Sheet, looks_numeric
from ...words.categories import category_key
from ...words.estimates import spelling
from ..columns import SAMPLE_ROWS

# A column with more values than this is a measurement or a name.
MOST_CATEGORIES = 12
# Numbers are codes up to the seven points of a rating scale, and past that a measurement.
MOST_CODES = 7
# In a short sheet, more numbers than this are codes only if they repeat.
_FEW_CODES = 4
_IDENTIFIER = re.compile(
    r"(patient|subject|participant|person|record|case|study|serial|pair|set|match)?(id|name)"
    r"|(patient|subject|participant|person|record|case|serial|id)(no|nr|number)|obs|row|index|"
)


class Unfit(Enum):
    """Why a column is no exposure. Each value follows the names of such columns and a colon."""

    IDENTIFIER = "an identifier is no exposure"
    NUMBERS = "numbers need a model, such as logistic regression, or grouping into a few categories"
    TOO_VARIED = "too many different values to be categories"
    CONSTANT = "fewer than two values, so nothing to compare"


@dataclass(frozen=True)
class Variable:
    """`levels` holds each category's key and label, in natural order.

    `merged` names the spellings that were counted together.
    """

    name: str
    levels: dict[str, str]
    merged: list[str]

    @classmethod
    def of(cls, name: str, tally: Counter[str]) -> "Variable":
        known = categories(tally)
        levels = {key: known[key] for key in sorted(known, key=_natural_order)}
        return cls(name, levels, _merged_spellings(tally))

    @property
    def labels(self) -> list[str]:
        return list(self.levels.values())

    @property
    def lookalikes(self) -> list[str]:
        """The first levels that may be one, such as "Tap" and "Tap.", or "Y" and "yes"."""
        alike: dict[str, list[str]] = {}
        for key, label in self.levels.items():
            letters = re.sub(r"[\s_,;.]|(?<=\w)-(?=\w)", "", key)
            if letters.isalpha():
                alike.setdefault({"y": "yes", "n": "no"}.get(letters, letters), []).append(label)
        return next((labels for labels in alike.values() if len(labels) > 1), [])

    @property
    def is_measurement(self) -> bool:
        numbers = sum(map(looks_numeric, self.levels))
        return numbers > MOST_CODES and 2 * numbers > len(self.levels)


def categories(cells: Iterable[str] | Mapping[str, int]) -> dict[str, str]:
    """Each category's key and its commonest spelling, in order of appearance."""
    tally = Counter(cells)
    keys = {cell: category_key(cell) for cell in tally}
    spellings = {
        keys[cell]: clean_label(cell)[:MAX_LABEL_LENGTH]
        for cell, _ in reversed(tally.most_common())
    }
    return {key: spellings[key] for key in keys.values() if key}


def has_categories(sheet: Sheet) -> bool:
    """Whether two columns repeat a few values, as an exposure and an outcome would."""
    rows = sheet.rows[:SAMPLE_ROWS]
    variety = (
        len({cell.strip().casefold() for cell in cells}) for cells in zip(*rows, strict=True)
    )
    return sum(values <= min(MOST_CATEGORIES, len(rows) / 2) for values in variety) >= 2


def why_unfit(variable: Variable, most: int = MOST_CATEGORIES) -> Unfit | None:
    """What keeps its levels from being compared, where there may be up to `most`."""
    if len(variable.levels) < 2:
        return Unfit.CONSTANT
    if len(variable.levels) > most:
        return Unfit.NUMBERS if variable.is_measurement else Unfit.TOO_VARIED
    return None


def why_unfit_at_a_glance(sheet: Sheet, column: int) -> Unfit | None:
    """What the top of a column already shows. It may still vary further down."""
    cells = [row[column].strip() for row in sheet.rows[:SAMPLE_ROWS]]
    variable = Variable.of("", Counter(cells))
    count = len(variable.levels)
    never_repeats = count == len(cells) > 2
    is_named_so = _IDENTIFIER.fullmatch(spelling(sheet.header[column]))
    if (is_named_so and count > MOST_CODES) or (never_repeats and _are_serial(cells)):
        return Unfit.IDENTIFIER
    are_numbers = all(map(looks_numeric, variable.levels)) and not is_named_so
    if variable.is_measurement or (are_numbers and count > max(_FEW_CODES, len(cells) / 2)):
        return Unfit.NUMBERS
    if never_repeats:
        return Unfit.IDENTIFIER
    return Unfit.TOO_VARIED if count > MOST_CATEGORIES else None


def _are_serial(cells: list[str]) -> bool:
    """Whether these are whole numbers that only rise, as those given out in turn do."""
    numbers = [int(cell) for cell in cells if cell.isdecimal() and len(cell) < 20]
    return len(numbers) == len(cells) and numbers == sorted(numbers)


def _natural_order(key: str) -> list[str]:
    """So that stratum 2 comes before stratum 10."""
    return [part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", key)]


def _merged_spellings(cells: Iterable[str]) -> list[str]:
    """Usually harmless, but AA and aa are different genotypes."""
    spellings: dict[str, set[str]] = {}
    for cell in cells:
        if (key := category_key(cell)) and cell.strip().casefold() == key:
            spellings.setdefault(key, set()).add(cell.strip())
    return sorted(name_some(sorted(names)) for names in spellings.values() if len(names) > 1)
