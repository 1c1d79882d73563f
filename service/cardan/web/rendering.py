"""The templates, and the wording that they can call on. Every value is escaped."""

import hashlib
import secrets
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from cardan import __version__
from cardan.display import (
    check_view,
    duties,
    input_groups,
    joint_view,
    joints,
    motion,
    orders,
    parts,
    wording,
)
from cardan.releases.ids import short
from cardan.store import times
from cardan.units import format_quantity
from cardan.web import case_form, charts, duty_form, sketches
from cardan.web.addresses import address
from cardan_client.v1 import candidate_pb2, release_pb2, value_pb2

STATIC = Path(__file__).with_name("static")
_DIGESTS = {file.name: hashlib.sha256(file.read_bytes()).hexdigest() for file in STATIC.iterdir()}


def render(template: str, context: Mapping[str, Any]) -> str:
    return _templates.get_template(template).render(context)


def _static(name: str) -> str:
    """A browser may keep a static file for as long as its address stays the same."""
    return address("/static", name, v=_DIGESTS[name][:12])


def _capital(text: str) -> str:
    """A message as a sentence begins. One that begins with a name from the rules is left alone."""
    first = text.partition(" ")[0]
    return text[:1].upper() + text[1:] if first.rstrip(":,?").replace("-", "").isalpha() else text


def _word_in(enum: Any) -> Callable[[int], str]:
    return partial(wording.word, enum)


_templates = Environment(
    loader=FileSystemLoader(Path(__file__).with_name("templates")),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_templates.globals |= {
    "address": address,
    "case_form": case_form,
    "charts": charts,
    "duty_form": duty_form,
    "input_groups": input_groups,
    "now": lambda: times.to_timestamp(times.now()),
    "orders": orders,
    "parts": parts,
    "CASE_HEADINGS": check_view.CASE_HEADINGS,
    "duties": duties,
    "joint_words": joints,
    "motion_words": motion,
    "sketches": sketches,
    "version": __version__,
    "new_form_id": secrets.token_urlsafe,
    "static": _static,
}
_templates.filters |= {
    "capital": _capital,
    "counted": wording.counted,
    "duty": duties.duty_text,
    "finding_view": joint_view.finding_view,
    "first_few": wording.first_few,
    "fit": joints.fit_word,
    "joint_view": joint_view.joint_view,
    "label": duty_form.label,
    "line_standing": orders.standing_word,
    "margin": wording.margin_text,
    "quantity": wording.quantity_text,
    "short": short,
    "time": wording.time_text,
    "totals": joints.totals_text,
    "value": wording.value_text,
    "with_unit": format_quantity,
    "action": _word_in(release_pb2.ReleaseAction),
    "arrangement": _word_in(candidate_pb2.Arrangement),
    "basis": _word_in(candidate_pb2.Basis),
    "exposure": _word_in(release_pb2.Exposure),
    "severity": _word_in(candidate_pb2.Severity),
    "standing": _word_in(release_pb2.Standing),
    "units": lambda number: "inch" if number == value_pb2.UNITS_INCH else "metric",
    "verdict": _word_in(candidate_pb2.Verdict),
}
