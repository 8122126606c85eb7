"""Asking each kind for its offers, on each page of the input."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial

from ..errors import ReadError
from ..options import ALL_OTHERS, ALL_PARTS, NO_COLUMN, Asker, ChoiceError, Limits, Options
from ..split.sheet import MOST_PARTS, Sheet
from ..split.text import Split
from .bare import offer_bare_counts
from .context import add_context
from .crosstabs.reader import offer_crosstab
from .estimates.identify import Identifier
from .estimates.offers import Search, has_only_intercept, offer_estimates, prefer_own_odds_ratios
from .estimates.reader import read_estimates
from .lists import offer_list
from .offer import Account, Draft, Offer, Standing, overlap
from .pairs import offer_pairs
from .records.reader import offer_records, read_records
from .tables import offer_tables, read_tables


@dataclass
class Offered:
    """A page's offers. `parts` are its tables under headers, which a user can choose among."""

    page: Split
    parts: list[Sheet] = field(default_factory=list)
    offers: list[Offer] = field(default_factory=list)


def gather_offers(pages: Sequence[Split], options: Options, limits: Limits) -> list[Offered]:
    """Each page's offers, in the order that settles a tie between them."""
    search = Search(limits.column_pairs)
    return [_offered(page, search, options, limits) for page in pages[:MOST_PARTS]]


def _offered(page: Split, search: Search, options: Options, limits: Limits) -> Offered:
    tables, estimates = _recognised(page, search, options, limits)
    parts = [offer.sheet for offer in tables] + [found.sheet for found in estimates]
    parts = sorted({id(sheet): sheet for sheet in parts}.values(), key=lambda s: s.header_line)
    add_context(parts, page.lines)
    models = prefer_own_odds_ratios([offer_estimates(found, options) for found in estimates])
    if not parts and page.plain and page.plain.rows:
        parts = [page.plain]
    kind = options.kind or ("records" if _columns_of_records(options) else "")
    if kind and kind != "crosstab":
        known = [*tables, *models]
        return Offered(page, parts, [_as_told(kind, s, known, options, limits) for s in parts])
    counts, listed = offer_crosstab(page, options), offer_list(page, options)
    if kind == "crosstab":
        return Offered(page, parts, [counts] if counts else [])
    if any(options.columns.values()) or (options.part not in (None, ALL_PARTS) and not page.name):
        # The user is speaking of one sheet's columns, and not of the page as a whole.
        counts = listed = None
    sheets = list(_sheet_guesses(page, options, limits)) if page.plain in parts else []
    # A list has no use for a heading, so under one it gives way to the kinds that read theirs.
    unheaded = listed if listed and not listed.sheet.title else None
    if listed and listed.kind == "estimates" and models:
        listed = None
    offers = [
        offer_bare_counts(page, options),
        *tables,
        *(offer for offer in models if offer.is_model),
        unheaded,
        *([*sheets, counts] if options.asker is Asker.FILES else [counts, *sheets]),
        listed,
        *(offer for offer in models if not offer.is_model),
    ]
    return Offered(page, parts, [offer for offer in offers if offer])


def _columns_of_records(options: Options) -> set[str]:
    """The columns that the user named as exposures or as the outcome."""
    names = {name.casefold() for name in (*options.exposures, options.outcome)}
    return names - {"", ALL_OTHERS, NO_COLUMN}


def _recognised(
    page: Split, search: Search, options: Options, limits: Limits
) -> tuple[list[Offer], list[Identifier]]:
    """The sheets that their headings or their arithmetic explain. Of two splits, the first."""
    tables: list[Offer] = []
    estimates: list[Identifier] = []
    taken: list[range] = []
    for sheet in [*page.sheets, *filter(None, [page.plain])]:
        if sheet.rows and len(taken) < MOST_PARTS and not overlap([sheet.span], taken):
            table = offer_tables(sheet, options, limits)
            found = search.estimates_in(sheet, by_headings_only=bool(table))
            tables += filter(None, [table])
            estimates += filter(None, [found])
            if table or found or has_only_intercept(sheet):
                taken.append(sheet.span)
    return tables, sorted(estimates, key=lambda found: found.sheet.header_line)


def _as_told(
    kind: str, sheet: Sheet, known: list[Offer], options: Options, limits: Limits
) -> Offer:
    """The offer of the kind that the user chose. What was recognised only ranks the sheets."""
    standing = min((o.standing for o in known if o.sheet is sheet), default=Standing.GUESS)
    if kind == "records":
        names = {name.casefold() for name in sheet.column_names}
        is_meant = _columns_of_records(options) & names
        standing = Standing.ANSWER if is_meant else Standing.GUESS
    read = {
        "estimates": partial(read_estimates, options=options),
        "tables": partial(read_tables, options=options, limits=limits),
        "records": partial(read_records, options=options, limits=limits),
    }[kind]
    return Offer(kind, sheet, [sheet.span], Account(len(sheet.rows)), read, standing)


def _sheet_guesses(page: Split, options: Options, limits: Limits) -> Iterator[Offer]:
    """What a sheet with no known header may be: pairs, records, or a question about its kind."""
    sheet = page.plain
    assert sheet is not None
    yield from filter(None, [offer_pairs(sheet, options), offer_records(sheet, options, limits)])
    yield Offer("", sheet, [sheet.span], Account(0), partial(_ask_kind, page), Standing.GUESS)


def _ask_kind(page: Split, sheet: Sheet) -> Draft:
    cause = "There is no header line to say what the columns hold."
    if any(sheet.header):
        cause = (
            f"The header on line {sheet.header_line} has no known set of names, such as beta "
            "and SE; OR, lower and upper; or a, b, c and d."
        )
    if page.excess:
        cause += f" {page.excess}"
    raise ChoiceError("kind", f"{cause} Choose the kind of sheet, or say what its columns hold.")


def why_nothing(pages: Sequence[Split]) -> ReadError:
    """The reason, where no kind made an offer."""
    headed = [sheet for page in pages for sheet in page.sheets]
    if any(map(has_only_intercept, headed)):
        return ReadError(
            "This model has only an intercept, which is not an odds ratio. Add a predictor."
        )
    if empty := next((sheet for sheet in headed if not sheet.rows), None):
        line = empty.header_line
        return ReadError(f"No readable row follows the header on line {line}. Add the rows.")
    if excess := next((page.excess for page in pages if page.excess), ""):
        return ReadError(f"No table with a known header was found. {excess}")
    return ReadError(
        "No table was found. Paste a table of counts, or include the header line: names such as "
        "Estimate and Std. Error, with a row of values under them."
    )
