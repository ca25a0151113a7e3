"""The rules that repair an engine's spans, each on the text of a reference.

A shipped model may learn not to need a rule. So many cases use a small stored model, which always makes the same slips.
"""

from pathlib import Path

import pytest

from stylegen import parse
from stylegen._engines.registry import shipped_path

MODELS = Path(__file__).parent / "models"
WEAK_CRF, WEAK_HMM, SHIPPED = MODELS / "crf-v1.npz", MODELS / "hmm-v1.npz", None
SHIPPED_HMM = shipped_path("hmm")

REPAIRED = {
    "a second title after the editors is the book's": (
        WEAK_HMM,
        "Roth, Peter 2001: Fischerei im Wandel. S. 12-30 in: A. Lind und B. Voss (Hg.): Meer und Küste. Kiel: Linden.",
        {"booktitle": "Meer und Küste"},
    ),
    "a title ends at its closing quotation mark": (
        WEAK_CRF,
        'Lund, P. (2004). "Dust in young stars". Astronomical Notes. 18 (2): 310–319.',
        {"title": "Dust in young stars"},
    ),
    "a field does not end inside its brackets": (
        WEAK_CRF,
        "H. Marsh. The Salt Roads (Studies in Trade 4; Oslo, 1990).",
        {"title": "The Salt Roads"},
    ),
    "a volume and an edition are no part of a title": (
        WEAK_CRF,
        "Roth, P. (1926): Gezeiten. In: Handbuch der Seefahrt, vierte Auflage, dritter Band, Jena, S. 101-142.",
        {"edition": "4", "volume": "3"},
    ),
    "a volume with a title of its own stays": (
        SHIPPED,
        "Marsh, H. (1993). A history of the salt trade, vol. 2: The northern ports. Oslo: Harrow.",
        {"title": "A history of the salt trade, vol. 2: The northern ports"},
    ),
    "a number follows its catalogue's name": (
        SHIPPED,
        'Lund, P. (2004). "Dust". Astronomical Notes. 18 (2): 310–319. Bibcode:2004AN.....18..310L. S2CID 1234567.',
        {"bibcode": "2004AN.....18..310L", "s2cid": "1234567"},
    ),
    "a DOI goes on through its punctuation": (
        WEAK_HMM,
        "Lund, P. (1999). Tides. Sea Notes, 3, 1–9. doi:10.1002/(SICI)1097-4571(199905)50:6<5::AID-ASI4>3.0.CO;2-7",
        {"doi": "10.1002/(SICI)1097-4571(199905)50:6<5::AID-ASI4>3.0.CO;2-7"},
    ),
    "a URL goes on through its query": (
        WEAK_HMM,
        "Lund, P. (2019). Tide tables. https://example.org/tables?id=7&year=2019",
        {"url": "https://example.org/tables?id=7&year=2019"},
    ),
    "a book with no sign of a chapter has a subtitle": (
        SHIPPED_HMM,
        "Marsh, H. (2001). Salt roads. Studies in the History of Trade. Oslo: Harrow.",
        {"title": "Salt roads. Studies in the History of Trade"},
    ),
    "only a periodical has a volume and an issue": (
        WEAK_HMM,
        "Lobo, A. 2011. Tides of the south. Working Lives 3(2).",
        {"title": "Tides of the south", "journal": "Working Lives"},
    ),
    "a slash divides a volume from its issue": (
        SHIPPED_HMM,
        "Marsh, H. 1993. Salt and power. Sea Studies 45/4: 78-98.",
        {"volume": "45", "number": "4"},
    ),
    "a double volume stays whole": (
        SHIPPED_HMM,
        "Marsh, H. 1993. Salt and power. Sea Studies 34/35: 78-98.",
        {"volume": "34/35", "number": None},
    ),
    "the style's full stop is not the journal's": (
        SHIPPED,
        "Lund P, Berg A. Salt and the heart. Eur Heart J. 2001;14(2):11-9.",
        {"journal": "Eur Heart J"},
    ),
    "an abbreviation's full stop is the journal's": (
        SHIPPED,
        "Lund, P.; Berg, A. Salt and the heart. Eur. Heart J. 2001, 14, 11–19.",
        {"journal": "Eur. Heart J."},
    ),
    "an article's number is not a page": (
        SHIPPED,
        "A. Lund, “Drift in gas sensors,” IEEE Sensors J., vol. 7, no. 2, 2019, Art. no. 8001205.",
        {"eid": "8001205", "pages": None},
    ),
}


@pytest.mark.parametrize(("model", "text", "wanted"), REPAIRED.values(), ids=REPAIRED)
def test_repair(model, text, wanted):
    [record] = parse([text], model=model)
    assert {name: record.fields.get(name) for name in wanted} == wanted
