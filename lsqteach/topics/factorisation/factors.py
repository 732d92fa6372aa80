"""For the tutor: a final Q, R and Qᵀb, judged by their properties, and the x that they give."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.topics.factorisation.solution import (
    best_x,
    residual_quantities,
    row_lines,
    substituted,
    triangle_slips,
    x_quantity,
)
from lsqteach.tutor.batch import lengths, rank_of
from lsqteach.tutor.calculation import Run
from lsqteach.tutor.description import Effect, Part, Quantity, Rule, Slip
from lsqteach.tutor.effects import check_table, numbered

NOT_REFLECTED = "b-not-reflected", "b left as it was"


@dataclass(frozen=True)
class FinalFactors:
    """What a method ends with. A student may still turn the signs, and choose another Q₂."""

    m: int
    n: int
    rows: int  # of R: m, or n for a method that finds only Q₁
    has_b: bool
    R: Rule
    Q: Rule
    c: Rule
    steps: Sequence[str]  # the quantities that show which signs were taken
    words: dict[str, dict[str, Any]]  # more fields for R, Q and Qtb
    order: Sequence[str] = ("R", "Q")
    has_c: Callable[[Run], bool] = lambda s: False  # whether the last step's b is written

    def signs(self, s: Run, order: Sequence[str]) -> Matrix:
        """For each row of R, the sign with which most of its written entries agree."""
        signs = np.zeros(self.rows)
        for name in order:
            if answer := s.written(name):
                right, written = (
                    {"R": self.R, "Q": self.Q, "Qtb": self.c}[name](s)[0],
                    answer.filled,
                )
                votes = np.sign(right * written) * (abs(right) > 0.02 * lengths(right))
                votes = (votes + 1e-3 * np.sign(right * written)).sum(axis=int(name != "Q"))
                is_written = (written != 0).any(axis=int(name != "Q"))
                signs = np.where((signs == 0) & is_written, np.where(votes < 0, -1, 1), signs)
        return np.diag(np.where(signs == 0, 1, signs))

    def turn(self, s: Run) -> Matrix:
        """The orthogonal T for which the student's factors are QTᵀ and TR."""
        has_steps = s.has(*self.steps)
        T = self.signs(s, [*self.order, *(["Qtb"] if not self.has_c(s) else [])])
        if has_steps:  # these settle the signs, but for a last 1×1 block that may be left alone
            settled = min(self.n, self.m - 1)
            T[:settled] = self.signs(s, self.order)[:settled]
        free = s["independent"]
        if self.rows - free < 2 - (free < self.n):
            return T[None]
        # From this row on, any rotation leaves a factorisation. Take the one that fits best.
        pull, is_near = 1e-9 * T[free:, free:], True
        for name, rule, weight in (("R", self.R, 1), ("Q", self.Q, 1e-3), ("Qtb", self.c, 1e-6)):
            if answer := s.written(name):
                right, written, mask = rule(s)[0], answer.filled, answer.is_written
                if name == "Q":
                    right, written, mask = right.T, written.T, mask.T
                size = max(abs(right).max(), 1e-300)
                pull = pull + weight * (written / size)[free:] @ (right / size)[free:].T
                is_near &= bool((abs(T @ right - written) * mask)[free:].max() < 0.05 * size)
        if not (has_steps and is_near) and np.isfinite(pull).all():
            U, _, Vt = np.linalg.svd(pull)
            T[free:, free:] = U @ Vt
        return T[None]

    def quantities(self) -> Iterator[Quantity]:
        yield Quantity("independent", _independent)  # type: ignore[arg-type]
        yield Quantity("turn", self.turn)
        yield from (self._R() if name == "R" else self._Q() for name in self.order)
        if self.has_b:
            yield self._Qtb()

    def _disagreeing(self, name: str, rule: Callable[[Run, Matrix], Matrix]) -> list[Slip]:
        advice = (
            "Q and R would each be right alone, but a column of Q and its row of R disagree in "
            "sign, so QR is not A. If you change the sign of one, change that of the other too."
        )
        title = "a column of Q and its row of R with opposite signs"
        slip = Slip(
            "signs-disagree",
            title,
            advice,
            lambda s: rule(s, self.signs(s, [name])[None]),
            of_one_entry=True,
        )
        return [slip] if name == self.order[1] else []

    def _quantity(self, name: str, slips: list[Slip], **fields: Any) -> Quantity:
        more = dict(self.words[name])
        return Quantity(name, slips=[*more.pop("slips", ()), *slips], **fields | more)

    def _R(self) -> Quantity:
        n, p = self.n, min(self.rows, self.n)

        def rule(s: Run) -> Matrix:
            R = s["turn"] @ self.R(s)
            return s.route(np.triu(R), R) if s["independent"] == n else np.triu(R)

        return self._quantity(
            "R",
            self._disagreeing("R", lambda s, T: T @ self.R(s)),
            rule=rule,
            shape=(self.rows, n),
            label="R",
            spellings="R1 Rhat systemmatrix R|Qtb R|c QtA",
            parts=[Part(range(rows), range(n)) for rows in dict.fromkeys([p, self.rows])],
            beside="Qtb" if self.has_b else "",
            effect=lambda s: changed_lengths(s.plain("A"), s.plain("R"), "A", "R"),
        )

    def _Q(self) -> Quantity:
        m, p = self.m, min(self.rows, self.n)
        return self._quantity(
            "Q",
            self._disagreeing("Q", lambda s, T: self.Q(s) @ T),
            rule=lambda s: self.Q(s) @ s["turn"].mT,
            shape=(m, self.rows),
            label="Q",
            spellings="Q1 Qhat",
            parts=[Part(range(m), range(columns)) for columns in dict.fromkeys([p, self.rows])],
            effect=lambda s: not_orthonormal(s.plain("Q")[:, :p], "QᵀQ"),
        )

    def _Qtb(self) -> Quantity:
        def rule(s: Run) -> Matrix:
            c = s["turn"] @ self.c(s)
            is_by_Q = s.has("Q") or (s.has(*self.steps) and not self.has_c(s))
            return s.route(c, s.product(s["Q"].mT, s["b"])) if is_by_Q else c

        p = min(self.rows, self.n)
        sizes = dict.fromkeys([p, self.rows])
        tail = ("Q2tb", "c2", "d2") if self.rows > p else ()
        return self._quantity(
            "Qtb",
            [],
            rule=rule,
            shape=(self.rows, 1),
            label="Qᵀb",
            spellings="Q1tb Qhattb c d y rightside",
            parts=[Part(range(size)) for size in sizes],
            entries=dict.fromkeys(tail, Part(range(p, self.rows))),
            size=lambda s: lengths(s["b"]),
        )

    def solution(self, asked: str = "") -> Iterator[Quantity]:
        """x by back substitution, and its residual."""
        n, p = self.n, min(self.rows, self.n)

        def x(s: Run, c: Matrix | None = None) -> Matrix:
            R, c = np.triu(s["R"]), s["Qtb"] if c is None else c[:, : self.rows]
            many = best_x(s, R, c)
            return substituted(s, R, c) if many is None else many

        def by_pythagoras(s: Run) -> Matrix:
            if s.has("r"):
                return lengths(s["r"])
            return np.sqrt(abs(lengths(s["b"]) ** 2 - s.rounded(lengths(s["Qtb"][:, :n]) ** 2)))

        advice = (
            "{it} comes from the original b. The right side of the triangle is Q₁ᵀb: solve "
            "R₁x = Q₁ᵀb."
        )
        slips = [Slip(*NOT_REFLECTED, advice, lambda s: x(s, s["b"]))]
        yield x_quantity(
            n,
            x,
            slips=[*slips, *(triangle_slips(n, "R", "Qtb") if p == n else ())],
            what="Solve R₁x = Q₁ᵀb, from the bottom row up.",
            formula="R₁⁻¹Q₁ᵀb",
            numbers="{R}⁻¹{Qtb}",
            setting="{R}x = {Qtb}",
            worked=row_lines("R", "Qtb", n) if p == n else (),
            one_entry="Row {i} gives x{sub_i}: subtract the terms that you know, and divide by the "
            "diagonal entry.",
        )
        others = [by_pythagoras] if self.rows == n else [lambda s: lengths(s["Qtb"][:, n:])]
        yield from residual_quantities(self.m, other_lengths=others * (p == n), asked=asked)


def _independent(s: Run) -> int:
    """How many of the first columns of A are."""
    A = s.plain("A")
    return next(k for k in range(A.shape[1], -1, -1) if k == 0 or rank_of(A[:, :k]) == k)


def changed_lengths(before: Matrix, after: Matrix, old: str, new: str) -> Effect | None:
    squares = np.vstack([lengths(before), lengths(after)]) ** 2
    caption = (
        "An orthogonal matrix changes no length. So each column must have the same sum of "
        f"squares in your {new} as in {old}."
    )
    return check_table(
        "sums of squares",
        squares,
        squares[[0, 0]],
        caption,
        rows=[old, f"your {new}"],
        columns=[f"col. {j + 1}" for j in range(squares.shape[1])],
        by_column=True,
    )


def not_orthonormal(Q: Matrix, title: str) -> Effect | None:
    caption = (
        "These are the inner products of your columns. Each must have length 1 and be orthogonal "
        "to the others, which gives 1 on the diagonal and 0 elsewhere."
    )
    names = numbered("q", Q.shape[1])
    return check_table(title, Q.T @ Q, np.eye(len(names)), caption, rows=names, columns=names)
