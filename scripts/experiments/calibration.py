"""Counts how often each statement is wrong where the truth is known. docs/accuracy.md has the results."""
import argparse
import io
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

import calibration_groups
from bench import Array, Bench, samples, show


def bands(b: Bench) -> None:
    """Two conditions of 10 clusters with sample effects. One cluster differs by 1.5 in the later half."""
    show("design", "curve_missed", "false_difference", "true_difference_seen", "turn_time_wrong")
    for times, replicates in (6, 1), (14, 1), (6, 3):
        names, time = samples(times, replicates, ("wt_", "ko_"))
        group = np.repeat(np.arange(10), 30)
        missed, false, seen, wrong = [], [], [], []
        for _ in range(10):
            course = np.tile(2 * b.courses(10, times), 2)
            course[0, times + times // 2:] += 1.5
            course -= course.mean(axis=1, keepdims=True)
            shared = np.repeat(course, replicates, axis=1) + b.random.normal(0, 0.15, (10, len(time)))
            cluster = b.run(b.write(b.logs(shared[group]), names))
            curves, differences = b.result("curves"), b.result("differences")
            for row in b.result("clusters").to_dict("records"):
                k = row["cluster"]
                true = course[np.bincount(group[cluster == k]).argmax()]
                own = curves[curves["cluster"] == k]
                scaled = true[own["time"] + times * (own["condition"] == "ko")] / row["unit"]
                missed += list((scaled < own["lower"]) | (scaled > own["upper"]))
                own = differences[differences["cluster"] == k]
                clear = np.array((own["lower"] > 0) | (own["upper"] < 0))
                differs = abs(true[times:] - true[:times]) > 1
                false += list(clear[~differs])
                seen += list(clear[differs])
                if np.isfinite(row["turn_time"]) and not differs.any():
                    signed = true[:times] * (1 if "peak" in row["shape"] else -1)
                    wrong.append(signed[int(row["turn_time"])] < signed.max() - 0.2 * np.ptp(signed))
        show(f"{times}x{replicates}", *(float(np.mean(x)) for x in (missed, false, seen, wrong)))


def change(b: Bench) -> None:
    """--counts --max-fdr 0.05, where 300 of 2,000 genes change by 0.8 to 2.5 log2 units."""
    show("design", "variances", "power", "false_discoveries")
    for times, replicates in (6, 3), (6, 2), (4, 2), (8, 1):
        names, time = samples(times, replicates)
        kept: dict[str, list[bool]] = {"moderated": [], "own": []}
        for _ in range(10):
            folds = np.zeros((2000, len(time)))
            folds[:300] = b.courses(300, times)[:, time] * b.random.uniform(0.8, 2.5, (300, 1))
            table = b.write(b.counts(folds, b.random.lognormal(0, 0.2, len(time))), names)
            for variances, genes in kept.items():
                text = b.call("inspect", table, "--counts", "--max-fdr", 0.05, "--variances", variances, "--dump")
                genes += [int(line.split()[0][1:]) < 300 for line in text.splitlines()[1:]]
        for variances, genes in kept.items():
            show(f"{times}x{replicates}", variances, sum(genes) / 3000, genes.count(False) / max(len(genes), 1))


def composition(b: Bench) -> None:
    """Of 3,000 genes, some are induced two- to eightfold. No other should be tight."""
    show("induced", "size_factors", "unchanged_but_tight", "warned")
    names, time = samples(6, 3)
    for share in 0.3, 0.6, 0.8:
        induced = np.arange(3000) < 3000 * share
        folds = np.outer(induced * b.random.uniform(1, 3, 3000), time >= 3)
        table = b.write(b.counts(folds, b.random.lognormal(0, 0.2, len(time))), names)
        for method in "stable", "median":
            tight = b.run(table, "--counts", "--size-factors", method) > 0
            show(share, method, np.sum(tight & ~induced), "most genes change" in b.warnings)


def depth(b: Bench) -> None:
    """None of 3,000 genes changes, and one time is shallow; or depths merely scatter."""
    show("times_less_deep", "tight", "warned", "tight_at_equal_depth")
    names, time = samples(6, 3)
    for less in 1.8, 2.5, 5, 20:
        table = b.write(b.counts(np.zeros((3000, 18)), np.where(time == 3, 0.4 / less, 0.4)), names)
        tight, warned = np.sum(b.run(table, "--counts") > 0), "--equal-depth" in b.warnings
        show(less, tight, warned, np.sum(b.run(table, "--counts", "--equal-depth") > 0))

    show("design", "sd_of_log_depth", "warned")
    for times, replicates in (6, 3), (6, 2), (8, 1):
        names, time = samples(times, replicates)
        for scatter in 0.3, 0.5:
            warnings = 0
            for _ in range(50):
                depths = b.random.lognormal(0, scatter, len(time))
                b.call("inspect", b.write(b.counts(np.zeros((200, len(time))), depths), names), "--counts")
                warnings += "--equal-depth" in b.warnings
            show(f"{times}x{replicates}", scatter, warnings / 50)


def named_in(b: Bench, table: Path, names: list[str]) -> set[str]:
    b.call("inspect", table)
    return {name for name in names if f'"{name}"' in b.warnings}


def spoil(b: Bench, values: Array, sample: int, kind: str) -> Array:
    """A swap is with the least alike sample, and added noise has a standard deviation of 1.5."""
    spoilt = values.copy()
    if kind == "swapped":
        other = np.nansum((values - values[:, [sample]]) ** 2, axis=0).argmax()
        spoilt[:, [sample, other]] = values[:, [other, sample]]
    elif kind == "noisy":
        spoilt[:, sample] += b.random.normal(0, 1.5, len(values))
    else:
        spoilt[:, sample] = b.random.permutation(values[:, sample])
    return spoilt


KINDS = "swapped", "noisy", "garbled"


def suspects(b: Bench) -> None:
    """A third of 900 genes change. The shares of sound tables with a warning, and of bad samples named."""
    show("design", "sound", *KINDS)
    for times, replicates in (6, 3), (6, 2), (8, 1):
        names, time = samples(times, replicates)
        found = np.zeros(4)
        for _ in range(40):
            course = np.r_[np.repeat(2 * b.courses(30, times), 10, axis=0), np.zeros((600, times))]
            values, sample = b.logs(course[:, time]), int(b.random.integers(len(time)))
            found[0] += len(named_in(b, b.write(values, names), names)) > 0
            for i, kind in enumerate(KINDS, 1):
                found[i] += names[sample] in named_in(b, b.write(spoil(b, values, sample, kind), names), names)
        show(f"{times}x{replicates}", *found / 40)


def real_suspects(b: Bench, data: Path) -> None:
    """The samples that real tables have named; and of three others, spoilt in turn, how many are."""
    show("table", "replicated", *KINDS, "named_as_it_is")
    for path in sorted(data.glob("*.tsv.gz")) + sorted(data.glob("recent/*.tsv.gz")):
        table = pd.read_csv(path, sep="\t", index_col=0)
        names = list(table.columns)
        named = named_in(b, path, names)
        values = np.array(table)[b.random.permutation(len(table))[:2000]]
        chosen = b.random.choice([k for k, name in enumerate(names) if name not in named], 3, replace=False)
        found = [sum(names[k] in named_in(b, b.write(spoil(b, values, k, kind), names), names) for k in chosen)
                 for kind in KINDS]
        show(path.name.split(".")[0], any(name.endswith("_r2") for name in names), *found, " ".join(sorted(named)))


def assign(b: Bench) -> None:
    """A run on 12 clusters of 1 to 2.5 log2 units. Then 120 more of their genes, and 500 flat ones."""
    show("design", "flat_in_a_module", "changing_in_a_module")
    for times, replicates in (6, 3), (8, 1):
        names, time = samples(times, replicates)
        group, new = np.repeat(np.arange(12), 40), np.r_[np.repeat(np.arange(12), 10), np.full(500, 12)]
        shares = []
        for _ in range(5):
            course = np.r_[b.courses(12, times) * b.random.uniform(1, 2.5, (12, 1)), np.zeros((1, times))][:, time]
            b.run(b.write(b.logs(course[group]), names))
            text = b.call("assign", b.folder / "run", b.write(b.logs(course[new]), names))
            module = np.array(pd.read_csv(io.StringIO(text), sep="\t")["module"]) > 0
            shares.append([module[new == 12].mean(), module[new < 12].mean()])
        show(f"{times}x{replicates}", *np.mean(shares, axis=0))


def background(b: Bench) -> None:
    """200 random sets of annotated genes. Genes that change are annotated three times as often as others."""
    show("background", "collections_with_a_finding_among_modules")
    names, time = samples(6, 3)
    course = np.r_[np.repeat(2 * b.courses(6, 6), 100, axis=0), np.zeros((1400, 6))]
    b.run(b.write(b.logs(course[:, time]), names))
    annotated = np.flatnonzero(b.random.random(2000) < np.where(np.arange(2000) < 600, 0.75, 0.25))
    found = {"annotated": 0, "all": 0}
    for _ in range(60):
        sets = [b.random.choice(annotated, size, replace=False) for size in b.random.integers(10, 200, 200)]
        lines = [f"set{k}\t-\t" + "\t".join(f"g{gene}" for gene in genes) + "\n" for k, genes in enumerate(sets)]
        (b.folder / "sets.gmt").write_text("".join(lines))
        for universe in found:
            b.call("enrich", b.folder / "run", "--gene-sets", b.folder / "sets.gmt", "--background", universe,
                   "--no-report")
            terms = b.result("enrichment")
            found[universe] += bool(((terms["level"] == "module") & (terms["q_value"] < 0.05)).any())
    for universe, count in found.items():
        show(universe, count / 60)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("output", type=Path)
    parser.add_argument("data", nargs="?", default="", help="a folder of real tables, NAME.tsv.gz")
    parser.add_argument("--only", nargs="+")
    given = parser.parse_args()

    parts: dict[str, Callable[[Bench], None]] = {
        part.__name__: part
        for part in (bands, change, composition, depth, suspects, assign, background, *calibration_groups.PARTS)}
    if given.data:
        parts["real_suspects"] = lambda bench: real_suspects(bench, Path(given.data))
    for name in given.only or parts:
        print(f"\n{name}")
        parts[name](Bench(given.program, given.output))


if __name__ == "__main__":
    main()
