"""Released module paths, which saved lessons and programs still import. Our own code uses none."""

import functools
import inspect
import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

import numpy as np

from lsqteach import algorithms, numbers
from lsqteach.numbers import FLOAT64, Arithmetic, Matrix, Vector
from lsqteach.view.drawing.frame import TextTable

# Each old module, and the modules that now hold its names; "" is the package. The first one wins.
MOVED = {
    "api.example_data": ["topics.data.examples"],
    "explain.formula": ["view.text.formula"],
    "figures.frame": ["view.drawing.frame"],
    "figures.plot": ["view.drawing.plot"],
    "figures.scenes.polynomial": ["topics.conditioning.polynomial_pictures"],
    "maths.accuracy": ["solvers.accuracy"],
    "maths.arithmetic": ["numbers"],
    "maths.basis": ["solvers.basis"],
    "maths.cancellation": ["topics.reflection.cancellation"],
    "maths.cost": ["topics.cost.counts"],
    "maths.doubled": ["numbers.doubled"],
    "maths.errors": ["errors"],
    "maths.experiments": ["topics.conditioning.experiments"],
    "maths.fitting": ["solvers.fitting"],
    "maths.givens": ["", "topics.givens.record"],
    "maths.gram_schmidt": ["", "topics.gram_schmidt.record"],
    "maths.householder": ["", "topics.householder.record"],
    "maths.packed": ["", "topics.cost.packed"],
    "maths.reflection": ["", "topics.reflection.record", "algorithms"],
    "maths.rounded": ["numbers.rounded"],
    "maths.solving": ["", "solvers.solving"],
    "maths.split": ["", "topics.why_qr.split"],
    "maths.stretch": ["topics.conditioning.stretch"],
    "maths.surd": ["numbers.surd"],
    "maths.triangular": ["", "topics.factorisation.record"],
    "practice.exercises": ["tutor.exercises", "topics.householder.exercises"],
    "widgets.controls": ["view.widgets.controls"],
    "widgets.explorer": ["view.widgets.explorer"],
    "widgets.practice": ["tutor.desk.hand_work", "tutor.desk.quick_check"],
    "widgets.scenes.beyond": ["topics.beyond.widgets"],
    "widgets.scenes.cost": ["topics.cost.widgets"],
    "widgets.scenes.finding_alpha": ["topics.reflection.widgets"],
    "widgets.scenes.gram_schmidt": ["topics.gram_schmidt.widgets"],
    "widgets.scenes.normal_equations": ["topics.normal_equations.widgets"],
    "widgets.scenes.problem": ["topics.problem.widgets"],
    "widgets.scenes.reflections": ["topics.reflection.widgets"],
    "widgets.scenes.stability": ["topics.conditioning.widgets"],
    "widgets.scenes.vector_fields": ["topics.reflection.fields"],
    "widgets.scenes.why_qr": ["topics.why_qr.widgets"],
    "widgets.scenes.your_data": ["topics.data.widgets"],
}
PACKAGES = {
    "explain",
    "figures",
    "figures.scenes",
    "maths",
    "practice",
    "widgets",
    "widgets.scenes",
}

# These ended in an argument `arithmetic`, which the numbers now carry themselves.
TOOK_ARITHMETIC = {
    "maths.cancellation": ["safe_v1", "try_sign"],
    "maths.cost": ["reflect_by_matrix"],
    "maths.packed": ["apply_stored", "stored_vector"],
    "maths.reflection": ["rank_one", "reflect", "weights"],
}


def rank_one(v: Vector, X: Matrix) -> Matrix:
    """2u(uᵀX) = vwᵀ, which `reflect` subtracts from X."""
    if not (v := numbers.scaled(v)).any():
        return numbers.zeros(*X.shape, like=X)
    return numbers.outer(v, algorithms.weights(v, X))


GONE: dict[str, dict[str, Any]] = {
    "figures.frame": {"Table": TextTable},
    "maths.reflection": {"rank_one": rank_one},
    "maths.gram_schmidt": {"take_away": algorithms.orthogonalise},
}


def _with_arithmetic(function: Any, module: str) -> Any:
    own = list(inspect.signature(function).parameters.values())
    last = own[0].replace(name="arithmetic", default=FLOAT64, annotation=Arithmetic)
    signature = inspect.Signature([*own, last])

    @functools.wraps(function)
    def released(*args: Any, **kwargs: Any) -> Any:
        return function(*signature.bind(*args, **kwargs).args[: len(own)])

    vars(released)["__signature__"], released.__module__ = signature, module
    return released


class OldPaths(MetaPathFinder, Loader):
    def find_spec(self, name: str, *_: Any, **__: Any) -> ModuleSpec | None:
        package, _dot, old = name.partition(".")
        if package == "lsqteach" and (old in MOVED or old in PACKAGES):
            return ModuleSpec(name, self, is_package=old in PACKAGES)
        return None

    def exec_module(self, module: ModuleType) -> None:
        old, names = module.__name__.removeprefix("lsqteach."), vars(module)
        for home in reversed(MOVED.get(old, [])):
            found = vars(import_module(f"lsqteach.{home}".rstrip(".")))
            names |= {name: value for name, value in found.items() if not name.startswith("__")}
        names |= GONE.get(old, {})
        for name in TOOK_ARITHMETIC.get(old, []):
            names[name] = _with_arithmetic(names[name], module.__name__)
        names["__getattr__"] = lambda name: old_module(f"{old}.{name}")


def old_module(path: str) -> ModuleType:
    """For `lt.maths.errors` and the like, which were there without being imported."""
    if path not in MOVED and path not in PACKAGES:
        raise AttributeError(f"lsqteach has no attribute {path!r}")
    return import_module(f"lsqteach.{path}")


def install() -> None:
    """Serve the old paths, and give an Arithmetic the methods that are now plain functions."""
    sys.meta_path.append(OldPaths())
    renamed = {"scale": "scale_of", "length": "norm_to_show"}
    for name in ("dot", "product", "sqrt", "scaled", "norm", "finite", *renamed):
        setattr(Arithmetic, name, staticmethod(getattr(numbers, renamed.get(name, name))))
    Arithmetic.zeros = lambda self, *size: self.array(np.zeros(size, int))  # type: ignore[attr-defined]
    Arithmetic.eye = lambda self, m, n=None: self.array(np.eye(m, n, dtype=int))  # type: ignore[attr-defined]
