"""Works of every kind that no shipped model has seen, as CSL-JSON, for convert_accuracy.py.

People, titles, years, journals and publishers are real, from the sets that are only measured on. Those sets hold few
kinds, so some works are dressed as the other kinds with invented particulars. CSL wants titles in sentence case, and
only titles that are typed so are taken: their capitals are the truth about names.
"""

import json
import re
import zlib
from collections.abc import Iterator
from itertools import cycle
from pathlib import Path
from random import Random
from typing import Any

from stylegen import format_records, read_corpus
from stylegen._records.record import make_record
from stylegen._text.journal_names.known import journal_key

Work = dict[str, Any]

DRAWS = ("tuning", "report")
NEEDED = {
    "article-journal": {"container-title", "volume", "page"},
    "book": {"publisher"},
    "chapter": {"container-title", "publisher", "page"},
    "paper-conference": {"container-title"},
    "thesis": {"publisher"},
}
KEPT = {
    "type", "author", "editor", "translator", "title", "issued", "container-title", "volume", "issue", "page",
    "publisher", "publisher-place", "edition", "DOI",
}  # fmt: skip
ARTICLES_KEPT = 110
DRESSED = [
    "webpage", "article-newspaper", "chapter", "book", "paper-conference", "report", "thesis", "webpage", "dataset",
    "software", "article", "post-weblog", "motion_picture", "article-magazine", "webpage", "entry-encyclopedia",
    "article-newspaper", "speech", "book", "patent", "broadcast", "chapter",
]  # fmt: skip
FOR_THE_PUBLIC = ("webpage", "article-newspaper", "article-magazine", "post-weblog", "broadcast", "motion_picture")
ENGLISH = re.compile(r"(?i)\b(?:the|of|and|for|with|from|to|in|on)\b")
FOREIGN = re.compile(r"(?i)\b(?:l[aeo]s?|de[rsl]?|d[iu]|une?|und|et|en|em)\b|\b[dl]['’]|(?-i:[à-ž])")
PLACES = ["Leeds", "Portland, OR", "Nairobi", "Wellington", "Geneva", "Ottawa", "Austin, TX"]
BODIES = ["Coastal Research Council", "Institute for Rural Health", "Office of Water Statistics", "Fairwind Foundation"]
SITES = ["Healthline", "Open Culture", "Science Daily", "Our World in Data", "Mental Floss", "Pew Research Center"]
PAPERS = ["The Irish Times", "Chicago Tribune", "The Sydney Morning Herald", "Toronto Star", "The Hindu"]
MAGAZINES = ["The Atlantic", "Wired", "New Statesman", "Smithsonian Magazine"]
UNIVERSITIES = ["University of Otago", "Rice University", "University of Nairobi", "McGill University"]
MEETINGS = ["International Conference on Coastal Engineering", "Annual Symposium on Applied Perception"]


def is_sentence_case(title: str) -> bool:
    long = re.findall(r"(?<=[a-z,] )[^\W\d_]{5,}", title)
    is_clean = title[0].isupper() and not re.search(r"[^\w ,:;?'’()/–-]|\w- | [,:;]", title)
    return is_clean and 2 * sum(map(str.islower, long)) > len(long)


def language_of(title: str) -> str:
    """English, or French for any other language: pandoc only needs to know where to leave the case alone."""
    english, foreign = len(ENGLISH.findall(title)), len(FOREIGN.findall(title))
    return "en" if english >= foreign else "fr"


def protected(title: str) -> str:
    """pandoc 2's title case would turn "STAT1" into "Stat1", and "p53" into "P53"."""
    return re.sub(r"\b(?=\w*\d)(?=\w*[A-Za-z])\w+", r'<span class="nocase">\g<0></span>', title)


def is_person(name: Work) -> bool:
    return all(re.fullmatch(r"[^\W\d][\w .’'-]*", name.get(part, "")) for part in ("given", "family"))


def is_in(draw: str, title: str) -> bool:
    return zlib.crc32(title.encode()) % len(DRAWS) == DRAWS.index(draw)


def journal_names(data: Path) -> dict[str, tuple[str, str]]:
    """By either of a journal's names, its full name in title case and its short one with full stops."""
    names = {}
    for line in (data / "names" / "journals.tsv").read_text(encoding="utf-8").splitlines():
        full, short = line.split("\t")[:2]
        if not re.search(r"\b[a-z]{5}|[(:.]", full) and not re.search(r"[(,]|\b(?:of|for|the)\b", short):
            whole = re.findall(r"\w+", full)
            short = re.sub(r"(\w+)\.?", lambda word: word[1] + "." * (word[1] not in whole), short)  # noqa: B023
            names[journal_key(full)] = names[journal_key(short)] = full, short
    return names


def real_works(data: Path, draw: str) -> Iterator[Work]:
    for name in ("dev-anystyle", "dev-grobid"):
        records = map(make_record, read_corpus(data / "labelled" / f"{name}.jsonl"))
        for item in json.loads("".join(format_records(records, "csl-json"))):
            title = re.sub("<[^>]*>", "", item.get("title", ""))
            people = [person for role in ("author", "editor", "translator") for person in item.get(role, [])]
            is_whole = "author" in item and all(map(is_person, people)) and "note" not in item
            is_dated = "date-parts" in item.get("issued", {})
            if title and is_whole and is_dated and is_sentence_case(title) and is_in(draw, title):
                yield {name: item[name] for name in item if name in KEPT} | {"title": title}


def public_titles(data: Path, draw: str) -> list[str]:
    """The titles of the web pages and the news that Wikipedia cites."""
    lines = (data / "records" / "dev-wikipedia.jsonl").read_text(encoding="utf-8").splitlines()
    records = [json.loads(line)["record"] for line in lines]
    titles = {record["title"] for record in records if "volume" not in record and "publisher" not in record}
    return sorted(title for title in titles if is_sentence_case(title) and is_in(draw, title))


def dressed(work: Work, kind: str, other: Work, imprint: Work, random: Random) -> Work:
    """The people and title of a ``work`` as another ``kind``. A chapter's book is the ``other`` work."""
    pick, number = random.choice, random.randrange(1000, 9999)
    year = random.randrange(2005, 2023)
    day = {"issued": {"date-parts": [[year, random.randrange(1, 13), random.randrange(1, 29)]]}}
    slug = "-".join(re.findall("[a-z]+", work["title"].lower())[:3])
    online = {"URL": f"https://www.example.org/{slug}", "accessed": {"date-parts": [[2023, 5, number % 28 + 1]]}}
    pages = {"page": f"{number % 300 + 1}-{number % 300 + 18}"}
    placed = {"publisher-place": pick(PLACES)}
    particulars: dict[str, Work] = {
        "book": imprint | pick([{}, {}, {"edition": "2"}]),
        "chapter": imprint | pages | {"container-title": other["title"], "editor": other["author"][:2]},
        "paper-conference": pages | {"container-title": f"Proceedings of the {pick(MEETINGS)}"},
        "report": placed | {"publisher": pick(BODIES)} | pick([online, {}]),
        "thesis": {"author": work["author"][:1], "genre": "PhD thesis", "publisher": pick(UNIVERSITIES)},
        "webpage": day
        | online
        | {"container-title": pick(SITES)}
        | pick([{}, {"author": [{"literal": pick(BODIES)}]}]),
        "post-weblog": day | online | {"container-title": pick(SITES)},
        "article-newspaper": day | {"container-title": pick(PAPERS)} | pick([online, online, {"page": "A4"}]),
        "article-magazine": day | {"container-title": pick(MAGAZINES)} | pick([online, pages]),
        "dataset": {"publisher": "Zenodo", "DOI": f"10.5281/zenodo.{number}"},
        "software": online | {"version": f"{number % 5}.{number % 7}", "publisher": pick(BODIES)},
        "article": {"publisher": "bioRxiv", "DOI": f"10.1101/{number}17"},
        "motion_picture": {"author": work["author"][:1], "publisher": "Fairwind Pictures", "medium": "Film"},
        "entry-encyclopedia": imprint | pages | {"container-title": "Encyclopedia of the oceans"},
        "speech": day | {"event": pick(MEETINGS), "event-place": pick(PLACES), "genre": "Poster presentation"},
        "patent": day | {"number": f"US {number}512"},
        "broadcast": day | online | {"container-title": "The Long Tide", "medium": "Audio podcast episode"},
    }
    base = {"type": kind, "author": work["author"][:4], "title": work["title"], "issued": {"date-parts": [[year]]}}
    return base | particulars[kind]


def unseen_works(data: Path, draw: str) -> list[Work]:
    """The two draws share no title."""
    random, journals = Random(draw), journal_names(data)
    real = list(real_works(data, draw))
    random.shuffle(real)
    imprints = [
        {name: work[name] for name in ("publisher", "publisher-place")}
        for work in real
        if work["type"] == "book" and {"publisher", "publisher-place"} <= work.keys()
    ]
    works, spare, articles = [], [], 0
    for work in real:
        is_complete = NEEDED.get(work["type"], {""}) <= work.keys()
        if work["type"] == "article-journal":
            names = journals.get(journal_key(work.get("container-title", "")))
            is_complete = is_complete and names is not None and articles < ARTICLES_KEPT
            articles += is_complete
            work |= dict(zip(("container-title", "container-title-short"), names or (), strict=False))
        elif work["type"] == "chapter":
            is_complete = is_complete and is_sentence_case(work["container-title"])
        elif work["type"] == "paper-conference":  # a meeting's name has capitals, which pandoc would not add
            is_complete = is_complete and not re.search(r"\b[a-z]{5}", work["container-title"])
        elif work["type"] == "thesis":
            work["genre"] = "PhD thesis"
        (works if is_complete else spare).append(work)
    titles = public_titles(data, draw)
    for work, kind in zip(spare, cycle(DRESSED)):
        title = titles.pop() if kind in FOR_THE_PUBLIC and titles else work["title"]
        works.append(dressed(work | {"title": title}, kind, random.choice(real), random.choice(imprints), random))
    distinct = {(str(work["author"][0].get("family")), work["issued"]["date-parts"][0][0]): work for work in works}
    return [work | {"language": language_of(work["title"])} for work in distinct.values()]
