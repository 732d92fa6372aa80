"""Which of a widget's frames go on paper, and at which a clicker stops."""

import re

from lsqteach.publish.lesson import Widget

MOST_STEPS, MOST_SETTINGS = 32, 4  # frames in print, of a computation and of a slider
FEW, EVEN_CLICKS = 12, 9  # a slider with more settings than the first gets the second in clicks


def printed_frames(widget: Widget) -> list[tuple[int, str]]:
    """The frames that go on paper, with their numbers."""
    frames = widget.frames
    if widget.steps or _is_argument(frames):
        chosen = _spread(len(frames), MOST_STEPS)
    else:
        chosen = _settings(frames, MOST_SETTINGS)
    return [(i + 1, frames[i]) for i in chosen]


def clicker_stops(widget: Widget) -> list[int]:
    """Every step of a computation, but not every setting of a long slider."""
    frames = widget.frames
    if widget.steps or len(frames) <= FEW:
        return list(range(len(frames)))
    return _settings(frames, EVEN_CLICKS)


def _is_argument(frames: list[str]) -> bool:
    """Each frame has a sentence of its own, as the lines of a derivation have."""
    return len({_words(frame, "why") for frame in frames}) == len(frames) <= FEW


def _settings(frames: list[str], count: int) -> list[int]:
    """Evenly spread, but each telling setting takes the place of the nearest."""
    even = _spread(len(frames), count)
    kept = _telling(frames)[: count - 1] if len(even) < len(frames) else []
    for index in kept:
        distances = [(other == 0, abs(other - index)) for other in even]  # the first one stays
        del even[distances.index(min(distances))]
    return sorted({*even, *kept})


def _spread(total: int, count: int) -> list[int]:
    count = min(total, count)
    return [round(i * (total - 1) / max(count - 1, 1)) for i in range(count)]


def _telling(frames: list[str]) -> list[int]:
    """The few settings that have words of their own, as α = ±5 has in the hunt for α."""
    words = [_words(frame, "title") + _words(frame, "why") for frame in frames]
    found = [i for i in range(1, len(words) - 1) if words[i] not in (words[i - 1], words[i + 1])]
    return found if 3 * len(found) <= len(words) else []


def _words(frame: str, part: str) -> tuple[str, ...]:
    """Without the numbers and the symbols, which change with every setting."""
    text = " ".join(re.findall(rf'(?s)<p class="lsq-{part}">(.*?)</p>', frame))
    return tuple(re.findall(r"[A-Za-z]{3,}", text))
