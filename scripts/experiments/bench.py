"""Simulated experiments with a known truth, and runs of the program on them."""
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Array = NDArray[Any]


class Bench:
    """The program, a folder to work in, and a seeded source of experiments."""

    def __init__(self, program: str, folder: Path) -> None:
        self.program, self.folder = program, folder
        self.random = np.random.default_rng(1)
        self.warnings = ""
        folder.mkdir(parents=True, exist_ok=True)

    def call(self, *words: object) -> str:
        done = subprocess.run([self.program, *map(str, words)], capture_output=True, text=True)
        if done.returncode != 0 and "no gene is left" not in done.stderr:
            sys.exit(done.stderr)
        self.warnings = done.stderr
        return done.stdout

    def write(self, values: Array, names: list[str]) -> Path:
        """The genes' ids are g and their row numbers."""
        path = self.folder / "table.tsv"
        table = pd.DataFrame(values, [f"g{row}" for row in range(len(values))], names)
        table.to_csv(path, sep="\t", index_label="gene", float_format="%.5g")
        return path

    def run(self, table: Path, *options: object) -> Array:
        """Returns each gene's cluster."""
        self.call("run", table, "-o", self.folder / "run", "--force", "--no-report", "--quiet",
                  "--repeats", 0, *options)
        return np.array(self.result("genes")["cluster"])

    def result(self, name: str) -> pd.DataFrame:
        return pd.read_csv(self.folder / "run" / f"{name}.tsv", sep="\t")

    def courses(self, count: int, times: int) -> Array:
        """Pulses and steps, up or down, each with the mean 0 and the range 1."""
        x = (np.linspace(0, 1, times) - self.random.uniform(0.1, 0.9, (count, 1))) / self.random.uniform(
            0.12, 0.35, (count, 1))
        course = np.where(self.random.random((count, 1)) < 0.6, np.exp(-x * x), 1 / (1 + np.exp(-3 * x)))
        course = (course - course.mean(axis=1, keepdims=True)) / np.ptp(course, axis=1, keepdims=True)
        return np.array(course * self.random.choice([-1, 1], (count, 1)))

    def counts(self, folds: Array, depths: Array) -> Array:
        """Negative binomial counts for log2 fold changes. Genes differ in level and dispersion."""
        level = self.random.lognormal(5, 1.6, (len(folds), 1))
        shape = 1 / ((0.03 + 0.5 / level) * self.random.lognormal(0, 0.6, level.shape))
        return np.array(self.random.negative_binomial(shape, shape / (shape + level * 2.0 ** folds * depths)))

    def logs(self, folds: Array) -> Array:
        """Log values with a level for each gene, and noise of about 0.25."""
        noise = 0.25 * self.random.lognormal(0, 0.25, (len(folds), 1))
        return np.array(self.random.normal(8, 2, noise.shape) + self.random.normal(folds, noise))


def samples(times: int, replicates: int, conditions: tuple[str, ...] = ("",)) -> tuple[list[str], Array]:
    """The samples' names and times."""
    names = [f"{c}t{t}_r{r + 1}" for c in conditions for t in range(times) for r in range(replicates)]
    return names, np.tile(np.repeat(np.arange(times), replicates), len(conditions))


def show(*fields: object) -> None:
    print(*(f"{field:.2f}" if isinstance(field, float) else field for field in fields), sep="\t", flush=True)
