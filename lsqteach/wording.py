"""Small pieces of plain text, which every layer needs for its names and messages."""

SUBSCRIPTS = dict(zip("0123456789+-ijkmn", "₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼₖₘₙ", strict=True))
SUPERSCRIPTS = dict(zip("0123456789+-nT", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿᵀ", strict=True))


def subscript(k: int | str) -> str:
    """12 as ₁₂."""
    return "".join(SUBSCRIPTS.get(character, character) for character in str(k))


def superscript(k: int | str) -> str:
    """−12 as ⁻¹²."""
    return "".join(SUPERSCRIPTS.get(character, character) for character in str(k))


def counted(count: int, one: str, many: str = "") -> str:
    """1 row, or 2,000 rows."""
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def shortened(text: str, longest: int | None = None) -> str:
    """A user's text, with ? for what cannot be printed, and cut off with … if it is too long."""
    text = "".join(character if character.isprintable() else "?" for character in text)
    return text if longest is None or len(text) <= longest else text[: longest - 1] + "…"


def text_cell(text: str) -> str:
    """For a spreadsheet: on one line, and with a ' before whatever would be run as a formula."""
    text = " ".join(text.splitlines())
    return "'" + text if text.lstrip().startswith(("=", "+", "-", "@")) else text
