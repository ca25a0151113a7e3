"""Writes the data card of a corpus with splits, for the ``render`` command.

It has Hugging Face's form: a README.md whose YAML head names each split's files, so that ``datasets`` and the Hub load
the folder as it is.
"""

import glob
import hashlib
import shlex
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from stylegen._base.errors import log
from stylegen._base.output import text_output
from stylegen._base.reference import LABELS

_HUB_NAME_OF_SPLIT = {"dev": "validation"}
_SIZE_CATEGORIES = {
    10**3: "n<1K", 10**4: "1K<n<10K", 10**5: "10K<n<100K", 10**6: "100K<n<1M", 10**7: "1M<n<10M",
    10**8: "10M<n<100M", 10**9: "100M<n<1B",
}  # fmt: skip
_SHARED_COLUMNS = """\
| `text` | the reference |
| `record` | the right answer: CSL-JSON with just what the text prints, slips included |
| `spans` | each field's `label`, `start` and `end`, in code points |
| `names`, `organisations` | the parts of each `person`'s name; the numbers of those that are not people |
| `italics` | the ranges that the style prints in italics |
| `style`, `variant` | the citation style and its edition; `house` is an invented style |
| `key`, `type`, `kind` | the entry that it was made from, its BibTeX type and its CSL type |
"""
_COLUMNS_OF_FORMAT = {
    "jsonl": _SHARED_COLUMNS,
    "parquet": _SHARED_COLUMNS
    + "| `tokens`, `tags`, `ner_tags` | tokens, and their IOB2 tags as text and as classes |\n",
    "chat": "| `messages` | an instruction, a reference, and as the answer its CSL-JSON, with just what it prints |\n",
}
_LIMITS = """\
## Limits

The references are generated, so measure a model on real ones too. Noise recombines and invents fields: a noisy
reference does not cite a real work. The labels come from the rendering, and no person has checked them. The terms of
the bibliographies above apply to the text.
"""


class SplitFiles(NamedTuple):
    """One split of a corpus: its file or its folder of shards, and how many entries and references it has."""

    path: Path
    entries: int
    references: int


def write_data_card(corpus: Path, description: Mapping[str, Any], splits: Mapping[str, SplitFiles]) -> None:
    """Write the card beside the ``splits``. ``corpus`` is what the user called the whole, as a file or a folder."""
    folder = next(iter(splits.values())).path.parent
    card = _front_matter(corpus, description["format"], splits) + _body(corpus, description, splits)
    path = folder / "README.md"
    if path.exists() and not _is_unedited_card(path, corpus):
        path = folder / f"{corpus.name}.README.md"
        log.warning("the folder has a README.md of its own, so the data card is %s", path)
    with text_output(path) as stream:
        stream.write(card + _signature(card, corpus))


def _signature(card: str, corpus: Path) -> str:
    """A last line by which a later run knows that it may replace the card."""
    digest = hashlib.sha256((corpus.name + card).encode(errors="replace")).hexdigest()[:16]
    return f"<!-- written by stylegen: {digest} -->\n"


def _is_unedited_card(path: Path, corpus: Path) -> bool:
    if not path.is_file():
        return False
    lines = path.read_text(encoding="utf-8", errors="replace").splitlines(keepends=True)
    return lines[-1:] == [_signature("".join(lines[:-1]), corpus)]


def _front_matter(corpus: Path, format: str, splits: Mapping[str, SplitFiles]) -> str:
    import yaml

    total = sum(split.references for split in splits.values())
    metadata: dict[str, Any] = {
        "pretty_name": corpus.stem,
        "annotations_creators": ["machine-generated"],
        "task_categories": ["text-generation"] if format == "chat" else ["token-classification", "text-generation"],
        "tags": ["citation-parsing", "csl-json", "synthetic", "stylegen"],
        "size_categories": [next((name for limit, name in _SIZE_CATEGORIES.items() if total < limit), "1B<n<10B")],
    }
    if format in _COLUMNS_OF_FORMAT:  # ``datasets`` loads no other
        files = [
            {"split": _HUB_NAME_OF_SPLIT.get(name, name), "path": _file_pattern(split.path)}
            for name, split in splits.items()
            if split.references
        ]
        metadata["configs"] = [{"config_name": "default", "data_files": files}]
    return f"---\n{yaml.safe_dump(metadata, sort_keys=False, allow_unicode=True)}---\n"


def _file_pattern(path: Path) -> str:
    return glob.escape(path.name) + ("/part-*" if path.is_dir() else "")


def _body(corpus: Path, description: Mapping[str, Any], splits: Mapping[str, SplitFiles]) -> str:
    format = description["format"]
    sizes = "".join(
        f"| {name} | `{split.path.name}` | {split.entries:,} | {split.references:,} |\n"
        for name, split in splits.items()
    )
    sections = [
        f"\n# {corpus.stem}\n\nBibliographic references with their fields, in stylegen's `{format}` format. Works were "
        "divided among the splits\nbefore anything was rendered, so no split borrows from another.\n",
        f"| split | files | entries | references |\n| --- | --- | --- | --- |\n{sizes}",
    ]
    if format in _COLUMNS_OF_FORMAT:
        sections.append(f"## Columns\n\n| column | holds |\n| --- | --- |\n{_COLUMNS_OF_FORMAT[format]}")
    if format != "chat":
        sections.append(f"Labels: `{' '.join(LABELS)}`\n")
    return "\n".join([*sections, _provenance(description), _LIMITS])


def _provenance(description: Mapping[str, Any]) -> str:
    """The options and the input files. Files have only their names, since a card is made to be published."""
    options = ["--styles", ",".join(Path(style).name for style in description["styles"])]
    for name in ("count", "noise", "seed", "splits", "format"):
        if description[name] is not None:
            options += [f"--{name}", str(description[name])]
    options.append("--variants" if description["variants"] else "--no-variants")
    inputs = "".join(f"| `{Path(one['path']).name}` | {one['sha256'] or ''} |\n" for one in description["inputs"])
    return (
        f"## How it was made\n\nBy `render` of stylegen {description['version']}, with these options and inputs:\n\n"
        f"```\n{shlex.join(options)}\n```\n\n| input | SHA-256 |\n| --- | --- |\n{inputs}"
    )
