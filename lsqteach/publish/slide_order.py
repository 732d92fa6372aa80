"""A lesson's cells in the order of a lecture."""

import re
from collections import defaultdict
from dataclasses import replace

from lsqteach.publish.lesson import Cell, Lesson

_HEADING_ALONE = re.compile(r"\s*<(h[2-6])\b(?:(?!</\1>).)*</\1>\s*", re.DOTALL)


def slide_cells(lesson: Lesson) -> list[Cell]:
    """A question becomes words. Its answer follows the last experiment that it covers."""
    cells: list[Cell] = []
    answers = defaultdict[int, list[Cell]](list)
    for i, cell in enumerate(lesson.cells):
        asking = [widget for widget in cell.widgets if widget.problems and cell.on_slides]
        for widget in asking:
            covered = enumerate(lesson.cells[i + 1 : i + 1 + widget.covers], i + 1)
            last = max((k for k, other in covered if other.outputs), default=i)
            for it in widget.problems:
                cells.append(Cell(_box("lsq-question", it.asked)))
                if it.answer:
                    answers[last].append(Cell(_box("recap", it.recap) + _box("answer", it.answer)))
        if cell.on_slides and not asking:
            is_explanation = cell.prose and cell.source
            if is_explanation and cells and _HEADING_ALONE.fullmatch(cells[-1].prose):
                cell = replace(cell, prose=cells.pop().prose + cell.prose)
            cells.append(cell)
        cells += answers.pop(i, [])
    return cells


def _box(kind: str, html: str) -> str:
    return f'<div class="{kind}">{html}</div>'
