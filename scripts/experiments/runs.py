"""Runs the program and reads its runs, for the experiments and the benchmarks alike."""
import json
import math
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple


class Convergence(NamedTuple):
    rhat: float
    chains: int
    agreement: float  # of two seeds, as the run states it


def call(*words: object) -> str:
    done = subprocess.run([str(word) for word in words], capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(done.stderr or f"{words[0]} ended with status {done.returncode}")
    return done.stdout


def run(program: str, table: Path, folder: Path, *options: object,
        report: bool = False) -> float:
    """Makes a run, and returns the seconds that it took by the clock."""
    folder.parent.mkdir(parents=True, exist_ok=True)
    start = time.perf_counter()
    call(program, "run", table, "-o", folder, "--force", "--quiet",
         *([] if report else ["--no-report"]), *options)
    return time.perf_counter() - start


def convergence(folder: Path) -> Convergence:
    run = json.loads((folder / "run.json").read_text())
    found = run["convergence"]
    return Convergence(found["rhat"] or math.inf, run["settings"]["chains"],
                       found["agreement"] or math.nan)


def seed_agreement(program: str, first: Path, second: Path) -> float:
    """The adjusted Rand index of two runs' tight clusters, with each other gene as a singleton."""
    indices = call(program, "compare", first / "genes.tsv", second / "genes.tsv", "--quiet")
    return float(dict(map(str.split, indices.splitlines()))["adjusted_rand"])
