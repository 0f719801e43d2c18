/* The table of gene sets. A term that repeats a better one's genes is folded under it. */

const TERM_ROWS = 15;
const termFilterBox = /** @type {HTMLSelectElement} */ (byId("term-filter"));

/**
 * @typedef {object} Term
 * @property {string} level
 * @property {number} group
 * @property {string} set
 * @property {string} description
 * @property {string} label
 * @property {string} text all of those in lower case, for the search
 * @property {number} groupSize those of the group's genes that are in the test's background
 * @property {number} setSize
 * @property {number} fold
 * @property {number} q
 * @property {number[]} rows the group's genes in the set
 * @property {number} leader the number of the term whose genes it repeats, or else its own
 */

/** @typedef {{term: Term, folded: Term[]}} Finding */

/** @type {Term[]} */
const terms = [];
/** @type {Map<string, Term[]>} by group, as "cluster:3": those that repeat no other, the best first */
const termsOfGroup = new Map();
for (const [number, repeats, level, group, groupSize, setSize, fold, q, set, description, label, rows] of data.terms) {
  const text = `${set}\n${description}`.toLowerCase(), key = `${level}:${group}`;
  const term = { level, group, set, description, label: label || set, text, groupSize, setSize, fold, q, rows, leader: repeats || number };
  terms.push(term);
  if (!termsOfGroup.has(key)) termsOfGroup.set(key, []);
  if (!repeats) termsOfGroup.get(key)?.push(term);
}
const termLevels = [...new Set(terms.map((term) => term.level))];
terms.sort((a, b) => a.q - b.q);

/** @param {{level: string, number: number}} group */
const termsOf = ({ level, number }) => termsOfGroup.get(`${level}:${number}`) ?? [];

/** @type {{listed: Finding[], page: number}} */
const termTable = { listed: [], page: 0 };

/** @param {number} q */
const qText = (q) => (q === 0 ? "< 1e-300" : q < 0.001 ? q.toExponential(0) : q.toPrecision(1));

/** @param {Finding} finding @param {boolean} under a better one @returns {HTMLElement} */
function termRow({ term, folded }, under) {
  const name = element("div", {}, element("span", { title: `${term.set}\n${term.description}` }, term.label));
  const line = element("tr", { className: under ? "folded" : "" },
    element("td", {}, name),
    element("td", {}, linkTo(term.level, term.group)),
    element("td", {}, element("button", { className: "link", onclick: () => showGenesOf(term) }, `${term.rows.length} of ${term.groupSize}`)),
    element("td", {}, term.fold.toFixed(term.fold < 10 ? 1 : 0)),
    element("td", {}, qText(term.q)),
    element("td", {}, term.rows.slice(0, 12).map(nameOf).join(", ")));
  if (folded.length === 0) return line;

  /** @type {HTMLElement[]} */
  let shown = [];
  const unfold = () => {
    shown.forEach((row) => row.remove());
    shown = shown.length ? [] : folded.map((other) => termRow({ term: other, folded: [] }, true));
    line.after(...shown);
  };
  name.append(element("button", { className: "link", onclick: unfold }, `+${folded.length} alike`));
  return line;
}

function drawTerms() {
  const first = termTable.page * TERM_ROWS, rows = termTable.listed.slice(first, first + TERM_ROWS);
  byId("terms").querySelector("tbody")?.replaceChildren(...rows.map((finding) => termRow(finding, false)));
  byId("term-position").textContent = rows.length ? `${first + 1} to ${first + rows.length}` : "";
  byId("previous-terms").toggleAttribute("disabled", first === 0);
  byId("next-terms").toggleAttribute("disabled", first + TERM_ROWS >= termTable.listed.length);
}

/* Of terms with the same genes, the best that the search finds stands for the others. */
function listTerms() {
  const query = searchBox.value.trim().toLowerCase(), [level, group] = termFilterBox.value.split(":");
  const found = terms.filter((term) => term.text.includes(query) &&
    (level === "all" || (term.level === level && (!group || term.group === Number(group)))));
  /** @type {Map<number, Finding>} */
  const byLeader = new Map();
  for (const term of found) {
    if (byLeader.has(term.leader)) byLeader.get(term.leader)?.folded.push(term);
    else byLeader.set(term.leader, { term, folded: [] });
  }
  termTable.listed = [...byLeader.values()];
  termTable.page = 0;
  byId("term-matches").textContent = counted(termTable.listed.length, "finding") + (query ? ` for \u201c${shortened(query, 300)}\u201d` : "");
  byId("to-terms").textContent = query && found.length ? `and ${counted(termTable.listed.length, "finding")} in the gene sets` : "";
  drawTerms();
}

/** @param {Group} group */
function showTermsOf(group) {
  searchBox.value = "";
  termFilterBox.value = `${group.level}:${group.number}`;
  listGenes();
  listTerms();
  byId("sets").scrollIntoView();
}

function downloadTerms() {
  const lines = termTable.listed.flatMap(({ term, folded }) => [term, ...folded]).map((term) =>
    [term.level, term.group, term.set, term.description, term.rows.length, term.setSize, term.fold, term.q, term.rows.map(nameOf).join(" ")]);
  download("selected-gene-sets.tsv", [["level", "group", "set", "description", "overlap", "set_size", "fold", "q_value", "genes"], ...lines]);
}

termFilterBox.append(new Option("all groups", "all"),
  ...termLevels.map((level) => new Option(`every ${level}`, level)),
  ...[...termsOfGroup.keys()].map((key) => new Option(key.replace(":", " "), key)));
termFilterBox.value = ["family", "module", "cluster"].find((level) => termLevels.includes(level)) ?? "all";
termFilterBox.onchange = listTerms;
for (const [id, step] of Object.entries({ "previous-terms": -1, "next-terms": 1 })) {
  byId(id).onclick = () => {
    termTable.page += step;
    drawTerms();
  };
}
byId("download-terms").onclick = downloadTerms;
if (byId("sets").querySelector(".notes")) {
  byId("sets").hidden = false;
  searchBox.placeholder = "Find genes, or a term";
}
listTerms();
