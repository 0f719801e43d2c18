/* A card for a group of any level. Its chart is drawn when it comes near the screen. */

const CARD_TERMS = 3;

/** @type {{key: "meanRp" | "rpSpread" | "agreement" | "r2" | "q" | "amplitude" | "difference", name: string, digits: number, help: string}[]} */
const measures = [
  { key: "amplitude", name: "amplitude", digits: 2, help: "From the curve's lowest point to its highest, in the unit of the data; for log2 values, 1 is twofold" },
  { key: "difference", name: "conditions differ by", digits: 2, help: "The largest difference between two conditions' curves" },
  { key: "meanRp", name: "probability", digits: 2, help: "How often two of its genes are in one cluster, given this table" },
  { key: "r2", name: "fit", digits: 2, help: "The share of its genes' variation that the curve explains (R\u00b2)" },
  { key: "agreement", name: "agreement", digits: 2, help: "How well its genes repeat with another seed, on this same table" },
  { key: "rpSpread", name: "unsettled by", digits: 2, help: "How far the probability differs between the chains" },
  { key: "q", name: "q", digits: 3, help: "How often tables without clusters give one this strong; it mostly follows the size" },
];

/* The chains' range of the probability is shown from here on. */
const SHAKY = 0.2;

/** @type {Map<Element, () => void>} */
const undrawn = new Map();
const nearScreen = new IntersectionObserver((entries) => {
  for (const entry of entries) if (entry.isIntersecting) undrawn.get(entry.target)?.();
}, { rootMargin: "600px" });

/* Z-scores share an axis; other scales would flatten some groups. */
const sharedRange = data.sharedAxis ? rangeOf(data.clusters.map((cluster) => curvesOf(cluster, false).range)) : undefined;

/** @param {Group} group */
function measuresOf(group) {
  return measures.flatMap(({ key, name, digits, help }) => {
    const value = group[key];
    if (value === null || (key === "rpSpread" && value <= SHAKY)) return [];
    const className = key === "rpSpread" ? "shaky" : "";
    return element("span", { title: help, className }, `${name} `, element("b", {}, value.toFixed(digits)));
  });
}

/** @param {Group} group */
function supportBadge(group) {
  if (group.support === null) return [];
  const title = "How much of it another experiment would find together, from 0 to 1";
  return [element("span", { className: `support${shouldRepeat(group) ? " high" : ""}`, title }, `support ${supportText(group.support)}`)];
}

/**
 * The members that stay with it in most repeats, the most central first.
 * @param {Group} group
 */
const coreOf = (group) => group.rows.filter((row) => (genes[row].support[group.level] ?? 0) >= data.coreSupport &&
  (group.level !== "cluster" || data.statuses[genes[row].status].name !== "kept"));

/** @param {Group} group */
function coreLine(group) {
  if (group.support === null) return [];
  const core = coreOf(group);
  if (core.length === 0) return [element("div", { className: "members core" }, element("span", {}, "No core genes"))];
  return [element("div", { className: "members core" },
    element("span", {}, element("b", {}, `Core of ${core.length.toLocaleString("en")}: `), core.slice(0, 40).map(nameOf).join(", ")),
    element("button", { className: "link", onclick: () => copyIds(core) }, "Copy core"))];
}

/** @param {Group} group */
function termList(group) {
  const all = termsOf(group), items = all.slice(0, CARD_TERMS).map((term) => element("li", {},
    element("span", { title: `${term.label} (q = ${qText(term.q)})` }, term.label),
    element("button", { className: "link", onclick: () => showGenesOf(term) }, counted(term.rows.length, "gene"))));
  if (all.length > CARD_TERMS)
    items.push(element("li", {}, element("button", { className: "link", onclick: () => showTermsOf(group) }, `All ${all.length} gene sets`)));
  return items.length ? [element("ul", { className: "card-terms" }, ...items)] : [];
}

/** @param {Group} group @param {number} height */
function chartHolder(group, height) {
  const holder = element("div", {});
  holder.style.minHeight = `${height}px`;
  undrawn.set(holder, () => {
    if (!holder.clientWidth) return;
    const range = ownUnitsBox.checked || chosenPair() || group.level !== "cluster" ? undefined : sharedRange;
    undrawn.delete(holder);
    nearScreen.unobserve(holder);
    holder.append(chart({ width: holder.clientWidth, height, group, range }));
  });
  nearScreen.observe(holder);
  return holder;
}

/** @param {Group} group @param {number} height of its chart */
function groupCard(group, height) {
  const list = element("button", { className: "link" }, "List all");
  list.dataset.show = `${group.level}:${group.number}`;
  const above = group.level === "cluster" && group.module ? [linkTo("module", group.module)]
    : group.level === "module" ? [linkTo("family", group.family)] : [];
  const card = element("article", { className: `card ${group.level}` },
    element("div", { className: "heading" },
      element("h4", {}, titleOf(group), element("small", {}, counted(group.rows.length, "gene"))),
      element("button", { onclick: () => copyIds(group.rows) }, "Copy genes")),
    ...supportBadge(group),
    element("p", { className: "caption" }, element("span", {}, group.shape), ...above),
    chartHolder(group, height),
    element("div", { className: "members" }, element("span", {}, group.rows.slice(0, 40).map(nameOf).join(", ")), list),
    ...coreLine(group),
    element("div", { className: "figures" }, ...measuresOf(group)),
    ...termList(group));
  card.dataset.group = `${group.level}-${group.number}`;
  return card;
}

/**
 * Fills a grid with the groups' cards.
 * @param {HTMLElement} grid
 * @param {Group[]} groups
 * @param {number} fewest columns, where there is room
 */
function drawCards(grid, groups, fewest) {
  const least = data.timed ? 150 + 130 * (isOverlaid() || chosenPair() ? 1 : data.strips.length) : 400;
  const room = Math.floor(grid.clientWidth / least);
  const across = Math.max(1, Math.min(room === 4 && [5, 6, 9].includes(groups.length) ? 3 : room, Math.max(fewest, groups.length)));
  for (const holder of undrawn.keys()) {
    if (!grid.contains(holder)) continue;
    undrawn.delete(holder);
    nearScreen.unobserve(holder);
  }
  grid.style.setProperty("--columns", String(across));
  grid.replaceChildren(...groups.map((group) => groupCard(group, across < room ? 230 : 185)));
}

window.addEventListener("beforeprint", () => undrawn.forEach((draw) => draw()));
