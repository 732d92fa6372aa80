"""The lessons as one PDF, whose contents have page numbers."""

import re
from collections.abc import Sequence
from pathlib import Path

from lsqteach.publish.chromium import print_pdf
from lsqteach.publish.lesson import Lesson
from lsqteach.publish.pages import render


def lessons_pdf(program: str, lessons: Sequence[Lesson], beside: Path) -> bytes:
    """A browser cannot tell a page where its links lead, so the first printing finds that out."""
    pdf = print_pdf(program, render("printed.html", lessons, first_pages={}), beside)
    if len(lessons) == 1:  # it has no contents
        return pdf
    return print_pdf(program, render("printed.html", lessons, first_pages=first_pages(pdf)), beside)


def first_pages(pdf: bytes) -> dict[int, int]:
    """From each lesson's number to its page's, by the targets of the contents' links.

    Chromium writes the pages in their order, and compresses neither them nor the targets.
    """
    pages = re.findall(rb"(\d+) 0 obj\s*<<\s*/Type\s*/Page\b", pdf)
    targets = re.findall(rb"/lesson-(\d+)\s*\[(\d+) 0 R", pdf)
    return {int(lesson): pages.index(page) + 1 for lesson, page in targets if page in pages}
