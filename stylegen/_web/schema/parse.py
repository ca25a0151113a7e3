"""The requests and responses of the routes that parse, match and export references."""

from typing import Any, Literal, get_args

from pydantic import BaseModel, Field, model_validator

from stylegen._web.schema.references import Labelled, Parsed
from stylegen._web.schema.sources import ListFormat, StyleName

Fit = Literal["same", "close", "unknown"]
RecordFormat = Literal["bibtex", "biblatex", "csl-json", "ris", "csv", "training"]

_DIFFERENCES = "If the fit is `close`, a sentence for each way in which the list departs from the style."


class StyleScore(BaseModel):
    style: str
    log_probability: float
    log_odds: float
    probability: float


class ParseAnswer(BaseModel):
    style: str = Field(description="The list's style, or `unknown`.")
    variant: str | None = Field(description="The style's edition that fits best.")
    known_as: str | None = Field(description="What people call that edition, such as “APA 7”.")
    fit: Fit | None = Field(description="`close` if the list differs from the style throughout; null if not checked.")
    probability: float = Field(description="That the list is in the first style of the ranking, and not merely close.")
    differences: list[str] = Field(description=_DIFFERENCES)
    bst: list[str] = Field(description="The .bst files that print this list, likeliest first.")
    ranking: list[StyleScore] = Field(description="Empty if the references are only fields, as JATS may give them.")
    alike: list[str] = Field(description="Other styles that would print this list much the same.")
    references: list[Parsed]
    warnings: list[str]


class Corrections(BaseModel):
    references: list[Labelled] = Field(min_length=1)


class Records(BaseModel):
    references: list[Parsed]


class ExportRequest(Corrections):
    format: Literal[RecordFormat, ListFormat] = Field("bibtex", description="`training` is a JSON Lines corpus.")
    style: StyleName | None = Field(None, description="Needed for text, markdown, html and docx.")

    @model_validator(mode="before")
    @classmethod
    def _style_only_for_lists(cls, request: Any) -> Any:
        """Clients send their form's style, or "unknown", whatever the format."""
        is_for_records = isinstance(request, dict) and request.get("format") not in get_args(ListFormat)
        return request | {"style": None} if is_for_records else request


class Difference(BaseModel):
    """A reference that a style prints otherwise."""

    number: int
    given: str
    printed: str


class Match(BaseModel):
    style: str
    variant: str = Field(description="`current` or `pandoc` if the list has the ways of those processors.")
    title: str
    score: float = Field(description="1 if the style prints every reference as given.")
    same: list[str] = Field(description="Other styles that print this list the same.")
    journals: list[str]
    fit: Fit
    differences: list[Difference]


class Matches(BaseModel):
    """As `identify --among csl --format json`."""

    style: str | None = Field(description="Null if no style is close.")
    fit: Fit
    differences: list[str] = Field(description=_DIFFERENCES)
    bst: list[str] = Field(description="Empty, since only CSL styles are searched here.")
    matches: list[Match]
    nearest: list[Match] = Field(description="If no style is close, the least distant.")
    references: int
    compared: int
    warnings: list[str]
