/* The page's data, and what its other scripts share. Text only ever enters the page as text. */

/**
 * @typedef {object} Group
 * @property {"cluster" | "module" | "family"} level
 * @property {number} number
 * @property {number} family 0 if there are none
 * @property {number} module likewise
 * @property {string} colour
 * @property {number[]} rows the members, the most central first
 * @property {string} shape in words; may be empty
 * @property {boolean} flat it is the family of genes that hardly change
 * @property {?number} support
 * @property {?number} meanRp
 * @property {?number} r2
 * @property {?number} evidence
 * @property {?number} q
 * @property {?number} rpSpread
 * @property {?number} agreement
 * @property {?number} amplitude
 * @property {?number} peak
 * @property {?number} difference
 * @property {number} unit from scaled values to the data's own
 * @property {(?number)[]} centre by point
 * @property {number[]} halfWidth by point; empty if there is no band
 */

/**
 * @typedef {{firstPoint: number, points: number}} Stretch part of a group's centre
 * @typedef {Stretch & {name: string, colour: string, first: number, cells: number}} Strip a condition
 * @typedef {Stretch & {a: number, b: number}} Pair strip b less strip a
 */

/**
 * @typedef {object} Data what page_data.c writes
 * @property {boolean} timed
 * @property {boolean} evenTimes
 * @property {boolean} sharedAxis
 * @property {boolean} overlaid
 * @property {boolean} inOwnUnits
 * @property {string} ownUnits empty if they are the scaled ones
 * @property {string} xLabel
 * @property {string} units
 * @property {string} noun
 * @property {string} probabilityName empty if genes have none
 * @property {string[]} cellName
 * @property {number[]} time by cell
 * @property {number[]} rank by cell
 * @property {Strip[]} strips the reference first
 * @property {Pair[]} pairs
 * @property {[number, number][]} points time and rank
 * @property {Group[]} clusters
 * @property {Group[]} modules
 * @property {Group[]} families
 * @property {number} goodSupport from which a group should repeat
 * @property {number} coreSupport from which a gene is in its group's core
 * @property {number[]} named the clusters of --only-clusters
 * @property {[number, number, string, number, number, number, number, number, string, string, string, number[]][]} terms
 *     as terms.js unpacks them
 * @property {string[]} id by row
 * @property {string[]} symbol by row; empty if no gene has one
 * @property {string[]} about likewise
 * @property {{name: string, reason: string, analysed: boolean}[]} statuses
 * @property {[number, number, number, number, number, ?number, ...(?number)[]][]} results by row: status,
 *     cluster, family, nearest cluster, module, probability and, after repeats, the three supports
 * @property {number[]} cellOf by value of a profile
 * @property {number[][]} packing by profile: row, least value, step, the intercept and slope
 *     that give the input's values, and the factor that gives its unit
 * @property {string} values a byte each, in base 64
 */

/**
 * @typedef {object} Profile
 * @property {number[]} values NaN where missing
 * @property {number[]} means by cell
 * @property {number} intercept
 * @property {number} slope
 * @property {number} unit
 */

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {Data} */
const data = JSON.parse(byId("data").textContent ?? "");
const packed = atob(data.values);
const packedAt = new Map(data.packing.map(([row], index) => [row, index]));
const clusterNumbered = new Map(data.clusters.map((cluster) => [cluster.number, cluster]));

/** @param {number} row */
const nameOf = (row) => data.symbol[row] || data.id[row];

/** @param {{level: string, number: number}} group */
const titleOf = ({ level, number }) => `${level[0].toUpperCase()}${level.slice(1)} ${number}`;

/** @param {string} level @param {number} number @param {string} [text] */
const linkTo = (level, number, text) => element("a", { href: `#${level}-${number}` }, text ?? `${level} ${number}`);

/**
 * @param {number} row
 * @returns {?Profile} null if the page had no room for it
 */
function profileOf(row) {
  const missing = 255, index = packedAt.get(row);
  if (index === undefined) return null;
  const [, least, step, intercept, slope, unit] = data.packing[index];
  const sums = data.time.map(() => 0), counts = data.time.map(() => 0);
  const values = data.cellOf.map((cell, i) => {
    const byte = packed.charCodeAt(index * data.cellOf.length + i);
    if (byte === missing) return NaN;
    sums[cell] += least + step * byte;
    counts[cell]++;
    return least + step * byte;
  });
  return { values, means: sums.map((sum, cell) => sum / counts[cell]), intercept, slope, unit };
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 */
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * Rounded down, so that nothing seems to reach a mark and does not.
 * @param {number} support
 */
const supportText = (support) => (Math.floor(100 * support + 1e-6) / 100).toFixed(2);

/** @param {Group} group */
const shouldRepeat = (group) => (group.support ?? 0) >= data.goodSupport;

/** @param {number} count @param {string} noun */
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/**
 * At most `most` of the items, evenly spread.
 * @template Item
 * @param {Item[]} items
 * @param {number} most
 */
function someOf(items, most) {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / most)]);
}

let toastTimer = 0;

/** @param {string} message */
function toast(message) {
  Object.assign(byId("toast"), { textContent: message, hidden: false });
  clearTimeout(toastTimer);
  toastTimer = window.setTimeout(() => (byId("toast").hidden = true), 3500);
}

/** @param {string} text @param {string} message */
async function copyText(text, message) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    /* Browsers keep that interface from pages that are served over plain HTTP. */
    const box = element("textarea", { value: text });
    box.style.position = "fixed";
    byId("toast").before(box);
    box.select();
    if (!document.execCommand("copy")) message = "This browser does not let the page copy.";
    box.remove();
  }
  toast(message);
}

/* A spreadsheet runs a cell that starts like this as a formula. */
const formulaStart = /^[\s"]*[=+\-@]/;

/**
 * A user's text as one cell of a spreadsheet, where an apostrophe marks text.
 * @param {string} text
 */
function guarded(text) {
  const line = text.replace(/[\u0000-\u001f]/g, " ");
  return formulaStart.test(line) ? `'${line}` : line;
}

/** @param {string} name of the file @param {(string | number | null)[][]} lines */
function download(name, lines) {
  /** @param {string | number | null} value */
  const field = (value) => {
    if (typeof value !== "string") return value ?? "NA";
    /* Some spreadsheets also split at these, and would then miss the guard. */
    return /[",;]/.test(value) ? `"${guarded(value).replace(/"/g, '""')}"` : guarded(value);
  };
  const text = lines.map((line) => line.map(field).join("\t") + "\n").join("");
  const href = URL.createObjectURL(new Blob([text], { type: "text/tab-separated-values" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** @param {number[]} rows */
function copyIds(rows) {
  const ids = rows.map((row) => guarded(data.id[row]));
  const marked = rows.filter((row) => formulaStart.test(data.id[row])).length;
  const note = marked ? ` ${marked} got an apostrophe, so that no spreadsheet runs them.` : "";
  return copyText(ids.join("\n") + "\n", `Copied ${counted(rows.length, "id")}.${note}`);
}

byId("copy-methods").onclick = () => copyText(byId("methods-text").innerText, "Copied the methods.");
