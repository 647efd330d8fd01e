"""Runs Typst on a template: that of the report, the process sheets or a data sheet.

Typst remembers the layout of each paragraph and table for as long as its process lives, and so sets a slightly
changed report in a fraction of the time. That memory is large, and is kept within bounds here.
"""

from __future__ import annotations

import json
import re
import subprocess
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from machinewright.errors import BuildError
from machinewright.language.translation import translated

_TEMPLATE = "main.typ"
_SAID = re.compile(r'\bsay\("([^"]+)"\)')
# Beyond this code point lie scripts that the fonts inside Typst lack.
_FIRST_UNCOVERED = 0x2E80
# Typst keeps about 700 bytes for each byte of input, so this much input stands for 600 MB.
_MOST_REMEMBERED = 900_000
# A process of its own would cost more than this much input holds.
_SMALL = 120_000
# Typst forgets whatever this many runs in a row have not used.
_RUNS_REMEMBERED = 10
_RUNS_IN_A_BUILD = 3
_ONE_RUN = """
import sys, typst
compiler = typst.Compiler(sys.argv[1], ignore_system_fonts=sys.argv[2] == "False")
sys.stdout.buffer.write(compiler.compile(format="pdf", pdf_tags=False))
"""
_once = ContextVar("once", default=False)


@contextmanager
def setting_once() -> Iterator[None]:
    """Within this, no similar document is to follow, so Typst need not hold memory for one."""
    before = _once.set(True)
    try:
        yield
    finally:
        _once.reset(before)


def words_of(template: bytes) -> dict[str, str]:
    """What the template gives to its `say`, in the language being spoken."""
    return {english: translated(english) for english in _SAID.findall(template.decode())}


def typeset(template: bytes, data: Mapping[str, Any], others: Mapping[str, bytes] | None = None) -> bytes:
    """The template reads `data` from data.json. Given other than as files, a change voids all that Typst knows."""
    # A file's name need not be valid text.
    text = json.dumps(data, ensure_ascii=False, allow_nan=False).encode("utf-8", "replace")
    system_fonts = ord(max(text.decode())) >= _FIRST_UNCOVERED
    files = {_TEMPLATE: template, "data.json": text, **(others or {})}
    size = sum(map(len, files.values()))
    reports_kept = 0 if _once.get() and size > _SMALL else _MOST_REMEMBERED // size
    try:
        with TemporaryDirectory(prefix="machinewright-") as folder:
            for name, content in files.items():
                Path(folder, name).write_bytes(content)
            main = str(Path(folder, _TEMPLATE))
            return _here(main, system_fonts, reports_kept) if reports_kept else _apart(main, system_fonts)
    except OSError as error:
        raise BuildError(f"the report cannot be set ({error.strerror})", "Make room for temporary files") from None


@cache
def _fonts(system_fonts: bool) -> Any:
    import typst

    return typst.Fonts(include_system_fonts=system_fonts)


def _here(template: str, system_fonts: bool, reports_kept: int) -> bytes:
    import typst

    pdf = typst.Compiler(template, font_paths=_fonts(system_fonts)).compile(format="pdf", pdf_tags=False)
    # Empty runs age what Typst remembers. Nothing else makes it forget.
    for _ in range((_RUNS_REMEMBERED - _RUNS_IN_A_BUILD) // reports_kept):
        typst.Compiler(b" ", font_paths=_fonts(system_fonts)).compile(format="pdf")
    assert isinstance(pdf, bytes)
    return pdf


def _apart(template: str, system_fonts: bool) -> bytes:
    """In a process of its own, whose end gives the memory back."""
    run = subprocess.run([sys.executable, "-P", "-c", _ONE_RUN, template, str(system_fonts)], capture_output=True)
    if run.returncode:
        reason = run.stderr.decode(errors="replace").strip().rpartition("\n")[2] or "Typst was stopped"
        raise BuildError(f"the report cannot be set: {reason}", "If memory is short, try again with --jobs 1")
    return run.stdout
