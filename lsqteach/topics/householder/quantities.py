"""For the tutor: the quantities of one Householder step. v, u and H have their full size.

The words are the lessons'. A book's notation decides the usual sign and the v that is shown, and
every sign and every multiple is right in each.
"""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.topics.factorisation.stages import (
    Stages,
    after,
    after_label,
    without_roundoff,
    written_out,
)
from lsqteach.topics.householder.book_words import has_unit_length
from lsqteach.topics.householder.mirror_effect import wrong_mirror
from lsqteach.topics.householder.slips import step_slips
from lsqteach.tutor.batch import axis, below, column, entry, lengths, ratio, replaced
from lsqteach.tutor.calculation import Run
from lsqteach.tutor.description import Part, Quantity, Rule
from lsqteach.tutor.freedoms import any_multiple, either_sign
from lsqteach.wording import subscript

SKIP = 0  # beside the signs +1 and −1 of α: a finished column is left alone
_OTHER_SIGNS = {
    "minus": "a minus sign",
    "plus": "a plus sign",
    "cancelling": "the sign opposite to that of its first entry, or − if that is 0",
}
_SCALED = ("vtv", "vnorm", "beta", "vvt", "vtc", "w")  # these change with the multiple of v
SHOWN_BY = ("alpha", "v", *_SCALED, "u", "uut", "utc", "H", "A", "b")


def step_quantities(stages: Stages, k: int) -> Iterator[Quantity]:
    m, n, i, K = stages.m, stages.n, k - 1, subscript(k)
    width, I, e = n + stages.has_b, np.eye(m)[None], axis(m, i)
    slips = step_slips(stages, k)
    section, book = f"Step {k}", stages.book
    is_house = book.scaling == "first entry 1"
    alpha_sign = book.alpha_sign or 1  # who writes an α where the book has none, means ours

    def at(name: str) -> Rule:
        return lambda s: s[f"{name}{k}"]

    M, a, alpha, shift, v, vtv, beta, u, H, w = map(
        at, ["before", "a", "alpha", "shift", "v", "vtv", "beta", "u", "H", "w"]
    )

    def is_noise(s: Run) -> bool:
        """The column was finished, so with the cancelling sign v may point anywhere."""
        size = lengths(s["A"])[0, 0, i]
        return bool(i > 0 and 0 < abs(a(s)[0, k:]).max(initial=0) <= min(0.03, 0.01 * size))

    def quantity(
        name: str, rule: Rule, shape: tuple[int, int] = (1, 1), label: str = "", **more: Any
    ) -> Quantity:
        for text in ("what", "numbers", "one_entry"):
            more[text] = more.get(text, "").replace("#", str(k))
        more["steps"] = [f"{other}{k}" for other in more.get("steps", ())]
        more["slips"] = slips.get(name, ())
        return Quantity(
            f"{name}{k}", rule, shape, label, step=k, section=section, is_noise=is_noise, **more
        )

    def sign(s: Run) -> int:
        """That of the written α comes first, and else the book's."""
        first, written = a(s)[0, i, 0], s.written(f"alpha{k}")
        if written:
            first = alpha_sign * written.filled[0, 0]
        usual = 1 if first >= 0 else -1
        if not written:
            usual = {"minus": -1, "plus": 1, "cancelling": -usual}.get(book.sign, usual)
        if not (stages.is_seen(s, k) or f"sign{k}" in s.way.choices):
            return usual
        size = lengths(s["A"])[0, 0, i]
        residue = 1e-12 * size + (i > 0) * min(0.03, 0.01 * size)
        is_finished = abs(a(s)[0, k:]).max(initial=0) <= residue
        return s.choose(f"sign{k}", (usual, -usual, SKIP) if is_finished else (usual, -usual))

    def other_sign(s: Run) -> dict[str, Any]:
        """The formula for an α that does not have the sign of a₁."""
        is_usual = (s.plain(f"sign{k}")[0, 0] > 0) == (a(s)[0, i, 0] >= 0)
        if is_usual and book.sign not in ("plus", "minus"):
            return {}
        return {"formula": f"{{sign{k}:plus}}‖a‖"}

    def normal(s: Run) -> Matrix:
        """a + αe. Golub and Van Loan find a first entry that would cancel in another way."""
        found = without_roundoff(a(s) + shift(s) * e, a(s)) * abs(sign(s))
        if is_house and not s.has(f"alpha{k}") and sign(s) * a(s)[0, i, 0] < 0:
            first = ratio(-s[f"sigma{k}"], entry(a(s), i) - shift(s))
            return s.route(replaced(a(s), i, 0, first), found)
        return found

    def has_beta_0(s: Run) -> bool:
        """Whether H = I is written as v = e with β = 0, where the lessons have v = 0."""
        its_v, its_beta = s.written(f"v{k}"), s.written(f"beta{k}")
        if not (is_house or (its_beta and not its_beta.filled.any())):
            return False
        is_on_axis = not its_v or (its_v.filled[i, 0] and not its_v.filled[k:].any())
        return bool(is_on_axis) and not s.plain(f"normal{k}").any()

    def direction(s: Run) -> Matrix:
        found = e if has_beta_0(s) else s[f"normal{k}"]
        if s.has(f"v{k}"):
            return found
        divisors = {"as it is": 1.0, "first entry 1": entry(found, i), "unit": lengths(found)}
        if s.has(*(f"{name}{k}" for name in _SCALED)):
            scaling = s.choose(f"multiple{k}", tuple(dict.fromkeys([book.scaling, *divisors])))
        else:  # then no mark depends on it
            scaling = book.scaling if s.is_shown else "as it is"
        return found if scaling == "as it is" else ratio(found, np.asarray(divisors[scaling]))

    def unit(s: Run) -> Matrix:
        """Where only uᵀc shows u, it may be that of −v."""
        is_open = s.has(f"utc{k}") and not s.has(f"u{k}", f"v{k}")
        return ratio(v(s), s[f"vnorm{k}"]) * (s.choose(f"way{k}", (1, -1)) if is_open else 1)

    def unless_identity(rule: Rule, otherwise: Matrix | float = 0.0) -> Rule:
        return lambda s: 0 * rule(s) + otherwise if has_beta_0(s) else rule(s)

    def takes_as_unit(s: Run) -> bool:
        """The book does not divide by a vᵀv that is 1 but for rounding. The true value does."""
        is_by_book = book.scaling == "unit" and s.calculation.carried and not s.has(f"beta{k}")
        return is_by_book and has_unit_length(s, k)

    def remark(s: Run) -> str:
        if book.sign in _OTHER_SIGNS or sign(s) * a(s)[0, i, 0] >= 0 or not a(s)[0, k:].any():
            return ""
        return book.lettered(
            f"A sign that you chose{' for α' * abs(book.alpha_sign)} is allowed, but unstable. The "
            "first entry of v is then a difference, which cancels digits when $a lies near the "
            "axis."
        )

    def remark_on_v(s: Run) -> str:
        if book.scaling == "unit" and v(s).any() and not has_unit_length(s, k):
            return book.lettered(
                "Any multiple of v gives the same reflector. But $H = $reflector holds only for "
                "a v of length 1, and yours has another length."
            )
        return remark(s)

    def rest(s: Run) -> Matrix:
        return M(s) * (np.arange(width) >= i)

    def reflector(s: Run) -> Matrix:
        vvt = s[f"vvt{k}"]
        divided, by_u = I - 2 * ratio(vvt, vtv(s)), I - 2 * s[f"uut{k}"]
        if takes_as_unit(s):
            return s.route(I - 2 * vvt, divided, by_u)
        by_beta = I - beta(s) * vvt
        return s.route(by_beta, by_u, divided) if is_house else s.route(divided, by_u, by_beta)

    def weights(s: Run) -> Matrix:
        vtc = s[f"vtc{k}"]
        divided, by_beta = 2 * ratio(vtc, vtv(s)), beta(s) * vtc
        if takes_as_unit(s):
            routes = 2 * vtc, divided
        else:
            routes = (by_beta, divided) if is_house else (divided, by_beta)
        return s.route(*routes, 2 * s.rounded(ratio(vtc, vtv(s))))

    def reflected(s: Run) -> Matrix:
        by_u = M(s) - 2 * s.rounded(u(s) @ s[f"utc{k}"])
        raw = s.route(
            M(s) - v(s) @ w(s), by_u, s.product(H(s), M(s)), M(s) - s.rounded(v(s) @ w(s))
        )
        return without_roundoff(raw, M(s))

    def tidied(s: Run) -> Matrix:
        exact = column(M(s), i) - below(column(M(s), i), i) - shift(s) * e
        return written_out(s, s[f"reflected{k}"], M(s), i, exact, i)

    def untouched(s: Run) -> Matrix:
        return (np.arange(m) < i)[:, None] | (np.arange(width) < i)

    rows = range(i, m)
    vector = [Part(rows, around=np.zeros((m, 1))), Part(range(m))][: 1 + (i > 0)]
    spans = [range(i, width), range(k, width), range(i, n), range(k, n), range(width), range(n)]
    spans += [range(j, j + 1) for j in range(i, width)]
    row = [Part([0], span) for span in dict.fromkeys(spans) if span]

    def square(around: Matrix) -> list[Part]:
        return [Part(rows, rows, around), Part(range(m), range(m))][: 1 + (i > 0)]

    def by_column(letter: str) -> dict[str, Part]:
        names = {j: [f"a{j + 1}", f"c{j + 1}"] for j in range(i, n)}
        names |= {n: ["b", after("b", i)]} if stages.has_b else {}
        return {
            f"{letter}{number}t{name}": Part([0], [j])
            for j in names
            for name in names[j]
            for number in (k, "")
        }

    old, and_b = after_label("A", i), ", and then with b" * stages.has_b
    mirror = partial(wrong_mirror, k=k)
    yield quantity("before", partial(stages.before, k=k))
    yield quantity(
        "a",
        lambda s: below(column(M(s), i), i),
        (m, 1),
        "a",
        spellings="a x",
        parts=vector,
        what=f"a is column # of {old}, from the diagonal down.",
    )
    yield quantity(
        "ata",
        lambda s: s.product(a(s).mT, a(s)),
        label="aᵀa",
        spellings="a#ta# |a#|2 xtx",
        what="Square the entries of a = {a#}, and add them up.",
        numbers="{a#:squares}",
    )
    yield quantity(
        "norm",
        lambda s: np.sqrt(abs(s[f"ata{k}"])),
        label="‖a‖",
        spellings="|a#| |x#| norma#" + " mu#" * is_house,
    )
    if is_house:
        yield quantity(
            "sigma",
            lambda s: s.product(below(a(s), k).mT, below(a(s), k)),
            label="σ",
            spellings="sigma#",
            has_common_letter=True,
            may_be_tiny=True,
            what="Square the entries of x = {a#} but for the first, and add them up.",
        )
    yield quantity(
        "alpha",
        lambda s: alpha_sign * (sign(s) * s[f"norm{k}"] if sign(s) else -entry(a(s), i)),
        label=f"α{K}",
        spellings="alpha" + " sigma#" * (not is_house),
        role="asked",
        freedom=either_sign(f"alpha{k}"),
        what=f"Take a from column # of {old}, from the diagonal down. Find its length, and give "
        f"that {_OTHER_SIGNS.get(book.sign, 'the sign of its first entry, or + if that is 0')}.",
        formula="sign(a₁)‖a‖",
        exception=other_sign,
        numbers="{sign#:sign}√⟨{a#:squares}⟩",
        steps=["ata"],
        effect=mirror,
    )
    yield quantity("sign", lambda s: np.full((1, 1, 1), sign(s) or -np.sign(a(s)[0, i, 0])))
    yield quantity("shift", lambda s: sign(s) * abs(alpha(s)) if sign(s) else -entry(a(s), i))
    yield quantity("target", lambda s: -shift(s))
    yield quantity("e", lambda s: e[:, i:])
    yield quantity("normal", normal)
    yield quantity("unscaled", lambda s: s[f"normal{k}"][:, i:], may_be_tiny=is_house)
    yield quantity("first", lambda s: entry(s[f"normal{k}"], i), may_be_tiny=is_house)
    yield quantity(
        "v",
        direction,
        (m, 1),
        f"v{K}",
        spellings="v",
        parts=vector,
        role="asked",
        freedom=any_multiple(f"v{k}"),
        is_direction=True,
        remark=remark_on_v,
        what="Add α to the first entry of a, and keep the other entries. If your book has "
        "v = a − αe, subtract it.",
        formula="a + αe",
        numbers="{a#} + {shift#}{e#}",
        one_entry="Start from entry {i} of a = {a#}. Is α added to this entry, or not?",
        effect=mirror,
    )
    yield quantity("mirror", unless_identity(v))
    yield quantity(
        "vtv",
        lambda s: s.product(v(s).mT, v(s)),
        label="vᵀv",
        spellings="v#tv# |v#|2",
        is_sum=True,
        what="Square the entries of v, and add them up.",
        numbers="{v#:squares}",
    )
    yield quantity("vnorm", lambda s: np.sqrt(abs(vtv(s))), label="‖v‖", spellings="|v#| normv#")
    yield quantity(
        "beta",
        unless_identity(lambda s: ratio(2, vtv(s))),
        label=f"β{K}",
        spellings="beta tau# 2/v#tv#",
        may_be_tiny=is_house,
        has_common_letter="beta" not in book.asked,
        what="Divide 2 by vᵀv.",
        formula="⟨2÷vᵀv⟩",
        numbers="⟨2÷{vtv#}⟩",
        steps=["vtv"],
    )
    yield quantity(
        "u",
        unless_identity(unit),
        (m, 1),
        f"u{K}",
        spellings="u",
        parts=vector,
        freedom=either_sign(f"u{k}"),
        what="Divide each entry of v by ‖v‖.",
        formula="⟨v÷‖v‖⟩",
        numbers="⟨1÷√⟨{vtv#}⟩⟩{v#}",
        steps=["vtv"],
        effect=mirror,
    )
    for letter, of in (("v", v), ("u", u)):
        yield quantity(
            f"{letter}{letter}t",
            lambda s, of=of: of(s) @ of(s).mT,  # type: ignore[misc]
            (m, m),
            f"{letter}{letter}ᵀ",
            spellings=f"{letter}#{letter}#t" + " v#v#t/v#tv#" * (letter == "u"),
            parts=square(0 * I[0]),
            what=f"Multiply each entry of {letter} by each.",
        )
    yield quantity(
        "H",
        unless_identity(reflector, I),
        (m, m),
        f"H{K}",
        spellings="H P# F# H#t Hhat#",
        parts=square(I[0]),
        what="Subtract 2vvᵀ/vᵀv from the identity matrix.",
        formula="I − ⟨2vvᵀ÷vᵀv⟩",
        numbers="I − ⟨2÷{vtv#}⟩{vvt#}",
        steps=["vtv"],
        effect=mirror,
    )
    for letter, of in (("v", v), ("u", u)):
        yield quantity(
            f"{letter}tc",
            lambda s, of=of: s.product(of(s).mT, rest(s)),  # type: ignore[misc]
            (1, width),
            f"{letter}ᵀc",
            spellings=f"{letter}#tc {letter}#tA {letter}#tA{i or ''} {letter}#ta",
            parts=row,
            entries=by_column(letter),
            is_sum=letter == "v",
            size=lambda s, of=of: lengths(of(s)) * lengths(M(s)),  # type: ignore[misc]
            what=f"Find the inner product of {letter} with each column c of {old}{and_b}."
            + " Start in row # and column #." * (i > 0),
            numbers=f"{{{letter}#:T}}{{block#}}",
        )
    yield quantity("block", lambda s: M(s)[:, i:, i:])
    yield quantity(
        "w",
        unless_identity(weights),
        (1, width),
        "wᵀ",
        spellings="w w#t 2v#tc/v#tv#",
        has_common_letter=True,
        parts=row,
        size=lambda s: ratio(lengths(M(s)), lengths(v(s))),
        what="Divide twice each inner product by vᵀv.",
        formula="⟨2vᵀc÷vᵀv⟩",
        numbers="⟨2÷{vtv#}⟩{vtc#}",
        steps=["vtc", "vtv"],
    )
    yield quantity("reflected", reflected)
    yield quantity("after", tidied)

    above, given = " The rows above stay." * (i > 0), f"{{{after('A', i)}}}"
    blocks = [Part(range(j, m), range(j, n)) for j in (0, i, k) if j < min(m, n)]
    shared = {
        "section": section,
        "steps": [f"vtc{k}", f"w{k}"],
        "remark": remark,
        "is_noise": is_noise,
    }
    for_A = {
        "parts": list({part.shape: part for part in blocks}.values()),
        "what": f"From row {k} down, each column c of {old} becomes c − (2vᵀc/vᵀv)v.{above}",
        "formula": f"{old} − ⟨2÷vᵀv⟩v(vᵀ{old})",
        "setting": f"A{K} = {given} − ⟨2÷{{vtv{k}}}⟩{{padded{k}}}({{padded{k}:T}}{old})",
        "worked": [f"A{K} = {old} − vwᵀ = {given} − {{padded{k}}}{{weights{k}}} = {{A{k}}}"],
    }
    for_b = {
        "parts": [Part(range(m)), Part(rows)][: 1 + (i > 0)],
        "what": f"From row {k} down, b becomes b − (2vᵀb/vᵀv)v, with the same v as for A.{above}",
        "formula": f"{after_label('b', i)} − ⟨2vᵀb÷vᵀv⟩v",
        "setting": f"b{K} = {{{after('b', i)}}} − ⟨2vᵀb÷{{vtv{k}}}⟩{{padded{k}}}",
        "numbers": f"{{{after('b', i)}}} − {{w{k}[0,{n - i}]}}{{padded{k}}}",
    }
    yield quantity("padded", v)
    yield quantity("weights", lambda s: w(s)[:, :, :n])
    yield from stages.results(k, untouched, shared | for_A, shared | for_b)
