"""Reduces a text to what a reader leaves unchanged, so that a reference can be found again in its file."""

import unicodedata


def letters_of(text: str) -> str:
    """The letters and digits of ``text``, in a form that reading the file does not change."""
    return "".join(filter(str.isalnum, text if text.isascii() else unicodedata.normalize("NFKD", text)))
