"""Collects the definitions of the LaTeX commands that a .bst style's output may use.

The .bst renderer needs them to turn that output into text. They come from the style's own preamble and from
``commands.txt``, which stands in for packages such as apacite.
"""

from functools import cache, lru_cache
from pathlib import Path

from stylegen._base.errors import StylegenError
from stylegen._base.patterns import lazy_pattern
from stylegen._text.latex.macros import Macro, read_macros
from stylegen._text.latex.search_path import find_in_tex

# A definition with any of these is more than a substitution, and cannot be expanded without TeX.
_TEX_PROGRAMMING = lazy_pattern(
    r"\\(?:if|else|fi\b|csname|def\b|let\b|catcode|begingroup|expandafter|fontdimen|spaceskip|hrule|[a-zA-Z]*@)"
)
_INPUT = lazy_pattern(r"\\input[ {]*(\w[\w-]*\.(?!sty)\w+)")
_COMMENT = lazy_pattern(r"(?<!\\)%.*\n?")
_NEVER_REDEFINED = ("url", "path", "href", "emph", "bibinfo", "bibfield")


@lru_cache(maxsize=512)
def definitions(preamble: str, folder: Path) -> dict[str, Macro]:
    r"""The commands that apply after this ``preamble``: the style's own simple ones, and ``commands.txt`` for the rest.

    A style may ``\input`` its words from files in its ``folder``. If it chooses between languages, the last file is the
    default, so the files are read last to first.
    """
    inputs = [_input_file(name, folder) for name in reversed(_INPUT.findall(preamble))]
    own = read_macros("\n".join([*inputs, preamble]))
    simple = {name: macro for name, macro in own.items() if not _TEX_PROGRAMMING.search(macro.body)}
    return _package_commands() | {name: macro for name, macro in simple.items() if name not in _NEVER_REDEFINED}


def read_tex(path: Path) -> str:
    """The text of a TeX or .bst file, which is UTF-8 or, if it is older, Latin-1."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise StylegenError(f"{path}: {error.strerror}") from error
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("latin-1").replace("\x85", " ")


@cache
def _package_commands() -> dict[str, Macro]:
    return read_macros(_COMMENT.sub("", read_tex(Path(__file__).with_name("commands.txt"))))


@cache
def _input_file(name: str, folder: Path) -> str:
    """The text of a file beside the style or on TeX's search path, without comments. Empty if there is no such file."""
    path = folder / name if (folder / name).is_file() else find_in_tex(name)
    return _COMMENT.sub("", read_tex(path)) if path else ""
