"""The package gives what the program gives. TIGHTCOURSE_PROGRAM has the program's path."""
import io
import os
import subprocess

import numpy as np
import pandas as pd
import pytest

import tightcourse

pytestmark = pytest.mark.skipif("TIGHTCOURSE_PROGRAM" not in os.environ, reason="there is no program to compare with")


def program(*arguments):
    command = [os.environ["TIGHTCOURSE_PROGRAM"], *map(str, arguments)]
    return io.StringIO(subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout)


def assert_is_file(frame, file):
    """The files have six digits, and nothing to tell the type of a column of NA by."""
    theirs = pd.read_csv(file, sep="\t", dtype=frame.dtypes.to_dict())
    assert len(frame) > 0
    no_text = {name: "NA" for name in frame.select_dtypes(object)}
    pd.testing.assert_frame_equal(frame.fillna(no_text), theirs.fillna(no_text), rtol=1e-5)


@pytest.fixture(scope="module")
def data(tmp_path_factory, counts, sheet):
    place = tmp_path_factory.mktemp("data")
    counts.to_csv(place / "counts.csv")
    sheet.to_csv(place / "sheet.csv", index=False)
    return [place / "counts.csv", "--samples", place / "sheet.csv", "--counts"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory, data, sets):
    place = tmp_path_factory.mktemp("program")
    (place / "sets.gmt").write_text("".join("\t".join([name, "", *genes]) + "\n" for name, genes in sets.items()))
    program("run", *data, "-o", place / "run", "--gene-sets", place / "sets.gmt",
            *"--seed 7 --warmup 50 --sweeps 60 --chains 2 --threads 1 --no-report".split())
    return place / "run"


def test_the_version_is_the_programs():
    assert program("--version").read().split() == ["tightcourse", tightcourse.__version__]


def test_the_tables_and_traces_are_the_programs(fit, folder, sets):
    enriched = fit.enrich(sets)
    for name in ("genes", "clusters", "modules", "families", "curves", "differences", "enrichment"):
        assert_is_file(getattr(enriched, name), folder / f"{name}.tsv")
    assert fit.enrich(folder.parent / "sets.gmt").enrichment.equals(enriched.enrichment)

    trace = pd.read_csv(folder / "trace" / "chain-2.csv", comment="#", index_col=0)
    assert list(fit.traces) == list(trace)
    for variable, chains in fit.traces.items():
        np.testing.assert_allclose(chains[1], trace[variable], rtol=1e-8)


def test_a_file_and_a_table_with_gaps_and_named_times(counts, sheet, tmp_path):
    names = sheet["condition"] + "_t" + sheet["time"].astype(str) + "_r" + sheet["subject"].str[-1]
    logs = np.log2(counts).mask(counts % 29 == 0).set_axis(list(names), axis=1)
    logs.to_csv(tmp_path / "logs.csv")
    program("run", tmp_path / "logs.csv", "-o", tmp_path / "run", "--threads", 1, "--no-report")
    for x in (logs, tmp_path / "logs.csv"):
        assert_is_file(tightcourse.run(x, threads=1).genes, tmp_path / "run" / "genes.tsv")


def test_each_opens_the_others_folders(fit, folder, data, counts, tmp_path):
    opened = tightcourse.read_run(folder)
    assert opened.genes.equals(fit.genes)
    assert_is_file(opened.predict(counts, counts=True), program("assign", folder, *data))
    with pytest.raises(tightcourse.TightcourseError, match="does not keep the order"):
        opened.predict(counts.to_numpy(), counts=True)

    fit.save(tmp_path, no_report=True)
    program("summarize", tmp_path, "--min-size", 13, "--no-report")
    assert_is_file(fit.reselect(min_size=13).genes, tmp_path / "genes.tsv")


def test_pairs_scores_and_the_comparison_methods(fit, folder, data, counts, sheet, tmp_path):
    assert_is_file(fit.pairs(), program("pairs", folder))

    table = dict(samples=sheet, times="time", conditions="condition", subjects="subject", counts=True)
    program("cluster", *data, "-o", tmp_path, *"--method kmeans --k 5 --seed 2 --no-report".split())
    labels = tightcourse.cluster_classic(counts, "kmeans", k=5, seed=2, **table)
    assert list(labels) == list(pd.read_csv(tmp_path / "genes.tsv", sep="\t")["cluster"])

    printed = program("score", *data, tmp_path / "genes.tsv", "--from", folder).read().split()[-1]
    assert tightcourse.score_partition(counts, labels, fit, **table) == pytest.approx(float(printed))
