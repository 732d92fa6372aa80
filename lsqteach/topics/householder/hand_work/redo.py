"""One step of the sweep, and its end, in every sampled run: rightly, or with one slip.

The first axis of every array goes over the runs. v, u and H have their full, padded size.
"""

from dataclasses import dataclass

import numpy as np

from lsqteach.numbers import Matrix, Vector
from lsqteach.topics.householder.hand_work.comparison import Comparison, MismatchError, ratio
from lsqteach.topics.householder.hand_work.slips import NO_SLIP, Slip
from lsqteach.tutor.rounding_samples import EXACT, FAITHFUL, either

SKIP = 0  # beside the signs +1 and −1 of α: a finished column is left alone


@dataclass(frozen=True)
class State:
    """After `len(signs)` steps."""

    M: Matrix  # [A | b]; what the reflections left under the diagonal may still be there
    diagonal: tuple[Vector, ...] = ()  # −α of each step, which may be written without calculating
    reflections: tuple[Matrix, ...] = ()
    signs: tuple[int, ...] = ()

    def tidy(self) -> Matrix:
        """A with −α and zeros in its finished columns."""
        A = self.M[:, :, :-1].copy()
        for i, entry in enumerate(self.diagonal):
            A[:, i, i], A[:, i + 1 :, i] = entry, 0
        return A

    def of_first(self, size: int) -> "State":
        diagonal, reflections = (
            tuple(X[:size] for X in arrays) for arrays in (self.diagonal, self.reflections)
        )
        return State(self.M[:size], diagonal, reflections, self.signs)


def start(comparison: Comparison) -> State:
    sample, M = comparison.sample, comparison.augmented
    sample.rewind(0)
    return State(sample.rounded(np.repeat(M[None], sample.size, axis=0), comparison.unit))


def choices(comparison: Comparison, state: State) -> list[int]:
    """What a right calculation can do next, the stable sign first."""
    i = len(state.signs)
    a = state.M[:, i:, i]
    stable = 1 if a[FAITHFUL, 0] >= 0 else -1
    if not a[:, 1:].any():  # the other sign would give v = 0
        return [stable, SKIP] if abs(np.sign(a[:, 0]).sum()) == len(a) else [stable, SKIP, -stable]
    is_finished = _may_be_zero(comparison, a[:, 1:], comparison.sizes[i])
    return [stable, SKIP, -stable] if is_finished else [stable, -stable]


def _may_be_zero(comparison: Comparison, X: Matrix, size: float) -> bool:
    """Whether X is 0 but for rounding. Runs that are scattered all round 0 do not show it."""
    zero, slack = np.zeros(X.shape[1:]), comparison.unit / 2 + 1e-12 * size
    is_small = np.linalg.norm(X, axis=1).mean() <= 10 * (comparison.unit * size + slack)
    return bool(is_small and not comparison.sample.misses(X, zero, zero, slack).any())


def step(comparison: Comparison, state: State, sign: int) -> State:
    """Raises MismatchError at the first written quantity of this step that it does not give."""
    sample, i, k = comparison.sample, len(state.signs), len(state.signs) + 1
    slip = comparison.slip if comparison.slip.at(k) else NO_SLIP
    sample.rewind(0)
    carry = sample.some(0.5, faithful=True)  # the same runs in every step
    sample.rewind(k)
    M = state.M
    if slip.way == "with the other columns":
        M = M.copy()
        M[:, i:, i:] = comparison.augmented[i:, i:]
    alpha, v = _direction(comparison, M, i, sign, slip, carry)
    v = comparison.compare_direction(f"v{k}", v, comparison.sizes[i])
    if slip is NO_SLIP and not comparison.has(f"v{k}") and comparison.unit:
        v = _scaled_and_rounded(comparison, v, i)
    u = comparison.compare_direction(f"u{k}", _unit_vector(comparison, v, k, slip), 1.0)
    H = comparison.compare(f"H{k}", _reflection(comparison, v, u, i, slip), 1.0)
    is_astray = slip is not NO_SLIP or comparison.granted in (
        f"alpha{k}",
        f"v{k}",
        f"u{k}",
        f"H{k}",
    )
    after = H @ M if is_astray else _by_any_route(comparison, M, v, u, H)
    if not slip.reaches_up:  # some leave the finished columns alone
        after[:, :, :i] = either(sample.some(0.5), M[:, :, :i], after[:, :, :i])
    diagonal = -alpha
    if slip.name == "first-column-only":
        after[:, :, k:] = M[:, :, k:]
    if slip.name == "wrong-sign-of-diagonal":
        after[:, i, i], diagonal = -after[:, i, i], alpha
    if comparison.slip == Slip("b-not-reflected"):
        after[:, :, -1] = M[:, :, -1]
    after = _with_rounded_terms(comparison, after)
    new = State(after, (*state.diagonal, diagonal), (*state.reflections, H), (*state.signs, sign))
    tidy = new.tidy()
    tidy[:, :, :i] = state.tidy()[:, :, :i]
    if not is_astray:
        after[:, :, i] = either(sample.some(0.5, faithful=True), tidy[:, :, i], after[:, :, i])
    after[:, :, :-1] = comparison.compare(
        f"A{k}", after[:, :, :-1], comparison.sizes[:-1], carry, tidy
    )
    after[:, :, -1] = comparison.compare(f"b{k}", after[:, :, -1], comparison.sizes[-1], carry)
    return new


def _direction(
    comparison: Comparison, M: Matrix, i: int, sign: int, slip: Slip, carry: Matrix
) -> tuple[Vector, Matrix]:
    """α, and v = a + αe."""
    sample, name, size = comparison.sample, f"alpha{i + 1}", comparison.sizes[i]
    column = M[:, :, i]
    if slip.name == "stale-column":
        column = np.broadcast_to(comparison.augmented[:, i], column.shape)
    a = column.copy()
    if not slip.way.startswith("in a"):
        a[:, :i] = 0
    top = 0 if slip.way == "in a, with α on top" else i
    if sign == SKIP:
        comparison.compare_alpha(name, -a[:, i], size, carry)
        return -a[:, i], 0 * a
    squares = ((column if slip.name == "whole-column" else a) ** 2).sum(axis=1)
    norm = squares if slip.name == "norm-squared" else np.sqrt(squares)
    # Rounding moves ‖a‖ no further than to |a₁|, which has no more places itself.
    excess = abs(norm - abs(a[:, top]))
    if slip.name != "norm-squared":  # the squares may be rounded, and then their sum
        rough = np.sqrt(
            abs(sample.rounded(sample.rounded(squares, comparison.unit), comparison.unit))
        )
        most = np.minimum(excess, norm / 20)
        norm = norm + (rough - norm).clip(-most, most)
    if slip.name == "sign-zero" and _may_be_zero(comparison, a[:, i : i + 1], size):
        norm = 0 * norm
    if not comparison.has(name):
        norm = sample.rounded(norm, comparison.unit, excess)
    alpha = comparison.compare_alpha(name, sign * norm, size, carry)
    v = a.copy()
    v[:, top] = alpha if slip.name == "first-entry-replaced" else a[:, top] + alpha
    v[abs(v[:, top]) < 2e-15 * abs(alpha), top] = 0  # our own rounding must not turn the mirror
    if slip.name == "alpha-everywhere":
        v[:, i + 1 :] += alpha[:, None]
    return alpha, v


def _scaled_and_rounded(comparison: Comparison, v: Matrix, i: int) -> Matrix:
    """Some books go on with v/v₁, which is then rounded in its turn."""
    first = v[:, i : i + 1]
    scaled = comparison.sample.rounded(ratio(v, first), comparison.pure_unit) * first
    is_largest = abs(first[:, 0]) >= abs(v).max(axis=1)
    return either(comparison.sample.some(0.25) & is_largest, scaled, v)


def _unit_vector(comparison: Comparison, v: Matrix, k: int, slip: Slip) -> Matrix:
    vtv = comparison.sample.to_digits((v * v).sum(axis=1, keepdims=True))
    length = np.sqrt(vtv)
    if slip.way == "in u":
        length = vtv if slip.name == "normalised-twice" else np.ones_like(vtv)
    # Whoever divides by a small length keeps two digits of it. Unseen, we ask for as many as they
    # keep decimals, or else a hidden v near 0 would excuse any result.
    is_seen = comparison.has(f"v{k}") or comparison.has(f"u{k}")
    share = 1 / 20 if is_seen else 5 * comparison.unit
    length = comparison.sample.rounded(length, comparison.unit, share * length)
    return comparison.hidden(f"u{k}", ratio(v, length), comparison.pure_unit)


def _reflection(comparison: Comparison, v: Matrix, u: Matrix, i: int, slip: Slip) -> Matrix:
    sample, m = comparison.sample, v.shape[1]
    vtv = (v * v).sum(axis=1)[:, None, None]
    vvt, uut = v[:, :, None] * v[:, None, :], u[:, :, None] * u[:, None, :]
    if slip is NO_SLIP and comparison.granted != f"u{i + 1}":
        uut = either(sample.some(0.25), sample.to_digits(ratio(vvt, sample.to_digits(vtv))), uut)
    uut = either(sample.some(0.5), sample.rounded(uut, comparison.pure_unit), uut)
    I, block = np.eye(m), np.zeros((m, m))
    first = 0 if slip.way.endswith("padded") else i
    block[first:, first:] = 1
    if slip.name == "not-normalised" and slip.way == "in H":
        uut = vvt
    elif slip.name == "divided-by-norm":
        uut = ratio(vvt, sample.rounded(np.sqrt(vtv), comparison.unit, np.sqrt(vtv) / 20))
    elif slip.name == "normalised-twice" and slip.way == "in H":
        uut = ratio(uut, vtv)
    elif slip.name == "missing-two":
        uut = uut / 2
    elif slip.name == "inner-product":
        utu = (u * u).sum(axis=1)[:, None, None]
        uut = np.where(utu, utu, 1) * (block if "every" in slip.way else block * I)
    elif slip.name == "ones-for-identity":
        I = np.maximum(I, block)
    return comparison.hidden(f"H{i + 1}", I - 2 * uut, comparison.pure_unit)


def _by_any_route(comparison: Comparison, M: Matrix, v: Matrix, u: Matrix, H: Matrix) -> Matrix:
    """HM as a product, as M − 2u(uᵀM), or as M − v(2vᵀM/vᵀv)."""
    sample, vtv = comparison.sample, (v * v).sum(axis=1)[:, None, None]
    by_u = 2 * u[:, :, None] * sample.rounded(u[:, None, :] @ M, comparison.unit)
    share = sample.to_digits(ratio(v[:, None, :] @ M, vtv))
    by_v = 2 * v[:, :, None] * sample.rounded(share, comparison.pure_unit)
    return either(sample.some(0.4), M - either(sample.some(0.5), by_u, by_v), H @ M)


def _with_rounded_terms(comparison: Comparison, M: Matrix) -> Matrix:
    """The terms of each sum may have been rounded, by hand or by a computer."""
    if comparison.work.is_exact:  # a zero must stay a zero, or its mirror could be any
        M = np.where(abs(M[FAITHFUL]) < 1e-13 * comparison.sizes, 0, M)
        return comparison.sample.perturbed(M, 1e-15 * comparison.sizes * (M != 0))
    return comparison.sample.perturbed(
        comparison.sample.rounded(M, comparison.unit), 1e-15 * comparison.sizes
    )


def finish(comparison: Comparison, state: State) -> None:
    """R, Q, Qᵀb and x."""
    sample, sizes, p = comparison.sample, comparison.sizes, comparison.work.steps
    sample.rewind(p + 1)
    R, c = state.M[:, :, :-1], state.M[:, :, -1]
    is_right = comparison.slip is NO_SLIP and not comparison.granted
    Q = _product(comparison, state)
    if is_right and not comparison.has(f"A{p}"):
        R = either(sample.some(0.2), Q.mT @ comparison.work.A, R)
    R = comparison.compare("R", R, sizes[:-1], also=state.tidy())
    Q = _compare_Q(comparison, Q)
    by_Q = comparison.augmented[:, -1] @ Q
    if comparison.slip.way == "and used" or comparison.granted == "Q":
        c = by_Q
    elif is_right:
        c = either(sample.some(0.5), sample.rounded(by_Q, comparison.unit), c)
    c = comparison.compare("Qtb", c, sizes[-1])
    if comparison.has("x"):
        if comparison.slip.way == "in x":
            c = np.broadcast_to(comparison.augmented[:, -1], c.shape)
        x = _solution(comparison, R, c)
        comparison.compare("x", x, abs(x[FAITHFUL]).max() + sizes[-1] / (sizes[:-1].max() or 1))


def _product(comparison: Comparison, state: State) -> Matrix:
    """Q = H₁H₂ ⋯ H_n. Transposed, the first few or all of them stand in the other order."""
    reflections = state.reflections
    if comparison.slip.name == "transposed-Q":
        count = int(comparison.slip.way) if comparison.slip.way.isdigit() else None
        reflections = reflections[:count][::-1]
    Q = reflections[0]
    for H in reflections[1:]:
        Q = comparison.sample.rounded(Q @ H, comparison.pure_unit)
    return Q


def _compare_Q(comparison: Comparison, Q: Matrix) -> Matrix:
    if comparison.has("Q") and comparison.slip.name != "transposed-Q" and comparison.granted != "Q":
        shape = comparison.work.quantities["Q"].values.shape
        if shape[0] < shape[1]:
            raise MismatchError("Q", np.ones(shape, bool), Q[EXACT, :, : shape[0]])
    return comparison.compare("Q", Q, 1.0)


def _solution(comparison: Comparison, R: Matrix, c: Matrix) -> Matrix:
    """Back substitution. If many x are best, the one that is nearest to the written one."""
    sample, n, rank = comparison.sample, R.shape[2], comparison.work.rank
    if rank < n:
        R = np.nan_to_num(R).clip(-1e150, 1e150)  # slips in every step can overflow
        q = comparison.work.quantities["x"]
        x = sample.perturbed(np.broadcast_to(q.values, (len(R), n)), q.units / 2)[:, :, None]
        U, values, Vt = np.linalg.svd(np.triu(R), full_matrices=False)
        along = ratio(U.mT @ (c[:, :, None] - np.triu(R) @ x), values[:, :, None])
        return (x + Vt[:, :rank].mT @ along[:, :rank])[:, :, 0]
    x = np.zeros((len(R), n))
    for i in reversed(range(n)):
        rest = sample.rounded(c[:, i] - (R[:, i] * x).sum(axis=1), comparison.unit)
        found = ratio(rest, R[:, i, i])
        x[:, i] = sample.rounded(found, comparison.unit)
    return x
