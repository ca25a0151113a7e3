"""Prints known records, parses the text, and compares whole names and identifiers.

A retrained model errs on other references than the present one. So no test asks for a given reference to be right.
Each allows a few errors in all, and none that is systematic, such as one name that goes wrong in several styles.
"""

import re
from collections import Counter
from random import Random
from typing import NamedTuple

import pytest

import stylegen
from stylegen import Entry
from stylegen.corpora import COLLECTION

STYLES = ["apa", "mla", "chicago", "harvard", "ieee", "vancouver", "acm", "nature", "plain", "splncs", "abnt", "acs"]
# Common names of many countries, as "Family, Given".
NAMES = """
    Xu, Lei; Wu, Jing; Ma, Yi; He, Wei; Hu, Xiaolin; Li, Na; Yu, Dong; Ye, Qiang; Zhang, Min; Ng, Wai-Man; Chan, Ka-Ho;
    Kim, Min-Jun; Oh, Jiwoo; Park, Seo-Yeon; Sato, Haruto; Ito, Yui; Nguyen, Linh; Le, Minh; Do, Anh; Tan, Mei Ling;
    Sharma, Priya; Patel, Raj; Das, Anil; Khan, Ayesha; Hossain, Rafiq; Santoso, Budi; Al-Sayed, Omar; Haddad, Layla;
    Cohen, Noa; Hosseini, Reza; Çelik, Ayşe; Öztürk, Mehmet; Okafor, Chinedu; Mwangi, Grace; Diallo, Amadou;
    Dlamini, Sipho; Ivanov, Sergei; Kovalenko, Olena; Kowalski, Łukasz; Novák, Jiří; Nagy, László; Popescu, Ioana;
    Jovanović, Milica; Papadopoulos, Nikos; Müller, Jürgen; von Berg, Anna; de Vries, Jan; van der Meer, Ilse;
    Hansen, Søren; Lindström, Åsa; Virtanen, Aino; Jónsson, Ólafur; Dupont, Jean-Pierre; Lefèvre, Hélène;
    Rossi, Giulia; De Luca, Marco; D'Angelo, Sara; García, José; Pérez-Gómez, María; da Silva, João; Araújo, Inês;
    Smith, John A.; O'Brien, Siobhán; McDonald, Fiona; MacLeod, Ian; Lloyd-Jones, Emma; Brown, Mary K.
"""
PEOPLE = [" ".join(name.split()) for name in NAMES.split(";")]
PLAIN_NAME = re.compile(r"[\w-]+, (?:(?:\w\.|\w\w+)[ -]?)+")
# DOIs in the shapes that large publishers give them. Several have words in them that are cues elsewhere.
DOIS = [
    "10.1002/art.{}", "10.1016/j.cell.2019.{}", "10.1371/journal.pone.00{}", "10.1016/S0140-6736(05){}-1",
    "10.1103/PhysRevLett.116.{}", "10.1007/978-3-319-{}-4_28", "10.18653/v1/2020.acl-main.{}", "10.1093/nar/gkw{}",
    "10.1109/ICASSP.2018.{}", "10.1037/0022-3514.92.6.{}", "10.3390/ed.vol{}", "10.1002/(SICI)1097-0258(19980430){}",
]  # fmt: skip


def letters(text):
    return "".join(filter(str.isalpha, text)).casefold()


def is_same_person(wanted, got):
    """The family name must be exact but for its case. The given names may have been printed as initials."""
    initials = "".join(word[0] for word in wanted.given.replace("-", " ").replace(".", " ").split())
    family, found = (person.surname.casefold().replace("’", "'") for person in (wanted, got))
    return family == found and letters(got.given) in (letters(wanted.given), letters(initials))


class Trip(NamedTuple):
    """An entry, its printed reference, and the record that was parsed from the bare text."""

    entry: Entry
    reference: stylegen.Reference
    record: stylegen.Record

    def misread_authors(self):
        """The printed authors that did not come back in their place. A style may print only the first few."""
        wanted = self.entry.people("author")
        got = [person for person in self.record.people("author") if person.family != "others"]
        if len(got) < len(self.record.people("author")) and "et al" in self.reference.text:
            wanted = wanted[: max(len(got), 1)]
        if len(got) != len(wanted):
            return [person for person in wanted if not any(is_same_person(person, other) for other in got)] or got
        return [person for person, other in zip(wanted, got, strict=True) if not is_same_person(person, other)]

    def prints_doi(self):
        return any(span.label == "doi" for span in self.reference.spans)

    def show(self, field):
        return f"{self.record.fields.get(field)} <- {self.reference.text}"


def round_trip(entries, style):
    by_key = {entry.key: entry for entry in entries}
    printed = list(stylegen.render(entries, style))
    records = stylegen.parse([reference.text for reference in printed])
    return [Trip(by_key[reference.key], reference, record) for reference, record in zip(printed, records, strict=True)]


def has_plain_authors(entry):
    """Whether it has up to six, each with given names and one word for a family name, so that the text shows all."""
    people = entry.people("author")
    is_plain = (PLAIN_NAME.fullmatch(str(person)) and person.given.istitle() for person in people)
    return 0 < len(people) < 7 and all(is_plain)


@pytest.fixture(scope="module")
def articles():
    """The collection's articles, without the reviews, whose titles begin with other people's names."""
    entries = [entry for entry in stylegen.read_bib(COLLECTION) if entry.type == "article" and entry.text("volume")]
    return [entry for entry in entries if has_plain_authors(entry) and "review" not in str(entry.fields).lower()]


@pytest.fixture(scope="module")
def real(articles):
    random = Random(1)
    return [result for style in STYLES for result in round_trip(random.sample(articles, 80), style)]


@pytest.fixture(scope="module")
def international(articles):
    """Articles with new authors and DOIs. In each style, every name stands once first and once last."""
    random, results = Random(2), []
    for style in STYLES:
        entries, order = [], random.sample(PEOPLE, len(PEOPLE))
        for at, article in enumerate(random.sample(articles, len(order))):
            authors = [order[at], order[at - 2], order[at - 1]] if at % 3 == 0 else [order[at], order[at - 1]]
            doi = DOIS[at % len(DOIS)].format(random.randrange(10_000, 99_999))
            fields = {**article.fields, "author": " and ".join(authors), "doi": doi}
            entries.append(Entry(article.key, article.type, fields))
        results += round_trip(entries, style)
    return results


def test_the_authors_of_real_articles_come_back(real):
    wrong = [trip.show("author") for trip in real if trip.misread_authors()]
    assert len(wrong) <= 0.015 * len(real), "\n".join(wrong)


def test_common_names_of_many_countries_come_back(international):
    wrong = [trip.show("author") for trip in international if trip.misread_authors()]
    assert len(wrong) <= 0.015 * len(international), "\n".join(wrong)
    times = Counter(str(person) for trip in international for person in trip.misread_authors())
    assert [name for name, count in times.items() if count > 2] == [], "\n".join(wrong)


def test_no_family_name_keeps_a_mark(real, international):
    people = {person for trip in real + international for person in trip.record.people("author")}
    marked = [person for person in people if person.given and not person.family[-1].isalpha()]
    assert len(marked) <= 2, marked


def test_printed_dois_come_back_exactly(real, international):
    printed = [trip for trip in real + international if trip.prints_doi()]
    wrong = [trip.show("doi") for trip in printed if trip.record.fields.get("doi") != trip.entry.text("doi")]
    assert len(printed) > 400
    assert len(wrong) <= 2, "\n".join(wrong)
