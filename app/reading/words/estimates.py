"""The table of header names, which tells one reader what each program's columns hold."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from ..numbers import plain_characters

Columns = dict[str, int]

# A heading over the names of studies, as `spelling` leaves it.
STUDY_HEADING = re.compile(
    r"stud(y|ies|lab).*|(first)?authors?.*|trials?|sites?|cent(re|er)s?|cohorts?|paper"
)

# Spelled as `spelling` leaves them. Where a sheet has several names of a role, the first wins.
_NAMES = {
    "log": (
        "beta b coef coefficient coeff coefficients logor lnor logodds logoddsratio lnoddsratio"
        " logit betahat betacoefficient regressioncoefficient params bbeta loghr logrr"
        " loghazardratio logriskratio"
    ),
    "ratio": (
        "aor adjustedor adjor adjustedoddsratio multivariableor multivariateor or oddsratio expb"
        " expbeta expcoef expest oddsratios crudeor crudeoddsratio unadjustedor univariableor"
        " univariateor cor unadjustedoddsratio orci oddsratioci rrr irr hazratio hazardratio"
        " riskratio relativerisk rr hr"
    ),
    "estimate": "estimate est effect effectsize pointestimate yi te value values",
    "log_se": "logorse selogor selnor lnorse sebeta betase selogodds seb selog logse",
    "se": (
        "robustse se secoef stderr stderror standarderror robuststderr sterr sterror sei sete "
        "estimatese naivese error stderrors standarderrors esterror robuststderror"
    ),
    "variance": "vi variance",
    "statistic": (
        "robustz z zvalue zstat zscore waldz statistic stat wald chisq chisquare chi2 "
        "waldchisquare waldchisq t tvalue zratio tratio zstatistic"
    ),
    "p": "p pvalue pval prz pz prt pt sig prchisq probchisq pr",
    "df": "df gl ddl",
    "lower": (
        "lower conflow cilower lowerci lci lcl l ll lb low lo lowerlimit lowerbound cilow "
        "cilb lowercl lowci lowercilimit lowerconfidencelimit orlower orlb orl orlci lowerwald x25 "
        "lower095 asymplcl"
    ),
    "upper": (
        "upper confhigh ciupper upperci uci ucl u ul ub high hi upperlimit upperbound cihigh ciub"
        " uppercl highci uppercilimit upperconfidencelimit orupper orub oru oruci upperwald x975"
        " upper095 asympucl"
    ),
    "interval": (
        "ci confinterval confidenceinterval confidencelimits waldconfidencelimits limits "
        "ciforexpb confidenceintervalforexpb"
    ),
    "allele": "effectallele ea testedallele codedallele a1 allele1 alt",
    "label": (
        "label term rsid rsids snp markername markerid snpid variantid variable parameter predictor"
        " covariate characteristic study studlab studyname author authors name stratum trial site"
        " centre center studyid id"
    ),
    "equation": "ylevel",
    "year": "year",
    "test": "test",
    "chromosome": "chr chrom chromosome",
    "position": "pos bp genpos basepairlocation position",
}
_ROLES = {
    name: (role, rank) for role, names in _NAMES.items() for rank, name in enumerate(names.split())
}
ESTIMATE_ROLES = ("log", "ratio", "estimate")
NUMERIC_ROLES = (
    *ESTIMATE_ROLES,
    "log_se",
    "se",
    "variance",
    "statistic",
    "p",
    "df",
    "lower",
    "upper",
)
_RATIO_WORD = re.compile(r"(?<![A-Z])OR(?![A-Z])|(?i:odds ratio)")
_ADJUSTMENTS = (
    (r"unadj|non.?adj|crud|\bbrut|\broh|univar", 99),
    (r"fully|final|multi", -2),
    (r"adj|ajust", -1),
)
_ABOUT_A_RATIO = re.compile(
    r"(?<![a-z])(lower|upper|low|high|[lu]c[li]|se|std|log|ln|p|for|of)(?![a-z])"
)
_FOOTNOTE_MARK = re.compile(r"(?:(?<![\d_])[1-9¹²³⁴ᵃᵇᶜᵈ](?:,\d)*|(?<=[A-Z)])[a-c])$")
_LEVEL = re.compile(r"(?<!\d)(?:80|9[059])(?!\d)")
# Such as statsmodels' "[0.025" and confint's "97.5 %".
_PERCENTILE = re.compile(r"\[(0[.,]\d+)|(0[.,]\d+)\]|(\d{1,2}(?:[.,]\d+)?) ?%")


def unaccented(text: str) -> str:
    """The start of the text, in lower case and without accents."""
    if text.isascii():
        return text[:200].lower()
    decomposed = unicodedata.normalize("NFKD", text[:200].casefold().replace("β", "beta"))
    return "".join(c for c in decomposed if not unicodedata.combining(c))


def spelling(name: str) -> str:
    """Letters and digits only, without a confidence level."""
    return "".join(filter(str.isalnum, _LEVEL.sub("", unaccented(name))))


def _percentile(name: str) -> float | None:
    match = _PERCENTILE.fullmatch(plain_characters(name))
    if not match:
        return None
    value = float((match[1] or match[2] or match[3]).replace(",", "."))
    return value if match[3] else 100 * value


@lru_cache(maxsize=1024)
def _short_names_role(name: str) -> tuple[str, int] | None:
    """Of several odds ratios, the most adjusted comes first, in whatever words."""
    role, plain = _listed_role(name), unaccented(name)
    rank = next((rank for words, rank in _ADJUSTMENTS if re.search(words, plain)), None)
    if not role and rank is None and _RATIO_WORD.search(name) and mentions_interval(name):
        # Such as "Model 2 OR (95% CI)".
        rank = _ROLES["or"][1]
    if rank is None or _ABOUT_A_RATIO.search(plain):
        return role
    if (role and role[0] == "ratio") or (not role and _RATIO_WORD.search(name)):
        return "ratio", rank
    is_bare = re.fullmatch(r"\w+ \((\d\d ?% )?ci\)", plain)
    return role or (("estimate", rank) if is_bare else None)


def _listed_role(name: str) -> tuple[str, int] | None:
    if (percentile := _percentile(name)) is not None:
        return ("lower" if percentile < 50 else "upper"), 0
    if name == "bse":
        # statsmodels' own name; "B (SE)" is spelled the same, but is a coefficient's column.
        return "se", 99
    if "(-" in name:
        # R's exp(-coef) is the odds ratio upside down.
        return None
    known = _ROLES.get(spelling(name))
    if not known and len(unmarked := spelling(_FOOTNOTE_MARK.sub("", name))) > 1:
        known = _ROLES.get(unmarked)
        known = known if known and known[0] in (*NUMERIC_ROLES, "interval") else None
    if known and not name.upper().endswith(" (SE)"):
        return known
    # "Beta (per year)" is known by what precedes its brackets, but "OR (log)" by what is in them.
    outside, _, inside = name.replace("[", "(").partition("(")
    role = _ROLES.get(spelling(outside))
    if role and role[0] in ESTIMATE_ROLES:
        if re.search(r"\b(log|ln)(?!istic)", inside, re.I):
            return "log", role[1]
        if role[0] == "estimate" and _ROLES.get(spelling(inside), role)[0] == "ratio":
            return "ratio", role[1]
    return role


def is_adjusted_ratio(name: str) -> bool:
    """Whether a heading calls its odds ratios adjusted, as "aOR" and "OR (multivariable)" do."""
    role = role_of(name)
    return bool(role and role[0] == "ratio" and role[1] <= _ROLES["multivariateor"][1])


def role_of(name: str) -> tuple[str, int] | None:
    """A name's role, and its rank among the names for that role."""
    return _short_names_role(name) if len(name) < 60 else None


def role_name(name: str) -> str:
    """Empty where the name is not known."""
    return (role_of(name) or ("",))[0]


def columns_named(header: Sequence[str], role: str) -> list[int]:
    """The best name first."""
    roles = ((role_of(name), index) for index, name in enumerate(header))
    return [index for _, index in sorted(pair for pair in roles if pair[0] and pair[0][0] == role)]


def match_columns(header: Sequence[str]) -> Columns:
    ranked = sorted((role, index) for index, name in enumerate(header) if (role := role_of(name)))
    columns = {role: index for (role, _), index in reversed(ranked)}
    spanning = columns.get("interval")
    if spanning is not None and header[spanning + 1 : spanning + 2] == [""]:
        columns = {"lower": spanning, "upper": spanning + 1} | columns
    spellings = list(map(spelling, header))
    # METAL and REGENIE count allele 1, but SAIGE counts allele 2, and says so in these columns.
    if "allele2" in spellings and {"acallele2", "afallele2"} & set(spellings):
        columns["allele"] = spellings.index("allele2")
    return columns


def holds_estimates(header: Sequence[str]) -> bool:
    columns = match_columns(header)
    estimates = [header[columns[role]] for role in ESTIMATE_ROLES if role in columns]
    has_spread = bool({"log_se", "se", "variance", "interval"} & set(columns))
    has_limits = {"lower", "upper"} <= set(columns) or any(map(mentions_interval, estimates))
    has_joined_se = any("(se)" in name.lower().replace(".", "") for name in estimates)
    # Names as short as b and HR could be anybody's variables.
    is_sure = any(
        role_name(n) != "estimate" and spelling(n) not in ("b", "hr", "rr") for n in estimates
    )
    has_test = is_sure and bool({"statistic", "p"} & set(columns))
    # finalfit's "OR (multivariable)" has its limits in the cells, and says nothing of them.
    has_limits |= any(role_name(n) == "ratio" and "variable)" in n for n in estimates)
    return bool(estimates) and (has_spread or has_limits or has_joined_se or has_test)


def mentions_interval(name: str) -> bool:
    return bool(re.search(r"(?<![a-z])(ci|ic|ki|confidence)\b", name, re.I))


def level_in(names: Sequence[str]) -> float | None:
    """The confidence level that the limits' headers state, if any does."""
    for name in names:
        if (percentile := _percentile(name)) is not None:
            level = round(abs(100 - 2 * percentile), 6)
        elif match := re.search(r"(?<!\d)([5-9]\d(?:\.\d+)?)(?!\d)", name):
            level = float(match[1])
        else:
            continue
        if 50 <= level < 99.9999:
            return level
    return None
