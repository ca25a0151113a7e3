"""Reads and writes the corpus format ``conll``: a token on each line, and an empty line after each reference.

The last column is the token's IOB2 tag. The one before it records spacing as CoNLL-U does, so that the text can be
restored.
"""

from collections.abc import Callable, Iterator
from itertools import groupby

from stylegen._base.output import FileLayout, PathLike
from stylegen._base.reference import Reference
from stylegen._corpus.formats.line_input import numbered_lines, skip, without_nulls
from stylegen._corpus.formats.tokens import TaggedToken, from_tokens, tagged_tokens, with_usual_spaces

_SPACING = {True: "_", False: "SpaceAfter=No"}
_NOT_TOKENS = ("-DOCSTART-", "# text = ", "# id = ", "# sent_id = ")


def read(path: PathLike, encoding: str | None) -> Iterator[Reference]:
    lines = (
        (number, line.split()) for number, line in numbered_lines(path, encoding) if not line.startswith(_NOT_TOKENS)
    )
    for has_columns, group in groupby(lines, key=lambda line: bool(line[1])):
        if not has_columns:
            continue
        numbers, columns = zip(*group, strict=True)
        widths = [len(row) for row in columns]
        if min(widths) < 2:
            skip(path, numbers[widths.index(1)], "a reference with a line that has no tag")
            continue
        tokens = [TaggedToken(row[0], row[-1], row[-2] != _SPACING[False]) for row in columns]
        spacing_known = not all(token.space_after for token in tokens)
        yield from_tokens(tokens if spacing_known else list(with_usual_spaces(tokens)))


def rows(reference: Reference, *features: Callable[[str], str]) -> str:
    """A reference's lines, with a further column for each feature of a token."""
    # With no space after the last token, the reader can tell that the spacing is recorded.
    tokens = tagged_tokens(Reference(without_nulls(reference.text).rstrip(), reference.spans))
    lines = (
        "\t".join([text, *(feature(text) for feature in features), _SPACING[spaced], tag]) + "\n"
        for text, tag, spaced in tokens
    )
    return "".join(lines) + "\n"


LAYOUT: FileLayout[Reference] = FileLayout(rows)
