"""Writes a generated document as LaTeX source, for pdflatex to typeset.

Each paragraph gets a colour that encodes its index, so that its lines can be recognised in the PDF.
"""

import re
import unicodedata
from collections.abc import Iterable
from itertools import groupby
from random import Random

from stylegen._corpus.documents.document import GeneratedDocument, GeneratedParagraph
from stylegen._corpus.documents.markup import LINE_BREAK, NOTE_CALL, RAISED, TAB, MarkedWord, parse_markup

_CLASSES_BY_COLUMNS = {
    1: ("{article}", "[12pt]{article}", "[11pt]{amsart}", "{llncs}", "[review]{elsarticle}", "[preprint]{revtex4-2}"),
    2: ("[twocolumn]{article}", "{IEEEtran}", "[conference]{IEEEtran}", "[5p]{elsarticle}", "[reprint]{revtex4-2}"),
}
_FONTS = ("", r"\usepackage[T1]{fontenc}\usepackage{lmodern}", r"\usepackage{mathptmx}", r"\usepackage{mathpazo}")
_LIST_CLOSING = r"\end{list}}"
_FLOAT_POSITIONS = {"float": "t", "plate": "p"}
_ESCAPES = {sign: f"\\{sign}" for sign in "#$%&_{}"} | {
    "\\": "/", "^": "", "~": "-", "<": "$<$", ">": "$>$", "|": "$|$", "[": "{[}", "]": "{]}", "„": ",,", "«": "``",
    "»": "''", "•": r"$\bullet$", "α": r"$\alpha$", "β": r"$\beta$", "∑": r"$\sum$", "≤": r"$\le$", "−": "$-$",
}  # fmt: skip
_PRINTABLE = re.compile("[ -~äöüÄÖÜßéèêáàâíóôúçñãõÉ“”‘’–—§©]")


def latex_source(document: GeneratedDocument, rng: Random) -> str:
    design = document.design
    document_class = rng.choice(_CLASSES_BY_COLUMNS[min(design.columns, 2)])
    preamble = [rf"\documentclass{document_class}\usepackage{{color}}", rng.choice(_FONTS)]
    preamble.append(r"\interfootnotelinepenalty=10000 \newcommand\own[1]{\color[RGB]{#1}}\providecommand\refname{}")
    if "article}" in document_class and any(document.heads) and "els" not in document_class:
        # The page number's # is hidden as a zero byte, which comes out of the conversion as a question mark.
        head = (
            _markup_to_latex(document.heads[1].replace("#", "\0")).replace("?", r"\thepage{}").replace("&", r"\hfill ")
        )
        preamble.append(rf"\usepackage{{fancyhdr}}\pagestyle{{fancy}}\fancyhead{{}}\fancyhead[C]{{\small {head}}}")
    if design.line_number_step:
        preamble.append(rf"\usepackage[switch]{{lineno}}\modulolinenumbers[{design.line_number_step}]\linenumbers")
    return "\n".join([*preamble, r"\begin{document}\sloppy", *_body(document), r"\end{document}"])


def _body(document: GeneratedDocument) -> list[str]:
    """The source of each paragraph, with a list environment round each run of references. A float may interrupt one."""
    parts = []
    indices = [index for index, paragraph in enumerate(document.paragraphs) if paragraph.kind != "note"]
    in_list = False
    for place, run in groupby(indices, lambda index: document.paragraphs[index].place):
        if place in _FLOAT_POSITIONS:
            parts += _figure(document, run, _FLOAT_POSITIONS[place])
            continue
        for index in run:
            paragraph = document.paragraphs[index]
            is_reference = paragraph.kind == "reference"
            if is_reference != in_list:
                parts.append(_list_opening(document, paragraph) if is_reference else _LIST_CLOSING)
                in_list = is_reference
            parts.append(_paragraph(document, index))
    return [*parts, _LIST_CLOSING] if in_list else parts


def _figure(document: GeneratedDocument, indices: Iterable[int], position: str) -> list[str]:
    """A float with a black box for its picture, and these paragraphs under it."""
    opening = rf"\begin{{figure}}[{position}]\rule{{5cm}}{{3cm}}\par"
    return [opening, *(_paragraph(document, index) for index in indices), r"\end{figure}"]


def _list_opening(document: GeneratedDocument, first: GeneratedParagraph) -> str:
    """Open a list as ``thebibliography`` does, but without its heading."""
    reference_format = document.design.formats["reference"]
    size = r"\footnotesize" if reference_format.size < 0.9 * document.design.formats["prose"].size else ""
    shape = r"\leftmargin=2.2em\labelwidth=1.7em\labelsep=.5em" if first.marker else r"\leftmargin=1em\itemindent=-1em"
    return rf"{{{size}\begin{{list}}{{}}{{{shape}\parsep=0pt\itemsep={reference_format.space_before:.1f}pt}}"


def _paragraph(document: GeneratedDocument, index: int) -> str:
    paragraph = document.paragraphs[index]
    colour, marker, text = _colour(index), _markup_to_latex(paragraph.marker), _text_with_footnotes(document, index)
    opening = r"\clearpage" if paragraph.place == "page" and index else ""
    match paragraph.kind:
        case "heading" | "subheading":
            return rf"{opening}\{paragraph.kind.replace('heading', 'section')}*{{\protect{colour}{text}}}"
        case "reference":
            return rf"\item[{{{marker}}}]{{{colour}{text}}}"
        case "item":
            return rf"\begin{{itemize}}\item[{{{marker}}}]{{{colour}{text}}}\end{{itemize}}"
        case "title" | "front" | "equation" | "chart":
            size = r"\Large" if paragraph.kind == "title" else ""
            return rf"{opening}{{\centering{size}\leavevmode{colour}{text}\par}}"
        case "prose":
            return rf"\leavevmode{{{colour}{text}}}\par"
        case "table" | "code":
            return rf"{{\small\noindent{colour}{text}\par}}"
    return rf"\medskip{{\small\noindent{colour}{marker} {text}\par}}"


def _text_with_footnotes(document: GeneratedDocument, index: int) -> str:
    text = _markup_to_latex(document.paragraphs[index].text)
    for note in document.footnotes_of(index):
        note_text = _markup_to_latex(document.paragraphs[note].text).replace(" & ", " ")
        text = text.replace(NOTE_CALL, rf"\protect\footnote{{{_colour(note)}{note_text}}}", 1)
    return text.replace(" & ", r"\hfill ")


def _colour(index: int) -> str:
    """Red is 1, and green and blue hold the paragraph's index."""
    return rf"\own{{1,{index // 256},{index % 256}}}"


def _markup_to_latex(text: str) -> str:
    """Marked text as LaTeX, with ``&`` for a tab."""
    separators = {LINE_BREAK: r"\newline ", TAB: " & ", "": " "}
    return "".join(separators[token.break_before] + _word(token) for token in parse_markup(text)).removeprefix(" ")


def _word(token: MarkedWord) -> str:
    parts = []
    for font, run in token.font_runs():
        letters = "".join(map(_letter, run))
        parts.append({"i": rf"\textit{{{letters}}}", "^": rf"\textsuperscript{{{letters}}}"}.get(font, letters))
    word = "".join(parts).replace("/", r"/\allowbreak ")
    return rf"\textbf{{{word}}}" if token.bold else word


def _letter(letter: str) -> str:
    """A character as pdflatex can print it. One that it cannot becomes its base letter, "x" or "?"."""
    if letter in _ESCAPES:
        return _ESCAPES[letter]
    if _PRINTABLE.match(letter) or letter in (NOTE_CALL, RAISED):
        return letter
    base = unicodedata.normalize("NFD", letter)[0]
    if base.isascii() and base.isalpha():
        return base
    return "x" if letter.isalpha() else "?"
