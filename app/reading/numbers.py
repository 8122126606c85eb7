"""Numbers as people type them. One reader serves forms and files.

`mark` is a file's decimal mark. A form has none, so each value is read on its own merits.
"""

import re
import unicodedata
from collections.abc import Callable
from decimal import Decimal
from typing import TypeVar

from ..compute.coefficient import LARGEST_MAGNITUDE, SMALLEST_MAGNITUDE
from ..compute.inference import Level
from ..compute.table import MAX_COUNT
from .errors import ReadError, quoted

Number = TypeVar("Number", int, float)

MIN_LEVEL = Decimal(50)
MAX_LEVEL = Decimal("99.9999")
DASHES = "-‐‑‒–—―−﹘﹣－"
_LONGEST_NUMBER = 500
_DIGITS_IN_MAX_COUNT = len(str(MAX_COUNT))

# Not NFKC, which would read 10² as 102.
_PLAIN_FORMS = str.maketrans(
    dict.fromkeys(DASHES, "-")
    | dict.fromkeys("·∙⋅．٫", ".")
    | dict.fromkeys("’‘ʼ´٬", "'")
    | dict.fromkeys("\u200b\u200e\u200f\u202a\u202c\u2060\ufeff", "")
    | {"，": ",", "＋": "+", "％": "%"}
)
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_POWER_OF_TEN = re.compile(r" ?[×x*] ?10 ?(?:\^ ?([-+]?\d+)|([⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)|(-\d+))$")
_NUMBER = re.compile(r"([-+]?) ?([\d.,' ]*\d[.,]?)(?:[eE]([-+]?\d{1,10}))?", re.ASCII)
# Groups of three, or the Indian 1,20,000.
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,' ])(?:(?:\d{3}\1)*|(?:\d{2}\1)+)\d{3}")
_TWO_READINGS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")


def plain_characters(text: str) -> str:
    """Trim, and spell digits, signs, spaces and separators in ASCII."""
    if not text.isascii():
        text = "".join(str(unicodedata.decimal(c, c)) for c in text.translate(_PLAIN_FORMS))
    return " ".join(text.split())


def read_decimal(text: str, mark: str | None = None) -> Decimal:
    """Any finite number. A Decimal remembers how many digits were printed."""
    plain = _POWER_OF_TEN.sub(
        lambda power: "e" + (power[1] or power[2] or power[3]).translate(_SUPERSCRIPTS),
        plain_characters(text[: _LONGEST_NUMBER + 1]),
    )
    if len(text) > _LONGEST_NUMBER:
        raise ReadError(f"{quoted(text)} is too long for a number. Check what was pasted.")
    match = _NUMBER.fullmatch(plain)
    digits = match and _without_separators(match[2], mark)
    if not match or not digits:
        raise ReadError(f"{quoted(text)} is not a number. Write it in digits, such as 12 or 0.45.")
    return Decimal(f"{match[1]}{digits}e{match[3] or 0}")


def _without_separators(body: str, mark: str | None) -> str | None:
    if mark is None:
        last = max(".,", key=body.rfind)
        mark = last if body.count(last) == 1 else "\0"
    whole, _, fraction = body.partition(mark)
    if _GROUPED.fullmatch(whole):
        whole = re.sub(r"\D", "", whole)
    return f"{whole}.{fraction}" if (whole + fraction).isdigit() else None


def read_real(text: str, mark: str | None = None) -> float:
    return float(read_printed(text, mark)) + 0.0


def read_printed(text: str, mark: str | None = None) -> Decimal:
    """A number of workable size, with the digits it was printed to."""
    value = read_decimal(text, mark)
    number = float(value)
    if abs(number) > LARGEST_MAGNITUDE:
        raise ReadError(f"{quoted(text)} is too large: the limit is 1e50. Check the exponent.")
    if value and abs(number) < SMALLEST_MAGNITUDE:
        raise ReadError(f"{quoted(text)} is too near 0: the limit is 1e-50. Check the exponent.")
    return value


def read_positive(text: str, mark: str | None = None) -> float:
    number = read_real(text, mark)
    if number <= 0:
        raise ReadError(f"{quoted(text)} must be greater than 0. Check that it is the right value.")
    return number


def read_units(text: str) -> float:
    """A change in a predictor, where 1,000 is as plausible as 1.000."""
    plain = plain_characters(text).lstrip("+-")
    if (match := _TWO_READINGS.fullmatch(plain)) and match[1] == ",":
        raise _two_readings(text, plain)
    units = read_real(text)
    if not units:
        raise ReadError("A change of 0 units compares nothing. Enter 1, or another step.")
    return units


def read_count(text: str, mark: str | None = None) -> int:
    if text.isdecimal() and len(text) < _DIGITS_IN_MAX_COUNT:
        return int(text)
    plain = plain_characters(text)
    if plain.endswith("%"):
        raise ReadError(
            f"{quoted(text)} is a percentage. Enter the number of people it stands for."
        )
    if match := _TWO_READINGS.fullmatch(plain.lstrip("+")):
        if mark is None and match[1] == ".":
            whole = match[0].replace(".", "")
            raise ReadError(f"{quoted(text)} can be read two ways. If it is {whole}, write that.")
        mark = mark or "."
    try:
        value = read_decimal(text, mark)
    except ReadError:
        raise ReadError(f"{quoted(text)} is not a count. Write it in digits, such as 60.") from None
    if value < 0:
        raise ReadError(f"{quoted(text)} is negative. A count is 0 or more.")
    if value > MAX_COUNT:
        raise ReadError(f"{quoted(text)} is too large. A count is at most {MAX_COUNT:,}.")
    if value != value.to_integral_value():
        raise ReadError(f"{quoted(text)} is not a whole number. Enter a count, not a rate.")
    return int(value)


def _two_readings(text: str, plain: str) -> ReadError:
    as_decimal = f"{float(plain.replace(',', '.')):g}"
    as_thousands = re.sub(r"\D", "", plain)
    return ReadError(f"{quoted(text)} can be read two ways. Write {as_thousands} or {as_decimal}.")


def read_level(text: str) -> Level:
    plain = plain_characters(text)
    advice = f"Enter a level from {MIN_LEVEL} to {MAX_LEVEL}, such as 95."
    try:
        value = read_decimal(plain.removesuffix("%"))
    except ReadError:
        raise ReadError(f"{quoted(text)} is not a confidence level. {advice}") from None
    if 0 < value < 1 and not plain.endswith("%"):
        if Decimal("1e-6") <= value < Decimal("0.5"):
            meant = (100 - 100 * value).normalize()
            raise ReadError(f"{quoted(text)} looks like α. For that error rate, enter {meant:f}.")
        value *= 100
    if not MIN_LEVEL <= value <= MAX_LEVEL:
        raise ReadError(f"{quoted(text)} is out of range. {advice}")
    return Level.of(float(value))


def read_risk(text: str) -> float:
    """A proportion or a percentage. Above 1 it can only be a percentage."""
    plain = plain_characters(text)
    value = read_printed(plain.removesuffix("%"))
    if value == 1 and not plain.endswith("%"):
        raise ReadError(f"{quoted(text)} can be read two ways. Write 1%, or a risk below 100%.")
    risk = float(value / 100 if plain.endswith("%") or value > 1 else value)
    if not 0.0001 <= risk <= 0.9999:
        raise ReadError(f"{quoted(text)} is out of range. Enter a risk from 0.01% to 99.99%.")
    return risk


def read_power(text: str) -> float:
    """A fraction, from a percentage or a fraction."""
    plain = plain_characters(text)
    value = read_printed(plain.removesuffix("%"))
    value = value if value < 1 and not plain.endswith("%") else value / 100
    if not Decimal("0.5") <= value <= Decimal("0.9999"):
        raise ReadError(
            f"{quoted(text)} is out of range. Enter a power from 50 to 99.99, such as 80."
        )
    return float(value)


def read_allocation(text: str) -> float:
    """One number, since 2:1 does not say which group is the larger."""
    if ":" in text:
        raise ReadError(f"{quoted(text)} can be read two ways. Enter one number, such as 2 or 0.5.")
    return read_real(text)


def between(
    reader: Callable[[str], Number], least: Number, most: Number
) -> Callable[[str], Number]:
    def read(text: str) -> Number:
        value = reader(text)
        if not least <= value <= most:
            raise ReadError(f"{quoted(text)} is out of range. Enter {least:,} to {most:,}.")
        return value

    return read
