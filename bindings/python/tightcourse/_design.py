"""What is said of the samples and genes, matched to the table."""
import re
from collections.abc import Mapping
from typing import Any, Optional

import numpy as np
import pandas as pd
from pandas.api.types import is_integer_dtype, is_list_like, is_numeric_dtype

from ._call import Inputs, TightcourseError
from ._containers import Parts, column_of, with_occurrences
from ._options import Options, as_texts, has_ids

# The arguments that describe the samples, each with its column in a sample sheet.
DESIGN_COLUMNS = {"times": "time", "conditions": "condition", "subjects": "subject", "batches": "batch"}
_BY_SAMPLE = ("names", *DESIGN_COLUMNS, "size_factors")
DESIGN_INPUTS = ("names", *DESIGN_COLUMNS, "sheet_headings", "sheet_fields")
_LIKE_CONDITION = re.compile("genotype|strain|treatment|tissue|cell.?(line|type)", re.I)


def match_sheet(sheet: Any, parts: Parts) -> pd.DataFrame:
    """A sheet is matched to the table by its column "sample", its index or another column that has all the names, and
    else by position."""
    if not isinstance(sheet, pd.DataFrame):
        raise TightcourseError("`samples`: must be a DataFrame with a row for each sample")
    wanted = [] if parts.names is None else as_texts(parts.names)
    named = ([sheet["sample"]] if "sample" in sheet else []) + ([] if is_numeric_dtype(sheet.index) else [sheet.index])
    others = [column for _, column in sheet.items() if not is_numeric_dtype(column)]
    complete = [names for names in named + others if names.is_unique and set(wanted) <= set(as_texts(names))]
    if not wanted or not complete + named:
        if len(sheet) != (count := parts.values.shape[1]):
            raise TightcourseError(f"`samples`: has {len(sheet)} rows, but the table has {count} samples")
        return sheet

    listed = pd.Index(as_texts((complete + named)[0]))
    if listed.has_duplicates:
        raise TightcourseError(f"`samples`: lists {listed[listed.duplicated()][0]!r} twice")
    rows = listed.get_indexer(wanted)
    if (rows < 0).any():
        raise TightcourseError(f"`samples`: has no row for {wanted[rows.argmin()]!r}")
    return sheet.iloc[rows]


def usual_column(sheet: pd.DataFrame, heading: str) -> Optional[str]:
    return next((name for name in sheet if str(name).lower() == heading), None)


def condition_columns(sheet: pd.DataFrame) -> list[str]:
    """The columns that the library takes for the conditions, if none is named."""
    own = usual_column(sheet, "condition")
    return [own] if own else [name for name in sheet if _LIKE_CONDITION.fullmatch(str(name))]


def sheet_inputs(sheet: pd.DataFrame, arguments: Options) -> Inputs:
    """The columns that no argument names. The library finds their roles as in a file, and warns of any that may be a
    condition."""
    taken = ["sample", "size_factor", "size_factors"]
    for name in (*DESIGN_COLUMNS, "size_factors"):
        value = arguments.get(name)
        taken += list(value) if isinstance(value, (list, tuple)) else [value] if isinstance(value, str) else []
    rest = sheet.loc[:, [heading not in taken for heading in sheet]]
    if rest.shape[1] == 0:
        return []
    return [("sheet_headings", as_texts(rest.columns)),
            ("sheet_fields", [text for _, column in rest.items() for text in as_texts(column)])]


def columns_or_vector(name: str, value: Any, frame: pd.DataFrame, labels: Any, item: str) -> list[pd.Series]:
    """An argument is a vector, or the names of columns of `frame`."""
    if not is_list_like(value):
        return [column_of(name, value, frame)]
    if isinstance(value, Mapping):
        value = pd.Series(value)
    if has_ids(value) and labels is not None:
        rows = _match_index(name, value.index, labels, item)
        return [value if rows is None else pd.Series(value.array.take(rows, allow_fill=True))]
    if isinstance(value, (pd.Series, pd.Index, pd.Categorical)) and value.dtype == "category":
        return [pd.Series(value)]

    items = list(value)
    if items and all(isinstance(heading, str) and heading in frame for heading in items):
        return [frame[heading] for heading in items]
    return [pd.Series(items, dtype=None if items else object)]


def _match_index(name: str, index: pd.Index, labels: Any, item: str) -> Any:
    """Where the table's labels are in an argument's index, or None to go by position. Every sample must be there, but a
    gene may go without a symbol."""
    names, wanted = pd.Index(as_texts(index)), as_texts(labels)
    found = pd.Index(wanted).isin(names)
    if list(names) == wanted or (is_integer_dtype(index) and not found.any()):  # the row numbers of a subset
        return None
    remedy = "; correct the index, or use .to_numpy() to match by position"
    if not (found.any() if item == "gene" else found.all()):
        raise TightcourseError(f"`{name}`: has an index, but not the {item} {wanted[found.argmin()]!r}{remedy}")
    if item != "gene" and names.has_duplicates:
        raise TightcourseError(f"`{name}`: has {names[names.duplicated()][0]!r} twice in its index{remedy}")
    first = {label: row for row, label in reversed(list(enumerate(names)))}
    return np.array([first.get(label, -1) for label in wanted])


def join(columns: list[pd.Series]) -> pd.Series:
    """Several columns are joined by "_"."""
    if len(columns) == 1:
        return columns[0]
    rows = zip(*map(as_texts, columns))
    return pd.Series([None if None in texts else "_".join(texts) for texts in rows], dtype=object)


def level_order(columns: list[pd.Series]) -> Any:
    """The library takes the first condition that it meets for the control, and pandas' users the first category."""
    if not any(column.dtype == "category" for column in columns):
        return None
    ranks = [column.cat.codes if column.dtype == "category" else pd.factorize(column)[0] for column in columns]
    return np.lexsort(ranks[::-1])


def take_samples(inputs: Inputs, at: Any) -> Inputs:
    """The inputs with their samples in the order `at`."""
    def take(name: str, vector: Any) -> Any:
        if name == "sheet_fields":
            return list(np.array(vector, dtype=object).reshape(len(dict(inputs)["sheet_headings"]), -1)[:, at].flat)
        if name not in (*_BY_SAMPLE, "values", "normalisation_factors"):
            return vector
        return vector[..., at] if isinstance(vector, np.ndarray) else [vector[k] for k in at]

    return [(name, take(name, vector)) for name, vector in inputs]


def sample_names(inputs: Inputs) -> list[Any]:
    """The library numbers the samples of a table without names."""
    given = dict(inputs)
    count = max((len(given[name]) for name in DESIGN_COLUMNS if name in given), default=0)
    if "sheet_fields" in given:
        count = len(given["sheet_fields"]) // len(given["sheet_headings"])
    return list(given.get("names", [f"sample{k + 1}" for k in range(count)]))


def table_order(samples: pd.DataFrame, design: Inputs) -> Any:
    """The order that puts the library's samples back in the table's. Samples of one name are told apart by their
    design. A shared baseline comes once for each condition."""
    given: dict[str, Any] = {**dict(design), "names": sample_names(design)}
    if not given["names"]:
        return np.arange(len(samples))
    keys = {"names": "sample"}
    if "conditions" in given:
        keys["conditions"] = "condition"
    if isinstance(given.get("times"), np.ndarray):
        keys["times"] = "time"

    ours, theirs = zip(*(given[name] for name in keys)), zip(*(samples[column] for column in keys.values()))
    at = with_occurrences(ours).get_indexer(with_occurrences(theirs))
    by_name = {name: k for k, name in enumerate(given["names"])}
    return np.argsort([by_name.get(name, k) if k < 0 else k for name, k in zip(samples["sample"], at)], kind="stable")


def with_control_first(inputs: Inputs, at: Any) -> Inputs:
    given: dict[str, Any] = dict(inputs)
    vectors = [given[name] for name in _BY_SAMPLE if name in given]
    if at is None or any(len(vector) != given["values"].shape[1] or pd.isna(vector).any() for vector in vectors):
        return inputs  # or else the library's message would give another sample's number
    return take_samples(list({**given, "names": sample_names(inputs)}.items()), at)


def factor_inputs(options: Options, sheet: pd.DataFrame, parts: Parts) -> Inputs:
    """Takes the user's size factors out of `options`. They go first, then a sheet's, then the container's."""
    if isinstance(method := options.get("size_factors"), str) and method not in sheet:
        return []
    factors = options.pop("size_factors", None)
    if not options.get("counts"):
        if factors is not None:
            raise TightcourseError("`size_factors`: are for counts; give `counts=True` too")
        return []
    sources = (factors, usual_column(sheet, "size_factor"), parts.size_factors)
    factors = next((source for source in sources if source is not None), None)
    if factors is None:
        return []

    if isinstance(factors, pd.DataFrame):
        for axis, labels, item in ((0, parts.ids, "row"), (1, parts.names, "sample")):
            at = None if labels is None else _match_index("size_factors", factors.axes[axis], labels, item)
            factors = factors if at is None else factors.take(at, axis=axis)
    by_gene = np.ndim(factors) == 2
    if by_gene and np.shape(factors) != parts.values.shape:
        raise TightcourseError("`size_factors`: a table of them needs one row per gene and one column per sample")
    if not by_gene:
        factors = columns_or_vector("size_factors", factors, sheet, parts.names, "sample")[0]
    try:
        return [("normalisation_factors" if by_gene else "size_factors", np.asarray(factors, dtype=np.float64))]
    except (TypeError, ValueError):
        raise TightcourseError("`size_factors`: must be numbers") from None
