"""The form for a file or a paste, and for corrections to how it was read.

The server keeps nothing, so the page carries the data back, compressed, with each correction.
"""

import base64
import re
import zlib

from ..batch import Wanted, report_on
from ..compute.matched import Pairs
from ..reading.choose import Choice
from ..reading.clean.decode import ENCODINGS
from ..reading.errors import ReadError
from ..reading.numbers import read_level
from ..reading.offer.columns import row_label
from ..reading.offer.estimates.columns import CHOOSABLE
from ..reading.options import (
    KINDS,
    SCALES,
    TEXT_OPTIONS,
    WEB_LIMITS,
    Asker,
    ChoiceError,
    Options,
    read_part,
)
from ..reading.reader import read
from ..reading.reading import Reading
from ..reading.words.counts import COUNT_ROLES
from ..report.batch.report import MOST_ROWS_SHOWN, BatchReport
from ..report.calculators.table.methods import METHOD_CHOICES
from .base import Args, QueryForm
from .captions import CaptionFields
from .fields import ChoiceField, LabelField, LevelField, ListField, TextField
from .roles import ROLE_NAMES
from .table import DESIGNS

_AUTOMATIC = {"": "Automatic"}
_EDIT = re.compile(r"(rename|omit|heading)_([0-9]{1,6}|(?<=heading_)[0-9]{1,6}_[0-9]{1,2})")


def _column_field(role: str) -> LabelField:
    return LabelField(ROLE_NAMES[role])


def _unpack(text: str) -> bytes:
    try:
        return zlib.decompressobj().decompress(base64.b64decode(text), int(WEB_LIMITS.size) + 1)
    except (ValueError, zlib.error):
        raise ReadError(
            "The data sent back with this page is damaged. Send the file again."
        ) from None


class BatchForm(QueryForm, CaptionFields):
    repeated_names = "exposure", "reference"
    limits = WEB_LIMITS

    file = TextField(
        "Or choose a file",
        str,
        blank="",
        description="Text, CSV, Excel, .ods, SPSS or Stata, up to 20 MB",
    )
    text = TextField("Paste a printout or a sheet", str, blank="")
    carried = TextField("The data, as a result page sends it back", _unpack, blank="")
    level = LevelField()
    method = ChoiceField("Interval method", METHOD_CHOICES)
    design = ChoiceField("Study design", _AUTOMATIC | DESIGNS)
    kind = ChoiceField("Kind", _AUTOMATIC | KINDS)
    scale_choice = ChoiceField("Scale", _AUTOMATIC | SCALES, name="scale")
    decimal = ChoiceField("Decimal mark", _AUTOMATIC | {"point": "Point", "comma": "Comma"})
    encoding = ChoiceField("Encoding", _AUTOMATIC | ENCODINGS)
    part = TextField("Table or sheet", read_part, blank="")
    reported_level = TextField("Level of the limits given (%)", read_level, blank="")
    keep_sums = ChoiceField(
        "A row that is the sum of its neighbours", {"0": "Leave it out", "1": "Keep it"}
    )
    exposure = ListField("Exposures")
    reference = ListField("References")
    exposed = LabelField("Exposed value")
    unexposed = LabelField("Compared with")
    outcome = LabelField("Outcome column")
    event = LabelField("Event value")
    nonevent = LabelField("Non-event value")
    stratum = LabelField("Stratum column")
    weight = LabelField("Frequency column")
    column_label = _column_field("label")
    column_estimate = _column_field("estimate")
    column_se = _column_field("se")
    column_lower = _column_field("lower")
    column_upper = _column_field("upper")
    column_statistic = _column_field("statistic")
    column_a = _column_field("a")
    column_b = _column_field("b")
    column_n1 = _column_field("n1")
    column_c = _column_field("c")
    column_d = _column_field("d")
    column_n2 = _column_field("n2")

    def __init__(self, args: Args, upload: bytes | None = None) -> None:
        super().__init__(args)
        self.by_name = {field.name: field for field in self.inputs}
        self.upload = upload
        # The byte-order mark says that this is text, whatever file format it may start like.
        pasted = b"" if self.text.is_blank else self.text.text.encode("utf-8-sig", "replace")
        self.content: bytes = upload or pasted or self.carried.data or b""
        self.choice: Choice | None = None
        self.guessed_encoding = ""
        self.pairs: Pairs | None = None
        self.reading: Reading | None = None
        self.result: BatchReport | None = None
        self.is_asking = False
        self.rows_read = ""

    def edits(self, verb: str) -> dict[str, str]:
        """What was typed in such fields as `rename_3`, by what follows the verb."""
        if verb != "heading" and self._rows_have_changed:
            return {}
        matches = ((_EDIT.fullmatch(key), text) for key, text in self.args.items())
        typed = {m[2]: row_label(text) for m, text in matches if m and m[1] == verb}
        return {key: text for key, text in typed.items() if text}

    @property
    def _rows_have_changed(self) -> bool:
        """Whether the page numbered other rows than were read now, so its numbers mean nothing."""
        return self.rows_read != "" and self.args.get("rows_read", self.rows_read) != self.rows_read

    @property
    def options(self) -> Options:
        roles = (*CHOOSABLE, *COUNT_ROLES)
        return Options(
            renamed={int(number): text for number, text in self.edits("rename").items()},
            omitted={int(number) for number, text in self.edits("omit").items() if text == "1"},
            exposures=self.exposure.data or (),
            references=self.reference.data or (),
            asker=Asker.FILES,
            part=self.part.data,
            keeps_sums=self.keep_sums.data == "1",
            reported_level=self.reported_level.data,
            columns={role: self.by_name[f"column_{role}"].data or "" for role in roles},
            **{name: self.by_name[name].data or "" for name in TEXT_OPTIONS},
        )

    def check(self) -> None:
        origin = self.file if self.upload is not None else self.text
        if self.carried.errors:
            origin.reject(self.carried.errors[0])
            self.carried.errors = []
        elif not self.content:
            is_file = self.upload is not None
            origin.reject(
                "This file is empty. Choose another."
                if is_file
                else "Paste some text, or choose a file."
            )
        else:
            self._read(origin)

    def _read(self, origin: TextField) -> None:
        """Even with a wrong option the source is opened, so that its columns can be offered."""
        try:
            outcome = read(self.content, self.options, self.limits)
            self.choice, self.guessed_encoding = outcome.choice, outcome.guessed_encoding
            if reading := outcome.reading:
                self.pairs = reading.pairs
                labels = "\n".join(reading.rows.labels[:MOST_ROWS_SHOWN])
                self.rows_read = str(zlib.crc32(labels.encode(errors="replace")))
            if not any(field.errors for field in self.inputs):
                design = self.design.data or ""
                wanted = Wanted(
                    self.level.data, self.method.data, design, self.captions, self.edits("heading")
                )
                self.result = report_on(outcome, self.options, wanted, WEB_LIMITS)
                self.reading = outcome.reading
        except ChoiceError as error:
            field = self.by_name[error.option]
            field.reject(str(error))
            self.is_asking = field.is_blank
        except ReadError as error:
            origin.reject(str(error))

    def messages(self) -> dict[str, list[str]]:
        messages = super().messages()
        # Programs know records that await their columns by this key.
        if self.is_asking and self.outcome.errors and self.exposure.is_blank:
            messages["exposure"] = ["Choose the exposure columns, or leave this out for all."]
        return messages

    def forget(self) -> None:
        """A form and its fields refer to each other, so the data would outlive the request."""
        self.choice = self.reading = self.result = self.upload = self.carried.data = None
        self.content = b""

    def report(self) -> BatchReport:
        assert self.result is not None
        return self.result

    @property
    def can_be_corrected(self) -> bool:
        return bool(self.choice or self.encoding.errors or self.part.errors)

    @property
    def packed(self) -> str:
        return base64.b64encode(zlib.compress(self.content, 1)).decode()
