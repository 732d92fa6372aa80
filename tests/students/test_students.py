"""The students themselves, against NumPy. Odd seeds need nothing of the course."""

import numpy as np
import pytest

from tests.students import (
    KINDS,
    SLIPS,
    named_slip_trial,
    random_change_trial,
    right_trial,
    small_slip_trial,
)

pytestmark = pytest.mark.parametrize("kind", KINDS)
SEEDS = range(1, 121, 2)

# Where each slip may first show: the name without its digits.
SHOWS_IN = {
    "norm-squared": "alpha v u r q", "whole-column": "alpha v u", "sign-zero": "alpha v u",
    "stale-column": "alpha v u c s G A b", "alpha-everywhere": "v u", "first-entry-replaced": "v u",
    "not-normalised": "u H A b q", "normalised-twice": "u H A b", "inner-product": "H A b",
    "divided-by-norm": "beta w H A b", "missing-two": "beta w H A b", "ones-for-identity": "H A b",
    "first-column-only": "A", "wrong-sign-of-diagonal": "A", "b-not-reflected": "b",
    "transposed-Q": "Q", "stopped-early": "R", "projected-on-a": "v r q", "norm-of-a": "r q",
    "projection-added": "v r q", "projection-left-out": "v r q", "transposed-R": "R",
    "sine-sign": "s A b", "c-and-s-swapped": "c s G A b", "updated-row-reused": "A b",
    "wrong-order": "AtA", "b-not-multiplied": "Atb y x", "no-constant-column": "A",
    "square-of-sum": "sum_tt AtA", "unknowns-swapped": "x", "missing-inverse": "P",
    "residual-for-projection": "p", "x-for-projection": "p", "sign-when-moved": "x",
    "not-divided": "x", "reversed": "x", "root-not-taken": "sigma kappa", "inverted": "kappa",
    "not-squared": "digits_normal", "forms-H": "reflection",
}  # fmt: skip


def true_values(trial):
    """NumPy's value of every quantity that depends on no free choice."""
    (m, n), given = trial.shape, {k: np.array(X, float) for k, X in trial.given.items()}
    if trial.kind == "cost":
        counts = m * n**2 * np.array([1, 2, 2, 3]) + n**3 * np.array([1 / 3, -2 / 3, 0, -1])
        names = ["normal", "householder", "gram_schmidt", "givens"]
        return dict(zip(names, counts, strict=True), reflection=4 * m * n)
    A = np.vander(given["t"], n, not trial.habits["slope first"]) if "t" in given else given["A"]
    true = {"A": A, "AtA": A.T @ A, "AtAinv": np.linalg.inv(A.T @ A), "P": A @ np.linalg.pinv(A)}
    if trial.kind == "conditioning":
        (large, small), kappa = np.linalg.svd(A)[1], np.linalg.cond(A)
        true |= {"lambda1": large**2, "lambda2": small**2, "sigma1": large, "sigma2": small}
        digits = np.round(
            16 - np.log10([kappa, kappa**2]), 0 if trial.habits["whole digits"] else 14
        )
        return true | {"kappa": kappa, "digits_qr": digits[0], "digits_normal": digits[1]}
    b, L = given["b"], np.linalg.cholesky(A.T @ A)
    x = np.linalg.lstsq(A, b)[0]
    r = (b - A @ x) * trial.habits.get("sign of r", 1)
    true |= {"Atb": A.T @ b, "x": x, "p": A @ x, "r": r, "residual": np.linalg.norm(r)}
    true |= {"L": L.T if trial.habits.get("writes Lᵀ") else L, "y": L.T @ x}
    if (t := given.get("t")) is not None:
        true |= {"sum_t": t.sum(), "sum_tt": t @ t, "sum_b": b.sum(), "sum_tb": t @ b}
    return true | {f"x{i + 1}": x[i] for i in range(n)}


def test_exact_work_has_numpys_values(kind):
    trials = [trial for seed in SEEDS if (trial := right_trial(kind, seed)).habits["exact"]]
    assert len(trials) > 5
    for trial in trials:
        true, sheet, n = true_values(trial), trial.sheet, trial.shape[1]
        for name in sheet.keys() & true.keys():
            assert np.allclose(sheet[name], true[name]), (name, trial)
        if "R" in sheet:
            assert np.allclose(abs(sheet["R"][:n]), abs(np.linalg.qr(true["A"])[1]))
        if (Q := sheet.get("Q")) is not None:
            assert np.allclose(Q.T @ Q, np.eye(Q.shape[1]))
            assert np.allclose(Q @ sheet.get("R", Q.T @ true["A"]), true["A"])
        for name in filter(lambda name: name[0] in "HG", sheet):
            assert np.allclose(sheet[name].T @ sheet[name], np.eye(len(sheet[name])))


def test_a_named_slip_shows_in_a_quantity_that_it_touches(kind):
    trials = [named_slip_trial(kind, seed) for seed in SEEDS]
    assert sum(trial.place is None for trial in trials) < 0.15 * len(trials)
    for trial in trials:
        assert trial.slip in SLIPS[kind]
        if trial.place and trial.slip in SHOWS_IN:
            names = SHOWS_IN[trial.slip].split()
            # A student who does not carry b along shows in Q what b would have shown.
            names += ["Q"] * ("b" in names and trial.habits.get("carries b") is False)
            assert trial.place.rstrip("0123456789") in names, trial
        if trial.place and trial.habits["exact"] and not trial.habits.get("whole digits"):
            true, names = true_values(trial), list(trial.sheet)
            for name in true.keys() & names[: names.index(trial.place) + 1]:
                X, Y = trial.sheet[name], true[name]
                is_right = X.shape == np.shape(Y) and np.allclose(X, Y, rtol=1e-9)
                assert is_right == (name != trial.place), (name, trial)


def test_a_changed_number_is_written_at_the_place(kind):
    for seed in SEEDS[:10]:
        for trial in small_slip_trial(kind, seed, 2 + seed % 3), random_change_trial(kind, seed):
            if "change" in trial.habits:
                name, index, cell = trial.habits["change"]
                assert (trial.place, trial.sheet[name][index]) == (name, float(cell))
            else:
                assert list(trial.sheet) == [trial.place] == ["x"]


def test_a_seed_gives_the_same_work_again(kind):
    assert repr(named_slip_trial(kind, 1)) == repr(named_slip_trial(kind, 1))
