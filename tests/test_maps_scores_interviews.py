"""Maps, musical scores and interviews are read, recognised, written and printed."""

import json

import pytest

import stylegen

OKAFOR = [{"family": "Okafor", "given": "Ada"}]
PUBLISHED = {"issued": {"date-parts": [[2021]]}, "publisher": "Harbour Press", "publisher-place": "Bergen"}
ITEMS = {
    "map": {"title": "Tides", "author": [{"literal": "Coast Survey"}], "scale": "1:50,000", **PUBLISHED},
    "musical_score": {"title": "Nocturnes", "composer": OKAFOR, **PUBLISHED},
    "interview": {
        "author": OKAFOR,
        "interviewer": [{"family": "Meer", "given": "Ilse"}],
        "issued": {"date-parts": [[2021, 3, 9]]},
    },
}
REFERENCES = {
    "map": "Coast Survey. (2021). Tides of the northern coast [Map]. Harbour Press.",
    "musical_score": "Okafor, A. (2021). Three nocturnes for piano [Musical score]. Harbour Press.",
    "interview": "Okafor, Ada. Personal interview. 9 Mar. 2021.",
}


def read(tmp_path, text):
    (tmp_path / "works.txt").write_text(text, encoding="utf-8")
    return stylegen.read_bib(tmp_path / "works.txt")


@pytest.mark.parametrize(
    ("style", "kind", "text"),
    [
        ("apa", "map", "Coast Survey. (2021). Tides [Map]. Harbour Press."),
        ("apa", "musical_score", "Okafor, A. (2021). Nocturnes [Musical score]. Harbour Press."),
        ("apa", "interview", "Okafor, A. (2021, March 9). [Interview by Ilse Meer]."),
        ("mla", "map", "Coast Survey. Tides. Harbour Press, 2021."),
        ("mla", "musical_score", "Okafor, Ada. Nocturnes. Harbour Press, 2021."),
        ("mla", "interview", "Okafor, Ada. Interview by Ilse Meer. 9 Mar. 2021."),
        ("chicago", "map", "Coast Survey. 2021. Tides. Map. 1:50,000. Bergen: Harbour Press."),
        ("chicago", "musical_score", "Okafor, Ada. 2021. Nocturnes. Bergen: Harbour Press."),
        ("chicago", "interview", "Okafor, Ada. 2021. Interview by Ilse Meer. March 9, 2021."),
        ("harvard", "map", "Coast Survey (2021) Tides, 1:50,000. Bergen: Harbour Press."),
        ("harvard", "musical_score", "Okafor, A. (2021) Nocturnes [Musical score]. Bergen: Harbour Press."),
        ("harvard", "interview", "Okafor, A. (2021) Interview by Ilse Meer. 9 March."),
    ],
)
def test_the_major_styles_print_them(style, kind, text, tmp_path):
    [reference] = stylegen.render(read(tmp_path, json.dumps([ITEMS[kind] | {"type": kind}])), [style])
    assert reference.text == text


@pytest.mark.parametrize("format", ["bibtex", "biblatex", "ris", "csl-json"])
@pytest.mark.parametrize("kind", REFERENCES)
def test_a_parsed_reference_keeps_its_kind_in_each_format(kind, format, tmp_path):
    [record] = stylegen.parse([REFERENCES[kind]])
    [entry] = read(tmp_path, "".join(stylegen.format_records([record], format)))
    assert (record.kind, entry.kind) == (kind, kind)
    assert entry.text("type") == record.fields["type"]


def test_a_description_is_no_title():
    [record] = stylegen.parse(["Okafor, Ada. Interview by Ilse Meer. 9 Mar. 2021."])
    assert (record.kind, record.fields["type"]) == ("interview", "Interview by Ilse Meer")
    assert "title" not in record.fields


def test_an_interview_in_a_journal_is_an_article():
    [record] = stylegen.parse(["Okafor, A. (2021). On tides [Interview]. Ocean Letters, 12(3), 45–67."])
    assert record.kind == "article-journal"


def test_endnote_names_an_interview_and_a_letter_is_none(tmp_path):
    record = '<record><ref-type name="Interview"/><titles><title>Tides</title></titles></record>'
    assert read(tmp_path, f"<xml><records>{record}</records></xml>")[0].kind == "interview"
    assert read(tmp_path, "TY  - PCOMM\nTI  - Tides\nM3  - Letter\nER  - \n")[0].kind == "document"
