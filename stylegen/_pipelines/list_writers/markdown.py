"""Writes reference lists as Markdown, for ``format_lists``.

A single list gets no heading, since it goes into a document that has its own.
"""

from collections.abc import Sequence

from stylegen._base.patterns import lazy_pattern
from stylegen._pipelines.list_writers.content import ListItem, ReferenceList, runs_by_link

# What Markdown or pandoc would take for markup: anywhere, as an entity, at the start, or as the "!" before a link.
_SPECIAL_CHARACTERS = lazy_pattern(r"[\\`*_\[\]<>~^$@|]|&(?=#?\w+;)|^[#+-]|!$")
_LIST_NUMBER = lazy_pattern(r"^(\(?\w{1,9})([.)]) ")


def write(lists: Sequence[ReferenceList]) -> str:
    blocks = []
    for reference_list in lists:
        if len(lists) > 1:
            blocks.append(f"## {_escaped(reference_list.heading(with_style=True))}\n")
        blocks += map(_paragraph, reference_list.items)
    return "\n".join(blocks)


def _paragraph(item: ListItem) -> str:
    paragraph = ""
    for address, runs in runs_by_link(item.reference):
        text = "".join(f"*{_escaped(run.text)}*" if run.italic else _escaped(run.text) for run in runs)
        if runs == [(address, False)]:
            text = f"<{address}>"
        elif address:
            text = f"[{text}](<{address}>)"
        paragraph += text
    # "12." and "A." would start a list, which Markdown numbers afresh.
    paragraph = _LIST_NUMBER.sub(r"\1\\\2 ", paragraph)
    return f"{paragraph} <!-- doubtful -->\n" if item.warning else f"{paragraph}\n"


def _escaped(text: str) -> str:
    return _SPECIAL_CHARACTERS.sub(r"\\\g<0>", text)
