"""Writing small PDFs, and reading any document, with asterisks for italics."""

import textwrap

from stylegen import read_references


def marked(source):
    texts = []
    for reference in read_references(source):
        text = reference.text
        for start, end in reversed(reference.italics):
            text = f"{text[:start]}*{text[start:end]}*{text[end:]}"
        texts.append(text)
    return texts


def write_pdf(path, pages):
    """Each page is a list of (x, y from the top, size, marked text)."""
    fonts = [
        f"<</Type/Font/Subtype/Type1/BaseFont/Times-{face}/Encoding/WinAnsiEncoding>>" for face in ("Roman", "Italic")
    ]
    kids = " ".join(f"{5 + 2 * number} 0 R" for number in range(len(pages)))
    objects = ["<</Type/Catalog/Pages 2 0 R>>", f"<</Type/Pages/Count {len(pages)}/Kids[{kids}]>>", *fonts]
    for rows in pages:
        content = ""
        for x, y, size, text in rows:
            runs = (
                f"/F{index % 2} {size} Tf <{run.encode('cp1252').hex()}> Tj"
                for index, run in enumerate(text.split("*"))
            )
            content += f"BT {x} {400 - y} Td {' '.join(runs)} ET\n"
        resources = "/Resources<</Font<</F0 3 0 R/F1 4 0 R>>>>"
        objects.append(f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 500 400]{resources}/Contents {len(objects) + 2} 0 R>>")
        objects.append(f"<</Length {len(content)}>>\nstream\n{content}endstream")
    body = "".join(f"{number} 0 obj\n{text}\nendobj\n" for number, text in enumerate(objects, 1))
    path.write_text(f"%PDF-1.4\n{body}trailer\n<</Root 1 0 R>>\n%%EOF\n")
    return path


def column(paragraphs, x, y, width, indent=12):
    rows = []
    for paragraph in paragraphs:
        in_italics = False
        for index, line in enumerate(textwrap.wrap(paragraph, width)):
            rows.append((x + indent * bool(index), y + 12 * len(rows), 10, "*" * in_italics + line))
            in_italics ^= line.count("*") % 2 == 1
    return rows
