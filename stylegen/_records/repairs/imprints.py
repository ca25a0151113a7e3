"""Span repairs for the imprint: places and publishers that an engine cut wrongly, or that are really something else."""

from itertools import pairwise

from stylegen._base.patterns import lazy_pattern
from stylegen._records.repairs.span_edits import Spans, cut_off, first_span, neighbours, relabel
from stylegen._records.repairs.step import when
from stylegen._text.vocabulary import has_class

_ORGANISATION_CLASSES = ("press", "publisher", "company", "university", "institute", "body", "society")
_ORGANISATIONS = ("institution", "school", "publisher")
_SAINT = lazy_pattern(r", (?=Ste?$)")
_FINAL_BRACKET = lazy_pattern(r" \((?=[^()]+\)?$)")


@when("publisher address publisher")
def join_places(text: str, spans: Spans) -> Spans:
    """Join "Hauppauge", which was taken for a second publisher, to the place in "Hauppauge, New York: Barron's"."""
    for place, publisher in neighbours(spans, "address", "publisher"):
        for town, region in neighbours(spans, "publisher", "address"):
            gaps = text[town.end : region.start], text[place.end : publisher.start]
            if region == place and gaps == (", ", ": ") and text.count(" ", town.start, town.end) < 2:
                return relabel(spans, "address", town.start, place.end)
    return spans


@when("address publisher", text_has=", St")
def give_saint_to_publisher(text: str, spans: Spans) -> Spans:
    """Move the "St" of "Leeds, St. Anne's" from the place to the publisher."""
    for place, publisher in neighbours(spans, "address", "publisher"):
        if text[place.end : publisher.start] == ". " and (saint := _SAINT.search(text, place.start, place.end)):
            return cut_off(spans, "publisher", saint.span(), publisher.end)
    return spans


@when("publisher school", "publisher institution", unless=("genre",))
def join_unit_to_its_body(text: str, spans: Spans) -> Spans:
    """Join a unit and its parent, as in "Centre for Tides, Bergen University", into one publisher."""
    for unit, body in neighbours(spans, "publisher", "school", "institution"):
        if text[unit.end : body.start] == ", " and has_class(text[unit.start : unit.end], "institute"):
            return relabel(spans, "publisher", unit.start, body.end)
    return spans


@when("author year publisher address", unless=("title", "booktitle", "journal", "series", "genre", "volume"))
def read_publisher_as_title(text: str, spans: Spans) -> Spans:
    """In a book with no title, relabel the publisher as the title, unless a word such as "Press" shows what it is."""
    _, (_, start, end) = neighbours(spans, "year", "publisher")[0]
    is_organisation = has_class(text[start:end], *_ORGANISATION_CLASSES)
    return spans if is_organisation or first_span(spans, "pages") else relabel(spans, "title", start, end)


@when("day title address", "title address day", unless=("journal", "booktitle", "website", "publisher", "genre", "url"))
def read_place_as_newspaper(text: str, spans: Spans) -> Spans:
    """Relabel the place as a newspaper, in a work that has a day and a page but no source."""
    _, place = neighbours(spans, "title", "address")[0]
    name = text[place.start : place.end]
    is_named = "," not in name and " " in name and not has_class(name, "city", "state")
    return relabel(spans, "journal", place.start, place.end) if is_named and first_span(spans, "pages") else spans


@when("institution address", "school address", "publisher address")
def join_place_to_body(text: str, spans: Spans) -> Spans:
    """Join a place to the organisation before it if only a space parts them: "Universität Kiel", "Museu do Porto"."""
    for body, place in pairwise(spans):
        if place.label == "address" and body.label in _ORGANISATIONS and text[body.end : place.start] == " ":
            last = text[body.start : body.end].rpartition(" ")[2]
            if (last.islower() or has_class(last, "university")) and "," not in text[place.start : place.end]:
                return relabel(spans, body.label, body.start, place.end)
    return spans


@when("publisher", unless=("series",), text_has="(")
def take_series_from_publisher(text: str, spans: Spans) -> Spans:
    """Split a series in brackets off the publisher: "Linden (Blaue Reihe)"."""
    publisher = first_span(spans, "publisher")
    bracket = publisher and _FINAL_BRACKET.search(text, publisher.start, publisher.end)
    if publisher and bracket and has_class(text[bracket.end() : publisher.end], "series"):
        return cut_off(spans, "series", bracket.span(), publisher.end)
    return spans


@when("title address journal", "title address year journal", "title address publisher journal")
def keep_place_in_title(text: str, spans: Spans) -> Spans:
    """Join a place to the title, since an article has no place field: "Mosses of Torres, Brazil. Acta Botanica"."""
    title, place = neighbours(spans, "title", "address")[0]
    following = spans[spans.index(place) + 1]
    if following.label == "year" and sum(span.label == "year" for span in spans) > 1:
        place, following = following, spans[spans.index(following) + 1]
    if text.startswith(", ", title.end) and following.label != "year" and text[place.end : following.start] == ". ":
        return relabel(spans, "title", title.start, place.end)
    return spans
