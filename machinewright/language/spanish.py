"""The little grammar that the Spanish catalogues need: the article that goes with a name."""

from __future__ import annotations

import re

_FEMININE_ENDINGS = ("a", "ión", "ion", "dad", "tud")
_FEMININE = {"base", "fuente", "llave", "parte", "mano", "red", "superficie", "pared", "sufridera", "raíz", "luz"}
_MASCULINE = {
    "portaherramienta",
    "portaherramientas",
    "diagrama",
    "sistema",
    "portabrocas",
    "guardacadena",
    "portaleva",
}
_CONTRACTIONS = re.compile(r"\b([Dd]e|[Aa]) \0el ")


def with_article(name: str) -> str:
    """`eje motriz` as `el eje motriz`, by the gender and number of its first word. `contracted` must follow."""
    noun = name.split(" ", 1)[0].rstrip(",:")
    if not (noun.isalpha() and noun.islower()):
        return name
    if noun in _MASCULINE:
        return f"\0el {name}"
    plural = noun.endswith("s") and noun != "chasis"
    forms = (noun[:-1], noun[:-2]) if plural else (noun,)
    if forms[0].endswith(_FEMININE_ENDINGS) or any(form in _FEMININE or form.endswith("ion") for form in forms):
        return f"las {name}" if plural else f"la {name}"
    return f"los {name}" if plural else f"\0el {name}"


def contracted(text: str) -> str:
    """`de el` as `del` and `a el` as `al`, only where `with_article` put the article."""
    return _CONTRACTIONS.sub(r"\1l ", text).replace("\0el ", "el ")
