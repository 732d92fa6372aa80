"""Every kind gives problems that work out by hand, and its description serves every view."""

import hashlib
from fractions import Fraction

import numpy as np
import pytest
import sympy

import lsqteach as lt
from lsqteach.tutor import feedback
from lsqteach.tutor.description import KINDS, kind_named
from lsqteach.view.drawing.svg import svg
from lsqteach.view.text.mathml import mathml

SIZED = [(kind, *size) for kind in KINDS for size in kind_named(kind).sizes]
each_kind = pytest.mark.parametrize("kind", KINDS)


def fractions(value):
    return [Fraction(x).limit_denominator(50) for x in np.ravel(value).tolist()]


@pytest.mark.parametrize(("kind", "m", "n"), SIZED)
def test_answers_are_small_fractions_and_are_marked_right(kind, m, n):
    for seed in range(2):
        problem = lt.exercise(seed, m, n, kind=kind)
        assert problem.A.shape == (m, n) and problem.A.dtype.kind == "i"
        for value in problem.answers.values():
            assert list(map(float, fractions(value))) == np.ravel(value).tolist()
        verdict = lt.check_work(problem.given | problem.answers)
        assert (verdict.result, verdict.method) == ("right", kind), verdict.message
        assert list(verdict.marks) == list(problem.answers)


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind not in ("conditioning", "cost")])
@pytest.mark.parametrize("seed", range(3))
def test_answers_agree_with_sympy(kind, seed):
    problem = lt.exercise(seed, kind=kind)
    A, b = sympy.Matrix(problem.A), sympy.Matrix(problem.b)
    x, (Q, R) = A.solve_least_squares(b), A.QRdecomposition()
    P = A * (A.T * A).inv() * A.T
    true = {"x": x, "r": b - A * x, "residual": [(b - A * x).norm()], "P": P, "p": P * b, "Q": Q}
    true |= {"AtA": A.T * A, "Atb": A.T * b, "A": A}
    for name in true.keys() & problem.answers.keys():
        assert fractions(problem.answers[name]) == list(true[name]), name
    if "R" in problem.answers:
        assert abs(problem.answers["R"]).tolist() == abs(R).tolist()
    assert problem.x.tolist() == list(x)


@pytest.mark.parametrize("seed", range(5))
def test_kappa_and_the_counts(seed):
    problem = lt.exercise(seed, kind="conditioning")
    answers, sigma = problem.answers, np.linalg.svd(problem.A, compute_uv=False)
    assert [answers["sigma1"], answers["sigma2"]] == pytest.approx(sigma)
    assert answers["kappa"] == pytest.approx(np.linalg.cond(problem.A))
    assert answers["digits_normal"] == round(16 - np.log10(np.linalg.cond(problem.A.T @ problem.A)))
    problem = lt.exercise(seed, kind="cost")
    m, n = problem.A.shape
    counts = [4 * m * n, m * n * n + n**3 // 3, 2 * m * n * n - 2 * n**3 // 3, 2 * m * n * n]
    assert list(problem.answers.values()) == [*counts, 3 * m * n * n - n**3]
    assert m > n and lt.check_work({"A": problem.A} | problem.answers).method == "cost"


@pytest.mark.parametrize("sign", ["cancelling", "plus", "minus", "lapack"])
def test_householders_answers_follow_the_sign_rule(sign):
    problem = lt.exercise(3, sign=sign)
    for step in problem.sweep.steps:
        assert problem.answers[f"alpha{step.k}"] == step.reflector.alpha
        assert problem.answers[f"A{step.k}"].tolist() == step.after[:, :-1].tolist()


@each_kind
def test_seeds_differ(kind):
    assert len({repr(lt.exercise(seed, kind=kind)) for seed in range(30)}) >= 26


def test_a_seed_keeps_its_problem():
    """Sheets that were handed out rest on this."""
    problems = [lt.exercise("Zoë", m, n, kind=kind) for kind, m, n in SIZED]
    given = [[np.asarray(it).tolist() for it in p.given.values()] for p in problems]
    given.append(list(lt.exercise("Zoë", kind="cost").given.values()))
    assert hashlib.sha256(repr(given).encode()).hexdigest()[:16] == "9f5964982148b1d8"


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"kind": "lu"}, "no kind 'lu'"),
        ({"kind": "givens", "m": 9}, "size 9×n"),
        ({"kind": "back-substitution", "m": 4, "n": 3}, "Choose 2×2, 3×3"),
        ({"kind": "projection", "zero_pivot": True}, "not options of projection"),
        ({"kind": "cost", "m": 3, "n": 9}, "n ≤ m"),
    ],
)
def test_refusals(options, words):
    with pytest.raises(lt.LsqError, match=words):
        lt.exercise(1, **options)


def test_a_stated_m_is_kept():
    assert lt.exercise(1, kind="givens").A.shape == (3, 2)
    assert lt.exercise(1, 4, kind="givens").A.shape == (4, 2)


@each_kind
def test_a_slip_in_each_answer_is_placed_explained_and_drawn(kind):
    problem = lt.exercise(5, kind=kind)
    for name, value in problem.answers.items():
        wrong = np.array(value, float)
        i = abs(wrong).argmin()
        wrong.flat[i] = 1.5 * wrong.flat[i] + 7 * np.sign(wrong.flat[i] or 1)
        verdict = lt.check_work(problem.given | problem.answers | {name: wrong}, kind)
        assert (verdict.first_wrong, verdict.result) == (name, "mistake"), verdict.message
        marking = verdict._marking
        judged, writer = marking.judgements[name], feedback.writer_before(marking, name)
        quantity = judged.quantity
        assert "{" not in verdict.message + writer.sentence(quantity.what + quantity.section)
        for line in [*writer.lines(quantity, set()), writer.formula(quantity.setting or "0")]:
            assert "merror" not in mathml(line.latex) and "⟨" not in line.text
        effect = quantity.effect and quantity.effect(marking.own.run(judged.way))
        assert not effect or "nan" not in svg(effect.picture)


@each_kind
def test_the_worked_solution_has_every_answer(kind):
    problem = lt.exercise(2, kind=kind)
    text = problem.solution.text.replace("−", "-")
    for value in problem.answers.values():
        assert all(str(abs(x)) in text for x in fractions(value))


def test_the_line_that_is_drawn_comes_from_the_students_own_sums():
    """With Σt² = 100 for 30, the equations are [100 10; 10 4]x = (77, 28)."""
    marking = lt.check_work("t=[1 2 3 4]\nb=[6 5 7 10]\nsum_tt=100")._marking
    x = marking.own.run(marking.ways[0]).plain("own_x")
    assert x.ravel() == pytest.approx([28 / 300, 2030 / 300])


def test_a_worked_step_shows_what_a_wrong_v_really_gives():
    """(2, −1, −2) − (2·6/30)(5, 2, 1) = (0, −9/5, −12/5)."""
    verdict = lt.check_work("A=[2 -6;-1 -2;-2 1]\nv1=[5 2 1]")
    run = feedback.writer_before(verdict._marking, "A1").run
    assert run.plain("A1")[:, 0] == pytest.approx([0, -1.8, -2.4])
