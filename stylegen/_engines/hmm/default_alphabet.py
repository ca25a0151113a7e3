"""Builds the alphabet for newly trained HMMs. A stored model has its own copy, so this one may change.

The engine calls it when it trains from scratch. Punctuation and shapes are listed here. Cue words, such as "Retrieved"
and "eds", come from the vocabulary and from what the styles are seen to print between their fields.
"""

from collections import Counter
from collections.abc import Iterable, Iterator

from stylegen._base.reference import Reference
from stylegen._engines.hmm.alphabet import TokenAlphabet
from stylegen._text.lexer import LEXER, span_indices
from stylegen._text.vocabulary import MONTHS, phrases

# Each kind's symbols. Names in angle brackets are shapes; the small words show a title's case.
_SYMBOLS = {
    "end": "<end>",
    "Word": "<Xx> <Xxx> <Xxxx> <Xxxxxx> <XxXx> <XXXX> <script> The Of And For On An To With From By At "
    "Proc Proceedings Journal Press University Jr",
    "word": "<x> <xx> <xxxx> <xxxxxx> <xX> the of for on a an to with from by at al st nd rd th s n d e "
    "http https www doi org dx",
    "XX": "<XX> <XXX>",
    "X": "<X> A",
    "month": "<Month> <Mon> <foreign-month> May Sept",
    "number": "<1> <2> <3> <4> <5> <0>",
    "year": "<year>",
    ".": ". 。",
    ",": ", ， 、",
    ":": ":",
    ";": ";",
    "(": "( [",
    ")": ") ]",
    "quote": "“ ” ‘ ’ \" ' <quote>",
    "dash": "- – — <dash>",
    "mark": "<mark> / ? ! + = _ < > * % #",
    "and": "and & AND et und",
    "in": "in In",
    "ed": "<ed>",
    "pp": "p <pp>",
    "vol": "<vol>",
}
# Rarer marks that are read as the symbol on the left.
_MARK_ALIASES = {
    "<quote>": "„ ‚ « » ‹ › ` ´ ‟ 《 》 「 」",
    "<dash>": "‐ ‑ ‒ ― − \u00ad",
    ":": "：",
    ";": "；",
    "(": "（",
    ")": "）",
}
# The vocabulary's words with these meanings, in any language, are read as the symbol on the left.
_CUE_ALIASES = {"<ed>": ("editor",), "<pp>": ("pages",), "<vol>": ("volume", "number")}
# A cue word gets a symbol of its own if some style prints it in this share of its references.
_LEAST_CUE_SHARE = 0.015
_MOST_LEARNT_CUES = 250


def alphabet_for(samples: Iterable[Reference]) -> TokenAlphabet:
    """The default alphabet, with a further symbol for each word that ``samples`` often have between their fields."""
    general = TokenAlphabet(LEXER, _SYMBOLS, _aliases())
    symbols = dict(_SYMBOLS)
    for word in _usual_cues(samples):
        symbol = general.symbol_of(word)
        if general.symbol_names[symbol] != word:
            symbols[general.kinds[general.symbol_kinds[symbol]]] += f" {word}"
    return TokenAlphabet(LEXER, symbols, _aliases())


def _aliases() -> dict[str, str]:
    """Tokens that are read as another symbol: "Hrsg" as ``<ed>``, or "«" as ``<quote>``."""
    aliases = {mark: name for name, marks in _MARK_ALIASES.items() for mark in marks.split()}
    for name, meanings in _CUE_ALIASES.items():
        for word in _single_words(phrases(*meanings)):
            aliases |= dict.fromkeys((word, word.title(), word.upper()), name)
    return aliases | _month_aliases()


def _month_aliases() -> dict[str, str]:
    # Other languages' months count only in lower case: with a capital they are too often people's names.
    foreign = (word for names in phrases("months") for word in _single_words(names.split()))
    aliases = {word: "<foreign-month>" for word in foreign if word.islower() and len(word) > 3}
    for month in MONTHS:
        aliases |= {month[:3]: "<Mon>", month: "<Month>"}
    return aliases


def _single_words(texts: Iterable[str]) -> Iterator[str]:
    """The texts that are one word, without a final full stop. Single letters are left out, being mostly initials."""
    words = (text.removesuffix(".") for text in texts)
    return (word for word in words if word.isalpha() and len(word) > 1)


def _usual_cues(samples: Iterable[Reference]) -> list[str]:
    """The cue words that deserve a symbol, commonest first."""
    sizes: Counter[str | None] = Counter()
    uses: Counter[tuple[str, str | None]] = Counter()
    for reference in samples:
        sizes[reference.style] += 1
        uses.update((word, reference.style) for word in _cues_of(reference))
    shares: dict[str, float] = {}
    for (word, style), count in uses.items():
        if count > 1:
            shares[word] = max(shares.get(word, 0), count / sizes[style])
    usual = sorted(
        (word for word in shares if shares[word] >= _LEAST_CUE_SHARE), key=lambda word: (-shares[word], word)
    )
    return usual[:_MOST_LEARNT_CUES]


def _cues_of(reference: Reference) -> set[str]:
    """The tokens of a reference that are outside its fields, except numbers."""
    tokens = LEXER.tokenize(reference.text)
    fields = [span for span in reference.spans if span.label != "genre"]  # a style words "PhD thesis" in its own way
    owners = span_indices(tokens, fields)
    return {token.text for token, owner in zip(tokens, owners, strict=True) if owner < 0 and not token.text.isdecimal()}
