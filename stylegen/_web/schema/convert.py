"""The requests and responses of the routes that convert a list or render a bibliography."""

from typing import Literal

from pydantic import BaseModel, Field

from stylegen._web.schema.references import LabelledExtent, Printed, Rendered
from stylegen._web.schema.sources import ListFormat, Pasted, StyleName, Text, Upload, Uploaded

_FORMAT_HELP = (
    "Gives a file in place of JSON. With `manuscript`, `copy` is the whole of it, `tracked` a Word file with tracked "
    "changes, and `keys` a ZIP of a copy that has pandoc's `[@key]` and its .bib."
)


class ConvertOptions(BaseModel):
    to: StyleName | None = None
    like: Text | None = Field(None, description="In place of `to`, an example list whose style is wanted.")
    sort: bool = Field(False, description="Put the list in the style's order.")
    abbreviate: bool = Field(True, description="Shorten the names of journals, if the style wants that.")
    manuscript: bool = Field(False, description="Convert the citations too, in a Word, Markdown or text manuscript.")
    format: ListFormat | Literal["copy", "tracked", "keys"] | None = Field(None, description=_FORMAT_HELP)


class ConvertText(ConvertOptions, Pasted):
    pass


class ConvertFile(ConvertOptions, Uploaded):
    pass


class Caution(BaseModel):
    """What was lost, is lacking or is in doubt."""

    code: str
    level: str = Field(description="`doubt` if a person must look, or `note`.")
    message: str
    field: str | None
    value: str | None
    start: int | None = Field(description="Its place in the new text, if it has one.")
    end: int | None


class Converted(Printed):
    """A row of `convert --format jsonl`."""

    spans: list[LabelledExtent]
    source: str
    doubt: str | None
    warnings: list[Caution]


class DifferingExample(BaseModel):
    number: int
    given: str
    printed: str


class Learnt(BaseModel):
    """A style that was learnt from `like`, as no known style fits it. The server does not keep it."""

    name: str
    csl: str = Field(description="The text of a CSL file.")
    examples: int
    reproduced: int = Field(description="How many of the examples it prints exactly.")
    differences: list[DifferingExample]
    kinds: dict[str, int] = Field(description="The number of examples of each kind of work.")
    guessed: list[str] = Field(description="The kinds of work that no example shows.")
    nearest: str = Field(description="The known style that supplied what the examples do not show.")
    report: str = Field(description="All this in sentences.")


class Citation(BaseModel):
    """A citation in a manuscript's text."""

    source: str
    text: str | None = Field(description="Its new form. Null if it was left as it was.")
    references: list[int] = Field(description="The places in the new list, from 1, of the works that it cites.")
    before: str
    after: str
    place: str
    warning: Caution | None


class ConvertAnswer(BaseModel):
    style: str = Field(description="`to`, or the style that `like` was found to have.")
    learnt: Learnt | None = None
    references: list[Converted]
    citations: list[Citation] = Field([], description="With `manuscript`, those that were converted or left.")
    unconverted_citations: int = Field(0, description="Without `manuscript`, how many the text has.")
    is_word_file: bool = False
    warnings: list[str]


class RenderOptions(BaseModel):
    styles: list[StyleName] = Field(min_length=1, max_length=50)


class RenderText(RenderOptions):
    bib: Text = Field(description="BibTeX, biblatex, RIS, MEDLINE, EndNote XML, CSL, or Crossref's or OpenAlex's JSON.")


class RenderFile(RenderOptions, Upload):
    pass


class RenderAnswer(BaseModel):
    references: list[Rendered]
    warnings: list[str]
