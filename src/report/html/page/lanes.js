// The picture of a finding: its threads side by side, with time running downwards.

/** @typedef {{thread: number, name: string, side?: Side}} Lane */

/** A lane for each side and, between two that descend from a third thread, one for that. @param {Side[]} sides */
function lanesOf(sides) {
  /** @type {Lane[]} */
  const lanes = sides.map((side) => ({ thread: side.thread, name: side.actor, side }));
  const lineages = sides.map((side) => lineage(side.thread).slice(1));
  const common = lineages[0].find((thread) => lineages.every((ancestors) => ancestors.includes(thread)));
  if (common !== undefined && sides.length <= 2) {
    lanes.splice(1, 0, { thread: common, name: report.threads[common].name });
  }
  return lanes;
}

class LaneGrid {
  /** @param {Lane[]} lanes */
  constructor(lanes) {
    this.lanes = lanes;
    this.row = 1;
    this.node = element("div", "lanes");
    // Two columns a lane, so that an arrow can run from the middle of one to the middle of another.
    const halves = lanes.map(({ side }) => (side ? "repeat(2, minmax(4rem, 3fr))" : "repeat(2, minmax(2rem, 1fr))"));
    this.node.style.gridTemplateColumns = halves.join(" ");
    /** @type {{from: number, to: number, row: number} | undefined} */
    this.lastArrow = undefined;
  }

  /** Puts nodes side by side in a new row. @param {(lane: Lane) => HTMLElement | false | undefined} build */
  addRow(build) {
    const nodes = this.lanes.map(build);
    nodes.forEach((node, lane) => node && this.put(node, 2 * lane + 1, 2 * lane + 3));
    if (nodes.some(Boolean)) this.row++;
  }

  /** @param {number} from @param {number} to @param {string} kind @param {Child[]} label */
  addArrow(from, to, kind, label) {
    const arrow = element("div", `arrow ${kind} ${to < from ? "leftward" : ""}`, element("span", "", label));
    const last = this.lastArrow;
    // Mirrored arrows, to or from a lane in the middle, share a row.
    const isMirrored = last && (last.from === from || last.to === to) && (last.to - last.from) * (to - from) < 0;
    if (isMirrored && last.row === this.row - 1) this.row--;
    this.lastArrow = { from, to, row: this.row };
    this.put(arrow, 2 * Math.min(from, to) + 2, 2 * Math.max(from, to) + 2);
    this.row++;
  }

  /** @param {HTMLElement} node @param {number} firstColumn @param {number} endColumn */
  put(node, firstColumn, endColumn) {
    node.style.gridArea = `${this.row} / ${firstColumn} / auto / ${endColumn}`;
    this.node.append(node);
  }

  finish() {
    for (const lane of this.lanes.keys()) {
      const lifeline = element("div", "lifeline");
      lifeline.style.gridArea = `2 / ${2 * lane + 1} / ${this.row + 1} / ${2 * lane + 3}`;
      this.node.prepend(lifeline);
    }
    return this.node;
  }
}

/** What a side does, inside the locks that it holds. @param {Side} side @param {Finding} finding */
function eventBox(side, finding) {
  const isAccess = side.action === "read" || side.action === "write";
  const deed = isAccess ? `${side.deed} \`${lastSegments(finding.subject, 1)}\`` : side.deed;
  const held = side.locks.length ? prose(`holds \`${side.locks.join("`, `")}\``) : "holds no lock";
  return element(
    "div",
    side.locks.length ? "held" : "held nothing",
    element("small", "", held),
    element("div", "event", element("span", "", prose(deed)), placeLink(side.at)),
  );
}

/** The lanes whose thread descends from that of another lane, oldest first. @param {Lane[]} lanes */
function descents(lanes) {
  const all = lanes.flatMap((lane, child) => {
    const chain = lineage(lane.thread);
    const steps = chain.findIndex((thread, step) => step > 0 && lanes.some((other) => other.thread === thread));
    if (steps < 0) return [];
    const parent = lanes.findIndex((other) => other.thread === chain[steps]);
    return [{ parent, child, depth: chain.length, direct: steps === 1, thread: report.threads[chain[steps - 1]] }];
  });
  return all.sort((a, b) => a.depth - b.depth);
}

/** @param {LaneGrid} grid @param {Finding} finding */
function addRace(grid, finding) {
  const writer = finding.sides.find((side) => side.action === "write") ?? finding.sides[0];
  const other = finding.sides.find((side) => side !== writer);
  const laneOf = (/** @type {Side | undefined} */ side) => grid.lanes.findIndex((lane) => lane.side === side);
  grid.addRow((lane) => lane.side === writer && eventBox(writer, finding));
  if (!other) return;
  grid.addArrow(laneOf(writer), laneOf(other), "missing", ["no happens-before edge"]);
  grid.addRow((lane) => lane.side === other && eventBox(other, finding));
}

/** One thread reads, another writes, and the first acts. @param {LaneGrid} grid @param {Finding} finding */
function addInterleaving(grid, finding) {
  finding.sides.forEach((side, step) =>
    grid.addRow((lane) => lane.side === finding.sides[step % 2] && eventBox(side, finding)),
  );
}

/** The sides of a deadlock come in the order of its cycle. @param {LaneGrid} grid */
function addCycle(grid) {
  const cycle = [...grid.lanes.keys()].filter((lane) => grid.lanes[lane].side);
  if (cycle.length < 2) return;
  cycle.forEach((lane, step) => grid.addArrow(lane, cycle[(step + 1) % cycle.length], "blocked", ["is blocked by"]));
}

/** @param {Finding} finding */
function lanePicture(finding) {
  const grid = new LaneGrid(lanesOf(finding.rule === "atomicity" ? finding.sides.slice(0, 2) : finding.sides));
  const family = descents(grid.lanes);
  grid.addRow((lane) => element("div", lane.side ? "lane-name" : "lane-name bystander", prose(lane.name)));
  for (const { parent, child, direct, thread } of family) {
    const label = direct ? "start at " : "a chain of starts, from ";
    if (thread.start !== null) grid.addArrow(parent, child, "ordered", [label, placeLink(thread.start)]);
  }
  if (finding.rule === "data-race") addRace(grid, finding);
  else if (finding.rule === "atomicity") addInterleaving(grid, finding);
  else grid.addRow((lane) => lane.side && eventBox(lane.side, finding));
  if (finding.rule === "deadlock") {
    addCycle(grid);
    return grid.finish();
  }
  // The report does not say who joins a thread. In the method that started it, it is taken to be the parent.
  const method = (/** @type {number} */ id) => report.places[id].frame.split(/[:@]/)[0];
  for (const { parent, child, direct, thread } of family.reverse()) {
    const join = thread.joins.find((id) => thread.start !== null && method(id) === method(thread.start));
    if (direct && join !== undefined) grid.addArrow(child, parent, "ordered", ["join at ", placeLink(join)]);
  }
  return grid.finish();
}
