"""The table of the kinds of work, with a row for each. ``columns.py`` explains the columns.

Other code asks it through this package. To add a kind, add a row: docs/contributing.md has the steps.
"""

from stylegen._text.kinds.columns import WorkKind

# Where a bibliography may have put the values that a kind keeps elsewhere.
_ON_A_SITE = {"website": ("journal", "booktitle", "organization", "publisher", "institution")}
_ON_A_PLATFORM = {"website": ("journal",), "publisher": ("organization", "institution")}
_IN_THE_PRESS = {"journal": ("website", "publisher", "organization")}
_IN_A_SHOW_OR_ALBUM = {"booktitle": ("journal", "series"), "publisher": ("organization",)}
_FROM_AN_AUTHORITY = {"institution": ("court", "organization", "publisher")}

# Which labels an engine may have given to the values that a kind keeps elsewhere.
_TO_TITLE = {"title": ("booktitle",)}
_TO_BOOKTITLE = {"booktitle": ("journal", "series")}
_TO_PUBLISHER = {"publisher": ("institution", "school")}
_TO_INSTITUTION = {"institution": ("school", "publisher")}
_AS_ARTICLE = {"journal": ("booktitle", "website", "series")} | _TO_TITLE
_AS_BOOK = _TO_PUBLISHER | _TO_TITLE | {"series": ("journal",)}
_AS_ENTRY = _TO_PUBLISHER | {"booktitle": ("journal", "series", "website")}
_AS_REPORT = _TO_INSTITUTION | _TO_TITLE | {"series": ("journal",)}
_AS_PAGE = _TO_TITLE | {"website": ("journal", "booktitle")}
_AS_RESOURCE = _TO_TITLE | {"publisher": ("journal", "booktitle", "institution")}
_AS_PART_OF_SHOW = {"booktitle": ("journal",)}

# If a genre has the cue words of two kinds, as "Patent report" has, the earlier row wins.
# fmt: off
ROWS = (
    WorkKind(
        "article-journal", "a journal article",
        bibtex="article", bibtex_written="article", csl="review review-book", crossref="journal-article",
        openalex="article review editorial letter erratum retraction book-review data-paper", jats="journal",
        ris="JOUR EJOUR JFULL ABST INPR", ris_written="JOUR", gb_codes="J",
        endnote=(("Journal Article", 17, "JOUR"), ("Electronic Article", 43, "EJOUR")),
        part_of="periodical", container_field="journal", moves_when_parsed=_AS_ARTICLE,
        required_fields="author title journal", usual_fields="volume pages", identifying_fields="pages",
        needs_year=True, may_be_preprint=True, search_group="article",
    ),
    WorkKind(
        "article-magazine", "a magazine article",
        bibtex_written="article", biblatex="magazine magazinearticle", biblatex_subtype_written="magazine",
        jats="periodical magazine", ris="MGZN", ris_written="MGZN", endnote=(("Magazine Article", 19, "MGZN"),),
        part_of="periodical", is_news=True,
        container_field="journal", moves_when_read=_IN_THE_PRESS, moves_when_parsed=_AS_ARTICLE,
        required_fields="title journal", usual_fields="month day pages",
        template="magazine", template_family="periodical", search_group="article", per_thousand=6,
    ),
    WorkKind(  # pages: such as A1; edition
        "article-newspaper", "a news item",
        bibtex_written="article", biblatex="newspaper newspaperarticle news", biblatex_subtype_written="newspaper",
        jats="newspaper", ris="NEWS", ris_written="NEWS", endnote=(("Newspaper Article", 23, "NEWS"),), gb_codes="N",
        part_of="periodical", is_news=True,
        container_field="journal", moves_when_read=_IN_THE_PRESS, moves_when_parsed=_AS_ARTICLE,
        required_fields="title journal month", usual_fields="day pages", identifying_fields="month day",
        template="newspaper", template_family="periodical", search_group="article", per_thousand=12,
    ),
    WorkKind(
        "book", "a book",
        bibtex="book inbook proceedings manual", bibtex_written="book", csl="classic",
        crossref="monograph edited-book reference-book", ris="BOOK EBOOK EDBOOK CLSWK SER", ris_written="BOOK",
        endnote=(("Book", 6, "BOOK"), ("Edited Book", 28, "EDBOOK"), ("Electronic Book", 44, "EBOOK")), gb_codes="M G",
        title="like a book's", container_field="series", moves_when_parsed=_AS_BOOK,
        required_fields="title publisher", usual_fields="address", identifying_fields="publisher", needs_year=True,
        yields_to_journal=True, search_group="book",
    ),
    WorkKind(
        "pamphlet", "a pamphlet",
        bibtex="booklet", bibtex_written="booklet", ris="PAMP", ris_written="PAMP", endnote=(("Pamphlet", 24, "PAMP"),),
        moves_when_parsed=_AS_BOOK,
    ),
    WorkKind(
        "chapter", "a chapter",
        bibtex="incollection", bibtex_written="incollection", crossref="book-chapter book-section book-part",
        jats="book-chapter", ris="CHAP ECHAP", ris_written="CHAP",
        endnote=(("Book Section", 5, "CHAP"), ("Electronic Book Section", 60, "ECHAP")),
        part_of="book", container_field="booktitle", moves_when_parsed=_TO_PUBLISHER | _TO_BOOKTITLE,
        required_fields="title booktitle publisher", usual_fields="editor pages address", needs_year=True,
        yields_to_journal=True, search_group="part",
    ),
    WorkKind(
        "entry-encyclopedia", "an encyclopedia entry",
        bibtex_written="incollection", biblatex="inreference encyclopediaarticle", biblatex_written="inreference",
        csl="entry", crossref="reference-entry", ris="ENCYC", ris_written="ENCYC",
        endnote=(("Encyclopedia", 53, "ENCYC"),),
        part_of="book", is_reference_entry=True, container_field="booktitle", moves_when_parsed=_AS_ENTRY,
        usual_fields="publisher pages address",
        template="encyclopedia", search_group="part", per_thousand=3,
    ),
    WorkKind(
        "entry-dictionary", "a dictionary entry",
        bibtex_written="incollection", biblatex_written="inreference", ris="DICT", ris_written="DICT",
        endnote=(("Dictionary", 52, "DICT"),),
        part_of="book", is_reference_entry=True, container_field="booktitle", moves_when_parsed=_AS_ENTRY,
        template="dictionary", template_family="encyclopedia",
    ),
    WorkKind(
        "paper-conference", "a conference paper",
        bibtex="inproceedings conference", bibtex_written="inproceedings", crossref="proceedings-article",
        openalex="conference-paper", jats="confproc conf-proc conference confpaper", ris="CONF CPAPER",
        ris_written="CPAPER", gb_codes="C",
        endnote=(("Conference Proceedings", 10, "CONF"), ("Conference Paper", 47, "CPAPER")),
        part_of="book", container_field="booktitle", address_is_venue=True,
        moves_when_parsed=_TO_BOOKTITLE | {"organization": ("institution", "school")},
        required_fields="title booktitle", usual_fields="pages publisher address", needs_year=True,
        search_group="part",
    ),
    WorkKind(
        "thesis", "a thesis",
        bibtex="phdthesis mastersthesis", bibtex_written="phdthesis", biblatex_written="thesis",
        crossref="dissertation", jats="dissertation", ris="THES", ris_written="THES",
        endnote=(("Thesis", 32, "THES"),), gb_codes="D",
        publisher_field="school", address_is_venue=True,
        moves_when_parsed={"school": ("institution", "publisher", "journal"), **_TO_TITLE, "website": ("journal",)},
        required_fields="title school", usual_fields="address", needs_year=True, search_group="thesis",
    ),
    WorkKind(
        "manuscript", "a manuscript",
        bibtex="unpublished", bibtex_written="unpublished", ris="UNPB UNPD MANSCPT", ris_written="MANSCPT",
        endnote=(("Unpublished Work", 34, "UNPB"), ("Manuscript", 36, "MANSCPT")),
        may_be_preprint=True,
    ),
    WorkKind(  # type and number are printed as one genre; institution: the holder
        "patent", "a patent",
        biblatex="patent", biblatex_written="patent", ris="PAT", ris_written="PAT", endnote=(("Patent", 25, "PAT"),),
        gb_codes="P",
        title="proper name", publisher_field="institution",
        moves_when_read={"institution": ("holder", "assignee", "organization")}, moves_when_parsed=_AS_REPORT,
        required_fields="number", usual_fields="month day", identifying_fields="number",
        genre_meaning="patent", says_its_kind="usually", template="patent",
    ),
    WorkKind(  # type and number, such as "RFC" and "8991", are printed as one genre
        "standard", "a standard",
        bibtex_written="techreport", biblatex="standard", biblatex_written="standard", jats="std", ris="STAND",
        ris_written="STAND", endnote=(("Standard", 58, "STAND"),), gb_codes="S",
        title="proper name", publisher_field="institution",
        moves_when_read=_FROM_AN_AUTHORITY, moves_when_parsed=_AS_REPORT,
        genre_meaning="standard", template="standard",
    ),
    WorkKind(  # version; publisher; website: the repository
        "dataset", "a data set",
        biblatex="dataset data", biblatex_written="dataset", jats="data database", ris="DATA DBASE AGGR",
        ris_written="DATA", endnote=(("Dataset", 59, "DATA"), ("Online Database", 45, "DBASE")), gb_codes="DB DS",
        title="proper name", moves_when_read=_ON_A_PLATFORM, moves_when_parsed=_AS_RESOURCE,
        usual_fields="doi", identifying_fields="doi",
        genre_meaning="dataset", site_meaning="data_site", supporting_meanings="dataset", says_its_kind="usually",
        template="dataset", template_family="resource", per_thousand=2,
    ),
    WorkKind(  # version; publisher; website: the repository
        "software", "software",
        biblatex="software softwareversion softwaremodule codefragment computerprogram", biblatex_written="software",
        ris="COMP", ris_written="COMP", endnote=(("Computer Program", 9, "COMP"),), gb_codes="CP",
        title="proper name", moves_when_read=_ON_A_PLATFORM, moves_when_parsed=_AS_RESOURCE, usual_fields="version",
        genre_meaning="software", site_meaning="code_site",
        template="software", template_family="resource", per_thousand=2,
    ),
    WorkKind(  # An episode of a podcast or a programme. booktitle: the show; number; publisher
        "broadcast", "an episode",
        biblatex="podcast podcastepisode tvepisode televisionbroadcast", biblatex_written="audio", ris_written="SOUND",
        is_recording=True,
        container_field="booktitle", moves_when_read=_IN_A_SHOW_OR_ALBUM, moves_when_parsed=_AS_PART_OF_SHOW,
        usual_fields="booktitle month day", identifying_fields="website",
        genre_meaning="broadcast", supporting_meanings="broadcast role", says_its_kind="usually",
        template="podcast", template_family="recording",
    ),
    WorkKind(  # booktitle: the album
        "song", "a song",
        biblatex="audio music song", biblatex_written="music", ris="SOUND", ris_written="SOUND",
        is_recording=True,
        container_field="booktitle", moves_when_read=_IN_A_SHOW_OR_ALBUM, moves_when_parsed=_AS_PART_OF_SHOW,
        needs_year=True, genre_meaning="song", says_its_kind="usually", template="song", template_family="recording",
    ),
    WorkKind(  # A film, or a video if it has a website. author: its director or uploader; publisher: the studio
        "motion_picture", "a film",
        biblatex="movie video film", biblatex_written="video", ris="MPCT VIDEO ADVS", ris_written="MPCT",
        endnote=(("Film or Broadcast", 21, "MPCT"), ("Audiovisual Material", 3, "ADVS")),
        is_recording=True, title="like a book's", moves_when_read=_ON_A_PLATFORM, moves_when_parsed=_AS_RESOURCE,
        usual_fields="author", needs_year=True,
        genre_meaning="film", site_meaning="video_site", says_its_kind="usually",
        template="film", template_family="recording", per_thousand=3,
    ),
    WorkKind(
        "webpage", "a web page",
        biblatex="online electronic www webpage website internet", biblatex_written="online", jats="web website",
        ris="ELEC WEB", ris_written="ELEC", endnote=(("Web Page", 12, "ELEC"),), gb_codes="EB",
        is_web_page=True, moves_when_read=_ON_A_SITE, moves_when_parsed=_AS_PAGE,
        required_fields="title url", usual_fields="website month day", identifying_fields="url",
        may_be_preprint=True, yields_to_journal=True, template="webpage", per_thousand=25,
    ),
    WorkKind(
        "post-weblog", "a blog post",
        biblatex="blog blogpost", biblatex_written="online", jats="blog", ris="BLOG", ris_written="BLOG",
        endnote=(("Blog", 56, "BLOG"),),
        is_web_page=True, moves_when_read=_ON_A_SITE, moves_when_parsed=_AS_PAGE,
        required_fields="title url", usual_fields="website month day", identifying_fields="website",
        genre_meaning="blog", supporting_meanings="blog", yields_to_journal=True,
        template="blog", template_family="webpage", per_thousand=3,
    ),
    WorkKind(  # A post on social media. title: its first words
        "post", "a post",
        biblatex="tweet post socialmedia forumpost", biblatex_written="online", ris_written="ELEC",
        title="quotation", moves_when_read=_ON_A_SITE, moves_when_parsed=_AS_PAGE,
        genre_meaning="post", site_meaning="social_site", says_its_kind="always", yields_to_journal=True,
        template="post", template_family="webpage",
    ),
    WorkKind(  # booktitle: the event; address; type: such as "Poster presentation"
        "speech", "a talk",
        biblatex="presentation talk", biblatex_written="unpublished", ris="SLIDE", ris_written="SLIDE",
        container_field="booktitle", address_is_venue=True,
        moves_when_read={"booktitle": ("eventtitle",), "address": ("venue",)}, moves_when_parsed=_AS_PART_OF_SHOW,
        required_fields="title booktitle", usual_fields="address month day", genre_meaning="talk", template="talk",
    ),
    WorkKind(  # eprint and archiveprefix, or doi; website: the server, such as bioRxiv
        "article", "a preprint",
        biblatex="preprint", biblatex_written="online", crossref="posted-content preprint", jats="preprint",
        ris_written="RPRT",
        moves_when_read=_ON_A_PLATFORM, moves_when_parsed=_AS_PAGE, usual_fields="doi", identifying_fields="doi",
        genre_meaning="preprint", site_meaning="preprint_site", may_be_preprint=True,
        template="preprint", per_thousand=8,
    ),
    WorkKind(
        "report", "a report",
        bibtex="techreport", bibtex_written="techreport", biblatex_written="report", jats="gov working-paper",
        ris="RPRT GOVDOC", ris_written="RPRT", gb_codes="R",
        endnote=(("Report", 27, "RPRT"), ("Government Document", 46, "GOVDOC")),
        publisher_field="institution", moves_when_parsed=_AS_REPORT, usual_fields="institution address number",
        genre_meaning="report", search_group="report",
    ),
    WorkKind(  # edition; series; number: the sheet; note: the scale; publisher
        "map", "a map",
        biblatex="map", biblatex_subtype_written="map", ris="MAP", ris_written="MAP", endnote=(("Map", 20, "MAP"),),
        gb_codes="CM",
        title="like a book's", moves_when_read=_ON_A_PLATFORM, moves_when_parsed=_AS_RESOURCE,
        genre_meaning="map", genre_yields_to_pages=True, template="map", template_family="resource",
    ),
    WorkKind(  # author: the composer; editor; edition; publisher; type: such as "Vocal score"
        "musical_score", "a musical score",
        biblatex="score musicalscore sheetmusic", biblatex_subtype_written="score", ris="MUSIC", ris_written="MUSIC",
        endnote=(("Music", 61, "MUSIC"),),
        title="like a book's", moves_when_read=_ON_A_PLATFORM, moves_when_parsed=_AS_RESOURCE,
        genre_meaning="score", genre_yields_to_pages=True, template="score", template_family="resource",
    ),
    WorkKind(  # author: who was interviewed; type: such as "Interview by Ilse Meer"; booktitle: the show or paper
        "interview", "an interview",
        biblatex="interview", biblatex_subtype_written="interview", ris_written="PCOMM",
        container_field="booktitle", moves_when_read=_IN_A_SHOW_OR_ALBUM, moves_when_parsed=_AS_PART_OF_SHOW,
        required_fields="author", usual_fields="month day",
        genre_meaning="interview", genre_yields_to_pages=True, says_its_kind="usually",
        template="interview", template_family="recording",
    ),
    WorkKind(  # title: the parties; volume, journal (the reporter) and pages; number; institution: the court
        "legal_case", "a case",
        biblatex="jurisdiction case", biblatex_written="jurisdiction", ris="CASE", ris_written="CASE",
        endnote=(("Case", 7, "CASE"),),
        is_legal=True, container_field="journal", moves_when_read=_FROM_AN_AUTHORITY, moves_when_parsed=_TO_INSTITUTION,
        says_its_kind="always", template="case", template_family="legal",
    ),
    WorkKind(  # number; volume and journal (the code); chapter: the section
        "legislation", "a law",
        biblatex="legislation statute bill", biblatex_written="legislation", csl="bill regulation treaty",
        ris="STAT BILL LEGAL", ris_written="STAT", endnote=(("Statute", 31, "STAT"), ("Bill", 4, "BILL")),
        is_legal=True, container_field="journal", moves_when_parsed=_TO_INSTITUTION,
        says_its_kind="always", template="statute", template_family="legal",
    ),
    WorkKind(
        "document", "a work of no known kind",
        bibtex="misc", endnote=(("Generic", 13, "GEN"),),
        container_field="howpublished",
        moves_when_parsed=_TO_TITLE | {"howpublished": ("type", "publisher", "institution")},
        may_be_preprint=True, yields_to_journal=True,
    ),
)
# fmt: on
