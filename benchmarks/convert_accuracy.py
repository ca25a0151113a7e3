"""How often `convert` gives pandoc's own text, and how often it does not and says nothing.

    python benchmarks/convert_accuracy.py DATA [--draw report] [--csl] [--show 10] [--cache DIR] [--model FILE]

pandoc prints the works of convert_works.py in six styles, and each reference is converted to one of the other five.
The right result is what pandoc prints in that style from as much of the work as the first style showed.

same      the text is that, apart from the differences in UNCOUNTED
fit       it is the same, or is what the built-in style prints from the true record (where a manual and CSL differ)
silent    it is not fit, and no doubt says so; a doubt about capitals must name a wrong word, and notes never count
owed      the whole work would have printed differently, as the first style hid something
unpaid    of all references, those with a warning owed and none about that field
doubted   of the fit references that are owed nothing, those with a doubt all the same

The targets are the built-in styles or, with --csl, the same CSL files that pandoc has.
"""

import argparse
import hashlib
import json
import re
import subprocess
import tempfile
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from convert_works import DRAWS, Work, protected, unseen_works
from style_oracles import NEIGHBOURLY, find_in_tex, item_texts, style_source

from stylegen import parse, render
from stylegen._convert.conversion import Conversion, convert_records, without_marker
from stylegen._text.capitalisation.sentence_case import LONG_PREPOSITIONS
from stylegen._text.folding import comparable
from stylegen._text.vocabulary import MONTHS
from stylegen.styles import headline

STYLES = {
    "apa": "apa.csl",
    "mla": "modern-language-association.csl",
    "chicago": "chicago-author-date.csl",
    "harvard": "harvard-cite-them-right.csl",
    "ieee:manual": "ieee.csl",
    "vancouver:nlm": "vancouver.csl",
}
UNCOUNTED = {
    "the shape of quotation marks and dashes": lambda text: text.translate(str.maketrans("‘’“”–", "''\"\"-")),
    "the case of the word after a colon or a dash, which pandoc leaves as typed": lambda text: re.sub(
        r"(?<=: |- )\w", lambda letter: letter[0].lower(), text
    ),
    "a comma before “et al.”": lambda text: text.replace(", et al", " et al"),
    "the hyphen in Vancouver's initials, which pandoc keeps against the manual": lambda text: re.sub(
        r"\b([A-Z]+)-([A-Z])(?=[,.] | et al)", r"\1\2", text
    ),
    "the case of a long preposition, which pandoc raises against MLA and Chicago": lambda text: re.sub(
        r"\w+", lambda word: word[0].lower() if word[0].lower() in LONG_PREPOSITIONS else word[0], text
    ),
}
# Stands for each person behind an "et al.", so that a style counts them.
UNNAMED = {"family": "Qqq", "given": "Q."}
ONE_UNNAMED = r",? (?:& |and |… )?(?:Q\. Qqq|Qqq,? Q)\.?"
UNNAMED_PEOPLE = re.compile(rf"(?:{ONE_UNNAMED})+(?:,? et al\.)?")
# CSL's variables that a style may hide, longest first, and the fields that a warning about each may name.
HIDDEN = {
    "URL": {"url"}, "DOI": {"doi"}, "container-title": {"journal", "booktitle", "website"}, "event": {"booktitle"},
    "publisher": {"publisher", "institution", "school", "website"}, "publisher-place": {"address"},
    "event-place": {"address"}, "genre": {"type", "kind"}, "medium": {"type", "kind"}, "number": {"number"},
    "version": {"version"}, "page": {"pages"}, "volume": {"volume"}, "issue": {"number"}, "edition": {"edition"},
}  # fmt: skip


class Pandoc:
    """Prints works, and remembers what it printed in a ``cache`` folder."""

    def __init__(self, cache: Path) -> None:
        self.cache = cache

    def texts(self, style: str, works: list[Work]) -> list[str]:
        path = self.cache / f"convert-{STYLES[style]}.json"
        known = json.loads(path.read_bytes()) if path.exists() else {}
        works = [work | {"title": protected(work["title"])} for work in works]
        keys = [hashlib.sha256(json.dumps(work, sort_keys=True).encode()).hexdigest()[:16] for work in works]
        if new := {key: work | {"id": key} for key, work in zip(keys, works, strict=True) if key not in known}:
            with tempfile.TemporaryDirectory() as folder:
                Path(folder, "works.json").write_text(json.dumps(list(new.values())))
                Path(folder, "style.csl").write_text(NEIGHBOURLY.sub("", style_source(STYLES[style])), "utf-8")
                command = ["pandoc", "works.json", "--from=csljson", "-C", "--csl=style.csl", "--wrap=none"]
                run = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", check=True)
            known |= item_texts(run.stdout)
            path.write_text(json.dumps(known))
        return [UNNAMED_PEOPLE.sub(" et al.", known[key]) for key in keys]


class Shown:
    """Finds a work's values in its printed text. Each stretch of the text can stand for one value only."""

    def __init__(self, text: str) -> None:
        self.rest = f" {comparable(text)} "

    def take(self, value: object, ending: str = "") -> bool:
        self.rest, count = re.subn(rf" {comparable(str(value))}{ending}(?= )", " ", self.rest, count=1)
        return bool(count)

    def take_day(self, month: int, day: int) -> bool:
        name = rf"{MONTHS[month - 1][:3].lower()}\w*"
        self.rest, count = re.subn(rf" (?:{name} +0?{day}|0?{day} +{name})(?= )", " ", self.rest, count=1)
        return bool(count)


def as_shown(work: Work, text: str) -> Iterator[tuple[str, object, set[str]]]:
    """For each variable that the ``text`` hides: what is left of it, and the fields that a warning may name."""
    shown = Shown(text)
    shown.take(work["title"])
    for variable, fields in HIDDEN.items():
        if variable == "page" and variable in work:  # the last page may be cut short
            first, *last = re.split("[-–]+", work[variable])
            is_shown = shown.take(first, rf" \w*{last[0][-1]}" if last else "")
        else:
            is_shown = variable not in work or shown.take(work[variable], "(?:st|nd|rd|th)?")
        if not is_shown:
            short = work.get("container-title-short", "") if variable == "container-title" else ""
            left = next(
                (
                    form
                    for form in (short, short.replace(".", ""))
                    if form and re.search(re.escape(form) + "[,.]", text)
                ),
                None,
            )
            yield variable, left, fields
    if "accessed" in work and not shown.take_day(*work["accessed"]["date-parts"][0][1:]):
        yield "accessed", None, {"urldate"}
    year, *rest = work["issued"]["date-parts"][0]
    if not shown.take(year):
        yield "issued", None, {"year"}
    elif rest and not (len(rest) == 2 and shown.take_day(*rest)):
        has_month = shown.take(MONTHS[rest[0] - 1][:3], r"\w*")
        yield "issued", {"date-parts": [[year, *rest[:has_month]]]}, {"month", "day"}
    for role in ("author", "editor", "translator"):
        people = [_as_named(person, text) for person in work.get(role, []) if _is_named(person, shown)]
        if people != work.get(role, []):
            yield role, people and people + [UNNAMED] * (len(work[role]) - len(people)), {role}


def _is_named(person: Work, shown: Shown) -> bool:
    return shown.take(person.get("family") or person["literal"])


def _as_named(person: Work, text: str) -> Work:
    given = person.get("given", "")
    if comparable(given) in comparable(text) or given.isupper():
        return person
    return person | {"given": re.sub(r"(?<=\w)\w*\.?", ".", given).replace("..", ".")}


def reduced(work: Work, changes: list[tuple[str, object, set[str]]]) -> Work:
    changed = work | {variable: left for variable, left, _ in changes}
    return {variable: value for variable, value in changed.items() if value}


def counted(text: str) -> str:
    text = unicodedata.normalize("NFC", text)
    for level_out in UNCOUNTED.values():
        text = level_out(text)
    return text


class Trial(NamedTuple):
    kind: str
    styles: tuple[str, str]
    conversion: Conversion
    expected: str
    own: str
    """What the target prints when it is given the same work as a record, with nothing to parse."""
    owed: list[set[str]]
    """For each hidden thing that the target would print, the fields that a warning about it may name."""

    @property
    def text(self) -> str:
        return without_marker(self.conversion.reference)

    @property
    def is_fit(self) -> bool:
        return counted(self.text) in (counted(self.expected), counted(self.own))

    @property
    def is_pandocs(self) -> bool:
        return counted(self.text) == counted(self.expected)

    @property
    def is_warned(self) -> bool:
        ours, *right = (
            set(re.findall(r"[\w']+", counted(text))) for text in (self.text, self.expected, self.own or self.expected)
        )
        wrong = ours - set.intersection(*right)
        doubts = [warning for warning in self.conversion.warnings if warning.level == "doubt"]
        return any(doubt.code != "capitals" or not doubt.value or counted(doubt.value) in wrong for doubt in doubts)

    @property
    def unpaid(self) -> list[set[str]]:
        named = {warning.field for warning in self.conversion.warnings if warning.code in OF_WANT}
        return [fields for fields in self.owed if fields.isdisjoint(named)]


OF_WANT = ("missing", "et-al", "initials", "short-journal", "kind")


def own_texts(style: str, works: list[Work]) -> list[str]:
    """The ``works`` in a built-in style, which leaves short journals and IEEE's title case for books to the record."""
    items = []
    for number, work in enumerate(works):
        item = work | {"id": str(number), "author": [person for person in work.get("author", []) if person != UNNAMED]}
        item["author"] += [{"literal": "others"}] * (UNNAMED in work.get("author", []))
        if style.startswith(("ieee", "vancouver")) and work.get("container-title-short") and "container-title" in work:
            item["container-title"] = work["container-title-short"]
        if item.get("genre") == "PhD thesis":  # each style has its own words
            del item["genre"]
        book = {"book": "title", "motion_picture": "title"}.get(work["type"])
        book = "container-title" if work["type"] in ("chapter", "entry-encyclopedia") else book
        if style.startswith("ieee") and book in work and work["language"] == "en":
            item[book] = headline(work[book])
        items.append(item)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "works.json").write_text(json.dumps(items))
        return [without_marker(reference) for reference in render(Path(folder, "works.json"), [style])]


def trials(works: list[Work], pandoc: Pandoc, *, csl: bool, model: Path | None) -> Iterator[Trial]:
    styles = list(STYLES)
    printed = {style: pandoc.texts(style, works) for style in styles}
    records = {style: list(parse(printed[style], model=model)) for style in styles}
    for target in styles:
        others = [style for style in styles if style != target]
        for turn, source in enumerate(others):
            places = range((turn + styles.index(target)) % len(others), len(works), len(others))
            changes = [list(as_shown(works[place], printed[source][place])) for place in places]
            # Nor did the source show the kind of work, if it prints the kind that `convert` took in the same way.
            style = find_in_tex(STYLES[target]) if csl else target
            conversions = convert_records([records[source][place] for place in places], style)
            guesses = [works[at] | {"type": one.record.kind} for at, one in zip(places, conversions, strict=True)]
            for place, hidden, guess, text in zip(places, changes, guesses, pandoc.texts(source, guesses), strict=True):
                if guess != works[place] and text == printed[source][place]:
                    hidden.append(("type", guess["type"], {"kind"}))
            # The work as the source shows it, and then with each hidden thing alone taken away.
            versions = [
                [reduced(works[place], some) for some in (hidden, *([one] for one in hidden))]
                for place, hidden in zip(places, changes, strict=True)
            ]
            texts = iter(pandoc.texts(target, [work for group in versions for work in group]))
            owns = [""] * len(places) if csl else own_texts(target, [group[0] for group in versions])
            for place, hidden, conversion, own in zip(places, changes, conversions, owns, strict=True):
                expected = next(texts)
                owed = [fields for _, _, fields in hidden if next(texts) != printed[target][place]]
                yield Trial(works[place]["type"], (source, target), conversion, expected, own, owed)


def row(name: str, some: list[Trial]) -> str:
    silent = [trial for trial in some if not trial.is_fit and not trial.is_warned]
    sound = [trial for trial in some if trial.is_fit and not trial.owed]
    counts = (
        sum(t.is_pandocs for t in some),
        sum(t.is_fit for t in some),
        len(silent),
        sum(bool(t.owed) for t in some),
        sum(bool(t.unpaid) for t in some),
    )
    shares = [count / len(some) for count in counts]
    shares.append(sum(bool(trial.conversion.doubt) for trial in sound) / max(len(sound), 1))
    return f"| {name} | {len(some)} | " + " | ".join(f"{share:.1%}" for share in shares) + " |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--draw", choices=DRAWS, default="report")
    parser.add_argument("--csl", action="store_true")
    parser.add_argument("--show", type=int, default=0, help="print this many faulty references")
    parser.add_argument("--cache", type=Path, help="keep what pandoc prints in this folder, for the next run")
    parser.add_argument("--model", type=Path)
    arguments = parser.parse_args()
    works = unseen_works(arguments.data, arguments.draw)
    with tempfile.TemporaryDirectory() as folder:
        cache = arguments.cache or Path(folder)
        cache.mkdir(parents=True, exist_ok=True)
        done = list(trials(works, Pandoc(cache), csl=arguments.csl, model=arguments.model))
    groups = defaultdict(list)
    for trial in done:
        groups[f"to `{trial.styles[1]}`"].append(trial)
    for kind, _ in Counter(trial.kind for trial in done).most_common():
        groups[kind] = [trial for trial in done if trial.kind == kind]
    print("| | references | same | fit | silent | owed | unpaid | doubted |\n" + "| --- " * 8 + "|")
    print(*(row(name, some) for name, some in {"all": done, **groups}.items()), sep="\n")
    print("\nNot counted: the list marker", *UNCOUNTED, sep="; ")
    for trial in [trial for trial in done if not trial.is_fit][: arguments.show]:
        print(f"\nfrom:   {trial.conversion.record.text}\nours:   {trial.text}\ntheirs: {trial.expected}")
        print(f"doubt:  {trial.conversion.doubt}")


if __name__ == "__main__":
    main()
