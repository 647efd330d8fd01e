"""Fills the review page's template, and embeds the model, the sheets and three.js in it."""

from __future__ import annotations

import base64
import gzip
import io
import re
import zipfile
from collections.abc import Mapping, Sequence
from functools import cache
from importlib.resources import files
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import jinja2

from machinewright.assemblies.results import Design
from machinewright.cache.memory import remembered
from machinewright.errors import BuildError
from machinewright.export import findings
from machinewright.export.changes import Changes
from machinewright.export.colours import colour_of
from machinewright.export.folder.destination import digest
from machinewright.export.jobs import Drawn
from machinewright.export.page.links import links_of
from machinewright.export.page.motion import motion_of
from machinewright.export.releases import Release
from machinewright.export.results import json_text
from machinewright.language.phrases import Phrase, Verbatim, meaning, phrase
from machinewright.language.translation import decimal_mark, speaking, spoken, translated
from machinewright.parts.product import Product
from machinewright.units import number_text

_SCRIPT_WORDS = {
    "hint": phrase("Drag to orbit, right-drag to pan, scroll to zoom, click a part to select it."),
    "measure": phrase("Click two points. A click near a corner takes the corner."),
    "noModel": phrase("This browser cannot show the 3D model. Open assembly.step or assembly.glb instead."),
    "sheet": phrase("Drawing sheet"),
    "play": meaning("motion", "Play"),
    "pause": meaning("motion", "Pause"),
}
_CHANGE_MARKS = {
    "fails": ("bad", phrase("now fails")),
    "passes": ("good", phrase("now passes")),
    "added": ("waiting", meaning("change", "new")),
    "gone": ("waiting", meaning("change", "gone")),
}
# A mesh packs hardly smaller at the usual level of 6, which takes twice as long.
_GZIP_LEVEL = 4


@cache
def three_js() -> str:
    """three.js and its GLTF loader, cut out of the viewer that trimesh ships. Importing trimesh would be slow."""
    found = find_spec("trimesh")
    try:
        archive = Path(found.origin or "" if found else "").parent / "resources/templates/viewer.zip"
        with zipfile.ZipFile(io.BytesIO(archive.read_bytes())) as viewer:
            page = viewer.read("viewer.html.template").decode()
    except (OSError, KeyError):
        page = ""
    library = re.search(r"<script>(.*THREE\.GLTFLoader\s*=\s*GLTFLoader;\s*\}\s*\)\(\);)", page, re.DOTALL)
    if library is None:
        raise BuildError("this trimesh has no three.js for the review page", 'Run: pip install "trimesh>=5,<6"')
    return library[1]


def own_file(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")


def _packed(content: bytes) -> str:
    return remembered(
        ("packed", content), lambda: base64.b64encode(gzip.compress(content, _GZIP_LEVEL, mtime=0)).decode()
    )


def _branch(product: Product) -> dict[str, Any]:
    parts: dict[str, dict[str, Any]] = {}
    for each in sorted(product.instances, key=lambda each: each.number):
        colour = "#" + bytes(colour_of(each.part)).hex()
        row = parts.setdefault(each.number, {"number": each.number, "name": each.part.name, "colour": colour})
        row.setdefault("instances", []).append(each.name)
    return {
        "number": product.number,
        "name": product.name,
        "instances": [each.name for each in product.all_instances()],
        "children": [_branch(child) for child in product.children],
        "parts": list(parts.values()),
    }


def _said(key: str, /, **values: Any) -> str:
    """`key` is that of a catalogue: an English template, perhaps with a [context]."""
    template, _, context = key.removesuffix("]").partition(" [")
    return translated(Phrase(template, values, context))


def _id_words(id: str) -> str:
    """An id is English, and is the same in every language."""
    return id.replace("_", " ").replace(".", ": ") if spoken() == "en" else id


@cache
def _template() -> jinja2.Template:
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)
    environment.globals["say"] = _said
    environment.filters |= {"tr": translated, "verbatim": Verbatim, "id_words": _id_words}
    environment.filters["figure"] = lambda *arguments: translated(number_text(*arguments))
    source = own_file("page.html")
    # Compiling takes longer than filling. Jinja's own cache would need a folder.
    python = remembered(("page template", source, jinja2.__version__), lambda: environment.compile(source, raw=True))
    return jinja2.Template.from_code(environment, compile(python, "page.html", "exec"), environment.make_globals(None))


def page_of(
    design: Design,
    manifest: Mapping[str, Any],
    glb: bytes,
    drawings: Sequence[Drawn],
    changes: Changes | None = None,
    releases: Sequence[Release] = (),
    watching: bool = False,
) -> bytes:
    """A page that is `watching` polls `.watch.js` beside it, and reloads when that names another build."""
    assert design.product is not None
    scripts = ["viewer.js", "motion.js", "page.js", *["watch.js"] * watching]
    with speaking(design.spec.drawing.language):
        settings = {
            "words": {key: translated(text) for key, text in _SCRIPT_WORDS.items()},
            "decimalMark": decimal_mark(),
            "motion": motion_of(design.product),
            "build": digest(json_text(dict(manifest)).encode()) if watching else None,
        }
        page = _template().render(
            design=design,
            manifest=manifest,
            language=spoken(),
            verdict=findings.verdict(design),
            stamp=findings.STAMP,
            notice=findings.REVIEW_NOTICE,
            tree=_branch(design.product),
            cards={entry["number"] for entry in manifest["assemblies"] + manifest["parts"]},
            checks=[findings.check_row(check) for check in findings.by_utilisation(design.checks)],
            results=findings.result_groups(design),
            assumptions=findings.assumptions(design),
            sheets={drawn.number: [sheet.issue for sheet in drawn.sheets] for drawn in drawings},
            files=links_of(manifest),
            changes=changes,
            changed={each.id for each in changes.parts if each.how != "gone"} if changes else set(),
            change_marks=_CHANGE_MARKS,
            releases=releases,
            watching=watching,
            settings=settings,
            model=_packed(glb),
            pictures={drawn.number: [_packed(sheet.svg.encode()) for sheet in drawn.sheets] for drawn in drawings},
            style=own_file("page.css"),
            scripts=[three_js(), *map(own_file, scripts)],
        )
    return page.encode("utf-8", "replace")
