"""The model that requests share, and the limit on what one may ask of it."""

from collections.abc import Iterable
from itertools import islice
from typing import Annotated, TypeVar

from fastapi import Depends, HTTPException, Request

from stylegen import Identification, Record, Reference, identify
from stylegen._pipelines.shared_model import shared
from stylegen._pipelines.model_choice import ModelSource, resolve_model
from stylegen._pipelines.parse.api import parse_items

LARGEST_REQUEST = 25_000_000
MOST_REFERENCES = 10_000

_STYLE_SAMPLE = 200

Item = TypeVar("Item")


class Service:
    def __init__(self, model: ModelSource) -> None:
        self.engine = shared(resolve_model(model=model))

    def parse(self, references: Iterable[Reference | str], *, may_cut: bool = False) -> list[Record]:
        """If ``may_cut``, an item that cites several works gives a record for each."""
        return parse_items(limited(references), self.engine, may_cut=may_cut)

    def identify(self, references: list[Reference]) -> Identification:
        return identify(references[:_STYLE_SAMPLE], model=self.engine if self.engine.name == "hmm" else None)


async def _service_of(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


SharedService = Annotated[Service, Depends(_service_of)]


def limited(references: Iterable[Item]) -> list[Item]:
    taken = list(islice(references, MOST_REFERENCES + 1))
    check_count(len(taken))
    return taken


def check_count(references: int) -> None:
    if references > MOST_REFERENCES:
        raise too_many()


def too_many() -> HTTPException:
    return HTTPException(413, f"more than {MOST_REFERENCES:,} references; the command line takes any number")
