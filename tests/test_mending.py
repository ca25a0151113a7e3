"""The steps that mend an engine's spans before the fields are read."""

import pytest
from marked_references import labelled, records_of

from stylegen._engines.registry import shipped_model
from stylegen._records.record import make_record, make_records

MENDED = {
    "<title|Tides>. In: <editor|Lee A>, <author|Wu B>. <title|The sea>": {
        "editor": "Lee, A. and Wu, B.",
        "booktitle": "The sea",
    },
    '<title|"Neap". The sea>. <address|Oslo>: <publisher|Linden>': {"title": "Neap", "booktitle": "The sea"},
    "<title|Tides>. <journal|Proc Natl Acad Sci> <address|USA> <volume|3>": {"journal": "Proc Natl Acad Sci USA"},
    "<title|Tides. Journal of Fluid> <journal|Mechanics> <volume|3>": {"journal": "Journal of Fluid Mechanics"},
    "<title|Marés>. <journal|Biometrika, Porto Alegre>, v. <volume|3>": {"journal": "Biometrika"},
    "<title|Marés. Costa e mar>, v. <volume|3>, n. <number|2>": {"title": "Marés", "journal": "Costa e mar"},
    "<title|Tides>. <journal|Biometrika, Series B>, <volume|3>": {"journal": "Biometrika, Series B"},
    "<title|Tides> [<genre|PhD thesis>, <school|Bergen]. Open Archive>": {
        "school": "Bergen",
        "website": "Open Archive",
    },
    "<author|Lee, A.> (<year|2001>). <title|Tides>. <journal|Sea Notes>, <pages|12>.": {"volume": "12"},
    "<author|Lee, A.> <journal|B. Tetrahedron> <year|2001>": {"author": "Lee, A. B.", "journal": "Tetrahedron"},
    "<author|Lee, A.> <journal|J. Catal.> <year|2001>": {"author": "Lee, A.", "journal": "J. Catal."},
    "<title|Tides>. In <booktitle|Lee, Ann B. The sea>": {"editor": "Lee, Ann B.", "booktitle": "The sea"},
    "<author|Lee, Ann>. <title|Tides>. In <booktitle|Ann Lee, Essays>": {"editor": "Lee, Ann", "booktitle": "Essays"},
    "<title|Peter Roth, Tides> (<year|1999>)": {"author": "Roth, Peter", "title": "Tides"},
    "<title|Climate Change, Floods and Tides> (<year|1999>)": {"title": "Climate Change, Floods and Tides"},
    "<title|Tides>. <publisher|Armonk>, <address|New York>: <publisher|Sharpe>": {"publisher": "Sharpe"},
    "<title|Tides>. In <booktitle|The sea>: <title|A guide>. <publisher|Linden>": {"booktitle": "The sea: A guide"},
    "<title|Tides>. <journal|Notes> <publisher|and Queries>, <volume|3>": {"journal": "Notes and Queries"},
    "<title|Tides>. <address|Leeds, St>. <publisher|Anne's>": {"address": "Leeds", "publisher": "St. Anne's"},
    "<title|Tides>. <publisher|Centre for Tides>, <school|Bergen University>": {
        "publisher": "Centre for Tides, Bergen University"
    },
    "<title|Am Rand>. <booktitle|Fischer im Watt>, <address|Kiel>": {"title": "Am Rand. Fischer im Watt"},
    "<title|Am Rand>. In <booktitle|Fischer im Watt>, <address|Kiel>": {"title": "Am Rand"},
    "<title|Tides>. <booktitle|Workshop on Seas>, <address|Oslo>": {"title": "Tides"},
    "<title|Tides>. <booktitle|The sea>, <address|Oslo>, <pages|3-9>": {"title": "Tides"},
    "<title|Mosses of Torres>, <address|Brazil>. <journal|Flora> <volume|3>": {"title": "Mosses of Torres, Brazil"},
    "<editor|Roe, Ann; Poe>, Ed; <author|Lee, Tom>: <title|Tides>": {"author": "Roe, Ann and Poe, Ed and Lee, Tom"},
    "<author|Sea Council>. <title|Tide Panel> (<year|2006>). <title|Tides>": {"title": "Tides"},
    "<title|Nordic Heart Study> <author|(NHS) Group>. <title|Salt>": {"author": "{Nordic Heart Study (NHS) Group}"},
    "<title|Ebbe>, in: <journal|Verband der Lotsen> <editor|u.a.> (Hg.), <booktitle|Meer>": {
        "editor": "{Verband der Lotsen} and others"
    },
    "<title|Ebbe>. <translator|Jan Roth Verlag> (<address|Kiel>)": {"publisher": "Jan Roth Verlag"},
    "<title|Ebbe>. <journal|Watt> <volume|104>, <number|26>. Jg.: <pages|1-9>": {"volume": "26", "number": "104"},
    "<title|Tides>. <journal|Sea Notes>, <volume|57>, <number|1-4>": {"volume": "57", "pages": "1--4"},
    "<title|Tides>. <journal|Sea Notes>, <volume|57>, <number|3-4>": {"number": "3-4"},
    "<title|Tides>. <journal|Sea Notes> <volume|45/4>": {"volume": "45", "number": "4"},
    "<title|Tides>. <journal|Sea Notes> <volume|34/35>": {"volume": "34/35"},
    "<title|Tides>. <journal|Sea Notes> <volume|4/98>, <year|1998>": {"volume": "4/98"},
    "<author|Lee A>, <year|2015>. <title|Salt>. <journal|Gut>. <year|2017>;<volume|9>": {
        "year": "2017",
        "note": "2015",
    },
    "<title|Tides (Sea Studies 4>; <address|Oslo>, <year|1990>)": {"title": "Tides", "note": "Sea Studies 4"},
    "<title|Tides (after Lee>, <year|1990>) <title|and waves>": {"title": "Tides (after Lee, 1990) and waves"},
    "<title|Ebbe. Essays [Low tide>. <genre|Essays>]. <address|Kiel>": {"title": "Ebbe. Essays [Low tide. Essays]"},
    "(<year|1952>) <title|Tides>, <journal|Sea Notes>, <year|1951>, pp. <pages|4-6>": {"volume": "1951"},
    "<title|He says “no more>.” <journal|The Herald>": {"title": "He says “no more”"},
    "<title|Bases for U(gl(m,n>)). <journal|Algebra>": {"title": "Bases for U(gl(m,n))"},
    "<title|Tides>. <journal|Eur Sea J>. <year|2001>;<volume|3>": {"journal": "Eur Sea J"},
    "<title|Tides>. <journal|Eur. Sea J>. <year|2001>, <volume|3>": {"journal": "Eur. Sea J."},
    "<title|“How many seals?” Sea in Numbers>, <url|https://example.org>": {
        "title": "How many seals?",
        "website": "Sea in Numbers",
    },
    "<journal|Sea Notes> <volume|4> (<year|1984>), <pages|273295>": {"pages": "273--295"},
    "<journal|Sea Notes> <volume|4> (<year|2020>), <pages|105123>": {"pages": "105123"},
    "<title|Marés>. <journal|Revista da Costa, Universidade de Faro>, v. <volume|3>": {"journal": "Revista da Costa"},
    "<title|Ebbe>. In: <booktitle|Meer> – <title|ein Versuch>, <pages|1-9>": {"booktitle": "Meer – ein Versuch"},
    "<author|Roth, P.> (<year|2001>): <publisher|Watt>, <address|Kiel>": {"title": "Watt"},
    "<author|Roth, P.> (<year|2001>): <publisher|Linden Verlag>, <address|Kiel>": {"publisher": "Linden Verlag"},
    "(<year|2006>, <month|July> <day|3>). <title|Floods>. <address|Bay Courier>, p. <pages|3>": {
        "journal": "Bay Courier"
    },
    "<title|Ebbe>. <publisher|Universität> <address|Kiel>": {"publisher": "Universität Kiel"},
    "<title|Ebbe>. <address|Kiel>: <publisher|Linden (Blaue Reihe)>": {"publisher": "Linden", "series": "Blaue Reihe"},
    "<title|Ebbe. 12>. <journal|Tagung der Lotsen>, <address|Kiel>": {"title": "Ebbe"},
    "<title|Tides. Ministry of Fisheries>. <address|Oslo>": {"title": "Tides", "publisher": "Ministry of Fisheries"},
    "<title|Ebbe, o. O>. <year|2006>": {"title": "Ebbe"},
    "<title|Tides>. <journal|Sea Notes>, <pages|17-18, 120-131>": {"volume": "17--18", "pages": "120--131"},
    "<title|Tides>. <journal|Sea Notes>, pp. <pages|17-18, 120-131>": {"pages": "17--18, 120--131"},
    "<title|Tides, vol. 2>. <address|Oslo>": {"title": "Tides", "volume": "2"},
    "<title|Tides, vol. 2: Neaps>. <address|Oslo>": {"title": "Tides, vol. 2: Neaps"},
    "<title|Gezeiten, vierte Auflage, dritter Band>": {"title": "Gezeiten", "edition": "4", "volume": "3"},
    "<title|Ebbe, edition nord>, <address|Kiel>": {"title": "Ebbe", "publisher": "edition nord"},
    "<title|Tides>, in <editor|A. Lee> (ed.), <booktitle|Seas, Sofia, University of Sofia>, <pages|1-9>": {
        "booktitle": "Seas",
        "address": "Sofia",
        "publisher": "University of Sofia",
    },
    "<title|A history of my school, Bergen University>, <address|Oslo>": {
        "title": "A history of my school, Bergen University"
    },
    "<author|Roth, P.> <title|ohne Jahr: Ebbe>": {"title": "Ebbe"},
    "<title|Tides. Manuscript under review>": {"title": "Tides", "note": "Manuscript under review"},
    "<title|Marés. [Entrevista cedida a Ana Paz]>": {"title": "Marés", "note": "Entrevista cedida a Ana Paz"},
    "<title|Marés>. <journal|Costa>, v. <volume|8, supl>.": {"volume": "8", "number": "supl"},
}


@pytest.mark.parametrize("marked", MENDED)
def test_an_engines_slips_are_mended(marked):
    fields = make_record(labelled(marked), shipped_model("crf").confidence_fit).fields
    assert MENDED[marked].items() <= fields.items()


def test_spans_that_a_person_gave_are_not_mended():
    [record] = records_of("<journal|Proc Natl Acad Sci> <address|USA>")
    assert record.fields == {"journal": "Proc Natl Acad Sci", "address": "USA"}


def test_records_made_together_equal_those_made_alone():
    references, fit = [labelled(marked) for marked in (*MENDED, "")], shipped_model("crf").confidence_fit
    alone = [make_record(reference, fit, item) for item, reference in enumerate(references, 7)]
    assert make_records(references, fit, 7) == alone
