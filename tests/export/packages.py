"""What the tests of a package's folder share."""

from dataclasses import replace

from machinewright.export.folder.destination import LEDGER
from machinewright.parts.contour import Contour


def contents(folder, but=LEDGER):
    """Every file by its name in the package, but those called `but`."""
    paths = (path for path in folder.rglob("*") if path.is_file() and path.name != but)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def longer(design):
    """The clamp, with a base 10 mm longer."""
    (base,) = design.product.instances
    base = replace(base, part=replace(base.part, outline=Contour.rectangle(210, 120)))
    return replace(design, product=replace(design.product, instances=(base,)))
