"""Holds support against what other replicates of a real experiment show.

Each table is a clean one, with columns such as t0_r1. Its odd and its even replicates are
clustered apart. What a group is `found` to be is its best Jaccard index in the other half, and a
gene is found if that best match holds it. docs/support.md explains the result. If a table
ORGANISM_NAME.tsv.gz has sets/ORGANISM_*.gmt.gz beside it, the share of enriched terms that the
other half has too is given as well.
"""
import argparse
from pathlib import Path
from typing import Iterator

import pandas as pd

from runs import run

MOST_GENES = 3000
GOOD_SUPPORT, CORE_SUPPORT, SIGNIFICANT_Q = 0.5, 0.8, 0.05
# For each level: its file, the levels that it is matched with, and its genes' column of support.
LEVELS = {
    "cluster": ("clusters.tsv", ("cluster", "module"), "support"),
    "module": ("modules.tsv", ("cluster", "module"), "module_support"),
    "family": ("families.tsv", ("family",), "family_support"),
}


def read(path: Path) -> pd.DataFrame:
    return pd.read_csv(path, sep="\t", index_col=0)


def split(table: pd.DataFrame, each: int) -> list[pd.DataFrame]:
    """Two tables with up to `each` replicates of the same times; none if there are too few."""
    cells: dict[str, list[str]] = {}
    for column in table.columns:
        cells.setdefault(column.rpartition("_r")[0], []).append(column)
    replicated = [columns for columns in cells.values() if len(columns) >= 2 * min(each, 2)]
    if len(replicated) < 3:
        return []

    each = min(each, min(map(len, replicated)) // 2)
    table = table.dropna()
    table = table.sample(min(MOST_GENES, len(table)), random_state=1)
    return [table[[column for columns in replicated for column in columns[side::2][:each]]]
            for side in (0, 1)]


def best_match(members: pd.Series, other: pd.DataFrame, levels: tuple[str, ...]) -> pd.Series:
    """Marks the genes of the other half's group that has the highest Jaccard index."""
    groups = [other[level] == number for level in levels
              for number in set(other[level][members].dropna()) - {0}]
    return max(groups, key=lambda group: jaccard(members, group), default=members & False)


def jaccard(a: pd.Series, b: pd.Series) -> float:
    return float((a.values & b.values).sum() / (a.values | b.values).sum())


def compare(own: Path, other: Path) -> Iterator[tuple[str, float, float]]:
    """The level, the stated support and what was found, for each group and each of its genes."""
    genes, others = read(own / "genes.tsv"), read(other / "genes.tsv")
    for level, (file, matched, column) in LEVELS.items():
        for number, support in read(own / file)["support"].items():
            members = genes[level] == number
            match = best_match(members, others, matched)
            yield level, support, jaccard(members, match)
            for stated, found in zip(genes[column][members], match[members]):
                yield f"gene in {level}", stated, float(found)

    if (own / "enrichment.tsv").exists():
        here, there = (set(read(half / "enrichment.tsv").query(f"q_value < {SIGNIFICANT_Q}")["set"])
                       for half in (own, other))
        for term in here:
            yield "term", float("nan"), float(term in there)


def measure(program: str, path: Path, output: Path, each: int) -> pd.DataFrame:
    name = path.name.split(".")[0]
    sets = [word for file in sorted(path.parent.glob(f"sets/{name.split('_')[0]}_*.gmt.gz"))
            for word in ("--gene-sets", file)]
    halves = []
    for side, table in enumerate(split(read(path), each)):
        halves.append(output / f"{name}-{side + 1}")
        table.to_csv(output / "half.tsv", sep="\t")
        run(program, output / "half.tsv", halves[-1], *sets)

    rows = [row for own, other in zip(halves, halves[::-1]) for row in compare(own, other)]
    return pd.DataFrame(rows, columns=["level", "stated", "found"]).assign(data=name)


def summarize(rows: pd.DataFrame) -> pd.Series:
    """Each table counts alike, except in the last two figures, which pool their groups."""
    tables = rows.groupby("data")
    means = tables[["stated", "found"]].mean()
    limit = CORE_SUPPORT if rows["level"].iloc[0].startswith("gene") else GOOD_SUPPORT
    good = rows[rows["stated"] >= limit]
    order = [table["stated"].corr(table["found"], method="spearman") for _, table in tables
             if table["stated"].nunique() > 1 and table["found"].nunique() > 1]
    return pd.Series({
        "tables": len(means), **means.mean(),
        "error": (means["stated"] - means["found"]).abs().mean(),
        "order": pd.Series(order, dtype=float).mean(),
        "supported": len(good) / len(rows), "their_found": good["found"].mean(),
    })


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("output", type=Path)
    parser.add_argument("tables", nargs="+", type=Path)
    parser.add_argument("--each", type=int, default=3, help="the most replicates in a half")
    given = parser.parse_args()
    given.output.mkdir(parents=True, exist_ok=True)

    rows = pd.concat([measure(given.program, path, given.output, given.each)
                      for path in given.tables], ignore_index=True)
    if rows.empty:
        parser.error("no table has enough replicates at three times")
    rows.to_csv(given.output / "found.tsv", sep="\t", index=False, na_rep="NA")
    table = pd.DataFrame({level: summarize(part) for level, part in rows.groupby("level")}).T
    print(table.to_csv(sep="\t", float_format="%.2f", index_label="level", na_rep="NA"), end="")


if __name__ == "__main__":
    main()
