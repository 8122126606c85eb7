"""Matched pairs, one to a row, counted into their cross-tab."""

from collections import Counter
from functools import partial

from ..options import Asker, Options, Remark
from ..split.sheet import Sheet
from ..words.categories import category_key, member_of_pair
from .columns import SAMPLE_ROWS
from .crosstabs.crosstab import Axis, CrossTab, CrossTabs
from .frequencies import frequency_column, read_frequencies
from .offer import Account, Offer
from .records.variables import categories

# No sheet of pairs is wider.
_MOST_COLUMNS = 50


def offer_pairs(sheet: Sheet, options: Options) -> Offer | None:
    """An offer where two columns share two values, and are named for a pair or given as pairs."""
    columns = list(zip(*(row[:_MOST_COLUMNS] for row in sheet.rows[:SAMPLE_ROWS]), strict=True))
    binary = [at for at, cells in enumerate(columns) if 0 < len(categories(cells)) <= 2]
    members = [at for at in binary if member_of_pair(sheet.header[at], [""])]
    if options.asker is Asker.PAIRS and len(binary) == 2:
        members = binary
    elif sorted(member_of_pair(sheet.header[at], [""]) for at in members) != [-1, 1]:
        return None
    values = categories([cell for at in members for cell in columns[at]])
    # Two rows of counts have two values in each column too.
    if len(values) != 2 or len(sheet.rows) < 4:
        return None
    account = Account(2 * len(sheet.rows))
    return Offer("crosstab", sheet, [sheet.span], account, partial(_read, members, values, options))


def _read(members: list[int], values: dict[str, str], options: Options, sheet: Sheet) -> CrossTabs:
    sizes = [1] * len(sheet.rows)
    if (column := frequency_column(sheet, members, options)) is not None:
        sizes = read_frequencies(sheet, column, list(range(len(sheet.rows))), options)
    pairs: Counter[tuple[str, ...]] = Counter()
    for size, *cells_of_row in zip(sizes, *map(sheet.column, members), strict=True):
        pairs[tuple(map(category_key, cells_of_row))] += size
    cells = [[pairs[first, second] for second in values] for first in values]
    axes = (Axis(sheet.header[at], list(values.values())) for at in members)
    tabs = CrossTabs([CrossTab(next(axes), next(axes), cells)], is_a_list_of_pairs=True)
    if incomplete := sum(sizes) - sum(map(sum, cells)):
        text = f"Missing or other values left out {incomplete:,} of {sum(sizes):,} pairs."
        tabs.remarks.append(Remark("missing-values", text))
    return tabs
