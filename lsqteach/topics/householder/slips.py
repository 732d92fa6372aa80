"""For the tutor: the slips of one Householder step, each as a wrong formula with a sentence."""

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.topics.factorisation.solution import negative_square, signed_squares
from lsqteach.topics.factorisation.stages import Stages
from lsqteach.tutor.batch import axis, below, column, entry, lengths, ratio, replaced
from lsqteach.tutor.calculation import Run
from lsqteach.tutor.description import Rule, Slip

_WORDS = {
    "norm-squared": (
        "aᵀa in place of ‖a‖",
        "{it} comes from α = ±aᵀa, for a = {a#}. That is the square of the length. Take its root.",
    ),
    "whole-column": (
        "entries above the diagonal taken into a",
        "{it} comes from the whole of column #. In step #, a starts on the diagonal: the entries "
        "above it belong neither in a nor in ‖a‖.",
    ),
    "stale-column": (
        "a taken from the original A",
        "{it} comes from column # of the original A. That column has been reflected since: take a "
        "from your latest matrix.",
    ),
    "alpha-everywhere": (
        "α added to every entry of a",
        "{it} comes from adding α to every entry of a = {a#}. In v = a + αe, e is (1, 0, …), so "
        "only the first entry changes.",
    ),
    "first-entry-replaced": (
        "α in place of a₁, not added to it",
        "{it} comes from putting α in place of the first entry of a = {a#}. The first entry of v "
        "is the sum a₁ + α.",
    ),
    "sign-zero": (
        "sign(0) taken as 0",
        "{it} comes from α = sign(0)‖a‖ = 0, for a = {a#}. Then v = a, and the reflector only "
        "takes a to −a. When a₁ = 0, take the sign as +1.",
    ),
    "not-normalised": (
        "v used as if it had length 1",
        "{it} treats v as if it had length 1. H = I − 2uuᵀ needs u = v/‖v‖; with v itself, it is "
        "I − 2vvᵀ/vᵀv.",
    ),
    "divided-by-norm": (
        "2vvᵀ divided by ‖v‖ in place of vᵀv",
        "{it} comes from I − 2vvᵀ/‖v‖. As v stands twice in vvᵀ, divide by ‖v‖² = vᵀv.",
    ),
    "normalised-twice": (
        "v normalised twice",
        "{it} has v divided by its length twice. Take u = v/‖v‖ and I − 2uuᵀ, or else "
        "I − 2vvᵀ/vᵀv.",
    ),
    "missing-two": (
        "the 2 left out of I − 2uuᵀ",
        "{it} comes from I − uuᵀ, which only projects onto the hyperplane. A reflection goes "
        "twice as far: I − 2uuᵀ = I − 2vvᵀ/vᵀv.",
    ),
    "inner-product": (
        "uᵀu in place of uuᵀ",
        "{it} comes from uᵀu, which is the number 1. H needs uuᵀ, the matrix of all u(i)u(j).",
    ),
    "ones-for-identity": (
        "a matrix of ones in place of I",
        "{it} comes from subtracting 2uuᵀ from a matrix of ones. I has ones on its diagonal only, "
        "and zeros elsewhere.",
    ),
    "first-column-only": (
        "only the working column reflected",
        "{it} comes from reflecting column # alone. The same H acts on every column to the right "
        "of it, and on b if there is one.",
    ),
    "wrong-sign-of-diagonal": (
        "the wrong sign on the diagonal",
        "{it} has a diagonal entry # whose sign does not fit the rest of row #. With "
        "v = a + αe, a goes to −αe. With v = a − αe, it goes to αe.",
    ),
    "first-entry-scaled": (
        "only the first entry of v scaled",
        "{it} comes from writing 1 for the first entry and keeping the others. That changes the "
        "direction of v. Divide every entry by the first.",
    ),
    "beta-before-scaling": (
        "β taken from v before it was scaled",
        "{it} comes from the β of v before it was divided by its first entry. In β = 2/vᵀv, take "
        "the same v as in I − βvvᵀ.",
    ),
}
_OF_ONE_ENTRY = ("first-entry-replaced", "wrong-sign-of-diagonal")


def step_slips(stages: Stages, k: int) -> dict[str, list[Slip]]:
    """By the quantity whose formula each one replaces."""
    m, i = stages.m, k - 1
    I, block = np.eye(m)[None], below(below(np.ones((1, m, m)), i).mT, i)

    def at(name: str) -> Rule:
        return lambda s: s[f"{name}{k}"]

    M, a, shift, normal, v, vtv, vvt, uut, vtc = map(
        at, ["before", "a", "shift", "normal", "v", "vtv", "vvt", "uut", "vtc"]
    )

    def slip(name: str, rule: Rule, **also: Rule) -> Slip:
        title, advice = _WORDS[name]
        others = {f"{other}{k}": its_rule for other, its_rule in also.items()}
        one = name in _OF_ONE_ENTRY
        return Slip(name, title, advice.replace("#", str(k)), rule, also=others, of_one_entry=one)

    def whole(s: Run) -> Matrix:
        return column(M(s), i)

    def with_original(s: Run) -> Matrix:
        return replaced(
            stages.before(s, k), slice(i, m), slice(i, None), stages.before(s, 1)[:, i:, i:]
        )

    def turned_diagonal(s: Run) -> Matrix:
        right = s.problem.plan[f"after{k}"].rule(s)
        return replaced(right, i, i, -entry(right, i, i))

    def one_column(s: Run) -> Matrix:
        right = s.problem.plan[f"reflected{k}"].rule(s)
        return replaced(M(s), slice(None), i, column(right, i))

    def sign_zero(s: Run) -> Matrix:
        return s[f"norm{k}"] * (abs(entry(a(s), i)) > 1e-9 * s[f"norm{k}"])

    def with_factor(factor: Rule) -> dict[str, Rule]:
        """In place of β = 2/vᵀv, wherever it may be written."""
        return {"H": lambda s: I - factor(s) * vvt(s), "w": lambda s: factor(s) * vtc(s)}

    factors: dict[str, Rule] = {
        "not-normalised": lambda s: np.full((1, 1, 1), 2.0),
        "divided-by-norm": lambda s: ratio(2, s[f"vnorm{k}"]),
        "normalised-twice": lambda s: ratio(2, vtv(s) ** 2),
        "missing-two": lambda s: ratio(1, vtv(s)),
    }
    is_house = stages.book.scaling == "first entry 1"
    if is_house:
        factors = {"beta-before-scaling": lambda s: ratio(2, lengths(normal(s)) ** 2)} | factors
    blocks = [block, np.ones((1, m, m))][: 1 + (i > 0)]
    slips = {
        "norm": [slip("norm-squared", at("ata"))],
        "ata": [negative_square(lambda s: signed_squares(a(s)))],
        "vtv": [negative_square(lambda s: signed_squares(v(s)))],
        "alpha": [slip("sign-zero", sign_zero)],
        "v": [
            slip("alpha-everywhere", lambda s: a(s) + below(shift(s) * np.ones((1, m, 1)), i)),
            slip("first-entry-replaced", lambda s: replaced(a(s), i, 0, shift(s))),
        ],
        "beta": [slip(name, factor, **with_factor(factor)) for name, factor in factors.items()],
        "u": [slip("not-normalised", v), slip("normalised-twice", lambda s: ratio(v(s), vtv(s)))],
        "H": [
            slip("missing-two", lambda s: I - uut(s)),
            *(slip(name, with_factor(factor)["H"]) for name, factor in factors.items()),
            *(slip("inner-product", lambda s, X=X: I - 2 * X) for B in blocks for X in (B * I, B)),  # type: ignore[misc]
            *(
                slip("ones-for-identity", lambda s, B=B: np.maximum(I, B) - 2 * uut(s))  # type: ignore[misc]
                for B in blocks
            ),
        ],
        "reflected": [slip("first-column-only", one_column)],
        "after": [slip("wrong-sign-of-diagonal", turned_diagonal)],
    }
    if is_house:
        slips["v"].append(slip("first-entry-scaled", lambda s: replaced(normal(s), i, 0, 1.0)))
    if i > 0:
        slips["ata"].insert(0, slip("whole-column", lambda s: lengths(whole(s)) ** 2))
        slips["a"] = [
            slip("whole-column", whole),
            slip("whole-column", whole, v=lambda s: a(s) + shift(s) * axis(m, 0)),
            slip("stale-column", lambda s: below(column(s["A"], i), i)),
            slip("stale-column", lambda s: below(column(s["A"], i), i), before=with_original),
        ]
    return slips
