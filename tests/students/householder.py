"""Householder QR, through w, β, u or H."""

import numpy as np

from .steps import finish_sweep, identity, norm, root, start_sweep, write_swept

ROUTES = {  # the slips that can be made on some routes only
    "not-normalised": ("u", "H from u"),
    "normalised-twice": ("u", "H from u"),
    "divided-by-norm": ("w", "beta", "H from v", "H from beta"),
    "inner-product": ("H from u",),
    "ones-for-identity": ("H from u", "H from v"),
}
SLIPS = (
    "norm-squared", "whole-column", "stale-column", "alpha-everywhere", "first-entry-replaced",
    "sign-zero", *ROUTES, "missing-two", "first-column-only", "wrong-sign-of-diagonal",
    "b-not-reflected", "transposed-Q", "stopped-early", "miscopied",
)  # fmt: skip


def calculate(s, A, b):
    m, n = A.shape
    (M, carries_b), Q = start_sweep(s, A, b), identity(s, m)
    for i in range(n):
        finished = all(s.sees_zero(x) for x in M[i + 1 :, i])
        if finished and s.habit("leaves a finished column"):
            continue
        if i and not finished and i == n - 1 and s.slips("stopped-early"):
            s.write("R", M[:, :n])
            return
        H, M = _reflect(s, A, M, i, finished)
        Q = s.term(Q @ H)
    finish_sweep(s, A, b, M, Q, carries_b)


def _direction(s, A, M, i, finished, shows_v):
    """α, v, and the row at which v starts."""
    k = i + 1
    whole = i > 0 and s.slips("whole-column", k)
    in_a_too = s.slip == "whole-column" and s.habit("the whole column is in v too")
    a = (A if i and s.slips("stale-column", k) else M)[:, i].copy()
    a[: 0 if whole and in_a_too else i] = 0
    stable = -1 if a[i] < -1e-11 else 1
    rule = s.habit("sign", "stable", "stable", "stable", "cancelling", "plus", "minus", "any")
    sign = {"stable": stable, "cancelling": -stable, "plus": 1, "minus": -1}.get(rule)
    sign = stable if finished else sign or s.whim(f"sign {k}", 1, -1)
    sign *= s.habits.get(f"turn {k}", 1)
    if s.sees_zero(a[i]) and s.slips("sign-zero", k):
        sign = 0
    size = a @ a if s.slips("norm-squared", k) else norm(s, M[:, i] if whole else a)
    book = s.habit("v = a ± αe", 1, 1, -1)
    alpha = book * s.write(f"alpha{k}", book * sign * size, s.shows("alpha"), free="sign")
    if s.slips("alpha-everywhere", k):
        a[k:] += alpha
    a[i] = alpha if s.slips("first-entry-replaced", k) else a[i] + alpha
    multiple = s.habit("multiple of v", 1, 1, 1, 1, -1, 2, "half", "v₁ = 1") if shows_v else 1
    v = a / 2 if multiple == "half" else a / a[i] if multiple == "v₁ = 1" else a * multiple
    top = 0 if s.habit("pads", False, False, True) or in_a_too else i
    return alpha, s.write(f"v{k}", v[top:], shows_v, free="multiple"), top


def _reflect(s, A, M, i, finished):
    (m, n), k = A.shape, i + 1
    usual = ("w", "w", "beta", "u", "u", "H from u", "H from v", "H from beta")
    route = s.habit("route", *ROUTES.get(s.slip, usual))
    through_u = route.endswith("u")
    shows_v = not through_u or s.habit("shows v", True, True, True, False)
    alpha, v, top = _direction(s, A, M, i, finished, shows_v)
    vtv = s.write(f"vtv{k}", v @ v, s.shows("vtv") and not through_u, factor=True)
    two = 1 if s.slips("missing-two", k) else 2
    divisor = root(vtv) if s.slips("divided-by-norm", k) else vtv
    C, after = M[top:, i:], M.copy()
    if through_u:
        length = 1 if s.slips("not-normalised", k) else s.term(root(vtv), factor=True)
        length = vtv if s.slips("normalised-twice", k) else length
        u = v / length * s.habit("sign of u", 1, 1, 1, -1)
        u = s.write(f"u{k}", u, s.shows("u") or not shows_v, free="sign")
        rank_one = two * s.term(np.outer(u, u))
    elif route.endswith("beta"):
        beta = s.write(f"beta{k}", two / divisor, s.shows("beta"), factor=True)
        rank_one = beta * np.outer(v, v)
    else:
        rank_one = two * np.outer(v, v) / divisor
    I, H = identity(s, len(v)), identity(s, m)
    if s.slips("inner-product", k):
        rank_one = 2 * (I if s.habit("takes 2uᵀu for 2I") else 1 + 0 * I)
    block = (1 if s.slips("ones-for-identity", k) else I) - rank_one
    H[top:, top:] = block
    if route.startswith("H"):
        start = 0 if s.habit("H is m×m") else top
        H[start:, start:] = s.write(f"H{k}", H[start:, start:], s.habit("shows H", 1, 1, 1, 0))
        after[top:, i:] = H[top:, top:] @ C
    elif route == "u":
        after[top:, i:] = C - s.term(two * np.outer(u, s.term(u @ C)))
    else:
        vtc = s.write(f"vtc{k}", v @ C, s.shows("vtc"))
        w = beta * vtc if route == "beta" else two * vtc / divisor
        after[top:, i:] = C - s.term(np.outer(v, s.write(f"w{k}", w, s.shows("w"))))
    if s.habit("writes −α and zeros unseen", True, True, False):
        after[i, i], after[k:, i] = -alpha, 0 * alpha
    if k < n and s.slips("first-column-only", k):
        after[:, k:n] = M[:, k:n]
    if s.slips("wrong-sign-of-diagonal", k):
        after[i, i] *= -1
    if s.slips("b-not-reflected", k):
        after[:, n] = M[:, n]
    stayed = np.ones(M.shape, bool)
    stayed[i:, i:] = False
    return H, write_swept(s, k, after, stayed, n)
