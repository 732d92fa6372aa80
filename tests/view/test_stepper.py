import json
import weakref
from fractions import Fraction

import numpy as np
import pytest

import lsqteach as lt
from lsqteach.api import entries
from lsqteach.topics.factorisation.record import Factored
from lsqteach.view.drawing.frame import frame_html
from lsqteach.view.widgets.stepper import PRESETS

A, B = "2 -6; -1 -2; -2 1", "-5 -10 15"


def frames(stepper):
    return [stepper.view.frames[i] for i in range(len(stepper.view.frames))]


def test_each_reflection_is_six_frames_and_the_solution_follows():
    shown = frames(lt.stepper(A, B))
    stages = [
        "Take the column a",
        "Find α",
        "Form v and u",
        "Check Ha",
        "Subtract 2u(uᵀA)",
        "The result",
    ]
    assert [frame.title for frame in shown] == [
        "The plan",
        *(f"Reflection {k} of 2 · {stage}" for k in (1, 2) for stage in stages),
        "Split into R₁, Q₁ᵀb and Q₂ᵀb",
        "Back substitution, row 2",
        "Back substitution, row 1",
        "The solution and its residual",
    ]
    assert all(frame.why and frame.formulas for frame in shown)
    assert "5, −10, −15; −1, 2, 3; −2, 4, 6" in shown[5].pictures[1].alt  # v times (1, −2, −3)
    assert "−3, 4, 10; 0, 5, 5; 0, 0, 15" in shown[12].pictures[0].alt
    assert shown[-1].formulas[0].text == "x = (−2, 1)"


@pytest.mark.slow
@pytest.mark.parametrize("arithmetic", ["float64", "float16", "decimal4", "exact"])
@pytest.mark.parametrize(
    ("A", "b"),
    [
        *PRESETS.values(),
        ("5", "2"),
        ("0", None),
        ("0 0; 0 0; 0 0", "1 2 3"),
        ("1 2 3; 4 5 6", "1 2"),
    ],
)
def test_every_frame_can_be_drawn(A, b, arithmetic):
    stepper = lt.stepper(A, b, arithmetic=arithmetic)
    for look in (
        {"beside": "arrows", "sign": "minus"},
        {"beside": "factors", "log": True, "pivot": True},
    ):
        stepper.set(**look)
        assert not stepper.message.refusal
        for html in map(frame_html, frames(stepper)):
            assert "nan" not in html.lower().split("base64")[0] and "undefined" not in html


@pytest.mark.parametrize("scale", [1e300, 1e-300])
def test_extreme_scales_show_their_true_numbers(scale):
    stepper = lt.stepper(scale * np.array([[3], [4]]), scale * np.array([1, 2]))
    assert ("vᵀv = 8e601" if scale > 1 else "vᵀv = 8e−599") in frames(stepper)[3].formulas[1].text
    stepper.set(beside="factors", log=True)
    assert all("∞" not in frame_html(frame) for frame in frames(stepper))


def test_a_change_keeps_the_place():
    stepper = lt.stepper()
    stepper.view.index = 15
    title = stepper.frame.title
    stepper.set(sign="plus", arithmetic="exact", log=True)
    assert stepper.frame.title == title
    stepper.set(A="1", b="")  # as on the way to typing a new matrix
    stepper.set(A=np.eye(4, 3) + 1, b="1 2 3 4")
    assert stepper.frame.title == title


def test_bad_input_gets_a_message_and_nothing_new_is_drawn():
    stepper = lt.stepper(A, B)
    deck = stepper.view.deck
    stepper.A.input.value = "1 2; <img>"
    stepper.b.input.value = "1 2"
    assert stepper.A.message.refusal and "<img" not in stepper.A.message.value
    assert stepper.view.deck is deck and "lsq-stale" in stepper._dom_classes


def test_a_slip_of_the_finger_in_A_veils_what_was_half_typed_and_does_not_blame_b():
    stepper, text = lt.stepper(), "2 -1 3; 1 4 0; -3 2 5; 1 l -2"
    for length in range(len(text) + 1):
        stepper.A.input.value = text[:length]
    assert stepper.A.message.refusal and not stepper.b.message.refusal
    assert "lsq-stale" in stepper._dom_classes and stepper.preset.value == "your own"
    stepper.A.input.value = text.replace("l", "1")
    assert "lsq-stale" not in stepper._dom_classes and "1, 1, −2, 11" in stepper.frame.alt


def test_an_earlier_b_is_never_taken_for_the_one_that_is_typed():
    stepper = lt.stepper("3; 4", "7 8")
    stepper.b.input.value = "1 2 9"
    assert "2 rows" in stepper.b.message.refusal and "rows 3; 4." in stepper.frame.alt


def test_a_new_matrix_shows_at_once_and_takes_up_b_when_that_fits():
    stepper = lt.stepper(A, B)
    stepper.A.input.value = "3 1; 4 2"
    assert stepper.b.message.refusal and "rows 3, 1; 4, 2." in stepper.frame.alt
    stepper.b.input.value = "7 8 9 10"
    stepper.A.input.value = "1; 2; 3; 4"
    assert not stepper.b.message.refusal and "rows 1, 7; 2, 8" in stepper.frame.alt


def test_a_refusal_of_the_arithmetic_keeps_the_picture():
    stepper = lt.stepper("1e6 1; 2 3")
    deck = stepper.view.deck
    stepper.set(arithmetic="float16")
    assert "too large" in stepper.message.refusal and stepper.view.deck is deck


def test_presets_fill_the_fields_and_typing_leaves_them():
    stepper = lt.stepper(A, B)
    stepper.preset.value = "a line fit"
    assert frames(stepper)[-1].formulas[0].text == "x = (3.5, 1.4)"
    stepper.b.input.value = "1 2 3 5"
    assert stepper.preset.value == "your own"


def test_the_log_scale_shows_what_rounding_left():
    stepper = lt.stepper("1 1; 1e-8 1", sign="cancelling")
    stepper.view.index = 6
    assert "; 0, " in stepper.frame.pictures[0].alt
    stepper.set(log=True)
    assert "; −1e−8, " in stepper.frame.pictures[0].alt


def test_fractions_stay_exact_on_their_way_through_the_field():
    stepper = lt.stepper([[Fraction(1, 3)], [Fraction(1, 4)]], arithmetic="exact")
    assert frames(stepper)[1].formulas[1].text.endswith("= 5/12")


def test_an_array_is_never_parsed_and_a_text_only_once(monkeypatch):
    parsed, read = [], entries.read_entries
    monkeypatch.setattr(entries, "read_entries", lambda text: parsed.append(text) or read(text))
    given = np.array([[1.25, 2], [3, 4.5]])
    stepper = lt.stepper(given, [7, 8.25])
    given[0, 0] = 99  # the caller's array is still theirs
    stepper.set(log=True, sign="plus", arithmetic="decimal4")
    assert parsed == [] and "rows 1.25, 2, 7" in stepper.frame.alt
    stepper.set(A="1.75 2; 3 4", b="5 6.75", arithmetic="float64")
    stepper.set(log=False)
    assert parsed == ["1.75 2; 3 4", "5 6.75"]


@pytest.mark.parametrize("method", ["householder", "givens"])
def test_only_the_latest_Qs_are_kept(method, monkeypatch):
    made, Q_after = [], Factored.Q_after

    def watched(record, count):
        made.append(weakref.ref(Q := Q_after(record, count)))
        return Q

    monkeypatch.setattr(Factored, "Q_after", watched)
    stepper = lt.stepper(np.random.default_rng(0).random((6, 5)), method=method, beside="factors")
    frames(stepper)
    assert len(made) >= 6 and sum(Q() is not None for Q in made) <= 2


def test_a_large_matrix_sends_one_small_raster_frame():
    stepper = lt.stepper(np.random.default_rng(0).standard_normal((200, 50)), np.ones(200))
    assert len(stepper.view.deck["frames"]) == 1
    assert (
        len(json.dumps(stepper.view.deck)) + len(json.dumps(stepper._repr_mimebundle_())) < 500_000
    )
    assert frame_html(stepper.view.frames[100]).count("<text") < 40


def test_a_larger_one_is_sent_to_solve():
    with pytest.raises(lt.LimitError, match="solve"):
        lt.stepper(np.ones((301, 2)))


def test_a_spoilt_sweep_does_not_claim_to_know_the_residual():
    # b = A(1, 1), so the residual is 0, but the cancelling sign leaves 1e-8 in Q₂ᵀb.
    problem = PRESETS["nearly dependent columns"]
    last = frames(lt.stepper(*problem, sign="cancelling"))[-1]
    assert "‖b − Ax‖" not in last.formulas[1].text and "cancelled" in last.why
    assert "‖b − Ax‖ =" not in repr(lt.sweep(*problem, sign="cancelling"))
    assert "‖b − Ax‖ =" in repr(lt.sweep(*problem))


def test_a_rounded_square_system_is_not_said_to_be_solved_exactly():
    last = frames(lt.stepper("1 1.04; 2 2.02", "3 7.13", arithmetic="decimal4"))[-1]
    assert len(last.formulas) == 1 and last.why.startswith("Warning: in decimal4")


def test_pivoting_ends_on_the_rank():
    last = frames(lt.stepper("2 6 -1; -1 -3 6; -2 -6 2", pivot=True))[-1]
    assert last.formulas[0].text == "rank A = 2"


def test_arrows_say_when_they_cannot_be_drawn():
    stepper = lt.stepper(beside="arrows")
    assert "3 rows" in stepper.message.value
    stepper.set(A=A, b=B)
    assert stepper.message.value == "" and "arrows" in stepper.frame.alt


def test_numbers_that_are_set_mean_what_the_field_shows():
    stepper = lt.stepper("1 0; 0 1; 1 1", "1 2 4")
    stepper.set(A=np.array([[0.1, 0.3], [0.2, 0.6], [0.3, 0.9]], np.float32))
    assert stepper.A.value == "0.1 0.3; 0.2 0.6; 0.3 0.9" and "column 2" in frames(stepper)[-1].why
    stepper.set(b=np.ma.masked_values([1, -999, 3], -999))
    assert stepper.b.message.refusal and "999" not in stepper.frame.alt


def test_a_method_without_steps_is_refused():
    stepper = lt.stepper(A, B)
    stepper.set(method="svd")
    assert "no method to step through" in stepper.message.refusal
    assert stepper.values["method"] == "householder"


def test_a_field_can_be_refused_from_python_as_in_the_release():
    field = lt.stepper(A, B).A
    field.refuse("Not this one.")
    assert field.message.refusal == "Not this one." and "lsq-refused" in field._dom_classes
    field.write("3; 4")
    assert not field.message.refusal and "lsq-refused" not in field._dom_classes
