"""Judges the default run on whole genomes by known gene sets.

usage: genomes.py PROGRAM OUTPUT DATA [--runs RUNS | OPTION of run..]

DATA has a table ORGANISM_NAME.tsv.gz for each series, and sets/ORGANISM_*.gmt.gz. If it has a
kmeans.tsv (data, recovery, precision), that is the baseline; otherwise K-means is run here.
With --runs, it judges the runs RUNS/ORGANISM_NAME/seed-1 and seed-2 instead of making them, as
`scripts/benchmark -k` leaves them. Without seed-2, the agreement of seeds is nan.
docs/accuracy.md defines the measures. The gene sets never reach the program.
"""
import csv
import gzip
import math
import statistics
import sys
from collections import Counter, defaultdict
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.stats import hypergeom

from runs import call, convergence, run, seed_agreement

SET_SIZES = range(4, 301)
LEAST_OVERLAP = 3
WARD_COMPONENTS = 20
RATIOS = ("tight_recovery", "tight_precision", "module_recovery", "tight_at_equal_number",
          "over_kmeans", "over_ward", "family_recovery")


class Judgement(NamedTuple):
    recovery: float
    precision: float
    top10: float


def read_table(path: Path) -> list[dict[str, str]]:
    with open(path, newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def read_sets(data: Path, organism: str, ids: list[str]) -> list[frozenset[int]]:
    """The organism's distinct sets, as row numbers."""
    row_of = {gene: row for row, gene in enumerate(ids)}
    sets = set()
    for path in data.glob(f"sets/{organism}_*.gmt.gz"):
        with gzip.open(path, "rt") as file:
            for line in file:
                genes = line.rstrip("\n").split("\t")[2:]
                sets.add(frozenset(row_of[gene] for gene in genes if gene in row_of))
    return [rows for rows in sets if len(rows) in SET_SIZES]


def judge(labels: list[int], sets: list[frozenset[int]]) -> Judgement:
    annotated = frozenset().union(*sets)
    size = Counter(labels[row] for row in annotated if labels[row])
    clusters = sorted(set(labels) - {0})
    overlaps = [(rows, label, shared) for rows in sets
                for label, shared in Counter(labels[row] for row in rows).items()
                if label and shared >= LEAST_OVERLAP]
    if not overlaps:
        return Judgement(0, 0, 0)
    p_values = hypergeom.sf([shared - 1 for _, _, shared in overlaps], len(annotated),
                            [len(rows) for rows, _, _ in overlaps],
                            [size[label] for _, label, _ in overlaps])

    best_f1: dict[frozenset[int], float] = defaultdict(float)
    explained: set[int] = set()
    for (rows, label, shared), p_value in zip(overlaps, p_values):
        if p_value * len(clusters) * len(sets) < 0.05:
            best_f1[rows] = max(best_f1[rows], 2 * shared / (len(rows) + size[label]))
            explained.update(row for row in rows if labels[row] == label)
    enriched = {labels[row] for row in explained}
    return Judgement(sum(best_f1.values()) / len(sets), len(explained) / sum(size.values()),
                     len(enriched.intersection(clusters[:10])) / 10)


def column(folder: Path, name: str) -> list[int]:
    return [0 if row[name] == "NA" else int(row[name])
            for row in read_table(folder / "genes.tsv")]


def kmeans(program: str, table: Path, output: Path, sets: list[frozenset[int]], groups: int,
           seeds: int = 3) -> Judgement:
    """K-means on z-scored time means, as the mean of several seeds."""
    runs = []
    for seed in range(1, seeds + 1):
        call(program, "cluster", table, "--method", "kmeans", "-k", max(groups, 2), "--scale", "z",
             "--restarts", 1, "--seed", seed, "-o", output, "--force", "--no-report", "--quiet")
        runs.append(judge(column(output, "cluster"), sets))
    return Judgement(*(statistics.mean(values) for values in zip(*runs)))


def ward(table: Path, sets: list[frozenset[int]], groups: int) -> Judgement:
    """The best simple method that we know: Ward's linkage of the Pareto-scaled samples, on
    principal components that are each weighed by the root of their singular value."""
    values = pd.read_csv(table, sep="\t", index_col=0)
    centred = values.sub(values.mean(axis=1), axis=0).fillna(0).to_numpy()
    scaled = centred / np.sqrt(centred.std(axis=1, keepdims=True) + 1e-9)
    components, singular, _ = np.linalg.svd(scaled, full_matrices=False)
    points = (components * np.sqrt(singular))[:, :min(WARD_COMPONENTS, len(singular) - 1)]
    return judge(list(fcluster(linkage(points, "ward"), groups, "maxclust")), sets)


def baseline(program: str, table: Path, output: Path, sets: list[frozenset[int]]) -> Judgement:
    """K-means with 50 clusters."""
    given = table.parent / "kmeans.tsv"
    for row in read_table(given) if given.exists() else []:
        if table.name == f"{row['data']}.tsv.gz":
            return Judgement(float(row["recovery"]), float(row["precision"]), math.nan)
    return kmeans(program, table, output, sets, 50, seeds=5)


def over(ours: Judgement, theirs: Judgement) -> float:
    return (ours.recovery + 1e-5) / (theirs.recovery + 1e-5)


def measure(program: str, table: Path, runs: Path, output: Path) -> dict[str, float]:
    first, second = runs / "seed-1", runs / "seed-2"
    if not first.is_dir():
        sys.exit(f"{first}: there is no such run")
    output.mkdir(parents=True, exist_ok=True)
    ids = [row["gene"] for row in read_table(first / "genes.tsv")]
    sets = read_sets(table.parent, table.name.split("_")[0], ids)
    fifty = baseline(program, table, output / "kmeans", sets)

    labels, wide, broad = (column(first, level) for level in ("cluster", "module", "family"))
    tight, modules, families = (judge(level, sets) for level in (labels, wide, broad))
    like_tight, like_modules, like_families = (
        kmeans(program, table, output / "kmeans", sets, max(level))
        for level in (labels, wide, broad))
    return {
        "clusters": max(labels),
        "tight_share": statistics.mean(label > 0 for label in labels),
        "tight_recovery": tight.recovery / fifty.recovery,
        "tight_precision": tight.precision / fifty.precision,
        "top10": tight.top10,
        "module_recovery": modules.recovery / fifty.recovery,
        "tight_at_equal_number": over(tight, like_tight),
        "over_kmeans": over(modules, like_modules),
        "over_ward": over(modules, ward(table, sets, max(wide))),
        "family_recovery": over(families, like_families),
        "seed_agreement": seed_agreement(program, first, second) if second.is_dir() else math.nan,
        "stated_agreement": convergence(first).agreement,
    }


def summary(name: str, values: list[float]) -> float:
    if name in RATIOS:
        return statistics.geometric_mean(min(max(value, 0.25), 4) for value in values)
    return statistics.median(values) if name == "clusters" else statistics.mean(values)


def main(program: str, output: str, data: str, *options: str) -> None:
    given_runs = options[:1] == ("--runs",)
    if given_runs and len(options) != 2:
        sys.exit(__doc__)
    runs = Path(options[1] if given_runs else output)

    rows: list[dict[str, float]] = []
    for table in sorted(Path(data).glob("*.tsv.gz")):
        name = table.name.removesuffix(".tsv.gz")
        if not given_runs:
            for seed in (1, 2):
                run(program, table, runs / name / f"seed-{seed}", "--seed", seed, *options)
        rows.append(measure(program, table, runs / name, Path(output) / name))
        if len(rows) == 1:
            print("data", *rows[0], sep="\t")
        print(name, *(f"{value:.2f}" for value in rows[-1].values()), sep="\t", flush=True)
    if not rows:
        sys.exit(f"{data}: has no table named *.tsv.gz")
    print("overall", *(f"{summary(name, [row[name] for row in rows]):.2f}" for name in rows[0]),
          sep="\t")


if __name__ == "__main__":
    if len(sys.argv) < 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
