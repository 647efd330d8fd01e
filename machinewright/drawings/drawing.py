"""The content of one sheet as a recipe describes it, with no paper, scale or positions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import compress

from machinewright.drawings.canvas import Side
from machinewright.drawings.tables import Table
from machinewright.drawings.view import Claims, View, claimed
from machinewright.language.translation import translated

_LETTERS = "ABCDEFGHJKLMNPRSTUVWXYZ"


@dataclass(frozen=True)
class Subject:
    """What the title block says of the thing drawn. `mass` is in tonnes. Name and quantity default to the sheet's."""

    name: str = ""
    material: str = ""
    stock: str = ""
    mass: float = 0.0
    finish: str = ""
    quantity: int | None = None


@dataclass(eq=False)
class Drawing:
    """`roughness` is the Ra of every machined surface that has none of its own.

    Drawings that follow one another and are `shared` may stand together on one sheet, each under its own heading.
    """

    main: View
    subject: Subject | None = None
    general_tolerance: str = "ISO 2768-mK"
    roughness: float = 0.0
    shared: bool = False
    projected: dict[Side, View] = field(default_factory=dict)
    others: list[View] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    _claims: set[str] = field(default_factory=set)
    _letters_used: int = 0

    def project(self, view: View, seen_from: Side) -> View:
        """A view in line with the main one, on the side that the projection angle gives it.

        Seen from the left or right it shares the main view's y; from above or below, its x.
        """
        self.projected[seen_from] = view
        return view

    def add(self, view: View) -> View:
        """A view that may stand anywhere: a removed section, a detail, a diagram."""
        self.others.append(view)
        return view

    def table(
        self, title: str, rows: Sequence[Sequence[str]], headings: Sequence[str] = (), claims: Claims = ()
    ) -> None:
        """A column that is empty in every row is left out."""
        if rows:
            used = [any(column) for column in zip(*rows, strict=True)]
            rows, headings = [tuple(compress(row, used)) for row in rows], tuple(compress(headings, used))
        spoken_rows = [tuple(map(translated, row)) for row in rows]
        self.tables.append(Table(translated(title), spoken_rows, tuple(map(translated, headings))))
        self._claims |= claimed(claims)

    def note(self, words: str, claims: Claims = ()) -> None:
        words = translated(words)
        self.notes += [words] * (words not in self.notes)
        self._claims |= claimed(claims)

    def letter(self) -> str:
        """The next free letter for a datum, a section or a detail."""
        lap, index = divmod(self._letters_used, len(_LETTERS))
        self._letters_used += 1
        return _LETTERS[index] * (lap + 1)

    def views(self) -> Iterator[View]:
        yield from (self.main, *self.projected.values(), *self.others)

    @property
    def claims(self) -> set[str]:
        return self._claims.union(*(view.claims for view in self.views()))
