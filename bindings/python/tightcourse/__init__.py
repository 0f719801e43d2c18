"""Bayesian tight clustering of time-course gene expression. Start with `run`."""
import importlib.metadata
from typing import TYPE_CHECKING, Any

from ._call import TightcourseError, TightcourseWarning
from ._comparison import choose_k, cluster_classic, compare_partitions, score_partition, validate_partition
from ._options import options
from ._result import Result, read_run, run
from ._table import Prepared, prepare_table

if TYPE_CHECKING:
    from ._estimator import TightClustering as TightClustering  # noqa: F401

__all__ = [
    "Prepared", "Result", "TightcourseError", "TightcourseWarning", "choose_k", "cluster_classic",
    "compare_partitions", "options", "prepare_table", "read_run", "run", "score_partition", "validate_partition",
]


def __getattr__(name: str) -> Any:
    """These wait until they are first used: only the estimator needs scikit-learn."""
    if name == "__version__":
        return importlib.metadata.version(__name__)
    if name == "TightClustering":
        from . import _estimator
        return _estimator.TightClustering
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
