"""From a pandas data frame to tightcourse's tables and traces."""
import subprocess
from collections.abc import Sequence
from pathlib import Path

import pandas as pd


def run(frame: pd.DataFrame, times: Sequence[float], folder: str, *options: str) -> dict[str, pd.DataFrame]:
    """frame has a gene a row, with its id in the index; options are those of "tightcourse run"."""
    command = ["tightcourse", "run", "-", "-o", folder, "--times", ",".join(map(str, times)), "--quiet"]
    subprocess.run([*command, *options], input=frame.to_csv(index_label="gene").encode(), check=True)

    result = {name: pd.read_csv(Path(folder, f"{name}.tsv"), sep="\t") for name in ("genes", "clusters", "curves")}
    result["genes"]["gene"] = frame.index  # the rows are the input's, and a gene may be called NA
    traces = {int(file.stem.split("-")[1]): pd.read_csv(file, comment="#", index_col="iteration")
              for file in Path(folder, "trace").glob("chain-*.csv")}
    result["traces"] = pd.concat(traces, names=["chain"]).sort_index()
    return result
