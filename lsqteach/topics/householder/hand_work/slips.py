"""The slips that hand work is searched for, and the ways in which each is made."""

from dataclasses import dataclass

TITLES = {  # when several fit, the first of them gives its name
    "norm-squared": "aᵀa in place of ‖a‖",
    "whole-column": "entries above the diagonal taken into a",
    "stale-column": "a taken from the original A",
    "alpha-everywhere": "α added to every entry of a",
    "first-entry-replaced": "α in place of a₁, not added to it",
    "sign-zero": "sign(0) taken as 0",
    "not-normalised": "v used as if it had length 1",
    "divided-by-norm": "2vvᵀ divided by ‖v‖ in place of vᵀv",
    "normalised-twice": "v normalised twice",
    "missing-two": "the 2 left out of I − 2uuᵀ",
    "inner-product": "uᵀu in place of uuᵀ",
    "ones-for-identity": "a matrix of ones in place of I",
    "first-column-only": "only the working column reflected",
    "wrong-sign-of-diagonal": "the wrong sign on the diagonal",
    "b-not-reflected": "b not reflected",
    "transposed-Q": "Qᵀ given as Q",
    "incomplete": "no answer given",
    "arithmetic": "a slip in the arithmetic",
}


@dataclass(frozen=True)
class Slip:
    name: str
    way: str = ""
    step: int = 0  # 0 is every step, or the end of the calculation

    def at(self, k: int) -> bool:
        return self.step in (0, k)

    @property
    def reaches_up(self) -> bool:
        """Whether it changes the rows that earlier steps have finished."""
        return self.way.startswith("in a") or self.way.endswith("padded")


NO_SLIP = Slip("")
IN_ANY_STEP = (
    Slip("norm-squared"),
    Slip("alpha-everywhere"),
    Slip("first-entry-replaced"),
    Slip("sign-zero"),
    Slip("not-normalised", "in u"),
    Slip("not-normalised", "in H"),
    Slip("divided-by-norm"),
    Slip("normalised-twice", "in u"),
    Slip("normalised-twice", "in H"),
    Slip("missing-two"),
    Slip("inner-product", "from the diagonal"),
    Slip("inner-product", "from every entry"),
    Slip("ones-for-identity"),
    Slip("first-column-only"),
    Slip("wrong-sign-of-diagonal"),
)
IN_LATER_STEPS = (
    Slip("whole-column", "in the norm"),
    Slip("whole-column", "in a"),
    Slip("whole-column", "in a, with α on top"),
    Slip("stale-column"),
    Slip("stale-column", "with the other columns"),
    Slip("inner-product", "from the diagonal, padded"),
    Slip("inner-product", "from every entry, padded"),
    Slip("ones-for-identity", "padded"),
)
AT_THE_END = (
    Slip("b-not-reflected"),
    Slip("b-not-reflected", "in x"),
    Slip("transposed-Q"),
    Slip("transposed-Q", "and used"),
)
