/* A card for each cluster. Its chart is drawn when it comes near the screen. */

const orderBox = /** @type {HTMLSelectElement} */ (byId("order"));
const sharedRange = data.sharedAxis ? rangeOf(data.clusters.map((cluster) => curvesOf(cluster).range)) : undefined;

/** @type {{key: "meanRp" | "rpSpread" | "r2" | "evidence" | "q", name: string, digits: number, help: string}[]} */
const measures = [
  { key: "meanRp", name: "probability", digits: 2, help: "How often two of its genes are in one cluster, on average" },
  { key: "r2", name: "R\u00b2", digits: 2, help: "The share of its genes' variation that the curve explains" },
  { key: "evidence", name: "evidence", digits: 0, help: "The log Bayes factor of one cluster against each gene alone" },
  { key: "rpSpread", name: "chain range", digits: 2, help: "How far the probability differs between chains; near 0 is good" },
  { key: "q", name: "q", digits: 3, help: "The false discovery rate, from tables without clusters" },
];

/** @type {Map<Element, () => void>} */
const undrawn = new Map();
const nearScreen = new IntersectionObserver((entries) => {
  for (const entry of entries) if (entry.isIntersecting) undrawn.get(entry.target)?.();
}, { rootMargin: "600px" });

/** @param {Cluster} cluster */
function measuresOf(cluster) {
  return measures.flatMap(({ key, name, digits, help }) => {
    const value = cluster[key];
    if (value === null) return [];
    const className = key === "rpSpread" && value > 0.2 ? "shaky" : "";
    return element("span", { title: help, className }, `${name} `, element("b", {}, value.toFixed(digits)));
  });
}

/** @param {Cluster} cluster @param {number} height of its chart */
function clusterCard(cluster, height) {
  const holder = element("div", {}), size = cluster.rows.length;
  holder.style.minHeight = `${height}px`;
  undrawn.set(holder, () => {
    undrawn.delete(holder);
    nearScreen.unobserve(holder);
    holder.append(chart({ width: holder.clientWidth, height, units: data.units, cluster, range: sharedRange }));
  });
  nearScreen.observe(holder);
  const list = element("button", { className: "link" }, size > MOST_LINES ? `List all; ${MOST_LINES} are drawn` : "List all");
  list.dataset.show = `cluster:${cluster.number}`;
  return element("article", { className: "card cluster", id: `cluster-${cluster.number}` },
    element("div", { className: "heading" },
      element("h4", {}, `Cluster ${cluster.number}`, element("small", {}, counted(size, "gene"))),
      element("button", { onclick: () => copyIds(cluster.rows) }, "Copy genes")),
    holder,
    element("div", { className: "figures" }, ...measuresOf(cluster)),
    element("div", { className: "members" },
      element("span", {}, cluster.rows.slice(0, 80).map((row) => data.id[row]).join(", ")), list));
}

/** @returns {Cluster[][]} */
function groupClusters() {
  if (orderBox.value === "size") return [[...data.clusters].sort((a, b) => b.rows.length - a.rows.length)];
  if (orderBox.value === "number") return [[...data.clusters].sort((a, b) => a.number - b.number)];
  const families = [...new Set(data.clusters.map((cluster) => cluster.family))];
  return families.map((family) => data.clusters.filter((cluster) => cluster.family === family));
}

/** @param {Cluster[]} family @param {Cluster} cluster @param {boolean} startsRow */
function familyHeading(family, cluster, startsRow) {
  if (cluster !== family[0] && !startsRow) return element("h3", { className: "joined" });
  const size = family.reduce((sum, { rows }) => sum + rows.length, 0);
  const note = cluster === family[0] ? `${counted(family.length, "cluster")} with ${counted(size, "gene")}` : "continued";
  return element("h3", {}, `Family ${cluster.family}`, element("small", {}, note));
}

function drawClusters() {
  const panels = byId("panels"), least = data.timed ? 150 + 130 * data.strips.length : 400;
  const across = Math.max(1, Math.min(Math.floor(panels.clientWidth / least), Math.max(2, data.clusters.length)));
  const height = data.clusters.length <= 3 ? 260 : 185;
  nearScreen.disconnect();
  undrawn.clear();
  panels.style.setProperty("--columns", String(across));
  let placed = 0;
  panels.replaceChildren(...groupClusters().flatMap((group) => group.map((cluster) => {
    const slot = element("div", { className: "slot" }, clusterCard(cluster, height));
    slot.style.setProperty("--colour", cluster.colour);
    if (orderBox.value === "family") slot.prepend(familyHeading(group, cluster, placed++ % across === 0));
    return slot;
  })));
}

function redraw() {
  if (data.clusters.length > 0) drawClusters();
  drawGene();
}

/* Even spacing is offered only where it would change something. */
function timesAreUneven() {
  const [first, last] = rangeOf([data.time]), steps = Math.max(1, ...data.rank);
  return data.time.some((time, cell) => Math.abs(((time - first) / (last - first)) * steps - data.rank[cell]) > 1e-6);
}

const orders = data.clusters[0]?.family ? ["family", "number", "size"] : ["number", "size"];
orderBox.append(...orders.map((name) => new Option(name)));
byId("arrangement").hidden = data.clusters.length === 0;
byId("spacing").hidden = !timesAreUneven();
orderBox.onchange = evenBox.onchange = redraw;
redraw();

let drawnWidth = byId("panels").clientWidth;
window.addEventListener("resize", () => {
  if (byId("panels").clientWidth === drawnWidth) return;
  drawnWidth = byId("panels").clientWidth;
  redraw();
});
window.addEventListener("beforeprint", () => undrawn.forEach((draw) => draw()));
