"""Every row of the table of kinds is complete enough to be read, written and printed. A new row is tested here too."""

import pytest

import stylegen
from stylegen._text.hashed_models import shipped_kinds
from stylegen._text.kinds import KIND_OF_TYPE, KINDS
from stylegen._text.vocabulary import phrases

FIELDS = "author = {Okafor, Ada}, title = {Tides}, year = 2021, publisher = {Harbour Press}"
every_kind = pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)


def read(tmp_path, text, name="works.bib"):
    (tmp_path / name).write_text(text, encoding="utf-8")
    return stylegen.read_bib(tmp_path / name)


@every_kind
def test_a_kind_is_read_under_each_of_its_names(kind, tmp_path, caplog):
    texts = [f"@{kind.bibtex_written}{{a, {FIELDS}, kind = {{{kind.name}}}}}"]
    texts += [f"@misc{{a, {FIELDS}, entrysubtype = {{{name}}}}}" for name in kind.biblatex.split()]
    texts += [f"TY  - {name}\nTI  - Tides\nER  - \n" for name in kind.ris.split()]
    texts += [f'[{{"type": "{name}", "title": "Tides"}}]' for name in f"{kind.name} {kind.csl} {kind.crossref}".split()]
    texts += [
        f"<xml><records><record><ref-type>{number}</ref-type><titles><title>Tides</title></titles></record>"
        "</records></xml>"
        for _, number, _ in kind.endnote
    ]
    assert [read(tmp_path, text, "works.txt")[0].kind for text in texts] == [kind.name] * len(texts)
    assert not caplog.messages


@every_kind
def test_a_row_names_only_things_that_exist(kind):
    assert kind.bibtex_written in KIND_OF_TYPE
    assert kind.template or not kind.template_family
    for meaning in f"{kind.genre_meaning} {kind.site_meaning} {kind.supporting_meanings}".split():
        assert phrases(meaning), meaning


def test_the_shipped_model_predicts_only_kinds_that_have_a_row():
    assert set(shipped_kinds().classes) <= set(KINDS)


ARTWORK_IN_ENDNOTE = '<record><ref-type name="Artwork">2</ref-type><titles><title>Tides</title></titles></record>'


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("@mvbook{a, title = {Tides}}\n@artwork{b, title = {Mud}}\n@artwork{c, title = {Sand}}", "works.txt:2"),
        (f"<xml><records>{ARTWORK_IN_ENDNOTE * 2}</records></xml>", "works.txt: record 1"),
    ],
)
def test_a_type_that_loses_its_meaning_gets_one_warning_with_its_place(text, place, tmp_path, caplog):
    read(tmp_path, text, "works.txt")
    [message] = caplog.messages
    assert place in message and "“artwork”" in message.lower()


def test_an_unknown_kind_gets_a_warning_with_its_place(tmp_path, caplog):
    (entry,) = read(tmp_path, f"\n@misc{{okafor, {FIELDS}, kind = {{tapestry}}}}")
    assert entry.kind == "document"
    assert "works.bib:2: okafor has the unknown kind “tapestry”; read as document" in caplog.text
