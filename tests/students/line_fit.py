"""A line or a parabola through points, from the four sums or from A."""

import numpy as np

from .normal_equations import solve
from .steps import write_residual

SLIPS = ("no-constant-column", "square-of-sum", "unknowns-swapped", "miscopied")


def calculate(s, t, b, degree=1):
    order = -1 if s.habit("slope first") else 1
    powers = range(1 if s.slips("no-constant-column") else 0, int(degree) + 1)[::order]
    by_sums = degree == 1 and (s.habit("by sums") or s.slip == "square-of-sum")
    by_sums = by_sums and s.slip != "no-constant-column"
    A = np.column_stack([t**power for power in powers])
    A = s.write("A", A, not by_sums or s.habit("shows A"), copied=np.array(powers) < 2)
    if by_sums:
        t, shown = A[:, powers.index(1)], s.slip != "square-of-sum" or s.shows("sums")
        sum_t = s.write("sum_t", t.sum(), shown)
        sum_tt = s.write("sum_tt", sum_t**2 if s.slips("square-of-sum") else t @ t, shown)
        c = np.array([s.write("sum_b", b.sum(), shown), s.write("sum_tb", t @ b, shown)], object)
        N, c = np.array([[len(t), sum_t], [sum_t, sum_tt]], object)[::order, ::order], c[::order]
    else:
        N, c = A.T @ A, A.T @ b
    N, c = s.write("AtA", N, copied=by_sums), s.write("Atb", c, copied=by_sums)
    route = s.habit("route", "elimination", "Cramer")
    if s.slips("unknowns-swapped"):
        N, c = N[::-1, ::-1], c[::-1]
    write_residual(s, b, s.term(A @ solve(s, N, c, route)))
