"""Markdown is read as Jupyter reads it."""

import re
from html import unescape

import pytest

from lsqteach.view.text.prose import Typesetter


def typeset(source):
    return Typesetter(pytest.fail).markdown(source)


def formulas(html):
    found = re.findall(r"<math.*?</math>", html)
    return [unescape(re.sub(r"<[^>]*>", "", formula)) for formula in found]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("so $a*b*c$ and $x_1 y_1$", ["a*b*c", "x1y1"]),
        ("words\n$$a\n- b\n=\nc$$\nmore words", ["a−b=c"]),
        ("| norm | size |\n|-|-|\n| $\\|x\\|$ | $|y|$ |", ["‖x‖", "|y|"]),
        ("<details><summary>Why $a<b$?</summary>\n$c$</details>", ["a<b", "c"]),
        ("\\begin{align}\na &= b \\\\\nc &= d\n\\end{align}", ["a=bc=d"]),
        ("> $$a\n> + b$$", ["a+b"]),
        (r"\\(a\\) and \\[b\\]", ["a", "b"]),
        ("`$a$` and ``$b$ ` `` but $c$", ["c"]),
        ("```\n$a$\n\n$b$\n```\n$c$", ["c"]),
        ("    $a$\n\n$c$", ["c"]),
        (r"\$5 and \$6", []),
        ("$5 here\n\nand $6 there", []),
        ("<table><tr><td>$5</td><td>$6</td></tr></table>", []),
        ("![$a$](a.png)", []),
    ],
)
def test_what_counts_as_a_formula(source, expected):
    html = typeset(source)
    assert [formula.replace("∗", "*") for formula in formulas(html)] == expected
    assert "\ue000" not in html


@pytest.mark.parametrize(
    ("source", "targets"),
    [
        ("See https://example.org/a?x=1&y=2.", ["https://example.org/a?x=1&y=2"]),
        ("(www.example.org/a_(b))", ["http://www.example.org/a_(b)"]),
        ("**https://example.org/__init__.py**", ["https://example.org/__init__.py"]),
        ("Ask a_b@example.org!", ["mailto:a_b@example.org"]),
        ('[http://example.org](a) <a href="b">http://example.org</a>', ["a", "b"]),
        ("`http://example.org`, example.org and A@x", []),
    ],
)
def test_a_bare_address_is_a_link(source, targets):
    assert [unescape(it) for it in re.findall(r'href="(.*?)"', typeset(source))] == targets


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("- [x] a\n- [ ] b\n- [x]c", "<ul><li>☑ a</li><li>☐ b</li><li>[x]c</li></ul>"),
        ("~a~ ~~*b*~~ ~5 or ~6", "<p><s>a</s> <s><em>b</em></s> ~5 or ~6</p>"),
        (r"\\$5 or \\$6, `\$7`", r"<p>$5 or $6, <code>\$7</code></p>"),
    ],
)
def test_tasks_struck_words_and_prices(source, expected):
    assert typeset(source).replace("\n", "") == expected


def test_a_diagram_that_is_not_drawn_is_reported():
    warnings = []
    assert "graph TD" in Typesetter(warnings.append).markdown("```mermaid\ngraph TD\n```")
    assert len(warnings) == 1 and "Mermaid" in warnings[0]


def test_a_bar_in_a_formula_does_not_split_its_table_cell():
    assert typeset("| a | b |\n|-|-|\n| $|y|$ | last |").count("<td>") == 2


def test_dollars_in_code_stay_as_they_are():
    assert "<code>$a &lt; b$\n</code>" in typeset("    $a < b$\n")


def test_html_may_ask_not_to_be_typeset():
    html = '<div class="mathjax_ignore">from $1 to $2</div>'
    assert Typesetter(pytest.fail).html(html) == html


def test_a_macro_holds_in_later_cells():
    typesetter = Typesetter(pytest.fail)
    assert formulas(typesetter.markdown(r"$\newcommand{\norm}[1]{\|{#1}\|}$")) == []
    assert formulas(typesetter.markdown(r"$\norm{x}$")) == ["‖x‖"]


def test_an_unknown_macro_is_reported_and_shown_as_typed():
    warnings = []
    html = Typesetter(warnings.append).markdown(r"See $\norm{x} < 1$.")
    assert r"$\norm{x} &lt; 1$" in html and "<math" not in html
    assert len(warnings) == 1 and r"\norm" in warnings[0]
