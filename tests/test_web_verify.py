"""The server's routes that look references up: ``verify``, and GROBID's ``consolidateCitations``."""

import json

import pytest
from fake_services import crossref_list
from invented_works import SLEEP, SLEEP_APA, TIDES, TIDES_APA, UNKNOWN

import stylegen
from stylegen.corpora import SAMPLE

WRONG_YEAR = TIDES_APA.replace("2021", "2012")


def test_verify_gives_the_rows_of_the_command(verifying_server):
    text = f"{WRONG_YEAR}\n{SLEEP_APA}\n{UNKNOWN}"
    answer = verifying_server.post("/api/verify", json={"text": text}).json()
    expected = stylegen.verify(text, catalogue=verifying_server.catalogue)
    assert answer["references"] == [{"changes": []} | result.to_json() for result in expected]
    assert [result.verdict for result in expected] == ["differs", "confirmed", "not-found"]
    assert answer["fixed"] is None


def test_a_bib_file_comes_back_corrected(verifying_server):
    bib = f"% mine\n@article{{k, doi = {{{TIDES['DOI']}}}, year = 2012}}\n"
    answer = verifying_server.post("/api/verify-file", files={"file": ("refs.bib", bib)}).json()
    assert answer["fixed"].startswith("% mine\n@article{k, doi")
    assert answer["fixed"].endswith("year = {2021}}\n")


@pytest.mark.parametrize(("value", "has_doi", "year"), [("0", False, "2012"), ("1", True, "2021"), ("2", True, "2012")])
@pytest.mark.parametrize("route", ["processCitation", "processCitationList", "processReferences"])
def test_grobid_consolidates(route, value, has_doi, year, verifying_server):
    files = {"input": ("refs.txt", WRONG_YEAR)} if route == "processReferences" else None
    tei = verifying_server.post(
        f"/api/{route}", data={"citations": WRONG_YEAR, "consolidateCitations": value}, files=files
    ).text
    assert (f'<idno type="DOI">{TIDES["DOI"]}</idno>' in tei, f'when="{year}"' in tei) == (has_doi, True)


def test_a_server_without_sources_says_so(server):
    refused = server.post("/api/verify", json={"text": TIDES_APA})
    assert (refused.status_code, "--catalogue" in refused.json()["detail"]) == (501, True)
    parsed = server.post("/api/processCitation", data={"citations": TIDES_APA, "consolidateCitations": "1"})
    assert "consolidateCitations has no effect" in json.loads(parsed.headers["Stylegen-Warnings"])[0]


def test_only_a_server_that_was_started_online_asks_the_services(services, start_server):
    services.replies["/crossref/works?"] = crossref_list(SLEEP)
    form = {"citations": SLEEP_APA, "consolidateCitations": "1", "online": "1"}
    for options, is_online in ((("--catalogue", SAMPLE), False), (("--online",), True)):
        with start_server(*options) as server:
            assert (SLEEP["DOI"] in server.post("/api/processCitation", data=form).text) == is_online
            assert server.get("/api/choices").json()["is_online"] == bool(services.asked()) == is_online
