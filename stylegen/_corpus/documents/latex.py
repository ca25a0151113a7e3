"""Writes a generated document as LaTeX source, for pdflatex to typeset.

Each paragraph gets a colour that encodes its index, so that its lines can be recognised in the PDF.
"""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache
from itertools import groupby
from random import Random

from stylegen._corpus.documents.document import GeneratedDocument, GeneratedParagraph
from stylegen._corpus.documents.markup import LINE_BREAK, NOTE_CALL, RAISED, TAB, MarkedWord, parse_markup
from stylegen._text.latex.search_path import find_in_tex

_CLASSES_BY_COLUMNS: dict[int, tuple[str, ...]] = {
    1: ("{article}", "[12pt]{article}", "[11pt]{amsart}", "{llncs}", "[review]{elsarticle}", "[preprint]{revtex4-2}"),
    2: ("[twocolumn]{article}", "{IEEEtran}", "[conference]{IEEEtran}", "[5p]{elsarticle}", "[reprint]{revtex4-2}"),
}
_FONTS: tuple[str, ...] = (
    "",
    r"\usepackage[T1]{fontenc}\usepackage{lmodern}",
    r"\usepackage{mathptmx}",
    r"\usepackage{mathpazo}",
)
_T1_FONTS = tuple(rf"\usepackage[T1]{{fontenc}}\usepackage{{{font}}}" for font in ("lmodern", "mathptmx", "mathpazo"))
_COLOUR_COMMAND = r"\newcommand\own[1]{\color[RGB]{#1}}"
_NO_DATES = r"\pdfinfoomitdate=1 \pdftrailerid{}"  # so that a rerun gives the same bytes
_PAGE_NUMBER = "\ue000"  # a character for private use, which no text has
_LONGEST_UNBROKEN_WORD = 28
_LIST_CLOSING = r"\end{list}}"
_FLOAT_POSITIONS = {"float": "t", "plate": "p"}
_ESCAPES = {sign: f"\\{sign}" for sign in "#$%&_{}"} | {
    "\\": "/", "^": "", "~": "-", "<": "$<$", ">": "$>$", "|": "$|$", "[": "{[}", "]": "{]}", "„": ",,", "«": "``",
    "»": "''", "•": r"$\bullet$", "α": r"$\alpha$", "β": r"$\beta$", "∑": r"$\sum$", "≤": r"$\le$", "−": "$-$",
    _PAGE_NUMBER: r"\thepage{}",
}  # fmt: skip
_PRINTABLE = re.compile("[ -~äöüÄÖÜßéèêáàâíóôúçñãõÉ“”‘’–—§©]")
_IN_T1_FONTS = re.compile("[ -~\xa0À-ÖØ-öø-ÿĂ-ćČ-ďĘ-ěĞğİıĹĺĽľŁ-ńŇňŐ-ŕŘ-śŞ-ťŮ-űŸ-ž“”‘’„«»–—…§©¿¡]")
# An empty group keeps two commas, hyphens or angle brackets from becoming one sign.
_EXACT_ESCAPES = {sign: f"\\{sign}" for sign in "#$%&_{}"} | {sign: f"{sign}{{}}" for sign in ",-–<>‘’"} | {
    "\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}", "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}", '"': r"\textquotedbl{}", "[": "{[}", "]": "{]}",
}  # fmt: skip


def latex_source(document: GeneratedDocument, rng: Random, *, is_for_users: bool = False) -> str:
    """The source of a ``document``. One for users takes only what this TeX has, and fonts that have every letter."""
    design = document.design
    classes, fonts = _CLASSES_BY_COLUMNS[min(design.columns, 2)], _FONTS
    if is_for_users:
        classes, fonts = _installed(classes), _installed(_T1_FONTS) or (r"\usepackage[T1]{fontenc}",)
    document_class = rng.choice(classes)
    preamble = [rf"\documentclass{document_class}\usepackage{{color}}", rng.choice(fonts), _COLOUR_COMMAND]
    preamble.append(r"\interfootnotelinepenalty=10000 \providecommand\refname{}")
    extras = _running_head(document, document_class) + _line_numbers(design.line_number_step)
    if is_for_users:
        extras = (*_installed(extras), _NO_DATES)
    return "\n".join([*preamble, *extras, r"\begin{document}\sloppy", *_body(document), r"\end{document}"])


def in_black(source: str) -> str:
    """The same source, without the colours that would show a model the answer."""
    return source.replace(_COLOUR_COMMAND, r"\newcommand\own[1]{\color[RGB]{0,0,0}}", 1)


def can_print_exactly(text: str) -> bool:
    """Whether a labelled reference with this ``text`` comes out with every character as it is."""
    return all(map(_IN_T1_FONTS.match, text))


def _installed(options: Iterable[str]) -> tuple[str, ...]:
    """Those lines of a preamble whose classes and packages this TeX has."""
    return tuple(option for option in options if all(map(_has_file, _files_needed(option))))


def _files_needed(option: str) -> list[str]:
    if document_class := re.fullmatch(r"(?:\[.*\])?\{(.*)\}", option):
        return [f"{document_class[1]}.cls"]
    return [f"{package}.sty" for package in re.findall(r"\\usepackage(?:\[\w*\])?\{(\w+)\}", option)]


@cache
def _has_file(name: str) -> bool:
    return find_in_tex(name) is not None


def _running_head(document: GeneratedDocument, document_class: str) -> tuple[str, ...]:
    """The line that sets a running head, unless the class has its own."""
    if not document_class.endswith("{article}") or not any(document.heads):
        return ()
    head = _markup_to_latex(document.heads[1].replace("#", _PAGE_NUMBER)).replace(" & ", r"\hfill ")
    return (rf"\usepackage{{fancyhdr}}\pagestyle{{fancy}}\fancyhead{{}}\fancyhead[C]{{\small {head}}}",)


def _line_numbers(step: int) -> tuple[str, ...]:
    in_black = r"\renewcommand\linenumberfont{\normalfont\tiny\sffamily\color{black}}"
    return (rf"\usepackage[switch]{{lineno}}{in_black}\modulolinenumbers[{step}]\linenumbers",) if step else ()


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
    colour, text = _colour(index), _text_with_footnotes(document, index)
    marker = _markup_to_latex(paragraph.marker, is_exact=bool(paragraph.reference))
    opening = r"\clearpage" if paragraph.place == "page" and index else ""
    match paragraph.kind:
        case "heading" | "subheading":
            return rf"{opening}\{paragraph.kind.replace('heading', 'section')}*{{\protect{colour}{text}}}"
        case "reference":
            return rf"\item[{{{colour}{marker}}}]{{{colour}{text}}}"
        case "item":
            return rf"\begin{{itemize}}\item[{{{colour}{marker}}}]{{{colour}{text}}}\end{{itemize}}"
        case "title" | "front" | "equation" | "chart":
            size = r"\Large" if paragraph.kind == "title" else ""
            return rf"{opening}{{\centering{size}\leavevmode{colour}{text}\par}}"
        case "prose":
            return rf"\leavevmode{{{colour}{text}}}\par"
        case "table" | "code":
            return rf"{{\small\noindent{colour}{text}\par}}"
    return rf"\medskip{{\small\noindent{colour}{marker} {text}\par}}"


def _text_with_footnotes(document: GeneratedDocument, index: int) -> str:
    text = _text_of(document.paragraphs[index])
    for note in document.footnotes_of(index):
        note_text = _text_of(document.paragraphs[note]).replace(" & ", " ")
        text = text.replace(NOTE_CALL, rf"\protect\footnote{{{_colour(note)}{note_text}}}", 1)
    return text.replace(" & ", r"\hfill ")


def _text_of(paragraph: GeneratedParagraph) -> str:
    return _markup_to_latex(paragraph.text, is_exact=bool(paragraph.reference))


def _colour(index: int) -> str:
    """Red is 1, and green and blue hold the paragraph's index."""
    return rf"\own{{1,{index // 256},{index % 256}}}"


def _markup_to_latex(text: str, *, is_exact: bool = False) -> str:
    """Marked text as LaTeX, with ``&`` for a tab. ``is_exact`` needs T1 fonts, and replaces no letter by another."""
    separators = {LINE_BREAK: r"\newline ", TAB: " & ", "": " "}
    words = (separators[token.break_before] + _word(token, is_exact) for token in parse_markup(text))
    return "".join(words).removeprefix(" ")


def _word(token: MarkedWord, is_exact: bool) -> str:
    parts = []
    is_long_link = is_exact and len(token.text) > _LONGEST_UNBROKEN_WORD
    between_letters = r"\penalty900 " if is_long_link else ""
    for font, run in token.font_runs():
        letters = between_letters.join(map(_exact_letter if is_exact else _letter, run))
        parts.append({"i": rf"\textit{{{letters}}}", "^": rf"\textsuperscript{{{letters}}}"}.get(font, letters))
    word = "".join(parts).replace("/", r"/\allowbreak ")
    return rf"\textbf{{{word}}}" if token.bold else word


def _exact_letter(letter: str) -> str:
    return _EXACT_ESCAPES.get(letter, letter) if _IN_T1_FONTS.match(letter) else _letter(letter)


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
