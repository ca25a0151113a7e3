"""Reads CSL-YAML, as pandoc and Better BibTeX write it, into CSL items for the reader of bibliographies."""

from collections.abc import Iterator
from itertools import chain
from typing import Any

import yaml

from stylegen._base.errors import StylegenError
from stylegen._base.limits import check_expansion
from stylegen._base.patterns import lazy_pattern
from stylegen._bib.exports import PlacedItems, ReportProblem
from stylegen._bib.exports.json import unwrapped

_NULLS = ("null", "~")
_MERGE_KEY = "<<"
_NODE_SIZE = 10
"""What a value counts for, apart from its text, when a document's size is estimated."""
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


class _TextLoader(yaml.BaseLoader):  # type: ignore[misc]
    """A loader that builds no objects, and leaves "no", "010" and "1.10" as the text that they are."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        """Apply a merge key: ``<<: *book`` supplies the values that the mapping does not give itself."""
        mapping: dict[Any, Any] = super().construct_mapping(node, deep=True)
        merged = mapping.pop(_MERGE_KEY, [])
        for defaults in merged if isinstance(merged, list) else [merged]:
            if not isinstance(defaults, dict):
                raise yaml.MarkedYAMLError(problem="<< must name a mapping", problem_mark=node.start_mark)
            mapping = defaults | mapping
        return mapping


def items(text: str, name: str, report: ReportProblem) -> PlacedItems:
    try:
        listed = [item for document in _documents(text, name) for item in unwrapped(document)]
    except yaml.MarkedYAMLError as error:
        line = f":{error.problem_mark.line + 1}" if error.problem_mark else ""
        raise StylegenError(f"{name}{line}: not valid YAML: {error.problem}") from error
    except (yaml.YAMLError, OverflowError, RecursionError, ValueError) as error:
        raise StylegenError(f"{name}: not valid YAML: {str(error).splitlines()[0]}") from error
    for number, item in enumerate(listed, 1):
        if isinstance(item, dict):
            item = {key: _from_markdown(key, value) for key, value in item.items() if value not in _NULLS}
        yield f"{name}: item {number}", item


def _documents(text: str, name: str) -> Iterator[Any]:
    loader = _TextLoader(text)
    size = 0
    while loader.check_node() and (root := loader.get_node()):
        size += _expanded_size(root, {})
        check_expansion(name, size, len(text))
        if document := loader.construct_document(root):
            yield document
        if isinstance(document, dict) and "references" in document:  # what follows is a Markdown file's body
            return


def _expanded_size(node: yaml.Node, known: dict[int, int]) -> int:
    """Estimate a value's size with each alias written out. Aliases of aliases can make a few lines into gigabytes."""
    if isinstance(node, yaml.ScalarNode):
        return _NODE_SIZE + len(node.value)
    if id(node) not in known:
        known[id(node)] = 0  # the loader refuses a value that contains itself
        children = chain.from_iterable(node.value) if isinstance(node, yaml.MappingNode) else node.value
        known[id(node)] = _NODE_SIZE + sum(_expanded_size(child, known) for child in children)
    return known[id(node)]


def _from_markdown(key: str, value: Any) -> Any:
    if isinstance(value, str) and key.lower() not in _VERBATIM:
        for markup, replacement in _MARKDOWN:
            value = markup.sub(replacement, value)
    return value
