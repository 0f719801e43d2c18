import anndata
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import tightcourse


@pytest.fixture(scope="module")
def logs(counts):
    return np.log2(counts)


def design_in(x, sheet, **arguments):
    return tightcourse.prepare_table(x, **arguments).samples.set_index("sample").loc[sheet["sample"]]


def test_an_index_that_does_not_match_is_refused(logs, sheet):
    times = sheet.set_index("sample")["time"]
    for wrong, message in [(times.add_prefix("x"), "not the sample 'SQ'"), (times[1:], "not the sample 'SQ'"),
                           (pd.concat([times, times[:1]]), "twice")]:
        with pytest.raises(tightcourse.TightcourseError, match=message):
            tightcourse.prepare_table(logs, times=wrong)

    left_by_a_subset = sheet["time"].set_axis(np.arange(20) * 2)
    assert list(design_in(logs, sheet, times=left_by_a_subset)["time"]) == list(sheet["time"])


def test_a_file_takes_a_series_or_a_frame(logs, sheet, tmp_path):
    logs.to_csv(path := tmp_path / "logs.csv")
    by_sample = sheet.set_index("sample")[::-1]
    assert list(design_in(path, sheet, times=by_sample["time"])["time"]) == list(sheet["time"])
    assert list(design_in(path, sheet, samples=by_sample)["condition"]) == list(sheet["condition"])


def test_a_sheets_usual_columns_count_without_being_named(fit, counts, logs, sheet, brief):
    by_other_column = sheet.rename(columns={"sample": "run"})[::-1]
    assert tightcourse.run(counts, samples=by_other_column, **brief).genes.equals(fit.genes)
    assert list(design_in(logs, sheet, times="time", samples=sheet)["condition"]) == list(sheet["condition"])
    assert set(design_in(logs, sheet, samples=sheet, conditions=False)["condition"]) == {""}


def test_samples_that_may_be_of_two_conditions_are_not_pooled_in_silence(logs, sheet, brief):
    with pytest.warns(tightcourse.TightcourseWarning, match='column "diet" is not used'):
        tightcourse.prepare_table(logs, samples=sheet[["time"]].assign(diet=sheet["condition"]))

    strain = pd.Categorical(sheet["condition"], sheet["condition"].unique()[::-1])
    run = tightcourse.run(logs, samples=sheet[["time"]].assign(strain=strain), **dict(brief, counts=False))
    assert set(run.differences["condition_a"]) == {strain.categories[0]}
    assert run.predict(logs.iloc[:, ::-1]).equals(run.predict(logs))


@pytest.mark.parametrize("categories", [["wt", "ko"], ["ko", "wt"]])
def test_the_first_category_is_the_control(counts, sheet, brief, categories):
    conditions = pd.Categorical(sheet["condition"], categories)
    wide = tightcourse.run(counts.to_numpy(), sheet["time"], conditions, **brief)
    assert list(wide.samples["condition"]) == list(sheet["condition"])
    long = counts.reset_index().melt("gene", var_name="sample").merge(sheet.assign(condition=conditions))
    for result in (wide, wide.reselect(), tightcourse.run(long, **brief)):
        assert set(result.differences["condition_a"]) == {categories[0]}


def test_the_samples_of_a_result_are_in_the_tables_order(logs, sheet, brief):
    for x in (logs, logs.to_numpy(), logs.set_axis(list(sheet["time"]), axis=1)):
        result = tightcourse.run(x, list(sheet["time"]), list(sheet["condition"]), scale="center",
                                 **dict(brief, counts=False))
        np.testing.assert_allclose(result.scaled, logs.sub(logs.mean(axis=1), axis=0), atol=1e-9)
        assert list(result.samples["time"]) == list(sheet["time"])


def test_numbers_serve_as_ids(logs, sheet):
    def ids_of(x, **arguments):
        return list(tightcourse.prepare_table(x, times=sheet["time"], **arguments).genes["gene"])

    entrez = 100000 * np.arange(1, 37)
    wanted = [f"{k}00000" for k in range(1, 37)]
    named = logs.rename_axis("symbol").reset_index()
    assert ids_of(logs.set_axis(entrez).rename_axis("ENTREZID").reset_index()) == wanted
    assert ids_of(logs.set_axis(entrez).reset_index()) == wanted
    assert ids_of(named.assign(number=entrez), id_column="number") == wanted
    assert ids_of(named.set_axis(entrez)) == wanted
    assert ids_of(named.set_axis(np.arange(101, 137)), symbols="symbol")[0] == "101"
    assert ids_of(named.iloc[[8, 2, 19]]) == ["g8", "g2", "g19"]


def test_a_long_frame_gives_the_wide_ones_run(fit, counts, sheet, brief):
    long = counts.reset_index().melt("gene", var_name="sample")
    assert tightcourse.run(long, samples=sheet, **brief).genes.equals(fit.genes)
    renamed = long.merge(sheet).rename(columns={"time": "when", "condition": "line", "value": "reads"})
    result = tightcourse.run(renamed, "when", "line", value_column="reads", **brief)
    assert result.genes.equals(fit.genes) and result.notes[0].startswith("Read x: ")
    assert result.predict(counts).equals(fit.predict(counts))


def test_a_frame_of_gene_sets_gives_the_dicts_enrichment(fit, sets):
    pairs = pd.DataFrame([(name, gene) for name, genes in sets.items() for gene in genes], columns=["term", "gene"])
    wanted = fit.enrich(sets).enrichment
    assert len(wanted) > 0
    for frame in (pairs, pairs[["gene", "term"]], pairs.set_index("term"), pairs.set_axis([0, 1], axis=1)):
        assert fit.enrich(frame).enrichment.equals(wanted)


@pytest.fixture(scope="module")
def induced():
    """40 genes that rise, half of them weakly, with the size factors of the genome that they are from."""
    random = np.random.RandomState(2)
    obs = pd.DataFrame({"time": np.tile(range(6), 2), "size_factors": random.uniform(0.5, 2, 12)}, list("QWERTYUIOPAS"))
    mean = 500 * 2 ** np.outer(obs["time"], np.repeat([0.25, 0.8], 20)) * obs[["size_factors"]].to_numpy()
    values = random.negative_binomial(200, 200 / (200 + mean)).astype(np.float32)
    return anndata.AnnData(values, obs, pd.DataFrame(index=[f"g{k}" for k in range(40)]))


def test_given_size_factors_are_used(induced, brief):
    def falling(x, **arguments):
        table = tightcourse.prepare_table(x, counts=True, **arguments)
        return sum(np.corrcoef(row, table.samples["time"])[0, 1] < 0 for row in table.values.to_numpy())

    frame, factors = induced.to_df().T, induced.obs["size_factors"]
    by_gene = (frame * 0 + factors).iloc[::-1, ::-1]
    assert falling(induced, size_factors="median") == 20
    assert falling(induced) == 0
    for given in (factors[::-1], by_gene):
        assert falling(frame, times=induced.obs["time"], size_factors=given) == 0

    run = tightcourse.run(induced[:, 4:36], **brief)
    alike = list(run.genes["module"][[0] * 4 + [31] * 4])
    assert list(run.predict(frame.iloc[np.r_[:4, 36:40]])["module"]) == alike and min(alike) > 0


@pytest.mark.parametrize("layout", [np.asarray, scipy.sparse.csr_matrix, scipy.sparse.csc_matrix])
def test_a_backed_anndata_is_read(induced, tmp_path, layout):
    anndata.AnnData(layout(induced.X), induced.obs, induced.var).write(tmp_path / "x.h5ad")
    backed = anndata.read_h5ad(tmp_path / "x.h5ad", backed="r")
    for genes in (slice(None), slice(3, 30), np.arange(40) % 2 == 0):
        wanted = tightcourse.prepare_table(induced[:, genes], counts=True).values
        assert tightcourse.prepare_table(backed[:, genes], counts=True).values.equals(wanted)
    assert tightcourse.prepare_table(backed, counts=True).values.shape == (40, 12)


def test_the_clusters_go_back_into_an_anndata_that_can_be_saved(induced, brief, tmp_path):
    run, whole = tightcourse.run(induced[:, 35::-1], **brief), induced.copy()
    run.add_to(whole)
    whole.write(tmp_path / "x.h5ad")
    saved = anndata.read_h5ad(tmp_path / "x.h5ad").var
    assert list(saved["tightcourse_cluster"][:36]) == list(run.genes["cluster"][::-1])
    assert list(saved["tightcourse_status"][:36]) == list(run.genes["status"][::-1])
    assert saved[36:].isna().all(axis=None)
