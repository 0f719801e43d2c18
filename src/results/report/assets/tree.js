/* The families, which unfold into modules, and those into cards. */

/** @type {Map<HTMLDetailsElement, () => void>} draws a module's cards, if it is open */
const moduleDrawers = new Map();

/**
 * @param {{level: string, number: number}} group
 * @param {Group} pattern the module whose curve and genes stand for it
 * @param {string} contents
 */
function summaryLine(group, pattern, contents) {
  const best = termsOf(group).slice(0, 3).map((term) => term.label).join("; ");
  return element("summary", {}, element("b", {}, titleOf(group)), sparkline(pattern), element("small", {}, contents),
    element("span", {}, pattern.rows.slice(0, 8).map(nameOf).join(", ")),
    best ? element("span", { title: best }, best) : element("small", {}, pattern.shape));
}

/** @param {Group} module */
function moduleBranch(module) {
  const clusters = data.clusters.filter((cluster) => cluster.module === module.number).sort((a, b) => a.number - b.number);
  const contents = counted(module.rows.length, "gene") + (clusters.length ? `, ${counted(clusters.length, data.noun)}` : "");
  const grid = element("div", { className: "panels" });
  const branch = element("details", { id: `module-${module.number}` }, summaryLine(module, module, contents), grid);
  const draw = () => drawCards(grid, branch.open ? [module, ...clusters] : [], 3);
  moduleDrawers.set(branch, draw);
  branch.ontoggle = () => {
    if (branch.open !== grid.hasChildNodes()) draw();
  };
  return branch;
}

/* Families go in the order of their best modules. One without a module is left out. */
function drawTree() {
  const families = [...new Set(data.modules.map((module) => module.family))];
  byId("tree").replaceChildren(...families.map((number) => {
    const modules = data.modules.filter((module) => module.family === number);
    const contents = `${counted(groupSizes.get(`family:${number}`) ?? 0, "gene")}, ${counted(modules.length, "module")}`;
    return element("details", { id: `family-${number}` },
      summaryLine({ level: "family", number }, modules[0], contents), ...modules.map(moduleBranch));
  }));
  byId("all").hidden = families.length === 0;
}

function redrawTree() {
  for (const [branch, draw] of moduleDrawers) if (branch.open) draw();
}

/**
 * Opens a module and its family.
 * @param {number} number
 */
function openModule(number) {
  const branch = /** @type {HTMLDetailsElement} */ (byId(`module-${number}`));
  /** @type {HTMLDetailsElement} */ (branch.parentElement).open = branch.open = true;
  moduleDrawers.get(branch)?.();
  return branch;
}

drawTree();
