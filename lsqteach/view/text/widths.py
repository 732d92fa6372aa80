"""How wide a text will be, so that we can lay it out before any browser has measured it."""

from functools import lru_cache

from lsqteach.wording import SUBSCRIPTS, SUPERSCRIPTS

_DIGIT = 0.556
_OTHERS = {
    **dict.fromkeys(" .,:;/|[]ftijlI·", 0.278),
    **dict.fromkeys("()r-‖", 0.34),
    **dict.fromkeys([*SUBSCRIPTS.values(), *SUPERSCRIPTS.values(), "ᵀ"], 0.4),
    **dict.fromkeys("−+=×≈≤≥", 0.584),
    **dict.fromkeys("ABCDEFGHKNOPQRSTUVXYZw", 0.72),
    **dict.fromkeys("mMW", 0.85),
    **dict.fromkeys("…⋯→", 1.0),
}


@lru_cache(maxsize=4096)
def text_width(text: str) -> float:
    """Of its longest line in Arial, over the font's size. Exact for numbers, and near for words."""
    return max(sum(_OTHERS.get(c, _DIGIT) for c in line) for line in text.split("\n"))
