import encodings
import gzip
import io
import json
import pkgutil
import re
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import docx
import pytest

from stylegen import check, convert, identify, parse, render
from stylegen.corpora import SAMPLE

ARTICLE = (
    "[1] A. B. Okafor and I. Meer, “Tides & <b>mud</b> in creeks,” Coastal Dynamics, vol. 12, no. 4, pp. 201–219, 2016."
)
BOOK = "[2] C. Duval, Graphs in Practice. Lyon: Harrow Press, 2004."
LIST = f"{ARTICLE}\n{BOOK}"


def test_parse_agrees_with_the_library(server):
    answer = server.post("/api/parse", json={"text": LIST}).json()
    assert (answer["style"], answer["known_as"]) == ("ieee", identify(LIST).known_as)
    assert [row["kind"] for row in answer["references"]] == ["article-journal", "book"]
    assert [row["fields"] for row in answer["references"]] == [record.fields for record in parse(LIST)]
    uploaded = server.post("/api/parse-file", files={"file": ("refs.txt", LIST.encode("cp1252"))}).json()
    assert uploaded["references"] == answer["references"]
    assert "refs.txt:1" in uploaded["warnings"][0]


@pytest.mark.parametrize(
    ("format", "expected"),
    [("bibtex", "@book{"), ("ris", "TY  - BOOK"), ("csl-json", '"family": "Duval"'), ("text", "Duval, C. (2004).")],
)
def test_export(server, format, expected):
    references = server.post("/api/parse", json={"text": LIST}).json()["references"]
    assert (
        expected in server.post("/api/export", json={"references": references, "format": format, "style": "apa"}).text
    )


@pytest.mark.parametrize(
    ("route", "body", "status", "cause"),
    [
        ("parse", {"text": " "}, 400, "empty"),
        ("parse", {}, 422, "text"),
        ("parse", {"text": "A. Roy, 1999.\n" * 10_001, "split": "lines"}, 413, "10,000"),
        (
            "records",
            {"references": [{"text": "a", "spans": [{"label": "title", "start": 0, "end": 9}]}]},
            422,
            "outside",
        ),
        ("export", {"references": [{"text": "a", "spans": []}], "format": "html"}, 400, "needs a style"),
        ("records", {"references": [{"text": "a", "spans": []}] * 10_001}, 413, "10,000"),
        ("check", {"text": BOOK, "style": "mine.py"}, 422, "style"),
        ("check", {"text": BOOK, "style": "apa:3"}, 400, "no variant"),
        ("check", {"text": BOOK, "ignore": ["title-cas"]}, 400, "title-case"),
        ("check", {"text": BOOK, "italics": [{"start": 0, "end": 900}]}, 422, "outside"),
        ("fix", {"text": BOOK, "accept": ["0123"]}, 409, "check it again"),
        ("convert", {"text": BOOK}, 400, "name a style"),
        ("convert", {"text": BOOK, "to": "csl"}, 400, "unknown style"),
        ("render", {"bib": "words", "styles": ["apa"]}, 400, "^bibliography: no BibTeX"),
        ("render", {"bib": "@book{a, title={T}}", "styles": ["mine.py"]}, 422, "styles"),
        ("render", {"bib": "@book{a, title={T}}", "styles": ["unsrt"]}, 400, "unknown style"),
    ],
    ids=range(16),
)
def test_bad_requests_name_their_cause(server, route, body, status, cause):
    answer = server.post(f"/api/{route}", json=body)
    assert answer.status_code == status
    assert re.search(cause, answer.json()["detail"])


def test_an_export_of_records_takes_the_parsed_answer_back_whatever_its_style(server):
    parsed = server.post("/api/parse", json={"text": BOOK}).json() | {"style": "unknown"}
    request = {"references": parsed["references"], "style": parsed["style"], "format": "bibtex"}
    assert server.post("/api/export", json=request).text.startswith("@book{")


def test_an_export_has_the_records_that_were_parsed(server):
    text = "[1] A. Roy and B. Ng, Phys. Rev. D 12, 345 (1999); Phys. Lett. B 7, 88 (2001).\n" + BOOK
    references = server.post("/api/parse", json={"text": text}).json()["references"]
    assert [row["fields"] for row in references] == [record.fields for record in parse(text)]
    references[-1]["stored"] = {"csl": {"type": "book", "title": "Graphs in Practice: A Primer"}}
    exported = server.post("/api/export", json={"references": references, "format": "csl-json"}).json()
    assert [item["author"][0]["family"] for item in exported[:2]] == ["Roy", "Roy"]
    assert exported[2]["title"] == "Graphs in Practice: A Primer"


def test_no_encoding_breaks_the_server(server):
    def sent(encoding):
        file = ("refs.bib", b"@book{a, title={T +2AA- \\ud800}}")
        return server.post("/api/render-file", files={"file": file}, data={"encoding": encoding, "styles": "apa"})

    for codec in pkgutil.iter_modules(encodings.__path__):
        if not codec.name.startswith(("cp", "iso8859", "mac")):
            assert sent(codec.name).status_code in (200, 400), codec.name
    refused = server.post("/api/parse-file", files={"file": ("refs.txt", BOOK)}, data={"encoding": "idna"})
    assert (refused.status_code, refused.json()["detail"][:23]) == (400, "unknown encoding 'idna'")


def test_check_agrees_with_the_library(server, essay):
    answer = server.post("/api/check-file", files={"file": essay.read_bytes()}, data={"style": "apa:7"}).json()
    review = check(essay, style="apa:7")
    assert [row["sentence"] for row in answer["findings"]] == [finding.sentence for finding in review.findings]
    assert {"and-sign", "italics", "list-order", "not-listed"} <= {row["code"] for row in answer["findings"]}
    assert answer["is_word_file"]


@pytest.mark.parametrize(("code", "first"), [("none", "Cruz, M. (2019)"), ("list-order", "Amari, K. and Foss")])
def test_a_word_file_gets_only_the_accepted_fixes(server, essay, code, first):
    form = {"files": {"file": essay.read_bytes()}, "data": {"style": "apa:7"}}
    findings = server.post("/api/check-file", **form).json()["findings"]
    form["data"]["accept"] = [row["id"] for row in findings if row["code"] == code] or "none"
    paragraphs = docx.Document(io.BytesIO(server.post("/api/fix-file", **form).content)).paragraphs
    assert paragraphs[0].text.startswith("Pupils drift")
    assert paragraphs[2].text.startswith(first)


def test_pasted_italics_reach_their_reference(server):
    text = "References\n\nBell, J. (2010). Te\u0301aching by\nexample. Harrow Press"
    italics = [{"start": text.index("Te"), "end": text.index(". Harrow")}]
    fixed = server.post("/api/fix", json={"text": text, "italics": italics, "style": "apa", "format": "markdown"})
    assert "*Téaching by example*. Harrow Press." in fixed.text


def test_convert_agrees_with_the_library(server):
    answer = server.post("/api/convert", json={"text": LIST, "to": "mla:9", "sort": True}).json()
    expected = [conversion.to_json() for conversion in convert(LIST, to="mla:9", sort=True)]
    for name in ("text", "italics", "source", "warnings"):
        assert [row[name] for row in answer["references"]] == [row[name] for row in expected]
    assert answer["references"][0]["text"].startswith("Duval")
    file = server.post("/api/convert", json={"text": BOOK, "to": "apa", "format": "text"})
    assert "place of publication" in json.loads(file.headers["Stylegen-Warnings"])[0]


def test_a_bibliography_is_converted_without_parsing(server):
    ris = b"TY  - BOOK\nAU  - Duval, Claire\nTI  - Graphs\nPB  - Harrow Press\nPY  - 2004\nER  - \n"
    for file in (("export.txt", ris), ("export.ris.gz", gzip.compress(ris))):
        answer = server.post("/api/convert-file", files={"file": file}, data={"to": "apa", "format": "text"})
        assert answer.text == "Duval, C. (2004). Graphs. Harrow Press.\n"


def test_a_journals_style_is_found_and_imitated(server):
    example = "\n".join([one.text for one in render(SAMPLE, "csl:the-lancet") if one.type == "article"][:4])
    found = server.post("/api/match", json={"text": example}).json()
    assert "csl:the-lancet" in [name for match in found["matches"] for name in (match["style"], *match["same"])]
    answer = server.post("/api/convert", json={"text": ARTICLE, "like": example}).json()
    assert "2016; 12: 201–19" in answer["references"][0]["text"]


def test_a_short_list_waits_one_turn_for_a_long_one():
    from stylegen._pipelines.shared_model import shared

    turns, is_under_way = [], threading.Event()

    class Engine:
        name = "crf"

        def label(self, references):
            turns.append(references[0])
            is_under_way.set()
            time.sleep(0.01)
            return references

    model = shared(Engine())
    with ThreadPoolExecutor() as pool:
        long = pool.submit(model.label, ["long"] * 5000)
        assert is_under_way.wait(60)
        assert model.label(["short"]) == ["short"]
    assert len(long.result()) == 5000
    assert turns.index("short") < len(turns) / 2


def test_a_style_goes_by_any_of_its_names(server):
    answer = server.post("/api/render", json={"bib": "@book{a, title={T}}", "styles": ["AMA", "gost:7.1"]})
    assert [reference["style"] for reference in answer.json()["references"]] == ["vancouver", "gost"]


@pytest.mark.parametrize("route", ["parse", "processCitation"])
def test_size_limit_with_or_without_a_declared_length(server, route):
    chunks = [b"citations=" + b"a" * 500_000 + b"&"] * 51
    headers = {"Content-Type": "application/x-www-form-urlencoded"}
    for content in (b"".join(chunks), iter(chunks)):
        assert server.post(f"/api/{route}", content=content, headers=headers).status_code == 413


def test_a_slow_request_does_not_block_others():
    from fastapi.testclient import TestClient

    from stylegen._web.app import create_app

    started, may_finish = threading.Event(), threading.Event()

    class Slow:
        name, confidence_fit = "crf", None

        def label(self, references):
            started.set()
            assert may_finish.wait(60)
            return references

    with TestClient(create_app(Slow())) as client, ThreadPoolExecutor() as pool:
        slow = pool.submit(client.post, "/api/processCitation", data={"citations": BOOK})
        assert started.wait(60)
        assert client.post("/api/render", json={"bib": "@book{a, title={T}}", "styles": ["apa"]}).status_code == 200
        assert not slow.done()
        may_finish.set()


def test_a_port_in_use(server, cli):
    assert "another --port" in cli("serve", "--port", server.base_url.port, code=1).stderr
