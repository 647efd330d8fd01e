"""Every fault in how a product's parts fit together, as assembled and in motion."""

from __future__ import annotations

from collections.abc import Mapping

import cadquery as cq

from machinewright.export.contact.meeting import forget_forms
from machinewright.export.fit_check import FitCheck
from machinewright.export.motion_check import motion_faults
from machinewright.parts.product import Product


def fit_faults(product: Product, solids: Mapping[str, cq.Shape]) -> list[str]:
    """A sentence for each collision, loose part and fault in the product's cycle. `solids` is by part number."""
    check = FitCheck(solids, (overlap for assembly in product.walk() for overlap in assembly.overlaps))
    instances = product.all_instances()
    faults = [
        *check.collisions(instances),
        *check.loose_parts(instances),
        *motion_faults(product.cycle, instances, check),
    ]
    forget_forms()
    return faults
