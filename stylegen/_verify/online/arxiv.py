"""Converts the Atom feed of arXiv's API to CSL items, for the online services."""

from xml.etree.ElementTree import Element

from stylegen._base.xml import parse_xml
from stylegen._bib.exports import CslJsonItem
from stylegen._verify.identifiers import ARXIV, ARXIV_DOI_START, identifiers_in


def feed_items(body: bytes) -> list[CslJsonItem]:
    """Raises ``ValueError`` if the ``body`` is no feed, or is the feed in which arXiv reports an error."""
    feed = parse_xml(body, "arXiv")
    if feed.tag != "feed":
        raise ValueError("not a feed")
    return list(map(_item, feed.iter("entry")))


def _item(entry: Element) -> CslJsonItem:
    [identifier] = identifiers_in({"url": entry.findtext("id", "")})
    number = identifier.removeprefix(ARXIV)
    first, latest = entry.findtext("published", "")[:4], entry.findtext("updated", "")[:4]
    return {
        "type": "article",
        "title": entry.findtext("title"),
        "author": [author.findtext("name", "") for author in entry.iter("author")],
        "issued": first,
        "DOI": f"{ARXIV_DOI_START}{number}",
        "URL": f"https://arxiv.org/abs/{number}",
        "other-years": list(map(str, range(int(first) + 1, int(latest or first) + 1))),
        "relation": {"is-preprint-of": [{"id": doi} for doi in entry.findtext("doi", "").split()]},
    }
