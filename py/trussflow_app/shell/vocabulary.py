"""Turning the editor's sentences about a truss into sentences about a flow network."""

import re

from trussflow.model import Model
from trussflow.text.printing import plural

_NOUN = re.compile(r"“[^”]*”|\b(truss|joint|member|support|pin|load)(s?)\b", re.IGNORECASE)


def reworded(text: str, model: Model) -> str:
    """The text with a network's nouns, if the model is one. What is in quotes is left alone.

    >>> reworded("Add a load to joint “pin”. Members", Model(network_kind="circuit"))
    'Add an inflow to node “pin”. Branches'
    """
    if not model.is_network:
        return text
    terms, fixed = model.terms, f"fixed {model.terms.potential}"
    nouns = {"truss": "network", "joint": "node", "member": terms.branch, "load": "inflow"}

    def swapped(found: re.Match[str]) -> str:
        if not found[1]:
            return found[0]
        noun = nouns.get(found[1].lower(), fixed)
        noun = plural(noun) if found[2] else noun
        return noun.capitalize() if found[1][0].isupper() else noun

    return re.sub(r"\b([Aa]) inflow", r"\1n inflow", _NOUN.sub(swapped, text))
