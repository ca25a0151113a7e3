"""Writes a generated document's front matter and running text, with its notes, figures and tables.

``compose`` calls this. The strings passed to ``paper.add`` are a kind of paragraph and a rule of the grammar.
"""

from stylegen._corpus.documents.builder import DocumentBuilder
from stylegen._corpus.documents.document import GeneratedParagraph
from stylegen._corpus.documents.markup import LINE_BREAK, NOTE_CALL, PARAGRAPH, RAISED, TAB, with_italics

_CITATION_BRACKETS = str.maketrans("", "", "⟪⟫⟨⟩")


def front_matter(paper: DocumentBuilder) -> None:
    if paper.chance(0.12):  # a repository's cover sheet
        for kind, rule in (("title", "section"), ("front", "people"), ("apart", "cite_this"), ("apart", "licence")):
            paper.add(kind, rule, "wide")
    paper.add("title", "section", "page")
    title_notes(paper, 0.3)
    for rule, probability in (("people", 0.9), ("affiliations", 0.6), ("contact", 0.3), ("history", 0.2)):
        if paper.chance(probability):
            paper.add(paper.rng.choice(("front", "front", "matter")), rule, "wide")
    if paper.chance(0.5):
        paper.add("subheading", "abstract", "wide")
        paper.paragraphs.append(GeneratedParagraph("quote", _sentences(paper, 3, 7), place="wide"))
    for rule, probability in (("keywords", 0.4), ("cite_this", 0.2), ("licence", 0.12)):
        if paper.chance(probability):
            paper.add("matter", rule, "wide")
    if paper.chance(0.08):
        for _ in paper.times(5, 20):
            paper.add("table", "contents_line")
        paper.paragraphs.append(
            GeneratedParagraph("table", f"{paper.text('list_heading')} {paper.rng.choice(('', f'{TAB}88'))}")
        )


def title_notes(paper: DocumentBuilder, probability: float) -> None:
    """With this probability, give the latest paragraph footnotes that are marked *, † or a, b, as a title's are."""
    if paper.chance(probability) and paper.paragraphs[-1].kind != "note":
        signs = paper.rng.choice(("*†‡", "∗†‡", "abc", "123"))[: len(paper.times(1, 3))]
        caller = paper.paragraphs.pop()
        paper.paragraphs.append(caller._replace(text=caller.text + f"{NOTE_CALL} " * len(signs)))
        for sign in signs:
            text = paper.text("title_note").replace(PARAGRAPH, LINE_BREAK)
            paper.paragraphs.append(GeneratedParagraph("note", text, paper.rng.choice((RAISED, RAISED, "")) + sign))


def body(paper: DocumentBuilder, fewest: int, most: int) -> None:
    """Add between ``fewest`` and ``most`` sections of running text."""
    for _ in paper.times(fewest, most):
        paper.heading("section", numbered=True)
        for _ in paper.times(1, 7):
            prose(paper)
            if paper.chance(0.36):
                display(paper)


def _sentences(paper: DocumentBuilder, fewest: int, most: int, note_rate: float = 0) -> str:
    sentences = []
    for _ in paper.times(fewest, most):
        is_mathematical = paper.chance(paper.mathematics_rate)
        sentence = f"{paper.text('mathematics')}." if is_mathematical else paper.text("supplied_sentence")
        if paper.chance(paper.citing_rate):
            is_raised = paper.list_marker.startswith(RAISED)
            cited = f".{RAISED}{paper.rng.randint(1, 30)}" if is_raised else f" {paper.text(paper.citing_rule)}."
            sentence = sentence[:-1] + cited
        sentences.append(sentence + NOTE_CALL if paper.chance(note_rate) else sentence)
    return " ".join(sentences)


def prose(paper: DocumentBuilder) -> None:
    """Add a paragraph of running text. Its notes follow it as footnotes, or are kept for the end."""
    text, notes = _sentences(paper, 2, 12, paper.note_rate), []
    for _ in range(text.count(NOTE_CALL)):
        paper.note_number += 1
        notes.append(_note(paper))
        if paper.endnotes_due is not None:
            text = text.replace(NOTE_CALL, f"{RAISED}{paper.note_number}", 1)
            paper.endnotes_due.append(notes.pop()._replace(kind="endnote"))
    paper.paragraphs += [GeneratedParagraph("prose", text), *notes]


def _note(paper: DocumentBuilder) -> GeneratedParagraph:
    """The next note. Where references are labelled, it cites one such work or none."""
    marker = paper.note_marker.replace("#", str(paper.note_number))
    cites = paper.chance(paper.share_of_citing_notes)
    if cites and paper.labelled and paper.labelled.is_for_notes:
        reference = paper.labelled.for_note()
        lead = paper.text("lead") if paper.chance(0.4) else ""
        remark = paper.text("supplied_sentence") if paper.chance(0.25) else ""
        text = " ".join(filter(None, (lead, with_italics(reference), remark)))
        return GeneratedParagraph("note", text, marker, reference=reference)
    text = paper.text("citing_note" if cites and not paper.labelled else "comment_note")
    return GeneratedParagraph("note", text.translate(_CITATION_BRACKETS).replace(PARAGRAPH, LINE_BREAK), marker)


def display(paper: DocumentBuilder) -> None:
    """Add something that is set off from the running text, such as a list, a quotation or a figure."""
    match paper.rng.choice(("items", "quote", "equation", "code", "float", "float", "subheading")):
        case "items":
            _item_list(paper)
        case "quote":
            paper.paragraphs.append(GeneratedParagraph("quote", f"{_sentences(paper, 1, 4)} ({paper.text('cited')})"))
        case "equation":
            for _ in paper.times(1, 4):
                paper.add("equation", "equation")
        case "code":
            _code_listing(paper)
        case "float":
            figure_or_table(paper, paper.rng.choice(("", "", "float", "plate")))
        case _:
            paper.add("subheading", "section")


def _item_list(paper: DocumentBuilder) -> None:
    marker = paper.rng.choice(("•", "–", "#.", "(#)", "#)", "#"))
    for number in paper.times(2, 7):
        text = _sentences(paper, 1, 3) if paper.chance(0.3) else paper.text("item")
        paper.paragraphs.append(GeneratedParagraph("item", text, marker.replace("#", str(number + 1))))


def _code_listing(paper: DocumentBuilder) -> None:
    marker = paper.rng.choice(("", "", "#", "#:"))
    for number in paper.times(2, 30):
        paper.paragraphs.append(GeneratedParagraph("code", paper.text("code"), marker.replace("#", str(number + 1))))


def figure_or_table(paper: DocumentBuilder, place: str) -> None:
    if paper.chance(0.5):
        for _ in paper.times(0, 14):
            paper.add("chart", "axis", place)
        paper.add("caption", "figure_caption", place)
    else:
        paper.add("caption", "table_caption", place)
        cells, first = paper.times(1, 6), paper.rng.choice(("row_name", "row_name", "cited", "section"))
        between, rule = paper.rng.choice((f" {TAB}", f" {TAB}", " ")), paper.rng.choice(("Cells", "text_cell"))
        for _ in paper.times(3, 22):
            row = between.join([paper.text(first), *(paper.text(rule) for _ in cells)])
            paper.paragraphs.append(GeneratedParagraph("table", row, place=place))
            if rule == "text_cell" and paper.chance(0.4):  # a cell of several lines
                paper.add("chart", "text_cell", place)
    if paper.chance(0.4):
        paper.add("caption", "source_line", place)


def notes_at_end(paper: DocumentBuilder) -> None:
    """Print the endnotes that have been collected, if any. Later notes are footnotes."""
    if paper.endnotes_due:
        if paper.chance(0.9):
            paper.heading("notes_heading", new_page=0.2)
        paper.paragraphs += paper.endnotes_due
    paper.endnotes_due = None
