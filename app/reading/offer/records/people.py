"""Counting the people in a sheet of records, by any of its columns."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cache
from operator import itemgetter

from ....compute.table import MAX_COUNT
from ...errors import quoted
from ...options import NO_COLUMN, ChoiceError, Options, Remark
from ...split.sheet import Sheet
from ...words.categories import category_key
from ...words.estimates import spelling
from .. import frequencies
from .variables import Variable

# One category's key for each variable. A missing value's is empty.
Record = tuple[str, ...]


@dataclass(frozen=True)
class Tabulation:
    """How many people have each combination of the variables' categories."""

    variables: list[Variable]
    people: Counter[Record]

    def missing(self, place: int) -> int:
        return sum(times for keys, times in self.people.items() if not keys[place])


class People:
    """Each row is one person, unless the column `weight` says how many it stands for."""

    def __init__(self, sheet: Sheet, fixed: list[int], named: list[int], options: Options) -> None:
        """Every count is by the `fixed` columns too. Neither they nor the `named` are weights."""
        self._names, self._fixed = sheet.column_names, fixed
        self.weight = frequencies.frequency_column(sheet, [*named, *fixed], options)
        self.remarks: list[Remark] = []
        usable = [at for at, line in enumerate(sheet.lines) if line not in sheet.faults]
        sizes = [1] * len(usable)
        if self.weight is not None:
            sizes = frequencies.read_frequencies(sheet, self.weight, usable, options)
            self.remarks.append(_weighted(self._names[self.weight], sum(sizes)))
        elif options.weight != NO_COLUMN:
            unused = [name for name in sheet.header if spelling(name) in frequencies.NAMES]
            self.remarks += map(_unweighted, unused[:1])
        # Sorted once by their size and their fixed cells, rows are quick to count by any column.
        self._groups: dict[tuple[int, Record], list[Record]] = defaultdict(list)
        rows = [sheet.rows[at] for at in usable]
        cells = zip(*(map(itemgetter(at), rows) for at in fixed), strict=True)
        for key, row in zip(zip(sizes, cells, strict=True), rows, strict=True):
            self._groups[key].append(row)

    def by(self, column: int) -> Tabulation:
        names = [self._names[at] for at in (column, *self._fixed)]
        tallies: list[Counter[str]] = [Counter() for _ in names]
        people: Counter[Record] = Counter()
        key_of = cache(category_key)
        for (size, fixed), rows in self._groups.items():
            for cell, times in Counter(map(itemgetter(column), rows)).items():
                people[tuple(map(key_of, (cell, *fixed)))] += size * times
                for tally, spelled in zip(tallies, (cell, *fixed), strict=True):
                    tally[spelled] += size * times
        return Tabulation(list(map(Variable.of, names, tallies)), people)


def _weighted(name: str, total: int) -> Remark:
    if total > MAX_COUNT:
        raise ChoiceError("weight", f"These add up to over {MAX_COUNT:,}. Choose another column.")
    text = (
        f"Each row was counted as the number of people in {quoted(name)}, {total:,} in all. If "
        "each row is one person, choose no frequency column."
    )
    return Remark("frequencies", text, is_warning=False)


def _unweighted(name: str) -> Remark:
    text = (
        f"Each row was counted as one person, and {quoted(name)} was not used. If it holds a "
        "number of people, choose it as the frequency column."
    )
    return Remark("unused-weights", text)
