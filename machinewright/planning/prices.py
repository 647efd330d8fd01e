"""A user's price list, and how its rows are matched to what is bought."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from machinewright.errors import InputError
from machinewright.language.phrases import Verbatim
from machinewright.language.translation import DECIMAL_MARKS, speaking, translated
from machinewright.spec.files import NamedFile
from machinewright.units import INCH, KG, METRE

UNITS: Mapping[str, tuple[str, float]] = {
    "each": ("count", 1.0),
    "kg": ("mass", KG),
    "lb": ("mass", 0.45359237 * KG),
    "t": ("mass", 1000 * KG),
    "m": ("length", METRE),
    "ft": ("length", 12 * INCH),
    "m2": ("area", METRE**2),
}
"""What each unit of a price measures, and its size."""

_SPELLINGS = {
    **dict.fromkeys(("ea", "pc", "pcs", "piece", "unit", "u", "un", "ud", "und", "unidad", "pieza", "pza"), "each"),
    **dict.fromkeys(("kilo", "kgs", "kilogram", "kilogramo"), "kg"),
    **dict.fromkeys(("metre", "meter", "metro"), "m"),
    **{"c/u": "each", "lbs": "lb", "libra": "lb", "tonne": "t", "tonelada": "t", "m^2": "m2"},
}
_SIGNS = {"€": "EUR", "£": "GBP", "₡": "CRC", "₲": "PYG", "₹": "INR", "US$": "USD", "R$": "BRL", "S/": "PEN"}
_SIGNS |= {"S/.": "PEN", "EURO": "EUR", "EUROS": "EUR", "SOLES": "PEN", "Q": "GTQ", "MX$": "MXN"}


def match_key(text: str) -> str:
    """A name without what people type differently: case, accents, spaces, hyphens, Ø, × for x and a decimal comma.

    >>> match_key("ISO 4017 - M12 × 30 - 8.8") == match_key("iso4017 m12x30 8,8")
    True
    """
    text = unicodedata.normalize("NFKD", text.casefold().replace("×", "x")).lstrip("'")
    text = re.sub(r"(?<=\d),(?=\d)", ".", "".join(each for each in text if not unicodedata.combining(each)))
    # A gap between two numbers stays, so that "1 1/2" is not "11/2".
    return " ".join(re.findall(r"\d+(?:\.\d+)?|[^\W\d_ø⌀]|[/+]", text)) or text


def _keys(name: str) -> list[str]:
    """In every language, so that one list serves packages in any."""
    found = []
    for language in DECIMAL_MARKS:
        with speaking(language):
            found.append(match_key(translated(name)))
    return found


@dataclass(frozen=True)
class Price:
    """`unit` is one of `UNITS`, or empty, or else as it was typed."""

    line: int
    item: str
    material: str
    unit: str
    price: float


@dataclass
class PriceList:
    """`currency` is the code that the list names, if it does. It remembers the rows that were asked for."""

    name: str = ""
    currency: str = ""
    foreign_sign: str = ""
    """A sign such as `pesos`, which names no one currency but is not the dollar."""
    rows: dict[tuple[str, str], list[Price]] = field(default_factory=dict)
    _used: set[Price] = field(default_factory=set)

    def find(self, choices: Iterable[tuple[str, str]]) -> Price | None:
        """The row for the first (item, material) that has one."""
        for item, material in choices if self.rows else ():
            for key in zip(_keys(item), _keys(material), strict=True):
                if found := self.rows.get(key):
                    first = found[0]
                    if other := next(
                        (row for row in found if (row.price, row.unit) != (first.price, first.unit)), None
                    ):
                        raise self.error(other, f"line {first.line} gives {other.item!r} another price", "Keep one")
                    self._used.update(found)
                    return first
        return None

    def unused(self) -> tuple[Price, ...]:
        rows = (row for same in self.rows.values() for row in same if row not in self._used)
        return tuple(sorted(rows, key=lambda row: row.line))

    def error(self, row: Price, problem: str, mend: str) -> InputError:
        return InputError(f"{self.name}:{row.line}: {problem}", mend, "cost.price_list")


def read_prices(file: NamedFile) -> PriceList:
    """A row whose price is empty says nothing."""
    from machinewright.spec.tables.headings import Column
    from machinewright.spec.tables.reader import read_table

    columns = (
        Column(
            "item",
            ("article", "artículo", "designation", "designación", "description", "descripción"),
            may_be_empty=True,
        ),
        Column("price", ("precio", "unit price", "precio unitario", "cost", "costo"), "money", may_be_empty=True),
        Column("unit", ("unidad", "per"), required=False),
        Column("material", required=False),
        Column("currency", ("moneda",), required=False),
    )
    try:
        table = read_table(file, columns)
        prices, named = PriceList(Verbatim(file.name)), {table.currency}
        for row in table.rows:
            if (price := row.optional("price")) is None:
                continue
            if price < 0:
                raise row.error("price", "the price is negative", "Give zero or more, or leave it empty")
            item, material = row.text("item"), row.text("material")
            if not item:
                item, material = material, ""
            typed = row.text("unit") or table.units["price"].partition("/")[2]
            unit = unicodedata.normalize("NFKC", typed).casefold().strip(" .")
            found = Price(row.line, Verbatim(item), Verbatim(material), _SPELLINGS.get(unit, unit), price)
            prices.rows.setdefault((match_key(item), match_key(material)), []).append(found)
            named.add(row.text("currency"))
    except InputError as error:
        raise InputError(str(error), key="cost.price_list") from None
    # A bare $ or "pesos" could be any of several currencies.
    signs = {_SIGNS.get(each.upper(), each.upper().rstrip(" $")) for each in named} - {"", "DOLARES", "DÓLARES"}
    codes = sorted({each for each in signs if re.fullmatch("[A-Z]{3}", each)})
    if len(codes) > 1:
        problem = f"{file.name} has prices in {' and '.join(codes)}"
        raise InputError(problem, "Give all in one currency", "cost.price_list")
    prices.currency, prices.foreign_sign = Verbatim("".join(codes)), min(signs - set(codes), default="")
    return prices
