"""The solids of a product, and how they fit."""

from machinewright.export.interference import fit_faults
from machinewright.parts.solids import solid_of


def solids_of(product):
    parts = {each.number: each.part for each in product.all_instances()}
    return {number: solid_of(part) for number, part in parts.items()}


def faults_in(product):
    return fit_faults(product, solids_of(product))
