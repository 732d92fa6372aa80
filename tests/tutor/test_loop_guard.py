"""An endless loop becomes a finding, and nothing else does."""

import itertools
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import lsqteach as lt
from lsqteach.tutor.code import loop_guard
from tests.topics.own_code.programs import FORMS_H, ON_LISTS

LOOPS = {
    "one line": "while True: pass",
    "catches": "while True:\n  try:\n   while True: pass\n  except Exception: pass",
    "catches all": "while True:\n  try:\n   while True: pass\n  except: continue",
    "catches and returns": "try:\n  while True: pass\n except BaseException: return",
    "prints": "while True: print(arguments)",
    "generator": "sum(1 for _ in iter(int, 1))",
}


def looping(body):
    names = {}
    exec(f"def f(*arguments):\n {body}", names)
    return names["f"]


def slips(report):
    return [finding.slip for finding in report.findings]


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(loop_guard, "MOST_LINES", 2000)


@pytest.fixture
def slow_machine(monkeypatch):
    monkeypatch.setattr(loop_guard, "monotonic", itertools.count().__next__)


@pytest.mark.parametrize("name", LOOPS)
def test_a_loop_is_stopped(name, impatient):
    report = lt.check_code(looping(LOOPS[name]))
    assert slips(report) == ["endless-loop"] and report.score == 0


@pytest.mark.parametrize("check", [name for name in lt.__all__ if name.endswith("_code")])
def test_every_check_waits_for_one_call_only(check):
    calls = []

    def f(*arguments):
        calls.append(arguments)
        while True:
            pass

    assert slips(getattr(lt, check)(f)) == ["endless-loop"] and len(calls) == 1


def test_a_loop_on_a_hard_case_keeps_the_earlier_findings(impatient):
    f = FORMS_H.function(("if alpha == 0", "while alpha == 0"))

    def overwrites(A):
        factors = f(A.astype(float))
        A.fill(0)
        return factors

    report = lt.check_code(overwrites)
    assert slips(report) == ["changes-input", "endless-loop"] and 0 < report.score < 1
    assert not report.findings[1].A[:, 0].any()


def test_right_code_passes_however_slow_the_machine(slow_machine):
    assert lt.check_code(ON_LISTS.function())


def test_the_clock_stops_a_loop_of_slow_lines_sooner(slow_machine, monkeypatch):
    monkeypatch.setattr(loop_guard, "FREE_STEPS", 2000)
    turns = []

    def f(A):
        while True:
            turns.append(np.linalg.qr(A))

    assert slips(lt.check_code(f)) == ["endless-loop"] and len(turns) < 1000


@pytest.mark.parametrize("body", [*LOOPS.values(), "return", "1 / 0", "raise KeyboardInterrupt"])
def test_an_earlier_tracer_is_put_back(body, impatient):
    def tracer(*_):
        return None

    earlier, interrupted = sys.gettrace(), False
    sys.settrace(tracer)
    try:
        lt.check_code(looping(body))
    except KeyboardInterrupt:
        interrupted = True
    finally:
        after = sys.gettrace()
        sys.settrace(earlier)
    assert after is tracer and interrupted == ("Interrupt" in body)


def test_it_works_off_the_main_thread(impatient):
    with ThreadPoolExecutor(1) as pool:
        report = pool.submit(lt.check_code, looping(LOOPS["one line"])).result()
    assert slips(report) == ["endless-loop"]
