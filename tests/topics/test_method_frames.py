"""The decks of Givens, Gram-Schmidt and the pivoted sweep."""

import re
from itertools import combinations

import numpy as np
import pytest

import lsqteach as lt
from lsqteach.api.inputs import as_problem
from lsqteach.solvers.solving import record_steps
from lsqteach.topics.givens.frames import givens_deck
from lsqteach.topics.gram_schmidt.frames import gram_schmidt_deck
from lsqteach.topics.householder.frames import sweep_deck
from lsqteach.view.drawing.board import Look
from lsqteach.view.drawing.drawing import Label
from lsqteach.view.drawing.frame import frame_html

LAUCHLI = "1 1 1; 1e-8 0 0; 0 1e-8 0; 0 0 1e-8"
LOOKS = [Look(), Look(log=True, beside="factors")]


def deck_of(method, A, b=None, arithmetic="float64", look=LOOKS[0]):
    if method == "givens":
        return givens_deck(lt.givens(A, b, arithmetic), look)
    if method == "pivot":
        return sweep_deck(lt.sweep(A, b, arithmetic=arithmetic, pivot=True), look)
    return gram_schmidt_deck(record_steps(*as_problem(A, b, arithmetic), method), look)


def lines(frame):
    return [line.text for line in frame.formula_lines()]


def check_every_frame(deck):
    places = [deck.place(i) for i in range(len(deck))]
    assert places == sorted(set(places))
    frames = [deck[i] for i in range(len(deck))]
    assert len({(len(frame.pictures), frame.pictures[0].width) for frame in frames}) == 1
    for frame in frames:
        assert frame.why
        assert not re.search(r"\b(nan|inf|undefined)\b|∞|np\.", frame_html(frame) + frame.alt)


@pytest.mark.parametrize("method", ["givens", "cgs", "mgs"])
@pytest.mark.parametrize("arithmetic", ["float64", "float32", "float16", "decimal3", "exact"])
def test_every_frame_shows_in_every_arithmetic(method, arithmetic):
    for look in LOOKS:
        check_every_frame(deck_of(method, "-2", [3], arithmetic, look))
        check_every_frame(deck_of(method, "0 1; 3 1; 4 3", [2, 1, 3], arithmetic, look))


@pytest.mark.parametrize("method", ["givens", "mgs", "pivot"])
@pytest.mark.parametrize("size", [1e-200, 1e200])
def test_scaled_input_without_b(method, size):
    check_every_frame(deck_of(method, size * np.array([[3, 1], [4, 2], [0, 2]])))


@pytest.mark.parametrize("method", ["givens", "pivot"])
@pytest.mark.parametrize(
    ("A", "cause"), [("1 2 3; 4 5 7", "more unknowns"), ("0 0; 0 0", "zero"), ("1 1; 1 1", "2")]
)
def test_a_problem_with_no_single_x_ends_with_the_reason(method, A, cause):
    deck = deck_of(method, A, [1, 2])
    check_every_frame(deck)
    assert deck[-1].title == "No x can be found" and cause in deck[-1].why


@pytest.mark.parametrize("method", ["givens", "cgs", "mgs", "pivot"])
def test_the_surveyors_heights(method):
    A = "1 0 0; 0 1 0; 0 0 1; -1 1 0; -1 0 1; 0 -1 1"
    x, residual = lines(deck_of(method, A, [1237, 1941, 2417, 711, 1177, 475], "exact")[-1])
    assert x == "x = (1236, 1943, 2416)" and residual.endswith("= √35")


def test_a_rotation_by_hand():
    deck = deck_of("givens", "3 5; 0 1; 4 10", arithmetic="exact")
    assert deck[1].title == "Rotation 1 of 2 · Find the rotation that clears entry (3, 1)"
    assert lines(deck[1])[1] == "c = f/h = 3/5,  s = g/h = 4/5"
    assert "−53.1°" in deck[1].alt
    assert [line.split(" = ")[1] for line in lines(deck[2])] == ["(5, 11)", "(0, 2)"]
    assert "5, 11; 0, 1; 0, 2" in deck[3].pictures[0].alt
    with_G = deck_of("givens", "3 5; 0 1; 4 10", arithmetic="exact", look=LOOKS[1])
    assert "3/5, 0, 4/5; 0, 1, 0; −4/5, 0, 3/5" in with_G[2].pictures[1].alt


def test_a_triangle_needs_no_rotation():
    assert "no rotation is needed" in deck_of("givens", "1 2; 0 3")[0].why


def test_the_two_forms_share_their_places_and_part_at_r23():
    classical, modified = (deck_of(method, LAUCHLI, [1, 0, 0, 0]) for method in ("cgs", "mgs"))
    assert [place for place, _ in classical.makers] == [place for place, _ in modified.makers]
    part, check = classical.nearest((3, 3)), classical.nearest((3, 5))
    assert re.fullmatch("r₂₃ = q₂ᵀa₃ = .* = 0", lines(classical[part])[0])
    assert re.fullmatch("r₂₃ = q₂ᵀq̃₃ = .* = 7.0711e−9", lines(modified[part])[0])
    assert lines(classical[check])[0].endswith("q₂ᵀq₃ = 0.5")
    assert "should be 0" in classical[check].why


def test_an_x_that_overflows_is_refused_in_the_last_frame():
    assert "overflowed" in deck_of("cgs", "0.001; 0", [60000, 0], "float16")[-1].why


def test_a_large_matrix_shortens_its_formulas():
    A = np.random.default_rng(0).standard_normal((30, 12))
    for method in ("givens", "mgs"):
        deck = deck_of(method, A, [1] * 30)
        for index in range(0, len(deck), len(deck) // 12):
            assert max(map(len, lines(deck[index]))) < 125


def test_x_of_a_tall_matrix_keeps_its_numbers():
    t = np.arange(300)
    deck = sweep_deck(lt.sweep(np.column_stack([t**0, t]), 17 + 3 * t), Look())
    assert deck[len(deck) - 1].pictures[1].alt == "Heatmap of x, with rows 17; 3."


def test_the_arrows_of_the_lesson_have_their_names_apart():
    for frame in sweep_deck(lt.sweep("4 -4; 2 3; 4 1", "3 -6 3"), Look(beside="arrows")):
        names = [s.at for s, _ in frame.pictures[1].shapes if isinstance(s, Label) and s.bold]
        assert len(names) >= 3
        assert all((abs(np.subtract(*pair)) > (40, 20)).any() for pair in combinations(names, 2))


@pytest.mark.parametrize("method", ["cgs", "mgs"])
@pytest.mark.parametrize("arithmetic", ["float64", "decimal3", "exact"])
@pytest.mark.parametrize(
    ("A", "k"),
    [("1 2 3; 2 4 6; 1 1 1", 3), ("1 2 0; 2 4 1; 2 4 5", 2), ("0 1; 0 2", 1), ("1 2 3; 4 5 7", 3)],
)
def test_gram_schmidt_goes_as_far_as_the_remainder_that_is_zero(method, arithmetic, A, k):
    for look in LOOKS:
        deck = deck_of(method, A, None, arithmetic, look)
        check_every_frame(deck)
        assert deck[-1].title.startswith(f"Column {k} of") and "Nothing is left" in deck[-1].title
        assert f"Column {k} " in deck[-1].why and "No x" not in deck[-1].why
        assert arithmetic != "exact" or lines(deck[-1])[0].endswith("= 0")
    with_b = deck_of(method, A, [1] * (A.count(";") + 1), arithmetic)
    assert with_b[-2].title == deck[-1].title and with_b[-1].title == "No x can be found"


@pytest.mark.parametrize("method", ["givens", "pivot"])
@pytest.mark.parametrize("A", ["1 2 3; 4 5 7", "0 0; 0 0", "1 1; 1 1"])
def test_without_b_the_last_frame_is_about_the_columns(method, A):
    deck = deck_of(method, A)
    check_every_frame(deck)
    assert deck[-1].title == "The columns are dependent"
    assert not re.search(r"\bx\b|unknowns|Drop", deck[-1].why)
    rank = np.linalg.matrix_rank(lt.read_matrix(A))
    assert lines(deck[-1]) == ([f"rank A = {rank}"] if method == "pivot" else [])
