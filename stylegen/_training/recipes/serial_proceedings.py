"""Turns conference papers into the articles that Google Scholar makes of them, for the CRF's recipe.

Scholar cites the proceedings of a yearly meeting as a journal with a volume and no pages: "Advances in tide research,
32." A model that knows the name only as a meeting's would otherwise take the 32 for a page.
"""

import re
from collections import defaultdict
from random import Random

from stylegen._bib.entry import Entry, field_source

SCHOLAR_STYLES = ("apa", "mla", "chicago", "harvard", "vancouver")

# The name without what changes each year. It ends before a number, a colon, a comma or a bracket.
_LASTING_NAME = re.compile(r"[^\d:,(]*")
_FEWEST_WORDS = 4
_FEWEST_YEARS = 5
_HIGHEST_VOLUME = 45


def as_journal_articles(papers: list[Entry], seed: int) -> list[Entry]:
    """An article for each of the conference ``papers`` whose proceedings keep their name from year to year."""
    papers_of_name = defaultdict(list)
    for paper in papers:
        papers_of_name[_LASTING_NAME.findall(paper.text("booktitle"))[0].strip()].append(paper)
    rng, articles = Random(seed), []
    for name, own_papers in papers_of_name.items():
        years = {paper.text("year") for paper in own_papers}
        if len(name.split()) >= _FEWEST_WORDS and len(years) >= _FEWEST_YEARS and not name.endswith(" the"):
            articles += [_as_article(paper, name, rng) for paper in own_papers]
    return articles


def _as_article(paper: Entry, journal: str, rng: Random) -> Entry:
    fields = {name: value for name, value in paper.fields.items() if name in ("author", "title", "year")}
    fields["journal"] = field_source("journal", rng.choice([journal, journal.capitalize()]))
    fields["volume"] = str(rng.randint(1, _HIGHEST_VOLUME))
    return Entry(paper.key, "article", fields)
