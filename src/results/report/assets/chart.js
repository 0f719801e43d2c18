/* Profiles over time as SVG, with the conditions overlaid, side by side, or as differences. */

const MOST_LINES = 120, MOST_LARGE_DOTS = 12;
const evenBox = /** @type {HTMLInputElement} */ (byId("even"));
const ownUnitsBox = /** @type {HTMLInputElement} */ (byId("own-units"));
const compareBox = /** @type {HTMLSelectElement} */ (byId("compare"));
evenBox.checked = data.evenTimes;
ownUnitsBox.checked = data.inOwnUnits;

/* The reader's choice of how to show the conditions. */
const isOverlaid = () => data.overlaid && compareBox.value !== "apart";

/** @returns {Pair | undefined} */
const chosenPair = () => data.pairs.find((_, index) => compareBox.value === `pair:${index}`);

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {string} [text]
 */
function shape(parent, tag, attributes, text) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  if (text !== undefined) made.textContent = text;
  return parent.appendChild(made);
}

/**
 * @param {number[][]} series
 * @returns {[number, number]} never of length zero
 */
function rangeOf(series) {
  let low = Infinity, high = -Infinity;
  for (const values of series) {
    for (const value of values) {
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  if (low > high) return [0, 1];
  const reach = Math.max(1, Math.abs(low) / 100);
  return high - low > 1e-11 * Math.abs(low) ? [low, high] : [low - reach, high + reach];
}

/**
 * Round values: multiples of 1, 2 or 5 times a power of 10.
 * @param {number} low @param {number} high @param {number} wanted
 */
function roundTicks(low, high, wanted) {
  const spacing = (high - low) / Math.max(wanted, 2.5), power = 10 ** Math.floor(Math.log10(spacing));
  const step = power * ([10, 5, 2].find((multiple) => multiple * power <= 1.5 * spacing) ?? 1);
  const first = Math.ceil(low / step - 1e-9), count = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length: Math.min(count, 30) }, (_, i) => {
    const at = (first + i) * step, decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
    const text = at !== 0 && decimals <= 6 && Math.abs(at) < 1e9 ? at.toFixed(decimals) : String(Number(at.toPrecision(12)));
    return { at, text: text.replace(/^-/, "\u2212") };
  });
}

/** @param {string} text @param {number} room in pixels */
function shortened(text, room) {
  const most = Math.max(2, Math.floor(room / 6));
  return text.length > most ? `${text.slice(0, most - 1)}\u2026` : text;
}

/**
 * A group's lines, and its band's edges.
 * @param {Group} group
 * @param {boolean} inOwnUnits
 * @param {Pair} [pair] for a difference, which has no genes
 */
function curvesOf(group, inOwnUnits, pair) {
  const unit = inOwnUnits ? group.unit : 1, centre = group.centre.map((value) => (value ?? NaN) * unit);
  const most = pair ? 0 : Math.ceil(MOST_LINES / (isOverlaid() ? data.strips.length : 1));
  const rows = someOf(group.rows.filter((row) => packedAt.has(row)), most);
  const lines = rows.flatMap((row) => profileOf(row) ?? [])
    .map((gene) => gene.means.map((mean) => mean * (inOwnUnits ? gene.unit : 1)));
  const lower = group.halfWidth.map((reach, point) => centre[point] - reach * unit);
  const upper = group.halfWidth.map((reach, point) => centre[point] + reach * unit);
  const shown = (pair ? [pair] : data.strips).flatMap(({ firstPoint, points }) =>
    [centre, lower, upper].map((values) => values.slice(firstPoint, firstPoint + points)));
  return { rows, lines, centre, lower, upper, range: rangeOf([...lines, ...shown, pair ? [0] : []]) };
}

/**
 * @param {Element} svg
 * @param {Strip} strip
 * @param {(place: number) => number} x
 * @param {[number, number]} span of the places
 * @param {number} bottom
 */
function drawTimeAxis(svg, strip, x, span, bottom) {
  const width = x(span[1]) - x(span[0]);
  const ticks = data.timed && !evenBox.checked
    ? roundTicks(span[0], span[1], width / 48)
    : data.rank.slice(strip.first, strip.first + strip.cells)
        .map((at, i) => ({ at, text: shortened(data.cellName[strip.first + i], 66) }));
  let free = -Infinity, d = `M${x(span[0])},${bottom}H${x(span[1])}`;
  for (const { at, text } of ticks) {
    const reach = 3 * text.length + 3;
    if (x(at) - reach < free) continue;
    free = x(at) + reach;
    d += `M${x(at)},${bottom}v4`;
    shape(svg, "text", { x: x(at), y: bottom + 15, "text-anchor": "middle" }, text);
  }
  shape(svg, "path", { class: "axis", d });
}

/**
 * @param {Element} svg
 * @param {[number, number]} range
 * @param {(value: number) => number} y
 * @param {{edge: number, right: boolean, label: string}} side
 * @returns {number[]} the ticks' heights
 */
function drawValueAxis(svg, [low, high], y, { edge, right, label }) {
  const ticks = roundTicks(low, high, (y(low) - y(high)) / 34), out = right ? 1 : -1;
  for (const { at, text } of ticks)
    shape(svg, "text", { x: edge + 7 * out, y: y(at) + 4, "text-anchor": right ? "start" : "end" }, text);
  const x = right ? Number(svg.getAttribute("width")) - 3 : 10;
  const transform = `translate(${x},${(y(low) + y(high)) / 2}) rotate(-90)`;
  shape(svg, "text", { transform, "text-anchor": "middle" }, label);
  return ticks.map(({ at }) => y(at));
}

/**
 * The first point is given twice, so that a lone one shows as a dot.
 * @param {string[]} points
 */
const pathOf = (points) => (points.length ? `M${points[0]}L${points.join(" ")}` : "");

/**
 * @typedef {object} Plot
 * @property {Element} svg
 * @property {(place: number) => number} x
 * @property {(value: number) => number} y
 */

/** @param {Plot} plot @param {number} place @param {number} value */
const pointAt = ({ x, y }, place, value) => (isNaN(value) ? [] : `${x(place).toFixed(1)},${y(value).toFixed(1)}`);

const placesOfCells = () => (evenBox.checked ? data.rank : data.time);

/** @param {Plot} plot @param {Strip} strip @param {number[]} values by cell */
const throughCells = (plot, { first, cells }, values) =>
  pathOf(values.slice(first, first + cells).flatMap((value, i) => pointAt(plot, placesOfCells()[first + i], value)));

/** @param {Plot} plot @param {Stretch} stretch @param {number[]} values by point */
const alongPoints = (plot, { firstPoint, points }, values) => values.slice(firstPoint, firstPoint + points)
  .flatMap((value, i) => pointAt(plot, data.points[firstPoint + i][Number(evenBox.checked)], value));

/**
 * @param {Plot} plot
 * @param {Strip} strip
 * @param {ReturnType<typeof curvesOf>} curves
 * @param {string} colour
 * @param {number} strength from 0 to 1
 */
function drawMembers(plot, strip, curves, colour, strength) {
  const opacity = Math.min(0.7, 1.9 / Math.sqrt(curves.lines.length)) * strength;
  const members = shape(plot.svg, "g", { stroke: colour, "stroke-opacity": opacity });
  curves.lines.forEach((values, i) => {
    const row = curves.rows[i];
    const line = shape(members, "path", { class: "member", "data-row": row, d: throughCells(plot, strip, values) });
    shape(line, "title", {}, nameOf(row));
  });
}

/** @param {Plot} plot @param {Stretch} stretch @param {ReturnType<typeof curvesOf>} curves @param {string} color */
function drawCurve(plot, stretch, curves, color) {
  const outline = [...alongPoints(plot, stretch, curves.upper), ...alongPoints(plot, stretch, curves.lower).reverse()];
  shape(plot.svg, "path", { class: "band", color, d: pathOf(outline) });
  shape(plot.svg, "path", { class: "centre", color, d: pathOf(alongPoints(plot, stretch, curves.centre)) });

  /* Dots show where a smooth curve rests on samples. A stroke of no length is drawn as its cap. */
  const sampled = curves.centre.map((value, point) => (Number.isInteger(data.points[point][1]) ? value : NaN));
  const dots = alongPoints(plot, stretch, sampled);
  if (curves.upper.length)
    shape(plot.svg, "path", { class: dots.length <= MOST_LARGE_DOTS ? "dots" : "dots many", color, d: dots.map((point) => `M${point}h0`).join("") });
}

/** @param {string} colour @param {number} factor */
const darker = (colour, factor) =>
  colour.replace(/\w\w/g, (part) => Math.round(parseInt(part, 16) * factor).toString(16).padStart(2, "0"));

/** @param {Plot} plot @param {Strip} strip @param {Profile} gene @param {string} color */
function drawFocus(plot, strip, gene, color) {
  shape(plot.svg, "path", { class: "focus", color, d: throughCells(plot, strip, gene.means) });
  data.cellOf.forEach((cell, i) => {
    if (cell >= strip.first && cell < strip.first + strip.cells && !isNaN(gene.values[i]))
      shape(plot.svg, "circle", { color, cx: plot.x(placesOfCells()[cell]), cy: plot.y(gene.values[i]), r: 2.6 });
  });
}

/** @param {Element} svg @param {{name: string, colour: string}[]} names @param {number} middle @param {number} room */
function drawNames(svg, names, middle, room) {
  const line = shape(svg, "text", { class: "names", x: middle, y: 13, "text-anchor": "middle" });
  names.forEach(({ name, colour }, i) =>
    shape(line, "tspan", { fill: colour, dx: i ? 10 : 0 }, shortened(name, room / names.length - 8)));
}

/**
 * A group, a gene, or a gene over a group. A gene is shown as it was scaled, with a second axis.
 * @param {object} what
 * @param {number} what.width
 * @param {number} what.height
 * @param {string} [what.units]
 * @param {Group} [what.group]
 * @param {Profile} [what.gene]
 * @param {[number, number]} [what.range] to take in as well
 */
function chart({ width, height, units, group, gene, range }) {
  const svg = shape(element("div", {}), "svg", { class: "chart", width, height, viewBox: `0 0 ${width} ${height}` });
  const pair = gene ? undefined : chosenPair(), inOwnUnits = ownUnitsBox.checked && !gene;
  const curves = group && curvesOf(group, inOwnUnits, pair), overlaid = isOverlaid();
  const [low, high] = rangeOf([range ?? [], curves?.range ?? [], gene?.values ?? []]);
  const rescaled = gene && (gene.intercept !== 0 || gene.slope !== 1);
  const digits = Math.max(...roundTicks(low, high, 8).map((tick) => tick.text.length));
  const left = 23 + 6 * digits, right = width - (rescaled ? 58 : 10), gap = 22;
  const top = data.strips[0].name ? 22 : 8, bottom = height - 32, span = rangeOf([placesOfCells()]);

  /** @param {number} value */
  const y = (value) => bottom - 5 - ((value - low) / (high - low)) * (bottom - top - 5);
  const label = units ?? (inOwnUnits ? data.ownUnits : data.units);
  const levels = drawValueAxis(svg, [low, high], y, { edge: left, right: false, label });
  if (rescaled) {
    const { intercept, slope } = gene;
    drawValueAxis(svg, [intercept + slope * low, intercept + slope * high],
      (value) => y((value - intercept) / slope), { edge: right, right: true, label: "Before scaling" });
  }
  shape(svg, "text", { x: (left + right) / 2, y: height - 3, "text-anchor": "middle" }, data.xLabel);

  const parts = overlaid || pair ? [data.strips] : data.strips.map((strip) => [strip]);
  const each = (right - left + gap) / parts.length - gap;
  parts.forEach((strips, index) => {
    /** @param {number} place */
    const x = (place) => left + index * (each + gap) + (each * (place - span[0])) / (span[1] - span[0]);
    const plot = { svg, x, y }, middle = x(span[0]) + each / 2;
    shape(svg, "path", { class: "grid", d: levels.map((at) => `M${x(span[0])},${at}h${each}`).join("") });
    drawTimeAxis(svg, strips.reduce((a, b) => (b.cells > a.cells ? b : a)), x, span, bottom);
    if (pair && curves) {
      const { name, colour } = data.strips[pair.b];
      drawNames(svg, [{ name: `${name} \u2212 ${data.strips[pair.a].name}`, colour }], middle, each);
      shape(svg, "path", { class: "axis", d: `M${x(span[0])},${y(0)}h${each}` });
      return drawCurve(plot, pair, curves, colour);
    }

    drawNames(svg, strips, middle, each);
    if (group && curves) {
      for (const strip of strips)
        drawMembers(plot, strip, curves, overlaid ? strip.colour : group.colour, (gene ? 0.5 : 1) / strips.length);
      for (const strip of strips)
        drawCurve(plot, strip, curves, overlaid ? strip.colour : darker(group.colour, gene ? 0.9 : 0.55));
    }
    if (gene) for (const strip of strips) drawFocus(plot, strip, gene, overlaid ? strip.colour : "#000");
  });
  if (gene && overlaid) svg.classList.add("faint-curves");
  return svg;
}

/**
 * A group's curves alone, as small as a word.
 * @param {Group} group
 */
function sparkline(group) {
  const width = 84, height = 26, svg = shape(element("div", {}), "svg", { class: "chart spark", width, height });
  const centre = group.centre.map((value) => value ?? NaN), [first, last] = rangeOf([placesOfCells()]);
  const values = data.strips.map(({ firstPoint, points }) => centre.slice(firstPoint, firstPoint + points));
  /* A flat family's ripple is not enlarged to fill the height. */
  const [low, high] = rangeOf(group.flat ? [...values, curvesOf(group, false).range] : values);
  /** @type {Plot} */
  const plot = {
    svg,
    x: (place) => 1 + ((width - 2) * (place - first)) / (last - first),
    y: (value) => height - 2 - ((height - 4) * (value - low)) / (high - low),
  };
  for (const strip of data.strips)
    shape(svg, "path", { class: "centre", color: strip.colour, d: pathOf(alongPoints(plot, strip, centre)) });
  return svg;
}
