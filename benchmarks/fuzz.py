"""Feed a parser damaged input until it crashes, hangs or runs out of memory. Needs ``pip install atheris``.

    python benchmarks/fuzz.py bib|exports|latex|bst FOLDER [-max_total_time=120]

FOLDER keeps the inputs worth trying again, and any that failed. Further options are libFuzzer's.
Only StylegenError may be raised. A finding belongs in tests/test_damaged_input.py.
"""

import logging
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import atheris

TESTS = Path(__file__).parent.parent / "tests"

with atheris.instrument_imports(include=["stylegen"]):
    from stylegen import StylegenError
    from stylegen._bib.exports import endnote, json, medline, ris, yaml  # noqa: F401
    from stylegen._bib.reader import entries_of_texts, read_bib
    from stylegen._pipelines.list_writers import ListItem, ReferenceList, format_lists
    from stylegen._render.bst import interpreter, renderer
    from stylegen._render.registry import load_style
    from stylegen._text.latex.bbl import split_items, to_text
    from stylegen._text.latex.convert import to_latex, to_runs, to_unicode, unknown_commands
    from stylegen._text.latex.macros import read_macros
    from stylegen._text.tagged_text import labelled

STYLES = [load_style(name) for name in ("apa", "ieee", "alpha")]
RECORDS = (TESTS / "kinds_of_work.bib").read_text(encoding="utf-8").split("\n@")
ENTRIES = read_bib(TESTS / "kinds_of_work.bib")[::12]
BIB = r"""@preamble{"\newcommand{\s}[2][a]{#1 #2}"} @string{j = "Silt"}
@proceedings{p, title = j # {s}, date = {2001/2002}}
@inproceedings{a, crossref = {p}, author = {Lee AB and {\"O}z, TK and family=Dam, given=E}, month = {JUL 15},
  title = {\s{x} <i>Ulva</i> &amp; $\{$A$\}$}, note = {\url{http://a.org}, accessed 3 May 2020},
  journal = {arXiv:2101.00001}}"""
LATEX = r"""\def\a#1{#1\b} \bibitem[A]{a} \"{o}\v c $10^{-3}_i \frac{1}{2}\Bbb R$ {\em a\/} \url{a_b}
``a''--- \href{a}{b}
\urldef\u\url{a}\u \hskip 1em \MakeUppercase{a} \ifstrequal{a}{a}{b}{c} \ensuremath{x^2} \unskip \verb|a| % a"""
BST = r"""ENTRY {author title year} {n} {label} INTEGERS {i} STRINGS {s} MACRO {jan} {"Jan."}
FUNCTION {misc} { "\bibitem{" cite$ * "}" * write$ newline$ author num.names$ 'i :=
  { i #0 > } { author i "{f.~}{vv~}{ll}{, jj}, " format.name$ write$ i #1 - 'i := } while$
  title "t" change.case$ add.period$ write$ year empty$ 'skip$ { " " year #1 #4 substring$ * write$ } if$ newline$ }
FUNCTION {default.type} { misc title purify$ #3 text.prefix$ duplicate$ width$ int.to.chr$ * 'sort.key$ := }
READ SORT ITERATE {call.type$}"""


def bibliography(text: str) -> None:
    entries = entries_of_texts([("input", text)], "input")
    for style in STYLES:
        format_lists([ReferenceList(list(map(ListItem, style.render_list(entries, sort=True))))], "html")


def latex(text: str) -> None:
    assert "".join(run.text for run in to_runs(text)) == to_unicode(text)
    to_unicode(to_latex(text))
    unknown_commands(text)
    preamble, items = split_items(labelled(text, "title"))
    for item in items:
        to_text(item.body, read_macros(preamble))


def bst(text: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "input.bst")
        path.write_text(text, encoding="utf-8")
        renderer.BstRenderer(path).render_list(ENTRIES, sort=True)


TARGETS: dict[str, tuple[Callable[[str], None], Callable[[], list[str]]]] = {
    "bib": (bibliography, lambda: [BIB, *(f"@{record}" for record in RECORDS[1:])]),
    "exports": (bibliography, lambda: [path.read_text("utf-8") for path in sorted(TESTS.glob("data/exports/*"))]),
    "latex": (latex, lambda: [LATEX]),
    "bst": (bst, lambda: [BST]),
}


def main(target: str, folder: str, *options: str) -> None:
    parser, seeds = TARGETS[target]
    corpus = Path(folder, target)
    corpus.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds()):
        (corpus / f"seed{number}").write_text(seed, encoding="utf-8")
    # The seeds' own words get a mutation past the tokeniser far more often than bytes do.
    words = {word for seed in seeds() for word in seed.encode().split() if len(word) < 30}
    quoted = ("".join(f"\\x{byte:02x}" for byte in word) for word in sorted(words))
    Path(f"{corpus}.words").write_text("".join(f'"{word}\\x20"\n' for word in quoted))
    logging.disable()
    interpreter.SECONDS_FOR_AN_ENTRY = 0.05  # an endless loop is a style's own fault, and would use up the run

    def run(data: bytes) -> None:
        with suppress(StylegenError):
            parser(data.decode("utf-8", "replace"))

    limits = ["-max_total_time=120", "-timeout=10", "-rss_limit_mb=1000", f"-artifact_prefix={corpus}-"]
    atheris.Setup([sys.argv[0], str(corpus), f"-dict={corpus}.words", *limits, *options], run)
    atheris.Fuzz()


if __name__ == "__main__":
    if len(sys.argv) < 3 or sys.argv[1] not in TARGETS:
        sys.exit(__doc__)
    main(*sys.argv[1:])
