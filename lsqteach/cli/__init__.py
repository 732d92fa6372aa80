"""The `lsqteach` command. Each subcommand is a module with `add_arguments` and `run`.

Its `OFFERED`, if it has one, holds the values that a refusal may advise for each of its flags.
"""

import argparse
import io
import os
import re
import signal
import sys
import threading
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from importlib import import_module
from typing import NoReturn

from lsqteach import LsqError, __version__
from lsqteach.cli.printing import add_out_argument, printing_to

COMMANDS = {
    "lab": "copy the lessons to a folder of yours, and open them in JupyterLab",
    "steps": "print the worked solution of a matrix",
    "fit": "fit a curve to the columns of a data file",
    "homework": "write a different sheet for each student, and the solutions",
    "mark": "mark what a class has handed in, and fill in the gradebook",
    "check": "find the first mistake in typed hand work",
    "export": "write the lessons as offline notes, slides or PDF",
    "work": "save your work to one file, or load such a file",
    "serve": "look at an exported site in your browser",
}
_PRINT_A_RESULT = ("steps", "fit", "check")
EXAMPLES = """examples:
  lsqteach lab my-course
  lsqteach steps "3 1; 4 2; 0 2" --b "1 2 3" --arithmetic exact
  lsqteach fit census.csv --degree 3 --plot fit.png
  lsqteach homework --count 30 week1
  lsqteach mark submissions.zip --key week1 --out marks1
  lsqteach check answers.txt
  lsqteach export notes --slides
  lsqteach work save my-work.json
  lsqteach serve notes

"lsqteach COMMAND --help" says more about each."""


class _CommandParser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message}. See {self.prog} --help.\n")


def main(argv: Sequence[str] | None = None) -> int:
    """Run a subcommand. Bad input gives one message on standard error, and exit status 2."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # α and √ must not depend on the locale
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    words = list(sys.argv[1:] if argv is None else argv)
    name = (
        _parser("lsqteach", "Least squares by Householder QR.", EXAMPLES, top=True)
        .parse_args(words[:1])
        .command
    )
    command = import_module(f"lsqteach.cli.{name}")
    parser = _parser(f"lsqteach {name}", COMMANDS[name], command.EXAMPLES)
    command.add_arguments(parser)
    if name in _PRINT_A_RESULT:
        add_out_argument(parser)
    split = getattr(command, "split_arguments", None)  # some are meant for another program
    own, passed_on = split(words[1:]) if split else (words[1:], [])
    arguments = parser.parse_args(own, argparse.Namespace(passed_on=passed_on, printed_to=None))
    try:
        with _tidy_when_terminated(), printing_to(arguments.printed_to):
            return int(command.run(arguments))
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except (LsqError, OSError) as error:
        offered = getattr(command, "OFFERED", {})
        print(f"lsqteach {name}: {_message(error, offered)}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


@contextmanager
def _tidy_when_terminated() -> Iterator[None]:
    """`kill` and a closed terminal raise SystemExit, so that half-written files are removed."""
    numbers = [it for it in signal.Signals if it.name in ("SIGTERM", "SIGHUP", "SIGBREAK")]
    is_allowed = threading.current_thread() is threading.main_thread()
    with ExitStack() as restore:
        for number in numbers:
            if is_allowed and signal.getsignal(number) == signal.SIG_DFL:  # and not under nohup
                signal.signal(number, lambda number, frame: sys.exit(128 + number))
                restore.callback(signal.signal, number, signal.SIG_DFL)
        yield


def _message(error: Exception, offered: Mapping[str, Collection[str]]) -> str:
    if isinstance(error, LsqError):
        return error.advising(
            lambda flag, value: f"use --{flag} {value}" if value in offered.get(flag, ()) else ""
        )
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}."
    return str(error)


def _parser(name: str, description: str, examples: str, top: bool = False) -> _CommandParser:
    listing = "\n".join(f"  {command:10}{summary}" for command, summary in COMMANDS.items())
    parser = _CommandParser(
        prog=name,
        description=f"{description}\n\n{listing}" if top else description,
        epilog=examples,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    # A matrix such as "-1;2" begins with a minus sign, and is no option.
    parser._negative_number_matcher = re.compile(r"-[\d.(√]|-sqrt")
    if top:
        parser.add_argument("command", choices=COMMANDS, metavar="COMMAND", help="one of the above")
        parser.add_argument("--version", action="version", version=f"lsqteach {__version__}")
    return parser
