"""The styles of conferences, publishers and national standards, by the names that users give them."""

import pytest

import stylegen

ARTICLE = """@article{a, author = {Lind, Bea A. and Roy, Carl}, title = {Sand and silt}, journal = {Ocean Letters},
  volume = 9, number = 2, pages = {153--160}, year = 2011}"""
SCHOLAR_PREPRINT = """@article{a, author = {Lind, Bea}, title = {Tides}, year = 2024,
  journal = {arXiv preprint arXiv:2403.01234}}"""
ARXIV_EXPORT = """@misc{a, author = {Lind, Bea}, title = {Tides}, year = 2024, eprint = {2403.01234},
  archivePrefix = {arXiv}, url = {https://arxiv.org/abs/2403.01234}}"""
WEB_PAGE = r"""@misc{a, author = {Lind, Bea}, title = {Tides}, year = 2024, howpublished = {\url{https://example.org}},
  note = {Accessed: 2024-01-02}}"""
PAPER = """@inproceedings{a, author = {Lind, Bea}, title = {Tides}, booktitle = {Sea Congress}, year = 2024,
  pages = {5--9}}"""
LINK_ONLY = "@misc{a, author = {Lind, Bea}, title = {Tides}, year = 2024, url = {https://example.org}}"


@pytest.fixture
def printed(tmp_path):
    def print_entry(source, style):
        path = tmp_path / "refs.bib"
        path.write_text(source, encoding="utf-8")
        [reference] = stylegen.render(path, style)
        return reference.text

    return print_entry


@pytest.mark.parametrize(
    ("style", "text"),
    [
        ("acl", "Bea A. Lind and Carl Roy. 2011. {t}. {j}, 9(2):153–160."),
        ("icml", "Lind, B. A. and Roy, C. {t}. {j}, 9(2):153–160, 2011."),
        ("iclr", "Bea A. Lind and Carl Roy. {t}. {j}, 9(2):153–160, 2011."),
        ("cvpr", "[1] Bea A. Lind and Carl Roy. {t}. {j}, 9(2):153–160, 2011."),
        ("springer", "Lind BA, Roy C (2011) {t}. {j} 9:153–160"),
        ("sn-basic", "Lind BA, Roy C (2011) {t}. {j} 9(2):153–160"),
        ("springer:mathphys", "[1] Lind, B.A., Roy, C.: {t}. {j} 9(2), 153–160 (2011)"),
        ("bmc", "1. Lind BA, Roy C. {t}. {j}. 2011;9:153–60."),
        ("siam", "[1] B. A. Lind and C. Roy, {t}, {j}, 9 (2011), pp. 153–160."),
        ("ams", "[1] Bea A. Lind and Carl Roy, {t}, {j} 9 (2011), no. 2, 153–160."),
        ("rsc", "1 B. A. Lind and C. Roy, {j}, 2011, 9, 153–160."),
        ("mdpi", "1. Lind, B.A.; Roy, C. {t}. {j} 2011, 9, 153–160."),
        ("frontiers", "Lind, B. A., and Roy, C. (2011). {t}. {j} 9, 153–160."),
        ("plos", "1. Lind BA, Roy C. {t}. {j}. 2011;9: 153–160."),
        ("pnas", "1. B. A. Lind, C. Roy, {t}. {j} 9, 153–160 (2011)."),
        ("science", "1. B. A. Lind, C. Roy, {t}. {j} 9, 153–160 (2011)."),
        ("cell", "1. Lind, B.A., and Roy, C. (2011). {t}. {j} 9, 153–160."),
        ("JHEP", "[1] B.A. Lind and C. Roy, {t}, {j} 9 (2011) 153."),
        ("utphys", "[1] B. A. Lind and C. Roy, “{t},” {j} 9 no. 2, (2011) 153–160."),
        ("mhra", "Lind, Bea A., and Carl Roy, ‘Sand and Silt’, {j}, 9.2 (2011), pp. 153–60"),
        ("ISO 690", "LIND, Bea A. and ROY, Carl, 2011. {t}. {j}. 2011. Vol. 9, no. 2, p. 153–160."),
        ("din1505", "Lind, Bea A. ; Roy, Carl: {t}. In: {j} Bd. 9 (2011), Nr. 2, S. 153–160"),
        ("sist02", "Lind, Bea A., Roy, Carl. {t}. {j}. 2011, vol. 9, no. 2, p. 153–160."),
        ("gb7714:2025", "[1] Lind B A，Roy C. {t}[J]. {j}，2011，9（2）：153-160."),
        ("plainnat", "Bea A. Lind and Carl Roy. {t}. {j}, 9(2):153–160, 2011."),
        ("elsarticle-harv", "Lind, B.A., Roy, C., 2011. {t}. {j} 9, 153–160."),
    ],
)
def test_an_article(printed, style, text):
    assert printed(ARTICLE, style) == text.format(t="Sand and silt", j="Ocean Letters")


@pytest.mark.parametrize(
    ("style", "source", "text"),
    [
        ("aaai", SCHOLAR_PREPRINT, "Lind, B. 2024. Tides. arXiv preprint arXiv:2403.01234."),
        ("aaai", ARXIV_EXPORT, "Lind, B. 2024. Tides. arXiv:2403.01234."),
        ("aaai", WEB_PAGE, "Lind, B. 2024. Tides. https://example.org. Accessed: 2024-01-02."),
        ("aaai", LINK_ONLY, "Lind, B. 2024. Tides."),
        ("aaai:current", LINK_ONLY, "Lind, B. 2024. Tides. https://example.org."),
        ("acl", SCHOLAR_PREPRINT, "Bea Lind. 2024. Tides. arXiv preprint arXiv:2403.01234."),
        ("acl", ARXIV_EXPORT, "Bea Lind. 2024. Tides. Preprint, arXiv:2403.01234."),
        ("acl", WEB_PAGE, "Bea Lind. 2024. Tides. https://example.org. Accessed: 2024-01-02."),
        ("icml", SCHOLAR_PREPRINT, "Lind, B. Tides. arXiv preprint arXiv:2403.01234, 2024."),
        ("icml", ARXIV_EXPORT, "Lind, B. Tides, 2024. URL https://arxiv.org/abs/2403.01234."),
        ("mdpi", PAPER, "1. Lind, B. Tides. In Proceedings of the Sea Congress, 2024, pp. 5–9."),
    ],
)
def test_other_works_as_the_bst_prints_them(printed, style, source, text):
    assert printed(source, style) == text


@pytest.mark.parametrize(("count", "ending"), [(20, "Ada N19, and Ada N20"), (22, "Ada N19, and 3 others")])
def test_acl_counts_the_authors_that_it_leaves_out(printed, count, ending):
    authors = " and ".join(f"Ada N{number + 1}" for number in range(count))
    assert printed(f"@misc{{a, author = {{{authors}}}, year = 2024}}", "acl").endswith(f"{ending}. 2024.")


def test_sist02_joins_the_parts_of_a_japanese_name(printed):
    source = (
        "@book{a, editor = {山田, 太郎 and others}, title = {潮の話}, edition = 2, publisher = {海文社}, year = 2011}"
    )
    assert printed(source, "sist02") == "山田太郎ほか編. 潮の話. 第2版, 海文社, 2011."
