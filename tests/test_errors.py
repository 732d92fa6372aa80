"""A refusal advises only what its reader has."""

import ast
import pickle
import re
import traceback
from pathlib import Path

import pytest

import lsqteach as lt
from lsqteach.cli import main
from lsqteach.errors import Option
from lsqteach.methods import methods_with
from lsqteach.view.widgets.controls import Message, choice

LAUCHLI = "1 1; 1e-8 0; 0 1e-8", "2 1e-8 1e-8"
PYTHON = re.compile(r'\w="|\blt\.|lsqteach\.\w|svd')


def test_a_traceback_advises_a_keyword_and_the_message_alone_does_not():
    with pytest.raises(lt.BreakdownError) as caught:
        lt.solve(*LAUCHLI, "normal")
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert "".join(traceback.format_exception_only(error)).count('method="householder"') == 1
        assert "householder" not in str(error)


def test_a_widget_advises_a_menu_by_its_label():
    stepper = lt.stepper(*LAUCHLI, method="givens")
    stepper.set(method="cholesky-qr2")
    assert stepper.message.refusal.endswith("set Method to Householder, which never forms AᵀA.")


@pytest.mark.parametrize(
    "controls", [{}, {"method": choice("Method", ["givens"])}, {"kind": choice("Kind", ["svd"])}]
)
def test_a_widget_advises_nothing_that_it_lacks(controls):
    message = Message()
    with message.reporting(controls):
        raise lt.RankError("No x.", Option("method", "svd", "takes any rank"), "Call lt.solve.")
    assert message.refusal == "No x."


@pytest.mark.parametrize(
    ("words", "advice"),
    [
        ([LAUCHLI[0], "--method", "cholesky-qr2"], "use --method householder, which"),
        (["1e5; 1", "--arithmetic", "float16"], "use --arithmetic float64, which"),
        (["pi; 1", "--arithmetic", "exact"], "use --arithmetic float64, which"),
        (["1;" * 61], "Take a smaller matrix."),
    ],
)
def test_a_command_advises_its_own_flags(words, advice, capsys):
    assert main(["steps", *words]) == 2
    said = capsys.readouterr().err
    assert advice in said and not PYTHON.search(said)


@pytest.mark.parametrize("method", methods_with("steps"))
@pytest.mark.parametrize("A", ["1 2; 2 4", "1 2 3; 4 5 7"])
def test_no_frame_or_worked_solution_advises_python(method, A, capsys):
    stepper = lt.stepper("1 0; 0 1", "1 2", method=method)
    stepper.set(A=A)
    main(["steps", A, "--b", "1 2", "--method", method])
    for said in (
        stepper.message.refusal or stepper.view.frames[-1].why,
        "".join(capsys.readouterr()),
    ):
        assert "column" in said and not PYTHON.search(said)


@pytest.mark.parametrize("method", methods_with("steps"))
@pytest.mark.parametrize("A", ["1 2; 2 4", "1 2 3; 4 5 7"])
def test_without_b_nothing_says_that_x_is_not_found(method, A, capsys):
    main(["steps", A, "--method", method])
    said = " ".join("".join(capsys.readouterr()).split())
    assert "column" in said and not re.search("No x|single x", said)


def test_no_message_of_the_mathematics_names_a_keyword_or_a_function():
    root = Path(lt.__file__).parent
    paths = [path for part in ("numbers", "algorithms") for path in (root / part).glob("*.py")]
    paths += [
        root / "api" / "entries.py",
        root / "api" / "inputs.py",
        root / "solvers" / "fitting.py",
    ]
    messages = [
        ast.unparse(node.args[0])
        for path in paths
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Call) and ast.unparse(node.func).endswith("Error") and node.args
    ]
    assert len(messages) > 30 and [text for text in messages if PYTHON.search(text)] == []
