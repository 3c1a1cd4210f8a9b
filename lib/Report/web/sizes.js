// Where the ROM's words went: the list of functions with its bars, and a map of the whole ROM.

/** The user's functions first, then the OS, each in the order in which they were read. */
const unitGroups = ["Program", "OS", "Made by the compiler"].map((title) =>
  ({ title, members: [...units.values()].filter((unit) => unit.group === title) }));

/** @param {Unit[]} some */
const wordsOf = (some) => some.reduce((sum, unit) => sum + unit.words, 0);

/** @param {string} pattern */
const unitsMatching = (pattern) => unitGroups.flatMap((group) => group.members)
  .filter((unit) => unit.name.toLowerCase().includes(pattern.trim().toLowerCase()));

/** @param {Unit} chosen @param {string} pattern */
function showFunctions(chosen, pattern) {
  const matching = new Set(unitsMatching(pattern));
  const largest = [...units.values()].reduce((most, unit) => Math.max(most, unit.words), 1);
  /** @param {Unit} unit */
  const makeItem = (unit) => {
    const share = data.heat ? unit.cycles / data.heat.cycles : 0;
    const item = makeButton(unit.words ? "function" : "function gone", () => choose(unit), make("span", "title", unit.name),
      make("span", "hot", share >= 0.005 ? asPercent(share) : ""),
      make("span", "words", unit.words ? withCommas(unit.words) : "–"));
    item.title = unit.words ? unit.name : `${unit.name} has no code of its own: it was inlined or unused`;
    item.tabIndex = -1;
    item.style.setProperty("--share", asPercent(unit.words / largest));
    item.setAttribute("aria-current", String(unit === chosen));
    return item;
  };
  fill(byId("functions"), unitGroups.flatMap(({ title, members }) => {
    const items = members.filter((unit) => matching.has(unit)).map(makeItem);
    const heading = make("h2", "", title, make("small", "", `${withCommas(wordsOf(members))} words`));
    return items.length ? [heading, ...items] : [];
  }));
  document.querySelector(".function[aria-current=true]")?.scrollIntoView({ block: "nearest" });
}

/**
 * A treemap: the items are cut in two of about equal size, across the longer side, and so on.
 * @template T
 * @param {{size: number, item: T}[]} parts The largest first.
 * @param {number} aspect Width over height.
 * @param {(item: T, aspect: number) => HTMLElement} draw
 * @returns {HTMLElement}
 */
function makeTreemap(parts, aspect, draw) {
  if (parts.length === 1) return draw(parts[0].item, aspect);
  const total = parts.reduce((sum, part) => sum + part.size, 0);
  let [count, size] = [1, parts[0].size];
  while (count < parts.length - 1 && size + parts[count].size / 2 < total / 2) size += parts[count++].size;
  const halves = [parts.slice(0, count), parts.slice(count)].map((half, index) => {
    const share = index ? 1 - size / total : size / total;
    const element = makeTreemap(half, aspect > 1 ? aspect * share : aspect / share, draw);
    element.style.flex = `${1000 * share} 1 0`;
    return element;
  });
  return make("div", aspect > 1 ? "split" : "split down", ...halves);
}

/** @param {Unit} chosen */
function makeRomPane(chosen) {
  const placed = [...units.values()].filter((unit) => unit.words).sort((a, b) => b.words - a.words);
  const total = wordsOf(placed);
  /** @param {Unit} unit */
  const classOf = (unit) => (unit.group === "Made by the compiler" ? "" : unit.name.split(".")[0]);
  const classes = [...new Set(placed.map(classOf))]
    .map((name) => placed.filter((unit) => classOf(unit) === name))
    .map((members) => ({ size: wordsOf(members), item: members }))
    .sort((a, b) => b.size - a.size);

  /** @param {Unit} unit */
  const makeTile = (unit) => {
    const tile = makeButton("tile", () => choose(unit, "Code"), make("b", "", unit.name), withCommas(unit.words));
    tile.title = `${unit.name}: ${withCommas(unit.words)} words, ${asPercent(unit.words / total)}`;
    tile.setAttribute("aria-current", String(unit === chosen));
    return tile;
  };
  /** @param {Unit[]} members @param {number} aspect */
  const makeClass = (members, aspect) => {
    const tiles = makeTreemap(members.map((item) => ({ size: item.words, item })), aspect, makeTile);
    const box = make("div", "class", tiles);
    box.style.setProperty("--hue", String(210 + 47 * classes.findIndex((part) => part.item === members)));
    return box;
  };
  const note = `${withCommas(total)} of ${withCommas(data.romWords)} words (${asPercent(total / data.romWords)})`;
  return makePane("map", "ROM words by function", note, total ? [makeTreemap(classes, 1.8, makeClass)] : []);
}
