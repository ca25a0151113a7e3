"""Recognises the headings that begin and end a reference list, in many languages.

Every reader uses it. The document model is also trained with these patterns.
"""

from collections.abc import Sequence

from stylegen._base.patterns import lazy_pattern
from stylegen._read.line import TextLine
from stylegen._text.years import YEAR

_HEADING_PREFIX = r"[#*_ ]{0,9}(?:(?:\d{1,2}(?:\.\d{1,2}){0,2}|[IVX]{1,5}|[A-H])[.):]? )?[*_]{0,3}"
"""Markdown signs and a section number before a heading's words, as in "## 7. References"."""
_LIST_TITLES = (
    r"(?:(?:selected?|main|additional|supplementary|cited|list of|notes and) )?(?:references?|bibliography)"
    r"(?: (?:cited|list|and notes|and links|and further reading|& notes))?"
    r"|(?:works?|literature|sources) (?:cited|consulted)|cited (?:literature|works)|(?:primary |secondary )?sources"
    r"|(?:further|suggested) readings?|citations|(?:(?:selected|list of|recent|refereed|peer.reviewed) )?publications"
    r"|literatur(?:e|verzeichnis|liste|a)?|quellen(?:verzeichnis)?|bibliogra(?:ph|f)(?:ie|[ií]a|i)"
    r"|r[ée]f[ée]rences(?: bibliographiques)?|refer[eê]ncias(?: bibliogr[aá]ficas)?|riferimenti(?: bibliografici)?"
    r"|referenties|referenzen|literatuur|referenser|referencer|litteratur|lähteet|kaynak(?:ça|lar)|piśmiennictwo"
    r"|irodalom(?:jegyzék)?|daftar pustaka|βιβλιογραφία|библиография|литература|література"
    r"|список (?:використан\w+ )?(?:літератури|джерел)|перелік (?:джерел )?посилан(?:ь|ня)|бібліографія"
    r"|список (?:использованн\w+ )?(?:литературы|источников)"
    r"|(?:قائمة )?(?:المصادر و ?)?المراجع|(?:فهرست )?منابع(?: و مآخذ)?"
    r"|библиографический список|(?:использованная|цитированная) литература"
    r"|(?:literatura|bibliograf[ií]a|obras|trabalhos|fuentes) (?:citad|consultad)[ao]s?|ouvrages cités|opere citate"
    r"|(?:zitierte|verwendete|weiterführende) literatur|literatur(?:hinweise|angaben|nachweise?)|literatuurlijst"
    r"|(?:quellen- und )literaturverzeichnis|(?:použitá|seznam) literatur[ay]|källförteckning|litteraturliste"
    r"|参 ?考 ?文 ?献|參考文獻|[引参][用照]文献|文 ?献|主要参考文献|徵引書目|참고 ?문헌"
)
"""The words of a reference list's heading, in many languages: "Works cited", "Bibliografía", "参考文献"."""
_LIST_HEADING = lazy_pattern(
    rf"{_HEADING_PREFIX}[\[【]?(?i:{_LIST_TITLES}|r ?e ?f ?e ?r ?e ?n ?c ?e ?s)[\]】]?[*_:： ]{{0,5}}"
)
_BACK_MATTER_TITLES = (
    r"(?:appendix|appendices|annexe?|anhang|ap[eé]ndice)(?: [A-Z\d]{1,3}\b.{0,70}|[:.] .{0,70})?|index"
    r"|acknowledge?ments?|supplementa(?:ry|l) (?:materials?|information)|figure (?:legends|captions)|external links"
    r"|about the authors?|(?:author )?biograph(?:y|ies)|author contributions|authors?['’]s? address(?:es)?"
    r"|(?:change |version |revision )?history|affiliations?|abbreviations|glossary|funding"
)
"""The words of headings that may follow a reference list."""
_BACK_MATTER_HEADING = lazy_pattern(rf"{_HEADING_PREFIX}(?i:{_BACK_MATTER_TITLES})[*_: ]{{0,5}}")
_NOTES_HEADING = lazy_pattern(
    rf"{_HEADING_PREFIX}(?i:(?:end ?|foot ?)?not(?:es?|as|en|er)(?: (?:to|for) .{{1,50}})?|anmerkungen"
    r"|(?:end|fu(?:ß|ss))noten|przypisy|poznámky|примечания|[注註][释釋]?)[*_: ]{0,5}"
)
"""A heading such as "Notes", "Endnotes to chapter 2" or "Anmerkungen"."""
_CAPTION = lazy_pattern(
    r"(?i:(?:supplementary )?(?:fig(?:ure|ura|\.)?|tab(?:le|la|ela|elle|leau|\.)|abb(?:ildung|\.)|schaubild|gr[aá]fico"
    r"|quadro|cuadro|scheme|algorithm|listing|box|рис\.|таблица|[图表図])) ?[A-Z]?[\dIVX]+"
)
"""The start of a caption, such as "Fig. 3" or "Table S1"."""
HEADINGS = {"list": _LIST_HEADING, "notes": _NOTES_HEADING, "later": _BACK_MATTER_HEADING, "caption": _CAPTION}
"""The patterns that a new document model is trained with. A stored model keeps its own copy of them."""
_PUBLICATION_SUBHEADING = lazy_pattern(
    rf"{_HEADING_PREFIX}(?=[A-Z])(?i:(?:(?:selected|other|recent|invited|refereed|peer|reviewed|non|international|national"
    r"|edited|journal|conference|workshop|book|review|research|working|technical|in|and|&),?[ -])*+"
    r"(?:articles|papers|books|chapters|publications|proceedings|reports|theses|patents|preprints|presentations|talks"
    r"|posters|abstracts|reviews|monographs|manuscripts|volumes|journals|conferences),? ?)++[*_: ]{0,5}"
)
"""Any qualifiers and then one or more kinds of work, as in "Refereed journal articles"."""
_DIGIT_OR_PUNCTUATION = lazy_pattern(r"[\d.,:;()\[\]/，。：]")
_LONGEST_HEADING = 90


def is_list_heading(text: str) -> bool:
    """Whether the text is a heading such as "References" or "Literaturverzeichnis"."""
    if "," in text:  # no heading has one, and a single citation is spared the compiling of the pattern
        return False
    return len(text) < _LONGEST_HEADING and not text.islower() and bool(_LIST_HEADING.fullmatch(text))


def is_back_matter_heading(text: str) -> bool:
    """Whether the text is a heading that ends a reference list, such as "Appendix A" or "Acknowledgements"."""
    return len(text) < _LONGEST_HEADING and not text.islower() and bool(_BACK_MATTER_HEADING.fullmatch(text))


def is_publication_subheading(text: str) -> bool:
    """Whether it is a subheading of a publication list, such as "Books and book chapters"."""
    return len(text) < _LONGEST_HEADING and bool(_PUBLICATION_SUBHEADING.fullmatch(text))


def resembles_references(lines: Sequence[TextLine]) -> bool:
    """Whether the lines have dates or links and much punctuation, and are neither prose nor program code."""
    text = " ".join(line.text for line in lines)
    words = text.split()
    is_dated = len(YEAR.findall(text)) + text.count("://") > len(text) / 1000
    is_punctuated = len(_DIGIT_OR_PUNCTUATION.findall(text)) > len(text) / 20
    is_prose = sum(word.islower() and "/" not in word for word in words) > 0.7 * len(words)
    is_program = sum(map(text.count, "\\{}")) > len(text) / 50
    return is_dated and is_punctuated and not is_prose and not is_program
