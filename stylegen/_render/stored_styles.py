"""Keeps the styles that the user has taught or learnt from examples, so that their names work in every command.

A stored style is two files: its source, ``NAME.csl`` or ``NAME.bst``, and ``NAME.style``, which is JSON with the
format's version and the :class:`ValueRules`. ``load_style`` looks names up here. The style's HMM lies beside them.
"""

import json
import os
import sys
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Literal, NamedTuple
from urllib.parse import quote, unquote

from stylegen._base.errors import StylegenError
from stylegen._base.output import binary_output, text_output

FORMAT = "stylegen-style"
FORMAT_VERSION = 1
SUFFIX = ".style"
LANGUAGES = ("csl", "bst")


@dataclass(frozen=True)
class ValueRules:
    """What a learnt style wants of a record's values, which CSL leaves to whoever types them."""

    journals: Literal["full", "short", "either"] = "either"
    part_case: Literal["sentence", "title", "typed"] = "typed"
    book_case: Literal["sentence", "title", "typed"] = "typed"
    subtitles: Literal["capital", "lower", "typed"] = "capital"
    """How the word after a colon begins, in sentence case."""
    typed_fields: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """By kind of work, the fields whose capitals stay as a .bib file has them."""
    genres: Mapping[str, str] = field(default_factory=dict)
    """By entry type, the words for it, such as "Ph.D. dissertation"."""


class StoredStyle(NamedTuple):
    name: str
    source: Path
    rules: ValueRules | None
    """None for a .bst or .csl file that was taught as it is."""


def taught_folder() -> Path:
    """The folder of taught styles: under ``STYLEGEN_HOME`` if that is set, or else in the user's data folder."""
    if home := os.environ.get("STYLEGEN_HOME"):
        return Path(home) / "styles"
    data = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_DATA_HOME")
    return Path(data or Path.home() / ".local" / "share") / "stylegen" / "styles"


def taught_file(name: str, suffix: str, folder: Path | None = None) -> Path:
    return (folder or taught_folder()) / f"{quote(name, safe='')}{suffix}"


def stored_names() -> list[str]:
    return sorted(unquote(path.stem) for path in taught_folder().glob(f"*{SUFFIX}"))


def is_stored(name: str, suffix: str = SUFFIX) -> bool:
    try:
        return taught_file(name, suffix).is_file()
    except (OSError, UnicodeError):  # the name is too long for a file, or the folder cannot be read
        return False


def store_style(
    name: str, language: str, source: bytes, rules: ValueRules | None = None, folder: Path | None = None
) -> Path:
    """Write both files, by default to the folder of taught styles. Return the one that ``load_style`` takes."""
    path = taught_file(name, SUFFIX, folder)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise StylegenError(f"{path.parent}: {error.strerror}") from error
    with binary_output(path.with_suffix(f".{language}")) as stream:
        stream.write(source)
    described = {"format": FORMAT, "version": FORMAT_VERSION, "name": name, "language": language}
    with text_output(path) as text:
        json.dump(described | {"rules": rules and asdict(rules)}, text, ensure_ascii=False, indent=2)
        text.write("\n")
    return path


def read_stored_style(path: Path) -> StoredStyle:
    try:
        stored = json.loads(path.read_bytes())
        if stored["format"] != FORMAT:
            raise ValueError("it has another format")
        if stored["version"] > FORMAT_VERSION:
            raise StylegenError(f"{path}: style format {stored['version']} needs a newer stylegen")
        if stored["language"] not in LANGUAGES:
            raise ValueError(f"its language is {stored['language']!r}")
        rules = stored["rules"] and _checked(ValueRules(**stored["rules"]))
        return StoredStyle(str(stored["name"]), path.with_suffix(f".{stored['language']}"), rules or None)
    except StylegenError:
        raise
    except OSError as error:
        raise StylegenError(f"{path}: {error.strerror}") from error
    except (AttributeError, KeyError, TypeError, ValueError) as error:
        raise StylegenError(f"{path}: not a stored style, or a damaged one ({error}); teach it again") from error


def _checked(rules: ValueRules) -> ValueRules:
    texts = [*rules.genres.values(), *(name for names in rules.typed_fields.values() for name in names)]
    if not all(isinstance(text, str) for text in texts):
        raise ValueError("a rule is not text")
    return rules
