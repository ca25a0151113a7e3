"""Lists the styles with their variants, aliases and a sample, for the ``styles`` command and the web page."""

from collections.abc import Iterator, Sequence
from random import Random
from typing import NamedTuple

from stylegen._base.errors import StylegenError, log
from stylegen._bib.entry import Entry
from stylegen._corpus.factory import style_names
from stylegen._corpus.house_styles.render import HOUSE, render_house
from stylegen._render.protocol import Renderer
from stylegen._render.registry import load_style
from stylegen._render.stored_renderer import StoredRenderer
from stylegen._render.stored_styles import stored_names
from stylegen._render.style_names import BUILT_IN, aliases_of, resolve_built_in
from stylegen._render.template_renderer import TemplateRenderer

_SAMPLE = Entry(
    "lawrence1999",
    "article",
    {
        "author": "Steve Lawrence and C. Lee Giles and Kurt Bollacker",
        "title": "Digital Libraries and Autonomous Citation Indexing",
        "journal": "Computer",
        "volume": "32",
        "number": "6",
        "pages": "67--71",
        "year": "1999",
    },
)


class StyleSample(NamedTuple):
    """A variant of a style with a sample. If the other variants are not listed, ``aliases`` has theirs too."""

    name: str
    known_as: str
    text: str
    aliases: Sequence[str] = ()


def style_samples(styles: Sequence[str], *, variants: bool) -> list[StyleSample]:
    """A sample of each of these styles and its variants; given none, of each built-in and each taught style."""
    names = style_names(",".join(styles)) if styles else [*BUILT_IN, *taught_names()]
    return [sample for name in names for sample in _samples(name, variants or bool(styles))]


def built_in_names() -> tuple[str, ...]:
    return BUILT_IN


def taught_names() -> list[str]:
    """The taught and learnt styles that can print. One whose files are damaged is left out, with a warning."""
    names = []
    for name in stored_names():
        try:
            load_style(name)
            names.append(name)
        except StylegenError as error:
            log.warning("%s", error)
    return [name for name in names if name not in BUILT_IN]


def csl_names() -> list[str]:
    """The names that may follow ``csl:``."""
    from stylegen._render.csl.files import styles_folder

    return sorted(path.stem for path in styles_folder().rglob("*.csl"))


def is_built_in(style: str) -> bool:
    """Whether this names a built-in style, by any of its names, and so loads no file and no plugin."""
    return resolve_built_in(style) is not None


def _samples(style: str, with_variants: bool) -> Iterator[StyleSample]:
    if style == HOUSE:
        yield StyleSample(style, "Invented house styles", render_house(_SAMPLE, 1, Random(0)).text)
        return
    renderer = load_style(style)
    first, *others = renderer.variants
    for variant in renderer.variants if with_variants else [first]:
        name = style if variant == first else f"{renderer.name}:{variant}"
        known_as = renderer.known_as(variant) if isinstance(renderer, TemplateRenderer) else _origin(renderer)
        aliases = _aliases(renderer.name, variant, () if with_variants else others) if is_built_in(style) else []
        yield StyleSample(name, known_as, renderer.render(_SAMPLE, 1, variant).text, aliases)


def _origin(renderer: Renderer) -> str:
    if not isinstance(renderer, StoredRenderer):
        return ""
    return "Learnt from examples" if renderer.rules else "Taught from a file"


def _aliases(style: str, variant: str, unlisted: Sequence[str]) -> list[str]:
    """The aliases of a variant, and then those of the ``unlisted`` ones, each with what it stands for."""
    targets = aliases_of(style)
    variants = {alias: load_style(target).variants[0] for alias, target in targets.items()}
    own = [alias for alias in targets if variants[alias] == variant]
    return own + [f"{alias} ({target})" for alias, target in targets.items() if variants[alias] in unlisted]
