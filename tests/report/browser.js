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
    assert.equal((await browser.texts(".cluster")).length, clusters.length);
    for (const [number, size] of clusters) {
      await browser.click(`#cluster-${number} h4`);
      assert.equal((await browser.texts(`#cluster-${number} .member`)).length, 2 * Number(size));
      assert.equal((await browser.texts(`#cluster-${number} .band[d^=M]`)).length, 2);
    }
    assert.deepEqual(await browser.value("[...document.images].map((i) => i.naturalWidth > 0)"), [true, true, true, true]);
  },

  async "a search shows the gene's cluster, or why it has none"() {
    const [id, cluster] = genes.find((gene) => /^g\d$/.test(gene[0]) && gene[5] === "tight") ?? [];
    await browser.type("#search", id.toUpperCase());
    assert.equal(await text("#matches"), `${genes.filter((gene) => gene[0].includes(id)).length} genes`);
    assert.equal(await text("#gene h3"), id);
    assert.match(await text("#gene b"), new RegExp(`^In tight cluster ${cluster}$`));
    await browser.type("#search", genes.find((gene) => gene[5] === "scattered")?.[0] ?? "");
    assert.match(await text("#gene"), /In no tight cluster.*relevance probability of 0.8/);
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
      const shown = await browser.texts("#table tbody td:nth-child(5)");
      assert.equal(shown.length, 13);
      shown.forEach((p, i) => assert(Math.abs(Number(p) - expected[i]) < 0.0051, `${p} is not ${expected[i]}`));
    };
    await browser.click("#table th:nth-child(5)");
    await shows(known);
    await browser.click("#table th:nth-child(5)");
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
    await browser.click(`#cluster-${cluster} .heading button`);
    const copied = (await browser.value("navigator.clipboard.readText()")).trimEnd().split("\n");
    assert.deepEqual(copied.sort(), genes.filter((gene) => gene[1] === cluster).map(([id]) => guarded(id)).sort());
    assert(copied.includes("'@cmd"));
  },

  async "the download is the table, with formulas guarded"() {
    await browser.send("Browser.setDownloadBehavior", { behavior: "allow", downloadPath: folder });
    await browser.click("#download");
    for (let tries = 0; tries < 300 && !fs.existsSync(`${folder}/selected-genes.tsv`); tries++) await pause(100);
    assert.deepEqual(rowsOf("selected-genes.tsv").map(([id, cluster]) => `${id} ${Number(cluster) || 0}`).sort(),
      genes.map(([id, cluster]) => `${guarded(id)} ${cluster}`).sort());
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
    assert.equal((await browser.texts(".cluster")).length, clusters);
    assert((await browser.texts(".cluster .chart")).length < 30);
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
