"""From keyword arguments to the library's options."""
import os
import sys
import tempfile
from collections.abc import Mapping
from typing import Any, Optional

import numpy as np
import pandas as pd
from pandas.api.types import is_list_like, is_numeric_dtype

from ._call import Inputs, Tables, TightcourseError, call_job

Options = dict[str, Any]
Texts = list[Optional[str]]


def options(everything: bool = False) -> pd.DataFrame:
    """The options of `run`, or those of all functions, with their defaults and help.

    Every option of the program is a keyword here, with underscores for its dashes: `--min-size 5` is `min_size=5`, and
    a flag is True or False. A DataFrame stands in for any file. `genes` and `keep` also take a list of ids or
    symbols, `init` takes labels, and `gene_sets` and `set` take dicts.
    """
    table = request("options", [], {})["options"]
    table = table.assign(name=table["name"].str.replace("-", "_")).set_index("name")
    return table.loc[table["in_run"] | everything, ["argument", "default", "help"]]


def given(arguments: Options) -> Options:
    """None means the default."""
    return {name: value for name, value in arguments.items() if value is not None}


def as_path(path: Any) -> str:
    return os.path.expanduser(os.fsdecode(path))


def as_text(value: Any) -> Optional[str]:
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if pd.isna(value):
        return None
    if isinstance(value, (float, np.floating)) and float(value).is_integer():
        return str(int(value))
    return str(value)


def as_texts(values: Any) -> Texts:
    return [as_text(value) for value in values]


def partition_inputs(name: str, labels: Any, ids: Any) -> Inputs:
    """Labels of any type become numbers, with 0 for an unassigned gene. `ids` are for labels that have none."""
    if isinstance(labels, Mapping):
        labels = pd.Series(labels)
    if has_ids(labels):
        ids = labels.index
    if ids is None or not is_list_like(labels):
        raise TightcourseError(f"`{name}`: must be labels, as a Series by gene or a sequence in the table's order")

    codes, _ = pd.factorize(np.array([None if text in ("", "0") else text for text in as_texts(labels)], dtype=object))
    return [(f"<{name}>", as_texts(ids)), (f"<{name}>", codes + 1.0)]


def has_ids(labels: Any) -> bool:
    return isinstance(labels, pd.Series) and not isinstance(labels.index, pd.RangeIndex)


def _set_inputs(sets: Mapping[Any, Any]) -> Inputs:
    members = [as_texts(genes if is_list_like(genes) else [genes]) for genes in sets.values()]
    return [("set_names", as_texts(sets)), ("set_sizes", np.array([len(genes) for genes in members], dtype=float)),
            ("set_genes", [gene for genes in members for gene in genes])]


def _option_texts(key: str, value: Any) -> Texts:
    if isinstance(value, (bool, np.bool_)):
        return ["yes" if value else "no"]
    if key == "set" and isinstance(value, Mapping):
        return [f"{name}={number}" for name, number in value.items()]
    texts = [text and as_path(text) for text in as_texts(value if is_list_like(value) else [value])]
    return texts if key in ("set", "gene-sets") else [",".join(text or "NA" for text in texts)]


def _as_file(frame: pd.DataFrame, name: str, folder: str) -> str:
    """Writes a DataFrame under its argument's name. An index is written if it has a name, or names samples or genes."""
    heading = "sample" if name == "samples" else "gene"
    names = frame.index.names
    if any(names) and not set(names) & set(frame):
        frame = frame.reset_index()
    elif not is_numeric_dtype(frame.index) and heading not in frame and not any(names):
        frame = frame.rename_axis(heading).reset_index()

    path = os.path.join(folder, name)
    frame.to_csv(path, sep="\t", index=False, na_rep="NA", float_format=as_text)
    return path


def request(job: str, inputs: Inputs, chosen: Options) -> Tables:
    """Runs a job with these inputs and options. A DataFrame among them stands in for a file."""
    with tempfile.TemporaryDirectory(prefix="tightcourse") as folder:
        inputs = [(name, [_as_file(vector, "x", folder)] if isinstance(vector, pd.DataFrame) else vector)
                  for name, vector in inputs]
        chosen = {name: _as_file(value, name, folder) if isinstance(value, pd.DataFrame) else value
                  for name, value in given(chosen).items()}
        interactive = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        return call_job(job, _with_options(inputs, chosen), folder, not chosen.get("quiet", not interactive))


def _with_options(inputs: Inputs, chosen: Options) -> Inputs:
    inputs = [*inputs, ("command", ["the Python package"])]
    keys: Texts = []
    values: Texts = []
    for name, value in chosen.items():
        key = name.replace("_", "-")
        texts: Texts = [f"<{key}>"]
        if key in ("genes", "keep") and is_list_like(value):
            inputs.append((f"<{key}>", as_texts(value)))
        elif key == "init" and is_list_like(value):
            inputs += partition_inputs(key, value, dict(inputs).get("ids"))
        elif key == "gene-sets" and isinstance(value, Mapping):
            inputs += _set_inputs(value)
            texts = []
        else:
            texts = _option_texts(key, value)
        keys += [key] * len(texts)
        values += texts
    return [*inputs, ("option_names", keys), ("option_values", values)]
