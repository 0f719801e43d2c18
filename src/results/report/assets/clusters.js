/* The first clusters, in the reader's order, and the links that lead to any group. */

const FIRST_CLUSTERS = 12, ALL_AT_ONCE = 16, FIRST_OF_A_FAMILY = 3;
const orderBox = /** @type {HTMLSelectElement} */ (byId("order"));
const byNumber = [...data.clusters].sort((a, b) => a.number - b.number);
const namedClusters = data.named.flatMap((number) => clusterNumbered.get(number) ?? []);
const offered = namedClusters.length ? namedClusters : byNumber;
let clustersShown = namedClusters.length || offered.length <= ALL_AT_ONCE ? offered.length : FIRST_CLUSTERS;

/* The best first; but no family takes more than a few places before the others have had theirs. */
function variedOrder() {
  /** @type {Map<number, number>} */
  const taken = new Map();
  return byNumber.map((cluster) => {
    const place = taken.get(cluster.family) ?? 0;
    taken.set(cluster.family, place + 1);
    return { cluster, round: Math.floor(place / FIRST_OF_A_FAMILY) };
  }).sort((a, b) => a.round - b.round).map(({ cluster }) => cluster);
}

/** @param {(cluster: Group) => number} key */
const rising = (key) => () => [...offered].sort((a, b) => key(a) - key(b));

/** @type {{name: string, offered: boolean, list: () => Group[]}[]} */
const orders = [
  { name: "your list", offered: namedClusters.length > 0, list: () => namedClusters },
  { name: "support", offered: offered.some((cluster) => cluster.support !== null), list: rising((cluster) => -(cluster.support ?? 0)) },
  { name: "best of each family", offered: clustersShown < offered.length && data.modules.length > 0, list: variedOrder },
  { name: "number", offered: true, list: rising((cluster) => cluster.number) },
  { name: "peak time", offered: data.timed, list: rising((cluster) => cluster.peak ?? 0) },
  { name: "size", offered: true, list: rising((cluster) => -cluster.rows.length) },
  { name: "amplitude", offered: data.modules.length > 0, list: rising((cluster) => -(cluster.amplitude ?? 0)) },
  { name: "difference between conditions", offered: data.pairs.length > 0, list: rising((cluster) => -(cluster.difference ?? 0)) },
];

function drawClusters() {
  const listed = orders.find(({ name }) => name === orderBox.value)?.list() ?? [], left = listed.length - clustersShown;
  drawCards(byId("panels"), listed.slice(0, clustersShown), 2);
  const noun = data.noun[0].toUpperCase() + data.noun.slice(1);
  byId("clusters-title").textContent = `${noun}s` + (clustersShown < byNumber.length ? `: ${clustersShown} of ${byNumber.length}` : "");
  Object.assign(byId("more"), { hidden: left <= 0, textContent: `Show ${Math.min(left, FIRST_CLUSTERS)} more` });
}

function redraw() {
  drawClusters();
  redrawTree();
  drawGene();
}

/** @param {string} name as "cluster-3" @returns {?Element} its place on the page, made and opened if need be */
function bringOut(name) {
  const [level, text] = name.split("-"), number = Number(text), cluster = clusterNumbered.get(number);
  if (level === "module" || level === "family") return openBranch(name);
  if (level !== "cluster" || !cluster) return null;

  const cardIn = (/** @type {Element} */ part) => part.querySelector(`[data-group="${level}-${number}"]`);
  if (!cardIn(byId("panels")) && cluster.module) return cardIn(openBranch(`module-${cluster.module}`) ?? byId("all"));
  if (!cardIn(byId("panels"))) {
    clustersShown = offered.length;
    drawClusters();
  }
  return cardIn(byId("panels"));
}

/** @param {string} hash @returns {boolean} whether it names a group */
function goTo(hash) {
  const place = bringOut(hash.slice(1));
  if (!place) return false;
  document.querySelector(".found")?.classList.remove("found");
  if (place.matches(".card")) place.classList.add("found");
  place.scrollIntoView();
  return true;
}

/* Even spacing is offered only where it would change something. */
function timesAreUneven() {
  const [first, last] = rangeOf([data.time]), steps = Math.max(1, ...data.rank);
  return data.time.some((time, cell) => Math.abs(((time - first) / (last - first)) * steps - data.rank[cell]) > 1e-6);
}

orderBox.append(...orders.filter((order) => order.offered).map(({ name }) => new Option(name)));
compareBox.append(...(data.overlaid ? [new Option("overlaid", "overlaid")] : []), new Option("side by side", "apart"),
  ...data.pairs.map(({ a, b }, index) => new Option(`${data.strips[b].name} \u2212 ${data.strips[a].name}`, `pair:${index}`)));
byId("arrangement").hidden = data.clusters.length + data.families.length === 0;
byId("ordering").hidden = data.clusters.length === 0;
byId("comparing").hidden = data.strips.length === 1;
byId("scaling").hidden = !data.ownUnits;
byId("spacing").hidden = !timesAreUneven();
orderBox.onchange = evenBox.onchange = ownUnitsBox.onchange = compareBox.onchange = redraw;
byId("more").onclick = () => {
  clustersShown = Math.min(offered.length, clustersShown + FIRST_CLUSTERS);
  drawClusters();
};
redraw();

/* A link is followed here, since its group may not be on the page yet. */
document.addEventListener("click", (event) => {
  const link = /** @type {Element} */ (event.target).closest("a");
  if (link && goTo(link.hash)) event.preventDefault();
});
goTo(location.hash);

let drawnWidth = byId("panels").clientWidth;
window.addEventListener("resize", () => {
  if (byId("panels").clientWidth === drawnWidth) return;
  drawnWidth = byId("panels").clientWidth;
  redraw();
});
