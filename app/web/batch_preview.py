"""The first rows of a user's table, with the role that each column was given."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from ..forms.batch import BatchForm
from ..forms.roles import KIND_OF, ROLE_NAMES, ROLES, change_text, option_of
from ..reading.choose import Choice
from ..reading.errors import ReadError
from ..reading.offer.records.variables import why_unfit_at_a_glance
from ..reading.options import ALL_OTHERS, KINDS
from ..reading.split.sheet import Layout, Sheet

_ROWS = 4
_CROSSTAB_ROWS = 8
# Of a wider sheet, only the columns in use are shown past these.
_COLUMNS = 100
_LONGEST_CELL = 40


@dataclass(frozen=True)
class Column:
    """`role` is empty for a column that is not used, and `also` is a second one, as of limits."""

    number: int
    name: str
    cells: Sequence[str]
    role: str = ""
    also: str = ""

    @property
    def role_name(self) -> str:
        names = [ROLE_NAMES[role] for role in (self.role, self.also) if role]
        if self.also:
            return "Limits" if self.role == "lower" else f"{names[0]} and more"
        return names[0] if names else ""

    def menu(self, kind: str) -> dict[str, dict[str, str]]:
        """The other roles, under headings. Those of the sheet's own kind come first."""
        groups = {}
        if self.role in KIND_OF:
            groups[""] = {change_text(self.role, "", self.name): "Not used"}
        for own in sorted(filter(None, ROLES), key=lambda other: other != kind):
            roles = ROLES[own] | (ROLES[""] if own != "records" else {})
            groups[KINDS[own]] = {
                change_text(self.role, role, self.name): name
                for role, name in roles.items()
                if role != self.role
            }
        return groups


@dataclass(frozen=True)
class Preview:
    """`ticks` are the columns that are exposures, or could be."""

    columns: list[Column]
    row_count: int
    column_count: int
    has_menus: bool
    ticks: list[Column]

    @property
    def rows(self) -> list[tuple[str, ...]]:
        return list(zip(*(column.cells for column in self.columns), strict=True))


def preview_of(form: BatchForm) -> Preview | None:
    if form.choice is None:
        return None
    kind = form.choice.offer.kind
    sheet, has_menus = _sheet_shown(form.choice, is_answered=form.reading is not None)
    fit = _fit_columns(form, sheet) if kind == "records" and form.outcome.data else []
    roles = _roles(form, sheet) if has_menus else {}
    top = sheet.rows[: _ROWS if has_menus else _CROSSTAB_ROWS]
    columns = [
        Column(at + 1, name, [_cut(row[at]) for row in top], *roles.get(at, [])[:2])
        for at, name in enumerate(sheet.column_names)
        if at < _COLUMNS or at in roles
    ]
    ticks = [c for c in columns if c.role == "exposure" or (not c.role and c.number - 1 in fit)]
    return Preview(columns, len(sheet.rows), len(sheet.header), has_menus, ticks)


def _sheet_shown(choice: Choice, *, is_answered: bool) -> tuple[Sheet, bool]:
    """The sheet, and whether its columns can have roles. Those of a plain grid always can."""
    if choice.offer.kind != "crosstab" and choice.sheet.header:
        return choice.sheet, True
    plain, loose = choice.page.plain, choice.page.loose
    if plain and (not is_answered or len(plain.rows) + 1 == len(loose.rows)):
        is_grid = plain.layout is not Layout.SPACES or not is_answered
        return (plain, True) if is_grid else (loose, False)
    return loose, False


def _cut(cell: str) -> str:
    return cell.strip() if len(cell) <= _LONGEST_CELL else f"{cell[: _LONGEST_CELL - 1]}…"


def _fit_columns(form: BatchForm, sheet: Sheet) -> list[int]:
    """Those that could be exposures. Where all were tried, the others have been found wanting."""
    if form.reading and ALL_OTHERS in (form.exposure.data or [ALL_OTHERS]):
        return []
    places = range(min(len(sheet.header), _COLUMNS))
    varied = (at for at in places if any(row[at] != sheet.rows[0][at] for row in sheet.rows))
    return [at for at in varied if not why_unfit_at_a_glance(sheet, at)]


def _roles(form: BatchForm, sheet: Sheet) -> Mapping[int, list[str]]:
    """Each column's roles: as it was read or, where a question stands, as the user has chosen."""
    given: list[tuple[str, int]] = []
    if form.reading and not form.reading.columns:
        given += [("whole", at) for at in range(min(len(sheet.header), _COLUMNS))]
    elif form.reading:
        given += [(role, at) for role, at in form.reading.columns.items() if role in ROLE_NAMES]
        given += [("exposure", exposure.column) for exposure in form.reading.exposures]
    else:
        kind = form.choice.offer.kind if form.choice else ""
        for role in (role for role, own in KIND_OF.items() if own in (kind, "")):
            for _, name in form.by_name[option_of(role)].typed():
                with suppress(ReadError):
                    given.append((role, sheet.find_column(name, "")))
    roles: dict[int, list[str]] = {}
    for role, at in sorted(set(given), key=lambda pair: list(ROLE_NAMES).index(pair[0])):
        roles.setdefault(at, []).append(role)
    return roles
