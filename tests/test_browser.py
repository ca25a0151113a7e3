"""The page, in Chromium."""

import json
import re
import shutil

import docx
import pytest
from invented_works import SLEEP_APA, TIDES, TIDES_APA, UNKNOWN

from stylegen import check, read_corpus, render
from stylegen.corpora import SAMPLE

ARTICLE = (
    "[1] A. B. Okafor and I. Meer, “Tides & <b>mud</b> in creeks,” Coastal Dynamics, vol. 12, no. 4, pp. 201–219, 2016."
)
BOOK = "[2] C. Duval, Graphs in Practice. Lyon: Harrow Press, 2004."
LIST = f"{ARTICLE}\n{BOOK}"
OFFLINE = [
    "--disable-background-networking", "--disable-component-update", "--disable-gpu", "--disable-quic",
    "--disable-sync", "--no-first-run",
]  # fmt: skip
READY = "main:not([inert])"


@pytest.fixture(scope="module")
def browser():
    executable = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if executable is None:
        pytest.skip("needs Chromium")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable, args=OFFLINE)


@pytest.fixture
def page(browser, server):
    yield from open_page(browser, server)


@pytest.fixture
def verifying_page(browser, verifying_server):
    yield from open_page(browser, verifying_server)


def open_page(browser, server):
    page, faults, address = (
        browser.new_page(permissions=["clipboard-read", "clipboard-write"]),
        [],
        str(server.base_url),
    )
    page.set_default_timeout(60_000)
    page.on("pageerror", lambda fault: faults.append(fault))
    page.on(
        "request", lambda request: request.url.removeprefix("blob:").startswith(address) or faults.append(request.url)
    )
    page.goto(address)
    page.wait_for_selector(READY)
    yield page
    page.close()
    assert not faults


def reload(page):
    # Reading waits for what is being written, as a person's slower hand does.
    page.evaluate("import('./static/store.js').then((store) => store.load('any'))")
    page.reload()
    page.wait_for_selector(READY)


def copied(page, selector):
    """The clipboard's plain text and HTML, once the button is pressed."""
    page.click(selector)
    page.wait_for_selector(f"{selector}:text-is('Copied')")
    return page.evaluate("""async () => {
        const [item] = await navigator.clipboard.read();
        return Promise.all(["text/plain", "text/html"].map(async (type) => (await item.getType(type)).text()));
    }""")


def downloaded(page, selector, path):
    with page.expect_download() as download:
        page.click(selector)
    download.value.save_as(path)
    return path


def test_page_corrects_by_mouse_and_keyboard(page, tmp_path):
    # The first letter takes two code units in JavaScript.
    page.fill("#references", LIST.replace("Graphs", "𝐆raphs"))
    page.keyboard.press("Control+Enter")
    article, book = page.locator("#parsed li").nth(0), page.locator("#parsed li").nth(1)
    assert article.locator("[data-label=title]").text_content() == "Tides & <b>mud</b> in creeks"
    assert "ieee" in page.text_content("#style")

    book.get_by_text("Harrow", exact=True).first.click()
    book.get_by_text("Press", exact=True).first.click()
    page.click("#labels [data-label=school]")
    book.locator("[data-label=school]").wait_for()
    for key in ("End", "ArrowLeft", "Enter", "v", "Enter"):
        page.keyboard.press(key)
    assert book.locator("[data-label=volume]").text_content() == "2004"

    (corrected,) = read_corpus(downloaded(page, "#training", tmp_path / "corrections.jsonl"))
    assert [(label, corrected.text[start:end]) for label, start, end in corrected.spans[-2:]] == [
        ("school", "Harrow Press"),
        ("volume", "2004"),
    ]
    reload(page)
    page.select_option("#format", "csl-json")
    assert json.loads(downloaded(page, "#download", tmp_path / "refs.json").read_text("utf-8"))[1]["volume"] == "2004"
    book.get_by_text("Undo").click()
    assert book.locator("[data-label=year]").text_content() == "2004"


def test_page_takes_a_dropped_file_and_a_dragged_selection(page):
    script = """text => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], "refs.txt"));
        document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
    }"""
    page.evaluate(script, BOOK)
    first, last = (page.locator(f"#parsed .word:text-is('{word}')").bounding_box() for word in ("Graphs", "Practice"))
    page.mouse.move(first["x"] + 9, first["y"] + 9)
    page.mouse.down()
    page.mouse.move(last["x"] + 20, last["y"] + 9, steps=3)
    page.mouse.up()
    assert "“Graphs in Practice”" in page.text_content("#selected")


def test_page_on_a_phone_opens_files_and_renders(page):
    page.set_viewport_size({"width": 360, "height": 700})
    picker = "#parse-form input[type=file]"
    page.set_input_files(picker, {"name": "empty.txt", "mimeType": "text/plain", "buffer": b""})
    assert "empty.txt: empty" in page.text_content(".notice.error")
    page.set_input_files(picker, {"name": "refs.txt", "mimeType": "text/plain", "buffer": LIST.encode("cp1252")})
    page.wait_for_selector("#preview:has-text('@book')")
    assert "read as cp1252" in page.text_content(".notice.warning")
    assert page.evaluate("document.documentElement.scrollWidth") == 360

    page.click("nav >> text=Render")
    page.set_input_files("#render-form input[type=file]", SAMPLE)
    assert "Shannon, C. E. (1948)" in page.text_content("#rendered section:has(h3:text-is('APA'))")
    page.click("nav >> text=API")
    page.wait_for_selector("text=POST /api/processCitationList")


def test_check_takes_fixes_by_keyboard_and_gives_the_word_file_back(page, essay, tmp_path):
    page.click("nav >> text=Check")
    page.select_option("#check-form [name=style]", "apa")
    page.select_option("#check-form [name=edition]", label="APA 7")
    page.set_input_files("#check-form input[type=file]", essay)
    assert "Okafor (2021)" in page.text_content("#passages .queried")

    def lines():
        return page.locator("#checked .line").all_text_contents()

    original = lines()
    page.focus("#checked [data-code=list-order] button")
    page.keyboard.press("Enter")
    assert lines() == sorted(original) != original
    assert page.evaluate("document.activeElement.ariaLabel").startswith("Undo: Reference")

    page.click(".accept-all")
    text, html = copied(page, "#check-view .copy")
    assert text.splitlines() == [reference.text for reference in check(essay, style="apa:7").fixed()]
    assert "<i>Teaching by example</i>" in html

    reload(page)
    assert page.input_value("#check-form [name=edition]") == "apa:7"
    assert lines() == text.splitlines()
    page.click("#check-view .undo")
    paragraphs = docx.Document(downloaded(page, "#check-view .download", tmp_path / "fixed.docx")).paragraphs
    assert paragraphs[0].text.startswith("Pupils drift")
    assert [paragraph.text for paragraph in paragraphs[2:]] == lines() == sorted(original)

    page.click("#check-form .clear")
    reload(page)
    assert not page.is_visible("#check-form .file") and not lines()


def test_check_keeps_the_italics_of_what_is_pasted(page):
    page.click("nav >> text=Check")
    page.select_option("#check-form [name=style]", "apa")
    page.evaluate("""() => navigator.clipboard.write([new ClipboardItem({
        "text/plain": "Bell, J. (2010). 𝐓eaching by example. Harrow Press",
        "text/html": "<p>Bell, J. (2010). <span style='font-style:italic'>𝐓eaching by\\nexample</span>. Harrow Press",
    })])""")
    page.focus("#manuscript")
    for key in ("Control+V", "Control+Home", "A", "Delete", "b", "Control+Enter"):
        page.keyboard.press(key)
    page.click(".accept-all")
    assert "<p>Abell, J. (2010). <i>𝐓eaching by example</i>. Harrow Press.</p>" in copied(page, "#check-view .copy")[1]


def test_convert_warns_in_place_sorts_and_copies_italics(page, tmp_path):
    page.click("nav >> text=Convert")
    page.fill("#original", LIST)
    page.select_option("#convert-form [name=style]", "mla")
    page.keyboard.press("Control+Enter")
    assert page.text_content("#converted > li [data-code=initials]")
    page.click("text=Sort it")
    page.wait_for_selector("#converted > li:first-child .line:has-text('Duval')")
    text, html = copied(page, "#convert-view .copy")
    assert "<i>Graphs in Practice</i>" in html and "<b>" not in html
    page.select_option("#convert-view .format", "text")
    assert downloaded(page, "#convert-view .download", tmp_path / "list.txt").read_text("utf-8") == text


def test_convert_learns_from_an_example_and_offers_the_csl_file(page, tmp_path):
    articles = [one.text for one in render(SAMPLE, "apa") if one.type == "article"]
    page.click("nav >> text=Convert")
    page.select_option("#convert-form [name=style]", "like")
    page.fill("#convert-form [name=like]", "\n".join(re.sub(r"\((\d{4})\)\.", r"[\1];", text) for text in articles))
    page.fill("#original", ARTICLE)
    page.keyboard.press("Control+Enter")
    assert "[2016]; " in page.text_content("#converted .line")
    assert "<style " in downloaded(page, "text=Download it as CSL", tmp_path / "learnt.csl").read_text("utf-8")
    page.select_option("#convert-view .format", "text")
    assert "[2016]; " in downloaded(page, "#convert-view .download", tmp_path / "list.txt").read_text("utf-8")


def test_a_journals_style_leads_to_convert(page):
    example = [one.text for one in render(SAMPLE, "csl:the-lancet") if one.type == "article"][:4]
    page.fill("#references", "\n".join(example))
    page.keyboard.press("Control+Enter")
    page.select_option("#format", "text")
    assert "<i>" in copied(page, "#copy")[1]
    page.click("#find-journals")
    page.click("#matches li button")
    page.fill("#original", ARTICLE)
    page.keyboard.press("Control+Enter")
    assert "2016; 12: 201–19" in page.text_content("#converted .line")


@pytest.mark.parametrize("view", ["parse", "check", "convert"])
def test_on_a_phone_the_actions_stay_in_sight(page, view):
    page.set_viewport_size({"width": 360, "height": 640})
    page.click(f"nav a[href='#{view}']")
    page.fill(f"#{view}-form > textarea", "\n".join([BOOK] * 12))
    page.keyboard.press("Control+Enter")
    for card in ("first", "last"):
        page.locator(f"#{view}-view .filtered > li:{card}-child").scroll_into_view_if_needed()
        for action in page.locator(f"#{view}-view .actions button").all():
            box = action.bounding_box()
            assert 0 <= box["y"] <= 640 - box["height"]
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_page_verifies_a_list_and_corrects_a_bib_on_a_phone(verifying_page, tmp_path):
    page = verifying_page
    page.set_viewport_size({"width": 360, "height": 700})
    page.click("nav >> text=Verify")
    assert "works.jsonl. Nothing is sent elsewhere." in page.text_content("#sources")
    marked_up = UNKNOWN.replace("example", "<u>example</u> & <script>")
    page.fill("#cited", "\n".join([TIDES_APA, TIDES_APA.replace("2021", "2012"), SLEEP_APA, marked_up]))
    page.click("#verify-form .primary")
    page.wait_for_selector("#verified li")
    assert page.locator("#verified .badges").all_inner_texts() == [
        "Confirmed",
        "Differs",
        "Retracted Confirmed",
        "Not found",
    ]
    assert "2021" in page.text_content("#verified ins")
    assert "& <script>" in page.text_content("#verified")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    page.check("#verify-view .filter")
    assert page.locator("#verified > li:visible").count() == 3
    assert not page.is_visible("#verify-view .download")

    (tmp_path / "refs.bib").write_text(f"@article{{k, doi = {{{TIDES['DOI']}}}, year = 2012}}")
    page.set_input_files("#verify-form [type=file]", tmp_path / "refs.bib")
    assert downloaded(page, "#verify-view .download", tmp_path / "fixed.bib").read_text().endswith("year = {2021}}")


def long_paper(path):
    """A Word paper that cites 50 works. Every reference has "pp.", and every fifth has "and" for "&"."""
    names = [f"{start}{end}" for start in ("Bel", "Dor", "Fal", "Hol", "Kem", "Lan", "Mor", "Nor", "Rad", "Wil")
             for end in ("by", "den", "ford", "man", "ton")]  # fmt: skip
    document = docx.Document()
    for year, name in reversed(list(enumerate(names, 1971))):
        document.add_paragraph(f"Pupils learn most when they watch what others do ({name} & Roy, {year}, p. 4).")
    document.add_paragraph("Nobody has doubted that (Quill, 2011).")
    document.add_heading("References")
    for year, name in enumerate(names, 1971):
        opening = f"{name}, K.{' and' if year % 5 == 0 else ', &'} Roy, L. ({year}). Attention in class {year - 1970}. "
        paragraph = document.add_paragraph(opening)
        paragraph.add_run("Learning Research, 12").italic = True
        paragraph.add_run("(3), pp. 45–67.")
    document.save(path)
    return path


def opened(page, view, path):
    page.set_viewport_size({"width": 375, "height": 667})
    page.click(f"nav a[href='#{view}']")
    page.select_option(f"#{view}-form [name=style]", "apa")
    page.set_input_files(f"#{view}-form input[type=file]", path)
    page.wait_for_selector(f"#{view}-view.answered:not([aria-busy])")


def downloaded_paragraphs(page, view, path):
    with page.expect_download() as download:
        page.click(f"#{view}-view .download")
    download.value.save_as(path)
    return docx.Document(path).paragraphs


def test_check_accepts_all_of_one_rule_and_joins_splits_and_edits(page, tmp_path):
    opened(page, "check", long_paper(tmp_path / "paper.docx"))
    page.click("#rules [data-rule=page-label] > button:text-is('Accept all of these')")
    assert "50 fixed" in page.inner_text("#check-view .summary")
    assert page.is_visible("#rules [data-rule=and-sign] > button:text-is('Accept all of these')")

    page.click("#checked > li:nth-child(2) .edit")
    page.click("text=Join to the next")
    page.wait_for_selector("#check-view .summary:has-text('49 references')")
    page.click("#checked > li:nth-child(2) .edit")
    page.eval_on_selector(".reference-editor textarea", "(area) => area.selectionEnd = area.selectionStart = area.value.indexOf('Belford')")  # fmt: skip # noqa: E501
    page.click("text=Split at the cursor")
    page.wait_for_selector("#check-view .summary:has-text('50 references')")
    page.click("#checked > li:nth-child(1) .edit")
    page.keyboard.press("Control+End")
    page.keyboard.type(" https://doi.org/10.1234/a")
    page.keyboard.press("Control+Enter")
    page.wait_for_selector("#checked > li:nth-child(1) > .line:has-text('10.1234/a')")
    reload(page)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")

    references = downloaded_paragraphs(page, "check", tmp_path / "fixed.docx")[52:]
    assert len(references) == 50
    assert references[0].text.endswith("12(3), 45–67. https://doi.org/10.1234/a")
    assert not any("pp." in reference.text for reference in references)
    assert [run.text for run in references[2].runs if run.italic] == ["Learning Research, 12"]


def test_convert_offers_the_whole_manuscript(page, tmp_path):
    opened(page, "convert", long_paper(tmp_path / "paper.docx"))
    page.select_option("#convert-form [name=style]", "ieee")
    page.wait_for_selector("#convert-view .verdict h2:has-text('IEEE')")
    page.click("text=Convert the whole manuscript")
    page.wait_for_selector("#convert-view .summary:has-text('50 citations converted, 1 to check')")
    assert "Quill, 2011" in page.inner_text("#citations > ol")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    paragraphs = downloaded_paragraphs(page, "convert", tmp_path / "ieee.docx")
    assert paragraphs[1].text.endswith("others do [2, p. 4].")
    assert paragraphs[52].text.startswith("[1] K. Wilton and L. Roy")
