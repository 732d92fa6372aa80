"""The linear regression sets of NIST's Statistical Reference Datasets, and our digits on them."""

import re
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

import numpy as np

import lsqteach as lt
from lsqteach.numbers import Matrix, Vector

NAMES = ("Norris", "Pontius", "NoInt1", "NoInt2", "Filip", "Longley")
NAMES += tuple(f"Wampler{k}" for k in range(1, 6))  # type: ignore[assignment]


@dataclass(frozen=True)
class Reference:
    predictors: Matrix
    b: Vector
    powers: list[int]  # the k of each certified parameter Bk
    x: list[Fraction]
    stderr: list[Fraction]

    @property
    def A(self) -> Matrix:
        if self.predictors.shape[1] > 1:
            return np.column_stack([np.ones(len(self.b)), self.predictors])
        return self.predictors**self.powers

    def ours(self, method: str = "refined") -> tuple[Vector, Vector | None]:
        """x and its standard errors through `fit`, or x through `solve` for several predictors."""
        if self.predictors.shape[1] > 1:
            return lt.solve(self.A, self.b, method).x, None
        model = {"degree": self.powers[-1]} if self.powers[0] == 0 else {"basis": "t"}
        fitted = lt.fit(self.predictors, self.b, method=method, **model)
        return fitted.x, fitted.stderr


def read_reference(path: Path) -> Reference:
    text = path.read_text(encoding="ascii")
    powers, x, stderr = zip(*re.findall(r"(?m)^ +B(\d+) +(\S+) +(\S+)", text), strict=True)
    data = np.loadtxt(text.rsplit("Data:", 1)[1].splitlines()[1:])
    certified = [list(map(Fraction, column)) for column in (x, stderr)]
    return Reference(data[:, 1:], data[:, 0], list(map(int, powers)), *certified)
