"""Counts how often the statements about groups and their genes are wrong where the truth is known."""
import io
from collections import defaultdict

import numpy as np
import pandas as pd

from bench import Array, Bench, samples, show

LEVELS = {"cluster": "clusters", "module": "modules", "family": "families"}


def continuum(b: Bench, genes: int, times: int) -> Array:
    """Each gene has a pulse or step of its own, of 1 to 2.5 log2 units."""
    return np.array(b.courses(genes, times) * b.random.uniform(1, 2.5, (genes, 1)))


def shape_is_wrong(shape: str, true: Array) -> bool:
    """Whether the true curve plainly contradicts the name. Steps are in shares of its range."""
    curve = (true - true.min()) / np.ptp(true)
    if shape in ("falling", "transient dip"):
        curve = 1 - curve
    if shape in ("rising", "falling"):
        return bool(curve[-1] - curve[0] < 0.2 or curve[-1] < 0.5)
    if shape.startswith("transient"):
        return bool(max(curve[0], curve[-1]) > 0.8)
    return shape != "oscillating" or abs(np.diff(curve)).sum() < 1.4


def descriptions(b: Bench) -> None:
    """A continuum in two conditions, where a third of the genes respond half as much in the second.
    A group's truth is the mean true curve of its genes, in the condition where that moves most."""
    show("design", "level", "groups", "shape_wrong", "peak_time_wrong", "amplitude_ratio", "off_by_a_fifth",
         "difference_error", "stated_where_none")
    for times, replicates in (6, 3), (8, 1):
        names, time = samples(times, replicates, ("wt_", "ko_"))
        rows = []
        for differing in 0, 0, 0, 100, 100, 100:
            course = np.tile(continuum(b, 300, times), 2)
            course[:differing, times:] /= 2
            b.run(b.write(b.logs(np.repeat(course, replicates, axis=1)), names))
            genes = b.result("genes")
            for level, table in LEVELS.items():
                for group in b.result(table).query("shape != 'flat'").to_dict("records"):
                    both = course[genes[level] == group[level]].mean(axis=0).reshape(2, times)
                    true, peak = both[np.ptp(both, axis=1).argmax()], int(group["peak_time"])
                    ratio = group["amplitude"] / np.ptp(both)
                    error = group["difference"] - abs(both[1] - both[0]).max()
                    rows.append((level, shape_is_wrong(group["shape"], true),
                                 true[peak] < true.max() - 0.2 * np.ptp(true), ratio, abs(ratio - 1) > 0.2,
                                 abs(error) if differing else np.nan, np.nan if differing else error))
        for name, own in pd.DataFrame(rows).groupby(0):
            show(f"{times}x{replicates}", name, len(own), *own.drop(columns=0).astype(float).mean())


def together(genes: pd.DataFrame, truth: Array, run: pd.DataFrame, run_truth: Array) -> list[tuple[float, float]]:
    """Each gene's probability, and the share of the other genes of `nearest` that are truly with it."""
    ids, cluster = np.array(run["gene"]), np.array(run["cluster"])
    return [(p, np.mean(run_truth[(cluster == nearest) & ((ids != gene) | (genes is not run))] == own))
            for gene, nearest, p, own in zip(genes["gene"], genes["nearest"], genes["probability"], truth)
            if nearest > 0]


def probabilities(b: Bench) -> None:
    """400 genes in 25 overlapping clusters of unequal size. The run sees 300, and `assign` the rest.
    The noise is Gaussian or has heavy tails, or the genes of a cluster differ in amplitude. In the
    last world, the partition and the curves are draws from the prior of the model that is fitted."""
    show("world", "statement", "range", "cases", "stated", "true")
    names, time = samples(6, 3)
    for world in "gaussian", "heavy_tails", "amplitudes", "own_prior":
        pairs: dict[str, list[tuple[float, float]]] = defaultdict(list)
        for _ in range(6):
            truth = b.random.choice(25, 400, p=b.random.dirichlet(np.ones(25)))
            course = 0.4 * b.random.normal(size=(25, 6)).cumsum(axis=1)[truth][:, time]
            options = ""
            if world == "own_prior":
                truth = b.random.choice(1000, 400, p=b.random.dirichlet(np.full(1000, 6 / 1000)))
                course = 0.3 * b.random.normal(size=(1000, 6))[truth][:, time]
                options = f"--model unordered --scale center --min-r2 0 --log-rho {np.log(6)} --set gene_trend=0"
            if world == "amplitudes":
                course *= b.random.lognormal(0, 0.4, (400, 1))
            noise = b.random.standard_t(3, course.shape) / 3 ** 0.5 if world == "heavy_tails" else b.random.normal(
                size=course.shape)
            values = 8 + course + 0.3 * noise
            cluster = b.run(b.write(values[:300], names), *options.split())
            run = b.result("genes")
            pairs["probability"] += together(run, truth[:300], run, truth[:300])
            for k, stated in enumerate(b.result("clusters")["mean_rp"], 1):
                sizes = np.bincount(truth[:300][cluster == k])
                pairs["mean_rp"].append((stated, (sizes * (sizes - 1)).sum() / (sizes.sum() * (sizes.sum() - 1))))
            text = b.call("assign", b.folder / "run", b.write(values[300:], names))
            placed = pd.read_csv(io.StringIO(text), sep="\t")
            pairs["assign"] += together(placed, truth[300:], run, truth[:300])
        for statement, found in pairs.items():
            for low, high in (0.25, 0.75), (0.75, 1):
                own = [pair for pair in found if low < pair[0] <= high]
                if own:
                    show(world, statement, f"{low}-{high}", len(own), *np.mean(own, axis=0))


def flat_family(b: Bench) -> None:
    """Of 600 genes, some are flat, and the others form a continuum."""
    show("design", "flat_genes", "flat_in_the_flat_family", "changing_in_it")
    for times, replicates in (6, 3), (8, 1):
        names, time = samples(times, replicates)
        for count in 0, 300:
            flat, called = np.arange(600) < count, []
            for _ in range(4):
                b.run(b.write(b.logs(continuum(b, 600, times)[:, time] * ~flat[:, None]), names))
                called.append(b.result("genes")["family"].isin(b.result("families").query("shape == 'flat'")["family"]))
            share = np.mean(called, axis=0)
            show(f"{times}x{replicates}", count, share[flat].mean() if count else "NA", share[~flat].mean())


def offsets(b: Bench) -> None:
    """How often two conditions draw the warning on their levels. In `response` they start alike, and
    only the second one changes, from its second time on."""
    show("world", "warned")
    names, time = samples(6, 2, ("wt_", "ko_"))
    second = np.repeat([0.0, 1.0], len(time) // 2)
    worlds: list[tuple[str, float, Array]] = [("none", 1, 0 * second), ("offsets_0.5", 1, 0.5 * second),
                                              ("offsets_2", 1, 2 * second), ("response", 0, second * (time > 0))]
    for world, course, offset in worlds:
        warned = 0
        for _ in range(10):
            folds = course * continuum(b, 100, 6)[:, time] + b.random.normal(size=(100, 1)) * offset
            b.run(b.write(b.logs(folds), names))
            warned += "--center condition" in b.warnings
        show(world, warned / 10)


def best_match(members: Array, other: pd.DataFrame, level: str) -> tuple[float, Array]:
    """The Jaccard index and the genes of the most alike group, among those that support compares."""
    groups = [np.array(other[column] == k) for column in (["family"] if level == "family" else ["cluster", "module"])
              for k in range(1, other[column].max() + 1)]
    jaccard = [float((members & group).sum() / (members | group).sum()) for group in groups]
    return max(jaccard), groups[jaccard.index(max(jaccard))]


def support(b: Bench) -> None:
    """Five clusters of 20 genes in a continuum of 400, measured twice with independent noise."""
    show("design", "level", "should_repeat", "groups", "support", "jaccard", "reach_0.5", "core_genes_that_stay")
    for times, replicates in (6, 3), (6, 2), (12, 1):
        names, time = samples(times, replicates)
        rows = []
        for _ in range(4):
            course = np.r_[np.repeat(continuum(b, 5, times), 20, axis=0), continuum(b, 400, times)][:, time]
            runs = []
            for _ in range(2):
                b.run(b.write(b.logs(course), names), "--repeats", 10)
                runs.append({table: b.result(table) for table in ("genes", *LEVELS.values())})
            for run, other in runs, runs[::-1]:
                for level, table in LEVELS.items():
                    core = np.array(run["genes"]["support" if level == "cluster" else f"{level}_support"] >= 0.8)
                    for k, stated in enumerate(run[table]["support"], 1):
                        members = np.array(run["genes"][level] == k)
                        jaccard, match = best_match(members, other["genes"], level)
                        rows.append((level, stated >= 0.5, stated, jaccard, jaccard >= 0.5,
                                     np.sum(members & core & match), np.sum(members & core)))
        for (name, good), own in pd.DataFrame(rows).groupby([0, 1]):
            show(f"{times}x{replicates}", name, good, len(own), *own[[2, 3, 4]].mean(), own[5].sum() / own[6].sum())


def q_values(b: Bench) -> None:
    """Tables without clusters: Gaussian random walks, which are close to what the null tables assume,
    and pulses and steps. The last world has 5 clusters of 8 genes among the latter."""
    show("world", "tables", "cut", "tables_with_a_false_finding", "slices", "passed", "planted", "passed")
    names, time = samples(6, 3)
    for world, tables in ("gaussian", 20), ("pulses", 5), ("planted", 5):
        rows = []
        for table in range(tables):
            course = (0.5 * b.random.normal(size=(150, 6)).cumsum(axis=1) if world == "gaussian"
                      else continuum(b, 300, 6))
            if world == "planted":
                course[:40] = np.repeat(0.7 * b.random.normal(size=(5, 6)), 8, axis=0)
            cluster = b.run(b.write(b.logs(course[:, time]), names), "--null-runs", 20)
            rows += [(table, world == "planted" and np.median(np.flatnonzero(cluster == k)) < 40, q)
                     for k, q in enumerate(b.result("clusters")["q_value"], 1)]
        number, planted, q = (np.array(column) for column in zip(*rows))
        for cut in 0.1, 0.5:
            false = ~planted & (q <= cut)
            show(world, tables, cut, len(set(number[false])), np.sum(~planted), np.sum(false), np.sum(planted),
                 np.sum(planted & (q <= cut)))


PARTS = descriptions, probabilities, flat_family, offsets, support, q_values
