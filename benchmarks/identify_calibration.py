"""How honest the verdicts of `identify` are on generated lists, about half of them in styles that we lack.

python benchmarks/identify_calibration.py DATA [--fit] [--cache FILE]

`--fit` prints new values for `WEIGHTS` in `_comparison/judgement.py` and for `KNOWN_STYLE_WEIGHTS` in
`_pipelines/identify/verdict.py`. Its lists share no foreign style with those that are measured. Both need BibTeX's
styles and the `csl` extra. `--cache` keeps the generated lists in a file.
"""

import argparse
from collections import Counter, defaultdict
from pathlib import Path

import numpy as np
from generated_lists import GeneratedList, foreign_names, generated_sets
from identify_real_lists import print_reliability

import stylegen
from stylegen._comparison.judgement import WEIGHTS
from stylegen._pipelines.identify.reprinting import ranked_variants
from stylegen._pipelines.identify.sampling import samples_of
from stylegen._pipelines.identify.verdict import judge_list, judge_references, known_style_evidence
from stylegen._pipelines.model_choice import resolve_hmms, resolve_model
from stylegen._training.regression import logistic_regression

CLEARLY_FOREIGN_BELOW = 0.6
"""A list in a foreign style of which we print more than this share the same teaches neither answer."""
INVERSE_PENALTY = 3.0


def examples(lists: list[GeneratedList]):
    """The evidence and the right answer for each list, and for each reference alone."""
    hmms, parser = resolve_hmms(), resolve_model()
    foreign = {name for names in foreign_names(for_measuring=False) for name in names}
    of_lists, of_references = [], []
    for generated in lists:
        references = [stylegen.Reference(text) for text in generated.texts]
        verdicts, evidence = judge_references(hmms, references)
        pairs = zip(verdicts, generated.styles_alone, strict=True)
        of_references += [(verdict.ranking[0], bool(styles)) for verdict, styles in pairs]
        if generated.our_share < CLEARLY_FOREIGN_BELOW or generated.printed_by not in foreign:
            samples = samples_of(references, parser)
            best = ranked_variants(hmms, judge_list(hmms, evidence), len(references), samples)[0]
            of_lists.append((best.judgement.evidence, best.name in generated.styles))
    return of_lists, of_references


def fit(lists: list[GeneratedList]) -> None:
    of_lists, of_references = examples(lists)
    table = [[evidence[name] for name in WEIGHTS] for evidence, _ in of_lists]
    [weights] = logistic_regression(np.array(table), [right for _, right in of_lists], inverse_penalty=INVERSE_PENALTY)
    print(f"from {len(table)} lists: WEIGHTS =", dict(zip(WEIGHTS, weights.round(2).tolist(), strict=True)))
    figures = np.array([(score.log_odds, score.log_probability) for score, _ in of_references])
    [weights] = logistic_regression(known_style_evidence(*figures.T), [known for _, known in of_references])
    print(f"from {len(figures)} references: KNOWN_STYLE_WEIGHTS =", tuple(weights.round(2).tolist()))


def styles_we_lack(lists: list[GeneratedList]) -> None:
    verdicts = [stylegen.identify(generated.texts) for generated in lists]
    print(f"{len(lists)} styles that we lack:", dict(Counter(found.fit for found in verdicts)))
    for generated, found in zip(lists, verdicts, strict=True):
        if found.fit == "same":
            print(f"  {generated.printed_by} as {found.style}; we print {generated.our_share:.0%} of it the same")


def mixed_lists(lists: list[GeneratedList]) -> None:
    counts, claims, claims_alone = defaultdict(Counter), [], []
    for generated in lists:
        found = stylegen.identify(generated.texts)
        is_right = found.ranking[0].style in generated.styles
        outcome = "another of ours" if generated.styles and found.fit != "unknown" and not is_right else found.fit
        counts["ours" if generated.styles else "foreign", generated.noise][outcome] += 1
        claims.append((found.probability, is_right))
        for verdict, styles in zip(found.references, generated.styles_alone, strict=True):
            named = {score.style: score.probability for score in verdict.ranking}
            claims_alone.append((min(sum(named.values()), 1), not named.keys().isdisjoint(styles)))
    for (whose, noise), outcomes in sorted(counts.items()):
        print(f"{whose}, {noise}: {dict(outcomes.most_common())}")
    print_reliability("lists: that the list is in the first style", claims)
    print_reliability("references alone: that one of the three styles named prints it", claims_alone)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--fit", action="store_true")
    parser.add_argument("--cache", type=Path)
    options = parser.parse_args()
    sets = generated_sets(options.data, options.cache)
    if options.fit:
        fit(sets["fitting"])
    else:
        styles_we_lack(sets["foreign"])
        mixed_lists(sets["measuring"])


if __name__ == "__main__":
    main()
