"""Reads CSL-YAML, as pandoc and Better BibTeX write it, into CSL items for the reader of bibliographies."""

from collections.abc import Iterator
from typing import Any

import yaml

from stylegen._base.errors import StylegenError
from stylegen._base.patterns import lazy_pattern
from stylegen._bib.exports import PlacedItems, ReportProblem
from stylegen._bib.exports.json import unwrapped

_NULLS = ("null", "~")
_VERBATIM = ("id", "url", "doi")
_NO_CASE = lazy_pattern(r"\[([^\[\]]*)\]\{\.nocase\}"), r'<span class="nocase">\1</span>'
# pandoc's values are Markdown. Each pattern's replacement is CSL's own markup.
_MARKDOWN = (
    _NO_CASE,
    _NO_CASE,  # one may stand within another
    (lazy_pattern(r"\[([^\[\]]*)\]\{\.smallcaps\}"), r"\1"),
    (lazy_pattern(r"(?<![\\*\w])\*\*([^\s*][^*]*)\*\*"), r"\1"),
    (lazy_pattern(r"(?<![\\*\w])\*([^\s*][^*]*)(?<![\\\s])\*"), r"<i>\1</i>"),
    (lazy_pattern(r"(?<!\\)\^([^\s^]+)\^"), r"<sup>\1</sup>"),
    (lazy_pattern(r"(?<!\\)~([^\s~]+)~"), r"<sub>\1</sub>"),
    (lazy_pattern(r"(?<!-)---(?!-)"), "—"),
    (lazy_pattern(r"(?<!-)--(?!-)"), "–"),
    (lazy_pattern(r"\\([^\w\s]|_)"), r"\1"),
)


def items(text: str, name: str, report: ReportProblem) -> PlacedItems:
    try:
        listed = [item for document in _documents(text) for item in unwrapped(document)]
    except yaml.MarkedYAMLError as error:
        line = f":{error.problem_mark.line + 1}" if error.problem_mark else ""
        raise StylegenError(f"{name}{line}: not valid YAML: {error.problem}") from error
    except (yaml.YAMLError, OverflowError, RecursionError, ValueError) as error:
        raise StylegenError(f"{name}: not valid YAML: {str(error).splitlines()[0]}") from error
    for number, item in enumerate(listed, 1):
        if isinstance(item, dict):
            item = {key: _from_markdown(key, value) for key, value in item.items() if value not in _NULLS}
        yield f"{name}: item {number}", item


def _documents(text: str) -> Iterator[Any]:
    # This loader builds no objects, and leaves "no", "010" and "1.10" as the text that they are.
    for document in filter(None, yaml.load_all(text, yaml.BaseLoader)):
        yield document
        if isinstance(document, dict) and "references" in document:  # what follows is a Markdown file's body
            return


def _from_markdown(key: str, value: Any) -> Any:
    if isinstance(value, str) and key.lower() not in _VERBATIM:
        for markup, replacement in _MARKDOWN:
            value = markup.sub(replacement, value)
    return value
