"""For the tutor: the hints, worked lines and slips of a step, as another book would put them.

A student may still take another sign or another multiple of v, and a column may need no
reflection. A formula that is then not true gives way to one that is.
"""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from lsqteach.notations import BookNotation
from lsqteach.topics.factorisation.stages import after, after_label
from lsqteach.tutor.calculation import Run
from lsqteach.tutor.description import Quantity, Slip
from lsqteach.wording import subscript

Fields = dict[str, Any]
_ROUGHEST_UNIT = 0.04  # how far from 1 vᵀv may be, however few digits are written

_SLIPS = {
    "norm-squared": (
        "$aᵀ$a in place of ‖$a‖",
        "{it} comes from taking $aᵀ$a for ‖$a‖, with $a = {a#}. That is the square of the length. "
        "Take its root.",
    ),
    "whole-column": (
        "entries above the diagonal taken into $a",
        "{it} comes from the whole of column #. In step #, $a starts on the diagonal: the entries "
        "above it belong neither in $a nor in ‖$a‖.",
    ),
    "stale-column": (
        "$a taken from the original A",
        "{it} comes from column # of the original A. That column has been reflected since: take $a "
        "from your latest matrix.",
    ),
    "alpha-everywhere": (
        "every entry of $a changed",
        "{it} comes from changing every entry of $a = {a#}. In $direction, $e is (1, 0, …), so "
        "only the first entry changes.",
    ),
    "first-entry-replaced": (
        "±‖$a‖ in place of $a₁, not added to it",
        "{it} comes from putting ±‖$a‖ in place of the first entry of $a = {a#}. The first entry "
        "of $direction has $a₁ in it too.",
    ),
    "sign-zero": (
        "sign(0) taken as 0",
        "{it} comes from sign(0)‖$a‖ = 0, for $a = {a#}. Then v lies along $a, and the reflector "
        "only takes $a to −$a. When $a₁ = 0, the sign is still +1 or −1.",
    ),
    "not-normalised": (
        "v used as if it had length 1",
        "{it} treats v as if it had length 1. Only then is $H = I − 2vvᵀ; for any other v, it is "
        "I − 2vvᵀ/vᵀv.",
    ),
    "normalised-twice": (
        "v normalised twice",
        "{it} has v divided by its length twice. Divide it once and take I − 2vvᵀ, or else take "
        "I − 2vvᵀ/vᵀv.",
    ),
    "missing-two": (
        "the 2 left out of the reflector",
        "{it} comes from I − vvᵀ/vᵀv, which only projects onto the hyperplane. A reflection goes "
        "twice as far: $H = I − 2vvᵀ/vᵀv.",
    ),
    "inner-product": (
        "vᵀv in place of vvᵀ",
        "{it} comes from the number vᵀv in place of vvᵀ. $H needs the matrix of all v(i)v(j).",
    ),
    "ones-for-identity": (
        "a matrix of ones in place of I",
        "{it} comes from a matrix of ones in place of I in $reflector. I has ones on its diagonal "
        "only, and zeros elsewhere.",
    ),
    "first-column-only": (
        "only the working column reflected",
        "{it} comes from reflecting column # alone. The same $H acts on every column to the right "
        "of it, and on b if there is one.",
    ),
    "wrong-sign-of-diagonal": (
        "the wrong sign on the diagonal",
        "{it} has a diagonal entry # whose sign does not fit the rest of row #. With v along "
        "$a + ‖$a‖$e, $a goes to −‖$a‖$e. With v along $a − ‖$a‖$e, it goes to ‖$a‖$e.",
    ),
}
# By the scaling of v: the reflector, the factor of vvᵀ in it, that with its numbers, and what is
# subtracted from a column c.
_UPDATES = {
    "as it is": ("I − ⟨2vvᵀ÷vᵀv⟩", "⟨2÷vᵀv⟩", "⟨2÷{vtv#}⟩", "(2vᵀc/vᵀv)v"),
    "unit": ("I − 2vvᵀ", "2", "2", "2(vᵀc)v"),
    "first entry 1": ("I − βvvᵀ", "β", "{beta#}", "β(vᵀc)v"),
}


def has_unit_length(s: Run, k: int) -> bool:
    """But for the rounding of what is written."""
    v, written = s.plain(f"v{k}"), s.written(f"v{k}")
    slack = 2 * (abs(v) * written.numbers.units).sum() if written else 0
    return bool(abs((v * v).sum() - 1) <= min(slack, _ROUGHEST_UNIT) + 1e-9)


def in_letters_of(book: BookNotation, k: int, quantities: list[Quantity]) -> list[Quantity]:
    """The quantities of step k, with the same names and rules."""

    def said(value: Any) -> Any:
        if isinstance(value, str):
            return book.lettered(value).replace("#", str(k))
        if isinstance(value, list):
            return [said(it) for it in value]
        return {name: said(it) for name, it in value.items()} if isinstance(value, dict) else value

    def slip(old: Slip) -> Slip:
        title, advice = said(list(_SLIPS.get(old.name, (old.title, old.advice))))
        return replace(old, title=title, advice=advice)

    def reworded(q: Quantity) -> Quantity:
        name = q.name.removesuffix(str(k))
        fields = said(usual.get(name, {})) | {"slips": [slip(it) for it in q.slips]}
        if name in ("alpha", "v", "beta"):
            fields["role"] = "asked" if name in book.asked else "optional"
        if name in exceptions:
            fields["exception"] = lambda s: said(exceptions[name](s))
        return replace(q, **fields)

    usual = _column_words(book, k) | _vector_words(book, k) | _update_words(book.scaling, k)
    exceptions = _exceptions(book, k)
    return [reworded(q) for q in quantities]


def _column_words(book: BookNotation, k: int) -> dict[str, Fields]:
    where = f"column # of {after_label('A', k - 1)}, from the diagonal down"
    words: dict[str, Fields] = {
        "a": {"label": "$a", "what": f"$a is {where}."},
        "ata": {"label": "$aᵀ$a", "what": "Square the entries of $a = {a#}, and add them up."},
        "norm": {"label": "‖$a‖"},
        "vtc": {"numbers": "{v#:T}·{block#}"},
        "alpha": {
            "what": f"Take $a from {where}. α is its length, with a sign.",
        },
    }
    if book.alpha_sign < 0:
        words["alpha"] = {
            "what": f"Take $a from {where}. Find its length, and give that the sign opposite to "
            "its first entry, or − if that is 0.",
            "formula": "−sign($a₁)‖$a‖",
            "numbers": "{alpha#:sign}√⟨{a#:squares}⟩",
        }
    return words


def _vector_words(book: BookNotation, k: int) -> dict[str, Fields]:
    v, take = f"v{subscript(k)}", f"Take $a from column # of {after_label('A', k - 1)}, from the "
    length = "‖$a‖ = √⟨{a#:squares}⟩ = {norm#}"
    summed = "$a {sign#:plus} ‖$a‖$e = {a#} {sign#:plus} {norm#}·{e#}"
    words: dict[str, Fields] = {
        "as it is": {
            "what": "Subtract α from the first entry of $a, and keep the other entries.",
            "formula": "$direction",
            "numbers": "{a#} − {target#}·{e#}",
            "one_entry": "Start from entry {i} of $a = {a#}. Is α subtracted from it, or not?",
        },
        "unit": {
            "what": f"{take}diagonal down. Add sign($a₁)‖$a‖ to its first entry, with sign(0) = 1. "
            "Then divide this vector by its length.",
            "formula": "⟨$direction÷‖$direction‖⟩",
            "setting": summed,
            "worked": [
                length,
                f"{summed} = {{unscaled#}}",
                f"{v} = ⟨1÷√⟨{{unscaled#:squares}}⟩⟩·{{unscaled#}} = {{v#}}",
            ],
            "steps": ["ata#"],
        },
        "first entry 1": {
            "what": f"{take}diagonal down. Subtract ‖$a‖ from its first entry. Then divide this "
            "vector by its first entry.",
            "formula": "⟨$direction÷$a₁ − ‖$a‖⟩",
            "setting": summed,
            "worked": [
                length,
                f"{summed} = {{unscaled#}}",
                f"{v} = ⟨1÷{{first#}}⟩·{{unscaled#}} = {{v#}}",
            ],
            "steps": ["ata#"],
        },
    }
    return {"v": words[book.scaling]}


def _update_words(scaling: str, k: int) -> dict[str, Fields]:
    H, factor, number, change = _UPDATES[scaling]
    K, A, b = subscript(k), after_label("A", k - 1), after_label("b", k - 1)
    given_A, given_b = (f"{{{after(letter, k - 1)}}}" for letter in "Ab")
    above = " The rows above stay." * (k > 1)
    needs = {"as it is": ["vtv#"], "unit": [], "first entry 1": ["beta#"]}[scaling]
    return {
        "H": {
            "label": f"${{H}}{K}",
            "what": "Subtract " + H.removeprefix("I − ").strip("⟨⟩").replace("÷", "/") + " from I.",
            "formula": H,
            "numbers": f"I − {number}·{{vvt#}}",
            "steps": needs,
        },
        "w": {
            "what": "Multiply each inner product by " + factor.strip("⟨⟩").replace("÷", "/") + ".",
            "formula": "⟨2vᵀc÷vᵀv⟩" if scaling == "as it is" else f"{factor}vᵀc",
            "numbers": f"{number}·{{vtc#}}",
            "steps": ["vtc#", *needs],
        },
        "A": {
            "what": f"From row # down, each column c of {A} becomes c − {change}.{above}",
            "formula": f"{A} − {factor}v(vᵀ{A})",
            "setting": f"A{K} = {given_A} − {number}{{padded#}}({{padded#:T}}{A})",
        },
        "b": {
            "what": f"From row # down, b becomes b − {change.replace('c', 'b')}, with the same v "
            f"as for A.{above}",
            "formula": f"{b} − {factor}(vᵀ{b})v",
            "setting": f"b{K} = {given_b} − {number}(vᵀ{b}){{padded#}}",
        },
    }


def _exceptions(book: BookNotation, k: int) -> Mapping[str, Callable[[Run], Fields]]:
    K, general = subscript(k), _update_words("as it is", k)

    def is_identity(s: Run) -> bool:
        return not s.plain(f"mirror{k}").any()

    def plainly(what: str, *worked: str) -> Fields:
        return {
            "what": what,
            "formula": "",
            "numbers": "",
            "setting": "",
            "steps": [],
            "worked": [*worked],
        }

    def alpha(s: Run) -> Fields:
        first, value = s.plain(f"a{k}")[k - 1, 0], s.problem.plan[f"alpha{k}"].rule(s)[0, 0, 0]
        is_by_rule = book.alpha_sign < 0 and (value <= 0 if first >= 0 else value > 0)
        return {} if is_by_rule else {"formula": "−‖$a‖" if value < 0 else "+‖$a‖"}

    def v(s: Run) -> Fields:
        if book.scaling == "as it is":
            return {}
        if not s.plain(f"normal{k}").any():
            return plainly("$a = {a#} needs no reflection. Which v does your book take then?")
        is_by_rule = s.plain(f"sign{k}")[0, 0] == (
            -1 if book.sign == "minus" or s.plain(f"a{k}")[k - 1, 0] < 0 else 1
        )
        return {} if is_by_rule else {"formula": ""}

    def beta(s: Run) -> Fields:
        why = "$a = {a#} needs no reflection. For which β is I − βvvᵀ the identity?"
        return plainly(why) if is_identity(s) else {}

    def update(name: str) -> Callable[[Run], Fields]:
        def fields(s: Run) -> Fields:
            if is_identity(s):
                same = f"{name}{K} = {after_label(name, k - 1)} = {{{name}#}}"
                return plainly("Here $H = I, so nothing changes.", *[same] * (name in "Ab"))
            return general[name] if book.scaling == "unit" and not has_unit_length(s, k) else {}

        return fields

    return {"alpha": alpha, "v": v, "beta": beta} | {name: update(name) for name in general}
