"""Gives back to a title or name the last characters that an engine left outside its span.

An engine often takes the "?" of "Why?" or the "++" of "C++" for a separator. The cleaners of titles and sources call
this.
"""

from stylegen._base.patterns import lazy_pattern

_FINAL_SIGNS = lazy_pattern(r"[?!+#%]+| [?!]")  # French sets a space before them
_BRACKETS = (("(", ")"), ("[", "]"), ("“", "”"))


def missing_ending(value: str, after: str) -> str:
    """The characters of the unlabelled text ``after`` a span that belong at the end of its ``value``."""
    if not after or after[0] in ".,":
        # American styles put the comma or full stop inside a closing quotation mark.
        is_quotation_open = after[1:2] == "”" and value.rfind("“") > max(value.rfind("”"), 0)
        return "”" if is_quotation_open else ""
    return _final_sign(value, after) or _closing_brackets(value, after)


def _final_sign(value: str, after: str) -> str:
    if signs := _FINAL_SIGNS.match(after):
        return signs[0]
    if after[0] == "*" and (value[-1:].isupper() or value.count("*") % 2):  # "A*", not the end of Markdown's italics
        return "*"
    return ""


def _closing_brackets(value: str, after: str) -> str:
    """As many of the closing brackets at the start of ``after`` as ``value`` has left open."""
    for opener, closer in _BRACKETS:
        if after[0] == closer:
            present = len(after) - len(after.lstrip(closer))
            return closer * min(present, value.count(opener) - value.count(closer))
    return ""
