"""Draws the library's overview figure with Matplotlib, which is imported only then."""
from typing import TYPE_CHECKING, Any

import numpy as np

from ._call import Tables

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_POINTS_PER_INCH = 72
# The library measures text as Arial. Matplotlib's own font is about this much wider.
_ARIALS = ("Arial", "Helvetica", "Liberation Sans", "Arimo", "Nimbus Sans")
_DEJAVU_WIDTH = 1.15


def draw(tables: Tables) -> "Figure":
    from matplotlib import font_manager, pyplot
    from matplotlib.transforms import Bbox, TransformedBbox

    width, height = tables["page"].iloc[0]
    figure = pyplot.figure(figsize=(width / _POINTS_PER_INCH, height / _POINTS_PER_INCH), dpi=150, layout="none")
    axes = figure.add_axes((0, 0, 1, 1))
    installed = {font.name for font in font_manager.fontManager.ttflist}
    fonts = [name for name in _ARIALS if name in installed][:1] + ["DejaVu Sans"]

    shapes = tables["graphics"]
    points = np.split(tables["points"].to_numpy(), shapes["points"].cumsum())
    pixels = np.split(tables["pixels"]["colour"].to_numpy(), (shapes["rows"] * shapes["columns"]).cumsum())
    for order, shape in enumerate(shapes.itertuples()):
        artist = _add_shape(axes, shape, points[order], pixels[order], fonts)
        artist.set_zorder(order)
        if not np.isnan(shape.left):
            box = Bbox([[shape.left, shape.bottom], [shape.right, shape.top]])
            artist.set_clip_box(TransformedBbox(box, axes.transData))
    axes.set(xlim=(0, width), ylim=(height, 0))
    axes.set_axis_off()
    return figure


def _rgb(colour: Any) -> Any:
    return np.stack([colour >> 16, colour >> 8 & 255, colour & 255], axis=-1) / 255


def _add_shape(axes: Any, shape: Any, points: Any, pixels: Any, fonts: list[str]) -> Any:
    x, y = points.T
    colour = (*_rgb(shape.colour), shape.opacity)
    if shape.kind == "image":
        return axes.imshow(_rgb(pixels.reshape(shape.rows, shape.columns)), extent=(x[0], x[1], y[1], y[0]),
                           origin="upper", aspect="auto", interpolation="none")
    if shape.kind == "text":
        return axes.text(x[0], y[0], shape.text, color=colour, family=fonts, weight="bold" if shape.bold else "normal",
                         size=shape.size / (1 if len(fonts) > 1 else _DEJAVU_WIDTH), rotation=shape.angle,
                         ha=("left", "center", "right")[round(2 * shape.anchor)], va="baseline", rotation_mode="anchor",
                         parse_math=False)

    stroke = dict(linewidth=shape.line_width, linestyle="--" if shape.dashed else "-")
    if shape.kind == "line":
        return axes.plot(x, y, color=colour, solid_capstyle="butt", **stroke)[0]
    return axes.fill(x, y, facecolor="none" if shape.line_width else colour, edgecolor=colour, **stroke)[0]
