"""The routes that list the styles and labels from which the page lets the user choose."""

from functools import cache

from fastapi import APIRouter

from stylegen._base.reference import LABELS
from stylegen._commands.serve import kind_names
from stylegen._commands.styles import built_in_names, csl_names, editions_of, taught_names
from stylegen._web.lookup import SharedVerifier
from stylegen._web.schema.status import Choices, Edition
from stylegen._web.service import LARGEST_REQUEST
from stylegen.corpora import SAMPLE

router = APIRouter(prefix="/api", tags=["JSON API"])


@router.get("/choices")
def choices(verifier: SharedVerifier) -> Choices:
    """The built-in and taught styles with their editions, the labels, a sample, and where references are looked up."""
    offered = _with_taught_styles(_choices())
    if verifier is None:
        return offered
    return offered.model_copy(update={"sources": verifier.source_names, "is_online": verifier.is_online})


@router.get("/csl-styles")
def csl_styles() -> list[str]:
    """The names that may follow `csl:`."""
    return csl_names()


def _with_taught_styles(built_in: Choices) -> Choices:
    """They are not cached, since a style may be taught while the server runs."""
    taught = {name: [Edition(name=name, known_as=name, has_rules=False)] for name in taught_names()}
    return built_in.model_copy(update={"styles": [*built_in.styles, *taught], "editions": built_in.editions | taught})


@cache
def _choices() -> Choices:
    styles = list(built_in_names())
    editions = {style: [Edition(**edition._asdict()) for edition in editions_of(style)] for style in styles}
    sample = SAMPLE.read_text(encoding="utf-8")
    return Choices(
        styles=styles,
        editions=editions,
        labels=list(LABELS),
        kinds=kind_names(),
        sample=sample,
        largest_request=LARGEST_REQUEST,
    )
