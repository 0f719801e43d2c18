/* The families, which unfold into their cards and modules, and those into cards. */

/** @type {Map<HTMLDetailsElement, () => void>} draws a branch's cards, if it is open */
const branchDrawers = new Map();

/** @param {Group} group @param {string} contents */
function summaryLine(group, contents) {
  const best = termsOf(group).slice(0, 3).map((term) => term.label).join("; ");
  return element("summary", {}, element("b", {}, titleOf(group)), sparkline(group), element("small", {}, contents),
    element("span", {}, ...supportBadge(group)), element("span", { title: group.shape }, group.shape),
    element("span", { title: best }, best || (group.flat ? "" : group.rows.slice(0, 8).map(nameOf).join(", "))));
}

/**
 * @param {Group} group
 * @param {string} contents
 * @param {Group[]} cards
 * @param {HTMLElement[]} branches within it
 */
function branchOf(group, contents, cards, branches) {
  const grid = element("div", { className: "panels" });
  const body = branches.length ? element("div", { className: "unfolded" }, grid, element("div", {}, ...branches)) : grid;
  const branch = element("details", { id: `${group.level}-${group.number}` }, summaryLine(group, contents), body);
  const draw = () => drawCards(grid, branch.open ? cards : [], 3);
  branchDrawers.set(branch, draw);
  branch.ontoggle = () => {
    if (branch.open !== grid.hasChildNodes()) draw();
  };
  return branch;
}

/** @param {Group} module */
function moduleBranch(module) {
  const clusters = data.clusters.filter((cluster) => cluster.module === module.number).sort((a, b) => a.number - b.number);
  const contents = counted(module.rows.length, "gene") + (clusters.length ? `, ${counted(clusters.length, "cluster")}` : "");
  return branchOf(module, contents, [module, ...clusters], []);
}

/** @param {Group} family */
function familyBranch(family) {
  const modules = data.modules.filter((module) => module.family === family.number);
  const contents = `${counted(family.rows.length, "gene")}, ${counted(modules.length, "module")}`;
  return branchOf(family, contents, [family], modules.map(moduleBranch));
}

function redrawTree() {
  for (const [branch, draw] of branchDrawers) if (branch.open) draw();
}

/**
 * Opens a family, or a module and its family.
 * @param {string} name as "module-3"
 */
function openBranch(name) {
  const branch = /** @type {?HTMLDetailsElement} */ (document.getElementById(name));
  for (const one of [branch?.parentElement?.closest("details"), branch]) {
    if (!one || one.open) continue;
    one.open = true;
    branchDrawers.get(one)?.();
  }
  return branch;
}

byId("tree").replaceChildren(...data.families.map(familyBranch));
byId("all").hidden = data.families.length === 0;
