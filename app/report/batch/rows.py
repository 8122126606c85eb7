"""What the rows of a batch's result have in common, whatever they were read from."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..base import Note, notes_json
from ..exports import Cell, Json
from ..headline import Headline

# A button's words, and the path and query that it leads to.
NextQuestion = tuple[str, str, str]

RESULT_COLUMNS = ("odds_ratio", "lower", "upper", "p", "log10_p")


@dataclass(frozen=True, slots=True)
class ShownRow:
    """A row as the page shows it. `cells` stand under `Rows.extra_headings`.

    A heading has only its label and its number `missing`, and its levels follow it.
    `mark` points from the odds ratio to the footnote.
    """

    label: str
    cells: Sequence[str] = ()
    headline: Headline | None = None
    error: str = ""
    link: tuple[str, str] | None = None
    notes: Sequence[Note] = ()
    mark: str = ""
    missing: str = ""
    is_reference: bool = False
    is_heading: bool = False
    is_level: bool = False


class Rows(ABC):
    labels: list[str]
    errors: dict[int, str]
    extra_headings: Sequence[str]
    label_heading = "Label"
    # Whether these are a list of exposures.
    is_list = False
    pooled: Headline | None = None

    @abstractmethod
    def shown(self, index: int) -> ShownRow: ...

    @abstractmethod
    def json_rows(self) -> Iterator[Json]: ...

    @abstractmethod
    def csv_rows(self) -> Iterator[Sequence[Cell]]:
        """The header first."""

    @abstractmethod
    def notes(self) -> list[Note]: ...

    @abstractmethod
    def next_questions(self) -> list[NextQuestion]: ...

    def laid_out(self, count: int) -> Iterator[ShownRow]:
        """The first rows, with any headings and references among them."""
        return map(self.shown, range(count))

    def footnote(self) -> list[str]:
        """The sentences that go under the table, and with it when it is copied."""
        return []


def json_row(
    label: str, inputs: Json, result: Json, notes: Sequence[Note], error: str | None
) -> Json:
    row = {"label": label, "input": inputs, **result, "notes": notes_json(notes)}
    return row | {"error": error} if error else row
