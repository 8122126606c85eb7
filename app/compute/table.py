"""The 2×2 table.

         event   no event
group 1    a        b
group 2    c        d
"""

from dataclasses import dataclass

from .inference import ratio

# Above the population of the world, and low enough for an exact interval within a second.
MAX_COUNT = 10**10
# Below this, observed or expected, the normal approximation is not trusted.
SMALL_COUNT = 5


@dataclass(frozen=True, slots=True)
class Table:
    a: int
    b: int
    c: int
    d: int

    def __post_init__(self) -> None:
        if min(self.a, self.b, self.c, self.d) < 0:
            raise ValueError(f"A count cannot be negative: {self}.")

    @property
    def cells(self) -> tuple[int, int, int, int]:
        return self.a, self.b, self.c, self.d

    @property
    def margins(self) -> tuple[int, int, int, int]:
        """The totals of group 1, group 2, events and non-events."""
        return self.a + self.b, self.c + self.d, self.a + self.c, self.b + self.d

    @property
    def total(self) -> int:
        return self.a + self.b + self.c + self.d

    @property
    def has_empty_margin(self) -> bool:
        return 0 in self.margins

    @property
    def has_zero_cell(self) -> bool:
        return 0 in self.cells

    @property
    def odds_ratio(self) -> float | None:
        return ratio(self.a * self.d, self.b * self.c)

    @property
    def odds(self) -> tuple[float | None, float | None]:
        """Each row's."""
        return ratio(self.a, self.b), ratio(self.c, self.d)

    @property
    def determinant(self) -> int:
        """ad − bc: the total times the excess of cell a over its expected count."""
        return self.a * self.d - self.b * self.c

    @property
    def expected(self) -> tuple[float, ...]:
        """The counts that these margins would give with no association."""
        n1, n2, events, non_events = self.margins
        total = self.total or 1
        return tuple(row * column / total for row in (n1, n2) for column in (events, non_events))

    @property
    def has_small_counts(self) -> bool:
        n1, n2, events, non_events = self.margins
        smallest_product = min(n1, n2) * min(events, non_events)
        return min(self.cells) < SMALL_COUNT or smallest_product < SMALL_COUNT * self.total

    def swap_rows(self) -> "Table":
        return Table(self.c, self.d, self.a, self.b)

    def transposed(self) -> "Table":
        return Table(self.a, self.c, self.b, self.d)

    def shifted(self, by: int) -> "Table":
        """The table with the same margins and `by` more in cell a."""
        return Table(self.a + by, self.b - by, self.c - by, self.d + by)
