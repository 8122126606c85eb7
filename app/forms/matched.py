"""The form for matched pairs."""

from dataclasses import asdict
from typing import ClassVar

from ..compute.analysis import AUTO
from ..compute.matched import Pairs, analyse_pairs
from ..reading.options import Asker
from ..reading.reading import Reading
from ..report.base import Button
from ..report.calculators.matched import PAIR_METHOD_NAMES, MatchedReport
from .base import Args, SampleForm, swap
from .fields import ChoiceField, CountField, LabelField
from .pasting import PastingForm, write_cells

_METHODS = {AUTO: "Automatic: Wald or exact"} | {
    key: method.name for key, method in PAIR_METHOD_NAMES.items()
}


class MatchedForm(PastingForm, SampleForm):
    data_names = ("both", "case_only", "control_only", "neither")
    asker = Asker.PAIRS
    settles: ClassVar[dict[str, tuple[str, ...]]] = {"swap-members": ("group-order",)}

    both = CountField("Pairs with both exposed", blank="")
    case_only = CountField("Pairs with only the case exposed")
    control_only = CountField("Pairs with only the control exposed")
    neither = CountField("Pairs with neither exposed", blank="")
    method = ChoiceField("Interval method", _METHODS)
    exposure = LabelField("Exposure", description="Such as “smoking”")
    outcome = LabelField("Outcome", description="What the cases had")

    def place(self, reading: Reading, args: Args) -> bool:
        if reading.cells:
            write_cells(reading.cells, [["both", "case_only"], ["control_only", "neither"]], args)
            return True
        if (pairs := reading.pairs) is None:
            return False
        for name, count in asdict(pairs).items():
            args[name] = str(count)
        args["assumed"] = "group-order" if "group-order-assumed" in reading.codes else ""
        self.paste_summary = (
            f"Read as {pairs.case_only:,} pairs with only the case exposed, and "
            f"{pairs.control_only:,} with only the control."
        )
        return True

    def rewrite(self, args: Args, action: str) -> None:
        if action == "swap-members":
            swap(args, ("case_only", "control_only"))

    @property
    def total(self) -> int | None:
        counts = [self[name].data for name in self.data_names]
        return None if None in counts else sum(counts)

    def report(self) -> MatchedReport:
        pairs = Pairs(*(self[name].data for name in self.data_names))
        analysis = analyse_pairs(pairs, self.level.data, self.method.data)
        report = MatchedReport(analysis, self.exposure.data or "", self.outcome.data or "")
        text = (
            "The table does not say who is who, so the rows were taken as the cases, exposed first."
        )
        swap_members = Button("The rows are the controls", "swap-members")
        report.notes[:0] = [*self.doubt("group-order", text, swap_members), *self.paste_notes]
        return report
