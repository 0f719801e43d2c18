/* The page's data, and what its other scripts share. Text only ever enters the page as text. */

/**
 * @typedef {object} Cluster
 * @property {number} number
 * @property {number} family 0 if there are none
 * @property {string} colour
 * @property {number[]} rows the members, the surest first
 * @property {?number} meanRp
 * @property {?number} r2
 * @property {?number} evidence
 * @property {?number} q
 * @property {?number} rpSpread
 * @property {(?number)[]} centre by cell
 * @property {number[]} halfWidth by cell; empty if there is no band
 */

/**
 * @typedef {object} Data what page_data.c writes
 * @property {boolean} timed
 * @property {boolean} evenTimes
 * @property {boolean} sharedAxis
 * @property {string} xLabel
 * @property {string} units
 * @property {string} noun
 * @property {string} probabilityName empty if genes have none
 * @property {string[]} cellName
 * @property {number[]} time by cell
 * @property {number[]} rank by cell
 * @property {{name: string, first: number, cells: number}[]} strips
 * @property {Cluster[]} clusters by family
 * @property {string[]} id by row
 * @property {{name: string, reason: string, analysed: boolean}[]} statuses
 * @property {[number, number, number, number, ?number][]} results by row: status, cluster, family,
 *     nearest cluster, probability
 * @property {number[]} cellOf by value of a profile
 * @property {number[][]} packing by profile: row, least value, step, and the intercept and slope
 *     that give the input's units
 * @property {string} values a byte each, in base 64
 */

/**
 * @typedef {object} Profile
 * @property {number[]} values NaN where missing
 * @property {number[]} means by cell
 * @property {number} intercept
 * @property {number} slope
 */

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {Data} */
const data = JSON.parse(byId("data").textContent ?? "");
const packed = atob(data.values);
const packedAt = new Map(data.packing.map(([row], index) => [row, index]));
const clusterNumbered = new Map(data.clusters.map((cluster) => [cluster.number, cluster]));

/**
 * @param {number} row
 * @returns {?Profile} null if the page had no room for it
 */
function profileOf(row) {
  const missing = 255, index = packedAt.get(row);
  if (index === undefined) return null;
  const [, least, step, intercept, slope] = data.packing[index];
  const sums = data.time.map(() => 0), counts = data.time.map(() => 0);
  const values = data.cellOf.map((cell, i) => {
    const byte = packed.charCodeAt(index * data.cellOf.length + i);
    if (byte === missing) return NaN;
    sums[cell] += least + step * byte;
    counts[cell]++;
    return least + step * byte;
  });
  return { values, means: sums.map((sum, cell) => sum / counts[cell]), intercept, slope };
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
 * An id as one cell of a spreadsheet, where an apostrophe marks text.
 * @param {number} row
 */
function guardedId(row) {
  const id = data.id[row].replace(/[\u0000-\u001f]/g, " ");
  return formulaStart.test(id) ? `'${id}` : id;
}

/** @param {number[]} rows */
function copyIds(rows) {
  const ids = rows.map(guardedId);
  const guarded = rows.filter((row) => formulaStart.test(data.id[row])).length;
  const note = guarded ? ` ${guarded} got an apostrophe, so that no spreadsheet runs them.` : "";
  return copyText(ids.join("\n") + "\n", `Copied ${counted(rows.length, "id")}.${note}`);
}

byId("copy-methods").onclick = () => copyText(byId("methods-text").innerText, "Copied the methods.");
