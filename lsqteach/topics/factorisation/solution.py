"""For the tutor: back substitution, x and the residual, in whatever kind of problem they occur."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.tutor.batch import entry, lengths, rank_of, ratio, replaced
from lsqteach.tutor.calculation import Run
from lsqteach.tutor.description import Effect, Part, Problem, Quantity, Rule, Slip
from lsqteach.tutor.effects import check_table
from lsqteach.tutor.freedoms import either_sign
from lsqteach.wording import subscript

ROW_SLIPS = {
    "sign-when-moved": (
        "a term kept its sign when it changed sides",
        "{it} comes from adding the known terms to the right side. A term that moves to the other "
        "side of the equation changes its sign, so subtract them.",
    ),
    "not-divided": (
        "no division by the diagonal entry",
        "{it} comes from stopping before the division. What is left on the right is the diagonal "
        "entry times the unknown, so divide by that entry.",
    ),
}
BACKWARDS = (
    "the unknowns in the order in which they were found",
    "{it} has the unknowns in the order in which you found them. The last row gives the last "
    "unknown, so the first number that you find goes last.",
)
FROM_THE_TOP = (
    "the rows solved from the top down",
    "{it} comes from starting in the top row, where the other unknowns are not known yet. "
    "Start in the bottom row, which has only one.",
)


def negative_square(rule: Rule, **more: Any) -> Slip:
    """`rule` takes x|x| for the square of x."""
    advice = (
        "{it} comes from taking the square of a negative number as negative. The sign is squared "
        "too: (−2)² = 4, and not −4."
    )
    return Slip("negative-square", "a negative square", advice, rule, of_one_entry=True, **more)


def signed_squares(v: Matrix) -> Matrix:
    """vᵀv with that slip. Who gets a sum that is not positive, notices."""
    wrong = v.mT @ abs(v)
    return np.where(wrong > 0, wrong, v.mT @ v)


def unknown(s: Run, R: Matrix, c: Matrix, x: Matrix, i: int, slip: str = "") -> Matrix:
    """Unknown i of Rx = c, from the later ones in x."""
    known = s.product(R[:, i : i + 1, i + 1 :], x[:, i + 1 :]) if i + 1 < x.shape[1] else 0
    rest = s.rounded(entry(c, i) + (known if slip == "sign-when-moved" else -known))
    return rest if slip == "not-divided" else ratio(rest, entry(R, i, i))


def substituted(
    s: Run, R: Matrix, c: Matrix, own: str = "x", slip: str = "", rows: Sequence[int] = ()
) -> Matrix:
    """Each unknown follows from the later ones as they are written in `own`."""
    x = np.zeros((1, R.shape[2], 1))
    for i in reversed(range(R.shape[2])):
        later = s.carried(own, s.rounded(x)) if own else s.rounded(x)
        x = replaced(x, i, 0, unknown(s, R, c, later, i, slip if i in rows else ""))
    return x


def best_x(s: Run, M: Matrix, c: Matrix) -> Matrix | None:
    """If many x are best, the solution of Mx = c that is nearest to the written one."""
    if (rank := rank_of(s.plain("A"))) == M.shape[2]:
        return None
    written = s.written("x")
    x = written.filled if written else np.zeros((M.shape[2], 1))
    U, values, Vt = np.linalg.svd(np.nan_to_num(M).clip(-1e150, 1e150), full_matrices=False)
    along = ratio(U.mT @ (c - M @ x), values[:, :, None])
    return x + Vt[:, :rank].mT @ along[:, :rank]


def triangle_slips(n: int, R: str, c: str) -> Iterator[Slip]:
    """In solving the triangle of these two names for x."""

    def solved(s: Run, **slip: Any) -> Matrix:
        return substituted(s, s[R], s[c], **slip)

    for name, words in ROW_SLIPS.items():
        for rows in (range(n), *([i] for i in range(n))):
            yield Slip(name, *words, partial(solved, slip=name, rows=rows), of_one_entry=True)
    yield Slip("reversed", *BACKWARDS, lambda s: solved(s, own="")[:, ::-1])


def row_formula(R: str, c: str, i: int, n: int, x: str) -> str:
    """Row i solved for its unknown. `x` names unknown {j}, or {k} = j + 1, in a template."""
    known = "".join(f" − {{{R}[{i},{j}]}}·{{{x.format(j=j, k=j + 1)}}}" for j in range(i + 1, n))
    return f"⟨{{{c}[{i}]}}{known}÷{{{R}[{i},{i}]}}⟩"


def row_lines(R: str, c: str, n: int) -> list[str]:
    return [
        f"x{subscript(i + 1)} = {row_formula(R, c, i, n, 'x[{j}]')} = {{x[{i}]}}"
        for i in reversed(range(n))
    ]


def orthogonality_check(s: Run, fitted: str = "Ax") -> Effect | None:
    r = s.plain("b") - s.plain(fitted)
    products, name = s.plain("A").T @ r, "p" if fitted == "p" else "Ax"
    products[abs(products) < 1e-9 * abs(s.plain("A").T @ s.plain("b")).max()] = 0
    unknown = "p" if name == "p" else "x"
    whose = f"your {unknown}" if s.has(unknown) else f"the {unknown} that your numbers lead to"
    caption = (
        f"With {whose}, b − {name} is not orthogonal to the columns of A. "
        "Its inner product with each of them should be 0."
    )
    return _zero_for_each_column(f"Aᵀ(b − {name})", products, caption)


def _check_of_r(s: Run) -> Effect | None:
    caption = "Your r is not orthogonal to the columns of A. Each inner product should be 0."
    A, r = s.plain("A"), s.plain("r")
    products = A.T @ r
    products[abs(products) < 1e-9 * abs(A.T) @ abs(r)] = 0
    return _zero_for_each_column("Aᵀr", products, caption)


def _zero_for_each_column(title: str, products: Matrix, caption: str) -> Effect | None:
    names = [f"column {j + 1}" for j in range(len(products))]
    return check_table(title, products, 0 * products, caption, rows=names)


def unknown_sizes(s: Run) -> Matrix:
    """An unknown is small if its column then makes up little of b."""
    return 0.1 * ratio(lengths(s["b"]), lengths(s["A"]).mT)


def _if_dependent(s: Run) -> dict[str, Any]:
    """Back substitution would divide 0 by 0."""
    if rank_of(A := s.plain("A")) == A.shape[1]:
        return {}
    return {"worked": ["⟪The columns are dependent, so many x are best. One is⟫x = {x:list}"]}


def x_quantity(n: int, rule: Rule, **more: Any) -> Quantity:
    entries = {f"{x}{j + 1}": Part([j]) for j in range(n) for x in ("x", "xhat")}
    usual: dict[str, Any] = {
        "spellings": "xhat betahat xls xstar xbest solution "
        + "".join(f"x{j + 1}" for j in range(n)),
        "entries": entries,
        "role": "asked",
        "size": unknown_sizes,
        "by_entry": True,
        "is_unique": True,
        "section": "The solution",
        "exception": _if_dependent,
        "effect": orthogonality_check,
    }
    return Quantity("x", rule, (n, 1), "x", **usual | more)


def residual_quantities(
    m: int, fitted: str = "Ax", other_lengths: Sequence[Rule] = (), asked: str = ""
) -> Iterator[Quantity]:
    """Ax, r and its length. `asked` names those that have a place on the desk."""

    def size(s: Run) -> Matrix:
        return lengths(s["b"])

    def others(s: Run) -> list[Matrix]:
        return [] if s.has("r") and not s.has("Qtb") else [rule(s) for rule in other_lengths]

    def role(name: str) -> Any:
        return "asked" if name in asked.split() else "result" if name == "r" else "optional"

    shared: dict[str, Any] = {"size": size, "is_unique": True, "section": "The residual"}
    if fitted == "Ax":
        yield Quantity(
            "Ax",
            lambda s: s.product(s["A"], s["x"]),
            (m, 1),
            "Ax",
            spellings="p Axhat bhat yhat",
            what="Multiply A by your x.",
            numbers="{A}{x}",
            **shared,
        )
    yield Quantity(
        "r",
        lambda s: s["b"] - s[fitted],
        (m, 1),
        "r",
        spellings="e residual residuals residualvector error bAx Axb bAxhat bp",
        role=role("r"),
        freedom=either_sign("r"),
        what=f"To find the residual, subtract {fitted} from b.",
        formula=f"b − {fitted}",
        numbers=f"{{b}} − {{{fitted}}}",
        steps=[fitted] if fitted == "Ax" else (),
        one_entry=f"Take entry {{i}} of {fitted} from entry {{i}} of b.",
        effect=_check_of_r,
        **shared,
    )
    yield Quantity(
        "rtr",
        lambda s: s.route(s.product(s["r"].mT, s["r"]), *(it**2 for it in others(s))),
        label="rᵀr",
        spellings="|r|2 |e|2 |bAx|2 |Axb|2 ete sse rss sumofsquares",
        what="Square the entries of r, and add them up.",
        numbers="{r:squares}",
        slips=[negative_square(lambda s: signed_squares(s["r"]))],
        size=lambda s: size(s) ** 2,
        is_unique=True,
    )
    yield Quantity(
        "residual",
        lambda s: s.route(np.sqrt(abs(s["rtr"])), *others(s)),
        label="‖r‖",
        spellings="|r| |e| |bAx| |Axb| |bAxhat| |bp| |Q2tb| r residualnorm normofr lengthofr "
        "normoftheresidual lengthoftheresidual residuallength rnorm resnorm distance",
        role=role("residual"),
        slips=[
            Slip(
                "norm-squared",
                "rᵀr in place of ‖r‖",
                "{it} is the sum of the squares. The length is the root of that.",
                lambda s: s["rtr"],
            )
        ],
        what="Square the entries of r, add them up, and take the root.",
        formula="√⟨rᵀr⟩",
        numbers="√⟨{r:squares}⟩",
        steps=["rtr"],
        **shared,
    )


def least_squares_task(how: str, problem: Problem) -> tuple[str, str]:
    if problem.b is None:
        return f"Factor A = QR, by {how}.", "A = {A}"
    return f"Find the x that minimises ‖Ax − b‖, by {how}.", "A = {A},  b = {b}"
