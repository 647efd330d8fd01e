"""The isometric line view on the report's title page.

The report is set round a blank, which the picture then replaces. So its text need not wait for the solids.
"""

from __future__ import annotations

import math
import re
import zlib
from typing import TYPE_CHECKING

from machinewright.drawings.pdf_file import pdf_file, stream, with_object

if TYPE_CHECKING:
    from machinewright.drawings.projection.picture import Picture

# In points: the width of the text, by 85 mm.
_WIDTH, _HEIGHT = 496, 241
_LINE_SHARE = 1 / 500
_INK = "0.122 0.227 0.337"
_BLANK = re.compile(rb"\n(\d+) 0 obj\n<<[^\n]*/BBox ?\[0 0 %d %d\]" % (_WIDTH, _HEIGHT))


def blank() -> bytes:
    """A PDF of one empty page, for the template to place."""
    return pdf_file(
        [
            b"<</Type /Catalog /Pages 2 0 R>>",
            b"<</Type /Pages /Count 1 /Kids [3 0 R]>>",
            b"<</Type /Page /Parent 2 0 R /MediaBox [0 0 %d %d] /Resources <<>> /Contents 4 0 R>>" % (_WIDTH, _HEIGHT),
            stream(zlib.compress(b"q Q")),
        ]
    )


def picture_of(picture: Picture) -> str:
    """As PDF operations that draw it in the middle of the blank."""
    (left, bottom, _, _), (width, height) = picture.bounds, picture.size
    pen = _LINE_SHARE * max(width / 2, height)
    scale = min(_WIDTH / (width + 2 * pen), _HEIGHT / (height + 2 * pen))
    dx, dy = _WIDTH / 2 - (left + width / 2) * scale, _HEIGHT / 2 - (bottom + height / 2) * scale
    runs = ([*line.edge.points(math.pi / 24), line.edge.end] for line in picture.lines)
    path = "".join(
        f"{x * scale + dx:.2f} {y * scale + dy:.2f} {'l' if k else 'm'}\n"
        for run in runs
        for k, (x, y) in enumerate(run)
    )
    return f"{_INK} RG {pen * scale:.3f} w 1 J 1 j\n{path}S"


def with_picture(report: bytes, picture: str) -> bytes:
    (number,) = _BLANK.findall(report)
    form = f"/Type /XObject /Subtype /Form /BBox [0 0 {_WIDTH} {_HEIGHT}] /Resources <<>>"
    return with_object(report, int(number), stream(zlib.compress(picture.encode()), form))
