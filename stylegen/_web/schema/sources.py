"""The parts that the routes' requests share: a pasted text or an uploaded file, and the name of a style."""

from collections.abc import Iterable, Iterator
from typing import Annotated, Literal, Self

from fastapi import UploadFile
from pydantic import AfterValidator, BaseModel, Field, model_validator

from stylegen import Reference, read_references
from stylegen._base.errors import UsageError
from stylegen._commands.check import Manuscript, read_manuscript, read_uploaded_manuscript
from stylegen._commands.serve import references_in
from stylegen._commands.styles import built_in_names, is_built_in, is_stored
from stylegen._web.italics import with_italics
from stylegen._web.schema.references import Extent, check_extents, whole_characters

# A path would let a caller read or run files on the server. So a dot stands only in a number, as in gost:7.1.
_NAME = r"^(?:[\w:-]|\.[0-9]){1,120}$"


def _known_style(style: str) -> str:
    """Accept only built-in, taught and CSL styles. Any other name would load whichever pybtex plugin has that name."""
    if not is_built_in(style) and not is_stored(style) and not style.startswith("csl:"):
        raise UsageError(f"unknown style {style!r}; choose csl:NAME or one of {', '.join(built_in_names())}")
    return style


StyleName = Annotated[
    str,
    Field(description="A built-in or taught name, an alias, name:variant or csl:NAME.", pattern=_NAME),
    AfterValidator(_known_style),
]
Text = Annotated[str, AfterValidator(whole_characters)]
Split = Literal["auto", "lines"]
ListFormat = Literal["text", "markdown", "html", "docx"]


class Pasted(BaseModel):
    text: Text = Field(description="A reference list in any layout, or a whole manuscript.")
    italics: list[Extent] = Field([], description="The parts of `text` that are italic.")
    split: Split = "auto"

    @model_validator(mode="after")
    def _check_extents(self) -> Self:
        check_extents(self.italics, self.text)
        return self

    def references(self) -> Iterable[Reference]:
        return self._with_italics(read_references(self.text, split=self.split))

    def read_manuscript(self) -> Manuscript:
        document = read_manuscript(self.text, self.split)
        return document._replace(references=list(self._with_italics(document.references)))

    def _with_italics(self, references: Iterable[Reference]) -> Iterable[Reference]:
        runs = [(run.start, run.end) for run in self.italics]
        return with_italics(references, self.text, runs) if runs else references


class Upload(BaseModel):
    file: UploadFile
    encoding: str | None = Field(None, description="That of a text file, where it cannot be told.")

    @property
    def name(self) -> str:
        return self.file.filename or "the file"

    def content(self) -> bytes:
        self.file.file.seek(0)
        return self.file.file.read()


class Uploaded(Upload):
    split: Split = "auto"

    def references(self) -> Iterator[Reference]:
        return references_in(self.content(), self.name, self.split, self.encoding)

    def read_manuscript(self) -> Manuscript:
        return read_uploaded_manuscript(self.content(), self.name, self.split, self.encoding)
