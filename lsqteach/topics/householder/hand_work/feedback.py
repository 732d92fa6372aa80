"""What to tell a student about a mistake: with their own numbers, and without the right answer."""

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.topics.householder.hand_work.search import Agreement, is_unstable
from lsqteach.topics.householder.hand_work.slips import TITLES, Slip
from lsqteach.topics.householder.hand_work.work import Quantity, Work
from lsqteach.topics.householder.hand_work.work_text import kind_and_step, label
from lsqteach.tutor.rounding_samples import FAITHFUL
from lsqteach.view.text.numbers import number_text
from lsqteach.wording import subscript

_ADVICE = {
    "norm-squared": "{it} comes from α = ±aᵀa{for_a}. That is the square of the length. "
    "Take its root.",
    "whole-column": "{it} comes from the whole of column {k}. In step {k}, a starts on the "
    "diagonal: the entries above it belong neither in a nor in ‖a‖.",
    "stale-column": "{it} comes from column {k} of the original A. That column has been reflected "
    "since: take a from the matrix after step {before}.",
    "alpha-everywhere": "{it} comes from adding α to every entry of {a}. In v = a + αe, "
    "e is (1, 0, …), so only the first entry changes.",
    "first-entry-replaced": "{it} comes from putting α in place of the first entry of {a}. "
    "The first entry of v is the sum a₁ + α.",
    "sign-zero": "{it} comes from α = sign(0)‖a‖ = 0{for_a}. Then v = a, and the mirror only turns "
    "a round. When a₁ = 0, take the sign as +1.",
    "not-normalised": "{it} treats v as if it had length 1. H = I − 2uuᵀ needs u = v/‖v‖; "
    "with v itself, it is I − 2vvᵀ/vᵀv.",
    "divided-by-norm": "{it} comes from I − 2vvᵀ/‖v‖. As v stands twice in vvᵀ, divide by "
    "‖v‖² = vᵀv.",
    "normalised-twice": "{it} has v divided by its length twice. Take u = v/‖v‖ and I − 2uuᵀ, or "
    "else I − 2vvᵀ/vᵀv.",
    "missing-two": "{it} comes from I − uuᵀ, which only projects onto the mirror. A reflection "
    "goes as far again: I − 2uuᵀ.",
    "inner-product": "{it} comes from uᵀu, which is the number 1. H needs uuᵀ, the matrix with "
    "the entries uᵢuⱼ.",
    "ones-for-identity": "{it} comes from subtracting 2uuᵀ from a matrix of ones. I has ones on "
    "its diagonal only, and zeros elsewhere.",
    "first-column-only": "{it} comes from reflecting column {k} alone. The same H acts on every "
    "column to the right of it{and_b}.",
    "wrong-sign-of-diagonal": "{it} has the sign of diagonal entry {k} at odds with the rest of "
    "row {k}. With v = a + αe, a goes to −αe, not to +αe.",
    "b-not-reflected": "{it} comes from the original b. Each reflection of A must be applied to b "
    "too: the system to solve is R₁x = Q₁ᵀb.",
    "transposed-Q": "{it} comes from multiplying the reflections in the order of the sweep, "
    "⋯H₂H₁. That product is Qᵀ, and Q = H₁H₂⋯.",
}
_SOURCES = {
    "alpha": "Square the entries of {a}, add them up, and take the root.",
    "v": "v is {a} with α added to its first entry.",
    "u": "Divide each entry of v by ‖v‖.",
    "H": "Work it out again from I − 2uuᵀ.",
    "A": "Each column c, from row {k} down, becomes c − (2vᵀc/vᵀv)v. The rows above stay.",
    "b": "From row {k} down, b becomes b − (2vᵀb/vᵀv)v. The rows above stay.",
    "R": "R is A after the last reflection.",
    "Q": "Q is the product H₁H₂⋯ of the reflections, each at its full size.",
    "Qtb": "Qᵀb is b after the last reflection.",
    "x": "Solve R₁x = Q₁ᵀb again, from the bottom row up.",
}


def where_it_is(work: Work, name: str) -> str:
    count = list(work.quantities).index(name)
    before = {0: "", 1: f" {label(next(iter(work.quantities)))} is right."}
    return f"The first mistake is in {label(name)}." + before.get(count, " All before it is right.")


def what_it_is(work: Work, right: Agreement, slips: list[Slip]) -> str:
    """The slip, and any others that give the same numbers."""
    assert right.miss
    quantity = work.quantities[right.miss.name]
    kind, k = kind_and_step(quantity.name)
    if not slips:
        source = _SOURCES[kind].format(a=_column(work, right, k), k=k)
        return f"{entries_off(quantity, right.miss.off)} No common slip explains it. {source}"
    slip, at = slips[0], slips[0].step or k or 1
    a = _column(work, right, at)
    text = _ADVICE[slip.name].format(
        it=_yours(quantity),
        k=max(at, 2) if slip.name.endswith("-column") else at,
        before=max(at - 1, 1),
        a=a,
        for_a="" if a == "a" else f", for {a}",
        and_b="" if work.b is None else ", and on b",
    )
    if slip.step and slip.step != k:
        text = f"The slip is in step {slip.step}. {text}"
    elif not slip.step and slip.name not in ("b-not-reflected", "transposed-Q"):
        text = f"The same slip runs through the steps. {text}"
    if names := list(dict.fromkeys(other.name for other in slips))[1:]:
        others = "; or ".join(f"{TITLES[name]} ({name})" for name in names)
        text += f" That is the slip {slip.name}. The same numbers also come from {others}."
    return text


def _yours(quantity: Quantity) -> str:
    shown = quantity.numbers.shown
    value = f" = {_listed(shown)}" if shown.ndim == 1 and len(shown) <= 6 else ""
    return f"Your {label(quantity.name)}{value}"


def _listed(v: Matrix) -> str:
    entries = ", ".join(number_text(x, 9) for x in v)
    return entries if len(v) == 1 else f"({entries})"


def _column(work: Work, right: Agreement, k: int) -> str:
    """The working column, with its numbers if the student has them before their eyes."""
    if k != 1 and f"A{k - 1}" not in work.quantities:
        return "a"
    matrix = right.states[0].M[FAITHFUL] if k == 1 else work.quantities[f"A{k - 1}"].numbers.shown
    return f"a = {_listed(matrix[k - 1 :, k - 1])}"


def entries_off(quantity: Quantity, off: Matrix) -> str:
    shown, name = quantity.numbers.shown, label(quantity.name)
    if shown.size == 1:
        return f"Your {name} = {_listed(shown.ravel())} is off."
    if quantity.name == "Q" and off.shape[0] < off.shape[1]:
        return f"Your Q has {len(off)} rows, and needs as many as A has."
    places = np.argwhere(off)
    # Back substitution starts at the bottom, and a reflection goes column by column.
    index = max(map(tuple, places)) if quantity.name == "x" else min(map(tuple, places), key=_down)
    place = f"Entry {index[0] + 1}"
    if off.ndim == 2:
        place = f"The entry in row {index[0] + 1}, column {index[1] + 1}"
    more = {1: "", 2: ", and so is one more"}.get(
        len(places), f", and so are {len(places) - 1} more"
    )
    return f"{place} of your {name}, {number_text(shown[index], 9)}, is off{more}."


def _down(index: tuple[int, ...]) -> tuple[int, ...]:
    return index[::-1]


def what_follows(name: str, next_wrong: str | None) -> str:
    if next_wrong is None:
        return f"The later work follows rightly from your {label(name)}."
    return (
        f"The later work does not all follow from your {label(name)}: "
        f"there is another mistake in {label(next_wrong)}."
    )


def right_all_the_same(name: str) -> str:
    return f"The later work is right all the same, so perhaps you only miscopied {label(name)}."


def remarks(work: Work, right: Agreement) -> tuple[str, ...]:
    """What is not wrong, and still worth a word."""
    said = []
    agreed = [name for name in work.quantities if name in right.exact]
    for k, (state, sign) in enumerate(zip(right.states[:-1], right.signs, strict=False), 1):
        shown = {f"v{k}", f"u{k}", f"H{k}", f"A{k}", f"b{k}"} & set(agreed)
        if shown and is_unstable(state, sign):
            said.append(k)
    notes = [_unstable(said)] if said else []
    for name in agreed:
        written, exact = work.quantities[name].values, right.exact[name]
        is_drifting = abs(written - exact).max() > 0.05 * abs(exact).max() + 5 * work.unit
        if work.unit and is_drifting and kind_and_step(name)[0] in ("A", "b", "R", "Qtb", "x"):
            return (
                *notes,
                f"Your {label(name)} is well away from the unrounded result. Rounding to so few "
                "decimals can do that here, and it can hide a small slip too. Keep more decimals, "
                "or write down more of the steps.",
            )
    return tuple(notes)


def _unstable(steps: list[int]) -> str:
    names = " and ".join(f"α{subscript(k)}" for k in steps)
    return (
        f"The sign that you chose for {names} is allowed, but unstable. The first entry of v is "
        "then a difference, which cancels digits when a lies near the axis."
    )
