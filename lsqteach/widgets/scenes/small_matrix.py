"""A typed matrix that is factored and drawn again at every key press."""

from lsqteach.api.inputs import as_matrix
from lsqteach.maths.errors import LimitError
from lsqteach.maths.record import Matrix

MOST_ROWS, MOST_COLUMNS = 300, 100


def small_matrix(text: str) -> Matrix:
    A = as_matrix(text, "A")
    if len(A) > MOST_ROWS or A.shape[1] > MOST_COLUMNS:
        raise LimitError(
            f"A is {len(A)}×{A.shape[1]}, and this picture takes up to {MOST_ROWS}×{MOST_COLUMNS}. "
            "Use lt.qr for more."
        )
    return A
