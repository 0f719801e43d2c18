"""The established methods, for comparison, and measures of partitions.

Labels are of any type, and 0, None and NaN mean unassigned. Those of a Series or a dict are matched by id, and others
by position. A Result stands for its tight clusters.
"""
from typing import Any, Optional

import pandas as pd

from ._call import Inputs, Tables
from ._folders import run_folder
from ._options import Options, has_ids, partition_inputs, request
from ._result import Result
from ._table import table_request


def cluster_classic(x: Any, method: str, **arguments: Any) -> pd.Series:
    """Clusters by "tight-kmeans", "kmeans", "pam", "cast", "hclust" or "gmm", which need no times.

    Gives each gene's cluster, or 0. With `gene_sets`, its `attrs["enrichment"]` is a DataFrame.
    """
    tables = request("cluster", *table_request(x, {"method": method, **arguments})[:2])
    labels = tables["labels"].set_index("id")["cluster"]
    if "enrichment" in tables:
        labels.attrs["enrichment"] = tables["enrichment"]
    return labels


def choose_k(x: Any, method: str, **arguments: Any) -> pd.DataFrame:
    """The statistic of "clest", "gap", "gap-pc", "silhouette", "ch", "kl", "hartigan" or "bic" for each number of
    clusters. The column "chosen" marks the rule's choice."""
    return request("choose-k", *table_request(x, {"method": method, **arguments})[:2])["statistics"]


def compare_partitions(a: Any, b: Any, **options: Any) -> dict[str, float]:
    """The adjusted Rand index of two partitions, and other measures of their agreement."""
    a, b = _labels(a), _labels(b)
    ids = next((labels.index for labels in (a, b) if has_ids(labels)), range(len(a)))
    inputs: Inputs = [("a", ["<a>"]), ("b", ["<b>"]), *partition_inputs("a", a, ids), *partition_inputs("b", b, ids)]
    return _measures(request("compare", inputs, options))


def validate_partition(x: Any, labels: Any, **arguments: Any) -> dict[str, float]:
    """How well a partition fits a table: its silhouette, homogeneity and separation."""
    return _measure("validate", x, labels, arguments)


def score_partition(x: Any, labels: Any, fit: Optional[Result] = None, **arguments: Any) -> float:
    """The exact log objective of a partition, under the parameters of `fit`, or those of `set` and `log_rho`."""
    if fit is None:
        return _measure("score", x, labels, arguments)["log_objective"]
    with run_folder(fit._files) as folder:
        return _measure("score", x, labels, {"from": folder, **arguments})["log_objective"]


def _labels(labels: Any) -> Any:
    return labels.labels if isinstance(labels, Result) else labels


def _measure(job: str, x: Any, labels: Any, arguments: Options) -> dict[str, float]:
    inputs, options = table_request(x, arguments)[:2]
    inputs += [("a", ["<labels>"]), *partition_inputs("labels", _labels(labels), dict(inputs).get("ids"))]
    return _measures(request(job, inputs, options))


def _measures(tables: Tables) -> dict[str, float]:
    return dict(tables["measures"].to_dict("records")[0])
