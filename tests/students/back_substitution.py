"""Back substitution, with a line for each unknown, or the vector x, or both."""

SLIPS = ("sign-when-moved", "not-divided", "reversed")


def calculate(s, A, b):
    n, x = len(b), 0 * b
    form = s.habit("form", "unknowns", "unknowns", "vector", "both")
    backwards = s.slips("reversed")  # x lists the unknowns in the order in which they were found
    for i in reversed(range(n)):
        known = s.term(A[i] * x).sum()
        rest = b[i] + known if known and s.slips("sign-when-moved", i) else b[i] - known
        value = rest if A[i, i] != 1 and s.slips("not-divided", i) else rest / A[i, i]
        if form == "vector":
            x[i] = s.entry("x", (n - 1 - i if backwards else i,), value)
        else:
            x[i] = s.write(f"x{i + 1}", value)
    if form != "unknowns" or s.slip == "reversed":
        s.write("x", x[::-1] if backwards else x, copied=form != "vector")
