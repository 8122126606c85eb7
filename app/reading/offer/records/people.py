"""Counting the people in a sheet of records, by any of its columns."""

from collections import Counter
from dataclasses import dataclass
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

    def __init__(self, sheet: Sheet, used: list[int], options: Options) -> None:
        self._names, self._rows = sheet.column_names, sheet.rows
        usable = [at for at, line in enumerate(sheet.lines) if line not in sheet.faults]
        if sheet.faults:
            self._rows = [sheet.rows[at] for at in usable]
        self.weight = frequencies.frequency_column(sheet, used, options)
        self.remarks: list[Remark] = []
        self._sizes: list[int] = []
        if self.weight is not None:
            self._sizes = frequencies.read_frequencies(sheet, self.weight, usable, options)
            self.remarks.append(_weighted(self._names[self.weight], sum(self._sizes)))
        elif options.weight != NO_COLUMN:
            unused = [name for name in sheet.header if spelling(name) in frequencies.NAMES]
            self.remarks += map(_unweighted, unused[:1])

    def by(self, first: int, *others: int) -> Tabulation:
        columns = first, *others
        records = map(itemgetter(*columns), self._rows)
        spelled: Counter[Record] = Counter()
        if self.weight is None:
            spelled.update(records)
        else:
            for record, times in zip(records, self._sizes, strict=True):
                spelled[record] += times
        tallies: list[Counter[str]] = [Counter() for _ in columns]
        people: Counter[Record] = Counter()
        for record, times in spelled.items():
            people[tuple(map(category_key, record))] += times
            for tally, cell in zip(tallies, record, strict=True):
                tally[cell] += times
        names = (self._names[at] for at in columns)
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
