"""What the forms for counts do with pasted text, and with what had to be assumed about it."""

from typing import ClassVar

from ..compute.batch import TableRows
from ..reading.errors import ReadError, quoted
from ..reading.labels import MAX_LABEL_LENGTH
from ..reading.options import ADDRESS_LIMITS, Asker, ChoiceError, Options, Remark
from ..reading.reader import Outcome, read
from ..reading.reading import Reading, Shape
from ..report.base import Button, Note
from .base import Args, CalculatorForm, Destination
from .fields import LabelField, TextField

# The page that reads each shape, and its parameter for the text.
_HOMES = {
    Shape.CELLS: ("/table", "paste"),
    Shape.TABLE: ("/table", "paste"),
    Shape.GROUPS: ("/levels", "paste"),
    Shape.STRATA: ("/strata", "paste"),
    Shape.PAIRS: ("/matched", "paste"),
    Shape.TABLES: ("/batch", "text"),
    Shape.PHRASE: ("/reported", "phrase"),
    Shape.ESTIMATES: ("/batch", "text"),
}
_DOUBTS = ("group-order", "event")
KEEP_SUMS = "read-keeping-sums"


def paste_note(remark: Remark) -> Note:
    buttons = (Button("Keep every row", KEEP_SUMS),) if remark.code == "total-assumed" else ()
    return Note(remark.code, remark.text, is_warning=remark.is_warning, buttons=buttons)


def _read_doubts(text: str) -> list[str]:
    if not set(text.split()) <= set(_DOUBTS):
        raise ReadError(f"This may list only {' and '.join(_DOUBTS)}. Remove it from the address.")
    return text.split()


class PastingForm(CalculatorForm):
    """Pasted text that this form can hold goes into its fields. Any other stays put."""

    # What each button settles, of what `assumed` lists.
    settles: ClassVar[dict[str, tuple[str, ...]]] = {}
    asker: ClassVar[Asker] = Asker.COUNTS

    paste = TextField(
        "Paste a table",
        str,
        blank="",
        description="With its headings, from a spreadsheet, a program or a paper",
    )
    assumed = TextField("What a pasted table left unsaid", _read_doubts, blank="")

    def __init__(self, args: Args) -> None:
        self.paste_fault = ""
        self.paste_summary = ""
        self.paste_notes: list[Note] = []
        # The text itself, for as long as a button offers to read it again.
        self.text_read = ""
        self._home: tuple[str, str] | None = None
        if args.get("do") == KEEP_SUMS:
            args = args.copy()
            args["paste"] = args.get("text_read", "")
        if args.get("paste", "").strip():
            placed = args.copy()
            try:
                self._read(placed.poplist("paste")[0], placed)
                args, self.is_pasted = placed, True
            except ReadError as error:
                self.paste_fault = str(error)
        super().__init__(args)

    def _read(self, text: str, args: Args) -> None:
        options = Options(asker=self.asker, keeps_sums=args.get("do") == KEEP_SUMS)
        outcome = read(text, options, ADDRESS_LIMITS)
        if self.belongs_with_files(outcome):
            self._home = _HOMES[Shape.ESTIMATES]
            raise ReadError("This holds a printout or a sheet. Send it to /batch.")
        reading = outcome.answer()
        if isinstance(reading.rows, TableRows):
            for index, error in reading.rows.errors.items():
                raise ReadError(f"{reading.rows.labels[index]}: {error}")
        if not self.place(reading, args):
            self._home = _HOMES[reading.shape]
            raise ReadError(f"This holds {reading.shape.value}. Send it to {self._home[0]}.")
        shown = [r for r in reading.remarks if r.code.removesuffix("-assumed") not in _DOUBTS]
        self.paste_notes = list(map(paste_note, shown))
        if any(note.buttons for note in self.paste_notes):
            self.text_read = text

    def belongs_with_files(self, outcome: Outcome) -> bool:
        """Whether it raises a question that only the page for files has the menus to settle."""
        return isinstance(outcome.question, ChoiceError)

    def place(self, reading: Reading, args: Args) -> bool:
        """Write it into the query, unless it belongs on another page."""
        return False

    def destination(self, action: str) -> Destination | None:
        if self._home is None:
            return None
        path, name = self._home
        return Destination(path, [(name, self.paste.text), *self.level.typed()])

    @property
    def is_started(self) -> bool:
        return super().is_started or not self.paste.is_blank

    def check(self) -> None:
        super().check()
        if self.paste_fault:
            # What was in the grid before is not what is wrong.
            self.forgive_gaps()
            self.paste.reject(self.paste_fault)

    def after(self, action: str) -> Args:
        args = super().after(action)
        settled = self.settles.get(action, (action.removeprefix("confirm-"),))
        args["assumed"] = " ".join(d for d in self.assumed.data or () if d not in settled)
        return args

    def assumed_reference(self, name: str, *buttons: Button) -> list[Note]:
        text = f"The table does not say which group is the reference, so {quoted(name)} was taken."
        return self.doubt("group-order", text, *buttons)

    def assumed_event(self, name: str | None, *buttons: Button) -> list[Note]:
        event = quoted(name) if name else "the first column"
        text = (
            f"The headings leave it open, so {event} was taken as the event, and the other column"
            " as everyone else."
        )
        return self.doubt("event", text, Button("Swap columns", "swap-columns"), *buttons)

    def doubt(self, doubt: str, text: str, *buttons: Button) -> list[Note]:
        if doubt not in (self.assumed.data or ()):
            return []
        keep = Button("That is right", f"confirm-{doubt}")
        return [Note(f"{doubt}-assumed", text, buttons=(*buttons, keep))]


class OutcomeForm(PastingForm):
    """A form whose two columns are an event and its absence."""

    outcome = LabelField("Outcome", description="The event, such as “infection”")
    nonevent = LabelField("The other outcome", description="The name of the second column")

    @property
    def is_case_control(self) -> bool:
        return "design" in self and self["design"].data == "case-control"

    @property
    def column_names(self) -> tuple[str, str]:
        if self.nonevent.data:
            return self.outcome.data or "Event", self.nonevent.data
        if self.is_case_control:
            return "Cases", "Controls"
        return ("Yes", "No") if self.outcome.data else ("Event", "No event")

    def swap_outcome(self, args: Args) -> None:
        """With its columns, or a sentence would say the opposite of the data."""
        outcome, nonevent = self.outcome.text.strip(), self.nonevent.text.strip()
        if nonevent or not outcome:
            args["outcome"], args["nonevent"] = nonevent, outcome
        else:
            args["outcome"] = outcome[3:] if outcome.startswith("no ") else short(f"no {outcome}")


def write_names(reading: Reading, args: Args, *parameters: str) -> None:
    """A table with no words at all takes the names and the order of the grid it lands in."""
    names = reading.names
    args.poplist("assumed")
    if reading.shape is Shape.TABLE and not any(vars(names).values()) and reading.kind != "tables":
        return
    args["assumed"] = " ".join(doubt for doubt in _DOUBTS if f"{doubt}-assumed" in reading.codes)
    if any(vars(names).values()) or reading.is_case_control:
        for name in parameters:
            args[name] = short(getattr(names, name))
        args["design"] = "case-control" if reading.is_case_control else ""


def short(label: str) -> str:
    return label if len(label) <= MAX_LABEL_LENGTH else label[: MAX_LABEL_LENGTH - 1] + "…"


def write_cells(cells: list[list[str]], grid: list[list[str]], args: Args) -> None:
    """Bare counts fill a grid of field names from the field that `do=read-…` names."""
    target = args.get("do", "").removeprefix("read-")
    top, left = next(
        ((r, row.index(target)) for r, row in enumerate(grid) if target in row), (0, 0)
    )
    top, left = top * (len(cells) == 1), left * (len(cells[0]) == 1)
    for names, row in zip(grid[top:], cells, strict=False):
        for name, cell in zip(names[left:], row, strict=False):
            args[name] = cell
