// Pointing at a line lights up its relatives: strongly those of the same VM command or token, and
// weakly those of the same line of source.

/** @param {Frame} a @param {Frame} b */
const onSameLine = (a, b) => a.file === b.file && a.line === b.line;

/**
 * A syntax tree has places but no commands.
 * @param {Frame} a @param {Frame} b
 */
const atSameSpot = (a, b) =>
  onSameLine(a, b) && a.column === b.column && (a.command === b.command || a.command < 0 || b.command < 0);

/** @param {Frame[]} a @param {Frame[]} b @returns {"" | "near" | "lit"} */
function kinship(a, b) {
  if (!a.length || !b.length) return "";
  // A line of source stands for all its code, wherever that was inlined.
  for (const [[whole], other] of [[a, b], [b, a]])
    if (whole.column === 0) return other.some((frame) => onSameLine(whole, frame)) ? "lit" : "";
  // A call stands for the code that replaced it.
  const shared = a.slice(0, b.length);
  if (shared.every((frame, depth) => atSameSpot(frame, b[depth]))) return "lit";
  return shared.every((frame, depth) => onSameLine(frame, b[depth])) ? "near" : "";
}

/**
 * Brings a line into view in its pane, unless it is there.
 * @param {Element} line
 */
function reveal(line) {
  const body = line.closest(".body");
  if (!body) return;
  const [inner, outer] = [line.getBoundingClientRect(), body.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.bottom)
    body.scrollTop += inner.top - outer.top - outer.height / 3;
  if (inner.right < outer.left + 40 || inner.left > outer.right - 40)
    body.scrollLeft += inner.left - outer.left - outer.width / 3;
}

/** @param {Frame[]} frames */
function describe(frames) {
  const places = frames.map(({ file, line, owner }) => `${owner} (${file.name}:${line})`.trim());
  const frame = frames.at(-1);
  if (!frame) return [];
  const text = frame.file.lines[frame.line - 1]?.trim() ?? "";
  return [make("b", "", places.reverse().join(", inlined into ")), colour(text, "source")];
}

const pointer = {
  /** @type {Element | null} */
  target: null,
  /** A click or a key holds the line, so that the mouse can move away. */
  isPinned: false,

  /** @param {Element | null} target @param {boolean} isPinned */
  moveTo(target, isPinned) {
    this.target?.classList.remove("target", "pinned");
    this.target = target;
    this.isPinned = isPinned && target !== null;
    target?.classList.add("target", ...(isPinned ? ["pinned"] : []));

    const frames = (target && lineOf.get(target)?.frames) ?? [];
    for (const line of document.querySelectorAll(".line")) {
      const kin = kinship(frames, lineOf.get(line)?.frames ?? []);
      line.classList.toggle("lit", kin === "lit");
      line.classList.toggle("near", kin === "near");
    }
    for (const body of document.querySelectorAll(".body")) {
      const first = body.querySelector(".lit") ?? body.querySelector(".near");
      if (first && !body.contains(target)) reveal(first);
    }
    const hint = "Point at a line to see its relatives. Click to pin it. Press ? for the keys.";
    byId("status").replaceChildren(...(target ? describe(frames) : [hint]));
  },

  /**
   * Moves within the pane that has the focus.
   * @param {number} distance
   */
  moveBy(distance) {
    const body = document.activeElement?.closest(".body") ?? document.querySelector(".body");
    const lines = [...(body?.querySelectorAll(".line") ?? [])];
    const here = lines.findIndex((line) => line === this.target);
    const start = Math.max(0, lines.findIndex((line) => line.classList.contains("lit")));
    const next = lines[here < 0 ? start : Math.max(0, Math.min(lines.length - 1, here + distance))];
    if (!next) return;
    /** @type {HTMLElement} */ (body).focus();
    this.moveTo(next, true);
    next.scrollIntoView({ block: "nearest" });
  },

  /** The function that the line calls or names, if any. */
  callee() {
    const line = this.target && lineOf.get(this.target);
    const names = line?.text.match(/[\w$.:]+/g) ?? [];
    return names.map((name) => units.get(name)).find((unit) => unit);
  },
};

/** @param {Event} event */
const lineUnder = (event) => /** @type {Element} */ (event.target).closest(".line");

document.addEventListener("mousemove", (event) => {
  const line = lineUnder(event);
  if (line && line !== pointer.target && !pointer.isPinned) pointer.moveTo(line, false);
});
document.addEventListener("click", (event) => {
  const line = lineUnder(event);
  if (line) pointer.moveTo(line, !(pointer.isPinned && line === pointer.target));
});
