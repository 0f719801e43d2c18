import io
import pickle
from xml.etree import ElementTree

import numpy as np
import pytest
from sklearn.base import clone
from sklearn.exceptions import NotFittedError
from sklearn.metrics import adjusted_rand_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import FunctionTransformer

import tightcourse


def test_the_planted_waves_are_found_and_described(fit, wave):
    assert tightcourse.compare_partitions(fit, wave, unassigned="drop")["adjusted_rand"] > 0.9
    assert "36 genes" in repr(fit) and "mean_rp" in repr(fit)
    assert "<th>mean_rp</th>" in fit._repr_html_()


def test_a_pickled_result_predicts_and_matches_samples_by_name(fit, counts):
    placed = pickle.loads(pickle.dumps(fit)).predict(counts.iloc[:, ::-1])
    assert placed.equals(fit.predict(counts))
    tight = fit.genes["cluster"] > 0
    assert list(placed["nearest"][tight]) == list(fit.genes["cluster"][tight])


def test_draws_agree_with_the_traces_the_pairs_and_the_memberships(fit):
    draws = fit.draws()
    np.testing.assert_array_equal(draws.max(axis=2), fit.traces["n_clusters"])
    together = (draws[..., None] == draws[..., None, :]).mean(axis=(0, 1))
    pairs = fit.pairs(min_rp=0.1)
    rows = [fit.labels.index.get_indexer(pairs[side]) for side in ("gene_a", "gene_b")]
    np.testing.assert_allclose(pairs["rp"], together[rows[0], rows[1]])
    first, *others = np.flatnonzero(fit.labels == 1)
    assert fit.membership()[1].iloc[first] == pytest.approx(together[first, others].mean())


def test_figures_draw_the_curves_and_the_genes(fit, counts, brief):
    overview = fit.plot(groups=[2])
    lines = overview.axes[0].get_lines()
    assert len(lines) == 2 * (fit.clusters["size"][1] + 1)
    curve = fit.smooth_curves.query("level == 'cluster' and group == 2 and condition == 'wt'")
    np.testing.assert_array_equal(lines[-1].get_ydata(), curve["fit"])

    heatmap = fit.plot_heatmap("module")
    assert heatmap.axes[0].images[0].get_array().shape == (fit.modules["size"].sum(), 10)
    for figure in (overview, heatmap, fit.plot_traces(), tightcourse.run(counts, model="unordered", **brief).plot()):
        figure.savefig(io.BytesIO(), dpi=30)
    with pytest.raises(tightcourse.TightcourseError, match="there is no cluster 99"):
        fit.plot(groups=[99])


def test_the_overview_is_the_reports(fit, tmp_path):
    options = dict(time_label="Hours of heat", mark_genes=["g3", "g30"])
    fit.save(tmp_path, **options)
    svg = ElementTree.parse(tmp_path / "figures" / "overview.svg")
    texts = [element.text for element in svg.iterfind(".//{*}text")]
    axes = fit.plot(**options).axes[0]
    assert [text.get_text() for text in axes.texts] == texts and "Hours of heat" in texts
    assert len(axes.images) == len(svg.findall(".//{*}image"))

    small = fit.plot(figsize=(3, 1))
    assert (small.get_size_inches() < (3.001, 1.001)).all()
    small.savefig(io.BytesIO(), format="pdf")


def test_a_run_without_clusters_has_empty_tables(fit):
    none = fit.reselect(min_size=30)
    assert none.clusters.empty and none.clusters.dtypes.equals(fit.clusters.dtypes)
    assert none.membership().shape == (36, 0)
    assert "Tight clusters: 0" in repr(none)


def test_saving_writes_the_report_and_replaces_a_run_only_with_force(fit, tmp_path):
    fit.save(tmp_path / "run", no_report=True)
    with pytest.raises(tightcourse.TightcourseError, match="holds a finished run"):
        fit.save(tmp_path / "run")
    fit.save(tmp_path / "run", force=True, no_report=True)
    fit.report(tmp_path / "page.html")
    assert "g35" in (tmp_path / "page.html").read_text()


def test_a_run_in_a_folder_is_extended_by_resume(fit, counts, sheet, brief, tmp_path):
    design = (sheet["time"], sheet["condition"], sheet["subject"])
    options = dict(brief, output=tmp_path, no_report=True)
    tightcourse.run(counts, *design, **dict(options, sweeps=30))
    extended = tightcourse.run(counts, *design, resume=True, **options)
    np.testing.assert_array_equal(extended.draws(), fit.draws())


def test_the_estimator_follows_scikit_learn(counts, sheet):
    design, options = (sheet["time"], sheet["condition"]), dict(sweeps=60, threads=1)
    estimator = clone(tightcourse.TightClustering(*design, options=options).set_params(random_state=3))
    with pytest.raises(NotFittedError):
        estimator.predict(counts)

    x = counts.to_numpy()
    pipeline = make_pipeline(FunctionTransformer(np.log2), estimator)
    labels = pipeline.fit_predict(x)
    assert list(labels + 1) == list(tightcourse.run(np.log2(x), *design, seed=3, **options).labels)
    assert (pipeline.predict(x) == labels).mean() > 0.9


def test_the_comparison_methods_agree_with_scikit_learn_and_each_other(counts, sheet, wave):
    other = np.arange(36) // 7 + 1
    agreement = tightcourse.compare_partitions(wave, other)
    assert agreement["adjusted_rand"] == pytest.approx(adjusted_rand_score(wave, other))

    table = dict(times=sheet["time"], log2=True)
    best = tightcourse.choose_k(counts, "silhouette", max_k=5, **table).query("chosen").iloc[0]
    assert best["k"] == 3
    assert tightcourse.validate_partition(counts, wave, **table)["silhouette"] == pytest.approx(best["silhouette"])
