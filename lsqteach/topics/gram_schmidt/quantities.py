"""For the tutor: the quantities of Gram-Schmidt, classical or modified, and their slips."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.topics.factorisation.factors import FinalFactors, not_orthonormal
from lsqteach.topics.factorisation.solution import negative_square, signed_squares
from lsqteach.topics.factorisation.stages import without_roundoff
from lsqteach.tutor.batch import column, lengths, ratio, side_by_side, stacked
from lsqteach.tutor.calculation import Run
from lsqteach.tutor.description import Effect, Quantity, Rule, Slip
from lsqteach.tutor.effects import check_table, numbered
from lsqteach.tutor.freedoms import any_multiple, either_sign, multiple
from lsqteach.wording import subscript

_WORDS = {
    "not-normalised": (
        "a vector used as if it had length 1",
        "{it} treats a remainder q̃ as if it had length 1. Divide it by its length first, "
        "q = q̃/‖q̃‖, or else divide the inner product by q̃ᵀq̃.",
    ),
    "projected-on-a": (
        "a projection onto a column of A in place of its q",
        "{it} comes from projecting onto an original column of A. Those need not be orthogonal "
        "or of length 1: project onto the q's that you have found.",
    ),
    "projection-added": (
        "a projection added, not subtracted",
        "{it} comes from adding a projection to column #. Subtract it, so that the remainder is "
        "orthogonal to the earlier q's.",
    ),
    "projection-left-out": (
        "a projection left out",
        "{it} comes from leaving a projection out. Subtract from column # its projection onto "
        "every earlier q.",
    ),
    "norm-of-a": (
        "the length of the column in place of ‖q̃‖",
        "{it} comes from the length of column # of A. Take the length of the remainder "
        "q̃#, after the projections are subtracted.",
    ),
    "signs-disagree": (
        "q and its r with opposite signs",
        "{it} belongs to a q# that has the wrong sign for your r##. Either sign will do, "
        "but r##q# must be the remainder. If you change the sign of one, change the other too.",
    ),
    "norm-squared": (
        "q̃ᵀq̃ in place of ‖q̃‖",
        "{it} comes from q̃ᵀq̃, which is the square of the length. Take its root.",
    ),
}


def _slip(k: int, name: str, rule: Rule) -> Slip:
    title, advice = _WORDS[name]
    return Slip(name, title, advice.replace("#", subscript(k)), rule)


def _a(s: Run, k: int) -> Matrix:
    return column(s["A"], k - 1)


def _facing(s: Run, j: int) -> Matrix:
    """+1 if the student's q points along their v, and −1 if against it."""
    return np.where(s[f"q{j}"].mT @ s[f"v{j}"] < 0, -1, 1)


def _projection(j: int, k: int, m: int, role: Any) -> Iterator[Quantity]:
    """Of column k on q_j: its coefficient, and what is left of the column after it."""
    J, K, q, v = subscript(j), subscript(k), f"q{j}", f"v{j}"

    def so_far(s: Run) -> Matrix:
        return s[f"left{k}{j - 1}"] if j > 1 else _a(s, k)

    def by_v(s: Run, X: Matrix) -> Matrix:
        return s.rounded(s.product(s[v].mT, X))

    def size(s: Run) -> Matrix:
        return lengths(_a(s, k))

    def left(s: Run) -> Matrix:
        share = s.rounded(s[f"share{j}{k}"], may_vanish=True)  # of a v that was scaled up
        along_q, along_v = s[f"r{j}{k}"] * s[q], share * s[v]
        return so_far(s) - s.route(along_q, s.rounded(along_q), along_v, s.rounded(along_v))

    shared: dict[str, Any] = {"step": k, "section": f"Column {k}"}
    yield Quantity(
        f"r{j}{k}",
        lambda s: s.route(
            s.product(s[q].mT, _a(s, k)),
            s.product(s[q].mT, so_far(s)),
            _facing(s, j) * ratio(by_v(s, _a(s, k)), s[f"length{j}"]),
        ),
        label=f"r{J}{K}",
        spellings=f"q{j}ta{k} a{k}tq{j} q{j}a{k} a{k}q{j}",
        role=role,
        size=size,
        slips=[
            _slip(k, "not-normalised", lambda s: s[v].mT @ _a(s, k)),
            _slip(k, "projected-on-a", lambda s: _a(s, j).mT @ _a(s, k)),
            _slip(k, "projected-on-a", lambda s: ratio(_a(s, j).mT @ _a(s, k), lengths(_a(s, j)))),
        ][: 2 + (j > 1)],  # the last is right for a₁
        what=f"Find the inner product of q{J} with column {k} of A.",
        formula=f"q{J}ᵀ𝐚{K}",
        numbers=f"{{q{j}:T}}{{column{k}}}",
        steps=[f"terms{j}{k}"],
        effect=partial(_check_of_remainder, k=k),
        **shared,
    )
    yield Quantity(
        f"terms{j}{k}",
        lambda s: (s[q] * _a(s, k)).mT,
        (1, m),
        "the products",
        what=f"Multiply each entry of q{J} by the same entry of column {k}. Their sum is r{J}{K}.",
        worked=[""],
        **shared,
    )
    yield Quantity(
        f"share{j}{k}",
        lambda s: ratio(
            s.route(by_v(s, _a(s, k)), by_v(s, so_far(s)), by_v(s, _a(s, k))), s[f"vtv{j}"]
        ),
        label=f"q̃{J}ᵀ𝐚{K}/q̃{J}ᵀq̃{J}",
        spellings=f"v{j}ta{k}/v{j}tv{j} c{j}{k}",
        size=lambda s: ratio(size(s), lengths(s[v])),
        what=f"Divide the inner product of q̃{J} and column {k} by that of q̃{J} with itself.",
        **shared,
    )
    yield Quantity(
        f"left{k}{j}",
        left,
        (m, 1),
        f"remainder of column {k} after q{J}",
        spellings=f"v{k}{j} a{k}{j}",
        size=size,
        what=f"Subtract r{J}{K}q{J} from what is left of column {k}.",
        **shared,
    )


def _check_of_remainder(s: Run, k: int) -> Effect | None:
    earlier, v = np.hstack([s.plain(f"q{j}") for j in range(1, k)]), s.plain(f"v{k}")
    products = earlier.T @ v
    products[abs(products) < 0.004 * lengths(v)] = 0
    name, earlier_names = f"q̃{subscript(k)}", numbered("q", k - 1)
    each = "q₁" if k == 2 else "each earlier q"
    caption = (
        f"The remainder {name} must be orthogonal to {each}, so that their inner product is 0. "
        "With your numbers it is not."
    )
    return check_table(
        f"inner product with {name}", products, 0 * products, caption, rows=earlier_names
    )


def _remainder_slips(k: int) -> list[Slip]:
    earlier = range(1, k)

    def minus(term: Any, signs: dict[int, int] | None = None) -> Rule:
        return lambda s: _a(s, k) - sum((signs or {}).get(j, 1) * term(s, j) for j in earlier)

    def right(s: Run, j: int) -> Matrix:
        return s[f"r{j}{k}"] * s[f"q{j}"]

    def on_a(s: Run, j: int) -> Matrix:
        return ratio(_a(s, j).mT @ _a(s, k), lengths(_a(s, j)) ** 2) * _a(s, j)

    def in_turn(s: Run) -> Matrix:
        v = _a(s, k)
        for j in earlier:
            v = v - ratio(_a(s, j).mT @ v, lengths(_a(s, j)) ** 2) * _a(s, j)
        return v

    def unscaled(s: Run, j: int) -> Matrix:
        return (s[f"v{j}"].mT @ _a(s, k)) * s[f"v{j}"]

    def half_scaled(s: Run, j: int) -> Matrix:
        return ratio(unscaled(s, j), s[f"length{j}"])

    def only(j: int, term: Any) -> Rule:
        return minus(lambda s, i: (term if i == j else right)(s, i))

    ways: list[tuple[str, Rule]] = [
        ("not-normalised", minus(unscaled)),
        ("projected-on-a", minus(on_a)),
        ("projected-on-a", in_turn),
        ("projected-on-a", minus(lambda s, j: s[f"r{j}{k}"] * _a(s, j))),
        ("not-normalised", minus(half_scaled)),
        ("projection-added", minus(right, dict.fromkeys(earlier, -1))),
    ]
    for j in earlier:
        ways += [("projection-left-out", minus(right, {j: 0}))]
        if k > 2:
            ways += [("projection-added", minus(right, {j: -1}))]
            ways += [("not-normalised", only(j, unscaled)), ("projected-on-a", only(j, on_a))]
    return [_slip(k, name, rule) for name, rule in ways]


def column_quantities(k: int, m: int, n: int, role: Any) -> Iterator[Quantity]:
    K, v, length = subscript(k), f"v{k}", f"length{k}"
    shared: dict[str, Any] = {"step": k, "section": f"Column {k}"}

    def sign(s: Run) -> int:
        is_seen = s.has(*(f"r{k}{j}" for j in range(k, n + 1)))
        return s.choose(f"sign{k}", (1, -1)) if is_seen else 1

    def remainder(s: Run) -> Matrix:
        return without_roundoff(s[f"left{k}{k - 1}"], _a(s, k)) if k > 1 else _a(s, k)

    def diagonal(s: Run) -> Matrix:
        by_product = ratio(abs(s.product(s[v].mT, _a(s, k))), s[length])
        return sign(s) * s.route(ratio(s[length], abs(s[f"scale{k}"])), by_product)

    def unit(s: Run) -> Matrix:
        by_r = ratio(s[v], abs(s[f"r{k}{k}"] * s[f"scale{k}"]))
        inverse = s.rounded(ratio(1, s[length]))
        q = s.route(ratio(s[v], s[length]), by_r, by_r, ratio(s[v], s[length]), inverse * s[v])
        return sign(s) * np.sign(s[f"scale{k}"]) * q

    def norm_of_a(rule: Rule) -> list[Slip]:
        return [_slip(k, "norm-of-a", rule)] * (k > 1)

    def free_sign(s: Run, q: Matrix) -> Matrix:
        """A written r has settled it."""
        is_settled = s.has(f"r{k}{k}") and s.plain(f"scale{k}")[0, 0] > 0
        return q if is_settled else either_sign(f"q{k}")(s, q)

    def so_far(s: Run) -> Effect | None:
        return not_orthonormal(np.hstack([s.plain(f"q{j + 1}") for j in range(k)]), "qᵢᵀqⱼ")

    yield Quantity(f"column{k}", lambda s: _a(s, k))
    for j in range(1, k):
        yield from _projection(j, k, m, role)
    yield Quantity(f"remainder{k}", remainder, slips=_remainder_slips(k) if k > 1 else (), step=k)
    terms = "".join(f" − r{subscript(j)}{K}q{subscript(j)}" for j in range(1, k))
    yield Quantity(
        v,
        lambda s: s[f"remainder{k}"],
        (m, 1),
        f"q̃{K}",
        spellings="v u# w# y# z# q#tilde q#hat a#tilde",
        role=role if k > 1 else "optional",
        freedom=any_multiple(v),
        is_direction=True,
        unchanged=lambda s: np.array(k == 1),
        size=lambda s: lengths(_a(s, k)) * abs(s[f"scale{k}"]),
        what=f"Subtract from column {k} of A its projection onto each earlier q."
        if k > 1
        else "The first remainder is column 1 of A itself.",
        formula=f"𝐚{K}{terms}",
        numbers=f"{{column{k}}}" + "".join(f" − {{r{j}{k}}}{{q{j}}}" for j in range(1, k)),
        one_entry=f"From entry {{i}} of column {k}, subtract r times that entry of each earlier q.",
        effect=partial(_check_of_remainder, k=k) if k > 1 else None,
        **shared,
    )
    yield Quantity(
        f"scale{k}",
        lambda s: multiple(s, v, s[f"remainder{k}"]) if s.has(v) else np.ones((1, 1, 1)),
    )
    yield Quantity(f"unscaled{k}", lambda s: ratio(s[v], s[f"scale{k}"]))
    of, name = (f"q̃{K}", f"q̃{K}") if k > 1 else ("𝐚₁", "column 1")
    yield Quantity(
        f"vtv{k}",
        lambda s: s.product(s[v].mT, s[v]),
        label=f"{of}ᵀ{of}",
        spellings="v#tv# |v#|2 u#tu# |u#|2",
        what=f"Square the entries of {name}, and add them up.",
        numbers=f"{{{v}:squares}}",
        slips=[negative_square(lambda s: signed_squares(s[v]))],
        **shared,
    )
    yield Quantity(
        length,
        lambda s: np.sqrt(abs(s[f"vtv{k}"])),
        label=f"‖{of}‖",
        spellings="|v#| |u#| |w#|" + " |a1|" * (k == 1),
        slips=[
            _slip(k, "norm-squared", lambda s: s[f"vtv{k}"]),
            *norm_of_a(lambda s: lengths(_a(s, k))),
        ],
        what=f"Square the entries of {name}, add them up, and take the root.",
        **shared,
    )
    yield Quantity(
        f"r{k}{k}",
        diagonal,
        label=f"r{K}{K}",
        role=role,
        size=lambda s: lengths(_a(s, k)),
        slips=norm_of_a(lambda s: sign(s) * lengths(_a(s, k))),
        what=f"Find the length of {name}{', before any scaling' * (k > 1)}: square its entries, "
        "add them up, and take the root.",
        formula=f"‖{of}‖",
        numbers=f"√⟨{{unscaled{k}:squares}}⟩",
        steps=[f"vtv{k}"],
        effect=so_far,
        **shared,
    )
    yield Quantity(
        f"q{k}",
        unit,
        (m, 1),
        f"q{K}",
        spellings="q e#",
        role=role,
        freedom=free_sign,
        slips=[
            _slip(k, "not-normalised", lambda s: s[v]),
            _slip(k, "norm-squared", lambda s: ratio(s[v], s[f"vtv{k}"])),
            *norm_of_a(lambda s: ratio(s[v], lengths(_a(s, k)))),
            _slip(k, "signs-disagree", lambda s: -unit(s)),
        ],
        what=f"Divide {name} by its length.",
        formula=f"⟨{of}÷r{K}{K}⟩",
        numbers=f"⟨1÷{{r{k}{k}}}⟩{{unscaled{k}}}",
        one_entry=f"Divide entry {{i}} of {name} by r{K}{K}.",
        effect=so_far,
        **shared,
    )


def thin_factors(m: int, n: int, has_b: bool, role: Any) -> tuple[list[Quantity], FinalFactors]:
    """The quantities of every column, and the factors that they make."""
    numbers, zero = range(1, n + 1), np.zeros((1, 1, 1))
    columns = [q for k in numbers for q in column_quantities(k, m, n, role)]

    def Q(s: Run) -> Matrix:
        return side_by_side(*(s[f"q{k}"] for k in numbers))

    def r(s: Run, j: int, k: int) -> Matrix:
        if j == k:  # with the sign of its q, so that QR = A
            return abs(s[f"r{k}{k}"]) * _facing(s, k) * np.sign(s[f"scale{k}"])
        return s[f"r{j}{k}"] if j < k else zero

    def R(s: Run) -> Matrix:
        entries = side_by_side(*(stacked(*(r(s, j, k) for j in numbers)) for k in numbers))
        return s.route(entries, entries, s.product(s.rounded(Q(s)).mT, s["A"]))

    def modified(s: Run) -> Matrix:
        """b is treated as one more column."""
        left, found = s["b"], []
        for k in numbers:
            found.append(s.rounded(s.product(s[f"q{k}"].mT, left)))
            left = s.rounded(left - found[-1] * s[f"q{k}"])
        return stacked(*found)

    stopped = Slip(
        "stopped-early",
        "the last column left as it was",
        "{it} still has the last column of A. That column needs its step too.",
        lambda s: side_by_side(Q(s)[:, :, :-1], _a(s, n)),
    )
    transposed = Slip(
        "transposed-R",
        "R transposed",
        "{it} is transposed. The coefficients of column k of A go into column k of R, so R has "
        "zeros under its diagonal, and not above it.",
        lambda s: (s["turn"] @ np.triu(R(s))).mT,
    )
    section, shown = "The factors", "result" if role == "asked" else role
    words: dict[str, dict[str, Any]] = {
        "Q": {
            "slips": [stopped],
            "unchanged": lambda s: np.array([s.has(f"q{k}") for k in numbers]),
            "role": shown,
            "section": section,
            "what": "The columns of Q are the q's: of length 1, and orthogonal to each other.",
            "one_entry": "Column {j} of Q is column {j} of A, without its projections onto the "
            "earlier columns of Q, and divided by its length. Find entry {i} of it.",
            "steps": [q.name for q in columns if q.role == role and q.role != "optional"],
        },
        "R": {
            "slips": [transposed],
            "unchanged": lambda s: np.array(
                [[s.has(f"r{j}{k}") for k in numbers] for j in numbers]
            ),
            "role": role,
            "section": section,
            "what": "The entry of R in row j, column k is qⱼᵀ𝐚ₖ. Under the diagonal it is 0.",
            "one_entry": "Find the inner product of column {i} of Q with column {j} of A.",
        },
        "Qtb": {
            "role": role,
            "section": "The solution",
            "what": "Find the inner product of each q with b.",
            "numbers": "{Q:T}{b}",
            "one_entry": "Find the inner product of q{sub_i} with b.",
        },
    }

    def c(s: Run) -> Matrix:
        return s.route(*[s.product(Q(s).mT, s["b"])] * 2, modified(s))

    steps = [q.name for q in columns if q.label]
    return columns, FinalFactors(m, n, n, has_b, R, Q, c, steps, words, ("Q", "R"))
