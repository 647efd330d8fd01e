"""STEP files (AP214) with names, colours and hierarchy, whose bytes depend on nothing but the model.

The kernel writes the geometry of each solid, once. The structure around the solids is written here.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import cadquery as cq

from machinewright.export.colours import colour_of
from machinewright.export.names import ascii_text
from machinewright.export.step_solid import entities_of
from machinewright.parts.part import BoughtPart, Part
from machinewright.parts.place import Place, Vector
from machinewright.parts.product import Product
from machinewright.parts.solids.copies import bare_solids, brep_of

_FILE = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('Open CASCADE Model'),'2;1');
FILE_NAME('{name}','2000-01-01T00:00:00',(''),(''),'Open CASCADE','Machinewright','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));
ENDSEC;
DATA;
{data}ENDSEC;
END-ISO-10303-21;
"""
_LEAST_UNCERTAINTY = 1e-7


def part_step(number: str, part: Part, solid: cq.Shape) -> bytes:
    document = _Document()
    document.part(number, part, solid)
    return document.written(number)


def assembly_step(product: Product, solids: Mapping[str, cq.Shape]) -> bytes:
    """Each part is stored once, and placed as often as it is used."""
    document = _Document()
    document.assembly(product, solids)
    return document.written(product.number)


def _name(*words: str) -> str:
    # A quote or a backslash would need escapes that not every reader undoes.
    return re.sub(r"['\\]", "", ascii_text(" ".join(words)))[:60]


def _real(value: float) -> str:
    digits, mark, power = f"{round(value, 12) + 0.0:.13G}".partition("E")
    return f"{digits}{'' if '.' in digits else '.'}{mark}{power}"


def _listed(words: Iterable[str]) -> str:
    """A few to a line, since some readers limit its length."""
    return "(" + "".join(("," + "\n  " * (k % 8 == 0)) * bool(k) + word for k, word in enumerate(words)) + ")"


class _Stored(NamedTuple):
    """References to a product's definition and to its shape."""

    definition: str
    shape: str


class _Document:
    def __init__(self) -> None:
        self._lines: list[str] = []
        self._count = self._usages = 0
        self._parts: dict[str, _Stored] = {}
        add = self._add
        application = add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')")
        add(f"APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,{application})")
        self._discipline = add(f"PRODUCT_CONTEXT('',{application},'mechanical')")
        self._stage = add(f"PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')")
        self._units = (
            add("( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) )"),
            add("( NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.) )"),
            add("( NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT() )"),
        )
        self._origin = self._frame(Place())

    def part(self, number: str, part: Part, solid: cq.Shape) -> _Stored:
        if number in self._parts:
            return self._parts[number]
        placed = list(bare_solids(solid))
        distinct = dict.fromkeys(body for body, _ in placed)
        if isinstance(part, BoughtPart) and len(distinct) < len(placed):  # a chain: store each link once
            pieces = {
                body: self._bodies(_name(f"{number} piece {k}"), part, [(body, Place())])
                for k, body in enumerate(distinct, 1)
            }
            links = [(_name(f"{number} body {k}"), pieces[body], place) for k, (body, place) in enumerate(placed, 1)]
            stored = self._group(_name(number, part.name), links)
        else:
            stored = self._bodies(_name(number, part.name), part, placed)
        return self._parts.setdefault(number, stored)

    def assembly(self, product: Product, solids: Mapping[str, cq.Shape]) -> _Stored:
        members = [
            (_name(child.number, child.name), self.assembly(child, solids), Place())
            for child in product.children
            if child.all_instances()
        ]
        members += [
            (_name(each.name, each.part.name), self.part(each.number, each.part, solids[each.number]), each.place)
            for each in product.instances
        ]
        return self._group(_name(product.number, product.name), members)

    def written(self, name: str) -> bytes:
        return _FILE.format(name=_name(name), data="".join(self._lines)).encode("ascii")

    def _add(self, entity: str) -> str:
        self._count += 1
        self._lines.append(f"#{self._count} = {entity};\n")
        return f"#{self._count}"

    def _frame(self, place: Place) -> str:
        def triple(kind: str, vector: Vector) -> str:
            return self._add(f"{kind}('',{_listed(map(_real, vector))})")

        parts = triple("CARTESIAN_POINT", place.origin), triple("DIRECTION", place.z), triple("DIRECTION", place.x)
        return self._add(f"AXIS2_PLACEMENT_3D('',{','.join(parts)})")

    def _context(self, uncertainty: float) -> str:
        measure = self._add(
            f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({_real(uncertainty)}),{self._units[0]},"
            "'distance_accuracy_value','confusion accuracy')"
        )
        return self._add(
            f"( GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({measure}))\n"
            f"  GLOBAL_UNIT_ASSIGNED_CONTEXT({_listed(self._units)}) REPRESENTATION_CONTEXT('','3D') )"
        )

    def _product(self, name: str, shape: str) -> _Stored:
        add = self._add
        product = add(f"PRODUCT('{name}','{name}','',({self._discipline}))")
        add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))")
        formation = add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
        definition = add(f"PRODUCT_DEFINITION('design','',{formation},{self._stage})")
        aspect = add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
        add(f"SHAPE_DEFINITION_REPRESENTATION({aspect},{shape})")
        return _Stored(definition, shape)

    def _bodies(self, name: str, part: Part, placed: Sequence[tuple[cq.Shape, Place]]) -> _Stored:
        solids, uncertainty = [], _LEAST_UNCERTAINTY
        for body, place in placed:
            entities = entities_of(brep_of(body), place, name)
            solids.append(f"#{self._count + 1}")
            self._lines.append(entities.numbered_after(self._count))
            self._count += entities.total
            uncertainty = max(uncertainty, entities.uncertainty)
        context = self._context(uncertainty)
        shape = self._add(f"ADVANCED_BREP_SHAPE_REPRESENTATION('',{_listed([self._origin, *solids])},{context})")
        style = self._style(part)
        styled = [self._add(f"STYLED_ITEM('color',({style}),{solid})") for solid in solids]
        self._add(f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',{_listed(styled)},{context})")
        return self._product(name, shape)

    def _style(self, part: Part) -> str:
        inner = self._add(f"COLOUR_RGB('',{','.join(_real(channel / 255) for channel in colour_of(part))})")
        for outer in (
            "FILL_AREA_STYLE_COLOUR('',{})",
            "FILL_AREA_STYLE('',({}))",
            "SURFACE_STYLE_FILL_AREA({})",
            "SURFACE_SIDE_STYLE('',({}))",
            "SURFACE_STYLE_USAGE(.BOTH.,{})",
            "PRESENTATION_STYLE_ASSIGNMENT(({}))",
        ):
            inner = self._add(outer.format(inner))
        return inner

    def _group(self, name: str, members: Sequence[tuple[str, _Stored, Place]]) -> _Stored:
        add, frames = self._add, [self._frame(place) for _, _, place in members]
        shape = add(f"SHAPE_REPRESENTATION('',{_listed([self._origin, *frames])},{self._context(_LEAST_UNCERTAINTY)})")
        group = self._product(name, shape)
        for (label, member, _), frame in zip(members, frames, strict=True):
            self._usages += 1
            usage = add(
                f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{self._usages}','{label}','',{group.definition},{member.definition},$)"
            )
            placement = add(f"PRODUCT_DEFINITION_SHAPE('Placement','Placement of an item',{usage})")
            move = add(f"ITEM_DEFINED_TRANSFORMATION('','',{self._origin},{frame})")
            relation = add(
                f"( REPRESENTATION_RELATIONSHIP('','',{member.shape},{shape})\n"
                f"  REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move}) SHAPE_REPRESENTATION_RELATIONSHIP() )"
            )
            add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{placement})")
        return group
