"""The sheets of a made part, from its family's recipe, with proof that they define every feature."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from machinewright.drawings.compose import sheets_of
from machinewright.drawings.drawing import Drawing, Subject
from machinewright.drawings.sheet import Sheet, SheetInfo
from machinewright.errors import BuildError
from machinewright.language.translation import speaking, translated
from machinewright.parts.part import MadePart

if TYPE_CHECKING:
    import cadquery as cq


def drawings_of(part: MadePart, solid: cq.Shape, name: str = "", quantity: int | None = None) -> list[Drawing]:
    """What `recipes/<family>.py` draws. A weldment's recipe calls this for a piece, with its name and quantity."""
    drawn = import_module(f"machinewright.drawings.recipes.{part.family}").draw(part, solid)
    drawings: list[Drawing] = [drawn] if isinstance(drawn, Drawing) else list(drawn)
    own = [drawing for drawing in drawings if drawing.subject is None] or drawings[:1]
    claims = set().union(*(drawing.claims for drawing in drawings))
    if missing := [feature for feature in part.features() if feature not in claims]:
        raise BuildError(f"the drawing of {part.name} leaves undefined: {', '.join(missing)}")
    subject = Subject(
        name, translated(part.material.name), translated(part.stock), part.mass, translated(part.finish), quantity
    )
    for drawing in own:
        drawing.subject = drawing.subject or subject
    for note in part.instructions():
        own[0].note(note)
    return drawings


def part_sheets(part: MadePart, solid: cq.Shape, info: SheetInfo) -> list[Sheet]:
    with speaking(info.language):
        return sheets_of(drawings_of(part, solid), info)
