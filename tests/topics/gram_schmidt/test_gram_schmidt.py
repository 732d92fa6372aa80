import numpy as np
import pytest
from numpy.polynomial import Legendre, Polynomial

import lsqteach as lt
from lsqteach.topics.factorisation.record import overlaps

LAUCHLI = "1 1 1; 1e-8 0 0; 0 1e-8 0; 0 0 1e-8"
ROUNDING = ["float64", "float32", "float16", "decimal4", "decimal30"]
both_forms = pytest.mark.parametrize("modified", [False, True])


def integral(f, g):
    return (f * g).integ(lbnd=-1)(1)


def test_lauchlis_matrix_parts_the_two_forms():
    _, q2, q3 = lt.gram_schmidt(LAUCHLI).q
    assert q2 @ q3 == pytest.approx(0.5)
    E = overlaps(lt.gram_schmidt(LAUCHLI, modified=True).Q1)
    assert abs(E[1, 2]) < 1e-15 and E[0, 1] == pytest.approx(-1e-8 / np.sqrt(2))


@both_forms
def test_the_textbook_factors_in_exact_arithmetic(modified):
    record = lt.gram_schmidt("12 -51 4; 6 167 -68; -4 24 -41", modified, arithmetic="exact")
    assert record.R1.tolist() == [[14, 21, -14], [0, 175, -70], [0, 0, 35]]
    assert (5 * record.steps[2].v).tolist() == [-58, 6, -165]
    assert not overlaps(record.Q1).any()


@both_forms
@pytest.mark.parametrize("size", [1, 1e-200, 1e200])
def test_the_factors_are_lapacks_up_to_signs(modified, size):
    A = size * np.random.default_rng(4).standard_normal((9, 5))
    Q, R = np.linalg.qr(A)
    signs, record = np.sign(R.diagonal()), lt.gram_schmidt(A, modified)
    assert np.allclose(record.Q1, Q * signs, rtol=0, atol=1e-14)
    assert np.allclose(record.R1, signs[:, None] * R, rtol=0, atol=1e-14 * size)


@both_forms
@pytest.mark.parametrize("arithmetic", ROUNDING)
def test_the_steps_give_the_very_digits_of_qr_and_solve(modified, arithmetic):
    M, method = np.random.default_rng(5).uniform(-9, 9, (7, 4)), "mgs" if modified else "cgs"
    A, b = M[:, :3].copy(), M[:, 3].copy()  # BLAS sums a strided vector in another order
    record = lt.gram_schmidt(A, modified, arithmetic=arithmetic)
    Q1, R1 = lt.qr(A, method, arithmetic)
    assert (record.Q1 == Q1).all() and (record.R1 == R1).all()
    solved, _, norm = record.solve(record.arithmetic.array(b))
    solution = lt.solve(A, b, method, arithmetic)
    assert (solved.x == solution.x).all() and norm == solution.residual_norm
    tolerance = 20 * max(record.arithmetic.eps, 2.0**-52)
    assert np.allclose(solved.x.astype(float), np.linalg.lstsq(A, b)[0], rtol=0, atol=tolerance)
    assert {type(x) for x in record.R1.flat} == {record.arithmetic.kind}


@both_forms
def test_the_powers_of_t_give_legendres_polynomials(modified):
    record = lt.gram_schmidt([Polynomial.basis(k) for k in range(7)], modified, integral)
    for k, q in enumerate(record.q):
        expected = np.sqrt(k + 0.5) * Legendre.basis(k).convert(kind=Polynomial).coef
        assert np.allclose(q.coef, expected, rtol=0, atol=1e-10)
        assert np.allclose(record.Q1[: k + 1, k], expected, rtol=0, atol=1e-10)


def test_a_weighted_inner_product_gives_choleskys_factor():
    A, w = np.random.default_rng(6).standard_normal((6, 3)), np.arange(1, 7)
    record = lt.gram_schmidt(A, inner=lambda f, g: f @ (w * g))
    assert np.allclose(record.R1, np.linalg.cholesky(A.T @ np.diag(w) @ A).T)


@both_forms
@pytest.mark.parametrize("arithmetic", ["float64", "decimal4", "exact"])
@pytest.mark.parametrize(
    ("A", "cause"),
    [
        ("1 2 3; 2 4 6; 1 1 1; 3 5 7", "column 3"),
        ("0 1; 0 2", "column 1 is zero"),
        ("1 2 3; 4 5 7", "more unknowns"),
    ],
)
def test_dependent_columns_are_refused_by_name(modified, arithmetic, A, cause):
    with pytest.raises(lt.RankError, match=cause):
        lt.gram_schmidt(A, modified, arithmetic=arithmetic)


def test_a_dependent_polynomial_is_refused_by_name():
    t = Polynomial([0, 1])
    with pytest.raises(lt.RankError, match="column 3"):
        lt.gram_schmidt([t**0, t, 0.1 + 0.3 * t], inner=integral)
