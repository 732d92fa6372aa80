"""What to tell a student about a mark: with their own numbers, and without the right answer."""

import re

import numpy as np

from lsqteach.reading.notation import quoted
from lsqteach.tutor.calculation import Calculation, Way
from lsqteach.tutor.diagnosis import SlipFit
from lsqteach.tutor.marking import Judgement, Marking
from lsqteach.tutor.sheet import Unread
from lsqteach.tutor.worked import Writer
from lsqteach.view.text.numbers import number_text

_NOTICEABLE_DRIFT = 0.05
_MOST_UNREAD = 5


def writer_before(marking: Marking, name: str) -> Writer:
    """Goes on from the student's own lines before this quantity, with their choices."""
    problem, judged = marking.sheet.problem, marking.judgements
    place = problem.plan.place
    earlier = {n: it for n, it in marking.sheet.answers.items() if place[n] < place[name]}
    way = judged[name].way if name in judged else marking.ways[0]
    run = Calculation(problem, earlier, carried=True).run(Way(way.choices))
    return Writer(run, any(forms[0].numbers.decimals.any() for forms in earlier.values()))


def listing(labels: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(labels[:-1]), labels[-1]]))


def named(label: str, is_first: bool = False) -> str:
    """A label in a sentence: α₁ as it is, but "the slope"."""
    return f"{'The' if is_first else 'the'} {label}" if re.match("[a-z]{4}", label) else label


def where_it_is(marking: Marking, judged: Judgement) -> str:
    every = list(marking.judgements.values())
    before = every[: [it.quantity for it in every].index(judged.quantity)]
    text = f"The first mistake is in {named(judged.quantity.label)}."
    if not before or any(it.mark != "right" for it in before):
        return text
    first = named(before[0].quantity.label, True)
    return f"{text} {first if len(before) == 1 else 'All before it'} is right."


def what_it_is(marking: Marking, judged: Judgement) -> str:
    """The slip, and any others that give the same numbers; or else the entry that is off."""
    writer, quantity = writer_before(marking, judged.quantity.name), judged.quantity
    if judged.fits:
        return _slip(writer, judged, *judged.fits)
    if judged.is_miscopied:
        return f"{entries_off(judged)} {_should_have_stayed(judged)}"
    if counted := judged.miscount:
        i, j = counted.index
        rows, columns = counted.quantity.shape
        place = f" for column {j + 1}" if rows == 1 < columns else ""
        place = " for b" if place and j == writer.run.problem.A.shape[1] else place
        place = f" in {_place((i, j), (rows, columns))}" if rows > 1 else place
        return (
            f"{entries_off(judged)} These are the numbers that you get if {counted.quantity.label}"
            f"{place} is added up wrongly. Work out that sum again."
        )
    if quantity.is_unique and len(marking.judgements) == 1:
        return f"{entries_off(judged)} Write down your steps too, to learn where it went wrong."
    found = entries_off(judged)
    no_slip = "" if found.endswith("sign.") else " No common slip explains it."
    return f"{found}{no_slip} {writer.sentence(quantity.worded_for(writer.run).what)}"


def _slip(writer: Writer, judged: Judgement, first: SlipFit, *others: SlipFit) -> str:
    text = writer.sentence(first.slip.advice, it=_yours(judged))
    step, own_step = first.at[0].step, judged.quantity.step
    if len(first.at) > 1:
        text = f"The same slip runs through the steps. {text}"
    elif step and step != own_step:
        text = f"The slip is in step {step}. {text}"
    titles = {fit.slip.name: fit.slip.title for fit in others if fit.slip.name != first.slip.name}
    if titles:
        also = "; or ".join(f"{title} ({name})" for name, title in titles.items())
        text += f" That is the slip {first.slip.name}. The same numbers also come from {also}."
    return text


def _yours(judged: Judgement) -> str:
    answer = judged.answer
    shown = answer.numbers.shown[answer.part.index]
    if 1 not in shown.shape or shown.size > 6 or not answer.is_complete:
        return f"Your {judged.quantity.label}"
    entries = ", ".join(number_text(x, 9) for x in shown.flat)
    return f"Your {judged.quantity.label} = {entries if shown.size == 1 else f'({entries})'}"


def _place(index: tuple[int, int], shape: tuple[int, ...]) -> str:
    if 1 in shape:
        return f"entry {max(index) + 1}"
    return f"row {index[0] + 1}, column {index[1] + 1}"


def _first_off(judged: Judgement) -> tuple[tuple[int, int], str]:
    """The entry that was found first, and its place in the form that was written."""
    part = judged.answer.part
    places = [(int(i), int(j)) for j, i in np.argwhere(judged.off.T)]
    i, j = places[-1 if judged.quantity.is_unique and judged.quantity.by_entry else 0]
    if i not in part.rows or j not in part.columns:
        part = judged.quantity.whole
    return (i, j), _place((part.rows.index(i), part.columns.index(j)), part.shape)


def entries_off(judged: Judgement) -> str:
    label, answer, count = judged.quantity.label, judged.answer, int(judged.off.sum())
    index, place = _first_off(judged)
    error, size = answer.filled[index] + judged.expected[index], abs(answer.filled[index])
    has_lost_sign = size and abs(error) <= answer.hidden[index] + 1e-9 * size
    fault = "has the wrong sign" if has_lost_sign else "is off"
    if answer.part.shape == (1, 1):
        return f"{_yours(judged)} {fault}."
    if count == 2:
        fault += ", and one more is off"
    elif count > 2:
        fault += f", and {count - 1} more are off"
    place = place.capitalize() if place.startswith("entry") else f"The entry in {place}"
    return f"{place} of your {label}, {number_text(answer.numbers.shown[index], 9)}, {fault}."


def _should_have_stayed(judged: Judgement) -> str:
    if judged.quantity.step and judged.off.sum() == 1:
        return "That entry should have stayed as it was: it is only to be copied."
    return "There is nothing to calculate here: copy it from the lines above."


def why_rough(marking: Marking, judged: Judgement) -> str:
    label, plan = judged.quantity.label, marking.sheet.problem.plan
    error = number_text(float(judged.answer.errors(judged.expected).max()), 2)
    decimals = marking.comparison.decimals
    more = f"{max(decimals + 1, 4)} decimals" if decimals > 0 else "more digits"
    if judged.drift:
        return (
            f"Your {label} follows from your own lines, but rounding has taken it {error} away "
            f"from the true value. Work again with {more}, or with fractions."
        )
    beside = {it.beside for it in plan.values() if it.step}
    asked = (it for it in reversed(plan) if plan[it].role == "asked" and it not in beside)
    hidden = [name for name in (*judged.quantity.steps, *asked) if name in judged.unwritten]
    add = f"Write down {plan[hidden[0]].label} too, or keep" if hidden else "Keep"
    return (
        f"Your {label} is off by up to {error}. Rounding could do that, and so could a slip. "
        f"{add} {more} on the way to it."
    )


def later_work(marking: Marking, judged: Judgement) -> str:
    every, label = list(marking.judgements.values()), judged.quantity.label
    later = every[[it.quantity for it in every].index(judged.quantity) + 1 :]
    if wrong := [named(it.quantity.label) for it in later if it.mark == "wrong"]:
        if judged.fits and {it.slip for it in later} - {None} == {judged.slip}:
            return f"The same slip is in {listing(wrong)} too."
        are = "is another mistake" if len(wrong) == 1 else "are more mistakes"
        more = f"there {are} in {listing(wrong)}"
        return f"The later work does not all follow from your {label}: {more}."
    if any(it.mark == "follows" for it in later):
        return f"The later work follows rightly from your {label}."
    if later and all(it.mark == "right" for it in later):
        return "The later work is right all the same."
    return ""


def unread_lines(unread: list[Unread]) -> list[str]:
    said = [f"Not read: {quoted(it.text)}. {it.reason}" for it in unread[:_MOST_UNREAD]]
    return said + [f"Nor were {len(unread) - _MOST_UNREAD} more."] * (len(unread) > _MOST_UNREAD)


def remarks(marking: Marking) -> list[str]:
    """What is not wrong, and still worth a word."""
    said = [
        f"In {quoted(chain)}, {quoted(link)} does not equal the last value, which is right."
        for name, link, chain in marking.sheet.false_links
        if name in marking.judgements and marking.judgements[name].mark == "right"
    ]
    for it in marking.judgements.values():
        if it.mark == "right" and it.quantity.remark:
            said.append(it.quantity.remark(marking.own.run(it.way)))
    for it in marking.judgements.values():
        if it.mark == "right" and it.drift > _NOTICEABLE_DRIFT:
            said.append(
                f"Your {it.quantity.label} is well away from the unrounded result. Rounding to so "
                "few decimals can do that here, so keep more of them."
            )
            break
    return list(dict.fromkeys(filter(None, said)))
