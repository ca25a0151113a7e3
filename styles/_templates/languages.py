"""Finds the language and the script of a work.

The ``{language}`` field of ``ExtendedStyle`` prints the language, and ``BilingualStyle`` chooses its words by the
script.
"""

import re

from stylegen._bib.entry import Entry

CYRILLIC = re.compile(r"[\u0400-\u04ff]")
HAN = re.compile(r"[\u3400-\u9fff]")
JAPANESE = re.compile(r"[\u3040-\u30ff\u3400-\u9fff]")

_LANGUAGE_NAMES = {
    "ar": "Arabic", "bg": "Bulgarian", "ca": "Catalan", "cs": "Czech", "da": "Danish", "de": "German", "el": "Greek",
    "en": "English", "es": "Spanish", "et": "Estonian", "fa": "Persian", "fi": "Finnish", "fr": "French",
    "he": "Hebrew", "hi": "Hindi", "hr": "Croatian", "hu": "Hungarian", "id": "Indonesian", "it": "Italian",
    "ja": "Japanese", "ko": "Korean", "la": "Latin", "lt": "Lithuanian", "nb": "Norwegian", "nl": "Dutch",
    "no": "Norwegian", "pl": "Polish", "pt": "Portuguese", "ro": "Romanian", "ru": "Russian", "sk": "Slovak",
    "sl": "Slovenian", "sr": "Serbian", "sv": "Swedish", "th": "Thai", "tr": "Turkish", "uk": "Ukrainian",
    "vi": "Vietnamese", "zh": "Chinese",
    # PubMed's codes and babel's names, where they are not the start of the English name.
    "deu": "German", "fra": "French", "jpn": "Japanese", "nld": "Dutch", "zho": "Chinese", "ngerman": "German",
    "american": "English", "british": "English", "brazil": "Portuguese", "brazilian": "Portuguese",
}  # fmt: skip
_REGION = re.compile(r"[-_].*")


def foreign_language(entry: Entry) -> str:
    """The English name of the language that the entry states, by code or by name. "" for English or none."""
    stated = _REGION.sub("", entry.text("language") or entry.text("langid")).lower()
    name = _language_name(stated)
    return "" if name == "English" else name


def _language_name(stated: str) -> str:
    """The name for "de", "ger" or "german". An unknown name is kept, and an unknown code gives ""."""
    if stated in _LANGUAGE_NAMES:
        return _LANGUAGE_NAMES[stated]
    if len(stated) > 2:
        for name in _LANGUAGE_NAMES.values():
            if name.lower().startswith(stated):
                return name
    return stated.title() if len(stated) > 3 else ""


def is_written_in(script: re.Pattern[str], entry: Entry) -> bool:
    """Whether the title has letters of this script. Without a title, the journal, book or people decide."""
    names = ("title", "heading", "journal", "booktitle", "author", "editor")
    return bool(script.search(next(filter(None, map(entry.text, names)), "")))
