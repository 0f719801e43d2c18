"""What Python's containers hold."""
import re
from typing import Any, NamedTuple, Optional

import numpy as np
import pandas as pd
from pandas.api.types import is_integer_dtype, is_numeric_dtype

from ._call import Numbers, TightcourseError
from ._options import Options

_ID_HEADING = re.compile(r"(gene|feature|probe|transcript|locus|entrez|ncbi)?[._ ]?(entrez|gene|set)?[._ ]?(ids?)?",
                         re.I)
# What pandas calls a first column that had no heading.
_NO_HEADING = ("Unnamed: 0", "index")
# No table has this many rows with only symbols to name them, and most lists of Entrez ids reach it.
_MOST_ROW_NUMBERS = 100_000


class Parts(NamedTuple):
    values: Numbers  # a row for each gene
    ids: Any  # or None
    names: Any  # of the samples, or None
    genes: pd.DataFrame
    samples: pd.DataFrame
    size_factors: Any = None


def parts_of(x: Any, arguments: Options) -> Parts:
    if is_anndata(x):
        parts = _anndata_parts(x, arguments.get("layer"))
    elif "layer" in arguments:
        raise TightcourseError("`layer`: only an AnnData has layers")
    elif isinstance(x, pd.DataFrame):
        parts = _frame_parts(x, arguments)
    else:
        parts = Parts(_numbers(x), None, None, pd.DataFrame(), pd.DataFrame())

    heading = arguments.get("id_column", "index")
    if heading in parts.genes or heading != "index":
        return parts._replace(ids=column_of("id_column", heading, parts.genes))
    return parts


def is_anndata(x: Any) -> bool:
    return hasattr(x, "obs") and hasattr(x, "var_names")


def column_of(name: str, heading: Any, frame: pd.DataFrame) -> pd.Series:
    if heading not in frame:
        raise TightcourseError(f"`{name}`: there is no column {heading!r}; the columns are: {list(frame)}")
    return frame[heading]


def _numbers(x: Any) -> Numbers:
    try:
        loaded = x.to_memory() if hasattr(x, "to_memory") else x  # a sparse matrix in a backed AnnData
        values = np.asarray(loaded.toarray() if hasattr(loaded, "toarray") else loaded, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise TightcourseError(f"the table is not numeric: {error}") from None
    if values.ndim != 2:
        raise TightcourseError(f"the table must have 2 dimensions, not {values.ndim}")
    return np.where(x.mask, np.nan, values) if isinstance(x, np.ma.MaskedArray) else values


def _anndata_parts(x: Any, layer: Optional[str]) -> Parts:
    """Its rows are samples. PyDESeq2 keeps its size factors in obs or, in older versions, in obsm."""
    if layer is not None and layer not in x.layers:
        raise TightcourseError(f"`layer`: there is no layer {layer!r}; the layers are: {list(x.layers)}")
    numbered = list(x.obs_names) == [str(k) for k in range(len(x.obs))]  # AnnData's own numbers are no times
    factors = x.obs.get("size_factors", x.obsm.get("size_factors"))
    return Parts(_numbers(x.X if layer is None else x.layers[layer]).T, x.var_names, None if numbered else x.obs_names,
                 x.var, x.obs, None if factors is None else np.ravel(factors))


def _holds_ids(x: pd.DataFrame, k: int, arguments: Options) -> bool:
    heading, column = x.columns[k], x.iloc[:, k]
    if not isinstance(heading, str) or (is_numeric_dtype(column) and (column.astype("float64") % 1 > 0).any()):
        return False
    return (heading == arguments.get("id_column") or _ID_HEADING.fullmatch(heading) is not None
            or (k == 0 and heading in _NO_HEADING))


def _frame_parts(x: pd.DataFrame, arguments: Options) -> Parts:
    """Numeric columns are samples, and the others describe the genes. So do columns of numeric ids, such as Entrez's,
    which are known by their headings."""
    is_id = np.array([_holds_ids(x, k, arguments) for k in range(x.shape[1])], dtype=bool)
    is_sample = np.array([is_numeric_dtype(dtype) for dtype in x.dtypes], dtype=bool) & ~is_id
    for k in np.flatnonzero(~is_sample & ~is_id & (is_sample.cumsum() > 0)):
        if pd.to_numeric(x.iloc[:, k], errors="coerce").notna().any():
            raise TightcourseError(f"the column {x.columns[k]!r} has numbers as text; convert it, or leave it out")
    values, genes = x.loc[:, is_sample], x.loc[:, ~is_sample]

    names, samples = values.columns, pd.DataFrame()
    if isinstance(names, pd.MultiIndex):  # its levels describe the samples
        samples = names.to_frame(index=False)
        names = ["_".join(map(str, levels)) for levels in names]
    elif isinstance(x.columns, pd.RangeIndex):  # pandas' own numbers are no times
        names = None
    return Parts(values.astype("float64").to_numpy(), _frame_ids(genes, is_id[~is_sample], arguments), names, genes,
                 samples)


def _counts_rows(column: Any) -> bool:
    return bool(is_integer_dtype(column)) and any(np.array_equal(column, np.arange(len(column)) + k) for k in (0, 1))


def _frame_ids(genes: pd.DataFrame, is_id: Any, arguments: Options) -> Any:
    """The ids are the index, or else in the first column that does more than number the rows. An index of integers
    without a name may be ids, or be left over from taking a subset."""
    index = genes.index
    columns = [k for k in range(genes.shape[1]) if not _counts_rows(genes.iloc[:, k])]
    # reset_index() puts a subset's row numbers before its ids.
    first = min(columns, key=lambda k: bool(genes.columns[k] == "index" and is_id[k + 1:].any()), default=None)
    if first is None or not is_numeric_dtype(index) or index.name is not None or arguments.get("id_column") == "index":
        return index

    described = [arguments[name] for name in ("symbols", "descriptions") if isinstance(arguments.get(name), str)]
    if not is_id[first] and not _counts_rows(index):
        if index.max() > _MOST_ROW_NUMBERS or genes.columns[first] in described:
            return index
    return genes.iloc[:, first]


def add_clusters(x: Any, genes: pd.DataFrame, prefix: str) -> None:
    """Writes the columns in types that an h5ad file takes."""
    if not is_anndata(x):
        raise TightcourseError("`adata`: must be an AnnData")
    rows = with_occurrences(genes["gene"]).get_indexer(with_occurrences(x.var_names))
    if (rows < 0).all():
        raise TightcourseError("`adata`: none of its var_names is a gene of the run")

    for name, column in genes.drop(columns=["gene", "name", "description"], errors="ignore").items():
        kind = "Int64" if is_integer_dtype(column) else "float64" if is_numeric_dtype(column) else "category"
        x.var[prefix + name] = column.astype(kind).array.take(rows, allow_fill=True)


def with_occurrences(names: Any) -> pd.MultiIndex:
    """Pairs each name with the number of its occurrence, so that the second of two equal names finds the second."""
    series = pd.Series(list(names), dtype=object)
    return pd.MultiIndex.from_arrays([series, series.groupby(series).cumcount()])
