"""What the command line needs to turn its FILE arguments into files to read, and to report on each file."""

from stylegen._pipelines.many_files import (
    ENDINGS,
    FileOutcome,
    Files,
    files_in,
    is_folder,
    looks_like_file_name,
    outcomes_as_json,
    shown_name,
)

__all__ = [
    "ENDINGS",
    "FileOutcome",
    "Files",
    "files_in",
    "is_folder",
    "looks_like_file_name",
    "outcomes_as_json",
    "shown_name",
]
