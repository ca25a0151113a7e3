"""Checks on a command's arguments, made before any work."""

from pathlib import Path

from stylegen._base.errors import UsageError


def protect_inputs(output: Path | None, *inputs: Path | None) -> None:
    if output and output.is_file() and any(path and path.exists() and output.samefile(path) for path in inputs):
        raise UsageError(f"{output}: the output would replace its own input")


def named_settings(settings: list[str] | None) -> dict[str, str]:
    if not all("=" in setting for setting in settings or ()):
        raise UsageError("--option takes NAME=VALUE")
    return dict(setting.split("=", 1) for setting in settings or ())
