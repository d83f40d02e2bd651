"""Draw realistic structures, make them worse, and list each NG that turns OK.

python validation/hunt.py                      500 piers and 100 of each other kind
python validation/hunt.py dam --draws 20 --first 300 --keep out/hunt
"""

import argparse
import json
import os
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

from hunting.chase import Bag, chase, kinds, quarry_of


def chase_kind(kind: str, solver: str | None, seed: int) -> Bag:
    try:
        return chase(quarry_of(kind), seed, solver)
    except Exception as error:  # A refused draw must not end the other hundreds.
        return Bag(faults=[f"seed {seed}: {type(error).__name__}: {error}"])


def hunt(kind: str, seeds: range, solver: str | None, jobs: int | None, keep: Path | None) -> int:
    counts = Counter({"faults": 0})
    with ProcessPoolExecutor(jobs, get_context("spawn")) as pool:
        for bag in pool.map(partial(chase_kind, kind, solver), seeds):
            counts.update(bag.counts, faults=len(bag.faults))
            for fault in bag.faults:
                print(f"{kind} {fault}", flush=True)
            for name, data in bag.projects.items():
                if keep:
                    keep.mkdir(parents=True, exist_ok=True)
                    text = json.dumps({"format": 1, **data}, indent=1)
                    (keep / f"{kind}-{name}.json").write_text(text, encoding="utf-8")
    print(f"\n{kind}", *(f"{n:6} {what}" for what, n in sorted(counts.items())), sep="\n")
    return counts["faults"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("kinds", nargs="*", help=f"among {', '.join(kinds())}; all by default")
    parser.add_argument("--draws", type=int, help="of each kind")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--jobs", type=int, help="processes; one for each core by default")
    parser.add_argument("--solver", help="as for `suimon run`; scipy is the faster on piers")
    parser.add_argument("--keep", type=Path, help="a folder for the project files of each fault")
    options = parser.parse_args()
    if unknown := set(options.kinds) - set(kinds()):
        parser.error(f"{', '.join(sorted(unknown))}: choose among {', '.join(kinds())}")
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    faults = 0
    for kind in options.kinds or kinds():
        draws = options.draws or (500 if kind == "pier" else 100)
        seeds = range(options.first, options.first + draws)
        faults += hunt(kind, seeds, options.solver, options.jobs, options.keep)
    sys.exit(1 if faults else 0)


if __name__ == "__main__":
    main()
