"""What a check of a student's code found, to assert in a grading cell or to read."""

import textwrap
from html import escape

from lsqteach.numbers import Matrix
from lsqteach.record import Record
from lsqteach.wording import counted

REMARKS = ("overflow", "loses-digits")
KEPT = 0.75  # the share of the score that each fault on a hard case leaves


class Finding(Record):
    """One fault, with the smallest input found that shows it."""

    slip: str
    A: Matrix  # the function's first argument
    message: str
    call: str  # Python that shows the fault again
    is_hard_case: bool = False  # False if it makes the answer wrong for ordinary input

    @property
    def is_remark(self) -> bool:
        return self.slip in REMARKS

    def __repr__(self) -> str:
        message = textwrap.fill(self.message, 88, initial_indent="  ", subsequent_indent="  ")
        return f"{self._heading}\n{message}\n  Try: {self.call}"

    def _repr_html_(self) -> str:
        return (
            f"<p><strong>{escape(self._heading)}</strong><br>{escape(self.message)}<br>"
            f"Try: <code>{escape(self.call)}</code></p>"
        )

    @property
    def _heading(self) -> str:
        return f"Remark: {self.slip}" if self.is_remark else f"✗ {self.slip}"


class CodeReport(Record):
    """True when nothing worse than a remark was found, so `assert check_code(f)` grades."""

    name: str
    findings: tuple[Finding, ...]
    note: str = ""  # how the result was read, if it has another form than the course's

    @property
    def ok(self) -> bool:
        return all(finding.is_remark for finding in self.findings)

    @property
    def score(self) -> float:
        """1 if `ok`, 0 for a fault on ordinary input or the wrong method, and else between."""
        faults = [finding for finding in self.findings if not finding.is_remark]
        is_basic = any(not it.is_hard_case or it.slip == "wrong-method" for it in faults)
        return 0.0 if is_basic else KEPT ** len(faults)

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        opening = f"{self._verdict}\n{textwrap.fill(self.note, 88)}".rstrip()
        return "\n\n".join([opening, *map(repr, self.findings)])

    def _repr_html_(self) -> str:
        findings = "".join(finding._repr_html_() for finding in self.findings)
        note = f"<br>{escape(self.note)}" if self.note else ""
        # The classes keep MathJax from reading a $ in the student's line as a formula.
        return (
            '<div class="tex2jax_ignore mathjax_ignore" style="max-width: 46em">'
            f"<p><strong>{escape(self._verdict)}</strong>{note}</p>{findings}</div>"
        )

    @property
    def _verdict(self) -> str:
        faults = sum(not finding.is_remark for finding in self.findings)
        if not faults:
            return f"✓ {self.name} passes."
        return f"{self.name} has {counted(faults, 'fault')} to mend."
