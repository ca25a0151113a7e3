"""The CSL styles in which the recipes print references, as reference managers do."""

import zlib

from stylegen._base.errors import StylegenError
from stylegen._render.csl.files import styles_folder
from stylegen._render.registry import load_style

_COMMON = """
    apa apa-6th-edition modern-language-association chicago-author-date chicago-author-date-17th-edition
    chicago-notes-bibliography harvard-cite-them-right elsevier-harvard elsevier-vancouver elsevier-with-titles ieee
    vancouver american-medical-association nature science cell plos biomed-central frontiers
    association-for-computing-machinery acm-sig-proceedings association-for-computational-linguistics
    american-chemical-society american-physics-society american-sociological-association
    springer-lecture-notes-in-computer-science springer-basic-author-date springer-vancouver
"""
COMMON_CSL_STYLES = tuple(f"csl:{name}" for name in _COMMON.split())
"""The styles of the big manuals and publishers."""
_ONE_SAMPLED_IN = 14


def sampled_csl_styles() -> tuple[str, ...]:
    """About 200 of the collection's styles. A style's name decides, so a newer collection gives much the same ones."""
    names = sorted(path.stem for path in styles_folder().glob("*.csl"))
    return tuple(filter(_is_usable, (f"csl:{name}" for name in names if _is_sampled(name))))


def _is_sampled(name: str) -> bool:
    return zlib.crc32(name.encode()) % _ONE_SAMPLED_IN == 0


def _is_usable(style: str) -> bool:
    try:
        load_style(style)
    except StylegenError:
        return False
    return True
