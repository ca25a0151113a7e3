"""Opens the parts of a Word file as XML trees, and writes the file again with those that changed, for the editor.

It serves every kind that Word saves: with macros or without, and in the transitional or the strict namespaces.
"""

import io
import posixpath
import zipfile
from itertools import count
from typing import Any

from lxml import etree

from stylegen._base.errors import StylegenError
from stylegen._read.documents.archive import ZipDocument
from stylegen._read.documents.docx import main_part_of

Element = Any
"""An element of lxml, which has no type stubs."""

_CONTENT_TYPES = "[Content_Types].xml"
_STYLES = "word/styles.xml"
_RELATIONSHIPS = "http://schemas.openxmlformats.org/package/2006/relationships"
_TRANSITIONAL_RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/"
_STRICT_RELATION = "http://purl.oclc.org/ooxml/officeDocument/relationships/"
_ENDING_OF_TYPE = {
    b"document.macroEnabled.main": ".docm",
    b"template.macroEnabledTemplate.main": ".dotm",
    b"wordprocessingml.template.main": ".dotx",
}
_PART_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.{}+xml"


def ending_of(data: bytes) -> str:
    """The ending that a copy of this Word file must have. Word refuses a file whose ending belies its content."""
    archive = ZipDocument(data, "the Word file")
    types = archive.read(_CONTENT_TYPES) if _CONTENT_TYPES in archive.parts else b""
    return next((ending for sign, ending in _ENDING_OF_TYPE.items() if sign in types), ".docx")


def tag_of(element: Element) -> str:
    """Its name without the namespace. Empty for an XML comment."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def qualified(model: Element, name: str) -> str:
    """The ``name`` of a tag or an attribute, in the namespace of ``model``."""
    return f"{model.tag.partition('}')[0]}}}{name}"


def new_element(model: Element, name: str, **attributes: str) -> Element:
    """An element in the namespace of ``model``."""
    return model.makeelement(qualified(model, name), {qualified(model, key): attributes[key] for key in attributes})


def attribute(element: Element, name: str) -> str:
    return str(element.get(qualified(element, name), ""))


def child(parent: Element, name: str) -> Element:
    """The first child with this ``name``, or None."""
    return parent.find(qualified(parent, name))


def descendants(parent: Element, *names: str) -> list[Element]:
    return list(parent.iter(*(qualified(parent, name) for name in names)))


class WordPackage:
    def __init__(self, data: bytes) -> None:
        self._archive = ZipDocument(data, "the Word file")
        self._trees: dict[str, Element] = {}
        self._changed: set[str] = set()
        self._main_name = main_part_of(self._archive)
        self.document = self._part(self._main_name)
        notes = (name for name in ("word/footnotes.xml", "word/endnotes.xml") if name in self._archive.parts)
        self.notes = [self._part(name) for name in notes]
        """The roots of the footnotes and the endnotes."""
        ids = (attribute(element, "id") for root in self._trees.values() for element in root.iter("{*}*"))
        self._ids = count(1 + max((int(text) for text in ids if text.isdecimal()), default=0))

    def _part(self, name: str) -> Element:
        if name not in self._trees:
            parser = etree.XMLParser(resolve_entities=False, no_network=True, huge_tree=True)
            try:
                self._trees[name] = etree.fromstring(self._archive.read(name), parser)
            except etree.XMLSyntaxError as error:
                raise StylegenError(f"the Word file cannot be edited: its part {name} is damaged ({error})") from error
        return self._trees[name]

    def raised_styles(self) -> set[str]:
        """The ids of the styles that make text a superscript."""
        styles = descendants(self._part(_STYLES), "style") if _STYLES in self._archive.parts else []
        positions = ((style, position) for style in styles for position in descendants(style, "vertAlign"))
        return {attribute(style, "styleId") for style, one in positions if attribute(one, "val") == "superscript"}

    def new_id(self) -> str:
        """A number that no bookmark, comment or tracked change in the text has."""
        return str(next(self._ids))

    def note_change(self, element: Element) -> None:
        """Have the part that holds ``element`` written again."""
        root = element.getroottree().getroot()
        self._changed.update(name for name, tree in self._trees.items() if tree is root)

    def related_part(self, kind: str) -> Element:
        """The root of a part such as "comments", to be changed. It is added if the document has none."""
        folder, file = posixpath.split(self._main_name)
        relations = self._part_or_new(f"{folder}/_rels/{file}.rels", f"{{{_RELATIONSHIPS}}}Relationships", None)
        target = next((one.get("Target") for one in relations if one.get("Type", "").endswith(f"/{kind}")), None)
        name = posixpath.normpath(posixpath.join(folder, target or f"{kind}.xml")).lstrip("/")
        if target is None:
            self._register(name, kind, relations)
        root = self._part_or_new(name, qualified(self.document, kind), "w")
        self.note_change(root)
        return root

    def _part_or_new(self, name: str, tag: str, prefix: str | None) -> Element:
        if name not in self._archive.parts and name not in self._trees:
            self._trees[name] = etree.Element(tag, nsmap={prefix: etree.QName(tag).namespace})
        return self._part(name)

    def _register(self, name: str, kind: str, relations: Element) -> None:
        taken = {relation.get("Id") for relation in relations}
        free_id = next(text for number in count(1) if (text := f"rId{number}") not in taken)
        prefix = _STRICT_RELATION if "purl.oclc.org" in self.document.tag else _TRANSITIONAL_RELATION
        facts = {"Id": free_id, "Type": prefix + kind, "Target": posixpath.basename(name)}
        etree.SubElement(relations, qualified(relations, "Relationship"), facts)
        types = self._part(_CONTENT_TYPES)
        if all(override.get("PartName") != f"/{name}" for override in types):
            facts = {"PartName": f"/{name}", "ContentType": _PART_TYPE.format(kind)}
            etree.SubElement(types, qualified(types, "Override"), facts)
        self.note_change(relations)
        self.note_change(types)

    def to_bytes(self) -> bytes:
        """The file with its changed parts. The others are copied as they are."""
        stream = io.BytesIO()
        with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as copy:
            for name in dict.fromkeys([*self._archive.parts, *sorted(self._changed)]):
                member = zipfile.ZipInfo(name)  # with a fixed date, as Word's own have
                copy.writestr(member, self._content(name), zipfile.ZIP_DEFLATED)
        return stream.getvalue()

    def _content(self, name: str) -> bytes:
        if name in self._changed:
            return bytes(etree.tostring(self._trees[name], encoding="UTF-8", standalone=True))
        return self._archive.read(name)
