"""Makes a manuscript that cites by keys ready for pandoc or Quarto, when ``convert --keys`` saves it."""

import json
import re
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

from stylegen._base.errors import StylegenError, log
from stylegen._base.patterns import lazy_pattern
from stylegen._manuscripts.markdown_text import FRONT_MATTER

MARKDOWN_ENDINGS = (".md", ".markdown", ".qmd", ".rmd")
LIST_PLACE = "::: {#refs}\n:::"
"""Where pandoc is to put the list."""

_ESCAPED_CITATION = lazy_pattern(r"\\\[((?:(?!\\[][]).)*?(?<!\w)\\?@\w(?:(?!\\[][]).)*)\\\]")
_ESCAPED_KEY = lazy_pattern(r"(?<!\w)\\(@\w+)(?: \\\[((?:(?!\\[][]).)*)\\\])?")


def with_metadata(text: str, bib_name: str, uncited_keys: Sequence[str]) -> str:
    """Name the .bib in the front matter. The works that are never cited stay in the list, through ``nocite``."""
    values = {"bibliography": bib_name, "nocite": ", ".join(f"@{key}" for key in uncited_keys)}
    front = FRONT_MATTER.match(text)
    line_end = "\r\n" if "\r\n" in text else "\n"
    lines = ""
    for name, value in values.items():
        if value and front and re.search(rf"(?m)^{name}:", front[0]):
            log.warning("the front matter has a %s already; add %s to it", name, value)
        elif value:
            lines += f"{name}: {json.dumps(value, ensure_ascii=False)}{line_end}"
    if front:
        return text[: front.start("closing")] + lines + text[front.start("closing") :]
    return f"---{line_end}{lines}---{line_end * 2}" + text.removeprefix("\ufeff")


def markdown_of_word_file(data: bytes, path: Path) -> str:
    """The Markdown that is to be saved at ``path``. Its pictures go to a folder beside that."""
    if not shutil.which("pandoc"):
        raise StylegenError(
            f"{path}: making Markdown of a Word file needs pandoc; install it, or save the copy as .docx"
        )
    if not path.parent.is_dir():
        raise StylegenError(f"{path}: its folder does not exist")
    # Pipe tables and HTML ones do not depend on the widths of cells, which change when the escapes are removed.
    writer = "markdown-simple_tables-multiline_tables-grid_tables"
    command = [
        "pandoc",
        "--standalone",
        "-f",
        "docx",
        "-t",
        writer,
        "--wrap=none",
        f"--extract-media={path.stem}_files",
    ]
    done = subprocess.run(command, input=data, capture_output=True, cwd=path.parent, check=False)
    if done.returncode:
        raise StylegenError(f"pandoc cannot read the Word file: {done.stderr.decode(errors='replace').strip()}")
    # pandoc has escaped the citations, since in Word they are ordinary text.
    text = _ESCAPED_KEY.sub(lambda key: key[1] + (f" [{key[2]}]" if key[2] else ""), done.stdout.decode())
    return _ESCAPED_CITATION.sub(r"[\1]", text)
