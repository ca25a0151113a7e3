"""``--online``, against a server on loopback. No test has the real services' addresses."""

import json
import logging
import os
import socket
import subprocess
import sys
from itertools import pairwise

import pytest
from fake_services import FAST, PAGE, Reply, arxiv_feed, crossref_list, crossref_record, openalex_list, running_services
from invented_works import BEES, BEES_APA, SLEEP, SLEEP_APA, TIDES_APA, UNKNOWN, WORKS, issued, write_jsonl

import stylegen

client = pytest.importorskip("stylegen._verify.online.client")

SEARCH = "/crossref/works?"
PREPRINT = "Duval, C., & Roy, A. (2018). Sparse graphs learn faster than dense ones. arXiv:1805.01234."
ENTRY = """<entry><id>http://arxiv.org/abs/1805.01234v2</id><title>Sparse Graphs Learn
  Faster Than Dense Ones</title><published>2018-05-03T10:00:00Z</published><updated>2019-01-01T10:00:00Z</updated>
  <author><name>Claire Duval</name></author><author><name>Amit Roy</name></author>
  <arxiv:doi>10.5555/graphs.1</arxiv:doi></entry>"""
DATA_SET = {
    "doi": "10.5555/data.1", "titles": [{"title": "Grain sizes of estuarine mud"}], "publicationYear": 2016,
    "creators": [{"name": "Amari, Kofi"}, {"name": "Harbour Trust", "nameType": "Organizational"}], "container": {},
    "publisher": "Harbour Archive", "types": {"resourceTypeGeneral": "Dataset", "citeproc": "dataset"},
}  # fmt: skip


@pytest.fixture(autouse=True)
def _impatient(monkeypatch, services):
    monkeypatch.setattr(client, "RETRY_PAUSES", (0.0, 0.0))


def verify(*texts, **options):
    return stylegen.verify(texts, online=True, **options)


def test_a_search_finds_the_work_and_the_second_run_asks_nothing(cli, services):
    retracted = SLEEP | {"updated-by": [{"DOI": "10.5555/sleep.99", "type": "retraction", "updated": issued(2014)}]}
    services.replies[SEARCH] = crossref_list(
        SLEEP | {"DOI": "10.5555/other", "title": ["Owls"], "page": "70"}, retracted
    )
    for _ in range(2):
        done = cli(
            "verify", "-", "--online", "--mailto", "me@example.org", "--format", "jsonl", stdin=SLEEP_APA, code=1
        )
        row = json.loads(done.stdout)
        assert (row["verdict"], row["retracted"], row["searched"]) == ("confirmed", True, ["Crossref"])
    [request] = services.asked()
    assert "query.bibliographic=Lind,+B." in request.path
    assert "(mailto:me@example.org)" in request.headers["User-Agent"]


def test_old_and_damaged_answers_are_asked_for_again(services, tmp_path):
    services.replies[SEARCH] = crossref_list(SLEEP)
    verify(SLEEP_APA)
    [kept] = (tmp_path / "home" / "answers").iterdir()
    for count, spoil in enumerate((lambda: os.utime(kept, (0, 0)), lambda: kept.write_text("200\n{")), 2):
        spoil()
        assert verify(SLEEP_APA)[0].verdict == "confirmed"
        assert len(services.asked()) == count


def test_openalex_is_asked_for_what_crossref_lacks(services):
    services.replies["/openalex/works?filter=title.search:bees"] = openalex_list(BEES)
    found, unknown = verify(BEES_APA, UNKNOWN)
    assert (found.verdict, found.match.source) == ("confirmed", "OpenAlex")
    assert (unknown.verdict, unknown.notes) == ("not-found", ("No record of it is in Crossref or OpenAlex.",))


def test_only_doi_org_can_say_that_a_doi_does_not_exist(services):
    services.replies["/doi.org/ra/10.5555/data.1"] = Reply([{"DOI": "10.5555/data.1", "RA": "DataCite"}])
    services.replies["/datacite/dois/10.5555/data.1"] = Reply({"data": {"attributes": DATA_SET}})
    services.replies["/doi.org/ra/10.5555/japan"] = Reply([{"DOI": "10.5555/japan", "RA": "JaLC"}])
    services.replies["/doi.org/ra/10.5555/down"] = Reply(PAGE, 404)
    data, other_agency, unanswered, made_up = verify(
        *(f"doi:10.5555/{name}" for name in ("data.1", "japan", "down", "x"))
    )
    assert (data.verdict, data.match.kind) == ("confirmed", "dataset")
    assert data.match.fields["author"] == "Amari, Kofi and {Harbour Trust}"
    assert (other_agency.verdict, unanswered.verdict, made_up.verdict) == ("not-found", "not-checked", "differs")
    assert made_up.differences[0].explanation == "The DOI 10.5555/x is not registered."


def test_an_arxiv_number_gives_the_preprint_and_its_published_doi(services):
    services.replies["/arxiv/api/query?id_list=1805.01234"] = arxiv_feed(ENTRY)
    first, revised = verify(PREPRINT, PREPRINT.replace("2018", "2019"))
    assert (first.verdict, revised.verdict) == ("confirmed", "confirmed")
    assert first.match.ids == ("10.48550/arxiv.1805.01234", "10.5555/graphs.1")
    assert first.notes == ("The preprint has been published, with the DOI 10.5555/graphs.1.",)


@pytest.mark.parametrize(("status", "verdict"), [(404, "differs"), (400, "not-checked")])
def test_an_empty_feed_is_believed_only_if_datacite_agrees(status, verdict, services):
    services.replies["/datacite/dois/"] = Reply({}, status)
    assert verify("arXiv:1805.01234")[0].verdict == verdict


def test_a_catalogue_spares_the_search_but_not_the_question_of_retraction(services, tmp_path):
    services.replies["/crossref/works/10.5555/bees.3"] = crossref_record(
        {"DOI": "10.5555/bees.3", "title": [f"RETRACTED: {BEES['title']}"]}
    )
    [result] = verify(BEES_APA, catalogue=write_jsonl(tmp_path / "works.jsonl", WORKS))
    assert (result.verdict, result.retracted, len(services.asked())) == ("confirmed", True, 1)


@pytest.mark.parametrize(
    ("reply", "tries", "cause"),
    [
        (Reply(PAGE), 1, "it sent a web page in place of records"),
        (Reply('{"message": {"items": [{"DO'), 1, "its answer cannot be read"),
        (Reply({"message": {"items": [7]}}), 1, "its answer cannot be read"),
        (Reply({"status": "failed", "message": []}, 404), 1, "it answered with status 404"),
        (Reply({"status": "error"}, 500), 3, "it answered with status 500"),
        (Reply(PAGE, 429), 3, "it answered with status 429"),
        (Reply("{", headers=FAST | {"Content-Length": "900"}), 3, "the connection failed"),
        (Reply("{}", delay=1.5), 3, "it did not answer within 0.5 seconds"),
        (Reply(" " * 900, delay=0.05, trickles=True), 3, "it did not answer within 0.5 seconds"),
        (Reply("", 301, FAST | {"Location": "/crossref/works?again"}), 3, "it redirects without end"),
    ],
)
def test_a_failure_is_not_checked_and_is_not_kept(reply, tries, cause, services, monkeypatch):
    with monkeypatch.context() as patch:
        if reply.delay:
            patch.setattr(client, "TIMEOUT", 0.5)
        services.replies[SEARCH] = reply
        [result] = verify(SLEEP_APA)
    assert (result.verdict, len(services.asked(SEARCH))) == ("not-checked", tries)
    assert f"Crossref could not be asked: {cause}." in result.notes
    services.replies[SEARCH] = crossref_list(SLEEP)
    assert verify(SLEEP_APA)[0].verdict == "confirmed"


def test_a_service_that_refuses_connections_is_not_checked(monkeypatch):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        monkeypatch.setenv("STYLEGEN_SERVICES", f"http://127.0.0.1:{closed.getsockname()[1]}")
        [result] = verify("doi:10.5555/x")
    assert (result.verdict, result.searched) == ("not-checked", ())


def test_the_rate_and_the_pause_in_the_headers_are_obeyed(services):
    slow = {"x-rate-limit-limit": "4", "x-rate-limit-interval": "1s"}
    services.replies[SEARCH] = [
        Reply(PAGE, 429, slow | {"Retry-After": "1"}),
        crossref_list(SLEEP)._replace(headers=slow),
    ]
    assert [result.verdict for result in verify(SLEEP_APA, f"[2] {SLEEP_APA}")] == ["confirmed"] * 2
    after_refusal, after_answer = (later.time - earlier.time for earlier, later in pairwise(services.asked()))
    assert after_refusal >= 1
    assert after_answer >= 0.25


@pytest.mark.parametrize(
    ("reply", "requests", "cause"),
    [
        (Reply({"error": "Limit"}, 429, {"x-ratelimit-remaining": "0", "x-ratelimit-reset": "9000"}), 1, "allowance"),
        (Reply("", 503, {"Retry-After": "Fri, 01 Jan 2100 00:00:00 GMT"}), 1, "asks for a pause"),
        (Reply(PAGE), 3, "keeps failing"),
    ],
)
def test_a_service_that_is_spent_or_keeps_failing_is_left_alone(reply, requests, cause, services):
    services.replies["/openalex/works?"] = reply
    results = verify(*(UNKNOWN.replace("example", f"example {word}") for word in "abcde"))
    assert {result.verdict for result in results} == {"not-checked"}
    assert (len(services.asked("/openalex")), cause in results[-1].notes[-1]) == (requests, True)


def test_keys_go_to_their_own_service_and_nowhere_else(services, monkeypatch, caplog, tmp_path):
    monkeypatch.setenv("OPENALEX_API_KEY", "secret-one")
    monkeypatch.setenv("CROSSREF_API_KEY", "secret-two")
    caplog.set_level(logging.DEBUG)
    services.replies["/openalex/works?"] = [
        Reply({"meta": {"url": "?api_key=secret-one"}, "results": []}),
        Reply("", 500),
    ]
    results = verify(UNKNOWN, TIDES_APA)
    for request in services.asked():
        assert ("secret-one" in str(request)) == request.path.startswith("/openalex")
        assert ("secret-two" in str(request)) == request.path.startswith("/crossref")
    kept = "".join(file.read_text() for file in (tmp_path / "home" / "answers").iterdir())
    assert "/openalex/works?" in caplog.text
    assert "secret" not in caplog.text + kept + str(results)


def test_no_link_in_a_reference_or_in_a_redirect_is_fetched(services):
    with running_services() as elsewhere:
        services.replies["/openalex/works?"] = Reply("", 302, {"Location": f"{elsewhere.address}/openalex/works?"})
        linked, _ = verify(f"{UNKNOWN} {elsewhere.address}/arxiv/page", "doi:10.5555/a/../../../arxiv/b?c#d")
        assert elsewhere.asked() == services.asked("/arxiv") == []
    assert "OpenAlex could not be asked: it redirects to another site." in linked.notes
    assert services.asked("/crossref/works/10.5555/a/../../../arxiv/b?c#d")


def test_parse_turns_a_doi_into_a_record(services):
    services.replies["/crossref/works/10.5555/sleep.5"] = crossref_record(SLEEP)
    [record] = stylegen.parse("10.5555/sleep.5", online=True)
    assert (record.type, record.fields["journal"], record.fields["year"]) == ("article", "Sleep Letters", "2012")


def test_without_the_flag_no_library_for_http_is_even_loaded(tmp_path):
    works = write_jsonl(tmp_path / "works.jsonl", WORKS)
    code = "import sys, stylegen; stylegen.verify(sys.argv[1], catalogue=sys.argv[2]); exit('urllib3' in sys.modules)"
    subprocess.run([sys.executable, "-c", code, "doi:10.5555/x", works], check=True)


def test_a_failing_service_has_its_own_exit_code_unless_there_is_a_finding(cli, services, tmp_path):
    services.replies[SEARCH] = Reply(PAGE)
    assert "while a service was failing: 1." in cli("verify", "-", "--online", stdin=UNKNOWN, code=3).stdout
    works = write_jsonl(tmp_path / "works.jsonl", WORKS)
    with_mistake = f"{UNKNOWN}\n{TIDES_APA.replace('(2021)', '(2012)')}"
    cli("verify", "-", "--online", "--catalogue", works, stdin=with_mistake, code=1)
    services.replies[SEARCH] = crossref_list()
    assert "1 not found" in cli("verify", "-", "--online", stdin=UNKNOWN).stdout
