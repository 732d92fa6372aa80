"""What the name under which a platform hands over a file says about it."""

import re
from dataclasses import dataclass
from pathlib import PurePath

from lsqteach.classroom.class_table import BLACKBOARD, CANVAS, MOODLE

# Canvas numbers all the files of a university in one series. So a short number, or a year, shows a
# name that somebody made up, such as hw_3_2_x.txt.
_CANVAS = re.compile(
    r"([^_]*)(_late)?_(\d{1,18})_(?:(?!20\d\d_)(\d{3,18})_(.+)|text\.html)", re.IGNORECASE
)
_MOODLE = re.compile(r"((.*?)_(\d{1,18})_assignsubmission_)(file|[a-z]+)(_?)(.*)")
_BLACKBOARD = re.compile(r"(.+)_attempt_(\d{4}(?:-\d\d){5})(?:_(.+)|\.txt)")
TYPED = "the typed text"
"""In place of a file's own name."""
_COPY_NUMBER = re.compile(r"(?:-(\d{1,2})| ?\((\d{1,2})\))$")


@dataclass(frozen=True)
class Origin:
    own_name: str  # as the student named it
    platform: str = ""
    name: str = ""  # of the sender
    accounts: tuple[str, ...] = ()  # what their ID may be, the longest first
    stamp: str = ""  # a later attempt has a greater one
    is_late: bool = False
    folder: str = ""  # in which Moodle takes feedback back

    @property
    def sender(self) -> str:
        """Whom the platform names, or nothing."""
        return ", ".join(filter(None, [self.name, *self.accounts[:1]]))

    @property
    def is_typed(self) -> bool:
        """Into the platform's text box. Blackboard gives this file even if the box was empty."""
        return self.own_name == TYPED

    @property
    def copy_number(self) -> int:
        """The 2 of "work (2).txt" or "work-2.txt"."""
        found = _COPY_NUMBER.search(PurePath(self.own_name).stem)
        return int(found[1] or found[2]) if found else 0


def origin_of(path: PurePath) -> Origin:
    name = path.name[:500]
    for part in path.parts:
        if found := _MOODLE.fullmatch(part[:500]):
            is_flat = bool(found[6])
            folder = f"{found[1]}file{'_' if is_flat else found[5]}"
            own_name = found[6] or name
            own_name = TYPED if own_name == "onlinetext.html" else own_name
            return Origin(own_name, MOODLE, found[2], (found[3],), folder=folder)
    if found := _BLACKBOARD.fullmatch(name):
        words = found[1].split("_")  # the assignment's title and the username may both have some
        accounts = tuple("_".join(words[i:]) for i in range(min(len(words) - 1, 1), len(words)))
        return Origin(found[3] or TYPED, BLACKBOARD, "", accounts, found[2])
    if found := _CANVAS.fullmatch(name):
        stamp = (found[4] or "").zfill(18)
        return Origin(found[5] or TYPED, CANVAS, found[1], (found[3],), stamp, bool(found[2]))
    return Origin(name)
