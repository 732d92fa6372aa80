assert rank == 1 and theirs[1] < 1e-9 and np.isclose(ours[1] * 15000, 1)
stamps = np.array([[1, 1736125199000], [1, 1736125214000]], dtype=float)
assert 15000 / np.linalg.norm(stamps, 2) ** 2 < 1e-20  # σ₁σ₂ is the determinant
assert all(np.isclose(lt.solve(stamps * [1, k], [0, 1]).x[1] * k * 15000, 1) for k in (1e-12, 1e12))
assert np.isclose(np.linalg.lstsq([[1, 0], [1, 15000]], [1149, 1150])[0][1] * 15000, 1)
for factor, kept in [(90, 1), (110, 2)]:
    M = np.eye(100, 2) * [8, 8 * factor * np.finfo(float).eps]
    assert np.linalg.lstsq(M, np.ones(100))[2] == kept
for M in map(lt.read_matrix, ["1 1 0; 1 0 1; 0 1 1", "2 0; 0 2"]):
    assert np.allclose(lt.sweep(M, sign="lapack").R, np.linalg.qr(M).R)
assert (lt.sweep(M).R == -M).all() and (np.linalg.qr(M).R == M).all()

Y = rng.standard_normal((4, 2))
assert np.allclose(lt.pack_qr(Y)[0], np.linalg.qr(Y, mode="raw")[0].T)
(v1, v2), (tau1, tau2), I = Y.T, 2 / (Y**2).sum(axis=0), np.eye(4)
S = [[tau1, -tau1 * tau2 * v1 @ v2], [0, tau2]]
assert np.allclose((I - tau1 * np.outer(v1, v1)) @ (I - tau2 * np.outer(v2, v2)), I - Y @ S @ Y.T)
assert max(digits["float64"]) < 13 and digits["exact"][-1] == 15
assert correct_digits(lt.solve(A, b, method="refined").x, best) == 15
course.try_questions()
lt.try_controls(signs)
