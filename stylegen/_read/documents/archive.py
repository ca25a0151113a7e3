"""Opens the documents that are zip archives (.docx, .odt and .epub), for the reader of office files.

Nothing is unpacked to disk, and the unpacked size is limited, since the file may be an upload.
"""

import io
import zipfile
from xml.etree.ElementTree import Element

from stylegen._base.errors import StylegenError
from stylegen._base.limits import LARGEST_DOCUMENT, MOST_TAGS, check_expansion, check_size
from stylegen._base.xml import parse_xml

_MODULE_OF_PART = {"word/document": "docx", "META-INF/container.xml": "epub"}
_ADVICE_FOR_PART = {
    "Index/Document.iwa": "an Apple Pages file; export it to Word or PDF",
    "Index.zip": "an Apple Pages file; export it to Word or PDF",
    "index.xml": "an Apple Pages file; export it to Word or PDF",
    "xl/": "a spreadsheet; save the column of references as text",
    "ppt/": "a presentation; export it to PDF",
}
_OPEN_DOCUMENT = b"application/vnd.oasis.opendocument."
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)  # Python unpacks the others with no bound on memory


class ZipDocument:
    """An open archive. Its files are called parts, as in the Office Open XML standard."""

    def __init__(self, data: bytes, name: str) -> None:
        self.name = name
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except Exception as error:  # zipfile fails in many ways
            raise StylegenError(f"{name}: a damaged zip archive, so not a Word file, an .odt or an .epub") from error
        check_size(f"{name}, unpacked", sum(member.file_size for member in self._zip.infolist()), LARGEST_DOCUMENT)
        self.parts = dict.fromkeys(self._zip.namelist())
        self._packed_size = len(data)
        self._bytes_read = self._tags_read = 0

    def reader_name(self) -> str:
        """Name the module that reads this kind of archive, or raise an error that says how to convert it."""
        media_type = self.read("mimetype") if "mimetype" in self.parts else b""
        if media_type.startswith(_OPEN_DOCUMENT + b"text"):
            return "odt"
        if module := self._look_up_parts(_MODULE_OF_PART):
            return module
        if media_type.startswith(_OPEN_DOCUMENT):
            raise StylegenError(f"{self.name}: a spreadsheet or a presentation; save its references as text")
        advice = (
            self._look_up_parts(_ADVICE_FOR_PART) or "a zip archive, not a Word file; unpack it, and give the folder"
        )
        raise StylegenError(f"{self.name}: {advice}")

    def _look_up_parts(self, by_part: dict[str, str]) -> str | None:
        """Return the value for the first key of ``by_part`` that begins the name of some part."""
        return next((by_part[start] for start in by_part if any(part.startswith(start) for part in self.parts)), None)

    def read(self, part: str) -> bytes:
        """Unpack a part. The limits apply to all the parts together, since a document may use one many times."""
        if part not in self.parts:
            raise StylegenError(f"{self.name}: damaged; it lacks its part {part}")
        member = self._zip.getinfo(part)
        self._bytes_read += member.file_size
        check_expansion(self.name, self._bytes_read, self._packed_size)
        check_size(f"{self.name}, unpacked", self._bytes_read, LARGEST_DOCUMENT)
        data = self._unpack(member)
        self._tags_read += data.count(b"<")
        if self._tags_read > MOST_TAGS:
            raise StylegenError(f"{self.name}: has more than {MOST_TAGS:,} XML tags; save its references on their own")
        return data

    def _unpack(self, member: zipfile.ZipInfo) -> bytes:
        try:
            if member.compress_type not in _METHODS:
                raise NotImplementedError("packed by a method that documents do not use")
            with self._zip.open(member) as stream:
                return stream.read(member.file_size)  # no more than it declares, which was checked
        except Exception as error:
            raise StylegenError(
                f"{self.name}: damaged or encrypted; cannot unpack {member.filename}: {error}"
            ) from error

    def xml(self, part: str) -> Element:
        return parse_xml(self.read(part), f"{self.name}, {part}")

    def optional_xml(self, part: str) -> Element:
        """Parse a part, or return an empty element if the archive lacks it."""
        return self.xml(part) if part in self.parts else Element("")
