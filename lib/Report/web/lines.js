// Lines of code as elements. A program's text only ever becomes text nodes.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {string} className @param {(Node | string)[]} children
 */
function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/**
 * Unlike replaceChildren, takes any number.
 * @param {HTMLElement} parent @param {Node[]} children
 */
function fill(parent, children) {
  parent.replaceChildren();
  for (const child of children) parent.append(child);
  return parent;
}

/** @param {string} className @param {() => void} action @param {(Node | string)[]} children */
function makeButton(className, action, ...children) {
  const button = make("button", className, ...children);
  button.addEventListener("click", action);
  return button;
}

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {number} count */
const withCommas = (count) => count.toLocaleString("en-US");

/** Four characters at most, as in 312, 4.5K and 27M. */
const inShort = new Intl.NumberFormat("en-US", { notation: "compact" }).format;

/** @param {number} share */
const asPercent = (share) => `${(100 * share).toFixed(share < 0.0995 ? 1 : 0)}%`;

/**
 * The name of the group that matches is the token's class.
 * @type {Record<IR, RegExp>}
 */
const tokenPatterns = {
  source: new RegExp([
    /(?<comment>\/\/.*|\/\*.*?(?:\*\/|$)|^\s*\*(?: .*|\/)?$)|(?<string>"[^"]*")/,
    /\b(?<keyword>class|constructor|function|method|field|static|var|let|do|if|else|while|return)\b/,
    /\b(?<number>\d+|true|false|null|this)\b|\b(?<name>int|char|boolean|void|[A-Z]\w*)\b|\w+/,
  ].map((part) => part.source).join("|"), "g"),
  ast: new RegExp([
    /(?<string>".*")|(?<comment>\((?:local|argument|field|static) \d+\))/,
    /(?<=^\s*)(?<keyword>class|constructor|function|method|let|do|if|then|else|while|body|return)\b/,
    /\b(?<number>\d+|true|false|null)\b|(?<=call )(?<name>\S+)|\w+/,
  ].map((part) => part.source).join("|"), "g"),
  vm: /(?<comment>\/\/.*)|^(?<keyword>\S+)|(?<=(?:call|function|goto|label) )(?<name>\S+)|(?<number>\d+)/g,
  ssa: /(?<value>%[^\s,)\]]+)|(?<name>@[^\s(,]+|\bb\d+)|(?<number>-?\d+)|(?<keyword>[a-z][\w.-]*)/g,
  asm: /(?<comment>\/\/.*)|(?<number>@\d+)|(?<value>@\S+)|(?<name>\(.*\))|(?<keyword>J[A-Z]{2})/g,
  // The fields of an instruction: an address, or the computation, the destination and the jump.
  rom: /^(?<comment> *\d+ )|(?<number>0[01]{15})|(?<=1[01]{9})(?<name>[01]{3})(?=...$)|(?<keyword>[01]{3}$)/g,
};

/** @param {string} text @param {IR} ir */
function colour(text, ir) {
  const maxLength = 400;
  const shown = text.length > maxLength ? `${text.slice(0, maxLength)}…` : text;
  const code = make("code", "");
  let done = 0;
  for (const match of shown.matchAll(tokenPatterns[ir])) {
    const kind = Object.entries(match.groups ?? {}).find(([, part]) => part)?.[0];
    if (!kind) continue;
    code.append(shown.slice(done, match.index), make("span", kind, match[0]));
    done = (match.index ?? 0) + match[0].length;
  }
  code.append(shown.slice(done));
  return code;
}

/**
 * The line that each element shows.
 * @type {WeakMap<Element, Line>}
 */
const lineOf = new WeakMap();

/**
 * All that comes from one line of source shares a stripe.
 * @param {Row} row @param {IR} ir
 */
function makeLine({ line, mark }, ir) {
  const element = make("div", `line${{ " ": "", "+": " added", "-": " removed" }[mark]}`,
    colour(line.text, ir));
  const frame = line.frames.at(-1);
  if (frame) element.style.setProperty("--hue", String((frame.line * 67) % 360));
  lineOf.set(element, line);
  return element;
}

/** @param {Line[]} lines @returns {Row[]} */
const unmarked = (lines) => lines.map((line) => ({ line, mark: " " }));

/**
 * Takes away the indentation that all lines share, and narrows the rest.
 * @param {Line[]} lines
 */
function tighten(lines) {
  /** @param {Line} line */
  const indentOf = (line) => line.text.replaceAll("\t", "    ").search(/\S/);
  const indents = [...new Set(lines.map(indentOf))].filter((n) => n >= 0).sort((a, b) => a - b);
  return lines.map((line) => ({
    ...line, text: "  ".repeat(Math.max(0, indents.indexOf(indentOf(line)))) + line.text.trim(),
  }));
}

/**
 * A titled box that scrolls.
 * @param {string} id @param {string} title @param {string} note @param {Node[]} content
 */
function makePane(id, title, note, content) {
  const body = make("div", "body", fill(make("div", "content"), content));
  body.tabIndex = 0;
  body.setAttribute("aria-label", title);
  const pane = make("section", "pane", make("h2", "", title, make("small", "", note)), body);
  pane.id = id;
  return pane;
}
