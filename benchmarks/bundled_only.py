"""How many real records a CRF gets right when it has seen only references generated from the bundled collection.

python benchmarks/bundled_only.py DATA [--count 20000] [--model FILE] [--shipped] [--errors]

The figure is the mean over seven sets of the share of records that are right in every field. Each set is halved as in
regressions.py. `--errors` lists those of the even half only, so that the odd half shows whether a change generalises.
"""

import argparse
import logging
from itertools import groupby
from pathlib import Path
from statistics import mean

from regressions import HALVES, RealReference, real_sets

import stylegen

SETS = ("wikipedia", "scielo", "excite-german", "excite-english", "umass", "linkedbooks", "pmc")


def trained(options: argparse.Namespace):
    """The model to measure. One that `--model` names is trained only if the file is not there yet."""
    if options.shipped:
        return None
    if options.model and options.model.exists():
        return stylegen.load_model(options.model)
    corpus = stylegen.render(count=options.count, seed=options.seed)
    model = stylegen.train(corpus, engine="crf", seed=options.seed)
    if options.model:
        stylegen.save_model(model, options.model)
    return model


def shares_right(references: list[RealReference], model, show_errors: bool) -> list[float]:
    """The percentage of right records in the whole set, and in each half."""
    verdicts: dict[str, list[bool]] = {half: [] for half in HALVES}
    for _, group in groupby(references, lambda each: each.document):
        listed = list(group)
        for each, record in zip(listed, stylegen.parse([each.text for each in listed], model=model), strict=True):
            mistakes = each.mistakes_of({"type": record.type, "fields": record.fields})
            verdicts[each.half].append(not mistakes)
            if mistakes and show_errors and each.half == "even":
                print(f"  {each.text}\n      {mistakes}")
    return [100 * mean(part) for part in (verdicts["even"] + verdicts["odd"], *verdicts.values())]


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path, metavar="DATA")
    parser.add_argument("--count", type=int, default=20_000, help="references to train on")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--model", type=Path, help="keep the model in this file")
    parser.add_argument("--shipped", action="store_true", help="measure the shipped model instead")
    parser.add_argument("--errors", action="store_true")
    options = parser.parse_args()
    logging.disable(logging.WARNING)
    model, rows = trained(options), []
    print("set", "all", *HALVES, sep="\t")
    for name, references in real_sets(options.data):
        if name.removeprefix("dev-") in SETS:
            rows.append(shares_right(references, model, options.errors))
            print(name, *(f"{share:.1f}" for share in rows[-1]), sep="\t", flush=True)
    print("mean", *(f"{mean(column):.1f}" for column in zip(*rows, strict=True)), sep="\t")


if __name__ == "__main__":
    main()
