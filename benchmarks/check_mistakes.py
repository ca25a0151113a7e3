"""How often `check` flags a sound reference, finds a planted mistake, and damages a reference by correcting it.

python benchmarks/check_mistakes.py DATA          the textbook lists of DATA/styles/dev-typed.jsonl
python benchmarks/check_mistakes.py               the project's own lists, which cover all six manuals
"""

import argparse
import json
import random
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import takewhile
from pathlib import Path

from planted_mistakes import mistakes_for
from rapidfuzz.distance import Indel

import stylegen

OWN_LISTS = Path(__file__).parent.parent / "tests" / "data" / "lists"
TEXTBOOKS = ("openstax", "saylor")
# A textbook gives its examples by kind of work, and the same work in several forms.
ABOUT_THE_WHOLE_LIST = ("order", "duplicate")
# Where a textbook itself breaks its manual: the lines of the file, by code. Model-labelled, from among the flagged.
BOOKS_OWN_FAULTS = {
    "editors": (30, 32, 112, 122),  # “ed.” in MLA 8; an editor's initials without their space or stop
    "final-stop": (87, 88, 111, 117, 134),  # a full stop after a link in APA
    "journal-name": (89,),  # a magazine's name in lower case
    "page-range": (93,),  # a shortened last page in APA
    "initials": (128, 166),  # a given name in full in APA; an initial without its stop
    "author-end": (134, 137, 138, 139, 140, 141),  # no full stop after a group's name in APA
    "edition": (159,),  # an edition outside brackets in APA
    "journal-numbers": (162, 172),  # the comma before the volume
    "title-case": (179,),  # a subtitle that begins in lower case
    "missing-field": (179,),  # an article with no year
    "name-order": (184,),  # a first author who is not inverted
}
OWN_FAULTY_LINES = {line for lines in BOOKS_OWN_FAULTS.values() for line in lines}
SPOILT_AT_ONCE = 1 / 3
WORD_OR_BRACKET = re.compile(r"\w+|[()\[\]“”\"]")

Lists = list[tuple[str, dict[int, str]]]
"""Each list's style, and its references by their lines in the file."""


def textbook_lists(data: Path) -> Lists:
    documents = defaultdict(dict)
    lines = (data / "styles" / "dev-typed.jsonl").read_text(encoding="utf-8").split("\n")[:-1]
    for number, line in enumerate(lines, 1):
        row = json.loads(line)
        if row["document"].startswith(TEXTBOOKS):
            edition = re.search(r"#[a-z]+(\d)$", row["document"])
            documents[row["style"] + (f":{edition[1]}" if edition else ""), row["document"]][number] = row["text"]
    return [(style, texts) for (style, _), texts in documents.items()]


def own_lists() -> Lists:
    paths = sorted(OWN_LISTS.glob("*.md"))
    lists = ((path.stem.replace("_", ":"), stylegen.read_references(path)) for path in paths)
    return [(style, {-place: one.text for place, one in enumerate(references)}) for style, references in lists]


def changed_part(sound: str, spoilt: str) -> tuple[int, int]:
    def shared(one: str, other: str) -> int:
        return len(list(takewhile(lambda pair: pair[0] == pair[1], zip(one, other, strict=False))))

    start = shared(sound, spoilt)
    return start, len(spoilt) - shared(sound[start:][::-1], spoilt[start:][::-1])


def is_about(finding, start: int, end: int) -> bool:
    """A finding must touch the mistake's place or, where something was deleted, say that something is lacking."""
    says_lacking = finding.start == finding.end or finding.kind == "missing"
    return (finding.start <= end + 1 and start <= finding.end + 1) or (start == end and says_lacking)


def damage(sound: str, given: str, corrected: str) -> list[str]:
    """How a correction of ``given`` led away from ``sound``, in words, capitals, brackets and quotation marks.

    What the two agree on must stay, in its order. Nothing may appear that neither has. Capitals are all
    restored, or none are.
    """
    sound_words, given_words, words = (WORD_OR_BRACKET.findall(text) for text in (sound, given, corrected))
    if words == sound_words:
        return []
    blocks = SequenceMatcher(None, sound_words, given_words, autojunk=False).get_matching_blocks()
    shared = [word for start, _, size in blocks for word in sound_words[start : start + size]]
    lost = [f"lost or moved {shared[step.src_pos]}" for step in Indel.editops(shared, words) if step.tag == "delete"]
    invented = [f"invented {word}" for word in Counter(words) - (Counter(sound_words) | Counter(given_words))]
    miscased = {word for word in set(given_words) - set(sound_words) if word[0].swapcase() + word[1:] in sound_words}
    left = miscased & set(words)
    return [*lost, *invented, *(f"left {word} in the wrong case" for word in left if left != miscased)]


def rounds(style: str, texts: list[str], chance: random.Random) -> Iterator[dict[int, tuple[str, str]]]:
    """Every mistake in every reference that it fits, a third of the list at a time."""
    mistakes = mistakes_for(style)
    waiting = {
        place: [(name, spoilt) for name, mistake in mistakes.items() if (spoilt := mistake(text))]
        for place, text in enumerate(texts)
    }
    for pending in waiting.values():
        chance.shuffle(pending)
    while places := [place for place, pending in waiting.items() if pending]:
        chosen = chance.sample(places, min(len(places), max(1, int(SPOILT_AT_ONCE * len(texts)))))
        yield {place: waiting[place].pop() for place in chosen}


def list_mistakes(texts: list[str], chance: random.Random) -> Iterator[tuple[str, list[str], str]]:
    """Each one's name, the spoilt list and the code that reports it."""
    place = chance.randrange(len(texts) - 1)
    if texts[0][0] in "[1":
        yield (
            "a number skipped",
            [*texts[:place], re.sub(r"\d+", "77", texts[place], count=1), *texts[place + 1 :]],
            "numbering",
        )
        return
    yield "listed twice", [*texts[: place + 1], *texts[place:]], "duplicate"
    by_name = {text.split(",")[0].lower(): text for text in texts if re.match(r"[A-Z][a-z]+, [A-Z]", text)}
    ordered = [by_name[name] for name in sorted(by_name)]
    if len(ordered) > 2:
        place %= len(ordered) - 1
        yield (
            "neighbours swapped",
            [*ordered[:place], ordered[place + 1], ordered[place], *ordered[place + 2 :]],
            "list-order",
        )
        yield "not sorted", ordered[1::2] + ordered[::2][::-1], "list-order"
    dated = [text for text in ordered if re.match(r"[^“\"]+\. \(\d{4}\)", text)]
    if dated:
        lettered = re.sub(r"\((\d{4})\)", r"(\1a)", dated[0], count=1)
        yield "2005a without 2005b", [lettered if text is dated[0] else text for text in ordered], "year-letter"


def correction_of(findings: list) -> str | None:
    return next((finding.corrected for finding in findings if finding.corrected), None)


class Tally:
    def __init__(self, options: argparse.Namespace) -> None:
        self.model = stylegen.load_model(options.model) if options.model else None
        self.shows = options.show
        self.hits: Counter[str] = Counter()
        self.totals: Counter[str] = Counter()

    def count(self, measure: str, is_hit: object) -> None:
        self.hits[measure] += bool(is_hit)
        self.totals[measure] += 1

    def show(self, *parts: object) -> None:
        if self.shows:
            print(*parts, sep="\n    ")

    def findings(self, texts: list[str], style: str | None) -> dict[int, list]:
        found = defaultdict(list)
        for finding in stylegen.check(texts, style=style, ignore=ABOUT_THE_WHOLE_LIST, model=self.model).findings:
            found[finding.number - 1].append(finding)
        return found

    def corrections(self, sound: str, findings: list) -> str | None:
        corrected = correction_of(findings)
        if corrected:
            harm = damage(sound, findings[0].text, corrected)
            self.count("corrections that damage the reference", harm)
            if harm:
                self.show(f"DAMAGED {harm}", findings[0].text, corrected)
        return corrected

    def add_list(self, style: str, by_line: dict[int, str], chance: random.Random) -> None:
        texts = list(by_line.values())
        sound, unnamed = self.findings(texts, style), self.findings(texts, None)
        for place, (line, text) in enumerate(by_line.items()):
            self.count("references flagged as they stand", sound[place])
            for measure, found in ("", sound), (", with no style named", unnamed):
                wrongly = [one for one in found[place] if line not in BOOKS_OWN_FAULTS.get(one.code, ())]
                self.count(f"references flagged for what is no fault{measure}", wrongly)
            # A book's own fault has no sound form to compare with, so its correction is there to be read.
            if line not in OWN_FAULTY_LINES:
                self.corrections(text, sound[place])
            elif correction_of(sound[place]):
                self.show("CORRECTED the book's own fault", text, correction_of(sound[place]))
            if sound[place] or unnamed[place]:
                said = (finding.message for finding in sound[place] or unnamed[place])
                self.show(f"FLAGGED {style if sound[place] else 'unnamed'}", text, *said)
        for planted in rounds(style, texts, chance):
            found = self.findings([planted.get(place, ("", text))[1] for place, text in enumerate(texts)], style)
            for place, (name, spoilt) in planted.items():
                start, end = changed_part(texts[place], spoilt)
                known = {finding.message for finding in sound[place]}
                new = [finding for finding in found[place] if finding.message not in known]
                is_caught = any(is_about(finding, start, end) for finding in new)
                self.count(f"planted: {style.partition(':')[0]}, {name}", is_caught)
                corrected = (
                    correction_of(found[place]) if sound[place] else self.corrections(texts[place], found[place])
                )
                if is_caught and not sound[place]:
                    self.count("caught mistakes that have a correction", corrected)
                if corrected and not sound[place]:
                    self.count("corrections that restore the reference exactly", corrected == texts[place])
                if not is_caught:
                    self.show(f"MISSED {style}, {name}", spoilt, *(finding.message for finding in new))
                elif corrected and corrected != texts[place] and not sound[place]:
                    self.show(f"UNRESTORED {style}, {name}", spoilt, corrected)
        for name, spoilt_list, code in list_mistakes(texts, chance):
            findings = stylegen.check(spoilt_list, style=style, model=self.model).findings
            self.count(f"planted: {name}", any(finding.code == code for finding in findings))

    def report(self) -> None:
        planted = [measure for measure in self.totals if measure.startswith("planted")]
        for measure in sorted(planted):
            if self.hits[measure] < self.totals[measure]:
                print(f"{measure}: {self.hits[measure]} of {self.totals[measure]}")
        self.hits["planted mistakes caught"] = sum(self.hits[measure] for measure in planted)
        self.totals["planted mistakes caught"] = sum(self.totals[measure] for measure in planted)
        for measure in sorted(self.totals.keys() - planted):
            share = self.hits[measure] / self.totals[measure]
            print(f"{measure}: {self.hits[measure]} of {self.totals[measure]} ({share:.1%})")
        mean = sum(self.hits[measure] / self.totals[measure] for measure in planted) / len(planted)
        print(f"planted mistakes caught, as the mean of {len(planted)} kinds: {mean:.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path, nargs="?")
    parser.add_argument("--model", type=Path, help="a parser in place of the shipped one")
    parser.add_argument("--show", action="store_true", help="print each error")
    options = parser.parse_args()
    tally, chance = Tally(options), random.Random(0)
    for style, texts in textbook_lists(options.data) if options.data else own_lists():
        tally.add_list(style, texts, chance)
    tally.report()


if __name__ == "__main__":
    main()
