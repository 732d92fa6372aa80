"""Unicode and LaTeX mathematics, rewritten in the plain signs that the parser knows."""

import re
import unicodedata

from lsqteach.errors import InputError, LimitError
from lsqteach.reading.limits import MAX_BRACKETS, MAX_FORMULA, MAX_NESTING
from lsqteach.wording import shortened, superscript

_MINUS_SIGNS = "−–—‐‑‒﹣－"
_PLAIN = str.maketrans(
    dict.fromkeys(_MINUS_SIGNS, "-")
    | dict.fromkeys("\u200b\u200c\u200d\u2060\u2061\ufeff\u200e\u200f", "")
    | dict.fromkeys("\r\x85\u2028\u2029", "\n")
    | dict.fromkeys("∗\u2062", "*")
    | dict.fromkeys("⁄∕÷", "/")
    | dict.fromkeys("’′", "'")
    | {"⟨": "(", "⟩": ")"}
    | {"∙": "·", "⋅": "·", "ᵀ": "^T", "⊤": "T", "…": "...", "∣": "|", "│": "|", "┃": "|"}
)
_RAISED = superscript("0123456789+-")
_LOWERED = str.maketrans(_RAISED, "0123456789+-")
# What Python makes of a backslash in a string that was not written as r"…".
_SWALLOWED = {
    "\begin": r"\begin", "\frac": r"\frac", "\right": r"\right", "\times": r"\times",
    "\tfrac": r"\tfrac", "\top": r"\top",
}  # fmt: skip


def plain(text: str) -> str:
    """The same text with one kind of minus, of space and of line end, and with x² as x^(2)."""
    for swallowed, command in _SWALLOWED.items():
        text = text.replace(swallowed, command)
    text = text.replace("\r\n", "\n").translate(_PLAIN)
    if text.isascii():
        return text
    text = re.sub(f"(?<![{_RAISED}])([{_RAISED}]++)/([₀-₉]+)", _small_fraction, text)
    text = re.sub(f"[{_RAISED}]+", lambda run: f"^({run[0].translate(_LOWERED)})", text)
    text = re.sub(r"(?<![\d.])(\d*)([¼-¾⅐-⅞])", _small_fraction, text)
    return re.sub(r"[^\S\n\t ]|[！-～\U0001d400-\U0001d7ff]", _ordinary, text)


def _small_fraction(match: re.Match[str]) -> str:
    first, second = (unicodedata.normalize("NFKC", part) for part in match.groups())
    if "⁄" not in second:
        return f"({first}/{second})"
    return f"({first}{'+' if first else ''}{second.replace('⁄', '/')})"


def _ordinary(match: re.Match[str]) -> str:
    return " " if match[0].isspace() else unicodedata.normalize("NFKC", match[0])


def require_balanced(text: str) -> None:
    """Refuse brackets that do not pair up, or that lie too deep inside one another."""
    opened: list[str] = []
    count = 0
    for match in re.finditer(r"[][(){}]", text):
        bracket = match[0]
        if bracket in "([{":
            opened.append(bracket)
            if len(opened) > MAX_NESTING:
                raise LimitError(f"Brackets may lie {MAX_NESTING} deep, and these lie deeper.")
            if (count := count + len(opened)) > MAX_BRACKETS:
                raise LimitError("There are too many brackets. Write the entries as decimals.")
        elif not opened or opened.pop() + bracket not in ("()", "[]", "{}"):
            near = quoted(text[max(0, match.end() - 20) : match.end()])
            raise InputError(f"The last bracket of {near} has no partner. Check the brackets.")
    if opened:
        raise InputError(f"A bracket {opened[-1]} is never closed. Check the brackets.")


def split_outside_brackets(text: str, separators: str) -> list[str]:
    """Split at each of these characters that stands in no bracket."""
    pieces, depth, start = [], 0, 0
    for match in re.finditer(rf"[][(){{}}{re.escape(separators)}]", text):
        depth += (match[0] in "([{") - (match[0] in ")]}")
        if depth == 0 and match[0] in separators:
            pieces.append(text[start : match.start()])
            start = match.end()
    return [*pieces, text[start:]]


def quoted(text: str) -> str:
    """A piece of the user's text, short and on one line, for a message."""
    return f"“{shortened(' '.join(text[:200].split()), 40)}”"


_ARGUMENT = r"\s*(\{[^{}]*\}|\\[a-zA-Z]+|[^\s{}\\])"
_INVISIBLE = re.compile(
    r"\\(?:[hv]?phantom|(?:text)?color|[hv]space\*?|label|tag)\s*\{[^{}]*\}"
    r"|\\(?:left|right|[bB]igg?[lr]?)(?![a-zA-Z])\.?"
    r"|\\(?:(?:display|text|script)style|math(?:bf|rm|it|sf)|boldsymbol|bm|text(?:bf|rm)?"
    r"|operatorname|boxed|num|vec|hat|tilde|hline|nonumber|q?quad|[lr][vV]ert)(?![a-zA-Z])"
    r"|\\[,;:! ]|[$~]"
)
_COMMANDS = {"cdot": "*", "times": "*", "div": "/", "top": "T", "intercal": "T", "surd": "√"}


def from_latex(text: str) -> str:
    r"""One formula: -\frac{\sqrt{2}}{2} as -((√(2))/(2)). Unknown commands become names."""
    if len(text) > 10 * MAX_FORMULA:
        raise LimitError("This is too long for a formula in LaTeX. Write it without commands.")
    text = _INVISIBLE.sub("", text.replace("{,}", ",")).replace(r"\{", "(").replace(r"\}", ")")
    if re.search(r"(?<![\d.^])\d+\s*\\[dt]?frac\s*\{?\d+\}?\s*\{?\d+(?![\d\\])", text[:200]):
        raise InputError(
            f"Is {quoted(text)} a sum or a product? Put + or \\cdot before the fraction."
        )
    rules = (
        (rf"\\(?:[dtcs]|nice)?frac(?![a-zA-Z]){_ARGUMENT}{_ARGUMENT}", "(({0})/({1}))"),
        (rf"\\sqrt\s*\[(\d+)\]{_ARGUMENT}", "(({1})^(1/{0}))"),
        (r"\\sqrt(?![a-zA-Z])\s*(\{[^{}]*\}|\\pi|[\w.]+)", "√({0})"),
        (r"\{([^{}]*)\\over(?![a-zA-Z])([^{}]*)\}", "{{({0})/({1})}}"),
    )
    # From the inside out: rewrite the commands whose arguments hold no braces, then free the rest.
    for _ in range(2 * MAX_NESTING):
        before = text
        for pattern, form in rules:
            text = re.sub(pattern, lambda m, form=form: _filled(form, m), text)  # type: ignore[misc]
        if text == before:
            text = _without_inner_braces(text)
        if text == before:
            break
    return re.sub(r"\\([a-zA-Z]+)", lambda m: _COMMANDS.get(m[1], f" {m[1]}"), text).strip()


def _filled(form: str, match: re.Match[str]) -> str:
    return form.format(*(part.strip("{}") for part in match.groups()))


def _without_inner_braces(text: str) -> str:
    """Turn innermost braces into brackets, but not those that a fraction is still waiting for."""

    def freed(match: re.Match[str]) -> str:
        if match[1]:
            return match[0]
        return match[2] if re.fullmatch(r"\s*|[-+*T]|\\[a-z]+", match[2]) else f"({match[2]})"

    return re.sub(r"(frac\s*)?\{([^{}]*)\}", freed, text)
