"""The result of converting a whole manuscript, which ``convert`` returns and the command line and the server report."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from stylegen._base.errors import StylegenError, UsageError
from stylegen._base.output import PathLike, binary_output
from stylegen._convert.conversion import Conversion
from stylegen._convert.output import describe_warnings
from stylegen._convert.pandoc_markdown import MARKDOWN_ENDINGS, markdown_of_word_file, with_metadata
from stylegen._convert.warning import ConversionWarning

_MOST_EXAMPLES = 8
_NOT_TEXT = (".docx", ".docm", ".dotx", ".dotm", ".doc", ".odt", ".rtf", ".pdf", ".html", ".htm", ".jsonl", ".bib")


@dataclass(frozen=True)
class ConvertedCitation:
    """A citation in the text, before and after."""

    source: str
    text: str | None
    """The new form, with raised digits as Unicode's. None if it was left as it was."""
    references: tuple[int, ...]
    """The places in the new list, from 1, of the works that it cites."""
    before: str
    after: str
    """A few words on each side of it."""
    place: str
    """Such as "line 12" or "a footnote", where that can be said."""
    warning: ConversionWarning | None = None

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @property
    def where(self) -> str:
        """The citation, and words by which to find it."""
        return f"“{self.source}” ({self.place or f'after “{self.before[-30:].strip()}”'})"


@dataclass(frozen=True)
class ConvertedManuscript:
    """A copy of a manuscript, with its citations and its list in another style or as pandoc's keys."""

    content: bytes = field(repr=False)
    """A Word file, or text in UTF-8."""
    ending: str
    """What kind of file it is: ".docx" or a relative, ".md" or ".txt"."""
    references: list[Conversion]
    """In the new order. Each ``record.item`` is the work's place in the old list."""
    citations: list[ConvertedCitation]
    """In the order of the text, with those that were left."""
    warnings: tuple[str, ...] = ()
    """Those about the whole file."""
    bibliography: str | None = field(default=None, repr=False)
    """With keys, the works as BibTeX."""

    @property
    def is_word_file(self) -> bool:
        return self.ending not in (".md", ".txt")

    @property
    def text(self) -> str:
        """The content of a Markdown or text file."""
        if self.is_word_file:
            raise UsageError("a Word file has no text to give; use content, or save it")
        return self.content.decode()

    def save(self, path: PathLike) -> None:
        """Write the copy. With keys, the .bib goes beside it, and a Word file may be saved as Markdown, by pandoc."""
        path = Path(path)
        ending = path.suffix.lower()
        is_for_pandoc = self.bibliography is not None and ending in MARKDOWN_ENDINGS
        if not is_for_pandoc:
            self._check_name(path)
        content = self.content
        if self.bibliography is not None:
            bib = path.with_suffix(".bib")
            if bib.exists() and bib.read_bytes() != self.bibliography.encode():
                raise StylegenError(
                    f"{bib} exists, and may be a library of yours; remove it, or give the copy another name"
                )
            content = self.for_pandoc(bib.name, path if is_for_pandoc else None)
            with binary_output(bib) as stream:
                stream.write(self.bibliography.encode())
        with binary_output(path) as stream:
            stream.write(content)

    def _check_name(self, path: Path) -> None:
        ending = path.suffix.lower()
        if ending not in (self.ending, "") and (self.is_word_file or ending in _NOT_TEXT):
            raise UsageError(f"{path}: the copy is of the manuscript's own kind, so its name must end in {self.ending}")

    def for_pandoc(self, bib_name: str, markdown_path: Path | None = None) -> bytes:
        """The copy with keys, naming its .bib if it is text. A Word file becomes text if it has a ``markdown_path``."""
        if self.is_word_file and markdown_path is None:
            return self.content
        text = markdown_of_word_file(self.content, markdown_path) if self.is_word_file and markdown_path else self.text
        uncited = [one.record.key for one in self.references if any(each.code == "uncited" for each in one.warnings)]
        return with_metadata(text, bib_name, uncited).encode()

    def describe_warnings(self) -> Iterator[str]:
        """All that the user should know, as sentences: of the file, the references and the citations."""
        yield from self.warnings
        yield from describe_warnings(self.references)
        noted: dict[str, list[str]] = {}
        for citation in self.citations:
            if citation.warning and citation.warning.level == "note":
                noted.setdefault(citation.warning.message, []).append(
                    f"“{citation.before.rpartition(' ')[2].lstrip('(')}{citation.source}”"
                )
            elif citation.warning:
                outcome = "is left as it was" if citation.text is None else f"became “{citation.text}”"
                yield f"citation {citation.where} {outcome}: {citation.warning.message}"
        for message, examples in noted.items():
            more = f" and {len(examples) - _MOST_EXAMPLES} more" if len(examples) > _MOST_EXAMPLES else ""
            yield f"{message}: {', '.join(examples[:_MOST_EXAMPLES])}{more}"

    @property
    def summary(self) -> str:
        converted = sum(citation.text is not None for citation in self.citations)
        doubts = [one for one in self.citations if one.warning and one.warning.level == "doubt"]
        left = sum(citation.text is None for citation in doubts)
        return (
            f"citations: {converted} converted ({len(doubts) - left} to check), {left} left; "
            f"references: {len(self.references)} ({sum(bool(one.doubt) for one in self.references)} to check)"
        )
