/* Uses the reports that tests/report/browser has made, and holds them to the runs' own tables. */
"use strict";
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { setTimeout: pause } = require("node:timers/promises");
const { Browser } = require("./chromium.js");

const folder = process.argv[2];
const browser = new Browser(`${folder}/profile`);

/** @param {string} name */
const linesOf = (name) => fs.readFileSync(`${folder}/${name}`, "utf8").trimEnd().split("\n");

/** @param {string} name @returns {string[][]} without the header */
const rowsOf = (name) => linesOf(name).slice(1).map((line) => line.split("\t")
  .map((field) => (field.startsWith('"') ? field.slice(1, -1).replaceAll('""', '"') : field)));

const genes = rowsOf("small/genes.tsv"), oddIds = linesOf("ids");
const listedIds = () => browser.texts("#table tbody td:first-child");

/** @param {string} selector */
const text = async (selector) => (await browser.texts(selector)).join();

/** @param {string} id */
const guarded = (id) => ("=+-@".includes(id[0]) ? `'${id}` : id);

/** @param {string | number} number */
const card = (number) => `#panels [data-group="cluster-${number}"]`;
const cardNumbers = () => browser.value("[...document.querySelectorAll('#panels .cluster')].map((c) => c.dataset.group.slice(8))");

/** @param {string} selector @param {string} value */
async function choose(selector, value) {
  await browser.value(`{ const box = document.querySelector("${selector}"); box.scrollIntoView(); box.value = "${value}"; box.onchange(); }`);
  await browser.settle();
}

/** @param {string} button @param {string} name of the file that it saves */
async function downloaded(button, name) {
  await browser.send("Browser.setDownloadBehavior", { behavior: "allow", downloadPath: folder });
  await browser.click(button);
  for (let tries = 0; tries < 300 && !fs.existsSync(`${folder}/${name}`); tries++) await pause(100);
  return rowsOf(name);
}

async function checkProfiles() {
  const sorted = (/** @type {number[]} */ values) => values.sort((a, b) => a - b);
  for (const [row, [, ...fields]] of rowsOf("<b>table.tsv").entries()) {
    const given = sorted(fields.filter((field) => field !== "NA").map(Number));
    const shown = sorted(await browser.value(
      `{ const p = profileOf(${row}); p.values.filter((v) => !isNaN(v)).map((v) => p.intercept + p.slope * v) }`));
    assert.equal(shown.length, given.length);
    given.forEach((value, i) => assert(Math.abs(shown[i] - value) <= (given[given.length - 1] - given[0]) / 300));
  }
}

/** @type {Record<string, () => Promise<void>>} */
const tests = {
  async "each cluster has a panel with its genes in both conditions"() {
    const clusters = rowsOf("small/clusters.tsv");
    assert(clusters.length >= 3);
    assert.equal((await browser.texts("#panels .cluster")).length, clusters.length);
    for (const [number, size] of clusters) {
      await browser.click(`${card(number)} h4`);
      assert.equal((await browser.texts(`${card(number)} .member`)).length, 2 * Number(size));
      assert.equal((await browser.texts(`${card(number)} .band[d^=M]`)).length, 2);
      assert.deepEqual(await browser.texts(`${card(number)} .names tspan`), ["B", "A"]);
    }
    assert.deepEqual(await browser.value("[...document.images].map((i) => i.naturalWidth > 0)"), Array(9).fill(true));
  },

  async "curves are smooth, and pass through the tables' values"() {
    const [{ centre, halfWidth }, strips, [pair], points] =
      await browser.value("[clusterNumbered.get(1), data.strips, data.pairs, data.points]");
    /** @param {{firstPoint: number}} stretch @param {string[]} line its time, value, lower and upper */
    const check = ({ firstPoint }, [time, value, , upper]) => {
      const at = points.findIndex((/** @type {number[]} */ [t], /** @type {number} */ i) => i >= firstPoint && t === Number(time));
      assert(Math.abs(centre[at] - Number(value)) < 0.002 && Math.abs(centre[at] + halfWidth[at] - Number(upper)) < 0.005);
    };
    const curves = rowsOf("small/curves.tsv").filter(([cluster]) => cluster === "1");
    const differences = rowsOf("small/differences.tsv").filter(([cluster]) => cluster === "1");
    assert(curves.length === 12 && differences.length === 6 && strips[0].points > 30);
    for (const [, name, ...line] of curves) check(strips[name === "B" ? 0 : 1], line);
    for (const [, , , ...line] of differences) check(pair, line);
  },

  async "the panels show a difference or the data's unit, and sort by difference"() {
    await choose("#order", "difference between conditions");
    const difference = 13; // its column
    const expected = rowsOf("small/clusters.tsv").sort((a, b) => Number(b[difference]) - Number(a[difference]));
    assert.deepEqual(await cardNumbers(), expected.map(([number]) => number));
    await browser.click("#own-units");
    assert.match(await text(`${card(1)} .chart`), /Centred expression/);
    await choose("#compare", "pair:0");
    assert.equal(await text(`${card(1)} .names`), "A \u2212 B");
    assert.deepEqual(await browser.texts("#panels .member"), []);
  },

  async "a row of the overview leads down to modules, clusters and genes"() {
    const family = await browser.value("document.querySelector('.rows a').hash");
    assert.deepEqual(await browser.texts("#tree .card"), []);
    await browser.click(".rows a");
    const [number, size, modules] = rowsOf("small/families.tsv")[Number(family.split("-")[1]) - 1];
    assert.equal(await text(`${family} .family h4`), `Family ${number}${size} genes`);
    assert.equal((await browser.texts(`${family} details`)).length, Number(modules));

    await browser.click(`${family} details summary b`);
    const [module, members, , , clusters] = rowsOf("small/modules.tsv").find((row) => row[2] === number) ?? [];
    assert.equal(await text(`${family} .module h4`), `Module ${module}${members} genes`);
    assert.equal((await browser.texts(`#module-${module} .card`)).length, 1 + Number(clusters));
    await browser.click(`${family} .module .members button`);
    assert.equal(await text("#matches"), `${members} genes`);
  },

  async "the page leads with the groups that should repeat, and has their cores"() {
    const column = (/** @type {string} */ table) => linesOf(table)[0].split("\t").indexOf("support");
    const support = column("small/clusters.tsv"), own = column("small/genes.tsv");
    const clusters = rowsOf("small/clusters.tsv").sort((a, b) => Number(b[support]) - Number(a[support]));
    const good = clusters.filter((row) => Number(row[support]) >= 0.5).map(([number]) => number);
    assert(good.length > 0);
    assert.deepEqual((await browser.texts(".levels div div div .repeats a")).sort(), good.slice(0, 5).sort());
    assert.equal((await browser.texts("#panels .support.high")).length, good.length);
    const core = genes.filter((gene) => gene[1] === good[0] && Number(gene[own]) >= 0.8);
    assert.equal(await text(`${card(good[0])} .core b`), `Core of ${core.length}: `);
  },

  async "named clusters come alone, in their order"() {
    await browser.open(`${folder}/named/report.html`);
    assert.deepEqual(await cardNumbers(), ["3", "1"]);
    assert.deepEqual(await browser.value("[...document.querySelectorAll('.rows a')].map((a) => a.hash)"), ["#cluster-3", "#cluster-1"]);
  },

  async "a search finds a symbol, a description and a term, all as text"() {
    const [id, , , , , , , name] = genes.find((gene) => gene[7] !== "NA" && gene[0].length === 3) ?? [];
    for (const query of [name.toLowerCase(), `about</i> ${id}`]) {
      await browser.type("#search", query);
      assert.deepEqual(await listedIds(), [id]);
      assert.equal(await text("#gene .about"), `<i>about</i> ${id}`);
    }

    await browser.type("#search", "STRESS");
    assert.equal((await browser.texts("#terms tbody span"))[0], "=<img src=x>stress");
    await browser.click("#terms tbody div button");
    assert.deepEqual(await browser.texts("#terms .folded span"), ["stress, again"]);
    assert.deepEqual(await browser.texts("i, img[src=x]"), []);

    const lines = await downloaded("#download-terms", "selected-gene-sets.tsv");
    assert.deepEqual(lines[0].slice(2, 4), ["'=<img src=x>stress", "</script>@first"]);
    await browser.click("#terms tbody td:nth-child(3) button");
    assert.equal(await text("#matches"), `${lines[0][4]} genes`);
  },

  async "a search shows the gene's cluster, or why it has none"() {
    const [id, cluster] = genes.find((gene) => /^g\d$/.test(gene[0]) && gene[5] === "tight" && gene[7] === "NA") ?? [];
    await browser.type("#search", id.toUpperCase());
    assert.equal(await text("#matches"), `${genes.filter((gene) => gene[0].includes(id)).length} genes`);
    assert.equal(await text("#gene h3"), id);
    assert.match(await text("#gene b"), new RegExp(`^In tight cluster ${cluster}$`));
    await browser.type("#search", genes.find((gene) => gene[5] === "scattered")?.[0] ?? "");
    assert.match(await text("#gene"), /In no tight cluster.*relevance probability of 0.75/);
    await browser.type("#search", "flat");
    assert.match(await text("#gene"), /Set aside: constant\. All values are equal/);
    await browser.type("#search", "blank, flat nobody");
    assert.deepEqual((await listedIds()).sort(), ["blank", "flat"]);
    assert.equal(await text("#matches"), "2 genes; not found: nobody");
    await browser.type("#search", "nobody");
    assert.equal(await text("#gene"), "No gene matches.");
  },

  "profiles are the input's values": checkProfiles,

  async "the page of another method has them too, and no chains"() {
    await browser.open(`${folder}/plain/report.html`);
    assert.match(await text("h1"), /^3 clusters/);
    assert.deepEqual(await browser.texts("#chains, .band[d^=M]"), []);
    await checkProfiles();
  },

  async "columns sort both ways, over all pages"() {
    const known = genes.map((gene) => Number(gene[3])).filter((p) => !isNaN(p)).sort((a, b) => b - a);
    /** @param {number[]} expected */
    const shows = async (expected) => {
      const shown = await browser.texts("#table tbody td:nth-child(7)");
      assert.equal(shown.length, 13);
      shown.forEach((p, i) => assert(Math.abs(Number(p) - expected[i]) < 0.0051, `${p} is not ${expected[i]}`));
    };
    await browser.click("#table th:nth-child(7)");
    await shows(known);
    await browser.click("#table th:nth-child(7)");
    await shows(known.reverse());
    await browser.click("#next");
    await shows(known.slice(13));
    await browser.type("#search", "g1");
    await browser.click("#table th:first-child");
    const numbers = genes.filter(([id]) => /^g1/.test(id)).map(([id]) => Number(id.slice(1)));
    assert.deepEqual(await listedIds(), numbers.sort((a, b) => a - b).map((n) => `g${n}`));
  },

  async "markup is shown as text"() {
    for (const id of oddIds) {
      await browser.type("#search", id);
      assert.deepEqual(await listedIds(), [id]);
      assert.equal(await text("#gene h3"), id);
    }
    assert.match(await browser.value("document.title"), /^<b>table\.tsv/);
    assert.match(await text(".design"), /Time \(<i>h\)/);
    assert.deepEqual(await browser.texts("i, img[src=x]"), []);
    assert.equal((await browser.texts("script")).length, 2);
  },

  async "one click copies a cluster, with formulas guarded"() {
    const cluster = genes.find(([id]) => id === "=1+1")?.[1];
    await browser.send("Browser.grantPermissions", { permissions: ["clipboardReadWrite", "clipboardSanitizedWrite"] });
    await browser.click(`${card(cluster ?? 0)} .heading button`);
    const copied = (await browser.value("navigator.clipboard.readText()")).trimEnd().split("\n");
    assert.deepEqual(copied.sort(), genes.filter((gene) => gene[1] === cluster).map(([id]) => guarded(id)).sort());
    assert(copied.includes("'@cmd"));
  },

  async "the download is the table, with formulas guarded"() {
    const lines = await downloaded("#download", "selected-genes.tsv");
    assert.deepEqual(lines.map(([id, name, cluster]) => `${id} ${name} ${Number(cluster) || 0}`).sort(),
      genes.map((gene) => `${guarded(gene[0])} ${guarded(gene[7])} ${gene[1]}`).sort());
  },

  async "the genes set aside can be listed"() {
    await browser.click("#aside button");
    assert.deepEqual(await listedIds(), ["blank"]);
  },

  async "a page with no clusters says so, and fits a telephone"() {
    await browser.open(`${folder}/none/report.html`, 390, 800);
    assert.equal(await text("h1"), "No tight clusters among 90 genes");
    assert.equal(await text("#matches"), "92 genes");
    assert(await browser.value("document.documentElement.scrollWidth <= innerWidth"));
  },

  async "20,000 genes give a small page that draws only what is in sight"() {
    const path = `${folder}/large/report.html`, clusters = rowsOf("large/clusters.tsv").length;
    assert(fs.statSync(path).size < 15e6 && clusters >= 100);
    await browser.open(path);
    assert.equal((await browser.texts(".cluster")).length, 12);
    assert.equal(await text("h1"), `20,000 genes in ${rowsOf("large/families.tsv").length} families`);
    assert(await browser.value("document.querySelector('.rows').getBoundingClientRect().bottom <= innerHeight"));
    assert.equal((await browser.texts("#tree details details")).length, rowsOf("large/modules.tsv").length);
    await browser.value(`goTo("#cluster-${clusters}")`);
    await browser.settle();
    assert.match(await text(".found h4"), new RegExp(`^Cluster ${clusters}`));
    assert((await browser.texts(".card .chart")).length < 30);
    await browser.type("#search", "g19999");
    assert.deepEqual(await listedIds(), ["g19999"]);
    assert.equal((await browser.texts("#gene circle")).length, 24);
  },

  async "nothing was logged or fetched, and either would be seen"() {
    const fetched = () => browser.requests.filter((url) => !/^(data|blob):|\/report\.html$/.test(url));
    assert.deepEqual(browser.complaints, []);
    assert.deepEqual(fetched(), []);
    fs.writeFileSync(`${folder}/control.html`, '<img src="absent.png"><script>broken()</script>');
    await browser.open(`${folder}/control.html`);
    assert.match(browser.complaints.join(), /broken is not defined/);
    assert.match(fetched().join(), /absent\.png/);
  },
};

async function main() {
  try {
    for (const [name, test] of Object.entries(tests)) {
      await browser.open(`${folder}/small/report.html`);
      await test();
      console.log(`ok: ${name}`);
    }
  } finally {
    await browser.close();
  }
}

main();
