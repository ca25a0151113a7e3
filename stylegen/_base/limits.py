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


def check_size(name: str, size: int, limit: int) -> None:
    if size > limit:
        raise StylegenError(f"{name}: larger than the limit of {limit // 1_000_000:,} MB")
