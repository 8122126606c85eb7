"""The tabs of a section. Each link carries what was typed under the others, so none is lost."""

from collections.abc import Mapping
from typing import NamedTuple
from urllib.parse import parse_qsl, urlencode

from .catalogue import SECTIONS, FormPage

# Three of these, escaped again, still fit in an address. Back restores anything longer.
LONGEST_KEPT = 6000


class Tab(NamedTuple):
    page: FormPage
    query: str


def section_of(page: FormPage) -> tuple[str, tuple[FormPage, ...]]:
    return next(((name, pages) for name, pages in SECTIONS.items() if page in pages), ("", ()))


def kept(here: FormPage, query: str, args: Mapping[str, str]) -> dict[str, str]:
    """The query of each page in this section that has one, under its parameter."""
    queries = {
        f"kept_{page.key}": query if page is here else args.get(f"kept_{page.key}", "")
        for page in section_of(here)[1]
    }
    return {name: q for name, q in queries.items() if len(q) <= LONGEST_KEPT and parse_qsl(q)}


def tabs(here: FormPage, query: str, args: Mapping[str, str]) -> list[Tab]:
    """A page's own tab starts it afresh."""
    links, queries = [], kept(here, query, args)
    for page in section_of(here)[1]:
        others = dict(queries)
        own = others.pop(f"kept_{page.key}", "")
        pairs = [*parse_qsl(own, True), ("draft", "1")] if own and page is not here else []
        links.append(Tab(page, urlencode([*pairs, *others.items()])))
    return links
