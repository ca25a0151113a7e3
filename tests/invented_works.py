"""Invented records in the shapes of CSL, Crossref, OpenAlex, dblp and Retraction Watch, for the tests of verify."""

import json


def people(*names):
    return [dict(zip(("family", "given"), name.split(", "), strict=True)) for name in names]


def issued(*parts):
    return {"date-parts": [list(parts)]}


TIDES = {
    "id": "tides", "type": "article-journal", "DOI": "10.5555/tide.2021.7",
    "title": "Tidal mixing in shallow creeks: a seasonal study of colour",
    "author": people("Okafor, Ada", "van der Meer, Ilse", "Müller, Jörg"),
    "container-title": "Journal of Coastal Dynamics", "volume": "12", "issue": "4", "page": "153-160",
    "issued": issued(2021),
}  # fmt: skip
GRAPHS = {
    "id": "dblp:conf/nips/DuvalR19", "type": "paper-conference", "title": "Sparse Graphs Learn Faster Than Dense Ones",
    "author": people("Duval, Claire", "Roy, Amit"), "page": "410-421", "issued": issued(2019),
    "container-title": "Advances in Neural Information Processing Systems 32: Annual Conference on Neural Information "
    "Processing Systems 2019, NeurIPS 2019, December 8-14, 2019, Vancouver, BC, Canada",
}  # fmt: skip
GRAPHS_PREPRINT = {
    "type": "article", "DOI": "10.48550/arXiv.1805.01234", "title": "Sparse graphs learn faster than dense ones",
    "author": GRAPHS["author"], "issued": issued(2018),
}  # fmt: skip
SLEEP = {
    "DOI": "10.5555/sleep.5", "type": "journal-article", "title": ["Naps double the memory of young children"],
    "author": people("Lind, Berit", "Cruz, Mateo"), "container-title": ["Sleep Letters"], "volume": "9", "page": "5-9",
    "published-print": issued(2012, 1), "published-online": issued(2011, 11, 3), "issued": issued(2011, 11, 3),
}  # fmt: skip
SLEEP_RETRACTION = {
    "DOI": "10.5555/sleep.99", "type": "journal-article", "title": SLEEP["title"], "author": SLEEP["author"],
    "container-title": ["Sleep Letters"], "volume": "11", "page": "88", "issued": issued(2014),
    "update-to": [{"DOI": SLEEP["DOI"], "type": "retraction", "updated": issued(2014, 2, 1)}],
}  # fmt: skip
MUD_DATA = {
    "type": "dataset", "DOI": "10.5555/data.1", "title": "Grain sizes of estuarine mud over ten winters",
    "author": people("Amari, Kofi"), "issued": issued(2016), "publisher": "Harbour Archive",
}  # fmt: skip
BEES = {
    "id": "https://openalex.org/W1", "doi": "https://doi.org/10.5555/bees.3", "type": "article",
    "title": "Bees prefer blue flowers on cloudy days", "publication_year": 2015, "is_retracted": False,
    "authorships": [{"author": {"display_name": "Lena Foss"}}],
    "primary_location": {"source": {"display_name": "Meadow Ecology"}}, "biblio": {"volume": "3", "first_page": "77"},
}  # fmt: skip
WORKS = [TIDES, GRAPHS, GRAPHS_PREPRINT, SLEEP, SLEEP_RETRACTION, MUD_DATA, BEES]

TIDES_APA = (
    "Okafor, A., van der Meer, I., & Müller, J. (2021). Tidal mixing in shallow creeks: A seasonal study of colour. "
    "Journal of Coastal Dynamics, 12(4), 153–160."
)
GRAPHS_IEEE = "C. Duval and A. Roy, “Sparse graphs learn faster than dense ones,” in Proc. NeurIPS, 2019, pp. 410–421."
SLEEP_APA = "Lind, B., & Cruz, M. (2012). Naps double the memory of young children. Sleep Letters, 9, 5–9."
BEES_APA = "Foss, L. (2015). Bees prefer blue flowers on cloudy days. Meadow Ecology, 3, 77."
UNKNOWN = "Bell, J. (2010). Teaching by example. Harrow Press."

DBLP = """<?xml version="1.0" encoding="ISO-8859-1"?>
<!DOCTYPE dblp SYSTEM "dblp.dtd">
<dblp>
<www key="homepages/1"><author>Ren&eacute; van Dam</author><title>Home Page</title></www>
<inproceedings key="conf/icml/DamW20"><author>Ren&eacute; van Dam</author><author>Wei Wang 0001</author>
<title>Counting H<sub>2</sub>O Molecules with Small Networks.</title><pages>12-20</pages><year>2020</year>
<booktitle>ICML</booktitle><ee>https://example.org/damw20</ee></inproceedings>
<article key="journals/corr/abs-1911-00042" publtype="informal"><author>Ren&eacute; van Dam</author>
<author>Wei Wang 0001</author><title>Counting H2O Molecules with Small Networks.</title><year>2019</year>
<volume>abs/1911.00042</volume><journal>CoRR</journal><ee>http://arxiv.org/abs/1911.00042</ee></article>
</dblp>
"""
WATER = "van Dam, R., & Wang, W. (2020). Counting H2O molecules with small networks. In Proceedings of the 37th International Conference on Machine Learning (pp. 12–20)."  # noqa: E501

RETRACTION_WATCH = """\
Record ID,Title,Journal,Author,RetractionDate,RetractionDOI,OriginalPaperDate,OriginalPaperDOI,OriginalPaperPubMedID,\
RetractionNature,Reason,Notes,
1,Bees prefer blue flowers on cloudy days,Meadow Ecology,Lena Foss,3/9/2017 0:00,10.5555/bees.90,1/1/2015 0:00,\
10.5555/BEES.3,0,Retraction,+Error in Data;+Unreliable Results;,"two
lines",
2,"Moss, and how it grows on northern walls",Wall Botany,Inès Petit;Tom Vale,5/31/2019 0:00,unavailable,2/2/2018 0:00,\
unavailable,0,Retraction,+Plagiarism;,,
"""
MOSS = "Petit, I., & Vale, T. (2018). Moss, and how it grows on northern walls. Wall Botany, 4, 1–9."


def write_jsonl(path, rows):
    path.write_text("".join(json.dumps(row) + "\n" for row in rows), encoding="utf-8")
    return path
