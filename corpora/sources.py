"""Reads the entries of the packages that CREDITS.md names, and picks a balanced share of each, for ``collect.py``.

The order of the sources is that of the collection. Every draw is seeded.
"""

import gzip
import json
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from random import Random
from xml.etree.ElementTree import Element, fromstring

from stylegen._base.errors import StylegenError
from stylegen._bib.entry import Entry
from stylegen._bib.normalisation import to_bibtex
from stylegen._bib.reader import entries_of_texts, read_bib

# The examples of TeX Live's citation styles that cite published works, under doc/ or bibtex/bib/.
TEX_LIVE_EXAMPLES = (
    "windycity.bib", "historian.bib", "notes-test.bib", "biblatex-examples.bib", "biblatex-sbl.bib", "frankenstein.bib",
    "biblatex-apa-test-references.bib", "biblatex-apa6-test-references.bib", "oscola-examples.bib", "econ-example.bib",
    "NBR6023-2002.bib", "de-examples-dw.bib", "arthistory-bonn-examples.bib", "archaeologie-examples.bib",
    "biblatex-archaeology-example.bib", "biblatex-fiwi/examples.bib", "zootaxa-bst/example-refs.bib",
    "hep-bibliography/bibliography.bib",
)  # fmt: skip
# Of the examples, only these kinds are taken. Their web pages, letters and the like are often made up.
_PUBLISHED_KINDS = ("article-journal", "book", "chapter", "paper-conference", "thesis", "report")
# Each MEDLINE file, and how many articles it gives in English and in each other language.
_MEDLINE_FILES = {"pubmed21n1298.xml.gz": (1900, 110), "pubmed20n0014.xml.gz": (250, 40)}
_MEDLINE_LANGUAGES = ("eng", "ger", "fre", "spa", "por", "ita")
_MOST_AUTHORS = 8
_BIBTEX_IN_PYTHON = re.compile(r'r"""\s*(@\w+\{.*?)"""', re.DOTALL)


def all_sources(packages: Path, tex_live: Path) -> Iterator[Entry]:
    """The entries of the Python ``packages`` that are unpacked in one folder, and of ``tex_live``."""
    for name, (english, foreign) in _MEDLINE_FILES.items():
        yield from _medline(next(packages.rglob(name)), english, foreign)
    yield from _machine_learning(packages)
    for pattern in ("xclim*/docs/*.bib", "colour*/*.bib", "segregation*/docs/*/*.bib", "spreg*/docs/*/*.bib"):
        yield from read_bib(next(packages.glob(pattern)))
    yield from _tex_live_examples(tex_live)
    yield from _at_most(220, _basis_sets(next(packages.rglob("REFERENCES.json"))), lambda entry: entry.type)
    beebe = sorted(next(tex_live.rglob("bibtex/bib/beebe")).glob("*.bib"))
    typography = [entry for path in beebe if path.stem not in ("tugboat", "texjourn") for entry in read_bib(path)]
    yield from _at_most(90, typography, lambda entry: entry.type)


def _at_most(limit: int, entries: Iterable[Entry], group_of: Callable[[Entry], str]) -> Iterator[Entry]:
    """A random choice of ``entries``, with no more than ``limit`` from any one group."""
    shuffled = list(entries)
    Random(0).shuffle(shuffled)
    counts: Counter[str] = Counter()
    for entry in shuffled:
        counts[group_of(entry)] += 1
        if counts[group_of(entry)] <= limit:
            yield entry


def _medline(path: Path, english: int, foreign: int) -> Iterator[Entry]:
    """Articles from as many journals as there are. Those in other languages have their original titles."""
    by_language: dict[str, list[Entry]] = {language: [] for language in _MEDLINE_LANGUAGES}
    per_journal: Counter[bytes] = Counter()
    for record in gzip.decompress(path.read_bytes()).split(b"<Article ")[1:]:
        journal, language = (_between(record, tag) for tag in (b"Title", b"Language"))
        per_journal[journal] += 1
        if language.decode() in by_language and per_journal[journal] <= (2 if language == b"eng" else 15):
            article = fromstring(b"<Article " + record.partition(b"</Article>")[0] + b"</Article>")
            by_language[language.decode()] += _medline_entries(article, is_english=language == b"eng")
    for code, entries in by_language.items():
        yield from _at_most(english if code == "eng" else foreign, entries, lambda entry: entry.type)


def _between(record: bytes, tag: bytes) -> bytes:
    """The content of the first element with this ``tag``. Parsing each whole record would take minutes."""
    start = record.find(b"<%s>" % tag) + len(tag) + 2
    return record[start : record.find(b"<", start)]


def _medline_entries(article: Element, *, is_english: bool) -> list[Entry]:
    """The entry of one ``article``, or none if it is not in an issue yet or lacks a title or people."""

    def text(path: str) -> str:
        return "".join(part for element in article.findall(path)[:1] for part in element.itertext()).strip()

    authors = article.findall("AuthorList/Author[LastName][ForeName]")
    people = [f"{one.findtext('LastName')}, {_with_stops(one.findtext('ForeName', ''))}" for one in authors]
    fields = {
        "author": " and ".join(people if len(people) <= _MOST_AUTHORS else [*people[:6], "others"]),
        "title": text("ArticleTitle" if is_english else "VernacularTitle").removesuffix("."),
        "journal": _journal_name(text("Journal/Title")),
        "volume": text(".//Volume"),
        "number": text(".//Issue"),
        "pages": _whole_range(text(".//MedlinePgn")),
        "year": text(".//PubDate/Year"),
        "doi": text("ELocationID[@EIdType='doi']"),
    }
    if not (people and fields["volume"]) or fields["title"].startswith("[") or fields["title"].isupper():
        return []
    key = re.sub(r"\W", "", people[0].partition(",")[0].lower(), flags=re.ASCII) + fields["year"]
    return [Entry.from_text(f"{key}-{fields['volume'].split()[0]}", "article", fields)]


def _with_stops(given: str) -> str:
    return re.sub(r"\b([A-Z])(?= |$)", r"\1.", given)


def _journal_name(title: str) -> str:
    """MEDLINE's "The Journal of physiology (London)" as references have it: "The Journal of Physiology"."""
    name = re.split(r" [:=] | \(", title)[0]
    small = r"(?:and|the|for|und|der|des|del|della|fur|für|van|von|with|from|las|los)\b"
    return re.sub(rf"(?<= )(?!{small})[^\W\d](?=\w\w)", lambda letter: letter[0].upper(), name)


def _whole_range(pages: str) -> str:
    """Turn 153-60 into 153--160."""
    if match := re.fullmatch(r"(\d+)-(\d+)", pages):
        first, last = match.groups()
        return f"{first}--{first[: max(len(first) - len(last), 0)]}{last}"
    return pages.replace("-", "--")


def _machine_learning(packages: Path) -> Iterator[Entry]:
    """The papers that MTEB and TensorFlow Datasets ask their users to cite."""
    sources = (path.read_text(encoding="utf-8") for path in sorted(packages.glob("mteb/**/*.py")))
    texts = [text for source in sources for text in _BIBTEX_IN_PYTHON.findall(source)]
    texts += [path.read_text(encoding="utf-8") for path in sorted(packages.glob("tensorflow_datasets/**/*.bib"))]
    for text in dict.fromkeys(texts):
        yield from _entries_in(text)


def _entries_in(text: str) -> list[Entry]:
    try:
        return entries_of_texts([("source.bib", text)], "source.bib")
    except StylegenError:  # it holds no entry
        return []


def _tex_live_examples(tex_live: Path) -> Iterator[Entry]:
    files = sorted([*tex_live.glob("doc/texlive-doc/**/*.bib.gz"), *tex_live.glob("texlive/*/bibtex/bib/**/*.bib")])
    for name in TEX_LIVE_EXAMPLES:
        path = next(path for path in files if path.as_posix().removesuffix(".gz").endswith(f"/{name}"))
        content = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
        entries = _entries_in(content.decode("utf-8", "replace"))
        yield from (entry for entry in entries if entry.kind in _PUBLISHED_KINDS)


def _basis_sets(path: Path) -> Iterator[Entry]:
    for key, record in json.loads(path.read_text(encoding="utf-8")).items():
        if "_entry_type" in record:
            fields = {name: value for name, value in record.items() if isinstance(value, str)}
            fields |= {role: " and ".join(record.get(f"{role}s", ())) for role in ("author", "editor")}
            yield Entry(key, *to_bibtex(record["_entry_type"], fields))
