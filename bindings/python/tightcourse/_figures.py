"""Matplotlib figures. Matplotlib is imported only when one is drawn."""
import math
from typing import TYPE_CHECKING, Any, NamedTuple, Optional

import numpy as np
import pandas as pd

from ._call import Numbers, TightcourseError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_DEFAULT_PANELS = 12
_MOST_COLUMNS = 4
_PANEL_INCHES = (3.2, 2.4)
_VALUE_LABEL = "Scaled expression"


class Panel(NamedTuple):
    title: str
    x_label: str
    means: pd.DataFrame  # over replicates: a row for each condition and time, and a column for each gene
    curves: pd.DataFrame


def panels(genes: pd.DataFrame, samples: pd.DataFrame, scaled: pd.DataFrame, curves: pd.DataFrame, level: str,
           groups: Optional[list[int]]) -> list[Panel]:
    if level not in ("cluster", "module", "family"):
        raise TightcourseError(f'`level`: expected "cluster", "module" or "family", not {level!r}')
    curves = curves[curves["level"] == level]
    known = list(curves["group"].unique())
    if not known:
        raise TightcourseError(f"the run has no {level.replace('y', 'ie')}s; reselect() can ask for less")

    # Samples without times are drawn as one series, in the order of their conditions.
    timed = samples["time"].notna().all()
    if not timed:
        place = {condition: k + 1 for k, condition in enumerate(samples["condition"].unique())}
        samples, curves = (part.assign(time=part["condition"].map(place), condition="") for part in (samples, curves))
    cells = [samples["condition"].to_numpy(), samples["time"].to_numpy()]

    chosen = []
    for group in known[:_DEFAULT_PANELS] if groups is None else groups:
        if group not in known:
            raise TightcourseError(f"there is no {level} {group}")
        members = pd.DataFrame(scaled.to_numpy()[genes[level].isin([group]).to_numpy(bool)].T)
        chosen.append(Panel(f"{level.capitalize()} {group} ({members.shape[1]} genes)",
                            "Time" if timed else "Condition, by number",
                            members.groupby(cells).mean(), curves[curves["group"] == group]))
    return chosen


def _grid(count: int, share_y: bool) -> tuple["Figure", list[Any]]:
    from matplotlib import pyplot

    columns = min(count, _MOST_COLUMNS)
    rows = math.ceil(count / columns)
    figure, axes = pyplot.subplots(rows, columns, squeeze=False, sharey=share_y, layout="constrained",
                                   figsize=(_PANEL_INCHES[0] * columns, _PANEL_INCHES[1] * rows))
    for unused in axes.flat[count:]:
        unused.remove()
    return figure, list(axes.flat[:count])


def group_panels(chosen: list[Panel]) -> "Figure":
    figure, all_axes = _grid(len(chosen), share_y=True)
    for axes, panel in zip(all_axes, chosen):
        for k, (condition, curve) in enumerate(panel.curves.groupby("condition", sort=False)):
            means = panel.means.loc[condition]
            axes.plot(means.index.to_numpy(), means.to_numpy(), color=f"C{k}", alpha=0.2, linewidth=0.7)
            axes.fill_between(curve["time"], curve["lower"], curve["upper"], color=f"C{k}", alpha=0.3, linewidth=0)
            axes.plot(curve["time"].to_numpy(), curve["fit"].to_numpy(), color=f"C{k}", linewidth=2, label=condition,
                      marker=".", markevery=list(curve["time"].isin(means.index)))
        axes.set_title(panel.title)

    if chosen[0].curves["condition"].nunique() > 1:
        all_axes[0].legend(frameon=False)
    figure.supxlabel(chosen[0].x_label)
    figure.supylabel(_VALUE_LABEL)
    return figure


def heatmap(chosen: list[Panel]) -> "Figure":
    from matplotlib import pyplot

    values = np.vstack([panel.means.to_numpy().T for panel in chosen])
    limit = np.nanmax(np.abs(values))
    figure, axes = pyplot.subplots(layout="constrained")
    image = axes.imshow(values, aspect="auto", interpolation="nearest", cmap="RdBu_r", vmin=-limit, vmax=limit)
    figure.colorbar(image, label=_VALUE_LABEL)

    sizes = np.array([panel.means.shape[1] for panel in chosen])
    edges = sizes.cumsum() - 0.5
    for edge in edges[:-1]:
        axes.axhline(edge, color="black", linewidth=0.7)
    axes.set_yticks(edges - sizes / 2, [panel.title for panel in chosen])
    cells = [f"{condition} {time:g}".strip() for condition, time in chosen[0].means.index]
    axes.set_xticks(range(len(cells)), cells, rotation=90)
    axes.set_xlabel(chosen[0].x_label)
    return figure


def traces(by_variable: dict[str, Numbers]) -> "Figure":
    figure, all_axes = _grid(len(by_variable), share_y=False)
    for axes, (variable, chains) in zip(all_axes, by_variable.items()):
        axes.plot(chains.T, linewidth=0.6)
        axes.set_title(variable)
    figure.supxlabel("Draw")
    return figure
