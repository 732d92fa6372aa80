import numpy as np
import pytest
from scipy.linalg import lapack

import lsqteach as lt

rng = np.random.default_rng(23)
MATRICES = [
    *(rng.standard_normal(shape) for shape in [(1, 1), (5, 1), (7, 4), (4, 4), (3, 5), (60, 40)]),
    *(lt.read_matrix("3 1; 4 2; 0 2") * size for size in (1e200, 1e-200)),
    *map(lt.read_matrix, ["0 1; 1 1; 2 1", "2 0; 0 2", "0 1; 0 2; 0 2", "0 0; 0 0"]),
    np.array([[-0.0, 1], [1, 0]]),
]


@pytest.mark.parametrize("A", MATRICES)
def test_the_array_is_that_of_geqrf(A):
    M, tau = lt.pack_qr(A)
    theirs, their_tau, *_ = lapack.dgeqrf(A)
    assert np.allclose(np.triu(M), np.triu(theirs), rtol=0, atol=1e-12 * abs(A).max())
    assert np.allclose(np.tril(M, -1), np.tril(theirs, -1), rtol=0, atol=1e-12)
    assert np.allclose(tau, their_tau, rtol=0, atol=1e-12)


@pytest.mark.parametrize("A", MATRICES)
def test_lapacks_own_array_is_read_as_orgqr_and_ormqr_read_it(A):
    M, tau, *_ = lapack.dgeqrf(A)
    vectors, b = M[:, : len(tau)], np.arange(1.0, len(A) + 1)
    assert np.allclose(lt.rebuild_Q1(M, tau), lapack.dorgqr(vectors, tau)[0], atol=1e-13)
    Qtb = lapack.dormqr("L", "T", vectors, tau, b[:, None], 64)[0]
    assert np.allclose(lt.apply_Qt(M, tau, b), Qtb.ravel())


def test_exact_arithmetic_gives_the_matrix_back_with_its_roots():
    A = np.array([[1, 2], [1, 0], [1, 5]])
    M, tau = lt.pack_qr(A, "exact")
    assert (lt.rebuild_Q1(M, tau, "exact") @ np.triu(M[:2]) == A).all()


def test_parts_that_do_not_fit_are_refused():
    with pytest.raises(lt.InputError, match="tau needs a length of 2"):
        lt.rebuild_Q1("1 2; 3 4", [1])
    with pytest.raises(lt.InputError, match="one entry for each row"):
        lt.apply_Qt("1 2; 3 4", [1, 0], [1, 2, 3])
