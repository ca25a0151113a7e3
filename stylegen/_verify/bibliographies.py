"""Reads a bibliography as the works that it cites, for ``verify`` and the server.

The reader of bibliographies skips a broken entry of a .bib file. Here it keeps its place, and so gets a verdict: nobody
should take it for one that passed.
"""

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.bibtex import BibtexParser
from stylegen._bib.format_detection import BIBTEX, format_of
from stylegen._bib.reader import entries_of_texts
from stylegen._verify.cited_work import CitedWork

_KEY_IN_PROBLEM = lazy_pattern(r":\d+: ([^\s@]+): ")  # "refs.bib:12: okafor21: a closing } is missing"


def is_bibtex(text: str, name: str) -> bool:
    return (format_of(text, name) or BIBTEX) is BIBTEX


def cited_in_bibliography(text: str, name: str) -> list[CitedWork]:
    """A cited work for each entry in the ``text`` of the file called ``name``."""
    entries = entries_of_texts([(name, text)], name)
    broken = _broken_entries(text, name) if is_bibtex(text, name) else {}
    cited = []
    for entry in entries:
        cited += [*broken.pop(entry.key, ()), CitedWork.of_entry(entry)]
    return cited + [work for works in broken.values() for work in works]


def _broken_entries(text: str, name: str) -> dict[str | None, list[CitedWork]]:
    """The broken entries, under the key of the sound one that follows them."""
    waiting: list[CitedWork] = []

    def note(problem: str, outcome: str) -> None:
        if outcome == "skipped" and (key := _KEY_IN_PROBLEM.search(problem, len(name))):
            waiting.append(CitedWork(key[1], "document", {}, problem, is_parsed=False))

    before: dict[str | None, list[CitedWork]] = {}
    for record in BibtexParser(note).records(text, name):
        if waiting:
            before.setdefault(record.key, []).extend(waiting)
            waiting.clear()
    return before | {None: waiting}
