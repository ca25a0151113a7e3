"""The pattern for the marker that numbers a reference in its list, such as "[12]" or "12.".

Extraction drops a marker that an engine left unlabelled, and ``check`` and ``convert`` use it to find markers.
"""

from stylegen._base.patterns import lazy_pattern

_BRACKETED = r"\[ ?[^\s\]]{0,9}\d[a-z]? ?\]"  # [12], [Oka21a]
_NUMBERED = r"\(?\d{1,3}[.)]"  # 12. or (12)
_EAST_ASIAN = r"[①-⑳]|[［【〔]\d{1,3}[］】〕]"
MARKER = lazy_pattern(rf"(?:{_BRACKETED}|{_NUMBERED})(?: |$)|{_EAST_ASIAN} ?")
