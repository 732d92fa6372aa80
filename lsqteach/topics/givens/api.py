"""`givens`, with its input checked."""

from dataclasses import replace
from typing import Any

import lsqteach.topics.givens.words  # noqa: F401 (tells the records how to show themselves)
from lsqteach import algorithms
from lsqteach.api.inputs import as_given, as_problem
from lsqteach.api.validation import validated
from lsqteach.topics.givens.record import Givens, record_givens


@validated(algorithms.givens)
def givens(A: Any, b: Any = None, arithmetic: str = "float64") -> Givens:
    """Rotate [A | b] into [R | Qᵀb], an entry at a time, and keep every step."""
    return replace(record_givens(*as_problem(A, b, arithmetic)), given=as_given(A, b, arithmetic))
