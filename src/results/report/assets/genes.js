/* The gene table, and the gene that is chosen in it. Only one page of rows is ever in the document. */

const PAGE_ROWS = 13;
const searchBox = /** @type {HTMLInputElement} */ (byId("search"));
const filterBox = /** @type {HTMLSelectElement} */ (byId("filter"));
const lowerNames = data.id.map((id, row) => [id, data.symbol[row]].filter(Boolean).map((name) => name.toLowerCase()));
const lowerAbout = data.about.map((text) => text.toLowerCase());
const genes = data.results.map(([status, cluster, family, nearest, module, probability, own, inModule, inFamily], row) =>
  ({ row, status, cluster, family, nearest, module, probability,
    support: { cluster: own ?? null, module: inModule ?? null, family: inFamily ?? null } }));

/** @typedef {typeof genes[0]} Gene */

/**
 * @typedef {object} Column
 * @property {string} name
 * @property {(gene: Gene) => number | string | null} value null sorts last
 * @property {boolean} [falling] at the first click
 */

/** @type {Column[]} */
const columns = [
  { name: "Gene", value: (gene) => data.id[gene.row] },
  { name: "Name", value: (gene) => data.symbol[gene.row] || null },
  { name: "Cluster", value: (gene) => gene.cluster || null },
  { name: "Module", value: (gene) => gene.module || null },
  { name: "Family", value: (gene) => gene.family || null },
  { name: "Nearest", value: (gene) => gene.nearest || null },
  { name: data.probabilityName, value: (gene) => gene.probability, falling: true },
  { name: "Support", value: (gene) => gene.support.cluster, falling: true },
  { name: "Status", value: (gene) => data.statuses[gene.status].name },
];
const hasNearest = genes.some((gene) => gene.nearest && gene.nearest !== gene.cluster);
const shownColumns = columns.filter((column) =>
  (hasNearest || column.name !== "Nearest") && genes.some((gene) => column.value(gene) !== null));

const table = {
  /** @type {?Column} */ sortedBy: null,
  falling: false,
  /** @type {Gene[]} */ listed: [],
  /** @type {Set<number>} the rows of the filter "term" */ inTerm: new Set(),
  page: 0,
  /** @type {Gene | undefined} */ chosen: undefined,
};

/** @param {Gene} gene @param {string} filter as "cluster:3", or "all" */
function passes(gene, filter) {
  const [kind, number] = filter.split(":");
  if (kind === "cluster" || kind === "status" || kind === "module" || kind === "family") return gene[kind] === Number(number);
  if (kind === "term") return table.inTerm.has(gene.row);
  return kind === "all" || gene.cluster > 0;
}

/**
 * Genes whose id, name or description holds the text, exact ones first; failing that, those whose id
 * or name equals one of its words.
 * @param {Gene[]} among
 * @param {string} text
 * @returns {{found: Gene[], absent: string[]}}
 */
function search(among, text) {
  const query = text.trim().toLowerCase();
  const words = [...new Set(query.split(/[\s,;]+/).filter(Boolean))];
  if (words.length === 0) return { found: among, absent: [] };

  /** @type {((name: string) => boolean)[]} */
  const matches = [(name) => name === query, (name) => name.startsWith(query), (name) => name.includes(query)];
  /** @type {Gene[][]} */
  const byCloseness = [[], [], [], []];
  for (const gene of among) {
    const closeness = matches.findIndex((match) => lowerNames[gene.row].some(match));
    if (closeness >= 0) byCloseness[closeness].push(gene);
    else if (lowerAbout[gene.row]?.includes(query)) byCloseness[matches.length].push(gene);
  }
  const holding = byCloseness.flat();
  if (holding.length > 0) return { found: holding, absent: [] };

  const wanted = new Set(words), found = among.filter((gene) => lowerNames[gene.row].some((name) => wanted.has(name)));
  const present = new Set(found.flatMap((gene) => lowerNames[gene.row]));
  return { found, absent: words.filter((word) => !present.has(word)) };
}

const collator = new Intl.Collator("en", { numeric: true });

/** @param {Column} column @returns {(a: Gene, b: Gene) => number} */
function orderBy(column) {
  return (a, b) => {
    const x = column.value(a), y = column.value(b);
    if (x === null || y === null) return Number(x === null) - Number(y === null);
    const order = typeof x === "string" ? collator.compare(x, String(y)) : x - Number(y);
    return table.falling ? -order : order;
  };
}

/* Until a column is clicked, the best clusters' closest genes come first. */
const bestFirst = [...genes].sort((a, b) =>
  Number(!a.cluster) - Number(!b.cluster) || a.cluster - b.cluster || a.status - b.status ||
  (b.probability ?? 0) - (a.probability ?? 0));

/** @param {Gene} [chosen] by default, the first */
function listGenes(chosen) {
  const { found, absent } = search(bestFirst.filter((gene) => passes(gene, filterBox.value)), searchBox.value);
  table.listed = table.sortedBy ? found.sort(orderBy(table.sortedBy)) : found;
  const query = searchBox.value.trim().toLowerCase();
  table.chosen = chosen ?? found.find((gene) => lowerNames[gene.row].includes(query)) ?? found[0];
  table.page = Math.floor(Math.max(0, found.indexOf(table.chosen)) / PAGE_ROWS);
  byId("matches").textContent = counted(found.length, "gene") +
    (absent.length ? `; not found: ${shortened(absent.join(", "), 480)}` : "");
  drawTable();
  drawGene();
}

/** @param {Gene} gene */
function tableRow(gene) {
  const cells = shownColumns.map((column) => {
    const value = column.value(gene);
    return element("td", {}, column.falling && value !== null ? Number(value).toFixed(2) : String(value ?? "\u2013"));
  });
  const swatch = element("span", { className: "swatch" });
  swatch.style.background = clusterNumbered.get(gene.cluster)?.colour ?? "#d5d9de";
  cells[0].replaceChildren(swatch, element("button", { className: "link" }, data.id[gene.row]));
  const line = element("tr", { className: gene === table.chosen ? "chosen" : "" }, ...cells);
  line.onclick = () => {
    byId("table").querySelector(".chosen")?.classList.remove("chosen");
    line.className = "chosen";
    table.chosen = gene;
    drawGene();
  };
  return line;
}

function drawTable() {
  const first = table.page * PAGE_ROWS, rows = table.listed.slice(first, first + PAGE_ROWS);
  byId("table").querySelector("tbody")?.replaceChildren(...rows.map(tableRow));
  byId("position").textContent = rows.length ? `${first + 1} to ${first + rows.length}` : "";
  byId("previous").toggleAttribute("disabled", first === 0);
  byId("next").toggleAttribute("disabled", first + PAGE_ROWS >= table.listed.length);
}

/** @param {Gene} gene @returns {(Node | string)[]} */
function account(gene) {
  const status = data.statuses[gene.status], number = gene.cluster || gene.nearest;
  const link = linkTo("cluster", number, `${data.noun} ${number}`);
  const support = (/** @type {?number} */ value) => (value === null ? "" : ` (support ${supportText(value)})`);
  const family = [linkTo("family", gene.family), `${support(gene.support.family)}.`];
  const wider = gene.module ? [" It is in ", linkTo("module", gene.module), `${support(gene.support.module)}, of `, ...family]
    : gene.family ? [" It is in ", ...family] : [];
  const figures = [...(gene.cluster && gene.support.cluster !== null ? [`support ${supportText(gene.support.cluster)}`] : []),
    ...(gene.probability === null ? [] : [`${data.probabilityName.toLowerCase()} ${gene.probability.toFixed(2)}`])];
  const inBrackets = figures.length ? ` (${figures.join(", ")})` : "";
  if (!status.analysed) return [element("b", {}, `Set aside: ${status.name}. `), status.reason];
  if (gene.cluster) return [element("b", {}, "In ", link), `${inBrackets}. ${status.reason}`, ...wider];
  const nearest = number ? [" The nearest is ", link, `${inBrackets}.`] : [];
  return [element("b", {}, `In no ${data.noun}. `), status.reason, ...nearest, ...wider];
}

function drawGene() {
  const gene = table.chosen, card = byId("gene");
  if (!gene) return card.replaceChildren(element("p", {}, "No gene matches."));
  const profile = profileOf(gene.row), cluster = clusterNumbered.get(gene.cluster || gene.nearest);
  const heading = element("h3", {}, nameOf(gene.row));
  if (nameOf(gene.row) !== data.id[gene.row]) heading.append(element("small", {}, data.id[gene.row]));
  card.replaceChildren(heading, element("p", { className: "about" }, data.about[gene.row] ?? ""),
    element("p", {}, ...account(gene)));
  if (!profile) return card.append(element("p", { className: "note" }, "The table is too large for this page to hold every profile."));
  if (profile.values.every(isNaN)) return;
  const units = data.statuses[gene.status].analysed ? data.units : "Expression";
  card.append(
    chart({ width: card.clientWidth - 32, height: 360, units, group: cluster, gene: profile }),
    element("p", { className: "note" }, `The gene is the line with rings, which are its values${cluster ? `; cluster ${cluster.number} is behind it` : ""}.`));
}

/** @param {string} filter @param {Gene} [chosen] */
function showGenes(filter, chosen) {
  searchBox.value = "";
  filterBox.value = filter;
  listGenes(chosen);
  listTerms();
  byId("genes").scrollIntoView();
}

const termOption = Object.assign(new Option("", "term"), { hidden: true });

/** @param {Term} term */
function showGenesOf(term) {
  table.inTerm = new Set(term.rows);
  termOption.textContent = `${term.level} ${term.group}: ${shortened(term.label, 240)}`;
  showGenes("term");
}

function downloadGenes() {
  /** @type {Column[]} */
  const described = data.about.length ? [{ name: "Description", value: (gene) => data.about[gene.row] || null }] : [];
  const all = [...shownColumns, ...described];
  download("selected-genes.tsv",
    [all.map((column) => column.name.toLowerCase()), ...table.listed.map((gene) => all.map((column) => column.value(gene)))]);
}

/** @param {Column} column */
function tableHeading(column) {
  const heading = element("th", {}, element("button", {}, column.name));
  heading.onclick = () => {
    table.falling = table.sortedBy === column ? !table.falling : Boolean(column.falling);
    table.sortedBy = column;
    byId("table").querySelector("[aria-sort]")?.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", table.falling ? "descending" : "ascending");
    listGenes();
  };
  return heading;
}

function offerFilters() {
  /** @param {"status" | "family" | "module" | "cluster"} kind @param {(number: number) => string} name */
  const group = (kind, name) => {
    const numbers = [...new Set(genes.map((gene) => gene[kind]))].sort((a, b) => a - b);
    const options = numbers.filter((number) => number || kind === "status")
      .map((number) => new Option(name(number), `${kind}:${number}`));
    return options.length ? [element("optgroup", { label: `By ${kind}` }, ...options)] : [];
  };
  filterBox.append(new Option("all genes", "all"), new Option("genes in any cluster", "clustered"), termOption,
    ...group("status", (number) => data.statuses[number].name),
    ...group("family", (number) => `family ${number}`),
    ...group("module", (number) => `module ${number}`),
    ...group("cluster", (number) => `cluster ${number}`));
}

offerFilters();
byId("table").querySelector("thead")?.append(element("tr", {}, ...shownColumns.map(tableHeading)));
filterBox.onchange = () => listGenes();
searchBox.oninput = () => {
  const query = searchBox.value.trim().toLowerCase();
  filterBox.value = termFilterBox.value = "all";
  listGenes();
  listTerms();
  const namesGene = table.listed.length > 0 && lowerNames[table.listed[0].row].some((name) => name.includes(query));
  byId(termTable.listed.length > 0 && !namesGene ? "sets" : "genes").scrollIntoView();
};
for (const [id, step] of Object.entries({ previous: -1, next: 1 })) {
  byId(id).onclick = () => {
    table.page += step;
    drawTable();
  };
}
byId("copy-ids").onclick = () => copyIds(table.listed.map((gene) => gene.row));
byId("download").onclick = downloadGenes;
document.addEventListener("click", (event) => {
  const { row, show } = /** @type {HTMLElement} */ (event.target).dataset;
  if (show) showGenes(show);
  if (!row) return;
  const gene = genes[Number(row)];
  showGenes(gene.cluster ? `cluster:${gene.cluster}` : gene.module ? `module:${gene.module}` : `family:${gene.family}`, gene);
});
listGenes();
