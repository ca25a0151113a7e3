"""What the command line needs to turn its FILE arguments into files to read, and to report on each file."""

from stylegen._pipelines.many_files import (
    ENDINGS,
    FileOutcome,
    Files,
    files_in,
    is_folder,
    outcomes_as_json,
    shown_name,
)
from stylegen._read.mistaken_sources import looks_like_file_name
from stylegen._text.dois import DOI_START

__all__ = [
    "DOI_START",
    "ENDINGS",
    "FileOutcome",
    "Files",
    "files_in",
    "is_folder",
    "looks_like_file_name",
    "outcomes_as_json",
    "shown_name",
]
