"""Writes a table whose curves are draws of a Gaussian process, to standard output.

usage: random_curves.py GENES TIMES REPLICATES CLUSTERS

The curves have a length scale of two steps, so they are rougher than those of `simulate planted`.
30% of the genes have a curve of their own, and the noise has a standard deviation of 0.5.
"""
import sys

import numpy as np


def main(genes: int, times: int, replicates: int, clusters: int) -> None:
    random = np.random.default_rng(1)
    steps = np.arange(times)
    covariance = np.exp(-0.5 * ((steps[:, None] - steps) / 2) ** 2) + 1e-8 * np.eye(times)
    curves = random.normal(size=(genes, times)) @ np.linalg.cholesky(covariance).T
    clustered = np.arange(int(0.7 * genes))
    curves[clustered] = curves[clustered % clusters]

    values = np.repeat(curves, replicates, axis=1)
    values += random.normal(0, 0.5, values.shape)
    print("gene", *(f"t{time}_r{i + 1}" for time in steps for i in range(replicates)), sep="\t")
    for gene, row in enumerate(values):
        print(f"g{gene + 1}", *(f"{value:.4f}" for value in row), sep="\t")


if __name__ == "__main__":
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    main(*map(int, sys.argv[1:]))
