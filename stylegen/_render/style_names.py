"""The names of the built-in styles, and the other names that people know them by.

It imports no style, so commands and training recipes can list the names without loading pybtex.
"""

import re

BUILT_IN = (
    "ieee", "acm", "aaai", "apa", "mla", "chicago", "harvard", "vancouver", "nature", "splncs", "elsevier", "acs",
    "aps", "plain", "abbrv", "alpha", "apalike", "named", "misq", "jmis", "isr", "wikipedia", "cse", "abnt", "gost",
    "gb7714", "oscola", "bluebook", "aas",
)  # fmt: skip

ALIASES = {
    "apa7": "apa:7", "apa6": "apa:6",
    "mla9": "mla:9", "mla8": "mla:8", "mla7": "mla:7", "mla6": "mla:6",
    "chicago18": "chicago:18", "chicago17": "chicago:17", "chicago16": "chicago:16", "chicago15": "chicago:15",
    "cms": "chicago", "cmos": "chicago", "turabian": "chicago:turabian", "asa": "chicago:asa", "apsa": "chicago:apsa",
    "ama": "vancouver:ama", "nlm": "vancouver:nlm", "icmje": "vancouver:icmje", "pubmed": "vancouver:pubmed",
    "lncs": "splncs", "informs": "isr:informs", "agps": "harvard:agps",
    "cs1": "wikipedia:cs1", "cs2": "wikipedia:cs2", "cse9": "cse:9", "cse8": "cse:8", "cbe": "cse:journal",
    "nbr6023": "abnt", "gbt7714": "gb7714", "apj": "aas", "mnras": "aas:mnras",
}  # fmt: skip

# "APA 7", "apa-7th" and "GB/T 7714" are read as "apa7", "apa7" and "gbt7714".
_IGNORED_IN_NAME = re.compile(
    r"[\s_-]"
    r"|(?<=^gb)/(?=t)"  # the slash of "gb/t"
    r"|(?<=\d)th(?: ed(?:ition|\.)?)?$"  # "th" or "th edition" after a number
)


def resolve_built_in(spec: str) -> tuple[str, str | None] | None:
    """The built-in style that a name stands for, and its variant if it names one. None for any other name or a file.

    >>> resolve("AMA"), resolve("lncs:03"), resolve("ieee"), resolve("house.py")
    (('vancouver', 'ama'), ('splncs', '03'), ('ieee', None), None)
    """
    name, _, variant = (part.strip() for part in spec.lower().partition(":"))
    name = _IGNORED_IN_NAME.sub("", name)
    style, _, alias_variant = ALIASES.get(name, name).partition(":")
    return (style, variant or alias_variant or None) if style in BUILT_IN else None
