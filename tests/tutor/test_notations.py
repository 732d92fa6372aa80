"""Exercises, marks and hints in the notations of three books, and exercises with given numbers."""

import re

import numpy as np
import pytest

import lsqteach as lt
from lsqteach import course
from lsqteach.notations import NOTATIONS
from lsqteach.tutor.description import KINDS
from lsqteach.tutor.desk.hints import Rung, open_hints
from lsqteach.tutor.exercises import exercise_of
from tests import students
from tests.topics.householder.books import BOOKS, swept
from tests.topics.householder.test_notations import FOREIGN, PROBLEMS, floats

books = pytest.mark.parametrize("book", BOOKS)
GVL = "golub-van-loan"


def by_the_book(book, A, b):
    work = {}
    for k, step in enumerate(swept(book, A, b), 1):
        M = np.array(step["M"], dtype=float)
        work |= {f"{n}{k}": floats(step[n]) for n in ("alpha", "v", "beta") if n in step}
        work |= {f"A{k}": M[:, :-1], f"b{k}": M[:, -1]}
    return work


def hints(desk, name):
    """All that is said of a row, rung by rung."""
    work, said = desk.answers, []
    for rung in Rung:
        work.rungs[name] = rung
        opened = open_hints(work, work.problem.plan[name])
        said += [getattr(line, "text", line) for line in (*opened.lines, *opened.worked)]
    return "\n".join(said)


def assert_answers(made, book):
    right = by_the_book(book, made.A.tolist(), made.b.tolist())
    assert [q.name for q in made.asked] == [*right, "x"]
    for name, value in right.items():
        assert np.allclose(floats(made.answers[name]), floats(value), 1e-9, 1e-12), name


@books
@pytest.mark.parametrize("size", [(3, 2), (3, 3), (4, 4)])
def test_a_seeds_answers_are_the_books(book, size):
    for seed in range(3):
        made = lt.exercise(seed, *size, notation=book)
        assert_answers(made, book)
        assert all(made.answers[f"A{k + 1}"].dtype.kind == "i" for k in range(size[1]))
        assert lt.check_work(made.given | made.answers, notation=book).result == "right"


@books
@pytest.mark.parametrize("name", PROBLEMS)
def test_a_given_problem_has_the_books_answers_and_any_notation_accepts_them(book, name):
    A, b = PROBLEMS[name]
    assert_answers(exercise_of("householder", {"A": A, "b": b}, notation=book), book)
    if (book, name) == (GVL, "zero column"):  # only its own notation has v = e₁ for a = 0
        return
    work = {"A": A, "b": b} | by_the_book(book, A, b)
    for notation in NOTATIONS:
        verdict = lt.check_work(work, notation=notation)
        assert verdict.ok, (notation, verdict)


@books
def test_a_notation_changes_no_verdict_on_simulated_students(book):
    trials = [students.right_trial("householder", seed) for seed in (*range(10), 367)]
    trials += [students.named_slip_trial("householder", seed) for seed in range(12)]
    for trial in trials:
        ours, theirs = (lt.check_work(trial.work, notation=it) for it in ("alfeld", book))
        assert (theirs.marks, theirs.slip) == (ours.marks, ours.slip)


def test_work_near_the_axis_by_golub_and_van_loan():
    work = "A = [1 0; 1e-8 1]\nσ = 1e-16\nμ = 1\nv1 = [1 -2e8]\nbeta1 = 5e-17"
    verdict = lt.check_work(work, notation=GVL)
    assert verdict.ok and len(verdict.marks) == 4 and "unstable" not in verdict.message
    made = exercise_of("householder", {"A": "1 0; 1e-8 1"}, notation=GVL)
    assert made.answers["beta1"] == pytest.approx(5e-17, rel=1e-14, abs=0)
    assert floats(made.answers["v1"]) == pytest.approx([1, -2e8])


@pytest.mark.parametrize("notation", NOTATIONS)
def test_beta_0_is_right_only_where_nothing_is_reflected(notation):
    def wrong(work):
        return lt.check_work(work, notation=notation).first_wrong

    # Where β is not the book's letter, a value so far off is taken to mean something else.
    verdict = lt.check_work("A = [3; 4]\nv1 = [1 -2]\nbeta1 = 0", notation=notation)
    assert verdict.result == ("mistake" if notation == GVL else "partly unread")
    assert wrong("A = [3 1; 0 2]\nv1 = [1 0]\nbeta1 = 0\nA1 = [3 1; 0 2]") is None
    assert wrong("A = [3 1; 0 2]\nv1 = [1 0]\nbeta1 = 0\nA1 = [-3 -1; 0 2]") == "A1"
    assert wrong("A = [3 1; 0 2]\nv1 = [1 0]\nbeta1 = 2\nA1 = [3 1; 0 2]") == "A1"


def test_only_a_unit_vector_may_be_used_as_one():
    def check(v, F):
        return lt.check_work(f"A = [3; 4]\nv1 = [{v}]\nF1 = [{F}]", notation="trefethen-bau")

    assert check("0.89 0.45", "-0.5842 -0.801; -0.801 0.595").ok
    verdict = check("2 1", "-7 -4; -4 -1")
    assert verdict.slip == "not-normalised" and "The first mistake is in F₁" in verdict.message


def test_true_results_are_right_after_a_unit_vector_in_two_decimals():
    work = "A = [3 -5; 4 -10]\nb = [-17 -26]\nv1 = [0.89 0.45]\nA1 = [-5 11; 0 -2]\nb1 = [31 -2]"
    assert lt.check_work(work, notation="trefethen-bau").ok


@pytest.mark.parametrize(
    ("lines", "place", "slip"),
    [
        ("v1 = [1 4 0]\nbeta1 = 2/17", "v1", "first-entry-scaled"),
        ("v1 = [1 -2 0]\nbeta1 = 1/10", "beta1", "beta-before-scaling"),
        ("v1 = [1 -2 0]\nbeta1 = 0.1", "beta1", "beta-before-scaling"),
        ("v1 = [1 -2 0]\nA1 = [3.5 1.3; 3 1.4; 0 2]", "A1", "beta-before-scaling"),
        ("v1 = [1 -2 0]\nbeta1 = 1/5", "beta1", "missing-two"),
        ("v1 = [-2 4 0]\nbeta1 = 1/10", None, None),
    ],
)
def test_the_slips_of_scaling_v(lines, place, slip):
    verdict = lt.check_work(f"A = [3 1; 4 2; 0 2]\n{lines}", notation=GVL)
    assert (verdict.first_wrong, verdict.slip) == (place, slip)


@books
@pytest.mark.parametrize("name", ["roots", "zero column", "on the axis", "square"])
def test_the_desk_speaks_in_the_books_letters(book, name):
    desk = course.hand_work(*PROBLEMS[name], file=None, notation=book)
    right = by_the_book(book, *PROBLEMS[name])
    assert [q.name for q in desk.answers.rows] == [*right, "x"]
    for row in right:
        said = hints(desk, row)
        assert not re.search(FOREIGN[book] + r"|[$#{]|/0(?![.\d])", said), said
        desk.answers.fields[row].write(right[row])
    assert set(desk.answers.verdict.marks.values()) == {"right"}
    plan = desk.answers.problem.plan
    advice = " ".join(f"{slip.title} {slip.advice}" for q in plan.values() for slip in q.slips)
    assert not re.search(FOREIGN[book], advice)


def test_hints_stay_true_after_another_choice():
    desk = course.hand_work("3 1; 4 2", file=None, notation="trefethen-bau")
    desk.answers.fields["v1"].write("2/sqrt(5) 1/sqrt(5)")
    assert "wᵀ = 2vᵀc = 2·[ 2√5  4√5/5 ] = [ 4√5  8√5/5 ]" in hints(desk, "A1")
    desk.answers.fields["v1"].write("8 4")
    assert "wᵀ = 2vᵀc/vᵀv = (2/80)·[ 40  16 ] = [ 1  2/5 ]" in hints(desk, "A1")
    desk = course.hand_work("3 1; 4 2", file=None, notation="heath")
    assert "α₁ = −sign(a₁)‖a‖ = −√(3² + 4²) = −5" in hints(desk, "alpha1")
    desk.answers.fields["alpha1"].write("5")
    assert "α₁ = +‖a‖ = √(3² + 4²) = 5" in hints(desk, "alpha1")


def test_the_desk_keeps_its_notation_for_the_next_problem():
    desk = course.hand_work(file=None, notation=GVL)
    desk.seed.value = "7"
    assert (desk.answers.problem.A == lt.exercise(7, 3, 2, sign="minus").A).all()
    desk.A.write("3 1; 4 2; 0 2")
    desk.kind.value = "givens"
    desk.kind.value = "householder"
    assert [q.name for q in desk.answers.rows][:3] == ["v1", "beta1", "A1"]
    assert course.quick_check("3; 4", notation=GVL).answers.ask == ["v1", "beta1", "A1"]


@pytest.mark.parametrize("kind", KINDS)
def test_given_numbers_make_the_exercise_that_their_seed_does(kind):
    drawn = lt.exercise(5, kind=kind, notation="heath")
    given = exercise_of(kind, drawn.given, notation="heath")
    assert [q.name for q in given.asked] == [q.name for q in drawn.asked]
    assert all(np.allclose(given.answers[name], it) for name, it in drawn.answers.items())
    assert given.solution.text == drawn.solution.text and "whole" not in repr(given)


@pytest.mark.parametrize("scale", [1, 1e-12, 1e20])
def test_given_numbers_of_any_size(scale):
    A, b = scale * np.array([[1.234567, 2], [-0.5, 1], [3, 0.1]]), np.array([1, 2, 3.5])
    made = exercise_of("householder", {"A": A, "b": b})
    assert np.allclose(made.answers["R"], np.linalg.qr(A)[1], atol=0)
    assert np.allclose(made.x, np.linalg.lstsq(A, b)[0], atol=0)
    assert "1.234567" in repr(made) and "The solution" in made.solution.text


def test_a_given_problem_is_checked():
    with pytest.raises(lt.InputError, match="takes no 'B'"):
        exercise_of("householder", {"A": "3; 4", "B": "1 2"})
    with pytest.raises(lt.InputError, match="not an option of givens"):
        exercise_of("givens", {"A": "3; 4"}, sign="plus")
    assert exercise_of("householder", {"A": "3; 4"}, sign="minus").answers["alpha1"] == -5


@pytest.mark.parametrize("notation", ["alfeld", "golub-van-loan"])
def test_an_inner_product_with_an_unwritten_u_may_have_either_sign(notation):
    """v = (1, −2) and v = (−2, 4) are one reflection of (3, 4), and u = ±(1, −2)/√5."""

    def mark(work):
        return lt.check_work(f"A = [3 1; 4 2]\n{work}", notation=notation).marks["utc1"]

    assert mark("utc1 = [-5/sqrt(5), -3/sqrt(5)]") == "right"
    assert mark("utc1 = [5/sqrt(5), 3/sqrt(5)]") == "right"
    assert mark("utc1 = [5/sqrt(5), -3/sqrt(5)]") == "wrong"
    assert mark("v1 = [1 -2]\nutc1 = [5/sqrt(5), 3/sqrt(5)]") == "wrong"
