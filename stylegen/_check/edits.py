"""Passes on two names of ``_manuscripts/edits``. Delete it once ``rules/title_punctuation`` imports them from there."""

from stylegen._manuscripts.edits import Edit, italic_mask

__all__ = ["Edit", "italic_mask"]
