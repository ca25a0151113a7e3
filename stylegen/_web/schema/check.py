"""The requests and responses of the routes that check a list and fix it."""

from typing import Self

from fastapi import HTTPException
from pydantic import BaseModel, Field, TypeAdapter, ValidationError, model_validator

from stylegen import Reference
from stylegen._web.schema.references import Extent, Printed, check_extents, whole_characters
from stylegen._web.schema.sources import ListFormat, Pasted, StyleName, Text, Uploaded

_REVISED_HELP = "The whole list, after a person has joined, split or edited references. It replaces the one found."


class Revised(Printed):
    @model_validator(mode="after")
    def _check_extents(self) -> Self:
        if not self.text.strip():
            raise ValueError("a reference is empty")
        check_extents(self.italics, self.text)
        return self

    def to_reference(self) -> Reference:
        return Reference(whole_characters(self.text), italics=tuple((run.start, run.end) for run in self.italics))


class RevisedText(Pasted):
    revision: list[Revised] | None = Field(None, description=_REVISED_HELP)

    def revised(self) -> list[Revised] | None:
        return self.revision


class RevisedFile(Uploaded):
    revision: str | None = Field(None, description=f"{_REVISED_HELP} It is one field, of JSON.")

    def revised(self) -> list[Revised] | None:
        try:
            return None if self.revision is None else TypeAdapter(list[Revised]).validate_json(self.revision)
        except ValidationError as error:
            raise HTTPException(422, f"revision: {error.errors()[0]['msg']}") from None


class CheckOptions(BaseModel):
    style: StyleName | None = Field(None, description="Such as `apa` or `apa:6`. By default, the list's own.")
    ignore: list[Text] = Field([], description="The codes or kinds of findings to leave out.")
    is_split_rightly: bool = Field(False, description="Offer fixes even if the splitting seems in doubt.")


class FixOptions(CheckOptions):
    accept: list[str] | None = Field(None, description="The `id` of each finding to fix. By default, all.")
    track: bool = Field(False, description="For a Word file: tracked changes, and a comment for each other finding.")
    format: ListFormat | None = Field(None, description="By default `docx` for a Word file, and otherwise `text`.")


class CheckText(CheckOptions, RevisedText):
    pass


class CheckFile(CheckOptions, RevisedFile):
    pass


class FixText(FixOptions, RevisedText):
    pass


class FixFile(FixOptions, RevisedFile):
    pass


class Edit(Extent):
    replacement: str | None = Field(description="Null keeps the text, and only sets its italics.")
    italic: bool | None


class Finding(Extent):
    """As in `check --format json`."""

    id: str = Field(description="The same whenever this input gives this finding.")
    number: int = Field(description="The reference, from 1. It is 0 for a citation that matches none.")
    kind: str
    code: str
    message: str
    sentence: str
    text: str = Field(description="The reference or, if `in_text`, a passage. `start` and `end` are a place in it.")
    in_text: bool
    differences: list[str]
    edits: list[Edit] = Field(description="The fix. They never collide with another finding's.")
    moves: bool = Field(description="Whether the fix is to put the list in `order`.")
    corrected: str | None


class CheckAnswer(BaseModel):
    style: str
    manual: str | None = Field(description="The edition whose rules were applied.")
    count: int
    citations: int
    findings: list[Finding]
    rules: dict[str, str] = Field(description="For each `code` among the findings, what its rule is about.")
    not_checked: list[str]
    references: list[Printed]
    order: list[int]
    withheld: str | None = Field(description="Why no fixes are offered, if the list may have been split wrongly.")
    is_word_file: bool = Field(description="Whether the format `docx` gives a fixed copy of the whole file.")
    warnings: list[str]
