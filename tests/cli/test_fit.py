"""`lsqteach fit`, as a student runs it."""

import io
import json

import numpy as np
import pytest

from lsqteach.cli import main

DATA = "# bench 3\nname,t,b,error\nA,1,6,1\nB,2,5,1\nC,2.5,NA,1\nD,3,7,2\nE,4,10,2\n"
t, b, error = [1, 2, 3, 4], [6, 5, 7, 10], np.array([1, 1, 2, 2])


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def command(*words, data=DATA, file="data.csv"):
        (tmp_path / "data.csv").write_text(data, encoding="utf-8")
        try:
            status = main(["fit", file, *words])
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return command


def test_it_says_which_columns_it_took_and_what_it_skipped(run):
    status, out, _ = run()
    assert status == 0
    assert out.startswith("Data: data.csv\nt: column 2, t\nb: column 3, b\nSkipped line 1: a")
    assert "1 row was left out of the fit: line 5." in out


@pytest.mark.parametrize(
    ("words", "degree", "weights"),
    [
        ([], 1, None),
        (["--degree", "0"], 0, None),
        (["--t", "2", "--b", "B", "--basis", "1, x", "--method", "householder"], 1, None),
        (["--b", "b", "--sigma", "error"], 1, 1 / error),
    ],
)
def test_json_agrees_with_numpy(run, words, degree, weights):
    result = json.loads(run("--json", *words)[1])
    x, covariance = np.polyfit(t, b, degree, w=weights, cov=True if weights is None else "unscaled")
    assert result["x"] == pytest.approx(x[::-1])
    assert result["stderr"] == pytest.approx(np.sqrt(np.diag(covariance))[::-1])
    assert result["residual_norm"] == pytest.approx(np.linalg.norm(b - np.polyval(x, t)))
    assert (result["rows_used"], result["rows_skipped"]) == (4, 1)


@pytest.mark.parametrize(
    ("header", "words", "basis", "x"),
    [
        ("p,q", [], "1 p q", [1, 2, 3]),
        ("p (m),q [s]", ["--basis", "q, 1, 2p, p*q"], "q 1 2·p p·q", [3, 1, 1, 0]),
        ("t2,t1", ["--basis", "1, t1, t2"], "1 t1 t2", [1, 3, 2]),
        ("x,t", ["--basis", "1, t, x"], "1 t x", [1, 3, 2]),
        ("e,rain fall", ["--degree", "2"], "1 t1 t2 t1² t1·t2 t2²", [1, 2, 3, 0, 0, 0]),
        ("d1,d2", ["--method", "givens"], "1 t1 t2", [1, 2, 3]),
    ],
)
def test_several_predictors(run, header, words, basis, x):
    data = f"{header},y\n0,1,4\n1,0,3\n2,2,11\n3,1,10\n1,3,12\n5,,1\n4,4,21\n"
    result = json.loads(run("--t", "1", "--t", "2", "--b", "y", "--json", *words, data=data)[1])
    assert result["basis"] == basis.split() and result["x"] == pytest.approx(x, abs=1e-12)
    assert (result["format"], result["rows_skipped"]) == (2, 1)
    assert result["columns"] == {"t": header.split(","), "b": "y"}


def test_the_report_and_the_figure_of_several_predictors(run, tmp_path):
    data = "a,b,y\n0,1,4\n1,0,3\n2,2,11\n3,1,10"
    out = run("--t", "a", "--t", "b", "--plot", "fit.svg", data=data)[1]
    assert "a: column 1, a\npredictor b: column 2, b\nb: column 3, y\n" in out
    assert "fitted y" in (tmp_path / "fit.svg").read_text("utf-8")


def test_longley_gives_nists_certified_values(run, shared):
    path = shared / "nist" / "Longley.dat"
    certified = np.loadtxt(path, skiprows=30, max_rows=7, usecols=(1, 2)).T
    words = [word for j in range(1, 7) for word in ("--t", f"x{j}")]
    result = json.loads(run(*words, "--json", file=str(path))[1])
    np.testing.assert_allclose([result["x"], result["stderr"]], certified, rtol=1e-11)


def test_json_has_null_and_no_nan(run):
    assert json.loads(run("--json", "--degree", "3")[1])["stderr"] == [None] * 4


def test_a_pipe_with_dates(run, monkeypatch):
    piped = io.BytesIO(b"day,b\n01/02/2024,1\n01/03/2024,30\n")
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(piped, encoding="utf-8"))
    result = json.loads(run("--dates", "day-first", "--json", file="-")[1])
    assert result["x"] == pytest.approx([1, 1])
    assert result["units"]["t"] == "days since 2024-02-01"


@pytest.mark.parametrize(
    ("kind", "start"), [("png", b"\x89PNG"), ("pdf", b"%PDF"), ("svg", b"<?x")]
)
def test_a_figure_is_saved_with_odd_names_and_never_over_a_file(run, tmp_path, kind, start):
    data = "$\\frac$,<img src=x> 高\n1,2\n2,3\n4,4\n"
    assert run("--plot", f"fit.{kind}", data=data)[::2] == (0, "")
    saved = (tmp_path / f"fit.{kind}").read_bytes()
    assert saved.startswith(start)
    status, _, message = run("--plot", f"fit.{kind}")
    assert status == 2 and "exists" in message
    assert (tmp_path / f"fit.{kind}").read_bytes() == saved


@pytest.mark.parametrize(
    ("words", "options", "cause"),
    [
        ([], {"file": "none.csv"}, "no file none.csv"),
        ([], {"data": "1\n2\n3"}, "another for b"),
        ([], {"data": "k,t,b\n1,1,2\n1,2,3"}, "“k” was taken for t, and all its values are equal"),
        ([], {"data": "k,t,b\n1,1,2\n1,2,3"}, "with --t."),
        ([], {"data": "t\tb\n1\t1,250\n2\t2,500"}, "set --decimal to"),
        (["--t", "t", "--t", "t"], {}, "column 3, t2, is 0 or a combination"),
        (["--t", "t", "--t", "error", "--basis", "1, z"], {}, "Use t, error, pi"),
        (["--t", "t", "--t", "error", "--degree", "40"], {}, "this one has 861"),
        (["--t", "time"], {}, "no column “time”"),
        (["--t", "name"], {}, "holds no numbers"),
        (["--degree", "1000000000"], {}, "degree must lie"),
        (["--degree", "5"], {}, "more unknowns"),
        (["--degree", "1", "--basis", "t"], {}, "not allowed"),
        (["--basis", "1, open(t)"], {}, "“open” is not known"),
        (["--method", "magic"], {}, "no method"),
        (["--sigma", "3"], {"data": "t,b,s\n1,2,1\n2,3,0\n3,5,1"}, "line 3"),
        (["--plot", "fit.doc"], {}, ".png"),
        (["--plot", "nowhere/fit.png"], {}, "nowhere"),
    ],
)
def test_bad_input_gives_one_message_and_status_two(run, words, options, cause):
    status, out, message = run(*words, **options)
    assert (status, out, message.count("\n")) == (2, "", 1)
    assert cause in message
