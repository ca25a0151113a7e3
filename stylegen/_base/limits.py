"""The largest inputs that the readers of files accept. A list in plain text may have any number of lines."""

from stylegen._base.errors import StylegenError

LONGEST_REFERENCE = 250_000
"""Characters. 3,000 authors with their full names take about 60,000."""
LONGEST_LINE = 10_000_000
"""Characters. A whole list may stand on one line."""
LARGEST_DOCUMENT = 200_000_000
"""Bytes of a PDF, Word, HTML, TeX or image file, and of what a Word file unpacks to."""
LARGEST_TEXT_FILE = 1_000_000_000
"""Bytes of any other file that is read whole, such as a .bib."""
MOST_SCANNED_PAGES = 100
MOST_TAGS = 5_000_000
"""Tags in the XML of a Word file or another archive. Each costs far more memory than its few bytes."""
_GREATEST_EXPANSION = 200
"""How many times larger a file may become when it is unpacked. Real text and XML stay well under 100."""
_HARMLESS_SIZE = 5_000_000


def check_size(name: str, size: int, limit: int) -> None:
    if size > limit:
        raise StylegenError(f"{name}: larger than the limit of {limit // 1_000_000:,} MB")


def check_expansion(name: str, size: int, stored_size: int) -> None:
    """Refuse a small file that unpacks to a huge ``size``, before it can use up the memory."""
    if size > max(_HARMLESS_SIZE, _GREATEST_EXPANSION * stored_size):
        raise StylegenError(f"{name}: expands to more than {_GREATEST_EXPANSION} times its size, and is not read")
