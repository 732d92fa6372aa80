"""Lessons as whole pages: the notes and their index, the slides, and what is printed."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from lsqteach.publish.frame_choice import clicker_stops, printed_frames
from lsqteach.publish.lesson import Lesson
from lsqteach.publish.listings import code_for_slides, code_html
from lsqteach.publish.live.notebooks import notebook_address
from lsqteach.publish.live.runtime import SERVICE_WORKER
from lsqteach.publish.slide_order import slide_cells
from lsqteach.storage import fingerprint
from lsqteach.view.drawing.style import colour_variables
from lsqteach.view.widgets.assets import widget_css
from lsqteach.view.widgets.standalone import HEAD, offline_script, player_html

INDEX, SLIDES, PDF = "index.html", "slides", "notes.pdf"
LIVE_HEAD = HEAD.replace(
    "script-src 'unsafe-inline'",
    "script-src 'unsafe-inline' blob:; worker-src 'self'; connect-src 'self'",
)


def render(template: str, lessons: Sequence[Lesson], **values: Any) -> str:
    return _environment().get_template(template).render(values, lessons=lessons)


def render_text(source: str, **values: Any) -> str:
    """A page that is no lesson, whose template may extend and include ours."""
    return _environment().from_string(source).render(values)


def service_worker(kept: Mapping[str, bytes]) -> bytes:
    """It keeps these files of a live site, for use with no network."""
    version = fingerprint(" ".join(map(fingerprint, kept.values())).encode())[:12]
    return render(f"live/{SERVICE_WORKER}", (), version=version, names=list(kept)).encode()


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("lsqteach.publish", "site_templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(
        HEAD=HEAD,
        LIVE_HEAD=LIVE_HEAD,
        live=None,
        notebook_address=notebook_address,
        INDEX=INDEX,
        SLIDES=SLIDES,
        PDF=PDF,
        widget_css=widget_css(),
        dark_colours=colour_variables(dark=True),
        light_colours=colour_variables(dark=False),
        offline_script=offline_script(),
        player_html=player_html,
        code_html=code_html,
        code_for_slides=code_for_slides,
        slide_cells=slide_cells,
        printed_frames=printed_frames,
        clicker_stops=clicker_stops,
    )
    return environment
