"""Sizes a spec from its text, and reads the design."""

from functools import cache

from machinewright.assemblies import kinds
from machinewright.spec.load import Source, validated
from machinewright.spec.settings import Setting


def spec_of(text, *settings, model_of=kinds.spec_model):
    return validated(Source("spec", text, tuple(map(Setting.parse, settings))), model_of)


def designed(text, *settings):
    return kinds.design(spec_of(text, *settings))


@cache
def from_template(kind, *settings):
    """Sized once for all the tests of a run, so never under a patch."""
    return designed(kinds.template(kind), *settings)


def value(design, id):
    return design.values[id].value


def failing(checked):
    """The ids of the checks that fail, in a design or a trace."""
    return {check.id for check in checked.checks if not check.ok}


def instances(design, name):
    return [each for each in design.product.all_instances() if each.part.name == name]
