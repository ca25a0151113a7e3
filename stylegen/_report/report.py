"""The object that ``stylegen.report`` returns: the counts, with a method for each format of output."""

from dataclasses import asdict
from typing import Any

from stylegen._report.html_page import as_html
from stylegen._report.result import Statistics
from stylegen._report.tables import as_csv, as_text


class Report(Statistics):
    """Publication counts, and the forms that they can be written in."""

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    def to_text(self, *, by: str = "year") -> str:
        """A table by year, author or journal, and the journals that have no category."""
        return as_text(self, by)

    def to_csv(self, *, by: str = "year") -> str:
        return as_csv(self, by)

    def to_html(self) -> str:
        """One page that needs no other file, with a chart and every table."""
        return as_html(self)
