"""A cell's code, as a page shows it."""

import ast
import re
from html import escape

from lsqteach.publish.outputs import coloured
from lsqteach.publish.versions import NEEDS_PYTHON, with_invitations_marked


def code_for_slides(code: str) -> str:
    """Without its imports and assertions, which a hall need not read."""
    try:
        statements = ast.parse(code).body
    except SyntaxError:  # IPython's own, such as %timeit
        return code
    lines = dict(enumerate(code.split("\n"), 1))
    for statement in statements:
        alone = sum(s.lineno <= statement.lineno <= (s.end_lineno or 0) for s in statements) == 1
        if alone and isinstance(statement, ast.Assert | ast.Import | ast.ImportFrom):
            span = range(statement.lineno, (statement.end_lineno or 0) + 1)
            lines = {number: line for number, line in lines.items() if number not in span}
    kept = re.sub(r"\n{3,}", "\n\n", "\n".join(lines.values())).strip()
    return kept if re.search(r"(?m)^\s*[^#\s]", kept) else ""


def code_html(code: str, editor: str = "") -> str:
    """`editor` is the address at which this code can be changed and run, if that is elsewhere."""
    link = editor and f'<a class="{NEEDS_PYTHON}" href="{escape(editor)}">Edit and run</a>'
    return f'<pre class="code"><code>{with_invitations_marked(coloured(code))}</code>{link}</pre>'
