"""Accepts or rejects a Word file's tracked changes, as the standard describes, without the package's own code."""

import zipfile

from lxml import etree


def paragraphs_after(path, decision):
    """The text of each paragraph once every change is "accepted" or "rejected". Italics are between asterisks."""
    with zipfile.ZipFile(path) as archive:
        root = etree.fromstring(archive.read("word/document.xml"))
    gone = "{*}del" if decision == "accepted" else "{*}ins"
    paragraphs = [""]
    for paragraph in root.iter("{*}p"):
        runs = (run for run in paragraph.iter("{*}r") if next(run.iterancestors(gone), None) is None)
        paragraphs[-1] += "".join(_marked(run, decision) for run in runs)
        if paragraph.find(f"{{*}}pPr/{{*}}rPr/{gone}") is None:
            paragraphs.append("")
    return [text.replace("**", "") for text in paragraphs[:-1]]


def _marked(run, decision):
    text = "".join(
        "\f" if part.tag.endswith("}br") else part.text or "" for part in run.iter("{*}t", "{*}delText", "{*}br")
    )
    earlier = run.find("{*}rPr/{*}rPrChange") if decision == "rejected" else None
    italic = (run if earlier is None else earlier).find("{*}rPr/{*}i")
    return f"*{text}*" if text and italic is not None and "0" not in italic.attrib.values() else text
