"""A proof to put together from shuffled lines, some of them false. Every valid order passes."""

from string import ascii_uppercase

from lsqteach.tutor.progress.tries import Evidence
from lsqteach.tutor.questions.choice import lettered
from lsqteach.tutor.questions.script import Script
from lsqteach.tutor.questions.task import Task, indices, marked, said
from lsqteach.tutor.stream import Stream
from lsqteach.view.widgets.card import Press, card_button, line_html, prose_html
from lsqteach.wording import counted


class ProofTask(Task):
    """A line is known by its place among the shuffled ones, so that the page gives nothing away."""

    def __init__(self, script: Script) -> None:
        super().__init__()
        script.allow_only("line", "false")
        self.script, self.prompt, self.hints = script, script.prompt, script.hints
        true, written = script.having("line"), script.having("line", "false")
        if len(true) < 2 or len(written) > len(ascii_uppercase):
            raise script.refusal("needs from 2 to 26 lines, such as “line b after a: …”.")
        self.identity = "\n".join([self.prompt, *(line.text for line in written)])
        stream, self.lines = Stream(self.identity), written
        while [line for line in self.lines if line.keyword == "line"] == true:
            self.lines = stream.shuffled(written)
            if len(set(true)) == 1:
                raise script.refusal("has the same line twice.")
        self.rests_on: dict[int, set[int]] = {}  # for the true lines, in the order written
        places: dict[str, int] = {}
        for line in true:
            name, *earlier = (word for word in line.names or ("",) if word != "after")
            if not name or name in places or not set(earlier) <= places.keys():
                raise script.refusal(
                    f"has “line {' '.join(line.names)}:”. Give each line a name of its own, and "
                    "put it after the lines that it rests on."
                )
            places[name] = self.lines.index(line)
            self.rests_on[places[name]] = {places[other] for other in earlier}

    @property
    def order(self) -> list[int]:
        return indices(self.entries.get("order", ""), len(self.lines))

    def first_fault(self) -> int | None:
        """The place of the first line that is false, or that stands before one it rests on."""
        for place, i in enumerate(self.order):
            if i not in self.rests_on or not self.rests_on[i] <= set(self.order[:place]):
                return place
        return None

    @property
    def _is_checked(self) -> bool:
        return "checked" in self.entries and self.entries["checked"] == self.entries.get("order")

    @property
    def is_solved(self) -> bool:
        is_whole = len(self.order) == len(self.rests_on)
        return self._is_checked and is_whole and self.first_fault() is None

    def act(self, press: Press) -> Evidence:
        order = self.order
        if press.action == "check":
            self.entries["checked"] = self.entries.setdefault("order", "")
            if not order:
                return Evidence()
            answer = " ".join(ascii_uppercase[i] for i in order)
            if self.first_fault() is not None:
                return Evidence("wrong", answer=answer)
            return Evidence("right" if self.is_solved else "", answer=answer)
        for i in indices(press.value, len(self.lines)):
            if press.action == "add" and i not in order:
                order.append(i)
            elif press.action == "remove" and i in order:
                order.remove(i)
            elif press.action == "up" and i in order[1:]:
                order.insert(order.index(i) - 1, order.pop(order.index(i)))
            self.entries["order"] = " ".join(map(str, order))
        return Evidence()

    def _text(self, i: int) -> str:
        return self.lines[i].text if i in self.rests_on else self.lines[i].head

    def html(self) -> str:
        placed = "".join(self._placed(place, i) for place, i in enumerate(self.order))
        left = [] if self.is_solved else [i for i in range(len(self.lines)) if i not in self.order]
        pool = "".join(
            card_button(line_html(self._text(i)), "add", i, "lsq-option", then="add") for i in left
        )
        advice = "Choose the lines in order. Some are false: leave those out." * bool(left)
        return (
            f'<ol class="lsq-proof" aria-label="Your proof">{placed}</ol>{said(self._verdict())}'
            f'<p class="lsq-aside">{advice}</p>'
            f'<div role="group" aria-label="Lines to choose from">{pool}</div>'
        )

    def _placed(self, place: int, i: int) -> str:
        is_faulty = self._is_checked and place == self.first_fault()
        words = marked("wrong", "") * is_faulty + line_html(self._text(i))
        up = card_button("↑", "up", i, aria_label=f"Move line {place + 1} up", then="remove")
        out = card_button("✕", "remove", i, aria_label=f"Take out line {place + 1}", then="add")
        buttons = "" if self.is_solved else up * bool(place) + out
        return f"<li><div><span>{words}</span>{buttons}</div></li>"

    def _verdict(self) -> str:
        if not self._is_checked or self.is_solved:
            return ""
        if not self.order:
            return "<p>Your proof has no line yet. Choose the first one below.</p>"
        if (place := self.first_fault()) is None:
            missing = counted(len(self.rests_on) - len(self.order), "more line")
            return f"<p>{marked('right', 'Right so far.')} The proof needs {missing}.</p>"
        i = self.order[place]
        if i not in self.rests_on:
            verdict = marked("wrong", f"Line {place + 1} is false.")
            return f"<p>{verdict}</p>{prose_html(self.lines[i].body)}"
        is_lower = self.rests_on[i] <= set(self.order)
        where = "that you have further down" if is_lower else "that you have not used yet"
        verdict = marked("wrong", f"Line {place + 1} comes too early.")
        return f"<p>{verdict} It is true, but it rests on a line {where}.</p>"

    @property
    def printed(self) -> str:
        lines = lettered([self._text(i) for i in range(len(self.lines))])
        return f"{self.prompt} The lines are shuffled, and the false ones must go.\n\n{lines}"

    @property
    def solution(self) -> str:
        if self.is_solved:  # the student's own order stands above
            return self.script.solution
        lines = (self._text(i).replace("\n", " ") for i in self.rests_on)
        numbered = "\n".join(f"{k}. {line}" for k, line in enumerate(lines, 1))
        return f"{numbered}\n\n{self.script.solution}"

    @property
    def printed_solution(self) -> str:
        order = [f"**{ascii_uppercase[i]}.**&ensp;{self._text(i)}" for i in self.rests_on]
        false = [
            f"**{ascii_uppercase[i]}** is false: “{self._text(i)}” {line.body}"
            for i, line in enumerate(self.lines)
            if i not in self.rests_on
        ]
        return "\n\n".join(["One valid order:", *order, *false, self.script.solution])

    def work_through(self) -> None:
        for order in [*([i] for i in range(len(self.lines))), self.rests_on]:
            self.entries["order"] = " ".join(map(str, order))
            self.act(Press("check"))
            self.html()
