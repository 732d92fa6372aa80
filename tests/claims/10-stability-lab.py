from lsqteach.course import Trial, correct_digits, measured_slope, outcomes, run_trial

small = lt.read_matrix("1 1.04; 2 2.02; 2 1.97")
assert dial.frame.alt == course.precision_dial(small, "3.04 6.02 5.97").frame.alt
r22 = abs(lt.qr(small)[1][1, 1])
assert round(lt.stretch(small).condition) == 113 and np.allclose(small @ [2, 1], [3.04, 6.02, 5.97])
assert round(r22, 2) == 0.05 and round(r22**2, 3) == 0.003
assert np.allclose(abs(np.linalg.cholesky(small.T @ small).T), abs(lt.qr(small)[1]))

assert 1e-4 < norm(moved - x) < 1e-1
assert f"{small[:, 1] @ small[:, 1]:.4g} {3.007**2:.4g}" == "9.043 9.042"
slopes = {
    "householder": 1,
    "givens": 1,
    "svd": 1,
    "mgs-augmented": 1,
    "normal": 2,
    "cgs": 2,
    "mgs": 2,
}
assert all(abs(measured_slope(method) - p) < 0.3 for method, p in slopes.items())
assert abs(measured_slope("householder", rho=1) - 2) < 0.3
for method, p in ("householder", 0), ("mgs", 1), ("cgs", 2):
    assert abs(measured_slope(method, of_Q=True) - p) < 0.3
bent = [run_trial(Trial("householder", k, 1e-4, seeds=15)).digits for k in (10, 1e3, 1e6, 1e8)]
assert abs(bent[0] - bent[1] - 2) < 0.8 and abs(bent[2] - bent[3] - 4) < 0.8
assert run_trial(Trial("refined", 1e7, 1)).digits > 14

lengths = norm(late, axis=0)
rho = norm(r) / (norm(late / lengths, 2) * norm(lengths * np.array(exact, dtype=float)))
assert f"{np.linalg.cond(late / lengths):.0e} {rho:.1e}" == "7e+06 2.5e-06"
assert f"{norm(r) / norm(scattered):.0%}" == "99%"
# 10 and 3, but the last roundings depend on the machine.
assert kept["householder"] > 7.5 and kept["normal"] < 5

quintics = [outcomes(basis, 5)["householder"] for basis in ("raw", "scaled", "centred")]
raw, scaled, centred = (correct_digits(found.x, found.exact) for found in quintics)
assert abs(scaled - raw) < 3 and centred - raw > 4 and centred > scaled
assert lt.fit(years, millions, degree=10)(1890) < 0 < lt.fit(years, millions, degree=2)(1890) < 76
course.try_questions()
lt.try_controls(dial, curves, maps, orthogonality, polynomials)
