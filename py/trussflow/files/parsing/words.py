"""What a word in a typed number is: a unit, a function, a symbol, or several symbols multiplied."""

import keyword
import re
import unicodedata
from collections.abc import Collection

from trussflow.algebra.formula import FUNCTIONS
from trussflow.text.formulas import GREEK

_NAME = re.compile(r"[^\W\d_]\w{0,19}")
_ONE_SYMBOL = re.compile(rf"(?:{'|'.join(GREEK)}|Δ?[^\W\d_])(?:_[^\W_]+|[0-9]+)?")


def can_be_symbol(name: object) -> bool:
    """Whether a name is fit for a symbol: one that our own parser, and SymPy, can read back."""
    if not isinstance(name, str) or not _NAME.fullmatch(name) or not name.isidentifier():
        return False
    is_taken = keyword.iskeyword(name) or name.lower() in (*FUNCTIONS, "pi", "π")
    return not is_taken and unicodedata.normalize("NFKC", name) == name


def _in_greek(name: str) -> str:
    return re.sub(r"^[A-Za-z]+", lambda word: GREEK.get(word[0], word[0]), name)


def declared_in(word: str, declared: Collection[str]) -> list[str]:
    """The declared symbols that a word is, or is the product of. θ and theta are one symbol.

    >>> declared_in("Pa", ["P", "a"]), declared_in("theta", ["θ"]), declared_in("Pb", ["P"])
    (['P', 'a'], ['θ'], [])
    """
    if word in declared:
        return [word]
    names = {_in_greek(name): name for name in declared}
    parts = [word] if _in_greek(word) in names else _ONE_SYMBOL.findall(word)
    found = [names.get(_in_greek(part), "") for part in parts]
    return found if all(found) and "".join(parts) == word else []


def new_symbols(text: str, declared: Collection[str]) -> list[str]:
    """The words of a text that look like symbols, and have not been declared."""
    words = (
        word for word in re.findall(r"[^\W\d]\w*", text[:200]) if not declared_in(word, declared)
    )
    return [name for word in words for name in new_symbols_in(word)]


def new_symbols_in(word: str) -> list[str]:
    """The symbols that a word could bring in: one, or a pair such as EA. Anything else is a slip.

    >>> [new_symbols_in(word) for word in ("d1", "theta", "wL", "abc", "kg", "e")]
    [['d1'], ['θ'], ['w', 'L'], [], [], []]
    """
    parts = _ONE_SYMBOL.findall(word)
    is_pair = len(parts) == len(set(parts)) == 2 and not word.islower()
    is_plain = "".join(parts) == word and word != "e" and (len(parts) == 1 or is_pair)
    return list(map(_in_greek, parts)) if is_plain and all(map(can_be_symbol, parts)) else []
