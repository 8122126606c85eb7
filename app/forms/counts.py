"""One group's counts, from whichever of its events, non-events and total were typed."""

from decimal import Decimal

from ..reading.errors import ReadError, quoted
from ..reading.tallies import Tally, count_from, rounds_to
from ..report.base import Note
from ..report.rounding import percent
from .fields import TallyField, TextField

_NEEDS_SIZE = "A percentage needs the size of its group. Add the total, or enter the count."
_NO_ODDS = "0% and 100% have odds of 0 and infinity, which say little without the group sizes."


class GroupCounts:
    """`events`, `others` and `total` are None where they are not known."""

    def __init__(
        self,
        events: TallyField,
        others: TallyField,
        total: TextField | None = None,
        *,
        uses_total: bool = False,
    ) -> None:
        self.fields = events, others, total
        self.uses_total = uses_total
        self.doubt = ""
        self._faults: list[tuple[TextField, str]] = []
        self.total = self._stated_total()
        self.events, self.others = self._count(events), self._count(others)
        self._reconcile()
        events.data = self.events
        # Only one of the two is needed, and neither beside a fraction.
        is_given = not others.is_blank or not events.is_plain or (total and not total.is_blank)
        others.blank = ""
        if not is_given:
            (total if total and uses_total else others).blank = None

    def _stated_total(self) -> int | None:
        events, others, total = self.fields
        stated: list[tuple[TextField, int | None]] = [
            (field, field.tally.total) for field in (events, others) if field.tally
        ]
        stated += [(total, total.data)] if total else []
        known = [(field, size) for field, size in stated if size is not None]
        if len({size for _, size in known}) > 1:
            self._clash(known[0][0], known[-1][0])
            return None
        return known[0][1] if known else None

    def _clash(self, first: TextField, second: TextField) -> None:
        text = f"{quoted(first.text)} and {quoted(second.text)} cannot both be right."
        self._faults += [(field, f"{text} Correct or clear one.") for field in (first, second)]

    def _count(self, field: TallyField) -> int | None:
        tally = field.tally
        if tally is None or tally.count is not None or tally.percent is None:
            return tally.count if tally else None
        if self.total is None:
            _, others, total = self.fields
            is_asked = self.uses_total and others.is_blank
            message = _NEEDS_SIZE if 0 < tally.percent < 100 else _NO_ODDS
            self._faults.append((total if total and is_asked else field, message))
            return None
        events = self.fields[0].data if field is self.fields[1] else None
        if events is not None and rounds_to(self.total - events, self.total, tally.percent):
            return int(self.total - events)
        try:
            field.data, self.doubt = count_from(tally.percent, self.total)
        except ReadError as error:
            self._faults.append((field, str(error)))
            return None
        return int(field.data)

    def _reconcile(self) -> None:
        events, others, total = self.fields
        shares = [f.tally.percent for f in (events, others) if f.tally and f.tally.count is None]
        if self.total is None and len(shares) == 2 and sum(filter(None, shares)) != 100:
            text = "A row’s two percentages must add up to 100. Enter only the first."
            self._faults = [(events, text), (others, text)]
        if self.events is None or self._faults:
            return
        if self.total is None:
            self.total = None if self.others is None else self.events + self.others
        elif total and self.total < self.events and not total.is_blank:
            text = f"The total, {self.total:,}, is less than the {self.events:,} counted in it."
            self._faults.append((total, f"{text} Enter the size of the whole group."))
        elif self.others in (None, self.total - self.events) and self.total >= self.events:
            self.others = self.total - self.events
        elif total and events.is_plain and others.is_plain:
            text = f"{self.events:,} + {self.others:,} is not {self.total:,}."
            self._faults.append((total, f"{text} Correct one of them, or clear the total."))
        else:
            self._clash(events, others)

    def check(self) -> None:
        for field, message in self._faults:
            field.reject(message)

    @property
    def states_total(self) -> bool:
        events, others, total = self.fields
        tallies = filter(None, (events.tally, others.tally))
        return bool(total and not total.is_blank) or any(tally.total for tally in tallies)

    @property
    def is_wrong(self) -> bool:
        """Whether something typed is at fault, as opposed to something missing."""
        is_unread = any(field and field.process_errors for field in self.fields)
        return is_unread or any(
            message not in (_NEEDS_SIZE, _NO_ODDS) for _, message in self._faults
        )

    @property
    def lone_percent(self) -> Decimal | None:
        """The share with the event, where that is all that is known and it has finite odds."""
        events, others, _ = self.fields
        if self.states_total or self.is_wrong or self.events is not None or not events.tally:
            return None
        share = events.tally.percent
        if share is None or not 0 < share < 100:
            return None
        rest = others.tally
        return share if rest is None or rest == Tally(None, 100 - share) else None

    @property
    def is_known(self) -> bool:
        return not self._faults and self.events is not None and self.others is not None

    @property
    def pair(self) -> tuple[int, int]:
        assert self.events is not None
        assert self.others is not None
        return self.events, self.others

    def plain_texts(self) -> dict[str, str]:
        """By field name, what to write in place of any fractions and percentages."""
        events, others, total = self.fields
        if not self.is_known or (events.is_plain and others.is_plain):
            return {}
        texts = {events.name: str(self.events)}
        if total and self.uses_total:
            return texts | {total.name: str(self.total)}
        return texts | {others.name: str(self.others)}

    @property
    def reading(self) -> str:
        """Such as "12 of 92 (13%)", which shows a total typed under "No event" for what it is."""
        if not self.is_known or not self.total:
            return ""
        return f"{self.events:,} of {self.total:,} ({percent(self.pair[0] / self.total, 0)})"


def percentage_notes(groups: list[GroupCounts]) -> list[Note]:
    doubts = " ".join([group.doubt for group in groups if group.doubt][:4])
    return [Note("from-percentage", f"{doubts} Use the counts if you have them.")] if doubts else []
