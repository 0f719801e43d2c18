"""From a function's arguments to the library's table."""
import os
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from pandas.api.types import is_list_like, is_numeric_dtype

from ._call import Inputs, TightcourseError, as_matrix
from ._containers import parts_of
from ._design import (DESIGN_COLUMNS, columns_or_vector, condition_columns, factor_inputs, join, level_order,
                      match_sheet, sheet_inputs)
from ._options import Options, as_path, as_text, as_texts, given, has_ids, request

_BY_GENE = ("symbols", "descriptions")
_LONG_HEADING = re.compile(r"(time(.?point)?|hour|minute|day|week|value|expr(ession)?|count)s?", re.I)


class Table(NamedTuple):
    inputs: Inputs
    options: Options
    # Where the conditions are categories: the order of the samples that has the control first or, for a long table or
    # a file's sheet, the control's name.
    control_first: Any = None
    reference: Any = None


class Prepared(NamedTuple):
    """A table as the model would get it, each gene's status, the design, and how it was understood. The samples are
    sorted by condition and time."""
    values: pd.DataFrame
    genes: pd.DataFrame
    samples: pd.DataFrame
    notes: list[str]


def prepare_table(x: Any, **arguments: Any) -> Prepared:
    """Prepares a table without clustering it. The arguments are those of `run` that describe and prepare one."""
    tables = request("prepare", *table_request(x, arguments)[:2])
    values = as_matrix(tables["values"], tables["genes"]["gene"], tables["samples"]["sample"])
    return Prepared(values, tables["genes"], tables["samples"], list(tables["notes"]["text"]))


def table_request(x: Any, arguments: Options, own_sheet: bool = True) -> Table:
    """Splits a function's arguments into the inputs that describe the table, and the options. Without `own_sheet`, the
    container's description of the samples is used only where an argument names it."""
    arguments = given(arguments)
    if isinstance(x, (str, os.PathLike)) or _is_long(x, arguments):
        return _file_request(x, arguments)
    # The program's way to name a column works too.
    aliases = {f"{column}_column": name for name, column in DESIGN_COLUMNS.items()}
    return _memory_request(x, {aliases.get(name, name): value for name, value in arguments.items()}, own_sheet)


def _memory_request(x: Any, options: Options, own_sheet: bool) -> Table:
    parts = parts_of(x, options)
    sheet = match_sheet(options["samples"], parts) if "samples" in options else parts.samples
    ids = range(len(parts.values)) if parts.ids is None else parts.ids
    inputs: Inputs = [("values", parts.values), ("ids", [text or "" for text in as_texts(ids)])]
    if parts.names is not None:
        inputs.append(("names", as_texts(parts.names)))

    if own_sheet or "samples" in options:
        inputs += sheet_inputs(sheet, options)

    conditions = [sheet[heading] for heading in condition_columns(sheet)]
    for name, heading in DESIGN_COLUMNS.items():
        value = options.pop(name, None)
        if value is False:
            options[f"{heading}_column"] = "none"
        if value is None or value is False:
            continue
        columns = columns_or_vector(name, value, sheet, parts.names, "sample")
        column = join(columns)
        numeric = name == "times" and is_numeric_dtype(column)
        inputs.append((name, column.to_numpy(float, na_value=np.nan) if numeric else as_texts(column)))
        if name == "conditions":
            conditions = columns

    for name in _BY_GENE:
        if name in options:
            value, labels = options.pop(name), parts.ids
            if isinstance(value, pd.Series) and value.index.equals(parts.genes.index):  # a column of the table itself
                labels = None
            inputs.append((name, as_texts(join(columns_or_vector(name, value, parts.genes, labels, "gene")))))
    inputs += factor_inputs(options, sheet, parts)
    own = ("samples", "layer", "id_column")
    return Table(inputs, {name: value for name, value in options.items() if name not in own}, level_order(conditions))


def _is_long(x: Any, arguments: Options) -> bool:
    """A long DataFrame has a column of times or a column of values."""
    if not isinstance(x, pd.DataFrame) or is_list_like(arguments.get("times")):
        return False
    named = [arguments.get(name) for name in ("times", "time_column", "value_column")]
    return any(isinstance(heading, str) and (heading in named or _LONG_HEADING.fullmatch(heading)) for heading in x)


def _file_request(x: Any, options: Options) -> Table:
    """A file or a long DataFrame is read as the program reads it, so the design is in its columns, in its samples'
    names or in `samples`."""
    times = pd.Series(options["times"]) if isinstance(options.get("times"), Mapping) else options.get("times")
    if has_ids(times) and not is_numeric_dtype(times.index) and "samples" not in options:
        options["samples"] = pd.DataFrame({"sample": times.index, "time": times.to_numpy()})
        del options["times"]
    for name, column in DESIGN_COLUMNS.items():
        value = "none" if options.get(name) is False else options.get(name)
        if value is None or (name == "times" and (not isinstance(value, str) or "," in value)):
            continue
        headings = list(value) if is_list_like(value) else [value]
        if not all(isinstance(heading, str) for heading in headings) or len(set(headings)) < len(headings):
            raise TightcourseError(f"`{name}`: must name columns, of a long table or of `samples`")
        del options[name]
        options[f"{column}_column"] = headings
    for name in ("layer", *_BY_GENE):
        if name in options:
            raise TightcourseError(f"`{name}`: is for a wide table in memory")

    return Table([("files", x if isinstance(x, pd.DataFrame) else [as_path(x)])], options,
                 reference=_control_of(options.get("samples", x), options))


def _control_of(sheet: Any, options: Options) -> Any:
    if not isinstance(sheet, pd.DataFrame) or "baseline" in options:
        return None
    headings = np.ravel(options.get("condition_column", condition_columns(sheet)))
    columns = [sheet[heading] for heading in headings if heading in sheet]
    order = level_order(columns)
    return None if order is None else as_text(join(columns).iloc[order[0]])
