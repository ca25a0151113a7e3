"""A server on loopback that answers in the shapes of Crossref, doi.org, DataCite, arXiv and OpenAlex."""

import json
import threading
import time
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple
from urllib.parse import unquote

FAST = {"x-rate-limit-limit": "500", "x-rate-limit-interval": "1s"}
PAGE = "<!DOCTYPE html><html><body>Checking your browser</body></html>"


class Reply(NamedTuple):
    body: object = ""
    status: int = 200
    headers: dict = FAST
    delay: float = 0.0
    """Seconds before the answer, and between its bytes if it ``trickles``."""
    trickles: bool = False


class Received(NamedTuple):
    path: str
    headers: dict
    time: float


def crossref_record(work):
    return Reply({"status": "ok", "message-type": "work", "message": work})


def crossref_list(*works):
    return Reply({"status": "ok", "message-type": "work-list", "message": {"items": works}})


def openalex_list(*works):
    return Reply({"meta": {"count": len(works)}, "results": works})


def arxiv_feed(entry=""):
    spaces = 'xmlns="http://www.w3.org/2005/Atom" xmlns:arxiv="http://arxiv.org/schemas/atom"'
    return Reply(f"<?xml version='1.0' encoding='UTF-8'?>\n<feed {spaces}><title>arXiv Query</title>{entry}</feed>")


KNOWING_NOTHING = {
    "/crossref/works/": Reply("Resource not found.", 404),
    "/crossref/works?": crossref_list(),
    "/doi.org/ra/": Reply([{"DOI": "10.5555/any", "status": "DOI does not exist"}]),
    "/datacite/dois/": Reply({"errors": [{"status": "404"}]}, 404),
    "/datacite/dois?": Reply({"data": []}),
    "/arxiv/": arxiv_feed(),
    "/openalex/works/": Reply(PAGE, 404),
    "/openalex/works?": openalex_list(),
}


class FakeServices(ThreadingHTTPServer):
    """``replies`` has a reply for each start of a path, or a list of them to give in turn. The longest start wins."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.address = f"http://127.0.0.1:{self.server_port}"
        self.replies, self.received = dict(KNOWING_NOTHING), []

    def asked(self, start=""):
        return [request for request in self.received if request.path.startswith(start)]


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        path = unquote(self.path)
        self.server.received.append(Received(path, dict(self.headers), time.monotonic()))
        reply = self.server.replies[max(filter(path.startswith, self.server.replies), key=len)]
        if isinstance(reply, list):
            reply = reply.pop(0) if len(reply) > 1 else reply[0]
        with suppress(OSError):  # the client may have given up
            self.send(reply)

    def send(self, reply):
        body = (reply.body if isinstance(reply.body, str) else json.dumps(reply.body)).encode()
        time.sleep(reply.delay)
        self.send_response(reply.status)
        for name, value in ({"Content-Length": len(body)} | reply.headers).items():
            self.send_header(name, value)
        self.end_headers()
        for piece in [body[at : at + 1] for at in range(len(body))] if reply.trickles else [body]:
            self.wfile.write(piece)
            time.sleep(reply.delay * reply.trickles)

    def log_message(self, *_):
        pass


@contextmanager
def running_services():
    with FakeServices() as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()
