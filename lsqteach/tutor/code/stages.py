"""The two stages of every check: ordinary input first, and hard cases once that is right."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from lsqteach.tutor.code.calls import Function, name_of
from lsqteach.tutor.code.report import CodeReport, Finding
from lsqteach.tutor.code.trials import CodeTrial, EndlessLoopError, ReturnForm

Examination = tuple[list[Finding], ReturnForm]

_CHANGED = (
    "It overwrites the caller's array. A second name, a slice and np.asarray all share the "
    "caller's numbers. Work in a copy: np.array(…, dtype=float)."
)
_INACCURATE = "{} That is close, but float64 does far better. Is something rounded, or a float32?"


def report_on(f: Function, examine: Callable[[Function], Examination]) -> CodeReport:
    name = name_of(f)
    try:
        findings, form = examine(f)
    except EndlessLoopError as stopped:
        return CodeReport(name, (stopped.finding,))
    return CodeReport(name, tuple(findings), form.note)


def in_two_stages(trials: Sequence[CodeTrial], search: Iterable[Finding]) -> list[Finding]:
    """The faults on the ordinary `trials`, or if there is none, those that a lazy search finds."""
    if faults := plain_fault(trials):
        return faults + changed_input(trials)
    return hard_stage(search, trials)


def plain_fault(trials: Iterable[CodeTrial]) -> list[Finding]:
    """The first failure, named for what was seen. It guesses at no cause."""
    return [trial.finding(trial.slip, "{}") for trial in trials if trial.slip][:1]


def changed_input(trials: Iterable[CodeTrial]) -> list[Finding]:
    return [trial.finding("changes-input", _CHANGED) for trial in trials if trial.changed][:1]


def hard_stage(search: Iterable[Finding], passed: Sequence[CodeTrial]) -> list[Finding]:
    """Run a lazy search of the hard cases, and keep what it found before any endless loop.

    Errors in `passed` that are small but more than rounding are added, unless a fault found can
    explain them.
    """
    findings: list[Finding] = []
    try:
        findings.extend(search)
    except EndlessLoopError as stopped:
        findings.append(stopped.finding)
    if all(finding.is_remark for finding in findings):
        findings = _inaccuracy(passed) + findings
    findings.sort(key=lambda finding: finding.is_remark)
    return [replace(finding, is_hard_case=True) for finding in findings]


def _inaccuracy(trials: Sequence[CodeTrial]) -> list[Finding]:
    for trial in trials:
        if flaw := trial.flaw(trial.rounding):
            return [trial.finding(flaw.slip, _INACCURATE, trial.rounding)]
    return []
