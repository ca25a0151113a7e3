"""List the terms that the installed pandoc words otherwise than citeproc-py's locales, for the CSL processor.

python benchmarks/earlier_terms.py
"""

import json
import subprocess
import tempfile
from pathlib import Path

from stylegen._render.csl.files import locales_folder
from stylegen._render.csl.locale import EARLIER_TERMS, CslLocale

# The terms that an entry's fields can call for.
NAMES = [
    "accessed", "and", "and others", "anonymous", "at", "available at", "by", "cited", "et-al", "from", "in",
    "internet", "no date", "online", "presented at", "retrieved", "open-quote", "close-quote", "open-inner-quote",
    "close-inner-quote", "page-range-delimiter", "chapter", "edition", "issue", "page", "number-of-pages", "volume",
    "version", "editor", "translator", "editortranslator", *(f"month-{month:02}" for month in range(1, 13)),
]  # fmt: skip
FORMS = {"editor": ("verb", "verb-short"), "translator": ("verb", "verb-short")}
TERMS = [(name, form) for name in NAMES for form in ("long", "short", *FORMS.get(name, ()))]
STYLE = """<style xmlns="http://purl.org/net/xbiblio/csl" version="1.0" class="in-text" default-locale="{}">
<citation><layout/></citation><bibliography><layout>{}</layout></bibliography></style>"""
DOCUMENT = "---\nnocite: '@*'\nreferences: [{id: a, title: a}]\n---\n"


def pandoc_terms(dialect):
    """The singular and the plural of each term."""
    layout = "".join(
        f'<text value="|"/><text term="{name}" form="{form}" plural="{plural}" prefix="X" suffix="X"/>'
        for name, form in TERMS
        for plural in ("false", "true")
    )
    with tempfile.TemporaryDirectory() as folder:
        style = Path(folder, "terms.csl")
        style.write_text(STYLE.format(dialect, layout))
        command = ["pandoc", "--citeproc", "--csl", style, "--to", "plain", "--wrap", "none"]
        printed = subprocess.run(command, input=DOCUMENT, capture_output=True, encoding="utf-8", check=True).stdout
    words = [word[1:-1] for word in printed.strip().split("|")[1:]]
    return dict(zip(TERMS, zip(words[::2], words[1::2], strict=True), strict=True))


def main():
    lines = []
    for dialect in sorted(path.stem.removeprefix("locales-") for path in locales_folder().glob("*.xml")):
        theirs, ours = pandoc_terms(dialect), CslLocale(dialect)
        if dialect.startswith("en") or theirs["and", "long"][0] != "and":  # or else pandoc lacks the language
            for (name, form), words in theirs.items():
                if all(words) and words != ours.term(name, form)[:2]:
                    lines.append(json.dumps([dialect, name, form, *words], ensure_ascii=False))
    EARLIER_TERMS.write_text("[\n" + ",\n".join(lines) + "\n]\n", encoding="utf-8")


if __name__ == "__main__":
    main()
