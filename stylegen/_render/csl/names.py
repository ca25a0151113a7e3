"""CSL's ``names`` element, which the element builder makes for each ``names`` in a style.

It prints lists of people with "and" or "et al.", their label ("eds."), and the substitute for a missing author.
"""

from collections.abc import Mapping, Sequence
from functools import cached_property
from xml.etree.ElementTree import Element

from stylegen._render.csl.decoration import AFFIXES, Decoration
from stylegen._render.csl.dialects import AFFIXES_ON_EACH_NAME, BARE_NAMES_INHERIT_NOTHING
from stylegen._render.csl.item import NameVariable, RenderContext, RenderingElement
from stylegen._render.csl.locale import CslLocale
from stylegen._render.csl.name_forms import CslNameForm
from stylegen._render.csl.output import CslOutput, CslPiece, joined, literal, text_of, with_default_tag
from stylegen._text.tagged_text import make_tag

_SPACE = [CslPiece(" ")]
_ABSENT = Element("absent")


class NameListFormat:
    """How a ``names`` element prints the people of one role. ``inherited`` holds the options set further up."""

    def __init__(self, element: Element, inherited: Mapping[str, str], locale: CslLocale) -> None:
        children = {child.tag: child for child in element}
        name, et_al = children.get("name", _ABSENT), children.get("et-al", _ABSENT)
        if name is _ABSENT and BARE_NAMES_INHERIT_NOTHING in inherited:
            inherited = {}
        # Two options have a longer name where they are inherited.
        renamed = {"form": inherited.get("name-form", "long"), "delimiter": inherited.get("name-delimiter", ", ")}
        self.options = {**inherited, **renamed, **name.attrib}
        self.locale = locale
        self.form = CslNameForm(name, self.options)
        self.name_decoration, self.decoration = _name_and_list_decorations(name, AFFIXES_ON_EACH_NAME in inherited)
        self.delimiter = literal(self.options["delimiter"])

        self.conjunction = {"text": locale.word("and"), "symbol": "&"}.get(self.options.get("and", ""))
        is_normal = name.get("font-variant") == "normal"
        self.conjunction_decoration = Decoration({"font-variant": "normal"} if is_normal else {})
        self.et_al = Decoration(et_al.attrib).apply(literal(locale.word(et_al.get("term", "et-al"))))

        self.label = children.get("label")
        self.label_decoration = Decoration(children.get("label", _ABSENT).attrib)
        self.label_leads = [tag for tag in children if tag in ("label", "name")] == ["label", "name"]

    def render(self, role: str, names: NameVariable, context: RenderContext) -> CslOutput:
        options = self.options if context.sort_options is None else self.options | context.sort_options
        count = _shown_count(names, options)
        if options["form"] == "count":
            return [CslPiece(str(count))]
        shown = [self._name(names, place, options) for place in range(count)]
        if context.sort_options is not None:
            return joined(shown, [CslPiece("; ")])
        tag = make_tag(names.label)
        if context.leading_names is None:
            context.leading_names = shown
            if context.previous_names:
                shown, is_one_dash = _without_repeats(shown, context.previous_names, options, tag)
                if is_one_dash:
                    return self._labelled(self.decoration.apply(shown[0]), role, names)
        output = with_default_tag(self._listed(shown, names, options), tag)
        return self._labelled(self.decoration.apply(output), role, names)

    def _name(self, names: NameVariable, place: int, options: Mapping[str, str]) -> CslOutput:
        return self.name_decoration.apply(self.form.render(names, place, _is_inverted(names, place, options)))

    def _listed(self, shown: list[CslOutput], names: NameVariable, options: Mapping[str, str]) -> CslOutput:
        """Join the printed names, and end the list with an ellipsis and its last name, with "et al." or with "and"."""
        total, count = len(names.people), len(shown)
        if options.get("et-al-use-last") == "true" and count + 2 <= total:
            last = self._name(names, total - 1, options)
            return joined([*shown, [CslPiece("… "), *last]], self.delimiter)
        if names.is_cut_short and "et-al-min" not in options and self.conjunction == "and":
            shown, count = [*shown, literal("others")], count + 1  # a style that never has "et al."
        elif count < total or names.is_cut_short:
            gap = self._before_ending(
                options.get("delimiter-precedes-et-al"), count, _is_inverted(names, count - 1, options)
            )
            return joined((joined(shown, self.delimiter), self.et_al), gap)
        if count < 2 or self.conjunction is None:
            return joined(shown, self.delimiter)
        gap = self._before_ending(
            options.get("delimiter-precedes-last"), count - 1, _is_inverted(names, count - 2, options)
        )
        conjunction = self.conjunction_decoration.apply([CslPiece(f"{self.conjunction} ")])
        return joined(shown[:-1], self.delimiter) + gap + conjunction + shown[-1]

    def _before_ending(self, rule: str | None, names_before: int, follows_inverted: bool) -> CslOutput:
        """What stands before "and" or "et al.": the delimiter or a space, by a ``delimiter-precedes-`` rule."""
        rules = {"always": True, "never": False, "after-inverted-name": follows_inverted}
        return self.delimiter if rules.get(rule or "", names_before > 1) else _SPACE

    def _labelled(self, output: CslOutput, role: str, names: NameVariable) -> CslOutput:
        if self.label is None or not output:
            return output
        term = self.locale.term(role, self.label.get("form", "long"))
        is_several = len(names.people) > 1 or names.is_cut_short
        is_plural = {"always": True, "never": False}.get(self.label.get("plural", ""), is_several)
        label = self.label_decoration.apply(literal(term.multiple if is_plural else term.single))
        return label + output if self.label_leads else output + label


def _name_and_list_decorations(name: Element, affixes_on_each_name: bool) -> tuple[Decoration, Decoration]:
    """A font is for each name, and not for "and" or "et al.". Affixes go round the whole list, except in pandoc."""
    if affixes_on_each_name:
        return Decoration(name.attrib), Decoration({})
    formatting = {key: value for key, value in name.items() if key not in AFFIXES}
    return Decoration(formatting), Decoration({key: name.get(key, "") for key in AFFIXES})


def _shown_count(names: NameVariable, options: Mapping[str, str]) -> int:
    """How many names are printed before "et al."."""
    total = len(names.people)
    et_al_min, first = options.get("et-al-min", ""), options.get("et-al-use-first", "")
    is_shortened = et_al_min.isdecimal() and first.isdecimal() and total + names.is_cut_short >= int(et_al_min)
    return min(total, int(first)) if is_shortened else total


def _is_inverted(names: NameVariable, place: int, options: Mapping[str, str]) -> bool:
    order = options.get("name-as-sort-order")
    return (order == "all" or (order == "first" and place == 0)) and bool(names.people[place].given)


def _without_repeats(
    shown: list[CslOutput], before: list[CslOutput], options: Mapping[str, str], tag: str
) -> tuple[list[CslOutput], bool]:
    """Put a dash for the names that also began the reference before. Also say whether one dash replaces them all."""
    dash = literal(options["subsequent-author-substitute"], tag)
    rule = options.get("subsequent-author-substitute-rule", "complete-all")
    is_same = [text_of(name) == text_of(earlier) for name, earlier in zip(shown, before, strict=False)]
    count = [*is_same, False].index(False)  # how many names at the start are the same
    if rule.startswith("complete") and not count == len(shown) == len(before):
        return shown, False
    if rule == "complete-all":
        return [dash], True
    count = min(count, 1) if rule == "partial-first" else count
    return [dash] * count + shown[count:], False


class NamesElement:
    """Prints the people of one or more roles, or else the first of the ``substitutes`` that prints anything.

    ``form`` is the element whose ``name``, ``et-al`` and ``label`` children apply. It is usually ``element`` itself.
    """

    def __init__(
        self,
        element: Element,
        form: Element,
        substitutes: Sequence[RenderingElement],
        options: Mapping[str, str],
        locale: CslLocale,
    ) -> None:
        self.roles = element.get("variable", "").split()
        self.substitutes = substitutes
        self.delimiter = literal(element.get("delimiter", options.get("names-delimiter")))
        self.decoration = Decoration(element.attrib)
        self._name_list_arguments = form, options, locale

    @cached_property
    def name_list(self) -> NameListFormat:
        return NameListFormat(*self._name_list_arguments)

    def render(self, context: RenderContext) -> CslOutput:
        lists = {role: names for role in self.roles if isinstance(names := context.take(role), NameVariable)}
        if "editor" in lists and "translator" in lists and lists["editor"].people == lists["translator"].people:
            del lists["translator"]
            lists = {"editortranslator" if role == "editor" else role: names for role, names in lists.items()}
        if lists:
            output = joined(
                [self.name_list.render(role, names, context) for role, names in lists.items()], self.delimiter
            )
        else:
            output = self._substitute(context)
        return self.decoration.apply(output)

    def _substitute(self, context: RenderContext) -> CslOutput:
        was_substituting, context.is_substituting = context.is_substituting, True
        output = next(filter(None, (node.render(context) for node in self.substitutes)), [])
        context.is_substituting = was_substituting
        if output:
            context.variables_filled += 1
        return output
