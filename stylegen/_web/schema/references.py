"""The JSON shapes of a reference that the routes share: plain, labelled with spans, parsed or rendered."""

import json
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any, Self

from pydantic import BaseModel, Field, model_validator

from stylegen._base.limits import LONGEST_REFERENCE
from stylegen._base.reference import LABELS, Reference, StoredRecord


class Extent(BaseModel):
    """Offsets count code points."""

    start: int = Field(ge=0)
    end: int


class LabelledExtent(Extent):
    label: str = Field(description=f"The shipped models have: {', '.join(LABELS)}.", max_length=50)


class NameExtent(LabelledExtent):
    person: int


def whole_characters(text: str) -> str:
    """The text with "?" for each lone surrogate, which JSON can hold but UTF-8 cannot."""
    return text.encode("utf-8", "replace").decode()


def check_extents(extents: Sequence[Extent], text: str) -> None:
    if any(not extent.start < extent.end <= len(text) for extent in extents):
        raise ValueError("a span is empty or lies outside the text")
    if any(first.end > second.start for first, second in pairwise(extents)):
        raise ValueError("spans overlap or are out of order")


class Printed(BaseModel):
    """A reference's text."""

    text: str = Field(max_length=LONGEST_REFERENCE)
    italics: list[Extent] = []


class Stored(BaseModel):
    """The record that a document holds for a reference, as Zotero leaves in a Word file. It outweighs `spans`."""

    csl: dict[str, Any]
    is_whole: bool = True

    def to_record(self) -> StoredRecord:
        return StoredRecord(whole_characters(json.dumps(self.csl, ensure_ascii=False)), self.is_whole)


class Labelled(Printed):
    """A reference and the places of its fields."""

    spans: list[LabelledExtent] = Field(description="In order, and not overlapping.")
    confidence: float = Field(1.0, ge=0, le=1, description="The probability that every field is right.")
    item: int | None = Field(None, description="The item of the list that it came from. An item's works share it.")
    stored: Stored | None = None

    @model_validator(mode="after")
    def _check_extents(self) -> Self:
        check_extents(self.spans, self.text)
        check_extents(self.italics, self.text)
        return self

    def to_reference(self) -> Reference:
        reference = Reference.from_json(self.model_dump(include={"text", "spans", "italics"}))
        return replace(reference, stored=self.stored.to_record()) if self.stored else reference


class Parsed(Labelled):
    """A row of `parse --format jsonl`."""

    type: str
    kind: str = Field(description="CSL's finer kind of work, such as `webpage`.")
    key: str
    fields: dict[str, str] = Field(description="BibTeX's names, and Unicode values.")
    confidences: dict[str, float]
    doubtful: bool
    names: list[NameExtent] = []
    refers_to: str | None = Field(None, description="For “Ibid.” and the like, the key of the full record.")


class Rendered(Printed):
    spans: list[LabelledExtent]
    confidence: float = 1.0
    style: str
    key: str
    type: str
