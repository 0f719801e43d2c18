"""The table of the benchmark "genomes".

usage: time_genomes.py PROGRAM BASELINE THREADS TABLE..

The runs go to runs/NAME/ in the current folder. It needs scripts/experiments on Python's path.
"""
import statistics
import sys
from pathlib import Path

from runs import convergence, run, seed_agreement


def measure(program: str, baseline: str, threads: str, table: Path, runs: Path) -> dict[str, float]:
    first, second = runs / "seed-1", runs / "seed-2"
    common = ("--threads", threads)
    # The baseline runs between ours, so that a drift in the machine's speed cancels.
    seconds = run(program, table, first, *common)
    baseline_seconds = run(baseline, table, runs / "baseline", *common)
    without_support = run(program, table, runs / "no-support", *common, "--repeats", 0)
    with_report = run(program, table, second, *common, "--seed", 2, report=True)
    return {
        "seconds": seconds,
        "without_support": without_support,
        "with_report": with_report,
        "baseline_seconds": baseline_seconds,
        "speed_up": baseline_seconds / seconds,
        "speed_up_without_support": baseline_seconds / without_support,
        "seed_agreement": seed_agreement(program, first, second),
        "stated_agreement": (convergence(first).agreement + convergence(second).agreement) / 2,
        "chains": convergence(first).chains,
    }


def overall(name: str, values: list[float]) -> float:
    if name.endswith("agreement"):
        return statistics.mean(values)
    return statistics.geometric_mean(values)


def show(name: str, row: dict[str, float]) -> None:
    print(name, *(f"{value:.0f}" if column == "chains" else f"{value:.3f}"
                  for column, value in row.items()), sep="\t", flush=True)


def main(program: str, baseline: str, threads: str, *tables: str) -> None:
    rows: list[dict[str, float]] = []
    for table in map(Path, tables):
        name = table.name.removesuffix(".tsv.gz")
        rows.append(measure(program, baseline, threads, table, Path("runs") / name))
        if len(rows) == 1:
            print("data", *rows[0], sep="\t")
        show(name, rows[-1])
    show("overall", {name: overall(name, [row[name] for row in rows]) for name in rows[0]})


if __name__ == "__main__":
    if len(sys.argv) < 5:
        sys.exit(__doc__)
    main(*sys.argv[1:])
