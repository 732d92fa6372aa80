"""The names of the quantities in hand work, and text with one `name = value` after another."""

import re
import unicodedata

from lsqteach.errors import InputError, LimitError
from lsqteach.reading.notation import quoted
from lsqteach.wording import subscript

STEP_KINDS = ("alpha", "v", "u", "H", "A", "b")  # in the order in which a step finds them
FINAL_KINDS = ("R", "Q", "Qtb", "x")
MAX_TEXT = 100_000
NAMES = "A, b, then alpha1, v1, u1, H1, A1, b1 and so on for each step, then R, Q, Qtb and x"

_FINAL = {
    **{"R": "R", "Q": "Q", "Qtb": "Qtb", "x": "x"},
    **{"R1": "R", "Q1": "Q", "Q1tb": "Qtb", "Qtopb": "Qtb", "Q1topb": "Qtb"},
}
_SPELLINGS = {name.lower(): meant for name, meant in _FINAL.items()}
_KEYWORD = re.compile(r"\b(nrow|ncol|byrow|data|dtype)\s*$")  # arguments in R and NumPy
_ENTRY_OF_X = re.compile(r"(?<![\w\\])x_?\{?[1-9₁-₉]\}?\s*[=≈]")
_SIGN = re.compile(r":=|<-|=|≈|\\approx")


def known_name(name: str) -> str | None:
    """Our spelling of a name: "alpha1" for α₁ or alpha_1, and "Qtb" for Q^T b or Q'b."""
    plain = unicodedata.normalize("NFKC", name).replace("α", "alpha")
    plain = re.sub(r"\\math(sf|rm|bf)|[\s\\{}()_^$*@.·]", "", re.sub("['′⊤]", "t", plain))
    if plain.lower() in _SPELLINGS:
        return _SPELLINGS[plain.lower()]
    match = re.fullmatch(r"((?i:alpha|[vuhb])|A)([1-9][0-9]?)?", plain)  # a₁ is not A₁
    if not match:
        return None
    kind = next(kind for kind in STEP_KINDS if kind.lower() == match[1].lower())
    return kind + (match[2] or ("" if kind in "Ab" else "1"))


def as_name(name: object) -> str:
    if isinstance(name, str) and (known := known_name(name)):
        return known
    raise InputError(f"There is no quantity called {quoted(str(name))}. The names are {NAMES}.")


def kind_and_step(name: str) -> tuple[str, int]:
    """("v", 2) for "v2". What belongs to no step has the step 0."""
    kind = name.rstrip("0123456789")
    return kind, int(name[len(kind) :] or 0)


def place_in_order(name: str) -> tuple[bool, int, int]:
    kind, k = kind_and_step(name)
    return kind in FINAL_KINDS, k, (*STEP_KINDS, *FINAL_KINDS).index(kind)


def label(name: str) -> str:
    """A name as the lessons print it: α₁, Qᵀb."""
    kind, k = kind_and_step(name)
    return {"alpha": "α", "Qtb": "Qᵀb"}.get(kind, kind) + (subscript(k) if k else "")


def split_entries(text: str) -> list[tuple[str, str]]:
    """Each name in our spelling, with the text of its value. A blank is an empty text."""
    if len(text) > MAX_TEXT:
        raise LimitError(f"Hand work may have {MAX_TEXT:,} characters, and this has {len(text):,}.")
    entries: list[tuple[str, list[str]]] = []
    for number, whole_line in enumerate(text.lstrip("\ufeff").splitlines(), 1):
        line, start = whole_line.partition("#")[0], 0
        if _ENTRY_OF_X.search(line):  # or "x1 = 3, x2 = 4" would be a chain that ends in 4
            raise InputError(
                f"Line {number} gives x entry by entry. Write it as one vector, as in x = [3 -1]."
            )
        for sign in _SIGN.finditer(line):
            before = line[start : sign.start()]
            if _KEYWORD.search(before[-40:]):
                continue
            value, name = _ends_with_name(before) if start else ("", before)
            if entries and name.strip():
                entries[-1][1].append(value.rstrip(" \t,;"))
                entries.append((_name_in_line(name, number), []))
            elif entries:  # in "α = √14 ≈ 3.74", the last form is the answer
                entries[-1][1].clear()
            else:
                entries.append((_name_in_line(name, number), []))
            start = sign.end()
        if entries:
            entries[-1][1].append(line[start:])
        elif line.strip():
            raise InputError(
                f"Line {number} is {quoted(line.strip())}, with no name before it. Begin with "
                '"A = …", and put # before a remark.'
            )
    return [(name, "\n".join(lines).strip()) for name, lines in entries]


def _ends_with_name(text: str) -> tuple[str, str]:
    """Split "5; v1 " into the end of one value and the next name, if there is one."""
    for gap in reversed(list(re.finditer(r"[\s,;]+", text[-40:].rstrip()))):
        cut = max(len(text) - 40, 0) + gap.end()
        name = text[cut:]
        is_end_of_longer = name.strip() == "b" and re.search(r"[Tt'ᵀ}]\s*$", text[:cut][-10:])
        if known_name(name) and not is_end_of_longer and text[:cut].strip():
            return text[:cut], name
    return text, ""


def _name_in_line(name: str, number: int) -> str:
    try:
        return as_name(name.strip())
    except InputError as error:
        raise InputError(f"Line {number}: {error} Put # before a remark.") from None
