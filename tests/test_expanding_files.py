"""Small files that would fill the memory are refused before they are unpacked, and honest ones are still read."""

import gzip
import zipfile

import pytest

from stylegen import StylegenError, read_bib, read_references, report


def word_file(path, paragraphs, compression):
    with zipfile.ZipFile(path, "w", compression) as archive:
        archive.writestr("word/document.xml", f"<document>{'<p/>' * paragraphs}</document>")
    return path


def test_a_word_file_that_inflates(tmp_path):
    with pytest.raises(StylegenError, match=r"a\.docx: expands to more than 200 times"):
        list(read_references(word_file(tmp_path / "a.docx", 2_000_000, zipfile.ZIP_DEFLATED)))


def test_a_word_file_with_too_many_tags(tmp_path):
    with pytest.raises(StylegenError, match="more than 5,000,000 XML tags"):
        list(read_references(word_file(tmp_path / "a.docx", 5_000_000, zipfile.ZIP_STORED)))


def test_a_bibliography_that_inflates(tmp_path):
    (tmp_path / "a.bib.gz").write_bytes(gzip.compress(b" " * 8_000_000))
    with pytest.raises(StylegenError, match="expands to more than"):
        read_bib(tmp_path / "a.bib.gz")


def test_yaml_aliases_of_aliases(tmp_path):
    levels = [f"l{level + 1}: &l{level + 1} [*l{level}, *l{level}]" for level in range(40)]
    (tmp_path / "a.yaml").write_text("\n".join(["l0: &l0 mud", *levels, "references:", "- title: *l40"]))
    with pytest.raises(StylegenError, match=r"a\.yaml: expands to more than"):
        read_bib(tmp_path / "a.yaml")


@pytest.mark.parametrize("text", ["- &a {title: Mud, author: [*a]}", "- {title: Mud, <<: sand}"])
def test_yaml_aliases_that_make_no_sense(tmp_path, text):
    (tmp_path / "a.yaml").write_text(text)
    with pytest.raises(StylegenError, match=r"a\.yaml:1: not valid YAML"):
        read_bib(tmp_path / "a.yaml")


def test_yaml_merge_keys(tmp_path):
    lines = [
        "- &first {id: a, type: book, title: Mud, publisher: Harrow}",
        "- &second {<<: *first, id: b, issued: 2001, publisher: Linden}",
        "- {title: Sand, <<: [*second, *first], id: c}",
    ]
    (tmp_path / "a.yaml").write_text("\n".join(lines))
    last = read_bib(tmp_path / "a.yaml")[-1]
    assert [last.type, *map(last.text, ("title", "publisher", "year"))] == ["book", "Sand", "Linden", "2001"]


def test_a_cv_has_the_limit_of_any_document(tmp_path, monkeypatch):
    monkeypatch.setattr("stylegen._read.cv.api.LARGEST_DOCUMENT", 1_000_000)
    (tmp_path / "cv.pdf").write_bytes(b"%PDF-1.4\n" + b" " * 1_000_000)
    with pytest.raises(StylegenError, match="larger than the limit of 1 MB"):
        report(tmp_path / "cv.pdf")
