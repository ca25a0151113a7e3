"""Checks that the commands make on their arguments before they start any work."""

from pathlib import Path

from stylegen._base.errors import UsageError


def protect_inputs(output: Path | None, *inputs: Path | None) -> None:
    """Refuse an ``output`` that is the same file as one of the ``inputs``."""
    if output and output.is_file() and any(path and path.exists() and output.samefile(path) for path in inputs):
        raise UsageError(f"{output}: the output would replace its own input")


def named_settings(settings: list[str] | None) -> dict[str, str]:
    """The values of ``--option NAME=VALUE``, by name."""
    if not all("=" in setting for setting in settings or ()):
        raise UsageError("--option takes NAME=VALUE")
    return dict(setting.split("=", 1) for setting in settings or ())
