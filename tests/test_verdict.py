"""Whether ``identify`` calls a list the same as a style, close to it or unknown, and the search among .bst files."""

import json
import re
import shutil

import pytest

import stylegen
from stylegen._text.latex.search_path import find_in_tex
from stylegen.corpora import COLLECTION

needs_bibtex_styles = pytest.mark.skipif(not find_in_tex("agsm.bst"), reason="needs BibTeX's and Harvard's styles")


@pytest.fixture(scope="module")
def articles():
    wanted = {"author", "title", "journal", "volume", "number", "pages", "year"}
    complete = [entry for entry in stylegen.read_bib(COLLECTION) if wanted <= entry.fields.keys()]
    return [stylegen.Entry(each.key, "article", {name: each.fields[name] for name in wanted}) for each in complete[:14]]


def printed(entries, style):
    return [reference.text for reference in stylegen.render(entries, style)]


def without_brackets(text):
    return re.sub(r"\((\d{4})\)", r"\1", text)


def test_a_list_as_printed_is_the_same_and_names_its_bst(articles, cli):
    texts = printed(articles, "ieee:ieeetran")
    found = json.loads(cli("identify", "-", "--format", "json", stdin="\n".join(texts)).stdout)
    assert (found["style"], found["fit"], found["differences"]) == ("ieee", "same", [])
    assert "IEEEtran" in found["bst"]
    assert found["probability"] == found["ranking"][0]["probability"] > 0.9


def test_a_difference_throughout_makes_it_close(articles, cli):
    texts = [text.replace(", vol. ", ", volume ") for text in printed(articles, "ieee")]
    found = stylegen.identify(texts)
    assert (found.style, found.fit, found.bst) == ("ieee", "close", [])
    assert found.probability < 0.2
    [difference] = found.differences
    assert "the volume after “volume”" in difference and "after “vol.”" in difference
    shown = cli("identify", "-", "--format", "summary", stdin="\n".join(texts)).stdout
    assert shown.startswith("Style of the 14 references: only close to ieee") and difference in shown


def test_a_single_mark_throughout_is_noticed(articles):
    found = stylegen.identify(
        [text.replace("”", "” —").replace(", pp.", "; pp.") for text in printed(articles, "ieee")]
    )
    assert found.fit == "close"
    assert any("the issue and the pages joined by “; pp. ”" in sentence for sentence in found.differences)


def test_scattered_slips_keep_the_verdict(articles):
    texts = printed(articles, "apa")
    slips = [without_brackets, lambda text: text.replace("&", "and"), lambda text: text.rstrip("."), str.title]
    for place, slip in zip(range(0, len(texts), 2), slips * 2, strict=False):
        texts[place] = slip(texts[place])
    found = stylegen.identify(texts)
    assert (found.style, found.fit, found.differences) == ("apa", "same", [])


def test_the_damage_of_a_pdf_is_no_difference(articles):
    damaged = str.maketrans({"“": '"', "”": '"', "–": "-"})
    texts = [
        text.translate(damaged).replace(", vol", " , vol").replace("fi", "ﬁ") for text in printed(articles, "ieee")
    ]
    assert stylegen.identify(texts).fit == "same"


def test_a_list_far_from_every_style_is_unknown(articles):
    texts = [f"{each.text('year')} // {each.text('title')} // {each.text('author').upper()}" for each in articles]
    found = stylegen.identify(texts)
    assert (found.style, found.fit, found.bst) == ("unknown", "unknown", [])
    assert found.probability < 0.1


def test_one_reference_is_not_reprinted(articles):
    found = stylegen.identify(printed(articles, "ieee")[:1])
    assert (found.style, found.fit, found.bst) == ("ieee", None, [])


def test_check_and_convert_respect_a_list_that_is_only_close(articles):
    texts = [text.replace(", vol. ", ", tome ") for text in printed(articles, "ieee")]
    review = stylegen.check(texts)
    assert review.style == "ieee"
    assert any("only close" in note for note in review.not_checked)
    [conversion] = stylegen.convert(printed(articles, "apa")[:1], like=texts)
    assert ", tome " in conversion.text


def test_the_server_gives_the_same_verdict(articles, server):
    texts = [text.replace(", vol. ", ", volume ") for text in printed(articles, "ieee")]
    answer = server.post("/api/parse", json={"text": "\n".join(texts)}).json()
    assert answer.items() >= stylegen.identify(texts).list_to_json().items()
    assert answer["fit"] == "close"


@pytest.fixture
def bst_folder(tmp_path):
    folder = tmp_path / "styles"
    folder.mkdir()
    for name in ("agsm", "plain", "unsrt", "ieeetr", "apalike"):
        shutil.copy(find_in_tex(f"{name}.bst"), folder)
    return folder


@needs_bibtex_styles
def test_a_folder_of_bst_files_is_searched(articles, bst_folder, cli):
    (bst_folder / "broken.bst").write_text("ENTRY {")
    texts = printed(articles, "plain.bst")
    done = cli("identify", "-", "--among", bst_folder, "--format", "json", stdin="\n".join(texts))
    found = json.loads(done.stdout)
    assert (found["fit"], found["bst"]) == ("same", ["plain", "unsrt"])
    assert printed(articles, found["style"]) == texts
    assert "broken.bst" in done.stderr


@needs_bibtex_styles
def test_a_changed_bst_file_is_indexed_again(articles, bst_folder):
    texts = [text.replace(", vol. ", ", volume ") for text in printed(articles, "ieeetr.bst")]
    before = stylegen.identify(texts, among=bst_folder)
    assert (before.fit, before.bst) == ("close", ())
    style = bst_folder / "ieeetr.bst"
    style.write_text(style.read_text().replace('"vol.', '"volume'))
    assert stylegen.identify(texts, among=bst_folder).bst == ("ieeetr",)


@needs_bibtex_styles
def test_the_tex_installation_is_searched(articles, bst_folder, monkeypatch):
    texts = printed(articles, "agsm.bst")
    monkeypatch.setenv("BSTINPUTS", str(bst_folder))  # all of TeX Live's files would take half a minute
    found = stylegen.identify(texts, among="bst")
    assert (found.style, found.bst) == ("agsm.bst", ("agsm",))


def test_no_bst_files_is_an_error(cli, tmp_path, monkeypatch):
    assert "no .bst files" in cli("identify", "-", "--among", tmp_path, stdin="A. Li, Tides, 2001.", code=1).stderr
    monkeypatch.setenv("PATH", str(tmp_path))
    assert "no TeX installation" in cli("identify", "-", "--among", "bst", stdin="A. Li, Tides, 2001.", code=1).stderr


def test_a_search_writes_json_lines_by_the_outputs_name(articles, cli, tmp_path):
    texts = "\n".join(printed(articles[:4], "csl:nature"))
    cli("identify", "-", "--among", "csl", "-o", tmp_path / "found.jsonl", stdin=texts)
    [line] = (tmp_path / "found.jsonl").read_text(encoding="utf-8").splitlines()
    assert json.loads(line)["fit"] == "same"
