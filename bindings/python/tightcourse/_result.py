"""The main job, and its result."""
import html
import os
import shutil
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING, Any, Optional, Union

import numpy as np
import numpy.typing as npt
import pandas as pd

from . import _figures, _overview
from ._call import Inputs, Numbers, Tables, TightcourseError, as_matrix
from ._containers import add_clusters
from ._design import DESIGN_COLUMNS, DESIGN_INPUTS, table_order, take_samples, with_control_first
from ._folders import Files, run_folder, saving_request
from ._options import Options, as_path, as_texts, request
from ._table import table_request

if TYPE_CHECKING:
    from matplotlib.figure import Figure

PathLike = Union[str, os.PathLike[str]]

# The options that new genes must be prepared with too.
_PREPARING = ("counts", "min_count", "log2", "pseudocount", "baseline", "merge_technical", "tx2gene")
_SHOWN_COLUMNS = ["cluster", "module", "family", "size", "support", "mean_rp", "r2", "shape", "turn_time"]
_SHOWN_ROWS = 12


class Result:
    """What `run` found. It can be pickled.

    Attributes:
        genes, clusters, modules, families, curves, family_curves, differences, family_differences, enrichment:
            DataFrames with the columns of the program's files. Cluster 0 means none, and `enrichment` is None without
            gene sets. `support` says how well a group would repeat with new replicates, from 0 to 1.
        smooth_curves: the groups' curves, with points between the sampled times.
        samples: the design. `scaled` (the values in the curves' units) and `module_profiles` have a column for each.
            They are in the table's order; those of a file or a long table are sorted by condition and time.
        partition: the best partition of all analysed genes.
        traces: for each variable, an array of chain x draw.
        diagnostics, parameters, facts, notes: on the chains, the fit, the run, and how the table was understood.
    """

    # A result of version 0.1.0 has none of these until it is reselected.
    families: Any = None
    family_curves: Any = None
    family_differences: Any = None

    def __init__(self, tables: Tables, files: Files, preparation: Options, design: Inputs, opened: bool) -> None:
        self.genes: pd.DataFrame = tables["genes"]
        self.clusters: pd.DataFrame = tables["clusters"]
        self.modules: pd.DataFrame = tables["modules"]
        self.families = tables["families"]
        self.family_curves, self.family_differences = tables["family_curves"], tables["family_differences"]
        self.curves: pd.DataFrame = tables["curves"]
        self.smooth_curves: pd.DataFrame = tables["smooth_curves"]
        self.differences: pd.DataFrame = tables["differences"]
        self.enrichment: Optional[pd.DataFrame] = tables.get("enrichment")
        self.partition: pd.DataFrame = tables["partition"]

        samples = tables["samples"]
        at = np.arange(len(samples)) if opened else table_order(samples, design)
        self.samples: pd.DataFrame = samples.iloc[at].reset_index(drop=True)
        self.scaled = as_matrix(tables["scaled"], self.genes["gene"], samples["sample"]).iloc[:, at]
        profiles = as_matrix(tables["module_profiles"], self.modules["module"], samples["sample"])
        self.module_profiles = profiles.iloc[:, at]

        self.facts: dict[str, Any] = tables["facts"].to_dict("records")[0]
        self.notes: list[str] = list(tables["notes"]["text"])
        self.parameters: dict[str, float] = dict(zip(tables["parameters"]["name"], tables["parameters"]["value"]))
        self.diagnostics: pd.DataFrame = tables["diagnostics"]
        variables = self.diagnostics["variable"]
        traces = tables["traces"]["value"].to_numpy().reshape(len(variables), self.facts["chains"], -1)
        self.traces: dict[str, Numbers] = dict(zip(variables, traces))

        self._files, self._preparation, self._design = files, preparation, design
        self._opened = opened  # from a folder or a file, so the design is not in the order of the table's columns

    @property
    def labels(self) -> pd.Series:
        """Each gene's tight cluster, or 0, by its id."""
        return self.genes.set_index("gene")["cluster"]

    def _request(self, job: str, inputs: Inputs, options: Options) -> Tables:
        with run_folder(self._files) as folder:
            return request(job, [*inputs, ("folder", [folder])], options)

    def reselect(self, **options: Any) -> "Result":
        """A new result for other thresholds, such as `eta`, `min_size` or `keep`, without sampling."""
        with run_folder(self._files) as folder:
            tables, files = saving_request("summarize", [("folder", [folder])], options)
        return Result(tables, files, self._preparation, self._design, self._opened)

    def enrich(self, gene_sets: Any, **options: Any) -> "Result":
        """A new result with `enrichment`, for a dict of lists of ids or symbols, a DataFrame of sets and genes (such as
        clusterProfiler's TERM2GENE), or GMT, GAF or table files."""
        return self.reselect(gene_sets=gene_sets, **options)

    def predict(self, x: Any, **arguments: Any) -> pd.DataFrame:
        """Places new genes in the clusters and modules, and leaves the fit as it is.

        `x` needs the run's samples. It is prepared as the run's table was, with its size factors, and takes its design
        unless you give one.
        """
        inputs, options = table_request(x, arguments, own_sheet=arguments.get("times") is not None)[:2]
        own = dict(inputs)
        if not own.keys() & {"files", "times", "sheet_fields"}:
            inputs += [(name, vector) for name, vector in self._design_for(own.get("names")) if name not in own]
        return self._request("assign", inputs, {**self._preparation, **options})["genes"]

    def _design_for(self, names: Any) -> Inputs:
        """The run's design, by the samples' names if both tables have them, and otherwise by position."""
        design: dict[str, Any] = dict(self._design)
        if names is None or "names" not in design:
            if self._opened:
                raise TightcourseError("the run does not keep the order of its table's columns; give `times`")
            return self._design
        if names == design["names"]:
            return self._design
        unknown = [name for name in names if name not in design["names"]]
        if unknown and design.keys() & {"times", "sheet_fields"} and not self._opened:
            raise TightcourseError(f"the run has no sample {unknown[0]!r}; give `times`")
        if unknown:
            return []
        return take_samples(self._design, [design["names"].index(name) for name in names])

    def add_to(self, adata: Any, prefix: str = "tightcourse_") -> None:
        """Writes each gene's results into `adata.var`, in types that an h5ad file takes.

        Genes are matched by `var_names`, so `adata` may be the whole of which the run had a subset. The other genes get
        missing values.
        """
        add_clusters(adata, self.genes, prefix)

    def membership(self) -> pd.DataFrame:
        """Each gene's mean relevance probability to the genes of each tight cluster."""
        table = self._request("membership", [], {})["membership"]
        return as_matrix(table, self.genes["gene"], self.clusters["cluster"])

    def pairs(self, min_rp: Optional[float] = None) -> pd.DataFrame:
        """The pairs of genes that are together in at least this share of the draws; by default the run's eta."""
        return self._request("pairs", [], {"min_rp": min_rp})["pairs"]

    def draws(self) -> npt.NDArray[np.int64]:
        """The sampled partitions, as chain x draw x gene. A gene that was set aside has 0."""
        labels = self._request("draws", [], {})["draws"]["value"]
        return np.asarray(labels).reshape(self.facts["chains"], -1, len(self.genes))

    def save(self, folder: PathLike, **options: Any) -> None:
        """Writes the folder that the program would, with its report. `force=True` replaces a run."""
        self._request("summarize", [], {"output": folder, **options})

    def report(self, file: PathLike = "report.html", **options: Any) -> None:
        """Writes only the report, a page that needs no other file."""
        with tempfile.TemporaryDirectory(prefix="tightcourse") as folder:
            self.save(folder, **options)
            shutil.copyfile(Path(folder, "report.html"), as_path(file))

    def plot(self, level: Optional[str] = None, groups: Optional[list[int]] = None, *,
             figsize: Optional[tuple[float, float]] = None, **options: Any) -> "Figure":
        """The overview of the report: the families of genes, each with its heat map, curves and best gene sets.

        `figsize` is in inches. The options are `mark_genes`, `only_clusters`, `time_label` and `time_unit`.

        With `level` ("cluster", "module" or "family") or `groups`, a panel for each group instead: its genes, and its
        curve with a 95% band. The first 12 by default.
        """
        if level is not None or groups is not None:
            for name in options:
                raise TightcourseError(f"`{name}`: is for the overview; restyle the panels through the figure's axes")
            figure = _figures.group_panels(self._panels(level or "cluster", groups))
            figure.set_size_inches(figsize or figure.get_size_inches())
            return figure
        if self.modules.empty:
            raise TightcourseError("the run has no clusters; reselect() can ask for less")
        size: Inputs = [] if figsize is None else [("size", 72 * np.array([figsize[0], figsize[1]], dtype=float))]
        return _overview.draw(self._request("overview", size, options))

    def plot_heatmap(self, level: str = "cluster", groups: Optional[list[int]] = None) -> "Figure":
        """The same groups' genes, as a heat map."""
        return _figures.heatmap(self._panels(level, groups))

    def plot_traces(self) -> "Figure":
        """The chains' traces."""
        return _figures.traces(self.traces)

    def _panels(self, level: str, groups: Optional[list[int]]) -> list[_figures.Panel]:
        return _figures.panels(self.genes, self.samples, self.scaled, self.smooth_curves, level, groups)

    def _headline(self) -> list[str]:
        return ["tightcourse, model {model}: {data}".format(**self.facts),
                "Tight clusters: {clusters}, with {clustered} of the {analysed} analysed genes. "
                "Modules: {modules}.".format(**self.facts),
                *filter(None, [self.facts.get("outlook"), self.facts["verdict"]])]

    def __repr__(self) -> str:
        table = self.clusters.filter(_SHOWN_COLUMNS).round(3).to_string(index=False, max_rows=_SHOWN_ROWS)
        return "\n".join(self._headline() + (["", table] if len(self.clusters) else []))

    def _repr_html_(self) -> str:
        table: str = self.clusters.filter(_SHOWN_COLUMNS).round(3).to_html(index=False, max_rows=_SHOWN_ROWS)
        return "<p>" + "<br>".join(map(html.escape, self._headline())) + "</p>" + (table if len(self.clusters) else "")


def _stored_design(samples: pd.DataFrame) -> Inputs:
    return [(name, samples[column].to_numpy() if name == "times" else as_texts(samples[column]))
            for name, column in {"names": "sample", **DESIGN_COLUMNS}.items() if samples[column].notna().all()]


def run(x: Any, times: Any = None, conditions: Any = None, subjects: Any = None, batches: Any = None, *,
        samples: Any = None, symbols: Any = None, descriptions: Any = None, layer: Optional[str] = None,
        size_factors: Any = None, **options: Any) -> Result:
    """Finds the small groups of genes that move together over time, and leaves the rest out.

    For the same data and seed, the clusters are those of the program's `run`.

    Args:
        x: a DataFrame or an array with one row per gene, or an AnnData (one row per sample; sparse or backed too).
            A long DataFrame, with columns such as gene, time and value, or the path of a file, is read as the program
            reads it. The values are log-scale expression, or else raw counts with `counts=True`.
        times: each sample's time, as a number or as text such as "30 min". Without it, the times and conditions are
            read from column names such as wt_t0_r1.
        conditions, subjects, batches: each sample's. These and `times` are sequences, Series by sample, or the names of
            columns of `samples` or of an AnnData's `obs`; several columns are joined. By default, columns such as
            time, condition, subject and batch are used, as the program uses a sample sheet's; False means none. The
            control is the first category, or else the first sample's condition.
        samples: a DataFrame that describes the samples. It is matched by its column "sample", its index or another
            column of their names, and otherwise by position.
        symbols, descriptions: the genes', as sequences or as the names of columns of `x` or of an AnnData's `var`.
        layer: the layer of an AnnData to use in place of `X`.
        size_factors: what counts are divided by: numbers by sample, the name of a column, or a table with one row per
            gene. The default is the column size_factor, or those that PyDESeq2 left in an AnnData. If there are none,
            or with "stable" or "median", they are estimated from `x`. "none" leaves the counts alone.
        options: such as `top=2000`, `eta=0.9`, `seed`, `threads` or `gene_sets`; `tightcourse.options()` lists them.
            `output` saves the run and its report in a folder. `quiet` hides the progress, and is the default unless
            there is a terminal or a notebook. `id_column` names the column of ids, or is "index".
    """
    table = table_request(x, dict(
        times=times, conditions=conditions, subjects=subjects, batches=batches, samples=samples, symbols=symbols,
        descriptions=descriptions, layer=layer, size_factors=size_factors, **options))
    tables, files = saving_request("run", with_control_first(table.inputs, table.control_first),
                                   {"reference": table.reference, **table.options})
    from_file = "files" in dict(table.inputs)
    design = [(name, vector) for name, vector in table.inputs if name in DESIGN_INPUTS]
    preparation = {name: value for name, value in table.options.items()
                   if name in _PREPARING or (name.endswith("_column") and as_texts(np.ravel(value)) == ["none"])}
    return Result(tables, files, preparation, _stored_design(tables["samples"]) if from_file else design, from_file)


def read_run(folder: PathLike, **options: Any) -> Result:
    """Opens a folder that the program or `Result.save` wrote, and leaves it as it is."""
    tables, files = saving_request("summarize", [("folder", [as_path(folder)])], options)
    return Result(tables, files, {}, _stored_design(tables["samples"]), opened=True)
