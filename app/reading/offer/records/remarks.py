"""What a user should know about how records were counted."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from ....compute.batch import Exposure
from ...errors import name_some, quoted
from ...options import Options, Remark
from ...split.sheet import Sheet
from ...words.categories import category_key, member_of_pair
from ...words.estimates import spelling
from .people import Tabulation

_MATCHED_SET = re.compile(r"(matched)?(pair|set|match)(id|no|number)?")
_MOST_NAMED = 5


def left_out_of_one(counted: Tabulation, used: int) -> Iterator[Remark]:
    """The records that one exposure's tables, which hold `used` people, do not count."""
    total = counted.people.total()
    incomplete = sum(times for keys, times in counted.people.items() if not all(keys))
    if incomplete:
        detail = ", ".join(
            f"{gaps:,} in {quoted(variable.name)}"
            for place, variable in enumerate(counted.variables)
            if (gaps := counted.missing(place))
        )
        text = f"Missing values left out {incomplete:,} of {total:,} records: {detail}."
        yield Remark("missing-values", text)
    yield from _other_categories(total - incomplete - used, total)


def left_out_of_many(tabulations: Sequence[Tabulation], with_outcome: int) -> Iterator[Remark]:
    """The same for a list, where `with_outcome` people have one of the outcome's two sides."""
    first = tabulations[0]
    total, unknown = first.people.total(), first.missing(1)
    sentences = []
    if unknown:
        outcome = quoted(first.variables[1].name)
        sentences.append(f"Missing values in {outcome} left out {unknown:,} of {total:,} records.")
    if names := [each.variables[0].name for each in tabulations if each.missing(0)]:
        sentences.append(
            f"Values are missing in {name_some(names)}. Each odds ratio uses the records that have "
            "its own exposure."
        )
    if sentences:
        yield Remark("missing-values", " ".join(sentences), is_warning=bool(unknown))
    yield from _other_categories(total - unknown - with_outcome, total)


def _other_categories(count: int, total: int) -> Iterator[Remark]:
    if count:
        text = f"Other categories left out {count:,} of {total:,} records."
        yield Remark("other-categories", text)


def assumed_references(pairs: Sequence[tuple[str, str]]) -> Iterator[Remark]:
    """Given each column's name and the value that was taken."""
    if pairs:
        taken = ", ".join(f"{quoted(v)} for {quoted(name)}" for name, v in pairs[:_MOST_NAMED])
        more = f", and so on for {len(pairs) - _MOST_NAMED:,} more" if pairs[_MOST_NAMED:] else ""
        yield Remark(
            "group-order-assumed",
            f"Nothing says which value is the reference, so the first was taken: {taken}{more}. If"
            " that is wrong, choose another.",
        )


def unused_sides(exposures: Sequence[Exposure], options: Options) -> Iterator[Remark]:
    """Says so where `exposed` or `unexposed` changed nothing in a list."""
    compared = {
        category_key(level)
        for each in exposures
        for level in each.levels
        if len(each.levels) == 2 and level != each.reference
    }
    references = {category_key(each.reference) for each in exposures}
    for value, found in (options.exposed, compared), (options.unexposed, references):
        if value and category_key(value) not in found:
            yield Remark(
                "unused-input",
                f"The choice of {quoted(value)} was not used. In a list of exposures, every value "
                "is compared with its column’s reference.",
            )


def cautions(sheet: Sheet, tabulations: Sequence[Tabulation]) -> Iterator[Remark]:
    if sheet.faults:
        text = (
            f"Left out for having more cells than the header: {len(sheet.faults):,} of the lines."
        )
        yield Remark("damaged-rows", text)
    variables = [variable for each in tabulations for variable in each.variables]
    if merged := list(dict.fromkeys(names for each in variables for names in each.merged)):
        listed = "; ".join(merged[:_MOST_NAMED])
        text = f"Spellings that differ only in case were counted together: {listed}."
        yield Remark("merged-spellings", text, is_warning=False)
    if pairs := {quoted(each.name): each.lookalikes for each in variables if each.lookalikes}:
        found = [f"{name_some(labels)} in {name}" for name, labels in pairs.items()]
        yield Remark(
            "similar-spellings",
            f"These were counted apart: {'; '.join(found[:_MOST_NAMED])}. If they mean the same, "
            "spell them alike in the file.",
        )
    if names := [t.variables[0].name for t in tabulations if t.variables[0].is_measurement]:
        yield Remark(
            "numbers-as-categories",
            f"Each number in {name_some(names)} was taken as a category of its own. A measurement "
            "needs a model, such as logistic regression.",
        )
    if _looks_paired(sheet, tabulations[0]):
        text = "These records look like matched pairs, for which this odds ratio is wrong."
        yield Remark("looks-paired", f"{text} Use the calculator for matched pairs.")


def _looks_paired(sheet: Sheet, counted: Tabulation) -> bool:
    """Whether the columns are a case and its control, or each pair has two rows and no stratum."""
    if len(counted.variables) > 2:
        return False
    if sorted(member_of_pair(variable.name, [""]) for variable in counted.variables) == [-1, 1]:
        return True
    sets = (at for at, name in enumerate(sheet.header) if _MATCHED_SET.fullmatch(spelling(name)))
    return any(set(Counter(sheet.column(at)).values()) == {2} for at in sets)
