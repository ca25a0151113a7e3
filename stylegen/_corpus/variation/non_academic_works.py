"""Replaces an entry with an invented work of a kind that people cite but academic bibliographies seldom hold.

Each public function makes one kind, such as a web page, a film or a court case, from the grammar rules in
``non_academic_works.txt`` and ``maps_and_scores.txt``. ``style_profiles.py`` says how often ``vary`` picks each.
"""

from stylegen._corpus.variation.entry_draft import EntryDraft


def _invent_author(draft: EntryDraft, *, people: float, organisation: float) -> None:
    """The arguments are the probabilities of people and of an organisation. Otherwise there is no author."""
    draw = draft.rng.random()
    if draw < people:
        draft.invent_people("author", draft.rng.choice([1, 1, 1, 1, 1, 2, 2, 3]))
    elif draw < people + organisation:
        draft.invent_organisation("author")


def _invent_scholarly_title(draft: EntryDraft) -> None:
    draft.invent_title(rule="paper_title")
    donor = draft.donor("journal") if draft.language == "en" and draft.chance(0.7) else None
    if donor and "title" in donor.fields:
        draft.fields |= {name: donor.fields[name] for name in ("title", "year") if name in donor.fields}


def _invent_date(draft: EntryDraft, *, full: float, none: float = 0.0) -> None:
    """Add a month and day with the probability ``full``, or remove the year with the probability ``none``."""
    draw = draft.rng.random()
    if draw < full:
        draft.invent_day()
        draft.drop("day", probability=0.08)
    elif draw < full + none:
        draft.drop("year")


def _invent_link(draft: EntryDraft, probability: float = 0.95, rule: str = "url") -> None:
    if draft.chance(probability):
        draft.invent("url", rule)
        draft.invent("urldate", probability=draft.usage.access_date_share if "year" in draft.fields else 0.85)


def webpage(draft: EntryDraft) -> None:
    draft.become("webpage")
    _invent_author(draft, people=0.33, organisation=draft.usage.organisation_as_author_share)
    draft.invent_title(rule="official_page_title" if draft.fields.get("author", "").startswith("{") else "page_title")
    if draft.chance(0.75):
        draft.invent("website")
    draft.invent("publisher", "organisation", 0.15 if "website" in draft.fields else 0.5)
    _invent_date(draft, full=0.4, none=0.3)
    _invent_link(draft, 0.99)


def blog(draft: EntryDraft) -> None:
    draft.become("post-weblog")
    _invent_author(draft, people=0.85, organisation=0.08)
    draft.invent_title(rule="feature")
    draft.invent("website", "blog")
    _invent_date(draft, full=0.9)
    _invent_link(draft)


def post(draft: EntryDraft) -> None:
    """A post on social media."""
    draft.become("post")
    _invent_author(draft, people=0.6, organisation=0.4)
    draft.invent_title(rule="remark")
    draft.invent("website", "platform")
    _invent_date(draft, full=1)
    _invent_link(draft, rule="post_url")


def newspaper(draft: EntryDraft) -> None:
    draft.become("article-newspaper")
    _invent_author(draft, people=0.72, organisation=0)
    if "author" not in draft.fields and draft.language == "en" and draft.chance(0.15):
        draft.invent_organisation("author", "news_agency")
    draft.invent_title(rule="headline")
    draft.invent("journal", "newspaper")
    _invent_date(draft, full=1)
    _invent_link(draft, 0.65)
    if draft.usage.gives_newspaper_publisher:
        draft.invent("publisher", "organisation", 0.08)
    if "url" not in draft.fields:
        draft.invent("pages", "section_pages", 0.75)
        draft.invent("edition", "newspaper_edition", 0.05 if draft.language == "en" else 0)
        draft.invent("rubric", probability=0.4)
        draft.invent("address", "place", 0.06 if draft.language == "en" else 0.4)


def magazine(draft: EntryDraft) -> None:
    draft.become("article-magazine")
    _invent_author(draft, people=0.88, organisation=0)
    draft.invent_title(rule="headline")
    draft.invent("journal", "magazine")
    _invent_date(draft, full=0.95)
    draft.drop("day", probability=0.45)
    _invent_link(draft, 0.45)
    draft.invent("pages", "magazine_pages", 0.15 if "url" in draft.fields else 0.9)
    if draft.chance(0.35):
        draft.invent("volume")
        draft.invent("number", "magazine_issue")


def _invent_medium(draft: EntryDraft, rule: str) -> None:
    """Add a description such as "Data set", in house styles only. Built-in styles have their own words for it."""
    if draft.style == "house":
        draft.invent("type", rule, 0.5)


def dataset(draft: EntryDraft) -> None:
    draft.become("dataset")
    _invent_author(draft, people=0.6, organisation=0.4)
    draft.invent_title(rule="dataset_title")
    draft.invent("version", probability=0.5)
    draft.invent("publisher", "repository")
    _invent_medium(draft, "dataset_type")
    draft.invent("doi", "repository_doi", 0.65)
    _invent_link(draft, 0 if "doi" in draft.fields else 1)


def software(draft: EntryDraft) -> None:
    draft.become("software")
    _invent_author(draft, people=0.55, organisation=0.4)
    draft.invent("title", "software_title")
    draft.invent("version", probability=0.75)
    draft.invent("publisher", "maker", 0.6)
    _invent_medium(draft, "software_type")
    draft.invent("address", "place", 0.3 if "publisher" in draft.fields else 0)
    _invent_link(draft, 0.75)


def video(draft: EntryDraft) -> None:
    draft.become("motion_picture")
    _invent_author(draft, people=0.4, organisation=0.45)
    draft.invent_title(rule="feature")
    draft.invent("website", "video_site")
    _invent_date(draft, full=0.9)
    _invent_link(draft, rule="video_url")


def film(draft: EntryDraft) -> None:
    draft.become("motion_picture")
    draft.invent("year")
    _invent_author(draft, people=0.92, organisation=0)
    draft.invent_title(rule="work_of_art")
    draft.invent("publisher", "studio")
    _invent_medium(draft, "film_type")
    draft.invent("address", "country", 0.3)


def podcast(draft: EntryDraft) -> None:
    draft.become("broadcast")
    _invent_author(draft, people=0.85, organisation=0.05)
    draft.invent_title(rule="feature")
    draft.invent("booktitle", "show")
    _invent_medium(draft, "podcast_type")
    draft.invent("number", "episode", 0.45)
    draft.invent("publisher", "broadcaster", 0.7)
    _invent_date(draft, full=0.9)
    _invent_link(draft, 0.8)


def song(draft: EntryDraft) -> None:
    draft.become("song")
    _invent_author(draft, people=1, organisation=0)
    draft.invent_title(rule="work_of_art")
    draft.invent("booktitle", "work_of_art", 0.8)
    draft.invent("publisher", "record_label")


def preprint(draft: EntryDraft) -> None:
    draft.become("article")
    draft.invent("year", "preprint_year")
    draft.invent_people("author", draft.rng.randint(1, 6))
    _invent_scholarly_title(draft)
    if draft.chance(0.55):
        draft.invent("eprint")
        draft.fields["archiveprefix"] = "arXiv"
        draft.invent("primaryclass", probability=0 if "/" in draft.fields["eprint"] else 0.3)
    else:
        draft.invent("website", "preprint_server")
        draft.invent("doi", "preprint_doi", 0.85)
        _invent_date(draft, full=0.3)


def standard(draft: EntryDraft) -> None:
    draft.become("standard")
    draft.discipline = "engineering"
    is_for_internet = draft.chance(0.45)
    draft.invent_title(rule="protocol_title" if is_for_internet else "standard_title")
    if is_for_internet:
        _invent_author(draft, people=1, organisation=0)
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
            draft.invent_organisation("author", "standards_body")
    _invent_link(draft, 0.3)


def patent(draft: EntryDraft) -> None:
    draft.become("patent")
    draft.discipline = draft.rng.choice(["engineering", "computing"])
    _invent_author(draft, people=0.95, organisation=0.05)
    draft.invent_title(rule="invention")
    draft.invent("type", "patent_type")
    draft.invent("number", "patent_number")
    draft.invent("institution", "company", 0.45)
    _invent_date(draft, full=0.6)


def encyclopedia(draft: EntryDraft) -> None:
    is_dictionary = draft.chance(0.3)
    draft.become("entry-dictionary" if is_dictionary else "entry-encyclopedia")
    _invent_author(draft, people=0.05 if is_dictionary else 0.55, organisation=0)
    draft.invent_title(rule="headword")
    draft.invent("booktitle", "dictionary" if is_dictionary else "encyclopedia")
    draft.invent("edition", probability=0.25)
    if draft.chance(0.55):
        _invent_date(draft, full=0.3, none=0.35)
        _invent_link(draft, 1)
        return
    draft.invent("publisher")
    draft.invent("address", "place", 0.8)
    draft.invent("volume", "number", 0.4)
    draft.invent("pages", "magazine_pages", 0.6)
    if draft.chance(0.5):
        draft.invent_people("editor", draft.rng.randint(1, 2))


def talk(draft: EntryDraft) -> None:
    draft.become("speech")
    _invent_author(draft, people=1, organisation=0)
    _invent_scholarly_title(draft)
    draft.invent("type", "talk_type", 0.7)
    draft.invent("booktitle", "meeting")
    draft.invent("address", "venue", 0.9)
    _invent_date(draft, full=0.8)
    _invent_link(draft, 0.15)


def sheet_map(draft: EntryDraft) -> None:
    draft.become("map")
    _invent_author(draft, people=0.2, organisation=0.7)
    draft.invent_title(rule="map_title")
    _invent_medium(draft, "map_type")
    draft.invent("publisher", "organisation", 0.8)
    draft.invent("address", "place", 0.5)
    _invent_link(draft, 0.35)


def musical_score(draft: EntryDraft) -> None:
    draft.become("musical_score")
    draft.invent_people("author", 1)
    draft.invent_title(rule="score_title")
    _invent_medium(draft, "score_type")
    draft.invent("publisher")
    draft.invent("address", "place", 0.7)


def interview(draft: EntryDraft) -> None:
    draft.become("interview")
    draft.invent_people("author", 1)
    draft.invent("type", "interview_type")
    _invent_date(draft, full=1)


def communication(draft: EntryDraft) -> None:
    """A source that no reader can look up, and that has no title."""
    draft.become("document")
    draft.invent_people("author", draft.rng.choice([1, 1, 2]))
    draft.invent("note", "unprinted")
    _invent_date(draft, full=0.15, none=0.4)


def report(draft: EntryDraft) -> None:
    """A report such as ministries, agencies and charities publish. Half of them are cited as books."""
    draft.become("report")
    _invent_author(draft, people=0.2, organisation=0.8)
    draft.invent_title(rule="report_title")
    draft.invent("institution", "organisation")
    if draft.chance(0.5):
        draft.type = "book"
        draft.fields["publisher"] = draft.fields.pop("institution")
    else:
        draft.invent("number", "report_number", 0.5)
    draft.drop("kind")
    draft.invent("address", "place", 0.7)
    _invent_link(draft, 0.55)


def _draw_is_british(draft: EntryDraft) -> bool:
    """Whether a case or a statute is to be British, and not American."""
    return draft.chance(draft.usage.british_law_share)


def legal_case(draft: EntryDraft) -> None:
    draft.become("legal_case")
    draft.invent("year")
    country = "british" if _draw_is_british(draft) else "american"
    draft.invent("title", f"{country}_parties")
    draft.invent("journal", f"{country}_reporter")
    draft.invent("volume", f"{country}_volume")
    draft.invent("pages", "first_page")
    draft.invent("institution", f"{country}_court", 0.45)


def decree(draft: EntryDraft) -> None:
    """A law as Latin America cites it: the state is its author, and the gazette its journal."""
    draft.become("book")
    draft.invent_organisation("author", "state")
    draft.invent("title", "decree")
    draft.invent("address", "capital_city", 0.8)
    if draft.chance(0.6):
        draft.type = "article"
        draft.drop("kind")
        draft.invent("journal", "gazette")
        draft.invent_day()
    _invent_link(draft, 0.6)


def statute(draft: EntryDraft) -> None:
    draft.become("legislation")
    draft.invent("title", "act")
    if _draw_is_british(draft):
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
