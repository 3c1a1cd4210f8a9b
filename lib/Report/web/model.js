// The compiler's data, and the history of each function that follows from it.

/**
 * What Explorer/Page.cpp writes. A place is known by its position in `places`, from 1; 0 is none.
 * An edit keeps that many lines, removes them if it is negative, or gives one line's text and
 * place: a new line, or with a third item, an old one that was only renumbered.
 * @typedef {"source" | "ast" | "vm" | "ssa" | "asm" | "rom"} IR
 * @typedef {number | [string, number] | [string, number, 1]} Edit
 * @typedef {{name: string, edits: Edit[]}} Change
 * @typedef {{missed: boolean, place: number, message: string}} Remark
 * @typedef {{pass: string, purpose: string, ir: IR, changes: Change[], remarks: Remark[]}} Step
 * @typedef {object} Data
 * @property {number} romWords
 * @property {string[]} restarts
 * @property {{path: string, bundled: boolean, text: string}[]} files
 * @property {Step[]} steps
 * @property {Change[]} symbols
 * @property {Change[]} bundledSymbols
 * @property {Change[]} bundledTrees
 * @property {{cycles: number, lines: [number, number][], functions: [string, number][]}} [heat]
 * @property {[number, number, number, string, number, number][]} places
 *   File, line, column, function, VM command or -1, and the place of the call it was inlined at.
 */

/**
 * @typedef {{name: string, bundled: boolean, lines: string[], heat: Map<number, number>}} Source
 * @typedef {{file: Source, line: number, column: number, owner: string, command: number}} Frame
 *   A column of 0 stands for the whole line.
 * @typedef {{text: string, frames: Frame[]}} Line
 *   The frames lead from the function that holds the line to the one whose text it came from.
 * @typedef {{line: Line, mark: " " | "+" | "-"}} Row
 * @typedef {{step: Step, rows: Row[], isFirst: boolean}} Version
 */

/** @type {Data} */
const data = JSON.parse(document.getElementById("data")?.textContent ?? "");

/** @type {Source[]} */
const sources = data.files.map(({ path, bundled, text }) => ({
  name: path.slice(path.lastIndexOf("/") + 1), bundled, lines: text.split("\n"), heat: new Map(),
}));

/** @type {Frame[][]} */
const knownFrames = [[]];

/** @param {number} place @returns {Frame[]} */
function framesAt(place) {
  if (!knownFrames[place]) {
    const [file, line, column, owner, command, inlinedAt] = data.places[place - 1];
    knownFrames[place] =
      [...framesAt(inlinedAt), { file: sources[file], line, column, owner, command }];
  }
  return knownFrames[place];
}

/** @param {Line[]} before @param {Edit[]} edits @returns {Row[]} */
function applyEdits(before, edits) {
  /** @type {Row[]} */
  const rows = [];
  let next = 0;
  for (const edit of edits) {
    if (typeof edit === "number") {
      for (let left = Math.abs(edit); left > 0; --left)
        rows.push({ line: before[next++], mark: edit > 0 ? " " : "-" });
    } else {
      const isOld = edit.length > 2;
      rows.push({ line: { text: edit[0], frames: framesAt(edit[1]) }, mark: isOld ? " " : "+" });
      next += Number(isOld);
    }
  }
  return rows;
}

/** @param {Row[]} rows */
const linesAfter = (rows) => rows.filter((row) => row.mark !== "-").map((row) => row.line);

/** A function, or a routine that a back end made. */
class Unit {
  /** @param {string} name */
  constructor(name) {
    this.name = name;
    /** @type {Version[]} */
    this.versions = [];
    /**
     * Its lines at the end of each IR.
     * @type {Map<IR, Line[]>}
     */
    this.final = new Map();
    /** The cycles spent in its own text. */
    this.cycles = 0;
    /** @type {Frame[] | undefined} */
    this.cachedFrames = undefined;
  }

  /** @param {Step} step @param {Edit[]} edits */
  record(step, edits) {
    const rows = applyEdits(this.final.get(step.ir) ?? [], edits);
    this.versions.push({ step, rows, isFirst: !this.final.has(step.ir) });
    this.final.set(step.ir, linesAfter(rows));
  }

  get words() { return this.final.get("rom")?.length ?? 0; }

  /** The frames of its own text, as it was before any optimization. */
  get ownFrames() {
    this.cachedFrames ??= this.versions
      .filter((version) => version.isFirst)
      .flatMap((version) => version.rows.flatMap((row) => row.line.frames.slice(0, 1)))
      .filter((frame, _, all) => frame.file === all[0].file && frame.line > 0)
      .filter((frame) => frame.owner === this.name || frame.owner === "");
    return this.cachedFrames;
  }

  /** @returns {"Program" | "OS" | "Made by the compiler"} */
  get group() {
    const [frame] = this.ownFrames;
    return !frame ? "Made by the compiler" : frame.file.bundled ? "OS" : "Program";
  }

  /**
   * The lines of its source, with the braces that close it.
   * @returns {Line[]}
   */
  get source() {
    if (!this.ownFrames.length) return [];
    const { file } = this.ownFrames[0];
    const numbers = this.ownFrames.map((frame) => frame.line).sort((a, b) => a - b);
    const indent = file.lines[numbers[0] - 1].search(/\S/);
    let last = numbers[numbers.length - 1];
    while (/^\s*\}/.test(file.lines[last] ?? "") && file.lines[last].indexOf("}") >= indent) ++last;
    return file.lines.slice(numbers[0] - 1, last).map((text, offset) => ({
      text, frames: [{ file, line: numbers[0] + offset, column: 0, owner: this.name, command: -1 }],
    }));
  }
}

/** @type {Map<string, Unit>} */
const units = new Map();

/** @param {Step} step @param {Change[]} changes */
function replay(step, changes) {
  for (const { name, edits } of changes) {
    const unit = units.get(name) ?? new Unit(name);
    units.set(name, unit);
    unit.record(step, edits);
  }
}

for (const step of data.steps) {
  replay(step, step.changes);
  if (step === data.steps[0]) replay(step, data.bundledTrees);
}
// What never gets past the syntax tree is the head of a class.
for (const unit of units.values())
  if (unit.versions.every((version) => version.step.ir === "ast")) units.delete(unit.name);

/** The symbol table of each class and function. */
const symbolTables = new Map([...data.bundledSymbols, ...data.symbols].map(
  ({ name, edits }) => [name, linesAfter(applyEdits([], edits))]));

for (const [place, cycles] of data.heat?.lines ?? [])
  for (const { file, line } of framesAt(place)) file.heat.set(line, cycles);
for (const [name, cycles] of data.heat?.functions ?? []) {
  const unit = units.get(name);
  if (unit) unit.cycles = cycles;
}

/**
 * The lines that came from a function, wherever it was inlined. Their frames start at that
 * function, and each label goes with the line after it.
 * @param {Unit} unit @param {IR} ir @returns {{host: Unit, lines: Line[]}[]}
 */
function inlinedCode(unit, ir) {
  /** @type {Line} */
  const gap = { text: "    ⋮", frames: [] };
  return [...units.values()].flatMap((host) => {
    let isWanted = false;
    const lines = [...(host.final.get(ir) ?? [])].reverse().flatMap(({ text, frames }) => {
      const depth = frames.findIndex((frame) => frame.owner === unit.name);
      const startsGap = isWanted && frames.length > 0 && depth <= 0;
      if (frames.length) isWanted = depth > 0;
      return isWanted ? [{ text, frames: frames.slice(depth) }] : startsGap ? [gap] : [];
    });
    if (lines.at(-1) === gap) lines.pop();
    return lines.length ? [{ host, lines: lines.reverse() }] : [];
  });
}
