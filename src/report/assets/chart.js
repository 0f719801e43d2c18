/* Profiles over time as SVG, with the conditions side by side. */

const MOST_LINES = 120;
const evenBox = /** @type {HTMLInputElement} */ (byId("even"));
evenBox.checked = data.evenTimes;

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
  const rough = (high - low) / Math.max(wanted, 2.5), power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([10, 5, 2].find((multiple) => multiple * power <= 1.5 * rough) ?? 1);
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
 * A cluster's lines, and its band's edges.
 * @param {Cluster} cluster
 */
function curvesOf(cluster) {
  const centre = cluster.centre.map((value) => value ?? NaN);
  const rows = someOf(cluster.rows.filter((row) => packedAt.has(row)), MOST_LINES);
  const lines = rows.map((row) => profileOf(row)?.means ?? []);
  const lower = cluster.halfWidth.map((reach, cell) => centre[cell] - reach);
  const upper = cluster.halfWidth.map((reach, cell) => centre[cell] + reach);
  return { rows, lines, centre, lower, upper, range: rangeOf([...lines, centre, lower, upper]) };
}

/**
 * @param {Element} svg
 * @param {Data["strips"][0]} strip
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
  const name = shortened(strip.name, width);
  shape(svg, "text", { x: x(span[0]) + width / 2, y: 14, "text-anchor": "middle" }, name);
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
 * @param {Element} svg
 * @param {Cluster} cluster
 * @param {ReturnType<typeof curvesOf>} curves
 * @param {(values: number[]) => string[]} points
 * @param {boolean} faint
 */
function drawCluster(svg, cluster, curves, points, faint) {
  const opacity = Math.min(0.7, 1.9 / Math.sqrt(curves.lines.length)) * (faint ? 0.5 : 1);
  const members = shape(svg, "g", { stroke: cluster.colour, "stroke-opacity": opacity });
  curves.lines.forEach((values, i) => {
    const row = curves.rows[i];
    const line = shape(members, "path", { class: "member", "data-row": row, d: pathOf(points(values)) });
    shape(line, "title", {}, data.id[row]);
  });
  const dark = cluster.colour.replace(/\w\w/g, (part) =>
    Math.round(parseInt(part, 16) * (faint ? 0.9 : 0.55)).toString(16).padStart(2, "0"));
  const outline = [...points(curves.upper), ...points(curves.lower).reverse()];
  shape(svg, "path", { class: "band", color: dark, d: pathOf(outline) });
  shape(svg, "path", { class: "centre", color: dark, d: pathOf(points(curves.centre)) });
}

/**
 * The first point is given twice, so that a lone one shows as a dot.
 * @param {string[]} points
 */
const pathOf = (points) => (points.length ? `M${points[0]}L${points.join(" ")}` : "");

/**
 * A cluster, a gene, or a gene over a cluster.
 * @param {object} what
 * @param {number} what.width
 * @param {number} what.height
 * @param {string} what.units
 * @param {Cluster} [what.cluster]
 * @param {Profile} [what.gene]
 * @param {[number, number]} [what.range] to take in as well
 */
function chart({ width, height, units, cluster, gene, range }) {
  const viewBox = `0 0 ${width} ${height}`;
  const svg = shape(element("div", {}), "svg", { class: "chart", width, height, viewBox });
  const curves = cluster && curvesOf(cluster), places = evenBox.checked ? data.rank : data.time;
  const [low, high] = rangeOf([range ?? [], curves?.range ?? [], gene?.values ?? []]);
  const rescaled = gene && (gene.intercept !== 0 || gene.slope !== 1);
  const digits = Math.max(...roundTicks(low, high, 8).map((tick) => tick.text.length));
  const left = 23 + 6 * digits, right = width - (rescaled ? 58 : 10), gap = 22;
  const top = data.strips[0].name ? 22 : 8, bottom = height - 32, span = rangeOf([places]);
  const each = (right - left + gap) / data.strips.length - gap;
  /** @param {number} value */
  const y = (value) => bottom - 5 - ((value - low) / (high - low)) * (bottom - top - 5);
  const levels = drawValueAxis(svg, [low, high], y, { edge: left, right: false, label: units });
  if (rescaled) {
    const { intercept, slope } = gene;
    drawValueAxis(svg, [intercept + slope * low, intercept + slope * high],
      (value) => y((value - intercept) / slope), { edge: right, right: true, label: "Before scaling" });
  }
  shape(svg, "text", { x: (left + right) / 2, y: height - 3, "text-anchor": "middle" }, data.xLabel);

  data.strips.forEach((strip, index) => {
    /** @param {number} place */
    const x = (place) => left + index * (each + gap) + (each * (place - span[0])) / (span[1] - span[0]);
    /** @param {number} cell @param {number} value */
    const shown = (cell, value) => cell >= strip.first && cell < strip.first + strip.cells && !isNaN(value);
    /** @param {number[]} values */
    const points = (values) => values.flatMap((value, cell) =>
      shown(cell, value) ? `${x(places[cell]).toFixed(1)},${y(value).toFixed(1)}` : []);
    shape(svg, "path", { class: "grid", d: levels.map((at) => `M${x(span[0])},${at}h${each}`).join("") });
    drawTimeAxis(svg, strip, x, span, bottom);
    if (cluster && curves) drawCluster(svg, cluster, curves, points, Boolean(gene));
    if (!gene) return;
    shape(svg, "path", { class: "focus", d: pathOf(points(gene.means)) });
    data.cellOf.forEach((cell, i) => {
      if (shown(cell, gene.values[i]))
        shape(svg, "circle", { cx: x(places[cell]), cy: y(gene.values[i]), r: 2.6 });
    });
  });
  return svg;
}
