"""A built-in style is one file, which also states its aliases and its facts."""

import subprocess
import sys
from importlib import import_module

import pytest

import stylegen
from stylegen._corpus.variation.style_profiles import subjects_and_kinds_of
from stylegen._render.style_facts import facts_of
from stylegen._render.style_names import BUILT_IN, aliases_of, also_printed_by, bst_files_of, resolve_built_in

VARIANTS = stylegen.list_styles()


@pytest.mark.parametrize("style", BUILT_IN)
def test_each_name_of_a_style_leads_to_it(style):
    """This fails for a name that another style has taken, or that has a capital, a hyphen or an underscore."""
    module = import_module(f"stylegen.styles.{style}")
    assert resolve_built_in(style) == (style, None)
    assert list(aliases_of(style)) == list(getattr(module, "ALIASES", {}))
    for alias, variant in getattr(module, "ALIASES", {}).items():
        assert resolve_built_in(alias) == (style, variant or None)
    assert bst_files_of(style) == getattr(module, "BST_FILES", {})
    assert also_printed_by(style) == getattr(module, "ALSO_PRINTED_BY", ())
    assert set(also_printed_by(style)) <= set(BUILT_IN)


@pytest.mark.parametrize("style", BUILT_IN)
def test_facts_name_only_variants_and_subjects_that_exist(style):
    facts = facts_of(style)
    named = [*facts.originals, *facts.manuals, *facts.variants_checked_apart, *facts.variant_conventions]
    assert {*named, *facts.footnote_variants, *bst_files_of(style)} <= set(VARIANTS[style])
    assert set(facts.variant_page_layouts) <= {variant.partition("-")[0] for variant in VARIANTS[style]}
    assert set(facts.usage.subjects) <= {change.__name__ for change in subjects_and_kinds_of(style, "en")}


@pytest.mark.parametrize("style", BUILT_IN)
def test_the_name_of_a_bst_file_leads_to_a_variant_that_it_prints(style):
    """A name that is also a style's keeps that meaning, and so does pybtex's own ``unsrt``."""
    files = bst_files_of(style)
    taken = {"unsrt", *BUILT_IN}
    for name in {name for names in files.values() for name in names if name.lower() not in taken}:
        found, variant = resolve_built_in(name)
        assert found == style
        assert name in files[variant]
        assert resolve_built_in(f"{name}.bst") is None


def test_a_pybtex_style_keeps_a_name_that_a_bst_file_also_has():
    assert "unsrt" in bst_files_of("plain")["bibtex"]
    assert resolve_built_in("unsrt") is None


def test_names_and_aliases_are_known_without_pybtex():
    program = (
        "import sys; from stylegen._render.style_names import resolve_built_in; "
        "print(resolve_built_in('APA 6th'), 'pybtex' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "('apa', '6') False"
