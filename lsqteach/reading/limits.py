"""How much the readers take. Past these, a quick refusal takes the place of a long wait."""

from lsqteach.errors import LimitError

MAX_TEXT = 1_000_000  # characters of a typed matrix
MAX_ENTRIES = 50_000  # of a typed matrix
MAX_NESTING = 30  # brackets, signs and powers inside one another
MAX_BRACKETS = 50_000  # pairs, each counted as many times as it lies deep
MAX_FORMULA = 2_000  # characters of one entry or one basis function
MAX_TOKENS = 400  # numbers, names and signs in the same
MAX_EXPONENT = 400  # of ten, in any number on the way to an entry
MAX_WORK = 100_000  # operations on small exact numbers, in all the entries of a matrix
MAX_BASIS = 200  # functions
MAX_POWER = 1_000  # of t, in a basis function

MAX_FILE = 200_000_000  # bytes
MAX_UNPACKED = 100_000_000  # bytes of a workbook, once it is unzipped
MAX_LINES = 5_000_000
MAX_PREAMBLE = 3_000  # lines in which the data must begin
MAX_LINE = 100_000  # characters
MAX_COLUMNS = 2_000
MAX_CELLS = 50_000_000  # lines times columns


def require_few_entries(count: int) -> None:
    if count > MAX_ENTRIES:
        raise LimitError(
            f"A typed matrix may have {MAX_ENTRIES:,} entries, and this one has more. "
            "Type a smaller one.",
            in_python="An array may be larger.",
        )


def require_few_cells(lines: int, columns: int) -> None:
    if columns > MAX_COLUMNS or lines * columns > MAX_CELLS:
        raise LimitError(
            f"A table may have {MAX_COLUMNS:,} columns and {MAX_CELLS:,} cells, and this one has "
            "more. Keep only the rows and columns that you need."
        )
