"""Problems of the tutor's kinds. Some are reworded, to ask just what their lesson taught.

They test the lessons, so they keep the lessons' letters whatever the course's notation is.
"""

from dataclasses import replace
from typing import Any

from lsqteach.notations import OURS
from lsqteach.tutor.description import Plan, Problem, Slip, kind_named
from lsqteach.tutor.desk.problems import TypedProblem, from_exercise, from_values
from lsqteach.tutor.exercises import Exercise, exercise
from lsqteach.tutor.questions.by_hand import HandTask
from lsqteach.tutor.stream import Stream


def _exercise(kind: str, seed: str, *size: int) -> TypedProblem:
    return from_exercise(kind_named(kind), f"{kind} {seed}", size, OURS.name)


def _reworded(problem: Problem, **changes: dict[str, Any]) -> Problem:
    plan = problem.plan
    quantities = (replace(q, **changes.get(name, {})) for name, q in plan.items())
    return replace(problem, plan=Plan(quantities, plan.results, plan.is_finished))


def as_at_the_desk(kind: str, size: tuple[int, int], seed: str) -> HandTask:
    return HandTask(_exercise(kind, seed, *size))


def normal_equations(seed: str) -> HandTask:
    """The desk takes either sign of r, since books differ. Here r is b − Ax."""
    typed = _exercise("normal-equations", seed, 3, 2)
    advice = "{it} is Ax − b. In this course the residual is b − Ax."
    turned = Slip("residual-sign", "Ax − b in place of b − Ax", advice, lambda s: s["Ax"] - s["b"])
    return HandTask(typed, (), _reworded(typed.problem, r={"freedom": None, "slips": [turned]}))


def cost(seed: str) -> HandTask:
    """With a line for mn², so that the counts can follow from a slip in it."""
    typed = _exercise("cost", seed)
    asked = {"role": "asked", "section": "The counts", "worked": ()}
    return HandTask(typed, (), _reworded(typed.problem, mn2=asked))


def _for_reflections(seed: str, rows: int) -> Exercise:
    """One in three starts with 0, where sign(0) decides."""
    return exercise(seed, rows, 2, zero_pivot=Stream(seed).below(3) == 0, notation=OURS.name)


def whole_sweep(seed: str) -> HandTask:
    made = _for_reflections(f"sweep {seed}", 3)
    return HandTask(from_values(kind_named("householder"), made.A, made.b, notation=OURS.name))


def one_column(seed: str) -> HandTask:
    """The sweep of a matrix with one column, under the names a, α, v and Ha."""
    made = _for_reflections(f"alpha {seed}", Stream(f"rows {seed}").between(3, 4))
    typed = from_values(kind_named("householder"), made.A[:, 0], None, notation=OURS.name)
    first_entry = "{it} has the wrong sign in its first entry. With v = a + αe, Ha is −αe."
    problem = _reworded(
        typed.problem,
        alpha1={
            "label": "α",
            "section": "The reflector",
            "what": "Find the length of a, and give it the sign of a₁, or + if a₁ is 0.",
        },
        v1={"label": "v", "section": "The reflector"},
        after1={
            "slips": [replace(it, advice=first_entry) for it in typed.problem.plan["after1"].slips]
        },
        A1={
            "label": "Ha",
            "section": "Its effect",
            "what": "H puts a on the first axis: with v = a + αe, Ha is −αe.",
            "formula": "a − ⟨2vᵀa÷vᵀv⟩v",
            "setting": "Ha = {a1} − ⟨2·{vtc1:factor}÷{vtv1}⟩{v1}",
            "worked": ["Ha = a − ⟨2vᵀa÷vᵀv⟩v = {a1} − ⟨2·{vtc1:factor}÷{vtv1}⟩{v1} = {A1}"],
            "steps": ["vtv1"],
        },
    )
    kind = replace(typed.kind, task=lambda problem: ("", "a = {A:list}"))
    return HandTask(typed, ("alpha1", "v1", "A1"), replace(problem, kind=kind))
