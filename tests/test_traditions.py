"""References as Chinese, Japanese, Korean, Russian, Persian and legal writers cite them: tokens, values and lists."""

import re
from collections import Counter
from pathlib import Path

import pytest
from marked_references import records_of

import stylegen
from stylegen._corpus.factory import CorpusFactory, CorpusRecipe
from stylegen._corpus.variation.traditions import LANGUAGE_OF_TRADITION
from stylegen._text.lexer import tokenize
from stylegen.corpora import SAMPLE


@pytest.mark.parametrize(
    "tokens",
    [
        "载|林海|主编",
        "周岚|等|译",
        "江海|出版社|2015|年|版",
        "江海|大学|博士学位论文",
        "潮汐数据的编码方法",
        "山田太郎|訳",
    ],
)
def test_cue_words_are_cut_only_from_the_ends_of_a_run(tokens):
    assert [token.text for token in tokenize(tokens.replace("|", ""))] == tokens.split("|")


@pytest.mark.parametrize(
    ("printed", "people"),
    [
        ("林海、约翰·罗尔斯等", "林海 and 约翰·罗尔斯 and others"),
        ("[美]约翰·罗尔斯著", "约翰·罗尔斯"),
        ("山田太郎・ジョン・ロールズ・鈴木 花子", "山田太郎 and ジョン・ロールズ and {鈴木 花子}"),
        ("ロールズ, J.", "ロールズ, J."),
        ("山田太郎, Bell, A., 鈴木花子ほか", "山田太郎 and Bell, A. and 鈴木花子 and others"),
        ("김민수·정하늘 외", "김민수 and 정하늘 and others"),
        ("A. Neri - B. Conti", "Neri, A. and Conti, B."),
    ],
)
def test_names(printed, people):
    [record] = records_of(f"<author|{printed}>. <title|潮汐>. <year|2001>.")
    assert record.fields["author"] == people


@pytest.mark.parametrize(
    ("marked", "entry_type", "wanted"),
    [
        ("<title|盐路史>[M]. <publisher|江海出版社>, <year|2015>: <pages|45-47>.", "book", {"pages": "45--47"}),
        ("<title|盐路>[A]. <booktitle|港口>[C]. <year|2015>.", "inproceedings", {"booktitle": "港口"}),
        ("①《<title|盐路>》，载《<journal|沿海法学>》<year|2021>年第<number|十二>期。", "article", {"number": "12"}),
        ("<title|조류>. <journal|해양연구>, <volume|3>, <year|2019>년 <month|3>월.", "article", {"month": "March"}),
        ("<title|بنادر>. <journal|دریا>، دوره <volume|۱۲>، شماره <number|۳>، صص <pages|۴۵-۶۷>.", "article",
         {"volume": "12", "number": "3", "pages": "45--67"}),
        ("<title|Приливы> [Текст] // <journal|Море>. – <year|2015>. – № <number|3 (44)>. – C. <pages|5–9>.", "article",
         {"number": "3 (44)"}),
    ],
)  # fmt: skip
def test_cue_words_leave_no_note(marked, entry_type, wanted):
    [record] = records_of(marked)
    assert record.type == entry_type
    assert wanted.items() <= record.fields.items()
    assert "note" not in record.fields


def test_the_cited_page_is_kept_apart_and_noted_where_a_format_lacks_it():
    records = records_of("‘<title|Tides>’ (<year|1987>) <volume|30> <journal|Inquiry> <pages|137>, <citedpages|145–7>.")
    assert (records[0].fields["pages"], records[0].fields["citedpages"]) == ("137", "145--147")
    assert "citedpages = {145--147}" in "".join(stylegen.format_records(records))
    for written in ("csl-json", "ris"):
        assert "cited at 145-147" in "".join(stylegen.format_records(records, written))


@pytest.mark.parametrize("name", ["山田 太郎", "山田, 太郎"])
def test_a_bib_file_has_the_family_name_first(name, tmp_path):
    path = tmp_path / "one.bib"
    path.write_text(f"@book{{k, author={{{name}}}, title={{潮汐}}, year=2001}}", encoding="utf-8")
    [person] = stylegen.read_bib(path)[0].people("author")
    assert (person.family, person.given) == ("山田", "太郎")
    for style in ("apa", "ieee", "gb7714", "sist02"):
        assert "山田太郎" in next(stylegen.render(path, style)).text


@pytest.mark.parametrize(("written", "name"), [("bibtex", "a.bib"), ("csl-json", "a.json"), ("ris", "a.ris")])
def test_names_keep_their_order_through_a_file(written, name, tmp_path):
    records = records_of("<author|山田 太郎, 林海, 김 민수>. <title|潮汐>. <publisher|海鳴社>, <year|2001>.")
    (tmp_path / name).write_text("".join(stylegen.format_records(records, written)), encoding="utf-8")
    [entry] = stylegen.read_bib(tmp_path / name)
    assert list(map(str, entry.people("author"))) == ["山田 太郎", "林海", "김 민수"]


def test_a_wrapped_chinese_list_without_numbers_is_split(tmp_path):
    references = [
        "林海：《港口治理的边界及其在沿海城市中的演变》，载《沿海法学》2021年第3期，第15-28页。",
        "周岚：《盐路史：明清两代的运输、税收与地方社会》，江海出版社2015年版。",
        "何川、吴桐：《潮汐数据的编码方法及其应用》，载《水文研究》2018年第1期，第3-9页。",
        "郑雨：《滩涂围垦与村落的形成》，江海大学博士学位论文，2012年。",
        "许舟：《近代渔业公司的兴衰：以东南三省为中心》，北京：远帆书局，1998年。",
    ]
    lines = [text[start : start + 26] for text in references for start in range(0, len(text), 26)]
    path = tmp_path / "list.txt"
    path.write_text("\n".join(lines), encoding="utf-8")
    assert [reference.text for reference in stylegen.read_references(path)] == references


@pytest.mark.parametrize("folder", ["house_styles", "variation"])
def test_no_rule_of_a_grammar_is_defined_twice(folder):
    files = (Path(stylegen.__file__).parent / "_corpus" / folder).glob("*.txt")
    names = Counter(name for file in files for name in re.findall(r"(?m)^([\w.]+) =", file.read_text("utf-8")))
    assert names
    assert [name for name, count in names.items() if count > 1] == []


@pytest.mark.parametrize("tradition", LANGUAGE_OF_TRADITION)
def test_each_tradition_is_labelled_at_the_edges_of_tokens(tradition):
    recipe = CorpusRecipe(("house",), 60, variation=0.5, strict=True, traditions=(tradition,))
    references = list(CorpusFactory(stylegen.read_bib(SAMPLE), recipe))
    assert {"author", "title", "journal", "publisher", "pages"} <= {s.label for one in references for s in one.spans}
    inside_tokens = [
        reference.text
        for reference in references
        for token in tokenize(reference.text)
        if any(token.start < edge < token.end for _, *edges in reference.spans for edge in edges)
    ]
    assert len(inside_tokens) <= 2, inside_tokens
