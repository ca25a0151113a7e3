"""Kinds of reference that the shipped CRF must get right with no rule to help it, since the generator teaches them."""

import pytest

from stylegen import parse

ARTICLE = "Lund P, Berg A. Salt and the heart. Gut. 2019;68(3):11-9."
CHI = "Proceedings of the CHI Conference on Human Factors in Computing Systems, CHI 2024, Oslo, Norway, May 11-16, 2024"
TAUGHT = {
    "Roy A, Lund P: Flow in small vessels. Proc Natl Acad Sci USA 1998, 95:1041-1046.": {
        "journal": "Proc Natl Acad Sci USA"
    },
    "Roy A, Lund P (2005) Flow in small vessels. Proc Natl Acad Sci U S A 102:647–652": {
        "journal": "Proc Natl Acad Sci U S A"
    },
    "J. Caron, Sur les lignes de courbure, C. R. Acad. Sci. Paris 224 (1947), 309–312.": {
        "journal": "C. R. Acad. Sci. Paris"
    },
    "Roy A, Lund P, Nordic Stroke Study Group: Early death after a stroke. Arch Intern Med 2004, 164:61-68.": {
        "title": "Early death after a stroke"
    },
    "Roy A, Lund P, Berg K, et al. 2019 Baltic guidelines for the care of burns. Burns. 2020;46(2):87-165.": {
        "title": "2019 Baltic guidelines for the care of burns",
        "year": "2020",
    },
    "Roy, A., Berg, T., and Wu, L. Heron: Sparse maps for robots. In Conference on Robot Learning, 2023.": {
        "title": "Heron: Sparse maps for robots"
    },
    "[7] Ann Roy and Ben Lund. Sparse maps for robots. In ICCV, 2019. 1, 3, 8": {
        "booktitle": "ICCV",
        "volume": None,
        "pages": None,
    },
    "Roy, Ann. “Ferries and Fares,” accepted for publication in Journal of Island Economics, 2006.": {
        "journal": "Journal of Island Economics"
    },
    "Roy KJ, 2011, J ISL ECON, V14, P52": {"volume": "14", "pages": "52", "note": None},
    f"Roy, A., & Lund, P. (2024). Maps for cyclists. {CHI}, 412:1–412:17.": {
        "booktitle": CHI,
        "pages": "412:1--412:17",
    },
    "Roy, A. Maps for cyclists. in Proceedings of the 58th Annual Meeting on Maps 158–169 (2020).": {
        "booktitle": "Proceedings of the 58th Annual Meeting on Maps",
        "pages": "158--169",
    },
    "Roy, A., & Lund, P. (2025). Salt in school meals. Nutrients. https://doi.org/10.3390/nu17015501": {
        "journal": "Nutrients"
    },
    "Roy, Ann. “The Price of Salt.” Trade, Taxes and the Making of the Coast, 1998, pp. 14–29.": {
        "title": "The Price of Salt",
        "booktitle": "Trade, Taxes and the Making of the Coast",
    },
    f"{ARTICLE} Erratum in: Gut. 2020;69(1):96. PMID: 31234567.": {
        "year": "2019",
        "volume": "68",
        "note": "Erratum in: Gut. 2020;69(1):96",
        "pmid": "31234567",
    },
    "Lund P, Berg A. Salt and the heart. Gut. 2019;68 Suppl 2:11-9.": {"volume": "68", "number": "Suppl 2"},
    '"Bus routes". City Ride. Archived from the original on 2 May 2020. Retrieved 3 June 2021.': {
        "year": None,
        "urldate": "2021-06-03",
        "note": "Archived from the original on 2 May 2020",
    },
    "Coast Watch. (n.d.). Tide tables. Retrieved May 2, 2020, from https://example.org/tides": {
        "year": None,
        "urldate": "2020-05-02",
    },
    "LOBO, A. As marés. 2019. Disponível em: https://example.org/7. Acesso em: 2 nov. 2021.": {
        "url": "https://example.org/7",
        "urldate": "2021-11-02",
    },
    "Marsh, Helen (2001) [1921]. The Salt Roads. London: Harrow.": {"year": "2001", "origyear": "1921"},
    "Lund, P. (2019). Tides in fjords [Master's thesis, University of Bergen]. Open Archive. https://example.org/1": {
        "school": "University of Bergen"
    },
    "Lund, P. (1998). Mosses of Torres, Brazil. Acta Botanica Brasilica, 12, 1–9.": {
        "title": "Mosses of Torres, Brazil"
    },
}


@pytest.mark.parametrize("text", TAUGHT)
def test_taught_kind(text):
    [record] = parse([text])
    assert {name: record.fields.get(name) for name in TAUGHT[text]} == TAUGHT[text]
