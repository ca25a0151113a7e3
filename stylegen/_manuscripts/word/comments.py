"""Adds comments to a Word file, for the editor, which puts their anchors into the text."""

from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._manuscripts.word.package import Element, WordPackage, attribute, new_element
from stylegen._manuscripts.word.tracking import AUTHOR

_NOT_IN_XML = lazy_pattern("[\0-\x1f\ud800-\udfff\ufffe\uffff]")


class CommentAnchors(NamedTuple):
    """The elements that tie a comment to a stretch of text."""

    start: Element
    end: Element
    reference: Element
    """The run that follows ``end``."""


def add_comment(package: WordPackage, text: str, date: str) -> CommentAnchors:
    comments = package.related_part("comments")
    taken = {attribute(comment, "id") for comment in comments.iterchildren("{*}comment")}
    number = package.new_id()
    while number in taken:
        number = package.new_id()
    words = new_element(comments, "t")
    words.text = _NOT_IN_XML.sub(" ", text)
    comment = new_element(comments, "comment", id=number, author=AUTHOR, date=date)
    comment.append(_inside("p", _inside("r", words)))
    comments.append(comment)
    names = ("commentRangeStart", "commentRangeEnd", "commentReference")
    start, end, reference = (new_element(comments, name, id=number) for name in names)
    return CommentAnchors(start, end, _inside("r", reference))


def _inside(name: str, content: Element) -> Element:
    parent = new_element(content, name)
    parent.append(content)
    return parent
