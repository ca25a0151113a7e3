"""Evaluates the conditions of CSL's ``if`` and ``else-if``, for the ``choose`` element."""

from xml.etree.ElementTree import Element

from stylegen._render.csl.item import RenderContext, TextVariable
from stylegen._render.csl.numbers import is_numeric

# A bibliography has no locators or positions, and its dates are certain.
_NEVER_TRUE = ("locator", "position", "disambiguate", "is-uncertain-date")


class BranchCondition:
    """The tests of one branch, of which all, any or none must hold. An ``else`` has no tests, and so always holds.

    ``is_note`` says that a footnote is being printed, and it is taken to be the first that cites the item.
    """

    __slots__ = ("fixed_results", "match", "numeric", "types", "variables")

    def __init__(self, element: Element, is_note: bool) -> None:
        self.match = element.get("match", "all")
        self.types = element.get("type", "").split()
        self.variables = element.get("variable", "").split()
        self.numeric = element.get("is-numeric", "").split()
        values = [value for name in _NEVER_TRUE for value in element.get(name, "").split()]
        self.fixed_results = [is_note and value == "first" for value in values]

    def holds(self, context: RenderContext) -> bool:
        variables = context.variables
        results = self.fixed_results.copy()
        if self.types:
            # An item has one type, so it cannot match all of several.
            results.append(context.type in self.types and (self.match != "all" or len(self.types) == 1))
        for name in self.variables:
            results.append(name in variables)
        for name in self.numeric:
            value = variables.get(name)
            results.append(isinstance(value, TextVariable) and is_numeric(value.text))
        if self.match == "all":
            return False not in results
        return (True in results) == (self.match == "any")
