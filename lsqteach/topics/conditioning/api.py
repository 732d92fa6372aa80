"""`stretch`, with its input checked."""

from typing import Any

from lsqteach.api.inputs import as_matrix
from lsqteach.api.validation import validated
from lsqteach.topics.conditioning import stretch as stretching


@validated(stretching.stretch)
def stretch(M: Any) -> stretching.Stretch:
    return stretching.stretch(as_matrix(M, "M"))
