"""Passes on names of ``_manuscripts/list_entry``. Delete it once ``rules/title_punctuation`` imports them itself."""

from stylegen._manuscripts.list_entry import ARTICLE, BOOK, CHAPTER, OTHER, PERIODICAL, ListEntry

__all__ = ["ARTICLE", "BOOK", "CHAPTER", "OTHER", "PERIODICAL", "ListEntry"]
