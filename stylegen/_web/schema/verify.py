"""The requests and responses of the routes that verify references."""

from typing import Literal

from pydantic import BaseModel, Field

from stylegen._web.schema.sources import Pasted, Uploaded


class VerifyText(Pasted):
    pass


class VerifyFile(Uploaded):
    pass


class VerifiedDifference(BaseModel):
    field: str
    given: str
    found: str = Field(description="Empty if the given value is wrong and the right one is not known.")
    explanation: str


class VerifiedMatch(BaseModel):
    ids: list[str] = Field(description="The DOI, or else the source's id, of each version of the work.")
    kind: str
    fields: dict[str, str]
    source: str
    sure: bool = Field(description="Whether corrections are taken from it.")


class VerifiedChange(BaseModel):
    field: str
    before: str
    after: str


class VerifiedReference(BaseModel):
    """A row of `verify --format jsonl`."""

    text: str
    key: str
    verdict: Literal["confirmed", "differs", "not-found", "not-checked"]
    retracted: bool
    match: VerifiedMatch | None
    differences: list[VerifiedDifference]
    notes: list[str]
    searched: list[str] = Field(description="The catalogues and services that answered.")
    changes: list[VerifiedChange] = Field([], description="For a .bib file, what `fixed` changes in the entry.")


class VerifyAnswer(BaseModel):
    references: list[VerifiedReference]
    fixed: str | None = Field(description="For a .bib file, its corrected copy.")
    warnings: list[str]
