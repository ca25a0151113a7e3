"""The requests and responses of the routes that check a list and fix it."""

from pydantic import BaseModel, Field

from stylegen._web.schema.references import Extent, Printed
from stylegen._web.schema.sources import ListFormat, Pasted, StyleName, Text, Uploaded


class CheckOptions(BaseModel):
    style: StyleName | None = Field(None, description="Such as `apa` or `apa:6`. By default, the list's own.")
    ignore: list[Text] = Field([], description="The codes or kinds of findings to leave out.")


class FixOptions(CheckOptions):
    accept: list[str] | None = Field(None, description="The `id` of each finding to fix. By default, all.")
    track: bool = Field(False, description="For a Word file: tracked changes, and a comment for each other finding.")
    format: ListFormat | None = Field(None, description="By default `docx` for a Word file, and otherwise `text`.")


class CheckText(CheckOptions, Pasted):
    pass


class CheckFile(CheckOptions, Uploaded):
    pass


class FixText(FixOptions, Pasted):
    pass


class FixFile(FixOptions, Uploaded):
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
    not_checked: list[str]
    references: list[Printed]
    order: list[int]
    withheld: str | None = Field(description="Why no fixes are offered, if the list may have been split wrongly.")
    is_word_file: bool = Field(description="Whether the format `docx` gives a fixed copy of the whole file.")
    warnings: list[str]
