"""The report on a batch: how it was read, its table and its forest plot."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass, replace

from ...compute.inference import Level
from ..base import Note, notes_json
from ..charts.figures import Chart
from ..charts.forest import Captions, Headings, forest_chart, pooled_row
from ..charts.intervals import ForestRow
from ..exports import Cell, Json, estimate_json, interval_cells, json_chunks
from ..rounding import level_text
from .rows import Rows, ShownRow

MOST_ROWS_SHOWN = 200
MOST_ROWS_PLOTTED = 50
MOST_SKIPS_LISTED = 50
POOLED = "Pooled"
# Unless they are warnings, the table's footnote says these.
_FOOTNOTED = "crude", "small-counts"


@dataclass(frozen=True)
class Account:
    """How the input was read, under the names of the options that would change it."""

    kind: str
    layout: str
    header_line: int
    columns: dict[str, str]
    exposures: list[str]
    scale: str | None
    decimal: str | None
    encoding: str | None
    reported_level: float | None
    categories: dict[str, str]
    skipped: list[Json]
    skipped_count: int


class BatchReport:
    def __init__(
        self,
        rows: Rows,
        account: Account,
        notes: Sequence[Note],
        level: Level,
        labels_read: Sequence[str],
        captions: Captions,
    ) -> None:
        """`labels_read` are the first rows' labels before any was renamed or left out."""
        self.labels_read, self.captions = labels_read, captions
        self.rows = rows
        self.account = account
        self.level = level
        self.level_text = level_text(level)
        self.size = len(rows.labels)
        self.notes = [*notes, *rows.notes()]
        self.pooled = rows.pooled
        if rows.errors:
            text = (
                f"{len(rows.errors):,} of {self.size:,} rows could not be computed. Each keeps its "
                "place, with the reason."
            )
            self.notes.append(Note("row-errors", text, is_warning=len(rows.errors) > self.size / 2))

    @property
    def page_notes(self) -> list[Note]:
        return [note for note in self.notes if note.is_warning or note.code not in _FOOTNOTED]

    @property
    def shown_count(self) -> int:
        return min(self.size, MOST_ROWS_SHOWN)

    def shown_rows(self) -> list[ShownRow]:
        return list(self.rows.laid_out(self.shown_count))

    def chart(self, shown: Sequence[ShownRow]) -> Chart | None:
        results = [at for at, row in enumerate(shown) if row.headline][:MOST_ROWS_PLOTTED]
        if not results:
            return None
        computed = self.size - len(self.rows.errors)
        is_cut = computed > len(results) == MOST_ROWS_PLOTTED
        rows = [
            _forest_row(row)
            for row in (shown[: results[-1] + 1] if is_cut else shown)
            if row.is_level or not row.error
        ]
        which = f"the first {len(results)} of {computed:,} rows" if is_cut else "each row"
        description = f"The odds ratio and {self.level_text} interval of {which}."
        if pooled := self.pooled:
            rows.append(pooled_row(POOLED, pooled))
            description += " The last row is the pooled odds ratio of all the strata."
        headings = Headings("", self.level_text, self.rows.extra_headings)
        # A picture that leaves the page must still say that it is not all there.
        subject = description if is_cut else ""
        return forest_chart("Forest plot", description, rows, headings, subject, self.captions)

    def json_chunks(self, rows: Iterable[Json]) -> Iterator[bytes]:
        """Given `rows.json_rows()`, which a caller may wrap to show progress."""
        pooled = self.pooled
        head = {
            "input": {"level": self.level.percent},
            "reading": asdict(self.account),
            "notes": notes_json(self.notes),
            "pooled": pooled and estimate_json(pooled.odds_ratio, pooled.interval),
        }
        return json_chunks(head, "rows", rows)

    def as_rows(self) -> Iterator[Sequence[Cell]]:
        rows = self.rows.csv_rows()
        yield (header := next(rows))
        yield from rows
        if pooled := self.pooled:
            record = interval_cells(pooled.odds_ratio, pooled.interval)
            record |= {
                "label": POOLED,
                "method": pooled.method.lower().replace("–", "-"),
                "level": self.level.percent,
            }
            yield [record.get(str(name)) for name in header]


def _forest_row(row: ShownRow) -> ForestRow:
    counts = [cell.replace(" of ", "/") for cell in row.cells]
    plain = ForestRow(
        row.label[:120], None, None, "", counts, is_heading=row.is_heading, is_level=row.is_level
    )
    if head := row.headline:
        figures = str(head.rounded)
        return replace(
            plain, odds_ratio=head.odds_ratio, interval=head.interval, text=figures, p=head.p
        )
    if row.is_reference:
        return replace(plain, odds_ratio=1, text="1 (reference)")
    return plain if row.is_heading else replace(plain, text="not estimable")
