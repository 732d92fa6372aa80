"""Describe a function, an object or a command as plain data, to compare with the released one."""

import argparse
import ast
import inspect
import json
import re
from importlib import import_module
from pathlib import Path

import lsqteach as lt

HERE = Path(__file__).parent
A, B = "2 -6; -1 -2; -2 1", "-5 -10 15"

RESULTS = {
    "reflector": lambda: lt.reflector([3, 4]),
    "check_reflection": lambda: lt.check_reflection([3, 4]),
    "direct_check": lambda: lt.direct_check([3, 4], 5),
    "apply_step": lambda: lt.apply_step(A, 1),
    "sweep": lambda: lt.sweep(A, B),
    "sweep.arithmetic": lambda: lt.sweep(A).arithmetic,
    "givens": lambda: lt.givens(A, B),
    "givens.steps": lambda: lt.givens(A).steps[0],
    "gram_schmidt": lambda: lt.gram_schmidt(A),
    "gram_schmidt.steps": lambda: lt.gram_schmidt(A).steps[0],
    "back_substitute": lambda: lt.back_substitute("1 2; 0 3", "4 5"),
    "back_substitute.steps": lambda: lt.back_substitute("1 2; 0 3", "4 5").steps[0],
    "solve": lambda: lt.solve(A, B),
    "split_residual": lambda: lt.split_residual(A, B, "1 1"),
    "stretch": lambda: lt.stretch(A),
    "fit": lambda: lt.fit([1, 2, 3], [2, 3, 5]),
    "read_table": lambda: lt.read_table(HERE / "fixtures" / "data.csv"),
    "exercise": lambda: lt.exercise(1),
    "exercise.solution": lambda: lt.exercise(1).solution,
    "check_work": lambda: lt.check_work(f"A = [{A}]\nalpha1 = 9"),
    "check_alpha_code": lambda: lt.check_alpha_code(sum),
    "check_alpha_code.findings": lambda: lt.check_alpha_code(sum).findings[0],
    "stepper": lambda: lt.stepper(A, B),
    "stepper.frame": lambda: lt.stepper(A, B).frame,
    "source": lambda: lt.source(lt.find_alpha),
}


def parameters(thing):
    """[name, kind, default] for each; the default is None if there is none."""
    if not callable(thing) or (inspect.isclass(thing) and issubclass(thing, Exception)):
        return []
    return [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(thing).parameters.values()
    ]


def attributes(thing):
    """Ours alone: what a widget inherits from ipywidgets may change with that library."""
    ours = [kind for kind in type(thing).__mro__ if kind.__module__.startswith("lsqteach")]
    names = {*getattr(thing, "__dict__", ()), *(name for kind in ours for name in vars(kind))}
    return sorted(name for name in names if not name.startswith("_"))


def flags(command):
    parser = argparse.ArgumentParser()
    import_module(f"lsqteach.cli.{command}").add_arguments(parser)
    return {
        (action.option_strings or [action.metavar])[-1]: [str(action.default), action.nargs]
        for action in parser._actions
    }


def cells(notebook):
    stored = json.loads(notebook.read_bytes())["cells"]
    return ["".join(cell["source"]) for cell in stored if cell["cell_type"] == "code"]


def examples(page):
    """The import lines in a page of the manual."""
    return re.findall(r"(?m)^(?:>>> )?((?:from|import) lsqteach.*)$", page.read_text("utf-8"))


def imports(code):
    """Each module and name that some code imports from the package."""
    for node in ast.walk(ast.parse(code)):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("lsqteach"):
            yield from ((node.module, alias.name) for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from ((alias.name, "") for alias in node.names if "lsqteach." in alias.name)
