"""What the package raises. Each message gives the cause, the place and the way out."""


class LsqError(ValueError):
    """Any refusal of ours. Widgets and the command line show its message without a traceback."""


class InputError(LsqError):
    """The input cannot be read, or its parts do not fit together."""


class LimitError(LsqError):
    """The input is past a stated limit, or a number does not fit the arithmetic."""


class RankError(LsqError):
    """The problem has no single solution: a column is dependent, or there are too few rows."""


class BreakdownError(LsqError):
    """The problem has a solution, but rounding has stopped this method from reaching it."""
