"""Holds the model that all requests share, and limits the number of references in one request. The routes call it."""

from collections.abc import Iterable
from itertools import islice
from typing import Annotated, TypeVar

from fastapi import Depends, HTTPException, Request

from stylegen import Identification, Record, Reference
from stylegen._commands.identify import identify_with_engine
from stylegen._commands.parse import parse_items
from stylegen._commands.serve import ModelSource, resolve_model, shared

LARGEST_REQUEST = 25_000_000
MOST_REFERENCES = 10_000

_MOST_REFERENCES_IDENTIFIED = 200

T = TypeVar("T")


class Service:
    """Parses and identifies references with the server's one model, from any thread."""

    def __init__(self, model: ModelSource) -> None:
        self.engine = shared(resolve_model(model=model))

    def parse(self, references: Iterable[Reference | str], *, may_cut: bool = False) -> list[Record]:
        """If ``may_cut``, an item that cites several works gives a record for each."""
        return parse_items(limited(references), self.engine, may_cut=may_cut)

    def identify(self, references: list[Reference]) -> Identification:
        return identify_with_engine(references[:_MOST_REFERENCES_IDENTIFIED], self.engine)


async def _service_of(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


SharedService = Annotated[Service, Depends(_service_of)]


def limited(references: Iterable[T]) -> list[T]:
    """The ``references`` as a list. If there are too many, refuse the request without reading the rest."""
    taken = list(islice(references, MOST_REFERENCES + 1))
    check_count(len(taken))
    return taken


def check_count(references: int) -> None:
    if references > MOST_REFERENCES:
        raise too_many()


def too_many() -> HTTPException:
    return HTTPException(413, f"more than {MOST_REFERENCES:,} references; the command line takes any number")
