"""Invent the kinds of work that people cite and academic bibliographies seldom hold. Their words are in kinds.txt."""

from stylegen._corpus.noise.draft import Draft


def _byline(draft: Draft, *, people: float, body: float) -> None:
    """The shares of works by people and by an organisation. The rest have no author."""
    draw = draft.rng.random()
    if draw < people:
        draft.invent_people("author", draft.rng.choice([1, 1, 1, 1, 1, 2, 2, 3]))
    elif draw < people + body:
        draft.invent_body("author")


def _title(draft: Draft, rule: str) -> None:
    """Other languages have one rule for all titles."""
    draft.invent("title", rule if draft.language == "en" else "title")


def _scholarly_title(draft: Draft) -> None:
    _title(draft, "science_title")
    if draft.language == "en" and draft.chance(0.7):
        draft.borrow("title")


def _date(draft: Draft, *, full: float, none: float = 0.0) -> None:
    draw = draft.rng.random()
    if draw < full:
        draft.invent_day()
        draft.drop("day", share=0.08)
    elif draw < full + none:
        draft.drop("year")


def _link(draft: Draft, share: float = 0.95, rule: str = "url") -> None:
    if draft.chance(share):
        draft.invent("url", rule)
        draft.invent("urldate", share=0.85 if draft.style == "wikipedia" or "year" not in draft.fields else 0.55)


def webpage(draft: Draft) -> None:
    draft.become("webpage")
    _byline(draft, people=0.33, body=0.1 if draft.style == "wikipedia" else 0.4)
    _title(draft, "page_title")
    if draft.chance(0.75):
        draft.invent("website")
    draft.invent("publisher", "organisation", 0.15 if "website" in draft.fields else 0.5)
    _date(draft, full=0.4, none=0.3)
    _link(draft, 0.99)


def blog(draft: Draft) -> None:
    draft.become("post-weblog")
    _byline(draft, people=0.85, body=0.08)
    _title(draft, "headline")
    draft.invent("website", "blog")
    _date(draft, full=0.9)
    _link(draft)


def post(draft: Draft) -> None:
    draft.become("post")
    _byline(draft, people=0.6, body=0.4)
    _title(draft, "remark")
    draft.invent("website", "platform")
    _date(draft, full=1)
    _link(draft, rule="post_url")


def newspaper(draft: Draft) -> None:
    draft.become("article-newspaper")
    _byline(draft, people=0.72, body=0.04)
    _title(draft, "headline")
    draft.invent("journal", "newspaper")
    _date(draft, full=1)
    _link(draft, 0.65)
    if draft.style in ("wikipedia", "house"):
        draft.invent("publisher", "organisation", 0.08)
    if "url" not in draft.fields:
        draft.invent("pages", "section_pages", 0.75)
        draft.invent("edition", "newspaper_edition", 0.05 * (draft.language == "en"))
        draft.invent("rubric", share=0.4)
        draft.invent("address", "place", 0.06 if draft.language == "en" else 0.4)


def magazine(draft: Draft) -> None:
    draft.become("article-magazine")
    _byline(draft, people=0.88, body=0.02)
    _title(draft, "headline")
    draft.invent("journal", "magazine")
    _date(draft, full=0.95)
    draft.drop("day", share=0.45)
    _link(draft, 0.45)
    draft.invent("pages", "magazine_pages", 0.15 if "url" in draft.fields else 0.9)
    if draft.chance(0.35):
        draft.invent("volume")
        draft.invent("number")


def _medium(draft: Draft, rule: str) -> None:
    """Built-in styles have their own words for it."""
    if draft.style == "house":
        draft.invent("type", rule, 0.5)


def dataset(draft: Draft) -> None:
    draft.become("dataset")
    _byline(draft, people=0.6, body=0.4)
    _title(draft, "dataset_title")
    draft.invent("version", share=0.5)
    draft.invent("publisher", "repository")
    _medium(draft, "dataset_type")
    draft.invent("doi", "repository_doi", 0.65)
    _link(draft, "doi" not in draft.fields)


def software(draft: Draft) -> None:
    draft.become("software")
    _byline(draft, people=0.55, body=0.4)
    draft.invent("title", "software_title")
    draft.invent("version", share=0.75)
    draft.invent("publisher", "maker", 0.6)
    _medium(draft, "software_type")
    draft.invent("address", "place", 0.3 * ("publisher" in draft.fields))
    _link(draft, 0.75)


def video(draft: Draft) -> None:
    draft.become("motion_picture")
    _byline(draft, people=0.4, body=0.45)
    _title(draft, "headline")
    draft.invent("website", "video_site")
    _date(draft, full=0.9)
    _link(draft, rule="video_url")


def film(draft: Draft) -> None:
    draft.become("motion_picture")
    draft.invent("year")
    _byline(draft, people=0.92, body=0)
    _title(draft, "work_of_art")
    draft.invent("publisher", "studio")
    _medium(draft, "film_type")
    draft.invent("address", "country", 0.3)


def podcast(draft: Draft) -> None:
    draft.become("broadcast")
    _byline(draft, people=0.85, body=0.05)
    _title(draft, "headline")
    draft.invent("booktitle", "show")
    _medium(draft, "podcast_type")
    draft.invent("number", "episode", 0.45)
    draft.invent("publisher", "broadcaster", 0.7)
    _date(draft, full=0.9)
    _link(draft, 0.8)


def song(draft: Draft) -> None:
    draft.become("song")
    _byline(draft, people=1, body=0)
    _title(draft, "work_of_art")
    draft.invent("booktitle", "work_of_art", 0.8)
    draft.invent("publisher", "record_label")


def preprint(draft: Draft) -> None:
    draft.become("article")
    draft.invent_people("author", draft.rng.randint(1, 6))
    _scholarly_title(draft)
    if draft.chance(0.55):
        draft.invent("eprint")
        draft.fields["archiveprefix"] = "arXiv"
        draft.invent("primaryclass", share=0.3 * ("/" not in draft.fields["eprint"]))
    else:
        draft.invent("website", "preprint_server")
        draft.invent("doi", "preprint_doi", 0.85)
        _date(draft, full=0.3)


def standard(draft: Draft) -> None:
    draft.become("standard")
    _title(draft, "standard_title")
    if draft.chance(0.45):
        _byline(draft, people=1, body=0)
        draft.invent("type", "internet_standard")
        draft.invent("number", "internet_standard_number")
        draft.invent("institution", "internet_body", 0.5)
        draft.invent_day()
        draft.drop("day")
    else:
        draft.invent("type", "standard_series")
        draft.invent("number", "standard_number")
        draft.invent("institution", "standards_body", 0.7)
        draft.invent("address", "place", 0.3)
        if draft.chance(0.7):
            draft.invent_body("author", "standards_body")
    _link(draft, 0.3)


def patent(draft: Draft) -> None:
    draft.become("patent")
    _byline(draft, people=0.95, body=0.05)
    _title(draft, "invention")
    draft.invent("type", "patent_type")
    draft.invent("number", "patent_number")
    draft.invent("institution", "company", 0.45)
    _date(draft, full=0.6)


def encyclopedia(draft: Draft) -> None:
    is_dictionary = draft.chance(0.3)
    draft.become("entry-dictionary" if is_dictionary else "entry-encyclopedia")
    _byline(draft, people=0.05 if is_dictionary else 0.55, body=0.1)
    _title(draft, "headword")
    draft.invent("booktitle", "dictionary" if is_dictionary else "encyclopedia")
    draft.invent("edition", share=0.25)
    if draft.chance(0.55):
        _date(draft, full=0.3, none=0.35)
        _link(draft, 1)
        return
    draft.invent("publisher")
    draft.invent("address", "place", 0.8)
    draft.invent("volume", "number", 0.4)
    draft.invent("pages", "magazine_pages", 0.6)
    if draft.chance(0.5):
        draft.invent_people("editor", draft.rng.randint(1, 2))


def talk(draft: Draft) -> None:
    draft.become("speech")
    _byline(draft, people=1, body=0)
    _scholarly_title(draft)
    draft.invent("type", "talk_type", 0.7)
    draft.invent("booktitle", "meeting")
    draft.invent("address", "venue", 0.9)
    _date(draft, full=0.8)
    _link(draft, 0.15)


def interview(draft: Draft) -> None:
    draft.become("document")
    draft.invent_people("author", 1)
    draft.invent("type", "interview_type")
    _date(draft, full=1)


def communication(draft: Draft) -> None:
    """A source that no reader can look up, and that has no title."""
    draft.become("document")
    draft.invent_people("author", draft.rng.choice([1, 1, 2]))
    draft.invent("note", "unprinted")
    _date(draft, full=0.15, none=0.4)


def report(draft: Draft) -> None:
    """What ministries, agencies and charities publish."""
    draft.become("report")
    _byline(draft, people=0.2, body=0.8)
    _title(draft, "report_title")
    draft.invent("institution", "organisation")
    if draft.chance(0.5):
        draft.type = "book"
        draft.fields["publisher"] = draft.fields.pop("institution")
    else:
        draft.invent("number", "report_number", 0.5)
    draft.drop("kind")
    draft.invent("address", "place", 0.7)
    _link(draft, 0.55)


def case(draft: Draft) -> None:
    draft.become("legal_case")
    draft.invent("year")
    country = "british" if draft.chance({"oscola": 0.9, "bluebook": 0.03}.get(draft.style, 0.3)) else "american"
    draft.invent("title", f"{country}_parties")
    draft.invent("journal", f"{country}_reporter")
    draft.invent("volume", f"{country}_volume")
    draft.invent("pages", "first_page")
    draft.invent("institution", f"{country}_court", 0.45)


def decree(draft: Draft) -> None:
    """A law as Latin America cites it: the state is its author, and the gazette its journal."""
    draft.become("book")
    draft.invent_body("author", "state")
    draft.invent("title", "decree")
    draft.invent("address", "capital_city", 0.8)
    if draft.chance(0.6):
        draft.type = "article"
        draft.drop("kind")
        draft.invent("journal", "gazette")
        draft.invent_day()
    _link(draft, 0.6)


def statute(draft: Draft) -> None:
    draft.become("legislation")
    draft.invent("title", "act")
    if draft.chance({"oscola": 0.9, "bluebook": 0.03}.get(draft.style, 0.3)):
        draft.invent("chapter", "act_section", 0.5)
    elif draft.chance(0.6):
        draft.invent("volume", "code_title")
        draft.invent("journal", "code")
        draft.invent("chapter", "act_section")
    else:
        draft.invent("number", "public_law")
        draft.invent("volume", "american_volume")
        draft.invent("pages", "first_page")
        draft.fields["journal"] = "Stat."
