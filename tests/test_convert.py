import shutil
import subprocess

import pytest
from docx import Document

from stylegen import convert
from stylegen._convert.output import format_conversions

IEEE = [
    "[1] P. Wrona and L. Haddad, “Tides of the northern seas,” Ocean Letters, vol. 3, no. 1, pp. 10–19, 2001.",
    "[2] A. Okafor, “Waves <b>& *wind*,” Coastal Dynamics, vol. 12, no. 4, pp. 201–219, 2016.",
]
APA = [
    "Wrona, P., & Haddad, L. (2001). Tides of the northern seas. Ocean Letters, 3(1), 10–19.",
    "Okafor, A. (2016). Waves <b>& *wind*. Coastal Dynamics, 12(4), 201–219.",
]


def texts(*arguments, **options):
    return [conversion.text for conversion in convert(*arguments, **options)]


def test_there_and_back():
    assert texts(IEEE, to="apa") == APA
    assert texts(APA, to="ieee", abbreviate=False) == IEEE


def test_sorting_keeps_each_reference_with_its_record():
    conversions = convert(IEEE, to="apa", sort=True)
    assert [(conversion.text, conversion.record.text) for conversion in conversions] == [
        (APA[1], IEEE[1]),
        (APA[0], IEEE[0]),
    ]


def test_what_cannot_be_parsed_is_kept_and_doubted_and_keeps_its_number():
    first, junk, last = convert([APA[0], "Ibid.", APA[1]], to="ieee")
    assert (junk.text, last.text[:3]) == ("[2] Ibid.", "[3]")
    assert junk.doubt
    assert not first.doubt
    assert format_conversions([junk], "html").count(b'class="doubtful"') == 1
    assert b"<!-- doubtful -->" in format_conversions([junk], "markdown")


def test_a_preprint_keeps_its_number_in_a_style_that_knows_none():
    [text] = texts(["Lina Haddad. 2021. Small models, long documents. arXiv preprint arXiv:2104.01234."], to="plain")
    assert "arXiv:2104.01234" in text


@pytest.mark.skipif(not shutil.which("pandoc"), reason="needs pandoc")
@pytest.mark.parametrize("format", ["markdown", "html", "docx"])
def test_pandoc_reads_the_text_and_the_italics(format):
    conversions = convert(APA, to="nature")
    command = ["pandoc", "--from", format, "--to", "html", "--wrap=none"]
    page = subprocess.run(command, input=format_conversions(conversions, format), capture_output=True, check=True)
    assert "<p>2. Okafor, A. Waves &lt;b&gt;&amp; *wind*. <em>Coastal Dyn.</em> 12" in page.stdout.decode()


def test_the_command_writes_word_and_warns_of_doubts(cli, tmp_path):
    lines = "\n".join([*IEEE, "[3] Ibid."])
    done = cli("convert", "-", "--to", "apa", "--split", "lines", "-o", tmp_path / "refs.docx", stdin=lines)
    paragraphs = Document(tmp_path / "refs.docx").paragraphs[1:]
    assert [paragraph.text for paragraph in paragraphs] == [*APA, "Ibid."]
    assert [bool(paragraph.runs[0].font.highlight_color) for paragraph in paragraphs] == [False, False, True]
    assert "reference 3 is doubtful" in done.stderr


def test_an_unknown_style_is_a_wrong_call(cli):
    assert "apq" in cli("convert", "-", "--to", "apq", stdin=IEEE[0], code=2).stderr


@pytest.mark.parametrize("command", [("convert", "--to", "apa"), ("check",)])
def test_the_input_is_never_overwritten(cli, tmp_path, command):
    path = tmp_path / "refs.txt"
    path.write_text("Bell, J. (2010). Teaching by example. Harrow Press.")
    assert "its own input" in cli(*command, path, "-o", "refs.txt", cwd=tmp_path, code=2).stderr
    assert path.read_text().startswith("Bell")


def test_text_is_not_written_under_the_name_of_a_pdf(cli, tmp_path):
    assert "cannot write .pdf" in cli("convert", "-", "--to", "apa", "-o", tmp_path / "list.pdf", code=2).stderr


def test_a_translator_whom_the_style_leaves_out_is_a_doubt():
    text = "Freud, Sigmund. 1953. The Interpretation of Dreams. Translated by James Strachey. London: Hogarth Press."
    (conversion,) = convert(text, to="plain")
    assert conversion.doubt == "the style leaves out the translator"


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        ("Van der Waals Forces in Wet Sand", "Van der Waals forces in wet sand"),
        ("Von Neumann Machines", "Von Neumann machines"),
        ("One Day You'll Be Wet", "One day you'll be wet"),
        ("Tidal mud of the north: A Modern Approach", "Tidal mud of the north: A modern approach"),
        ("tidyr: Tidy Messy Data", "tidyr: Tidy messy data"),
        ("Der Wald in Bayern", "Der Wald in Bayern"),
    ],
)
def test_titles_with_particles_contractions_and_programs(title, expected):
    [conversion] = convert([f"Kerr, Dana. “{title}.” Coastal Notes, vol. 12, no. 3, 2008, pp. 44–51."], to="apa")
    assert expected in conversion.text


def test_values_that_no_style_prints_are_mended():
    people = [
        f"{name}, J. (2010). Teaching by example (1st ed.). Harrow Press." for name in ("Bell", "Roy", "Lind", "Moss")
    ]
    body = "GHG Protocol. (2017). Guidance for the sector. https://example.org/guide"
    first, *_, last = convert([*people, body], to="ama")
    assert "1st" not in first.text
    assert last.text.startswith("5. GHG Protocol. ")


def test_no_bracket_is_left_open():
    thesis, article = convert(
        [
            "Kerr, J. M. (2016). Why we dine (Publication No. 10100001) [Doctoral dissertation, Alder University].",
            "Kerr, M. (2018). Nicotine in other vape systems (‘pods’). Tobacco Control, 28(6), 676–677.",
        ],
        to="apa",
    )
    assert "Why we dine [Doctoral dissertation" in thesis.text
    assert "10100001" in [warning.value for warning in thesis.warnings]
    assert "(“pods”)." in article.text


def test_a_journals_name_gets_its_capitals():
    [conversion] = convert(["Bell J. Wards at night. Journal of advanced nursing. 2016;72(10):2284-93."], to="harvard")
    assert "Journal of Advanced Nursing" in conversion.text


def test_an_organisation_is_not_cut_at_its_and():
    name = "Substance Abuse and Mental Health Services Administration"
    [conversion] = convert([f"{name}. Drinking in the north. https://example.org/drinking"], to="harvard")
    assert conversion.text.startswith(name)
