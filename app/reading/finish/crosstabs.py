"""Cross-tabs as one table, several groups, strata, pairs, or several tables side by side."""

from collections.abc import Iterator

from ...compute.batch import TableRows
from ..errors import name_some, quoted
from ..offer.crosstabs.crosstab import Counts, CrossTabs
from ..offer.crosstabs.margins import BESIDE_TOTAL
from ..options import Asker, Options, Remark
from ..reading import Names, Reading, RowsAre
from ..sides import assumed_reference
from .left_out import unused_remark
from .orientation import Oriented, axis_labels, groups_down, orient
from .pairs import is_paired, settle_pairs
from .printed import with_printed_ratios


def settle_crosstabs(found: CrossTabs, options: Options) -> Reading:
    tabs, reading = found.tabs, Reading("crosstab", remarks=list(found.remarks))
    looks_paired = is_paired(tabs[0]) or found.is_a_list_of_pairs
    is_shown_unpaired = options.asker is Asker.FILES and not found.is_a_list_of_pairs
    if options.asker is Asker.PAIRS or (looks_paired and not is_shown_unpaired):
        return settle_pairs(found, reading)
    oriented = []
    for tab in tabs:
        plain = orient(_in_order_of(tabs[0], tab), options, is_one_of_several=len(tabs) > 1)
        oriented.append(with_printed_ratios(plain, found.stated, reading.remarks))
    first = oriented[0]
    reading.is_case_control = all(each.is_case_control for each in oriented)
    if len(oriented) == 1:
        _fill_groups(reading, first)
    else:
        _fill_layers(reading, oriented)
        is_one_each = found.is_layered and len(reading.rows.labels) == len(tabs)
        reading.are_strata = (
            is_one_each and _share_a_layout(tabs) and not _are_the_same_people(tabs)
        )
        # Rows that share a reference, or a paper's sizes, count some people twice.
        if _are_the_same_people(tabs) or len(reading.rows.labels) > len(tabs):
            reading.rows_are = RowsAre.SAME_PEOPLE
    names = first.groups.names(first.group_labels) + first.outcome.names(first.outcome_labels)
    sides = "exposed", "unexposed", "event", "nonevent"
    reading.categories = dict(zip(sides, names, strict=True))
    if looks_paired:
        text = "This looks like a table of pairs, for which this odds ratio is wrong."
        reading.remarks.append(
            Remark("looks-paired", f"{text} Use the calculator for matched pairs.")
        )
    reading.remarks += [*_assumptions(oriented), *_left_out(found)]
    return reading


def category_choices(found: CrossTabs, options: Options) -> tuple[list[str], list[str]]:
    """The names of the groups, and of the outcome's categories, for the user to choose among."""
    tab = groups_down(found.tabs[0], options, is_one_of_several=len(found.tabs) > 1)
    return axis_labels(tab.rows, "Group"), axis_labels(tab.columns, "Column")


def _assumptions(oriented: list[Oriented]) -> Iterator[Remark]:
    if unsure := next((each for each in oriented if each.groups.is_assumed), None):
        yield assumed_reference(unsure.groups.names(unsure.group_labels)[1])
    if unsure := next((each for each in oriented if each.outcome.is_assumed), None):
        event, other = map(quoted, unsure.outcome.names(unsure.outcome_labels))
        yield Remark(
            "event-assumed",
            f"The headings leave it open, so {event} was taken as the event, and {other} as "
            "everyone else. If they are the other way round, choose the event; if one is a total, "
            "name it Total.",
        )


def _left_out(found: CrossTabs) -> Iterator[Remark]:
    if found.unused:
        yield unused_remark(list(dict.fromkeys(found.unused)))
    if found.measured:
        text = f"Left out, as measurements and not counts: {name_some(found.measured)}."
        yield Remark("rows-omitted", text, is_warning=False)


def _in_order_of(first: Counts, tab: Counts) -> Counts:
    """So that an order assumed for one layer holds for all."""
    for _ in ("rows", "columns"):
        labels = list(tab.rows.labels)
        if all(labels) and sorted(labels) == sorted(first.rows.labels):
            tab = tab.with_rows([labels.index(label) for label in first.rows.labels])
        first, tab = first.transposed(), tab.transposed()
    return tab


def _share_a_layout(tabs: list[Counts]) -> bool:
    axes = {(a.variable, *sorted(a.labels)) for tab in tabs for a in (tab.rows, tab.columns)}
    return len(axes) <= 2


def _are_the_same_people(tabs: list[Counts]) -> bool:
    """A paper's table divides the same groups in several ways, under their sizes."""
    return all(tab.columns.is_sized for tab in tabs) and (
        len({tuple(map(sum, tab.transposed().cells)) for tab in tabs}) == 1
    )


def _fill_groups(reading: Reading, only: Oriented) -> None:
    reading.names = only.names
    if len(only.groups.compared) > 1:
        labels = [only.group_names[at] or only.group_labels[at] for at in only.groups.compared]
        reading.reference = only.groups.reference[0]
    else:
        labels = [" against ".join(only.groups.names(only.group_labels))]
    reading.rows = TableRows(labels, list(only.tables), {})


def _fill_layers(reading: Reading, layers: list[Oriented]) -> None:
    groups = {(layer.names.group1, layer.names.group2) for layer in layers}
    outcomes = {(layer.names.outcome, layer.names.nonevent) for layer in layers}
    has_same_groups = len(groups) == 1 and len(layers[0].groups.compared) == 1
    reading.names = Names(
        *(groups.pop() if has_same_groups else ("", "")),
        *(outcomes.pop() if len(outcomes) == 1 else ("", "")),
    )
    labels, tables = [], []
    for number, layer in enumerate(layers, 1):
        reference = layer.groups.names(layer.group_labels)[1]
        for at, table in zip(layer.groups.compared, layer.tables, strict=True):
            name = (
                layer.tab.name
                or layer.tab.rows.variable * (not has_same_groups)
                or f"Table {number}"
            )
            pair = f": {layer.group_labels[at]} against {reference}"
            labels.append(
                name if has_same_groups or layer.tab.rows.hint == BESIDE_TOTAL else name + pair
            )
            tables.append(table)
    reading.rows = TableRows(labels, list(tables), {})
