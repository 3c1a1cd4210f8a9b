// Draws the control-flow graph. Blocks stand in rows, each below all that lead to it but by a loop.
// An edge that passes a row gets a lane of its own there, so no edge crosses a block. The browser
// lays out the rows, and the edges are then drawn between the measured boxes.

/**
 * A block or a lane. Its row is sorted by `weight`, which follows the slots `above` it.
 * @typedef {{element: HTMLElement, above: Slot[], beside?: Slot, weight: number}} Slot
 * @typedef {{from: Slot, lanes: Slot[], to: Slot, kind: string, isLoop: boolean}} Route
 */

/** @param {number[]} values */
const meanOf = (values) => values.reduce((sum, value) => sum + value, 0) / (values.length || 1);

/**
 * Gives each block its row.
 * @param {Block[]} blocks
 */
function rankBlocks(blocks) {
  /** @type {Block[]} */
  const order = [];
  const seen = new Set();
  /** @param {Block} block */
  const visit = (block) => {
    if (seen.has(block)) return;
    seen.add(block);
    block.edges.forEach((edge) => visit(edge.to));
    order.unshift(block);
  };
  blocks.forEach(visit);
  order.forEach((block, position) => {
    for (const { to } of block.edges)
      if (order.indexOf(to) > position) to.rank = Math.max(to.rank, block.rank + 1);
  });
}

/** @param {Block[]} blocks @param {(row: Row) => HTMLElement} draw */
function layOut(blocks, draw) {
  /** @type {Slot[][]} */
  const rows = [];
  /** @param {number} rank @param {HTMLElement} element @returns {Slot} */
  const addSlot = (rank, element) => {
    const slot = { element, above: [], weight: 0 };
    (rows[rank] ??= []).push(slot);
    return slot;
  };
  const slots = blocks.map((block) => addSlot(block.rank, fill(make("div", "block"), block.rows.map(draw))));

  const routes = blocks.flatMap((block, index) => block.edges.map((edge) => {
    const [from, to] = [slots[index], slots[blocks.indexOf(edge.to)]];
    const isLoop = edge.to.rank <= block.rank;
    const [first, last] = isLoop ? [edge.to.rank, block.rank] : [block.rank + 1, edge.to.rank - 1];
    const lanes = Array.from({ length: last - first + 1 }, (_, at) => addSlot(first + at, make("div", "lane")));
    const downward = isLoop ? lanes : [from, ...lanes, to];
    downward.slice(1).forEach((slot, at) => slot.above.push(downward[at]));
    if (isLoop) lanes[0].beside = to;
    return { from, lanes, to, kind: edge.kind, isLoop };
  }));
  rows.forEach(sortRow);
  return { rows, routes };
}

/**
 * Puts each slot under the mean of those above it, and a loop's lane left of its head.
 * @param {Slot[]} row
 */
function sortRow(row) {
  const sort = () => row.sort((a, b) => a.weight - b.weight).forEach((slot, position) => (slot.weight = position));
  for (const slot of row) slot.weight = meanOf(slot.above.map((other) => other.weight));
  sort();
  for (const slot of row) slot.weight = slot.beside ? slot.beside.weight - 0.5 : slot.weight;
  sort();
}

/**
 * Moves each slot to under those above it, as far as the order of its row allows.
 * @param {Slot[][]} rows
 */
function straighten(rows) {
  const gap = 14;
  const widths = new Map(rows.flat().map((slot) => [slot, slot.element.offsetWidth]));
  /** @type {Map<Slot, number>} */
  const lefts = new Map();
  const [widthOf, leftOf] = [widths, lefts].map((known) => (/** @type {Slot} */ slot) => known.get(slot) ?? 0);
  /** @param {Slot} slot */
  const wishOf = (slot) => meanOf(slot.above.map((other) => leftOf(other) + (widthOf(other) - widthOf(slot)) / 2));

  for (const row of rows) {
    // Pack the row from the left, then move all of it back by as much as that pushed it on average.
    const anchored = row.filter((slot) => slot.above.length);
    let end = (anchored.length ? wishOf(anchored[0]) : 0) - (gap + 2) * row.indexOf(anchored[0] ?? row[0]) - gap;
    for (const slot of row) {
      lefts.set(slot, slot.above.length ? Math.max(end + gap, wishOf(slot)) : end + gap);
      end = leftOf(slot) + widthOf(slot);
    }
    const push = meanOf(anchored.map((slot) => leftOf(slot) - wishOf(slot)));
    for (const slot of row) lefts.set(slot, leftOf(slot) - push);
  }

  const origin = Math.min(...rows.map((row) => leftOf(row[0])));
  for (const row of rows)
    row.forEach((slot, at) => {
      const end = at ? leftOf(row[at - 1]) + widthOf(row[at - 1]) : origin;
      slot.element.style.marginLeft = `${leftOf(slot) - end}px`;
    });
}

/** @param {Route} route @param {Route[]} all */
function arrowOf(route, all) {
  /** @param {Slot} slot @param {Route[]} sharers */
  const portOf = ({ element }, sharers) =>
    element.offsetLeft + (element.offsetWidth * (sharers.indexOf(route) + 1)) / (sharers.length + 1);
  /** @param {Slot} slot */
  const rowOf = (slot) => /** @type {HTMLElement} */ (slot.element.parentElement);
  /** @param {Slot} slot */
  const bottomOf = (slot) => rowOf(slot).offsetTop + rowOf(slot).offsetHeight;
  /** @param {(other: Route) => Slot} neighbour @returns {(a: Route, b: Route) => number} */
  const leftToRight = (neighbour) => (a, b) => neighbour(a).element.offsetLeft - neighbour(b).element.offsetLeft;

  const { from, to, lanes, isLoop } = route;
  const leaving = all.filter((other) => other.from === from)
    .sort(leftToRight((other) => other.lanes.at(other.isLoop ? -1 : 0) ?? other.to));
  const arriving = all.filter((other) => other.to === to)
    .sort(leftToRight((other) => other.lanes.at(other.isLoop ? 0 : -1) ?? other.from));

  let [x, y] = [portOf(from, leaving), bottomOf(from)];
  let path = `M${x},${from.element.offsetTop + from.element.offsetHeight} V${y}`;
  /**
   * Leaves and arrives straight up (-1) or down (1).
   * @type {(toX: number, toY: number, out: number, into: number) => void}
   */
  const curve = (toX, toY, out, into) => {
    path += ` C${x},${y + 22 * out} ${toX},${toY - 22 * into} ${toX},${toY}`;
    [x, y] = [toX, toY];
  };
  let heading = 1;
  for (const lane of isLoop ? [...lanes].reverse() : lanes) {
    const ends = [rowOf(lane).offsetTop, bottomOf(lane)];
    if (isLoop) ends.reverse();
    curve(portOf(lane, [route]), ends[0], heading, isLoop ? -1 : 1);
    heading = isLoop ? -1 : 1;
    path += ` V${(y = ends[1])}`;
  }
  curve(portOf(to, arriving), to.element.offsetTop - 6, heading, 1);
  return { path, head: `${x},${y + 6} ${x - 4},${y - 1} ${x + 4},${y - 1}` };
}

/** @param {HTMLElement} canvas @param {Route[]} routes */
function drawEdges(canvas, routes) {
  const namespace = "http://www.w3.org/2000/svg";
  const svg = document.createElementNS(namespace, "svg");
  for (const route of routes) {
    const { path, head } = arrowOf(route, routes);
    const arrow = svg.appendChild(document.createElementNS(namespace, "g"));
    arrow.classList.add(route.kind, ...(route.isLoop ? ["loop"] : []));
    arrow.appendChild(document.createElementNS(namespace, "path")).setAttribute("d", path);
    arrow.appendChild(document.createElementNS(namespace, "polygon")).setAttribute("points", head);
  }
  canvas.append(svg);
}

/**
 * Adds the pane to the page itself, since it must be measured there.
 * @param {HTMLElement} parent @param {Unit} unit @param {IR} ir @param {Version | undefined} version
 */
function addGraphPane(parent, unit, ir, version) {
  const maxBlocks = 400;
  // A function that was inlined away is drawn as it last stood.
  const last = unit.versions.filter(({ step, rows }) => step.ir === ir && linesAfter(rows).length).at(-1);
  const listing = version?.step.ir === ir ? rowsAt(unit, ir, version) : unmarked(linesAfter(last?.rows ?? []));
  const code = listing.filter(({ line, mark }) =>
    mark !== "-" && !(ir === "ssa" && /^(function|\})/.test(line.text)));
  const blocks = findBlocks(code, ir);
  const canvas = make("div", "canvas");
  const note = `${blocks.length} blocks; green is taken, red is not, dashes loop back`;
  parent.append(makePane("graph", `Control flow in ${irTitles.get(ir)}`, note, [canvas]));
  if (!blocks.length || blocks.length > maxBlocks)
    return canvas.append(blocks.length ? make("p", "", "Too many blocks to draw.") : explainAbsence(unit, ir));

  rankBlocks(blocks);
  const { rows, routes } = layOut(blocks, (row) => makeLine(shortened(row, ir, unit), ir));
  fill(canvas, rows.map((row) => make("div", "rank", ...row.map((slot) => slot.element))));
  straighten(rows);
  drawEdges(canvas, routes);
  rows[0][0].element.scrollIntoView({ block: "nearest", inline: "center" });
}
