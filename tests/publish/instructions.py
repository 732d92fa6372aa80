"""Finds the instructions that a reader cannot follow on paper, or on a page without Python."""

import re
from unicodedata import normalize

_ANYWHERE = r"""
    drag(?:s|ged|ging)? | click\w* | press\w* | tap | tick | type | typing | paste
    | upload | hover | switch | slide | sliders? | buttons? | menus? | widget
    | arrow\ keys | step\ through
    | (?:re)?run\ (?:it|all|this|the) | (?:change|edit)\ the\ (?:code|cell)
    | into\ (?:the|this)\ (?:next\ )?cell | put\ (?:in\ )?your | try\ (?:it|any|both|your)
"""
_COMMANDS = r"Add | Bring | Choose | Enter | Give | Move | Pick | Raise | Select | Set | Try | Turn"
_INSTRUCTION = re.compile(rf"\b(?:(?i:{_ANYWHERE}) | {_COMMANDS})\b", re.VERBOSE)

# These have one of the words, and ask for no more than a pencil.
HARMLESS = (
    "We try both",
    "Try to beat the best line",
    "Choose n basis functions",
    "Give α the sign",
    "Give two quick tests",
    "Choose the sign yourself",
    "Choose the pivot column",
    "Turn it into a linear fit",
    "Turn rows",
    "Try a = (3, 4)",
    "the type labels",
    # A checker's or a solver's message, which the lesson shows as an example of one.
    "Try: my_",
    "Add points at other t",
)


def instructions_in(text):
    """Each with the words that follow it. Line breaks and the letters' styles do not count."""
    words = " ".join(normalize("NFKC", text).split())
    for phrase in HARMLESS:
        words = re.sub(r"\s*".join(map(re.escape, phrase.replace(" ", ""))), "", words)
    return [words[found.start() :][:60] for found in _INSTRUCTION.finditer(words)]
