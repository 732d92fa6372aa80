"""Dealing the problems to a class."""

import lsqteach as lt
from lsqteach.classroom.homework import deal


def matrices(sheets):
    return [str(sheet.exercise.A.tolist()) for sheet in sheets]


def test_every_student_has_another_matrix_even_where_seeds_collide():
    assert len({str(lt.exercise(seed, 3, 2).A) for seed in range(1, 501)}) < 500
    assert len(set(matrices(deal([""] * 500, "", (3, 2), "stable")))) == 500


def test_a_late_student_changes_nobody_elses_sheet():
    students = [f"s{i}" for i in range(300)]
    before = matrices(deal(students, "week", (3, 2), "stable"))
    assert matrices(deal([*students, "late"], "week", (3, 2), "stable"))[:-1] == before
