"""Queries that open a result in its own calculator."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict
from urllib.parse import urlencode

from ..compute.inference import Level
from ..compute.reported import Reported
from ..compute.table import Table
from ..compute.wald import Wald
from .rounding import as_typed, percent


def options_query(level: Level, **options: str) -> str:
    """Leaves out what is empty or the default."""
    values = {"level": level_as_typed(level), **options}
    return urlencode({name: value for name, value in values.items() if value})


def table_query(table: Table, level: Level, **options: str) -> str:
    cells = f"a={table.a}&b={table.b}&c={table.c}&d={table.d}"
    return f"{cells}&{options_query(level, **options)}".rstrip("&")


def rows_query(rows: Iterable[Mapping[str, object]], level: Level, **options: str) -> str:
    pairs = urlencode([pair for row in rows for pair in row.items()])
    return f"{pairs}&{options_query(level, **options)}".rstrip("&")


def tables_query(tables: Iterable[tuple[str, Table]], level: Level, **options: str) -> str:
    return rows_query(({"label": name[:80], **asdict(t)} for name, t in tables), level, **options)


def published_query(reported: Reported, level: Level) -> str:
    """For a result that has its limits."""
    row = dict(zip(("or", "lower", "upper"), (reported.odds_ratio, *reported.figures), strict=True))
    return rows_query([row], level, reported_level=level_as_typed(reported.reported_level))


def onward_questions(wald: Wald, query: str = "") -> list[tuple[str, str, str]]:
    """The words, path and query that set one result beside others, as their first row."""
    row = {"beta": f"{wald.log_odds_ratio:.6g}", "se": f"{wald.se:.6g}"}
    query = f"{query or rows_query([row], wald.level)}&draft=1"
    return [("Compare it with another", "/compare", query), ("Pool it with others", "/meta", query)]


def plan_questions(
    odds_ratio: float | None, risk: float | None, tables: Sequence[Table], level: Level
) -> list[tuple[str, str, str]]:
    """The way from a pooled result to a plan. With no `risk`, that of the tables' group 2."""
    if odds_ratio is None or not 0.001 <= odds_ratio <= 1000 or odds_ratio == 1:
        return []
    if risk is None and (people := sum(table.c + table.d for table in tables)):
        risk = sum(table.c for table in tables) / people
    words, values = "Plan a study to detect this odds ratio", {"or": f"{odds_ratio:.4g}"}
    if risk is not None and 0.0001 <= risk <= 0.9999:
        values["risk"] = f"{100 * risk:.4g}%"
        words += f", at a risk of {percent(risk)}"
    return [(words, "/plan", options_query(level, **values, draft="1"))]


def level_as_typed(level: Level) -> str:
    """Empty for the default."""
    return "" if level.percent == 95 else as_typed(level.percent)
