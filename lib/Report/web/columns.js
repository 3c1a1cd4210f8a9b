// The columns: one function in each IR, as it stood after the chosen pass.

/** @type {Map<IR, string>} */
const irTitles = new Map([
  ["source", sources.some((file) => !file.bundled && /\.jack$/i.test(file.name)) ? "Jack" : "Source"],
  ["ast", "AST"], ["vm", "VM"], ["ssa", "SSA"], ["asm", "Assembly"], ["rom", "Binary"],
]);
for (const ir of irTitles.keys())
  if (ir !== "source" && !data.steps.some((step) => step.ir === ir)) irTitles.delete(ir);

/**
 * What to show of an IR at a version, or at the end: the pass's own IR has its diff.
 * @param {Unit} unit @param {IR} ir @param {Version | undefined} version
 */
function rowsAt(unit, ir, version) {
  if (version?.step.ir !== ir) return unmarked(unit.final.get(ir) ?? []);
  return version.isFirst ? unmarked(linesAfter(version.rows)) : version.rows;
}

/** @param {Line} line */
const heatOf = ({ frames: [frame] }) => frame.file.heat.get(frame.line) ?? 0;

/** @param {Unit} unit @param {number} hottest */
function makeSourceLines(unit, hottest) {
  return unmarked(tighten(unit.source)).map((row) => {
    const element = makeLine(row, "source");
    element.prepend(make("span", "lineno", String(row.line.frames[0].line)));
    if (data.heat) {
      const cycles = heatOf(row.line);
      const heat = make("span", "heat", cycles ? inShort(cycles) : "");
      heat.style.setProperty("--share", asPercent(Math.sqrt(cycles / hottest)));
      heat.title = `${withCommas(cycles)} cycles, ${asPercent(cycles / data.heat.cycles)} of the run`;
      element.prepend(heat);
    }
    return element;
  });
}

/**
 * The function's source, and under it that of all that is inlined into it.
 * @param {Unit} unit
 */
function makeSourcePane(unit) {
  const lines = [...unit.versions.flatMap(({ rows }) => rows.map((row) => row.line)),
    ...(unit.words ? [] : inlinedCode(unit, "ssa").flatMap((code) => code.lines))];
  const names = new Set(lines.flatMap((line) => line.frames.map((frame) => frame.owner)));
  const guests = [...names].flatMap((name) => (name !== unit.name && units.get(name)) || []);
  const hottest = [unit, ...guests].flatMap((each) => each.source)
    .reduce((most, line) => Math.max(most, heatOf(line)), 1);
  const content = [...makeSourceLines(unit, hottest), ...guests.flatMap((guest) =>
    [make("h3", "", "with code from ", makeLink(guest)), ...makeSourceLines(guest, hottest)])];
  const note = (unit.ownFrames[0]?.file.name ?? "")
    + (data.heat ? `, cycles of a run of ${inShort(data.heat.cycles)}` : "");
  return makePane("source", irTitles.get("source") ?? "", note,
    content.length ? content : [make("p", "", "The compiler made this.")]);
}

/** @param {Unit} unit */
const makeLink = (unit) => makeButton("link", () => choose(unit), unit.name);

/**
 * Says why a function has no code in an IR.
 * @param {Unit} unit @param {IR} ir
 */
function explainAbsence(unit, ir) {
  const last = unit.versions.at(-1);
  const order = [...irTitles.keys()];
  const isRemoved = last && !linesAfter(last.rows).length && order.indexOf(ir) >= order.indexOf(last.step.ir);
  return make("p", "", isRemoved ? `Removed by ${last.step.pass}.` : "None.");
}

/**
 * In place of a function that is gone, the code that it left in its callers.
 * @param {Unit} unit @param {IR} ir
 */
function makeRemains(unit, ir) {
  const remains = inlinedCode(unit, ir).flatMap(({ host, lines }) => [
    make("h3", "", "inlined into ", makeLink(host)),
    ...unmarked(lines).map((row) => makeLine(shortened(row, ir, host), ir))]);
  return remains.length ? remains : [explainAbsence(unit, ir)];
}

/** @param {Unit} unit @param {IR} ir @param {Version | undefined} version */
function makeColumn(unit, ir, version) {
  if (ir === "source") return makeSourcePane(unit);
  const rows = rowsAt(unit, ir, version);
  const isCurrent = version?.step.ir === ir;
  const note = isCurrent ? `after ${version.step.pass}`
    : rows.length ? `${withCommas(rows.length)} ${ir === "rom" ? "words" : "lines"}` : "";
  const pane = makePane(ir, irTitles.get(ir) ?? "", note,
    rows.length ? rows.map((row) => makeLine(shortened(row, ir, unit), ir)) : makeRemains(unit, ir));
  const order = [...irTitles.keys()];
  pane.classList.toggle("current", isCurrent);
  pane.classList.toggle("later", !!version && order.indexOf(ir) > order.indexOf(version.step.ir));
  return pane;
}

/**
 * Saves width: no common indentation, and no function's name before its own labels.
 * @param {Row} row @param {IR} ir @param {Unit} unit @returns {Row}
 */
function shortened({ line, mark }, ir, unit) {
  const isIndented = ir === "ast" || ir === "asm";
  const text = (isIndented ? line.text.replace(/^ {2}/, "") : line.text).replace(`${unit.name}$`, "$$");
  return { line: { ...line, text }, mark };
}

/** @param {Unit} unit */
function makeSymbolsPane(unit) {
  const content = [unit.name.split(".")[0], unit.name].flatMap((name) => {
    const [head, ...variables] = symbolTables.get(name) ?? [];
    if (!head) return [];
    const rows = variables.map((line) => {
      const row = make("tr", "line", ...line.text.trim().split(/ +/).map((cell) => make("td", "", cell)));
      lineOf.set(row, line);
      return row;
    });
    const titles = make("tr", "", ...["name", "type", "kind", "index"].map((title) => make("th", "", title)));
    return [make("h3", "", colour(head.text, "source")),
      rows.length ? fill(make("table", ""), [titles, ...rows]) : make("p", "", "No variables.")];
  });
  return makePane("symbols", "Symbol tables", "",
    content.length ? content : [make("p", "", "Only Jack has symbol tables.")]);
}
