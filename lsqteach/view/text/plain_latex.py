"""LaTeX as people write it, rewritten in the plainer forms that latex2mathml reads rightly."""

import re
from collections.abc import Iterator

GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\})*\}"
_ROWS = {
    "aligned": "rlrlrl", "align": "rlrlrl", "alignat": "rlrlrl", "alignedat": "rlrlrl",
    "split": "rl", "eqnarray": "rcl", "gathered": "c", "gather": "c", "multline": "c",
}  # fmt: skip
_BRACKETS = {"p": ("(", ")"), "b": ("[", "]"), "B": (r"\{", r"\}"), "v": "||", "V": [r"\|"] * 2}
_REWRITTEN = {
    r"\\(?:begin|end)\{equation\*?\}|\\label\{[^{}]*\}|\\no(?:number|tag)\b": "",
    r"\\\\\[[-\d. ]+[a-z]{2}\]": r"\\\\",  # extra space between rows
    r"(\\begin\{align(?:ed)?at\*?\})\s*\{\d+\}": r"\1",
    r"(\\(?:begin|end))\{dcases\}": r"\1{cases}",
    r"(?<!\\)&(?=\s*\\end\b)": "&{}",  # or the whole row is dropped
    r"\\tag\{([^{}]*)\}": r"\\qquad\\text{(\1)}",
    r"\\arg(?![A-Za-z])": r"\\operatorname{arg}",
    r"(\\operatorname\*?\{\w+)\\[,;: ]\s*(?=\w+\})": r"\1",
    r"\\sim\b": r"\\thicksim ",
    r"\\sqrt\s*(\d)": r"\\sqrt{\1}",
    r"\\not\s*\{(\\[A-Za-z]+|.)\}": r"\\not \1 ",
    r"\\[lr]Vert\b": r"\\|",
    r"\\dots\b(?=\s*(?:[-+=<>]|\\(?:times|cdot|[lg]eq?)\b))": r"\\cdots",
    r"\\mathrm\s*(?:\{([A-Za-z])\}|(?<=\s)([A-Za-z]))": r"\\text{\1\2}",  # alone, it stays italic
    r"(?<=\d)\{,\}(?=\d)": r"\\text{,}",
}
_TABLE = re.compile(
    r"(?P<start>\\begin\{(?P<name>\w+)\*?\})(?P<columns>(?<=array\})\{[^{}]*\})?(?P<rule>\s*\\hline)*"
)
_DEEPER, _SHALLOWER = {"{", "(", r"\left", r"\begin"}, {"}", ")", r"\right", r"\end"}


def plain_latex(latex: str) -> tuple[str, list[str]]:
    """Also gives the classes of each of its tables, for what the plainer form cannot say."""
    for pattern, replacement in _REWRITTEN.items():
        latex = re.sub(pattern, replacement, latex)
    latex = re.sub(r"\\text\{([^{}]*\$[^{}]*)\}", _formulas_out_of_text, latex)
    latex = re.sub(rf"\\begin\{{array\}}\s*(?:\[[tbc]\])?\s*({GROUP})", _plain_columns, latex)
    latex = re.sub(r"\\(begin|end)\{([pbBvV])((?:small)?matrix\*?)\}", _brackets_outside, latex)
    if any(token[0] == r"\\" for token in outermost(latex)):
        latex = rf"\begin{{gathered}}{latex}\end{{gathered}}"
    classes = [_classes(table) for table in _TABLE.finditer(latex)]
    latex = _TABLE.sub(lambda m: m["start"] + (m["columns"] or "").replace("{|", "{"), latex)
    names = rf"\{{({'|'.join(_ROWS)})\*?\}}"
    latex = re.sub(rf"\\begin{names}", lambda m: rf"\begin{{array}}{{{_ROWS[m[1]]}}}", latex)
    return re.sub(rf"\\end{names}", r"\\end{array}", latex), classes


def outermost(latex: str) -> Iterator[re.Match[str]]:
    """The macros and the signs that stand inside no bracket and no environment."""
    depth = 0
    for token in re.finditer(r"\\[A-Za-z]+|\\.|[-+−{}()=]", latex):
        depth += (token[0] in _DEEPER) - (token[0] in _SHALLOWER)
        if depth == 0:
            yield token


def _classes(table: re.Match[str]) -> str:
    """The converter would move a rule at the left or the top in between the entries."""
    applies = {
        "lsq-aligned": table["name"] in _ROWS,
        "lsq-rule-before": (table["columns"] or "").startswith("{|"),
        "lsq-rule-over": table["rule"],
    }
    return " ".join(name for name, holds in applies.items() if holds)


def _formulas_out_of_text(text: re.Match[str]) -> str:
    parts = enumerate(re.split(r"(?<!\\)\$", text[1]))
    return "".join(f"{{{part}}}" if i % 2 else rf"\text{{{part}}}" for i, part in parts if part)


def _plain_columns(array: re.Match[str]) -> str:
    """Only l, c, r and |, since anything else there would turn up in the first entry."""
    columns = re.sub(rf"\*\{{(\d\d?)\}}({GROUP})", lambda m: m[2] * int(m[1]), array[1][1:-1])
    columns = re.sub(rf"[pmb]{GROUP}", "l", re.sub(rf"[@!<>]{GROUP}", "", columns))
    columns = re.sub(r"[|:]+", "|", re.sub(r"[^lcr|:]", "", columns))
    return rf"\begin{{array}}{{{columns}}}"


def _brackets_outside(found: re.Match[str]) -> str:
    """In this form a matrix keeps its brackets when it is starred or small, and takes an index."""
    side, (left, right), name = found[1], _BRACKETS[found[2]], found[3]
    return rf"\left{left}\begin{{{name}}}" if side == "begin" else rf"\end{{{name}}}\right{right}"
