// Finds the basic blocks of a function in its listing.

/**
 * What a line does to the flow of control.
 * @typedef {{label?: string, targets?: string[], ends?: boolean, fallsThrough?: boolean}} Flow
 * @typedef {{to: Block, kind: "plain" | "taken" | "untaken"}} Edge
 * @typedef {{rows: Row[], edges: Edge[], rank: number}} Block
 */

/** @param {string[]} texts @returns {Flow[]} */
const vmFlow = (texts) => texts.map((text) => {
  const [command, name] = text.split(" ");
  if (command === "label") return { label: name };
  if (command === "return") return { ends: true };
  if (command.endsWith("goto")) return { ends: true, targets: [name], fallsThrough: command !== "goto" };
  return {};
});

/** @param {string[]} texts @returns {Flow[]} */
const ssaFlow = (texts) => texts.map((text) => {
  if (/^b\d+:/.test(text)) return { label: text.split(":")[0] };
  const ends = /^ +(jump|branch|return|unreachable)\b/.test(text);
  return { ends, targets: ends ? text.match(/(?<= )b\d+/g) ?? [] : [] };
});

/**
 * A jump is a call if the address of a label was taken before it: control comes back there.
 * @param {string[]} texts @returns {Flow[]}
 */
function asmFlow(texts) {
  const code = texts.map((text) => text.split("//")[0].trim());
  const labels = new Set(code.filter((text) => text[0] === "(").map((text) => text.slice(1, -1)));
  let [address, comeback] = ["", ""];
  return code.map((text) => {
    if (text[0] === "(") return { label: text.slice(1, -1) };
    const target = labels.has(address) ? address : "";
    if (target && /=A$/.test(text)) comeback = target;
    if (text[0] === "@") address = text.slice(1);
    else if (/^[MD]*A[MD]*=/.test(text)) address = "";
    if (!text.includes(";")) return {};
    const targets = [comeback || target];
    comeback = "";
    return { ends: true, targets, fallsThrough: !text.endsWith("JMP") };
  });
}

/** @type {Map<IR, (texts: string[]) => Flow[]>} */
const flowReaders = new Map([["vm", vmFlow], ["ssa", ssaFlow], ["asm", asmFlow]]);

/** @param {Row[]} rows @param {IR} ir @returns {Block[]} */
function findBlocks(rows, ir) {
  const flows = flowReaders.get(ir)?.(rows.map((row) => row.line.text)) ?? [];
  /** @type {{block: Block, exit: Flow}[]} */
  const parts = [];
  /** @type {Map<string, Block>} */
  const labelled = new Map();
  let isOnlyLabels = false;
  flows.forEach((flow, at) => {
    if (!parts.length || parts[parts.length - 1].exit.ends || (flow.label && !isOnlyLabels)) {
      parts.push({ block: { rows: [], edges: [], rank: 0 }, exit: {} });
      isOnlyLabels = true;
    }
    const part = parts[parts.length - 1];
    part.block.rows.push(rows[at]);
    part.exit = flow;
    if (flow.label) labelled.set(flow.label, part.block);
    isOnlyLabels &&= !!flow.label;
  });

  parts.forEach(({ block, exit }, at) => {
    const next = exit.ends && !exit.fallsThrough ? undefined : parts[at + 1]?.block;
    const successors = [...(exit.targets ?? []).map((name) => labelled.get(name)), next]
      .flatMap((to) => to ?? []);
    block.edges = successors.map((to, index) =>
      ({ to, kind: successors.length === 1 ? "plain" : index ? "untaken" : "taken" }));
  });
  return parts.map((part) => part.block);
}
