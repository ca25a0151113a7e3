"""Lists as people type them: broken over paragraphs, run together, and followed by figures and tables."""

import shutil
import subprocess

import docx
import pytest

from stylegen import read_references

APA = [
    "Amari, K., & Foss, L. (2014). Attention in noisy classrooms of the north. Learning Research, 8(2), 101–118.",
    "Bell, J. (2010). Teaching by example and by rote. Harrow Press.",
    "Cruz, M., Dahl, P., & Engel, R. (2019). Homework and sleep. Child Studies, 30(1), 5–22. https://doi.org/10.1/c5",
    "Ferro, L. (2008). Reading in the margins. Retrieved May 3, 2021, from https://www.example.org/margins",
    "Kowal, P., & Ito, Y. (2012). Learning from errors in the Early Years. Cognitive Practice, 9(1), 14–29.",
    "Nagy, R. (2003). Floods. In Roy, A. (Ed.) (2003). A history of risk and of warnings (pp. 1–20). Harrow Press.",
]
NUMBERED = [
    f"[{number}] A. {name}, “Noise in sensors of type {number},” Ocean Lett., vol. {number}, no. 2, pp. 5–9, 2014."
    for number, name in enumerate(["Lind", "Bell", "Roy", "Cruz", "Foss"], 1)
]
ROWS = [("Study", "Sample"), ("Okafor et al. (2010)", "45 pupils, 2001–2009"), ("Lind & Roy, 2012", "1,200 (45%)")]


@pytest.fixture
def read(tmp_path):
    def read(paragraphs, rows=()):
        document = docx.Document()
        document.add_heading("References")
        for text in paragraphs:
            document.add_paragraph(text)
        table = document.add_table(0, 2)
        for row in rows:
            for cell, text in zip(table.add_row().cells, row, strict=True):
                cell.text = text
        document.save(tmp_path / "paper.docx")
        return [reference.text for reference in read_references(tmp_path / "paper.docx")]

    return read


@pytest.mark.parametrize(
    "rest", ["of the north", "Learning Research", "8(2), 101", "(2019)", "Homework", "https://", "Retrieved", "Years"]
)
def test_a_reference_over_two_paragraphs_is_joined(read, rest):
    assert read("\n".join(APA).replace(f" {rest}", f"\n{rest}").split("\n")) == APA


@pytest.mark.parametrize("listed", [APA, NUMBERED])
@pytest.mark.parametrize("place", range(4))
def test_two_references_in_a_paragraph_are_split(read, listed, place):
    assert read([*listed[:place], " ".join(listed[place : place + 2]), *listed[place + 2 :]]) == listed


@pytest.mark.parametrize("listed", [APA, NUMBERED])
@pytest.mark.parametrize("stray", ["Word count: 2,345", "Websites", "I have read all of these works myself."])
def test_a_stray_paragraph_is_left_out_with_a_warning(read, listed, stray, caplog):
    assert read([*listed[:3], stray, *listed[3:], stray]) == listed
    assert f"as no reference: “{stray}”" in caplog.text


def test_a_break_between_a_family_name_and_its_initials_is_joined(read):
    whole = "Cruz, M., 2nd, Dahl, P., & Engel, R. L. (2019). Homework and sleep. Child Studies, 30(1), 5–22."
    assert read([*APA[:2], *whole.replace(" R. L.", "\nR. L.").split("\n"), *APA[3:]]) == [*APA[:2], whole, *APA[3:]]


def test_a_work_that_begins_with_its_year_is_not_joined(read):
    listed = [f"{name}, Ada. 2016. Measuring the tides of the north." for name in ("Bell", "Cruz", "Dahl", "Engel")]
    listed.insert(1, "2017. Tides. November 20. Accessed November 20, 2017. https://charts.example/tides.")
    assert read(listed) == listed


def test_a_short_last_part_is_no_stray(read):
    assert read([*NUMBERED[:2], "[3] A. Roy, Mud. Leeds, 2004.", "Harrow Press.", *NUMBERED[3:]])[2].endswith("Press.")


def test_zero_width_characters_hide_no_marker(read):
    assert read([*NUMBERED[:2], "\u200c", *(f"\u200c{text}" for text in NUMBERED[2:])]) == NUMBERED


@pytest.mark.parametrize("listed", [APA, NUMBERED])
@pytest.mark.parametrize("above", [[], ["Tables"], ["Figure 1. Tides (2007–2016).", "Table S2 Studies, by year."]])
def test_the_figures_and_tables_after_a_list_are_left_out(read, listed, above):
    assert read([*listed, *above], ROWS) == listed


@pytest.mark.parametrize("listed", [APA, NUMBERED])
def test_a_list_resumes_after_a_figure(read, listed):
    assert read([*listed[:3], "Figure 2. Tides at Leeds, 2007–2016.", "Source: Ocean Survey", *listed[3:]]) == listed


def test_long_lines_of_text_that_break_off_are_joined():
    padded = [text.replace("). ", "). " + "A very long account and then " * 7, 1) for text in APA[:3]]
    text = "\n".join(padded).replace("). A very long account and ", "). A very long account and\n")
    assert [reference.text for reference in read_references(text)] == padded


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs TeX")
@pytest.mark.parametrize("caption", ["", "Table 1. Studies in the review."])
def test_a_table_after_the_list_of_a_pdf_is_left_out(tmp_path, caption):
    names = ["Abel", "Birch", "Cole", "Dunn", "Eddy", "Finch", "Gray", "Hale"]
    listed = [f"{name}, K. (1990). Seasonal movement of worms in the soft mud of estuaries." for name in names]
    items = "".join(rf"\par\noindent\hangindent1em {text} \emph{{Coastal Notes}}, 2(3), 44--51." for text in listed)
    rows = r"\\".join(f"{name} et al., 2003. & Worms in estuaries. & Leeds, UK, 2--50." for name in names[::-1] * 2)
    (tmp_path / "paper.tex").write_text(
        rf"\documentclass{{article}}\begin{{document}}{'The mud holds many worms that feed the birds. ' * 30}"
        rf"\section*{{References}}{items}\par\bigskip\noindent {caption}\par"
        rf"\begin{{tabular}}{{lll}}{rows}\end{{tabular}}\end{{document}}"
    )
    subprocess.run(["pdflatex", "-interaction=batchmode", "paper"], cwd=tmp_path, check=True, capture_output=True)
    found = [reference.text for reference in read_references(tmp_path / "paper.pdf")]
    assert found == [f"{text} Coastal Notes, 2(3), 44–51." for text in listed]
