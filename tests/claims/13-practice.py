assert (verdict.first_wrong, verdict.slip) == ("alpha2", "whole-column")
assert verdict.method == "householder" and verdict.marks["v2"] == "follows"
assert len(desk.kind.options) == 9
assert chen.slip == "wrong-sign-of-diagonal"
assert all(lt.check_work({"A": A, "R": R}).ok for R in ("-3 6; 0 12", "3 -6; 0 12"))
A = np.array(A)
assert lt.sweep(A, arithmetic="exact").R1.tolist() == [[-3, 6], [0, 12]]
for r11, r12, is_right in [(-3, 6, True), (3, -6, True), (3, 6, False)]:
    R1 = np.array([[r11, r12], [0, 12]])
    assert (R1.T @ R1 == A.T @ A).all() == is_right
A, v = np.array([[2, -6], [-1, -2], [-2, 1]]), np.array([5, -1, -2])
assert v @ v == 2 * v @ A[:, 0] == -v @ A[:, 1] == 30
a, v = np.array([-4, -3]), np.array([-10.403, -3])
assert (round(v @ v), round(2 * v @ a)) == (117, 101)
steps = lt.sweep(A, arithmetic="exact").steps
assert steps[0].after[:, 1].tolist() == [4, -4, -3] and steps[1].reflector.alpha == -5
assert (steps[0].after[:, 1] ** 2).sum() == (steps[0].before[:, 1] ** 2).sum() == 41
a, v = np.array([3, 4]), np.array([8, 9])
assert (v @ v, 2 * v @ a) == (145, 120)
assert np.isclose(np.linalg.norm(a - 2 * (v @ a) / (v @ v) * v), 5)
assert not (problem.A.T @ (problem.b - problem.A @ problem.x)).any()
course.try_questions()
lt.try_controls(desk)
