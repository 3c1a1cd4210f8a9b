// What the reader has chosen, and the buttons and keys that change it.

const views = ["Code", "Graph", "Symbols", "ROM"];

const firstUnit = units.get("Main.main") ?? unitsMatching("").at(0) ?? new Unit("(empty)");

const state = {
  unit: firstUnit,
  /** In the unit's versions; one past them is the result. */
  position: firstUnit.versions.length,
  view: "Code",
  columns: new Set(irTitles.keys()),
  /** @type {IR} */
  graphed: irTitles.has("ssa") ? "ssa" : irTitles.has("vm") ? "vm" : "asm",
};

const filter = /** @type {HTMLInputElement} */ (byId("filter"));

/** @param {string} title @param {boolean} isOn @param {() => void} action */
function makeToggle(title, isOn, action) {
  const button = makeButton("", action, title);
  button.setAttribute("aria-pressed", String(isOn));
  return button;
}

/**
 * Shows or hides a column, or chooses the IR of the graph.
 * @param {IR | undefined} ir
 */
function pick(ir) {
  if (!ir) return;
  if (state.view === "Graph" && flowReaders.has(ir))
    return update({ graphed: ir, position: state.unit.versions.length });
  if (!state.columns.delete(ir)) state.columns.add(ir);
  update({ view: "Code" });
}

function showButtons() {
  const { view, columns, graphed } = state;
  fill(byId("views"), views.map((name) => makeToggle(name, name === view, () => update({ view: name }))));
  fill(byId("choices"), [...irTitles]
    .filter(([ir]) => view === "Code" || (view === "Graph" && flowReaders.has(ir)))
    .map(([ir, title]) => makeToggle(title, view === "Code" ? columns.has(ir) : ir === graphed, () => pick(ir))));
}

/** @param {Version | undefined} version */
function showPanes(version) {
  const { unit, view } = state;
  const panes = byId("panes");
  if (view === "Code") {
    // The column that a pass changed is shown even if it was hidden.
    const shown = [...irTitles.keys()].filter((ir) => state.columns.has(ir) || ir === version?.step.ir);
    fill(panes, shown.map((ir) => makeColumn(unit, ir, version)));
  } else {
    fill(panes, [view === "ROM" ? makeRomPane(unit) : makeSourcePane(unit)]);
    if (view === "Symbols") panes.append(makeSymbolsPane(unit));
    if (view === "Graph") addGraphPane(panes, unit, state.graphed, version);
  }
}

/**
 * Draws it all again, but keeps the focus and, within a function, how far each pane is scrolled.
 * @param {Partial<typeof state>} changes
 */
function update(changes) {
  const isSameUnit = (changes.unit ?? state.unit) === state.unit;
  const bodies = [...document.querySelectorAll(".body")].map((body) =>
    ({ id: body.parentElement?.id, top: isSameUnit ? body.scrollTop : 0, hasFocus: body === document.activeElement }));

  Object.assign(state, changes);
  state.position = Math.max(0, Math.min(state.position, state.unit.versions.length));
  const version = state.unit.versions.at(state.position);
  if (version && flowReaders.has(version.step.ir)) state.graphed = version.step.ir;

  showButtons();
  showFunctions(state.unit, filter.value);
  showTimeline(state.unit, version);
  showPanes(version);
  pointer.moveTo(null, false);

  for (const { id, top, hasFocus } of bodies) {
    const body = /** @type {HTMLElement | null} */ (document.querySelector(`#${id} .body`));
    body?.scrollTo({ top });
    if (hasFocus) body?.focus();
  }
  const change = document.querySelector(".added, .removed");
  if (change) reveal(change);

  const address = `#${[state.unit.name, state.view, state.position].map(encodeURIComponent).join("/")}`;
  // Back returns to the function before, not to each pass.
  if (address !== location.hash) history[isSameUnit ? "replaceState" : "pushState"](null, "", address);
}

/** @param {Unit | undefined} unit @param {string} view */
function choose(unit, view = state.view) {
  if (unit) update({ unit, view, position: unit.versions.length });
}

/** @param {number} distance */
function chooseNeighbour(distance) {
  const listed = unitsMatching(filter.value);
  choose(listed[listed.indexOf(state.unit) + distance]);
}

/** The address is #function/view/position, so that a link can point at one pass. */
function followAddress() {
  const [name, view, position] = location.hash.slice(1).split("/");
  const unit = [...units.values()].find((other) => encodeURIComponent(other.name) === name) ?? firstUnit;
  state.unit = unit;
  update({
    view: views.includes(view) ? view : "Code",
    position: /^\d+$/.test(position) ? Number(position) : unit.versions.length,
  });
}

/** @param {number} factor */
function zoom(factor) {
  const root = document.documentElement;
  root.style.fontSize = `${Math.max(8, Math.min(40, parseFloat(getComputedStyle(root).fontSize) * factor))}px`;
  update({});
}

function switchTheme() {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
}

/** @type {Record<string, () => void>} */
const keyActions = {
  ArrowLeft: () => update({ position: state.position - 1 }),
  ArrowRight: () => update({ position: (state.position + 1) % (state.unit.versions.length + 1) }),
  ArrowUp: () => pointer.moveBy(-1),
  ArrowDown: () => pointer.moveBy(1),
  PageUp: () => pointer.moveBy(-20),
  PageDown: () => pointer.moveBy(20),
  Enter: () => choose(pointer.callee()),
  Escape: () => pointer.moveTo(null, false),
  "[": () => chooseNeighbour(-1),
  "]": () => chooseNeighbour(1),
  "/": () => { byId("sidebar").hidden = false; filter.select(); },
  "+": () => zoom(1.1),
  "=": () => zoom(1.1),
  "-": () => zoom(1 / 1.1),
  "?": () => /** @type {HTMLDialogElement} */ (byId("help")).showModal(),
  f: () => byId("sidebar").toggleAttribute("hidden"),
  t: switchTheme,
};
for (const view of views) keyActions[view[0].toLowerCase()] = () => update({ view });
[...irTitles.keys()].forEach((ir, index) => (keyActions[index + 1] = () => pick(ir)));

/** @type {Record<string, () => void>} */
const filterKeyActions = {
  ArrowUp: () => chooseNeighbour(-1),
  ArrowDown: () => chooseNeighbour(1),
  Enter: () => {
    const matching = unitsMatching(filter.value);
    choose(units.get(filter.value) ?? (matching.includes(state.unit) ? state.unit : matching[0]));
    filterKeyActions.Escape();
  },
  Escape: () => { filter.value = ""; filter.blur(); update({}); },
};

document.addEventListener("keydown", (event) => {
  const isPress = event.key === "Enter" && event.target instanceof HTMLButtonElement;
  if (event.ctrlKey || event.metaKey || event.altKey || isPress || document.querySelector("dialog[open]")) return;
  const action = (event.target === filter ? filterKeyActions : keyActions)[event.key];
  if (!action) return;
  event.preventDefault();
  action();
});
for (const [id, key] of Object.entries({ list: "f", smaller: "-", larger: "+", theme: "t", keys: "?" }))
  byId(id).addEventListener("click", keyActions[key]);
byId("panes").addEventListener("dblclick", keyActions.Enter);
filter.addEventListener("input", () => showFunctions(state.unit, filter.value));
addEventListener("popstate", followAddress);
followAddress();
