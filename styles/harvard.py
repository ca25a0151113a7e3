"""Harvard style, as the guide Cite Them Right sets it out. No organisation owns the style, so it has many variants."""

from dataclasses import replace

from ._facts import PageLayout, StyleConventions, StyleFacts, StyleUsage, manual_from_templates
from ._facts.citations import YEAR_WITHOUT_COMMA, NameCitations
from ._facts.manual import DAY_FIRST, DOI_LINK, SENTENCE_CASE
from ._facts.usage import SCIENCES
from ._templates.field_printers import SHORT_MONTHS
from ._templates.labelled_style import LabelledStyle
from ._templates.names import INITIALS_FIRST, INITIALS_LAST
from ._templates.settings import one_of, table


class Style(LabelledStyle, variant="cite-them-right"):
    known_as = "Harvard (Cite Them Right)"
    year_letters = True
    names = INITIALS_LAST.but(
        initials=".", pair=" and ", before_last=" and ", most=3, et_al=" et al.", careful_initials=True
    )
    editor_names = names.but(form="given family suffix", before_last=", and ")
    access_date = "{day} {month} {year}"
    no_date = "no date"
    report = "Report"
    before_patent_number = " no. "
    media = table(
        software="Computer program", film="Film", podcast="Podcast", talk="Presentation",
        preprint="Preprint", score="Musical score",
    )  # fmt: skip
    punctuation_in_quotes = False

    layout = "$who ({year})[{?title}{_}|{?heading}{_}|{?journal}{_}|{?booktitle}{_}] $body. $ending"
    article = "$title, *{journal}*[. Edited by {editor}][. $translators], $issue, $pp"
    book = "$book_title[. $edition][{?author}. Edited by {editor}][. $translators][. $imprint] $series, $pp. $reprint"
    incollection = "$title, [in $editors [*{booktitle:sentence}*]][. $edition][. $translators][. $imprint] $series, $pp"
    thesis = "$book_title. {genre}. $issuer"
    techreport = "$book_title. [{?number}{genre}]. [{address}: $issuer|$issuer]"
    misc = "[{?url}{!howpublished}$book_title|$title] $medium. [{address}: $source|$source]"
    unpublished = "$title. $source. {note}"

    periodical = "$title, [{?author}*{journal}*], $day_month, $pp"
    webpage = "$book_title, *{website:distinct}*. {howpublished}. [{publisher:distinct}|{organization}]"
    blog = "$title, *{website}*, $day_month"
    post = r"$title [\[{website}\]] $day_month"
    preprint = "$title, *{archive}* $medium. [arXiv:{arxiv}|{eprint}]"
    dataset = "$title [(Version {version})] $medium. [$publisher|{website}]"
    software = "$book_title [(Version {version})] $medium. [$publisher|{website}]"
    film = "[Directed by {author:natural}] $medium. $imprint"
    video = "$book_title $medium, *{website}*, $day_month"
    podcast = song = "$title, *{booktitle}*, [episode {number}] $medium. $publisher, $day_month"
    map = "$book_title $medium, [sheet {number}], {note}. $edition. [$imprint|{website}] $series"
    score = "$book_title $medium. [{?author}Edited by {editor}]. $edition. [$imprint|{website}]"
    interview = "[{!title}{_}]$title. {genre}. *{booktitle}*, [$publisher|{website}], $day_month"
    standard = patent = "$book_title. {genre}. [{address}: $issuer|$issuer]"
    talk = "$book_title $medium. {booktitle}. {address}. $day_month"
    encyclopedia = "$title, [in $editors *{booktitle}*|*{website}*][. $edition][. $imprint], $pp"
    case = "{institution}, [case {number}]. *{journal}*, {volume}, $pp"
    statute = "[No. {number}]. [{volume}] *{journal}*, [s. {chapter}], $pp"

    who = "[{author}|{editor:lead} (<ed.|eds>)|{group}|$heading]"
    periodical_who = "[{author}|*{journal}*]"
    film_who = "*{title}*"
    heading = "[{?journal}‘{heading:sentence}’|{?booktitle}‘{heading:sentence}’|*{heading:sentence}*]"
    source = "[{howpublished}[; $publisher]|$publisher]"
    medium = r"[\[{genre}\]]"
    day_month = "[{day} {month}|{month}]"
    translators = "[Translated by {translator}]"
    reprint = "[Originally published {origyear}]"
    ending = "[Available at: https://doi.org/{doi}|Available at: {url} [(Accessed: {urldate})]]."
    title = "[‘{title:sentence:double_quoted}’]"
    book_title = "*{title:sentence}*"
    issue = "[{volume}[({number})]|({number})]"
    editors = "[{editor} (<ed.|eds>)]"
    edition = "[{edition:ordinal} edn]"
    series = "[({series:sentence}[, {number}])]"
    imprint = "[{address}: $source|$source|{address}]"
    pp = "[<p.|pp.> {pages}]"
    alternatives = table(
        # The editions until 2019 give a DOI bare. The manual itself names no site.
        ending="[doi: {doi}|Available at: {url} [(Accessed: {urldate})]].",
        webpage="$book_title",
    )
    habits = one_of(
        table(title="[‘{title}’]", book_title="*{title}*", no_date="n.d."),
        table(title="[“{title}”]", issue="[Vol. {volume}] [No. {number}]", imprint="[$source[, {address}]]"),
        table(
            issue="[vol. {volume}], [no. {number}]", pp="[<p.|pp.>{pages:hyphen}]", edition="[{edition:ordinal} ed.]"
        ),
        # The Open University's guide, and those that follow it.
        table(ending=r"[{?url}\[Online\]. Available at {url} [(Accessed {urldate})]].", no_date="n.d."),
        table(ending=r"[Available from: {url} [\[Accessed {urldate}\]]]."),
        table(ending="[Available at: {url} [(Accessed on {urldate})]].", access_date="{dd}/{mm}/{year}"),
    )


class Unquoted(Style, variant="unquoted"):
    """The year in brackets and no quotation marks, as many universities teach it."""

    known_as = "Harvard, unquoted titles"
    names = editor_names = Style.names.but(most=None)
    no_date = "n.d."
    layout = "$who ({year}). $body. $ending"
    article = "{title}. *{journal}*, $issue, $pp"
    incollection = inproceedings = "{title}. [In: $editors *{booktitle}*]. $translators. $imprint, $pp"
    periodical = "{title}. *{journal}*, $online $day_month, $pp"
    webpage = blog = "$book_title. $online [{website}|$publisher]"
    periodical_who = Style.who
    title = "[{title}]"
    heading = "*{heading}*"
    book_title = "*{title}*"
    edition = "[{edition:ordinal} ed.]"
    series = ""
    online = r"[{?url}{!doi}\[online\]]"
    link = r"[doi:{doi}|Available at: {url} [\[Accessed {urldate}\]]]."
    ending = "$online $link"
    periodical_ending = webpage_ending = "$link"
    alternatives = table(link=r"[doi:{doi}|Available at: <{url}> [\[Accessed {urldate}\]]].")
    habits = one_of(
        table(who="[{author}|{editor:lead} (<ed.|eds>)|{group}|Anon]", pp="[<p.|pp.>{pages}]"),
        table(link=r"[Available from: {url} [\[Accessed: {urldate}\]]].", online=r"[{?url}\[Online\]]"),
        table(link="[Available: {url}]. [Last accessed {urldate}].", online=""),
    )


class Bath(Style, variant="bath"):
    """The University of Bath's, with no brackets round the year."""

    known_as = "Harvard (Bath)"
    names = Style.names.but(most=None)
    editor_names = names.but(form="given family suffix")
    no_date, phd, masters = "n.d.", "Thesis (PhD)", "Thesis (MSc)"
    layout = "[{author}|{editor:lead}, <ed.|eds>|{group}|*{heading}*], {year}. $body. $ending"
    article = "$title. *{journal}* $online, $issue, $pp"
    book = "$book_title $online [({translator}, Trans.)]. $edition. $imprint, $pp"
    incollection = (
        "$title [({translator}, Trans.)]. [In: [{editor}, <ed.|eds.>] *{booktitle:sentence}*]. $edition. $imprint, $pp"
    )
    inproceedings = "$title. [In: {editor}, <ed.|eds.>] *{booktitle}*. $imprint, $pp"
    misc = "$book_title [$medium|$online]. {howpublished}. $imprint"
    periodical = "$title. *{journal}* $online, $day_month, $pp"
    webpage = "$book_title $online. [{website:distinct}]. $imprint"
    resource = "$book_title [(v.{version})] [$medium|$online]. [$imprint|{website}]"
    recording = "$book_title $medium $online. {booktitle}. [$imprint|{website}], $day_month"
    patent = "$book_title. {genre}"
    case, statute = "$reported, {institution}", Style.statute
    talk, preprint = Style.talk, Style.preprint
    source = "$publisher"
    title = "{title:sentence}"
    online = r"[{?url}\[Online\]]"
    edition = "[{edition:ordinal} ed.]"
    pp = "[<p.|pp.>{pages}]"
    ending = r"[Available from: https://doi.org/{doi}|Available from: {url} [\[Accessed {urldate}\]]]."
    habits = one_of(
        # Anglia Ruskin's guide, and Microsoft Word's form of it.
        table(ending=r"[Available at: <{url}> [\[Accessed {urldate}\]]].", online=r"[{?url}\[online\]]"),
        table(ending=r"[{?url}\[Online\] Available at: {url} [\[Accessed {urldate}\]]].", online="", title="{title}"),
    )


class Scholar(Bath, variant="scholar"):
    """The citation that Google Scholar offers to copy."""

    known_as = "Harvard (Google Scholar)"
    incollection = inproceedings = (
        "{title}. [In *{booktitle}*] [([Vol. {volume}], [<p.|pp.> {pages:hyphen}])]. $publisher"
    )
    preprint = "$title. [*arXiv preprint arXiv:{arxiv}*|*{archive}*]"
    pp = "[<p.|pp.>{pages:hyphen}]"
    layout = "[{author}|{editor:lead} <ed.|eds.>|{group}|*{heading}*], {year}[{?booktitle}, {month}]. $body."
    online = ""


class Elsevier(Style, variant="elsevier"):
    """Elsevier's author-year style."""

    known_as = "Harvard (Elsevier)"
    names = editor_names = INITIALS_LAST.but(initials=".", pair=", ", before_last=", ")
    no_date, phd, report = "n.d.", "Ph.D. thesis", "Technical Report"
    layout = "[{author}|{editor:lead} (<Ed.|Eds.>)|{group}|*{heading}*], {year}. $body. $ending"
    article = "$title. {journal} {volume} [{?month}({number})], {pages}"
    book = "{title}. $edition, $publisher, {address}"
    incollection = inproceedings = (
        "$title, [in: [{editor} (<Ed.|Eds.>),] [{translator} (Trans.),] {booktitle}]. $publisher, {address}, $pp"
    )
    thesis = techreport = "{title}. {genre}. $issuer. {address}"
    misc = unpublished = "$title. {howpublished}. {note}"
    periodical = "$title. {journal}, $day_month, {pages}"
    webpage = r"$title [{?url}\[WWW Document\]]. [{website}|$publisher]"
    resource = "$title $medium. [$publisher|{website}], [v{version}]"
    title = "{title:lower}"
    edition = "[{edition:ordinal} ed.]"
    ending = "[https://doi.org/{doi}|URL: {url}]."
    webpage_ending = "[URL {url} [(accessed {urldate})]|https://doi.org/{doi}]."
    media = table(dataset="dataset", software="software")


class Australian(Style, variant="agps"):
    """The Australian Government's style manual: no full stops after initials, and no brackets round the year."""

    known_as = "Harvard (Australian, AGPS)"
    names = INITIALS_LAST.but(initials="", pair=" & ", before_last=" & ", et_al=" et al.")
    editor_names = names.but(form="given family suffix")
    no_date = "n.d."
    layout = "$who {year}, $body, [viewed {urldate}], [<{url}>]."
    article = "$title, *{journal}*, [vol. {volume}], [no. {number}], $pp"
    book = "$book_title, $edition, [trans. {translator}], $publisher, {address}"
    incollection = inproceedings = (
        "$title, [in [$editors,] *{booktitle}*], [trans. {translator}], $publisher, {address}, $pp"
    )
    thesis = techreport = "$title, {genre}, $issuer, {address}"
    misc = "$book_title, {genre}, {howpublished}, $publisher, {address}"
    periodical = "$title, [{?author}*{journal}*], $day_month, $pp"
    blog = "$title, *{website}*, weblog post, $day_month"
    media = table(dataset="data set", software="computer program", film="motion picture", video="online video")


class Agsm(Style, variant="agsm"):
    """agsm.bst, of LaTeX's harvard package."""

    known_as = "Harvard (agsm)"
    names = INITIALS_LAST.but(form="family, suffix, given", pair=" & ", before_last=" & ", et_al=" et al.")
    editor_names = INITIALS_FIRST.but(pair=" & ", before_last=" & ", et_al_after_several=None)
    no_date, report = "n.d.", "Technical Report"
    layout = "[{author}|{editor:lead}, <ed.|eds>|{group}|*{heading}*] ({year}), $body. $ending"
    article = "[‘{title:lower}’], *{journal}* $issue, {pages}"
    book = "*{title}*, $volume_of, $edition, $publisher, {address}, [{!@book}[chapter {chapter}], $pp]"
    incollection = inproceedings = (
        "{title:lower}, $in_book, $edition, $volume_of, {organization}, {publisher}, {address}, "
        "[chapter {chapter}], $pp"
    )
    thesis = "{title}, {genre}, $issuer, {address}"
    mastersthesis = techreport = "{title:lower}, {genre}, $issuer, {address}"
    misc = unpublished = "[‘{title:lower}’], {howpublished}"
    pp = LabelledStyle.pp
    in_book = "[*in* [{editor}, <ed.|eds>,] ‘{booktitle}’]"
    volume_of = "[Vol. {volume}[ of *{series}*]|number {number}[ *in* ‘{series}’]|{series}]"
    edition = "[{edition:all_lower} edn]"
    ending = "{note}. [URL: {url}]"


class AgsmWithNatbib(Agsm, variant="agsm-natbib"):
    """agsm.bst leaves the word before the last name to the LaTeX package. Where harvard has "&", natbib has "and"."""

    known_as = "Harvard (agsm, with natbib)"
    names = Agsm.names.but(pair=" and ", before_last=" and ")
    editor_names = Agsm.editor_names.but(pair=" and ", before_last=" and ")


class Dcu(AgsmWithNatbib, variant="dcu"):
    """dcu.bst, of the same package."""

    known_as = "Harvard (dcu)"
    heading = "*{heading}*"
    layout = "$who ({year}). $body. $ending"
    article = "{title:lower}, *{journal}* [$issue[: {pages}]|$pp]"
    thesis = "*{title}*, {genre}, $issuer, {address}"
    mastersthesis = "*{title:lower}*, {genre}, $issuer, {address}"
    misc = unpublished = "{title:lower}, {howpublished}"
    in_book = "[[*in* {editor} (<ed.|eds>),] *{booktitle}*]"
    volume_of = "[Vol. {volume}[ of *{series}*]|number {number}[ in *{series}*]|{series}]"


class Elsarticle(Elsevier, variant="elsarticle"):
    """elsarticle-harv.bst, of Elsevier's LaTeX template."""

    known_as = "Elsevier (elsarticle-harv)"
    names = editor_names = Elsevier.names.but(form="family, suffix, given", hyphen="")
    no_date = ""
    layout = "[{author}|{editor:lead} (<Ed.|Eds.>)|{group}], {year}. $body. $ending"
    article = "$title. {journal} {volume}, {pages}"
    book = (
        "{title}. $volume_of. [{!volume}$number_in,] [{edition} ed.,] {publisher}, {address}. [{!@book}$chapter. $pp]"
    )
    incollection = "$title, $in_book[. $edition][. $imprint][. $volume_of][. $number_in][. $chapter], $pp"
    inproceedings = "$title, $in_book, [{organization}.] [{publisher}, {address}.|{publisher}.|{address}.] $pp"
    misc = unpublished = "$title. {howpublished}"
    ending = webpage_ending = "[URL: {url}], [doi:{doi}], [arXiv:{eprint}]. {note:uncapital}."
    in_book = "[in: [{editor} (<Ed.|Eds.>),] {booktitle}]"
    volume_of = "[volume {volume}[ of *{series}*]]"
    number_in = "[{!volume}^number {number}[ in {series}]|{!volume}{series}]"
    imprint = "[{publisher}, {address}|{publisher}|{address}]"
    chapter = "[chapter {chapter}]"
    pp = LabelledStyle.pp


class OlderElsarticle(Elsarticle, variant="elsarticle-2009"):
    """The older elsarticle-harv.bst, which many templates still carry. It prints the issue, and has "In:"."""

    known_as = "Elsevier (older elsarticle-harv)"
    names = editor_names = INITIALS_LAST.but(form="family, suffix, given", pair=", ", before_last=", ")
    article = "$title. {journal} {volume} [({number})], {pages}"
    book = "{title}, $edition. $volume_of. $imprint, [{!@book}$chapter, $pp]"
    incollection = inproceedings = "$title. $in_book, $edition. $volume_of. $imprint, $chapter, $pp"
    ending = webpage_ending = "{note}. [URL {url}]"
    in_book = "[In: [{editor} (<Ed.|Eds.>),] {booktitle}]"
    volume_of = "[Vol. {volume}[ of {series}]|{series}]"
    edition = "[{edition} Edition]"
    chapter = "[Ch. {chapter}]"


class Agu(Agsm, variant="agu"):
    """agu04.bst, of the American Geophysical Union, whose journals have since changed to APA."""

    known_as = "AGU (agu04.bst)"
    names = INITIALS_FIRST.but(first_form="family, given, suffix", pair=", and ", et_al=", et al.", most=10)
    editor_names = INITIALS_FIRST
    no_date, phd, report = "", "Ph.D. thesis", "Tech. Rep."
    layout = "[{author}|{editor:lead} (<Ed.|Eds.>)|{group}] [({year})], $body, $ending."
    article = "{title:lower}, *{journal}*, [*{volume}*[({number})][, {pages}]|$pp]"
    book = "*{title}*, $volume_of, $edition, $extent, {publisher}, {address}"
    incollection = inproceedings = (
        "{title:lower}, [in *{booktitle}*], $volume_of, [edited by {editor}], $edition, [chap. {chapter}], $pp, "
        "{organization}, {publisher}, {address}"
    )
    thesis = "{title:lower}, {genre}, $issuer, {address}"
    misc = unpublished = "{title:lower}, {howpublished}"
    ending = webpage_ending = "[doi:{doi}], {note:uncapital}"
    extent = "[{?@book}{pages:total} pp.|{!@book}[chap. {chapter}], $pp]"
    volume_of = "[[*{series}*,] vol. {volume}|no. {number}[ in {series}]|{series}]"
    edition = "[{edition:all_lower} ed.]"


class Ametsoc(Agu, variant="ametsoc"):
    """The American Meteorological Society's ametsocV6.bst."""

    known_as = "American Meteorological Society"
    layout = "[{author}|{editor:lead}, <Ed.|Eds.>|{group}], {year}: $body, $ending."
    article = "{title:lower}. *{journal}*, [{volume}[ ({number})]], {pages}"
    book = "*{title}*, $volume_of. $edition, {publisher}, {address}, [{!@book}{pages}]"
    incollection = inproceedings = (
        "{title:lower}. *{booktitle}*, [{editor}, <Ed.|Eds.>], $volume_of, $edition, $publisher, {address}, {pages}"
    )
    mastersthesis = techreport = thesis = "{title:lower}. {genre}, $issuer, {address}"
    misc = unpublished = "{title:lower}. {howpublished}"
    ending = webpage_ending = "[https://doi.org/{doi}], [{!journal}{note:uncapital}]"
    volume_of = "[[{series},] Vol. {volume}|{series}]"


class Copernicus(Agu, variant="copernicus"):
    """copernicus.bst, of the European Geosciences Union's journals. The year comes last."""

    known_as = "Copernicus"
    names = editor_names = Agsm.names.but(pair=" and ", before_last=", and ", et_al_after_several=", et al.")
    layout = "[{author}|{editor:lead}, <ed.|eds.>|{group}]: $body, $ending, {year}."
    article = "{title}, {journal}, [{volume}[, {pages}]|$pp]"
    book = "{title}, $volume_of, {publisher}, {address}, $edition, [{!@book}$pp]"
    incollection = inproceedings = (
        "{title}, [in: {booktitle}], [edited by {editor}], $volume_of, [chap. {chapter}], $pp, {organization}, "
        "{publisher}, {address}, $edition"
    )
    mastersthesis = techreport = thesis = "{title}, {genre}, $issuer, {address}"
    misc = unpublished = "{title}, {howpublished}"
    ending = webpage_ending = "[https://doi.org/{doi}|{url}], {note:uncapital}"
    volume_of = "[vol. {volume}[ of *{series}*]|no. {number}[ in {series}]|{series}]"
    edition = "[{edition:all_lower} edn.]"


_CITE_THEM_RIGHT = replace(
    manual_from_templates(Style),
    editor_names=None, given_names=("A.B.", "A. B."), most_authors=None, author_end=("", "."), repeats_author=True,
    editor_labels=("(ed.)", "(eds)"),
    date_follows_author=True, date_in_brackets=True, date_end=("",), access_date=DAY_FIRST,
    no_date=(Style.no_date, "n.d."),
    part_case=SENTENCE_CASE, book_case=SENTENCE_CASE, quotes="‘’", part_end=("’,",), italics=True,
    abbreviates_journals=False,
    journal_numbers=(", {volume}[({number})][, {date}][, {pp} {pages}]", ", {volume}[({number})], {pp}{pages}"),
    chapter_pages="{pp}", en_dash=True, chapter_in=("in",), edition=("{nth} edn",),
    doi=(DOI_LINK, "doi: ", "doi:"), link_label=("Available at:",), needs_access_date=True,
    access_label="(Accessed:", final_stop=True, special_rules=frozenset({"no medium", "place as the list has it"}),
)  # fmt: skip
_UNQUOTED = replace(
    _CITE_THEM_RIGHT, name=Unquoted.known_as, prints_as="harvard:unquoted",
    before_et_al=None, editor_labels=None, date_end=(".", ""), quotes="",
    part_end=(".", ","), book_case=None, chapter_in=("In:", "In", "in"), edition=("{nth} ed.", "{nth} edn"),
    months=(Style.months, SHORT_MONTHS), link_label=("Available at:", "Available from:"), access_label="",
)  # fmt: skip
_BATH = replace(
    _UNQUOTED, name=Bath.known_as, prints_as="harvard:bath",
    author_end=(",",), date_in_brackets=False, date_end=(".",), link_label=("Available from:", "Available at:"),
)  # fmt: skip
_AGPS = replace(
    _CITE_THEM_RIGHT, name=Australian.known_as, prints_as="harvard:agps",
    given_names=("AB",), between_two=Australian.names.pair, before_last=Australian.names.before_last,
    author_end=("",), editor_labels=None, date_in_brackets=False, date_end=(",",), no_date=("n.d.",),
    journal_numbers=(", vol. {volume}[, no. {number}][, {date}][, {pp} {pages}]",), link_label=(), access_label="",
)  # fmt: skip

ALIASES = {"agps": "agps"}
BST_FILES = {
    "agsm": ("agsm",),
    "agsm-natbib": ("agsm",),
    "dcu": ("dcu",),
    "elsarticle": ("elsarticle-harv", "cas-model2-names"),
    "elsarticle-2009": ("elsarticle-harv",),
    "agu": ("agufull08", "agufull04", "agu04"),
    "ametsoc": ("ametsocV6",),
    "copernicus": ("copernicus",),
}
FACTS = StyleFacts(
    originals={
        "cite-them-right": "harvard-cite-them-right.csl",
        "dcu": "dcu.bst",
        "elsarticle": "elsarticle-harv.bst",
        "agu": "agu04.bst",
    },
    manuals={"cite-them-right": [_CITE_THEM_RIGHT], "unquoted": [_UNQUOTED], "bath": [_BATH], "agps": [_AGPS]},
    is_loosely_defined=True,
    conventions=StyleConventions(part_case="sentence"),
    variant_conventions={
        "cite-them-right": StyleConventions(part_case="sentence", book_case="sentence"),
        **dict.fromkeys(
            ["elsevier", "elsarticle", "elsarticle-2009", "agu", "ametsoc", "copernicus"],
            StyleConventions(journals="short"),
        ),
    },
    page_layout=PageLayout("Reference list", gap=12, has_hanging_indent=False),
    usage=StyleUsage(
        non_academic_share=0.28, subjects=SCIENCES, csl_namesake="harvard-cite-them-right", names_databases=True
    ),
    citations=[NameCitations(order="year")],
    variant_citations={
        "cite-them-right": NameCitations(et_al_from=4, has_italic_et_al=True, no_date="no date", order="year"),
        "agps": NameCitations(before_year=" ", conjunction=" & ", last_conjunction=" & ", et_al_from=4, order="list"),
        "ametsoc": YEAR_WITHOUT_COMMA,
    },
)
