"""Anybody's words, for a cell of a table that a spreadsheet will open."""


def text_cell(text: str) -> str:
    """On one line, and with a ' before whatever would be run as a formula."""
    text = " ".join(text.splitlines())
    return "'" + text if text.lstrip().startswith(("=", "+", "-", "@")) else text
