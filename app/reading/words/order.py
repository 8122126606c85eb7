"""The order that the names of some categories imply."""

import re
from collections.abc import Sequence

_SCALES = [
    [step.split("/") for step in scale.split()]
    for scale in (
        "none/no low/light/mild/small/poor medium/middle/moderate/intermediate/fair"
        " high/heavy/severe/large/rich/good",
        "never/non former/ex/past/previous current",
        "never rarely/seldom sometimes/occasionally/monthly often/frequently/weekly always/daily",
        "underweight normal overweight obese",
        "none primary secondary tertiary/higher/university",
    )
]
# Such as "<40", "40-59" and "over 60".
_BAND = re.compile(
    r"(?P<below><|≤|under|below|less)?(?P<above>>|over|above|more)?\D*?(?P<at>\d+(?:\.\d+)?)"
)


def implied_order(keys: Sequence[str]) -> list[int]:
    """The places of these categories, lowest first. Where they imply no order, they keep theirs."""
    places = list(range(len(keys)))
    bands = [match for key in keys if (match := _BAND.match(key))]
    if len(bands) == len(keys) and any(band["below"] or band["above"] for band in bands):
        ranks = [(float(b["at"]), bool(b["above"]) - bool(b["below"])) for b in bands]
        return sorted(places, key=ranks.__getitem__)
    words = [re.split(r"[ -]", key)[0] for key in keys]
    for scale in _SCALES:
        steps = {word: rank for rank, step in enumerate(scale) for word in step}
        if all(word in steps for word in words):
            return sorted(places, key=[steps[word] for word in words].__getitem__)
    return places
