"""Givens QR, in four orders and with every book's signs."""

import numpy as np

from .steps import finish_sweep, identity, norm, start_sweep, write_swept

SLIPS = (
    "sine-sign", "c-and-s-swapped", "updated-row-reused", "first-column-only", "stale-column",
    "b-not-reflected", "stopped-early", "miscopied",
)  # fmt: skip


def calculate(s, A, b):
    m, n = A.shape
    (M, carries_b), Q, k = start_sweep(s, A, b), identity(s, m), 0
    order = s.habit("order", "down", "down", "up", "neighbours", "neighbours", "by rows")
    places = [(i, j) for j in range(n) for i in range(j + 1, m)]
    if order != "down":
        places.sort(key=None if order == "by rows" else lambda place: (place[1], -place[0]))
    for i, j in places:
        if s.sees_zero(M[i, j]):
            continue
        k += 1
        if k > 1 and j == n - 1 and s.slips("stopped-early", k):
            s.write("R", M[:, :n])
            return
        G, M = _rotate(s, A, M, [i - 1 if order == "neighbours" else j, i], j, k)
        Q = s.term(Q @ G.T)
    finish_sweep(s, A, b, M, Q, carries_b)


def _rotate(s, A, M, rows, j, k):
    m, n = A.shape
    pair = M[rows, j]
    if A[rows, j].any() and any(A[rows, j] != pair) and s.slips("stale-column", k):
        pair = A[rows, j]
    rule = s.habit("sign of h", "plus", "plus", "plus", "as f", "minus")
    sign = -1 if rule == "minus" or (rule == "as f" and pair[0] < 0) else 1
    h = sign * s.habits.get(f"turn {k}", 1) * s.term(norm(s, pair))
    f, g = pair[::-1] if s.slips("c-and-s-swapped", k) else pair
    shows_G = s.shows("G")
    shown, book = s.shows("c and s") or not shows_G, s.habit("sign of s", 1, 1, -1)
    transposes, turns_back = s.habit("applies Gᵀ", False, False, True), s.slips("sine-sign", k)
    # To write −g/h and then apply [c s; −s c] is to get the sign of s wrong in the usual book.
    miswrites = s.slip == "sine-sign" and book == -1 and shown and not (shows_G and not transposes)
    book, way = (1, -1 if turns_back else 1) if miswrites else (book, 1)
    free = "" if miswrites else "sign"
    cosine = s.write(f"c{k}", f / h, shown, free=free)
    sine = book * s.write(f"s{k}", way * book * g / h, shown, free=free)
    G, block = identity(s, m), np.ix_(rows, rows)
    G[block] = [[cosine, sine], [-sine, cosine]]
    letter = G.T if transposes and not miswrites else G
    part = np.s_[:, :] if s.habit("G is m×m") else block
    if shows_G:
        letter[part] = s.write(f"G{k}", letter[part], free="sign")
    if turns_back and not miswrites:
        G = G.T
    (top, low), after = rows, M.copy()
    after[top, j:] = s.term(G[top, rows][:, None] * M[rows, j:]).sum(axis=0)
    source = after if s.slips("updated-row-reused", k) else M
    after[low, j:] = s.term(G[low, rows][:, None] * source[rows, j:]).sum(axis=0)
    if s.habit("writes h and 0 unseen", True, True, False):
        after[rows, j] = h, 0 * h
    if j < n - 1 and s.slips("first-column-only", k):
        after[:, j + 1 : n] = M[:, j + 1 : n]
    if s.slips("b-not-reflected", k):
        after[:, n] = M[:, n]
    stayed = np.ones(M.shape, bool)
    stayed[rows, j:] = False
    return G, write_swept(s, k, after, stayed, n)
